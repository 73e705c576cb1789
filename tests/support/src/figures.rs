//! Figures like those of iTriangle's benchmark. All are simple, and run counter-clockwise.

use std::f64::consts::TAU;

use rand::Rng;

use crate::cases::Random;
use crate::{Input, Real, Ring};

/// A corridor that winds outward in right angles, between walls as wide as it is.
pub fn square_spiral(points: usize) -> Ring<f64> {
    const HEADINGS: [[f64; 2]; 4] = [[1., 0.], [0., 1.], [-1., 0.], [0., -1.]];
    let (mut centre, mut outer, mut inner) = ([0.; 2], Vec::new(), Vec::new());
    for leg in 0..points / 2 {
        let [ahead, left] = [leg, leg + 1].map(|turns| HEADINGS[turns % 4]);
        let beside = |side: f64| [0, 1].map(|at| centre[at] + side * (left[at] + ahead[at]));
        outer.push(beside(-5.));
        inner.push(beside(5.));
        centre = [0, 1].map(|at| centre[at] + 20. * (leg / 2 + 1) as f64 * ahead[at]);
    }
    outer.extend(inner.iter().rev());
    outer
}

fn around(points: usize, radius: impl Fn(usize) -> f64) -> Ring<f64> {
    let point = |at| {
        let (sin, cos) = (TAU * at as f64 / points as f64).sin_cos();
        [radius(at) * cos, radius(at) * sin]
    };
    (0..points).map(point).collect()
}

/// A ring whose radius alternates.
pub fn star(points: usize) -> Ring<f64> {
    around(points, |at| [100., 60.][at % 2])
}

/// A ring whose radius swings smoothly, once in ten points.
pub fn flower(points: usize) -> Ring<f64> {
    around(points, |at| 80. + 20. * (TAU * at as f64 / 10.).cos())
}

/// A star or a flower, with a smaller one as its hole.
pub fn with_hole(ring: Ring<f64>) -> Vec<Ring<f64>> {
    let hole = ring.iter().rev().map(|point| point.map(|value| value / 2.)).collect();
    vec![ring, hole]
}

/// One of the figures, turned, either way round and from any point. Sometimes one point has moved
/// to within ulps of another, so that the rings nearly touch or just cross.
pub fn any<T: Real>(random: &mut Random) -> Input<T> {
    let points = 2 * random.random_range(2..80);
    let mut rings = match random.random_range(0..6) {
        0 => vec![star(points)],
        1 => vec![flower(points)],
        2 => with_hole(star(points)),
        3 => with_hole(flower(points)),
        _ => vec![square_spiral(points)],
    };
    let angle = if random.random_bool(0.3) { 0. } else { random.random_range(0.0..TAU) };
    let ((sin, cos), mirror) = (angle.sin_cos(), if random.random_bool(0.5) { 1. } else { -1. });
    for ring in &mut rings {
        ring.rotate_left(random.random_range(0..points));
        ring.iter_mut()
            .for_each(|[x, y]| [*x, *y] = [mirror * (*x * cos - *y * sin), *x * sin + *y * cos]);
    }
    let mut input = Input::from_rings(rings).cast::<T>();
    if random.random_bool(0.3) {
        let [moved, target] = [0; 2].map(|_| random.random_range(0..input.points.len()));
        input.points[moved] = input.points[target].map(|it| it.nudge(random.random_range(-2..=2)));
    }
    input
}
