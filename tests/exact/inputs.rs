//! Inputs that are degenerate or nearly so, at any scale.

use std::f64::consts::TAU;

use rand::prelude::*;
use trisweep::{Context, Point, Segment, Tuning};
use trisweep_support::cases::Random;
use trisweep_support::{Real, generate};

/// `count` points of one hurtful kind. Half of the sets are scaled by a power of two, at times a
/// different one for each axis, and often to an end of the range.
pub(crate) fn points<T: Real>(random: &mut Random, count: usize) -> Vec<Point<T>> {
    let mut points = match random.random_range(0..12) {
        0 | 1 => lattice(random, count),
        2 => circle(random, count),
        3 => extremes(random, count),
        _ => {
            let kind = *generate::KINDS.choose(random).unwrap();
            generate::points::<T>(random, kind, count)
        }
    };
    if random.random() {
        let sizes = points.as_flattened().iter().map(|&value| value.into().abs());
        let top = sizes.fold(1., f64::max).log2().floor() as i32;
        let (least, most) =
            ((T::LEAST_NORMAL * T::EPSILON).log2() as i32, T::GREATEST.log2() as i32);
        let mut power = || {
            let edge = [least, least / 2, least / 3, least / 4, most / 4, most / 2, most - 60];
            let near = edge.choose(random).unwrap() + random.random_range(0..60);
            let anywhere = random.random_range(least..most);
            *[near, near, anywhere, most - 1].choose(random).unwrap() - top
        };
        let (x, y) = (power(), power());
        let powers = if random.random_bool(0.2) { [x, y] } else { [x, x] };
        for (at, value) in points.as_flattened_mut().iter_mut().enumerate() {
            let power = powers[at % 2];
            let factors = [power / 2, power - power / 2].map(|part| f64::from(part).exp2());
            *value = T::nearest((*value).into() * factors[0] * factors[1]);
        }
    }
    points
}

/// A small grid, sheared by large integers: exactly degenerate, with products that round.
fn lattice<T: Real>(random: &mut Random, count: usize) -> Vec<Point<T>> {
    let size = (0.05 / T::EPSILON).powf(random.random_range(0.0..1.0));
    let [u, v] = [0, 1].map(|_| [0, 1].map(|_| random.random_range(-size..=size).round()));
    let side = random.random_range(1..6);
    let point = |_| {
        let [i, j] = [0, 1].map(|_| f64::from(random.random_range(-side..=side)));
        [0, 1].map(|axis| T::nearest(i * u[axis] + j * v[axis]))
    };
    (0..count).map(point).collect()
}

fn circle<T: Real>(random: &mut Random, count: usize) -> Vec<Point<T>> {
    let centre = *[0., 0.3, 100.].choose(random).unwrap();
    let steps = *[4, 8, 12, 1000].choose(random).unwrap();
    let point = |_| {
        let angle = TAU * f64::from(random.random_range(0..steps)) / f64::from(steps);
        [angle.cos(), angle.sin()].map(|value| T::nearest(centre + value))
    };
    (0..count).map(point).collect()
}

fn extremes<T: Real>(random: &mut Random, count: usize) -> Vec<Point<T>> {
    let sizes = [0., T::LEAST_NORMAL * T::EPSILON, T::LEAST_NORMAL, 1., T::GREATEST];
    let mut value = || {
        let signed = sizes.choose(random).unwrap() * [1., -1.].choose(random).unwrap();
        T::nearest(signed).nudge(*[0, 0, 0, 1, -1].choose(random).unwrap())
    };
    (0..count).map(|_| [value(), value()]).collect()
}

pub(crate) fn array<T: Real, const COUNT: usize>(random: &mut Random) -> [Point<T>; COUNT] {
    points(random, COUNT).try_into().unwrap()
}

/// Up to `most` segments: loose ones, or paths with a few breaks.
pub(crate) fn segments<T: Real>(random: &mut Random, most: usize) -> Vec<Segment<T>> {
    let count = random.random_range(0..=most);
    let mut segments = points(random, 2 * count).as_chunks().0.to_vec();
    let joined = *[0., 0., 0.5, 0.9].choose(random).unwrap();
    for at in 1..count {
        if random.random_bool(joined) {
            segments[at][0] = segments[at - 1][1];
        }
    }
    segments
}

/// A context for each way to search: the default, the sweep, boxes with and without vectors, and
/// boxes that give up part of the way.
pub(crate) fn contexts() -> [Context; 5] {
    let usual = Tuning::default();
    let boxes = Tuning { box_tests: usize::MAX, ..usual };
    let [sweep, impatient] = [0, 1].map(|box_tests| Tuning { box_tests, ..usual });
    [usual, sweep, boxes, Tuning { vector: false, ..boxes }, impatient].map(|tuning| {
        let mut context = Context::new();
        context.set_tuning(tuning);
        context
    })
}

/// `for_all` for checks that assert.
pub(crate) fn check_all<C: std::fmt::Debug>(
    count: u64,
    make: impl FnMut(&mut Random) -> C,
    mut check: impl FnMut(&C),
) {
    trisweep_support::cases::for_all(count, make, |case| {
        check(case);
        Ok(())
    });
}
