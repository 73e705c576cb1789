//! The inputs of benchmarks that peers publish, and patterns that are hard for a sweep.

use std::f64::consts::TAU;

use rand::Rng;

use crate::cases::random;
use crate::{Input, Ring};

fn rectangle([x, y]: [f64; 2], [width, height]: [f64; 2]) -> Ring<f64> {
    vec![[x, y], [x + width, y], [x + width, y + height], [x, y + height]]
}

fn circle([x, y]: [f64; 2], radius: f64, corners: usize, count: usize) -> Ring<f64> {
    let angles = (0..count).map(|at| at as f64 * TAU / corners as f64);
    angles.map(|angle| [x + radius * angle.cos(), y + radius * angle.sin()]).collect()
}

/// Each ring as a shape.
fn layer(rings: impl IntoIterator<Item = Ring<f64>>) -> Input<f64> {
    let mut input = Input::default();
    rings.into_iter().for_each(|ring| input.push([ring]));
    input
}

/// The shapes, turned about the origin.
pub fn turned(input: &Input<f64>, radians: f64) -> Input<f64> {
    let (sin, cos) = radians.sin_cos();
    input.map(|[x, y]| [x * cos - y * sin, x * sin + y * cos])
}

/// Clipper2's benchmark: a ring of random whole points in 800 by 600.
pub fn random_ring(points: usize, seed: u64) -> Input<f64> {
    let mut random = random(seed);
    let mut point = || [800, 600].map(|end| f64::from(random.random_range(0..end)));
    layer([(0..points).map(|_| point()).collect()])
}

/// `count` by `count` squares at a pitch of 30.
pub fn squares(start: f64, side: f64, count: usize) -> Input<f64> {
    let corner = |at: usize| [at % count, at / count].map(|step| start + 30. * step as f64);
    layer((0..count * count).map(|at| rectangle(corner(at), [side; 2])))
}

/// Upright bars, and level ones that cross them all.
pub fn net(count: usize) -> [Input<f64>; 2] {
    let length = 20. * count as f64;
    let upright = layer((0..count).map(|at| rectangle([20. * at as f64 + 5., 0.], [10., length])));
    let level = layer((0..count).map(|at| rectangle([0., 20. * at as f64 + 5.], [length, 10.])));
    [upright, level]
}

/// The level sides of concentric square frames, and their upright sides.
pub fn frames(count: usize) -> [Input<f64>; 2] {
    let sides = |flip: fn([f64; 2]) -> [f64; 2]| {
        layer((1..=count).map(|at| 8. * at as f64).flat_map(|reach| {
            [-reach, reach - 4.].map(|y| rectangle(flip([-reach, y]), flip([2. * reach, 4.])))
        }))
    };
    [sides(|point| point), sides(|[x, y]| [y, x])]
}

fn strip_rings(count: usize) -> impl Iterator<Item = Ring<f64>> {
    (0..count).map(|at| rectangle([0., at as f64], [5000., 0.5]))
}

/// Level rectangles of 5,000 by 0.5 at a pitch of 1.
pub fn strips(count: usize) -> Input<f64> {
    layer(strip_rings(count))
}

/// The same as the holes of one shape.
pub fn strips_as_holes(count: usize) -> Input<f64> {
    let holes = strip_rings(count).map(|ring| ring.into_iter().rev().collect());
    let plate = rectangle([-1.; 2], [5002., count as f64 + 2.]);
    Input::from_rings([plate].into_iter().chain(holes))
}

/// The same as the teeth of one ring.
pub fn strips_as_teeth(count: usize) -> Input<f64> {
    layer([strip_rings(count).flatten().chain([[-1., count as f64], [-1., 0.]]).collect()])
}

/// A circle of 100 corners, run several times. Each lap differs from the others by ulps.
pub fn laps(count: usize) -> Input<f64> {
    layer([circle([0.; 2], 100., 100, 100 * count)])
}

/// A ring that jumps to and fro within ulps of one slanted line.
pub fn along_diagonal(points: usize) -> Input<f64> {
    let along = (0..points).map(|at| (at as f64 * 0.618_033_988_75).fract());
    layer([along.map(|x| [x, 0.7 * x + 0.1]).collect()])
}

/// A square with `count` by `count` holes of radius 300 and 32 corners, at a pitch of 2,000.
pub fn plate(count: usize) -> Input<f64> {
    let centre = |at: usize| [at % count, at / count].map(|step| 2000. * step as f64 + 1000.);
    let hole = |at| circle(centre(at), 300., 32, 32).into_iter().rev().collect();
    let outer = rectangle([0.; 2], [2000. * count as f64; 2]);
    Input::from_rings([outer].into_iter().chain((0..count * count).map(hole)))
}
