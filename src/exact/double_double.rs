//! Numbers held as the sum of two floats, and the error bounds of float arithmetic.

use std::ops::{Add, Div, Mul, Neg, Sub};

use fearless_simd::{Simd, SimdBase, SimdFloat, f64x4};

use crate::base::simd;
use crate::geometry::Scalar;

/// The most by which one rounding is off, relative to its result.
pub(crate) const UNIT: f64 = f64::EPSILON / 2.0;

/// More than underflow can lose in one formula, even if it flushes to zero. Every error bound adds
/// it. Overflow needs no such term: it makes the bound infinite or NaN, which certifies nothing.
pub(crate) const UNDERFLOW: f64 = 1024.0 * f64::MIN_POSITIVE;

/// One `f64`, or a vector of them.
pub(crate) trait Floats:
    Copy
    + Add<Output = Self>
    + Sub<Output = Self>
    + Mul<Output = Self>
    + Div<Output = Self>
    + Neg<Output = Self>
    + Add<f64, Output = Self>
    + Mul<f64, Output = Self>
{
    fn size(self) -> Self;

    /// What rounding took from the `product` of `self` and `other`. Exact, unless it overflows or
    /// underflows, so each way to find it gives the same.
    #[inline(always)]
    fn product_rest(self, other: Self, product: Self) -> Self {
        rest_by_halves(self, other, product)
    }
}

impl Floats for f64 {
    #[inline(always)]
    fn size(self) -> Self {
        self.abs()
    }
}

impl<S: Simd> Floats for f64x4<S> {
    #[inline(always)]
    fn size(self) -> Self {
        self.abs()
    }

    #[inline(always)]
    fn product_rest(self, other: Self, product: Self) -> Self {
        if simd::fuses(self.simd) {
            self.mul_sub_precise(other, product)
        } else {
            rest_by_halves(self, other, product)
        }
    }
}

/// `high + low`, where `low` is about an ulp of `high` at most.
#[derive(Clone, Copy)]
pub(crate) struct DoubleDouble<V = f64> {
    pub(crate) high: V,
    pub(crate) low: V,
}

impl<V: Floats> DoubleDouble<V> {
    /// Exact, unless it overflows.
    #[inline(always)]
    pub(crate) fn sum(a: V, b: V) -> Self {
        let high = a + b;
        let from_b = high - a;
        Self { high, low: (a - (high - from_b)) + (b - from_b) }
    }

    /// Exact, unless it overflows or underflows.
    #[inline(always)]
    pub(crate) fn product(a: V, b: V) -> Self {
        let high = a * b;
        Self { high, low: a.product_rest(b, high) }
    }

    /// The vector from `a` to `b`. Exact, unless it overflows.
    #[inline(always)]
    pub(crate) fn vector(a: [V; 2], b: [V; 2]) -> [Self; 2] {
        [Self::sum(b[0], -a[0]), Self::sum(b[1], -a[1])]
    }

    /// Within `8 * UNIT^2` of the product, relatively.
    #[inline(always)]
    pub(crate) fn times(self, other: Self) -> Self {
        let Self { high, low } = Self::product(self.high, other.high);
        Self { high, low: low + (self.high * other.low + self.low * other.high) }
    }

    /// Within `16 * UNIT^2` of the quotient, relatively.
    #[inline(always)]
    pub(crate) fn over(self, other: Self) -> Self {
        let high = self.high / other.high;
        let back = Self::product(high, other.high);
        let rest = (self.high - back.high) - back.low + self.low - high * other.low;
        Self::sum(high, rest / other.high)
    }

    /// The cross product, and the summed size of its two terms. The first is off by less than
    /// `32 * UNIT^2` times the second.
    #[inline(always)]
    pub(crate) fn cross(u: [Self; 2], v: [Self; 2]) -> (Self, V) {
        let (left, right) = (u[0].times(v[1]), u[1].times(v[0]));
        let Self { high, low } = Self::sum(left.high, -right.high);
        (Self::sum(high, low + (left.low - right.low)), left.high.size() + right.high.size())
    }

    /// Two floats that round to `T` as the least and the greatest number within `error` of this one
    /// do, or further out. `error` must allow for one rounding of `low`, which may be of any size.
    #[inline(always)]
    pub(crate) fn bracket<T: Scalar>(self, mut error: V) -> [V; 2] {
        if T::DIGITS < f64::MANTISSA_DIGITS {
            // The sums below round once before they are narrowed.
            error = error + (self.high.size() + self.low.size()) * (4.0 * UNIT);
        }
        [self.high + (self.low - error), self.high + (self.low + error)]
    }
}

impl DoubleDouble {
    /// The nearest `T`, if all numbers within `error` of this one agree on it.
    #[inline(always)]
    pub(crate) fn rounded<T: Scalar>(self, error: f64) -> Option<f64> {
        let [least, most] = self.bracket::<T>(error).map(T::narrow);
        (least == most && least.finite()).then(|| least.widen() + 0.0)
    }
}

/// Dekker's method, which needs no fused multiply-add.
#[inline(always)]
fn rest_by_halves<V: Floats>(a: V, b: V, product: V) -> V {
    let ((a1, a0), (b1, b0)) = (halves(a), halves(b));
    a0 * b0 - (((product - a1 * b1) - a0 * b1) - a1 * b0)
}

/// Two numbers of 26 bits each that sum to `value`.
#[inline(always)]
fn halves<V: Floats>(value: V) -> (V, V) {
    let spread = value * f64::from((1 << 27) + 1);
    let upper = spread - (spread - value);
    (upper, value - upper)
}
