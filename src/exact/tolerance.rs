//! Near misses and near crossings. Distances are compared exactly, as their squares.

use bnum::Int;
use bnum::cast::As;

use super::double_double::UNDERFLOW;
use super::filter;
use super::integers::{self, Formula, Whole, times};
use crate::geometry::{Bounds, P64};

/// How near an endpoint must be to the other segment for a miss or a crossing to count as a touch
/// there. Of several such endpoints the nearest is taken, and then the least by x and y. Segments
/// that exactly touch or overlap are not affected.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub enum Tolerance {
    /// None.
    #[default]
    Exact,
    /// 1e-10 times the length of the shorter segment.
    Auto,
    /// This distance or less. It must be finite and not negative.
    Distance(f64),
}

/// The shorter length over [`Tolerance::Auto`].
const AUTO_RATIO: i128 = 10_000_000_000;

impl Tolerance {
    pub(super) fn checked(self) -> Option<Self> {
        match self {
            Self::Distance(0.0) => Some(Self::Exact),
            Self::Distance(distance) if distance < 0.0 || !distance.is_finite() => None,
            valid => Some(valid),
        }
    }
}

/// The endpoint at which two segments touch within a checked `tolerance`, if there is one.
#[inline]
pub(super) fn near_end(s: [P64; 2], t: [P64; 2], tolerance: Tolerance) -> Option<P64> {
    // `reach` is twice the tolerance or more, which leaves room for the roundings of the filter.
    let (distance, reach) = match tolerance {
        Tolerance::Exact => return None,
        Tolerance::Auto => (0.0, taxi_length(s).min(taxi_length(t)) * (2.0 / AUTO_RATIO as f64)),
        Tolerance::Distance(distance) => (distance, 2.0 * distance),
    };
    let far = |ends: [P64; 2], other| ends.iter().all(|&end| is_far(end, other, reach + UNDERFLOW));
    if far(s, t) && far(t, s) {
        return None;
    }
    let points = [s[0], s[1], t[0], t[1], [distance, 0.0]];
    integers::evaluate::<NearestEnd, 5>(points).map(|end| points[end])
}

/// Between one and one and a half times the length.
fn taxi_length([a, b]: [P64; 2]) -> f64 {
    (b[0] - a[0]).abs() + (b[1] - a[1]).abs()
}

/// Whether `point` is certainly more than half of `reach` from the segment's box or from its line.
fn is_far(point: P64, segment @ [a, b]: [P64; 2], reach: f64) -> bool {
    let Bounds { min, max } = Bounds::of(&segment);
    let (area, bound) = filter::cross(a, b, a, point);
    (0..2).any(|axis| min[axis] - point[axis] > reach || point[axis] - max[axis] > reach)
        || area.abs() > 2.0 * bound + reach * taxi_length(segment)
}

/// Takes two segments, then a point whose x is the tolerance, or 0 for the automatic one.
struct NearestEnd;

impl Formula<5> for NearestEnd {
    const DEGREE: i32 = 4;
    type Output = Option<usize>;

    fn apply<const BYTES: usize>(points: &[Whole<BYTES>; 5], _: i32) -> Option<usize> {
        let [a, b, c, d, given] = points;
        let (limit, divisor) = if given[0].is_zero() {
            (squared_length(a, b).min(squared_length(c, d)), AUTO_RATIO * AUTO_RATIO)
        } else {
            (integers::dot(given, given), 1)
        };
        let gaps = [gap(a, c, d), gap(b, c, d), gap(c, a, b), gap(d, a, b)];
        // Whole parts and remainders are compared apart, which keeps the degree at 4.
        let order = |&first: &usize, &second: &usize| {
            let ([p, q], [r, s]) = (gaps[first], gaps[second]);
            let remainders = || times(p % q, s).cmp(&times(r % s, q));
            (p / q).cmp(&(r / s)).then_with(remainders).then(points[first].cmp(&points[second]))
        };
        let within = |&end: &usize| {
            let [above, below] = gaps[end];
            above <= times(limit, below) / divisor.as_::<Int<BYTES>>()
        };
        (0..4).filter(within).min_by(order)
    }
}

fn squared_length<const BYTES: usize>(a: &Whole<BYTES>, b: &Whole<BYTES>) -> Int<BYTES> {
    let along = integers::vector(a, b);
    integers::dot(&along, &along)
}

/// The squared distance from `point` to the segment `a b`, as a numerator and a denominator.
fn gap<const BYTES: usize>(
    point: &Whole<BYTES>,
    a: &Whole<BYTES>,
    b: &Whole<BYTES>,
) -> [Int<BYTES>; 2] {
    let (along, toward) = (integers::vector(a, b), integers::vector(a, point));
    let (share, whole) = (integers::dot(&along, &toward), integers::dot(&along, &along));
    if share.is_positive() && share < whole {
        let area = integers::cross(&along, &toward);
        return [times(area, area), whole];
    }
    [squared_length(if share.is_positive() { b } else { a }, point), 1.as_()]
}
