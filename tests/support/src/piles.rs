//! Piles and knots of any size: inputs whose crossings are mostly buried, or all in one spot.
//!
//! Each shape is one counter-clockwise ring, and the same arguments give the same shapes.

use std::f64::consts::TAU;

use rand::Rng;

use crate::cases::{Random, random};
use crate::workloads::blob;
use crate::{Input, Ring};

type Point = [f64; 2];

fn shapes(rings: impl IntoIterator<Item = Ring<f64>>) -> Input<f64> {
    let mut input = Input::default();
    rings.into_iter().for_each(|ring| input.push([ring]));
    input
}

fn within(random: &mut Random, side: f64) -> Point {
    [0, 1].map(|_| random.random_range(0.0..side))
}

/// A 32-gon of radius 1.
pub fn disc([x, y]: Point) -> Ring<f64> {
    let angles = (0..32).map(|at| TAU * f64::from(at) / 32.);
    angles.map(|angle| [x + angle.cos(), y + angle.sin()]).collect()
}

/// The upright rectangle between two corners.
pub fn rectangle([left, bottom]: Point, [right, top]: Point) -> Ring<f64> {
    vec![[left, bottom], [right, bottom], [right, top], [left, top]]
}

/// Overlapping rectangles that stand on a line from `start`, which is turned by `degrees`. Their
/// bases are collinear but for rounding, so they cross at tiny angles. It is at most 2 long.
pub fn knot(count: usize, degrees: f64, start: Point, seed: u64) -> Input<f64> {
    let (random, (sin, cos)) = (&mut random(seed), degrees.to_radians().sin_cos());
    let upright = shapes((0..count).map(|_| {
        let left = random.random_range(0.0..1.0);
        let [width, height] = [0, 1].map(|_| random.random_range(0.2..1.0));
        rectangle([left, 0.], [left + width, height])
    }));
    upright.map(|[x, y]| [start[0] + x * cos - y * sin, start[1] + x * sin + y * cos])
}

/// The shapes, and a knot of 20 rectangles at 30 degrees.
pub fn with_knot(mut input: Input<f64>, start: Point, seed: u64) -> Input<f64> {
    input.append(&knot(20, 30., start, seed));
    input
}

/// The shapes, and a knot well to the right of them all.
pub fn with_far_knot(input: Input<f64>, seed: u64) -> Input<f64> {
    let right = input.points.iter().fold(0f64, |right, point| right.max(point[0]));
    with_knot(input, [right + 20., 0.], seed)
}

/// One simple ring with bays and capes, about 100 from the origin.
pub fn coast(points: usize, seed: u64) -> Input<f64> {
    Input::from_rings([blob(&mut random(seed), [0.; 2], 100., points, 1.)])
}

/// A coast, and a knot whose line crosses it.
pub fn coast_with_knot(points: usize, seed: u64) -> Input<f64> {
    let coast = coast(points, seed);
    let [x, y] = coast.points[0];
    with_knot(coast, [x - 0.8, y - 0.5], seed)
}

/// A square of side 1, and a coast that runs through it.
pub fn square_on_coast(points: usize, seed: u64) -> Input<f64> {
    let coast = coast(points, seed);
    let [x, y] = coast.points[points / 3];
    let mut input = shapes([rectangle([x - 0.5, y - 0.5], [x + 0.5, y + 0.5])]);
    input.append(&coast);
    input
}

/// A simple ring with one crossing added: the edges at its top point run on past each other.
pub fn crossed_at_top(ring: &[Point]) -> Input<f64> {
    let count = ring.len();
    let top = (0..count).max_by(|&a, &b| ring[a][1].total_cmp(&ring[b][1])).expect("a point");
    let past =
        |from: usize| [0, 1].map(|i| ring[top][i] + (ring[top][i] - ring[from % count][i]) / 4.);
    Input::from_rings([
        [&ring[..top], &[past(top + count - 1), past(top + 1)], &ring[top + 1..]].concat()
    ])
}

/// Discs whose centres are in a square of this side.
pub fn scattered_discs(count: usize, side: f64, seed: u64) -> Input<f64> {
    let random = &mut random(seed);
    shapes((0..count).map(|_| disc(within(random, side))))
}

/// Discs within 0.01 of one place.
pub fn stacked_discs(count: usize, seed: u64) -> Input<f64> {
    scattered_discs(count, 0.01, seed)
}

/// Discs 0.01 apart, along a path that wanders.
pub fn discs_along_path(count: usize, seed: u64) -> Input<f64> {
    let (random, mut centre, mut heading) = (&mut random(seed), [0.; 2], 0.3f64);
    shapes((0..count).map(|_| {
        heading += random.random_range(-0.02..0.02);
        centre = [centre[0] + 0.01 * heading.cos(), centre[1] + 0.01 * heading.sin()];
        disc(centre)
    }))
}

/// Discs in a 10 by 10 square, and one far away, which stretches any grid laid over them.
pub fn discs_and_outlier(count: usize, seed: u64) -> Input<f64> {
    let mut input = scattered_discs(count, 10., seed);
    input.push([disc([1e4; 2])]);
    input
}

/// A box around the square of [`discs_and_outlier`], and then those discs.
pub fn box_and_discs(count: usize, seed: u64) -> Input<f64> {
    let mut input = shapes([rectangle([-2.; 2], [12.; 2])]);
    input.append(&discs_and_outlier(count, seed));
    input
}

/// Boxes of one height on one baseline. A tenth of them lie over most of its points.
pub fn boxes_on_baseline(count: usize, seed: u64) -> Input<f64> {
    let random = &mut random(seed);
    shapes((0..count).map(|_| {
        let left = random.random_range(0.0..100.0);
        rectangle([left, 0.], [left + random.random_range(1.0..20.0), 1.])
    }))
}

/// The squares from (0, 0) to (i, i).
pub fn nested_squares(count: usize) -> Input<f64> {
    shapes((1..=count).map(|side| rectangle([0.; 2], [side as f64; 2])))
}

/// Copies of one slanted quad, each shifted by up to `spread`.
pub fn nearly_equal_quads(count: usize, spread: f64, seed: u64) -> Input<f64> {
    let random = &mut random(seed);
    let quad = knot(1, random.random_range(0.0..90.0), within(random, 10.), seed).points;
    shapes((0..count).map(|_| {
        let shift = within(random, spread);
        quad.iter().map(|[x, y]| [x + shift[0], y + shift[1]]).collect()
    }))
}

/// A ring through random points of the unit square. About a quarter of its pairs of edges cross.
pub fn random_ring(points: usize, seed: u64) -> Input<f64> {
    let random = &mut random(seed);
    shapes([(0..points).map(|_| within(random, 1.)).collect()])
}
