//! Exact answers about a crossing, from the segments that make it and not from a rounded point.
//!
//! Each tries plain floats, then twice their precision, and then big integers.

use std::cmp::Ordering;

use super::crossing::{Estimate, fractions, refine};
use super::double_double::{DoubleDouble, UNDERFLOW, UNIT};
use super::integers::{self, Formula, Whole, times};
use super::{estimate, filter, orient};
use crate::geometry::P64;

/// Two segments that properly cross.
type Crossing = [[P64; 2]; 2];

/// How the crossing compares with `point` along an axis.
pub(crate) fn compare_with_crossing(crossing: Crossing, point: P64, axis: usize) -> Ordering {
    let [s @ [a, b], t @ [c, d]] = crossing;
    (estimate(s, t)[axis].compare(point[axis]))
        .or_else(|| refine([a, b, c, d])[axis].compare(point[axis]))
        .unwrap_or_else(|| {
            integers::evaluate::<AgainstPoint, 6>([a, b, c, d, point, [0.0; 2]])[axis]
        })
}

/// How the crossing compares along each axis with `point + step / 2`, which no float need hold.
pub(crate) fn compare_with_half_step(crossing: Crossing, point: P64, step: f64) -> [Ordering; 2] {
    let [[a, b], [c, d]] = crossing;
    let fine = refine([a, b, c, d]);
    let [x, y] = [0, 1].map(|axis| fine[axis].compare_both(Estimate::sum(point[axis], step / 2.0)));
    let exactly = || integers::evaluate::<AgainstPoint, 6>([a, b, c, d, point, [step; 2]]);
    x.zip(y).map_or_else(exactly, <[Ordering; 2]>::from)
}

/// How two crossings compare along an axis.
pub(crate) fn compare_crossings(first: Crossing, second: Crossing, axis: usize) -> Ordering {
    let ([s @ [a, b], t @ [c, d]], [u @ [e, f], v @ [g, h]]) = (first, second);
    if is_moved_across([a, b, c, d], [e, f, g, h], axis) {
        return Ordering::Equal;
    }
    (estimate(s, t)[axis].compare_both(estimate(u, v)[axis]))
        .or_else(|| refine([a, b, c, d])[axis].compare_both(refine([e, f, g, h])[axis]))
        .unwrap_or_else(|| {
            let points = [a, b, c, d, e, f, g, h].map(|point| [point[axis], point[1 - axis]]);
            integers::evaluate::<AgainstCrossing, 8>(points)
        })
}

/// Whether some points are exact copies of others, moved at right angles to an axis. The crossings
/// of a repeated pattern are level with each other, which no filter can show.
#[inline(always)]
fn is_moved_across(points: [P64; 4], copies: [P64; 4], axis: usize) -> bool {
    let shift = |at: usize| {
        let DoubleDouble { high, low } =
            DoubleDouble::sum(copies[at][1 - axis], -points[at][1 - axis]);
        [high, low]
    };
    (0..4).all(|at| points[at][axis] == copies[at][axis]) && (1..4).all(|at| shift(at) == shift(0))
}

/// +1 if the crossing is left of the line from `p` to `q`, 0 if it is on it, and -1 otherwise.
///
/// The crossing divides `a b` as the areas that `a` and `b` make with `c d`. So its area with `p q`
/// is a mean of theirs, with those weights.
pub(crate) fn side_of_crossing([p, q]: [P64; 2], [[a, b], [c, d]]: Crossing) -> i32 {
    let corners = [[p, q, a], [p, q, b], [c, d, a], [c, d, b]];
    if let Some(side) = sign_of_mean(corners.map(|[a, b, c]| filter::cross(a, b, a, c))) {
        return side;
    }
    let is_along = |from, to| orient(p, q, from) == 0 && orient(p, q, to) == 0;
    if is_along(a, b) || is_along(c, d) {
        return 0;
    }
    let area = |[a, b, c]: [P64; 3]| {
        let (area, size) =
            DoubleDouble::cross(DoubleDouble::vector(a, b), DoubleDouble::vector(a, c));
        (area.high, size * (32.0 * UNIT * UNIT) + area.high.abs() * UNIT + UNDERFLOW)
    };
    sign_of_mean(corners.map(area))
        .unwrap_or_else(|| integers::evaluate::<SideOfCrossing, 6>([p, q, a, b, c, d]))
}

/// Takes four areas with their errors. The last two are truly of opposite signs.
#[inline(always)]
fn sign_of_mean([at_a, at_b, weight_b, weight_a]: [(f64, f64); 4]) -> Option<i32> {
    let product = |(area, error): (f64, f64), (weight, doubt): (f64, f64)| {
        let value = area * weight.abs();
        (value, error * (weight.abs() + doubt) + doubt * area.abs() + 2.0 * UNIT * value.abs())
    };
    let (first, second) = (product(at_a, weight_a), product(at_b, weight_b));
    let (value, error) = (first.0 + second.0, 2.0 * (first.1 + second.1) + UNDERFLOW);
    (value.abs() > error).then_some(if value > 0.0 { 1 } else { -1 })
}

struct AgainstPoint;

impl Formula<6> for AgainstPoint {
    const DEGREE: i32 = 3;
    type Output = [Ordering; 2];

    fn apply<const BYTES: usize>(points: &[Whole<BYTES>; 6], _: i32) -> Self::Output {
        let [a, b, c, d, point, step] = points;
        let (above, below) = fractions([a, b, c, d], point);
        let beyond = |above| integers::sign(above + above - times(step[0], below));
        above.map(|above| (beyond(above) * integers::sign(below)).cmp(&0))
    }
}

/// Compares the first coordinates.
struct AgainstCrossing;

impl Formula<8> for AgainstCrossing {
    const DEGREE: i32 = 5;
    type Output = Ordering;

    fn apply<const BYTES: usize>(points: &[Whole<BYTES>; 8], _: i32) -> Ordering {
        let [a, b, c, d, e, f, g, h] = points;
        let ((first, below), (second, under)) =
            (fractions([a, b, c, d], a), fractions([e, f, g, h], a));
        let gap = times(first[0], under) - times(second[0], below);
        (integers::sign(gap) * integers::sign(below) * integers::sign(under)).cmp(&0)
    }
}

struct SideOfCrossing;

impl Formula<6> for SideOfCrossing {
    const DEGREE: i32 = 4;
    type Output = i32;

    fn apply<const BYTES: usize>([p, q, a, b, c, d]: &[Whole<BYTES>; 6], _: i32) -> i32 {
        let (above, below) = fractions([a, b, c, d], p);
        integers::sign(integers::cross(&integers::vector(p, q), &above)) * integers::sign(below)
    }
}
