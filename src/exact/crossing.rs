//! The point where two segments properly cross.
//!
//! For segments `a b` and `c d` it is `a + share * (b - a)`, where `share` lies between 0 and 1 and
//! is `(c - a) x (d - c)` over `(b - a) x (d - c)`. Errors `e` and `f` in those two products move
//! it by at most `(e + f)` over the computed divisor, however near to parallel the segments are.

use std::cmp::Ordering;
use std::marker::PhantomData;

use bnum::Int;
use fearless_simd::{Simd, SimdBase, f64x4};

use super::double_double::{DoubleDouble, Floats, UNDERFLOW, UNIT};
use super::integers::{self, Formula, Whole, power_of_two, times};
use super::{is_small_and_whole, lattice, orient};
use crate::geometry::{Float, P64, Scalar};

/// The scalar to which crossings are rounded. With it the engine needs no type parameter.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Precision {
    Single,
    #[default]
    Double,
}

impl Precision {
    pub(crate) fn of<T: Scalar>() -> Self {
        if T::DIGITS < f64::MANTISSA_DIGITS { Self::Single } else { Self::Double }
    }

    /// The nearest finite value of the scalar. It is never -0.
    #[inline]
    pub(crate) fn nearest(self, value: f64) -> f64 {
        0.0 + match self {
            Self::Single => f64::from((value as f32).clamp(f32::MIN, f32::MAX)),
            Self::Double => value.clamp(f64::MIN, f64::MAX),
        }
    }

    /// The scalar's next finite value above or below one of its own, if there is one.
    #[inline]
    pub(crate) fn beside(self, value: f64, is_up: bool) -> f64 {
        self.nearest(match (self, is_up) {
            (Self::Single, true) => (value as f32).next_up().into(),
            (Self::Single, false) => (value as f32).next_down().into(),
            (Self::Double, true) => value.next_up(),
            (Self::Double, false) => value.next_down(),
        })
    }

    /// The distance between the scalar's values at `size`, or just above it.
    pub(crate) fn ulp(self, size: f64) -> f64 {
        let (digits, least) = match self {
            Self::Single => (f32::MANTISSA_DIGITS, f32::LEAST_EXPONENT),
            Self::Double => (f64::MANTISSA_DIGITS, f64::LEAST_EXPONENT),
        };
        let leading = (size.to_bits() >> 52) as i32 - 1023;
        let exponent = (leading + 1 - digits as i32).max(least);
        if exponent >= -1022 {
            power_of_two(exponent)
        } else {
            f64::from_bits(1 << (exponent + 1074))
        }
    }

    /// The [`crossing_point`], and whether that is the very crossing.
    #[inline(always)]
    pub(crate) fn crossing(self, s: [P64; 2], t: [P64; 2]) -> (P64, bool) {
        self.crossing_among(s, t, || false)
    }

    /// The same among many segments, of which all ends may be known to be [small and whole](is_small_and_whole).
    #[inline(always)]
    pub(crate) fn crossing_among(
        self,
        s: [P64; 2],
        t: [P64; 2],
        all_fit: impl FnOnce() -> bool,
    ) -> (P64, bool) {
        let fits = |[a, b]: [P64; 2]| is_small_and_whole(a) && is_small_and_whole(b);
        let is_along = |[a, b]: [P64; 2], axis: usize| a[1 - axis] == b[1 - axis];
        if is_along(s, 0) & is_along(t, 1) {
            ([t[0][0] + 0.0, s[0][1] + 0.0], true)
        } else if is_along(s, 1) & is_along(t, 0) {
            ([s[0][0] + 0.0, t[0][1] + 0.0], true)
        } else if self == Self::Double
            && (all_fit() || fits(s) && fits(t))
            && let Some(crossing) = lattice::crossing(s, t)
        {
            crossing
        } else {
            self.any_crossing(s, t)
        }
    }

    #[inline(never)]
    fn any_crossing(self, s: [P64; 2], t: [P64; 2]) -> (P64, bool) {
        let (point, estimates) = match self {
            Self::Single => round_crossing::<f32>(s, t),
            Self::Double => round_crossing::<f64>(s, t),
        };
        let differs =
            |axis: usize| estimates[axis].compare(point[axis]).is_some_and(Ordering::is_ne);
        let is_on = |[a, b]: [P64; 2]| orient(a, b, point) == 0;
        (point, !differs(0) && !differs(1) && is_on(s) && is_on(t))
    }
}

/// The exact crossing of two segments that properly cross, rounded to the nearest `T`, ties to
/// even. So it depends on neither their order nor their direction. It is never -0.
#[inline]
pub(crate) fn crossing_point<T: Scalar>(s: [P64; 2], t: [P64; 2]) -> P64 {
    round_crossing::<T>(s, t).0
}

/// Also gives the last estimates that it needed.
#[inline(always)]
fn round_crossing<T: Scalar>(s: [P64; 2], t: [P64; 2]) -> (P64, [Estimate; 2]) {
    let rough = estimate(s, t);
    let [x, y] = rough.map(|Estimate { value, error }| value.rounded::<T>(error));
    x.zip(y).map_or_else(|| round_closely::<T>(s, t, [x, y]), |point| (point.into(), rough))
}

/// A coordinate that lies within `error` of `value`, unless either is not finite.
#[derive(Clone, Copy)]
pub(crate) struct Estimate<V = f64> {
    value: DoubleDouble<V>,
    error: V,
}

impl Estimate {
    /// The error allows for the roundings of a comparison.
    pub(crate) fn sum(high: f64, low: f64) -> Self {
        Self { value: DoubleDouble { high, low }, error: 8.0 * UNIT * low.abs() + UNDERFLOW }
    }

    /// How the true coordinate compares with `other`, if that is certain.
    #[inline(always)]
    pub(crate) fn compare(self, other: f64) -> Option<Ordering> {
        self.compare_both(Self { value: DoubleDouble { high: other, low: 0.0 }, error: 0.0 })
    }

    /// How two true coordinates compare, if that is certain.
    #[inline(always)]
    pub(crate) fn compare_both(self, other: Self) -> Option<Ordering> {
        let gap = (self.value.high - other.value.high) + (self.value.low - other.value.low);
        let error = self.error + other.error;
        // Twice the error covers the roundings in `gap`, as it is several ulps of `low`.
        let certain = (gap.abs() > 2.0 * error && gap.is_finite()) || error == 0.0;
        gap.partial_cmp(&0.0).filter(|_| certain)
    }
}

/// The crossing in plain floats. A coordinate that is constant along a segment has no error.
#[inline(always)]
pub(crate) fn estimate([a, b]: [P64; 2], [c, d]: [P64; 2]) -> [Estimate; 2] {
    let vector = |from: P64, to: P64| [to[0] - from[0], to[1] - from[1]];
    let (along, other) = (vector(a, b), vector(c, d));
    let cross = |u: P64| {
        let (left, right) = (u[0] * other[1], u[1] * other[0]);
        (left - right, left.abs() + right.abs())
    };
    let ((above, above_size), (below, below_size)) = (cross(vector(a, c)), cross(along));
    let share = above / below;
    // Four roundings in each cross product, four more on the way to the result, and a margin.
    let share_error = (10.0 * UNIT * (above_size + below_size) + UNDERFLOW) / below.abs();
    let coordinate = |axis: usize| {
        let (high, low, error) = if along[axis] == 0.0 {
            (a[axis], 0.0, 0.0)
        } else if other[axis] == 0.0 {
            (c[axis], 0.0, 0.0)
        } else {
            (a[axis], share * along[axis], share_error * along[axis].abs() + UNDERFLOW)
        };
        Estimate { value: DoubleDouble { high, low }, error }
    };
    [coordinate(0), coordinate(1)]
}

/// The crossing in twice the precision.
#[inline(always)]
pub(crate) fn refine<V: Floats>([a, b, c, d]: [[V; 2]; 4]) -> [Estimate<V>; 2] {
    let (along, other) = (DoubleDouble::vector(a, b), DoubleDouble::vector(c, d));
    let (above, above_size) = DoubleDouble::cross(DoubleDouble::vector(a, c), other);
    let (below, below_size) = DoubleDouble::cross(along, other);
    let share = above.over(below);
    // 32 for each cross product, 16 for the quotient, 8 for the product, the sums, and a margin.
    let share_error =
        ((above_size + below_size) * (128.0 * UNIT * UNIT) + UNDERFLOW) / below.high.size();
    [advance(a[0], along[0], share, share_error), advance(a[1], along[1], share, share_error)]
}

/// `start + share * along`, where `share` is off by `share_error` at most.
#[inline(always)]
fn advance<V: Floats>(
    start: V,
    along: DoubleDouble<V>,
    share: DoubleDouble<V>,
    share_error: V,
) -> Estimate<V> {
    let step = share.times(along);
    let DoubleDouble { high, low } = DoubleDouble::sum(start, step.high);
    let error = share_error * along.high.size() + high.size() * (8.0 * UNIT * UNIT) + UNDERFLOW;
    Estimate { value: DoubleDouble { high, low: low + step.low }, error }
}

/// Finds the coordinates that are not yet `known`, in twice the precision or else exactly.
#[inline(never)]
fn round_closely<T: Scalar>(
    [a, b]: [P64; 2],
    [c, d]: [P64; 2],
    known: [Option<f64>; 2],
) -> (P64, [Estimate; 2]) {
    let fine = refine([a, b, c, d]);
    let [x, y] = fine.map(|Estimate { value, error }| value.rounded::<T>(error));
    let point = known[0].or(x).zip(known[1].or(y));
    (point.map_or_else(|| integers::evaluate::<Rounded<T>, 4>([a, b, c, d]), P64::from), fine)
}

pub(crate) const LANES: usize = 4;

/// For each axis, bounds on the crossings of four pairs, each given as its four ends. Where both
/// bounds round to one finite `T`, that is the coordinate of the [`crossing_point`].
#[inline(always)]
pub(crate) fn bracket_crossings<S: Simd, T: Scalar>(
    ends: [[f64x4<S>; 2]; 4],
) -> [[[f64; LANES]; 2]; 2] {
    let [x, y] = refine(ends);
    let ([least_x, most_x], [least_y, most_y]) =
        (x.value.bracket::<T>(x.error), y.value.bracket::<T>(y.error));
    [[least_x.to_array(), most_x.to_array()], [least_y.to_array(), most_y.to_array()]]
}

/// The crossing as seen from `origin`: two numerators and their denominator.
pub(crate) fn fractions<const BYTES: usize>(
    [a, b, c, d]: [&Whole<BYTES>; 4],
    origin: &Whole<BYTES>,
) -> (Whole<BYTES>, Int<BYTES>) {
    let (along, other) = (integers::vector(a, b), integers::vector(c, d));
    let (above, below) =
        (integers::cross(&integers::vector(a, c), &other), integers::cross(&along, &other));
    let start = integers::vector(origin, a);
    ([0, 1].map(|axis| times(start[axis], below) + times(along[axis], above)), below)
}

struct Rounded<T>(PhantomData<T>);

impl<T: Scalar> Formula<4> for Rounded<T> {
    const DEGREE: i32 = 3;
    type Output = P64;

    fn apply<const BYTES: usize>(points: &[Whole<BYTES>; 4], exponent: i32) -> P64 {
        let (above, below) = fractions(points.each_ref(), &Whole::default());
        above.map(|above| integers::round_ratio::<T, BYTES>(above, below, exponent))
    }
}
