//! The workloads: the corpus's files, and generated stand-ins of the same character.

use std::f64::consts::{PI, TAU};

use rand::Rng;

use crate::cases::{Random, random};
use crate::{Input, Real, Ring, corpus};

/// The workloads that are stored and measured as `f32`.
pub const SINGLE: [&str; 7] =
    ["quads", "cells", "contours", "tiles", "scribbles", "nuclei", "glyphs"];

/// The workloads that are stored and measured as `f64`.
pub const DOUBLE: [&str; 5] = ["borders", "mosaic", "star", "spiral", "sieve"];

/// The corpus's workload, or without a corpus its stand-in at full size.
pub fn load<T: Real>(name: &str) -> Input<T> {
    corpus::shapes(name).unwrap_or_else(|| generated(name, full_size(name)))
}

fn full_size(name: &str) -> usize {
    match name {
        "star" => 20_000,
        "sieve" => 40_000,
        "quads" => 72_000,
        "mosaic" | "scribbles" | "spiral" => 100_000,
        "borders" => 540_000,
        _ => 330_000,
    }
}

/// A stand-in for a workload, of about `points` points.
pub fn generated<T: Real>(name: &str, points: usize) -> Input<T> {
    let random = &mut random(1);
    let side = (points as f64).sqrt();
    let mut input = Input::default();
    while input.points.len() < points {
        let index = input.shape_count();
        let mut place = |scale: f64| [0, 1].map(|_| random.random_range(0.0..side * scale));
        let rings = match name {
            "quads" => vec![quad(random, [index % 135, index / 135], 1.)],
            "cells" => vec![cell(place(7.), random)],
            "contours" => vec![contour(place(3.), random)],
            "tiles" => tile(place(7.), random),
            "borders" => vec![border(place(0.4), random, points / 20)],
            "scribbles" => vec![scribble(random)],
            "nuclei" => vec![nucleus(place(7.), random)],
            "glyphs" => glyph(random, [index % 100, index / 100]),
            "mosaic" => return mosaic(random, (side / 32f64.sqrt()).ceil() as usize, 8).cast(),
            "star" => return Input::from_rings([star(random, points)]).cast(),
            "spiral" => return Input::from_rings([spiral(points)]).cast(),
            "sieve" => return Input::from_rings(sieve(random, points)).cast(),
            _ => panic!("no workload is called {name}"),
        };
        input.push(rings);
    }
    input.cast()
}

fn polar([x, y]: [f64; 2], radius: f64, angle: f64) -> [f64; 2] {
    [x + radius * angle.cos(), y + radius * angle.sin()]
}

fn snap(ring: Ring<f64>, step: f64) -> Ring<f64> {
    ring.iter().map(|point| point.map(|value| (value / step).round() * step)).collect()
}

/// A simple ring with bays and capes of all sizes. `roughness` is from 0 to 1.
pub fn blob(
    random: &mut Random,
    center: [f64; 2],
    radius: f64,
    size: usize,
    roughness: f64,
) -> Ring<f64> {
    let frequencies = (1..=size.max(2).ilog2()).map(|octave| f64::from(1 << octave) - 1.);
    let waves: Vec<[f64; 2]> = frequencies.map(|f| [f, random.random_range(0.0..TAU)]).collect();
    let point = |at: usize| {
        let angle = TAU * at as f64 / size as f64;
        let swell: f64 =
            waves.iter().map(|[f, phase]| (f * angle + phase).sin() / f.powf(0.7)).sum();
        polar(center, radius * (roughness * swell / 2.).exp(), angle)
    };
    (0..size).map(point).collect()
}

/// A size from `least` to `most`, of which the small ones are by far the commonest.
fn skewed_size(random: &mut Random, least: usize, most: usize) -> usize {
    ((least as f64 / random.random_range(1e-6..1.0)) as usize).min(most.max(least))
}

/// A clockwise convex quadrilateral in a cell of a grid of pitch 10.
fn quad(random: &mut Random, cell: [usize; 2], step: f64) -> Ring<f64> {
    let corner = |corner: [f64; 2]| {
        [0, 1].map(|axis| 10. * cell[axis] as f64 + corner[axis] + random.random_range(0.0..1.4))
    };
    snap([[1., 1.], [1., 7.], [7., 7.], [7., 1.]].map(corner).into(), step)
}

fn cell(center: [f64; 2], random: &mut Random) -> Ring<f64> {
    let size = random.random_range(8..=24);
    snap(blob(random, center, size as f64 / 5., size, 0.8), 0.2125)
}

fn nucleus(center: [f64; 2], random: &mut Random) -> Ring<f64> {
    let radius = random.random_range(5.0..12.0);
    let point = |at: i32| {
        polar(center, radius * random.random_range(0.97..1.03), TAU * f64::from(at) / 32.)
    };
    (0..32).map(point).collect()
}

/// An O, a C or an E, in a cell of a grid of pitch 10.
fn glyph(random: &mut Random, cell: [usize; 2]) -> Vec<Ring<f64>> {
    let (steps, stem) = (random.random_range(8..32), random.random_range(0.5..1.2));
    let arc = |radius: f64, gap: f64| {
        let angles =
            (0..steps).map(move |at| gap + (TAU - 2. * gap) * f64::from(at) / f64::from(steps));
        angles.map(move |angle| polar([4.; 2], radius, angle))
    };
    let rings: Vec<Ring<f64>> = match random.random_range(0..3) {
        0 => vec![arc(4., 0.).collect(), arc(4. - stem, 0.).rev().collect()],
        1 => vec![arc(4., 0.6).chain(arc(4. - stem, 0.6).rev()).collect()],
        _ => {
            let arm = |y: f64| [[stem, y], [6., y], [6., y + stem], [stem, y + stem]];
            let arms = [0., 3.5, 7.].map(arm);
            vec![[&[[0., 7. + stem], [0., 0.]], &arms.as_flattened()[1..11]].concat()]
        }
    };
    let place = |[x, y]: [f64; 2]| [10. * cell[0] as f64 + 0.8 * x, 10. * cell[1] as f64 + y];
    rings.into_iter().map(|ring| ring.into_iter().map(place).collect()).collect()
}

/// `cells` by `cells` districts that share their jagged borders, of `steps` edges each.
pub fn mosaic(random: &mut Random, cells: usize, steps: usize) -> Input<f64> {
    let side = cells * steps + 1;
    // Each point of a fine lattice stays in a box of its own, so no borders cross.
    let lattice: Ring<f64> = (0..side * side)
        .map(|at| [at % side, at / side].map(|v| v as f64 + random.random_range(-0.3..0.3)))
        .collect();
    let mut input = Input::default();
    for cell in 0..cells * cells {
        let low = (cell / cells * side + cell % cells) * steps;
        let (right, top) = (low + steps, low + steps * side);
        let ring = (low..right)
            .chain((right..top + steps).step_by(side))
            .chain((top + 1..=top + steps).rev())
            .chain((1..=steps).rev().map(|row| low + row * side));
        input.push([Vec::from_iter(ring.map(|at| lattice[at]))]);
    }
    input
}

/// An outline in small steps of eight directions, so mostly of collinear points.
fn contour(center: [f64; 2], random: &mut Random) -> Ring<f64> {
    let height = skewed_size(random, 5, 4000);
    let (mut left, mut right) = (Vec::new(), Vec::new());
    let (mut widths, mut slopes) = ([1f64; 2], [0.5; 2]);
    for row in 0..height {
        for side in 0..2 {
            if random.random_ratio(1, 3) {
                slopes[side] = f64::from(random.random_range(-1..=1)) / 2.;
            }
            widths[side] = (widths[side] + slopes[side]).max(0.5);
        }
        left.push([center[0] - widths[0], center[1] + row as f64 / 2.]);
        right.push([center[0] + widths[1], center[1] + row as f64 / 2.]);
    }
    right.extend(left.iter().rev());
    if random.random_bool(0.5) {
        right
            .iter_mut()
            .for_each(|[x, y]| [*x, *y] = [center[0] + *y - center[1], center[1] + *x - center[0]]);
    }
    snap(right, 0.5)
}

fn tile(center: [f64; 2], random: &mut Random) -> Vec<Ring<f64>> {
    let size = skewed_size(random, 4, 1000).saturating_sub(2).max(4);
    let radius = 4. * size as f64;
    let mut rings = vec![snap(blob(random, center, radius, size, 0.7), 1.)];
    if size > 12 && random.random_ratio(1, 4) {
        rings.push(snap(blob(random, center, radius / 4., 5, 0.2), 1.));
        rings[1].reverse();
    }
    rings
}

fn border(center: [f64; 2], random: &mut Random, most: usize) -> Ring<f64> {
    let size = skewed_size(random, 12, most);
    blob(random, center, size as f64 / 500., size, 1.)
}

fn scribble(random: &mut Random) -> Ring<f64> {
    let (mut point, mut heading) = ([1000.; 2], 0.);
    let step = |_| {
        heading += random.random_range(-0.5..0.5);
        point = polar(point, 3., heading);
        point
    };
    (0..1000).map(step).collect()
}

fn star(random: &mut Random, points: usize) -> Ring<f64> {
    let point = |at: usize| {
        let radius = random.random_range(50.0..100.0) * [1., 10.][at % 2];
        polar([0.; 2], radius, TAU * at as f64 / points as f64)
    };
    (0..points).map(point).collect()
}

/// A band of width pi, wound with gaps as wide, in steps of about 4.
fn spiral(points: usize) -> Ring<f64> {
    let side = |out: f64| {
        (0..points / 2).map(move |at| {
            let angle = (8. * at as f64 + 16.).sqrt();
            polar([0.; 2], angle + out, angle)
        })
    };
    side(PI).chain(side(0.).rev()).collect()
}

fn sieve(random: &mut Random, points: usize) -> Vec<Ring<f64>> {
    let cells = (points as f64 / 4.).sqrt().round() as usize;
    let side = 10. * cells as f64;
    let mut rings = vec![vec![[0., 0.], [side, 0.], [side, side], [0., side]]];
    rings.extend((0..cells * cells).map(|at| quad(random, [at / cells, at % cells], 1e-9)));
    rings
}

/// A simple ring of about `points` points, with teeth of uneven length that point up.
pub fn comb(points: usize) -> Ring<f64> {
    let random = &mut random(1);
    let teeth = points / 4;
    let mut ring = vec![[0., -1.], [2. * teeth as f64, -1.]];
    for tooth in (0..teeth).rev() {
        let (x, length) = (2. * tooth as f64, random.random_range(500.0..1000.0));
        ring.extend([[x + 2., 0.], [x + 1., 0.], [x + 1., length], [x, length]]);
    }
    ring
}

/// Segments of one length, placed and turned at random in a square of side 1,000.
pub fn scattered_segments(count: usize, length: f64) -> Vec<[[f64; 2]; 2]> {
    let random = &mut random(1);
    let segment = |_| {
        let start = [0, 1].map(|_| random.random_range(0.0..1000.0));
        [start, polar(start, length, random.random_range(0.0..TAU))]
    };
    (0..count).map(segment).collect()
}
