//! Determinants as numbers: rounded to nearest, but never from non-zero to zero.

use std::marker::PhantomData;

use bnum::Int;
use bnum::cast::As;

use super::double_double::{DoubleDouble, UNDERFLOW, UNIT};
use super::integers::{self, Formula, Whole, power_of_two};
use super::signs::{incircle_determinant, quarter_turn};
use super::{cross_sign, finite};
use crate::geometry::{P64, Point, Scalar, Segment};

/// The signed area of the parallelogram on the vectors of `s` and `t`: positive if `t` points to
/// the left of `s`. `None` if a coordinate is not finite.
///
/// It is the exact value rounded to nearest, and always has the true sign: a value too small for
/// `T` becomes the least subnormal, and one too large becomes infinite.
pub fn cross_product<T: Scalar>(s: Segment<T>, t: Segment<T>) -> Option<T> {
    finite([s[0], s[1], t[0], t[1]]).map(cross_value)
}

/// The dot product of the vectors of `s` and `t`: the signed length of one's projection on the
/// other, times the other's length. It is rounded as [`cross_product`] is. `None` if a coordinate
/// is not finite.
pub fn dot_product<T: Scalar>(s: Segment<T>, t: Segment<T>) -> Option<T> {
    let [a, b, c, d] = finite([s[0], s[1], t[0], t[1]])?;
    Some(cross_value([a, b, quarter_turn(c), quarter_turn(d)]))
}

/// The determinant whose sign [`in_circle`](crate::in_circle) gives. It is rounded as
/// [`cross_product`] is. `None` if a coordinate is not finite.
pub fn in_circle_determinant<T: Scalar>(
    a: Point<T>,
    b: Point<T>,
    c: Point<T>,
    d: Point<T>,
) -> Option<T> {
    finite([a, b, c, d]).map(integers::evaluate::<IncircleValue<T>, 4>)
}

fn cross_value<T: Scalar>([a, b, c, d]: [P64; 4]) -> T {
    let (value, size) = DoubleDouble::cross(DoubleDouble::vector(a, b), DoubleDouble::vector(c, d));
    match value.rounded::<T>(64.0 * UNIT * UNIT * size + UNDERFLOW) {
        Some(value) if value != 0.0 => T::narrow(value),
        _ if cross_sign(a, b, c, d) == 0 => T::default(),
        _ => integers::evaluate::<CrossValue<T>, 4>([a, b, c, d]),
    }
}

fn round_keeping_sign<T: Scalar, const BYTES: usize>(value: Int<BYTES>, exponent: i32) -> T {
    let nearest = integers::round_ratio::<T, BYTES>(value, 1.as_(), exponent);
    if nearest != 0.0 || value.is_zero() {
        return T::narrow(nearest);
    }
    let root_of_least = power_of_two(T::LEAST_EXPONENT / 2);
    let rest = power_of_two(T::LEAST_EXPONENT - T::LEAST_EXPONENT / 2);
    T::narrow(f64::from(integers::sign(value)) * root_of_least * rest)
}

struct CrossValue<T>(PhantomData<T>);

impl<T: Scalar> Formula<4> for CrossValue<T> {
    const DEGREE: i32 = 2;
    type Output = T;

    fn apply<const BYTES: usize>([a, b, c, d]: &[Whole<BYTES>; 4], exponent: i32) -> T {
        let value = integers::cross(&integers::vector(a, b), &integers::vector(c, d));
        round_keeping_sign(value, Self::DEGREE * exponent)
    }
}

struct IncircleValue<T>(PhantomData<T>);

impl<T: Scalar> Formula<4> for IncircleValue<T> {
    const DEGREE: i32 = 4;
    type Output = T;

    fn apply<const BYTES: usize>(points: &[Whole<BYTES>; 4], exponent: i32) -> T {
        round_keeping_sign(incircle_determinant(points), Self::DEGREE * exponent)
    }
}
