//! The last resort: polynomials in big integers, on the stack.
//!
//! All coordinates are written as integers times one power of two. Their width then follows the
//! spread of the exponents and not their size, so a tiny or huge shape costs as little as any.

use bnum::Int;
use bnum::cast::As;

use crate::geometry::{P64, Scalar};

/// A point in integers of `BYTES` bytes.
pub(crate) type Whole<const BYTES: usize> = [Int<BYTES>; 2];

/// A computation on `COUNT` points, written once for integers of any width.
pub(crate) trait Formula<const COUNT: usize> {
    /// The most coordinates, or differences of them, in any one product. At most 5.
    const DEGREE: i32;
    type Output;
    /// Each coordinate stands for itself times `2^exponent`.
    fn apply<const BYTES: usize>(points: &[Whole<BYTES>; COUNT], exponent: i32) -> Self::Output;
}

/// Bits of a quotient that are kept for rounding.
const QUOTIENT_BITS: i32 = 56;

/// Applies `F` to finite points, in the narrowest integers that cannot overflow.
#[inline(never)]
pub(crate) fn evaluate<F: Formula<COUNT>, const COUNT: usize>(points: [P64; COUNT]) -> F::Output {
    let mut parts = [[(0, 0); 2]; COUNT];
    let (least, most) = decompose_all(points.as_flattened(), parts.as_flattened_mut());
    // A difference has one bit more than a coordinate: at most 2099. Eight spare bits hold the
    // sign and the carries of sums, and the rest lets `round_ratio` shift. So 10,559 bits are enough.
    match F::DEGREE * (most - least + 1) + 8 + QUOTIENT_BITS {
        ..=256 => apply_in::<F, COUNT, 32>(&parts, least),
        257..=384 => apply_in::<F, COUNT, 48>(&parts, least),
        385..=640 => apply_in::<F, COUNT, 80>(&parts, least),
        641..=4352 => apply_in::<F, COUNT, 544>(&parts, least),
        _ => apply_in::<F, COUNT, 1344>(&parts, least),
    }
}

/// Returns the exponent of the lowest bit of any value, and that above the highest.
#[inline(never)]
fn decompose_all(values: &[f64], parts: &mut [(i64, i32)]) -> (i32, i32) {
    let (mut least, mut most) = (i32::MAX, i32::MIN);
    for (part, &value) in parts.iter_mut().zip(values) {
        *part = decompose(value);
        if let Some(highest) = part.0.unsigned_abs().checked_ilog2() {
            (least, most) = (least.min(part.1), most.max(part.1 + 1 + highest as i32));
        }
    }
    if least > most { (0, 0) } else { (least, most) }
}

/// Not inlined, so that only wide integers pay for a large stack frame.
#[inline(never)]
fn apply_in<F: Formula<COUNT>, const COUNT: usize, const BYTES: usize>(
    parts: &[[(i64, i32); 2]; COUNT],
    least: i32,
) -> F::Output {
    let mut points = [[Int::<BYTES>::default(); 2]; COUNT];
    align(parts.as_flattened(), least, points.as_flattened_mut());
    F::apply(&points, least)
}

// This and the other steps are not inlined, or each formula would hold them in five widths.
#[inline(never)]
fn align<const BYTES: usize>(parts: &[(i64, i32)], least: i32, wholes: &mut [Int<BYTES>]) {
    for (whole, &(digits, exponent)) in wholes.iter_mut().zip(parts) {
        if digits != 0 {
            *whole = scaled(digits.as_(), exponent - least);
        }
    }
}

/// `(digits, exponent)` with `value = digits * 2^exponent`, and `digits` odd or zero.
#[inline]
fn decompose(value: f64) -> (i64, i32) {
    let bits = value.to_bits();
    let biased = (bits >> 52 & 0x7ff) as i32;
    let digits = (bits & ((1 << 52) - 1) | u64::from(biased != 0) << 52) as i64;
    let zeros = digits.trailing_zeros() % 64;
    let signed = if value.is_sign_negative() { -digits } else { digits };
    (signed >> zeros, biased.max(1) - 1075 + zeros as i32)
}

/// The sign of the sum of products of finite numbers, however many there are.
pub(super) fn sign_of_sum(products: impl Iterator<Item = [f64; 2]>) -> i32 {
    // A product spans 4196 bits at most, which leaves 155 for carries.
    let mut sum = Int::<544>::default();
    for [(a, a_exponent), (b, b_exponent)] in products.map(|factors| factors.map(decompose)) {
        let shift = (a_exponent + b_exponent + 2 * 1074) as u32;
        sum += (i128::from(a) * i128::from(b)).as_::<Int<544>>() << shift;
    }
    sign(sum)
}

/// A product that is known to fit. `bnum` multiplies every limb, but wide integers are mostly
/// zeros, and skipping those is many times faster.
#[inline(never)]
pub(crate) fn times<const BYTES: usize>(a: Int<BYTES>, b: Int<BYTES>) -> Int<BYTES> {
    if BYTES <= 48 {
        return a.wrapping_mul(b);
    }
    let (first, second) = (a.unsigned_abs().to_le_bytes(), b.unsigned_abs().to_le_bytes());
    let second = second.as_chunks().0;
    let used = |limb: &[u8; 8]| *limb != [0; 8];
    let start = second.iter().position(used).unwrap_or(0);
    let end = second.iter().rposition(used).map_or(0, |last| last + 1);
    let value = |limb: &[u8; 8]| u128::from(u64::from_le_bytes(*limb));
    let mut product = [0; BYTES];
    for (row, factor) in first.as_chunks().0.iter().enumerate().filter(|(_, limb)| used(limb)) {
        let mut carry = 0;
        let factors = second[start..end].iter().chain([&[0; 8]]);
        for (sum, limb) in product.as_chunks_mut().0[row + start..].iter_mut().zip(factors) {
            carry += value(factor) * value(limb) + value(sum);
            *sum = (carry as u64).to_le_bytes();
            carry >>= 64;
        }
    }
    let size = Int::from_le_bytes(product);
    if a.is_negative() == b.is_negative() { size } else { -size }
}

#[inline(never)]
pub(crate) fn vector<const BYTES: usize>(from: &Whole<BYTES>, to: &Whole<BYTES>) -> Whole<BYTES> {
    [to[0] - from[0], to[1] - from[1]]
}

#[inline(never)]
pub(crate) fn cross<const BYTES: usize>(u: &Whole<BYTES>, v: &Whole<BYTES>) -> Int<BYTES> {
    times(u[0], v[1]) - times(u[1], v[0])
}

#[inline(never)]
pub(crate) fn dot<const BYTES: usize>(u: &Whole<BYTES>, v: &Whole<BYTES>) -> Int<BYTES> {
    times(u[0], v[0]) + times(u[1], v[1])
}

#[inline(never)]
pub(crate) fn sign<const BYTES: usize>(value: Int<BYTES>) -> i32 {
    i32::from(value.is_positive()) - i32::from(value.is_negative())
}

/// `above / below * 2^exponent` as the nearest `T`, ties to even. It is never -0.
pub(crate) fn round_ratio<T: Scalar, const BYTES: usize>(
    above: Int<BYTES>,
    below: Int<BYTES>,
    exponent: i32,
) -> f64 {
    let Some((digits, shift)) = quotient(above, below) else { return 0.0 };
    let size = round::<T>(digits, exponent - shift);
    if sign(above) == sign(below) { size } else { 0.0 - size }
}

/// The size of `above / below * 2^shift` in at least `QUOTIENT_BITS` bits, and that shift. The last
/// bit is below the half-way bit of any scalar, and is set if there is a remainder.
#[inline(never)]
fn quotient<const BYTES: usize>(above: Int<BYTES>, below: Int<BYTES>) -> Option<(u64, i32)> {
    if sign(above) == 0 {
        return None;
    }
    let (above, below) = (above.abs(), below.abs());
    let width = |value: Int<BYTES>| (8 * BYTES) as i32 - value.leading_zeros() as i32;
    let shift = QUOTIENT_BITS + width(below) - width(above);
    let (above, below) = (scaled(above, shift.max(0)), scaled(below, (-shift).max(0)));
    // With 64 bits of the divisor, the quotient is too great by one at most.
    let cut = (64 - width(below)).min(0);
    let guess = (scaled(above, cut).as_::<u128>() / scaled(below, cut).as_::<u128>()) as u64;
    let rest = above - times(guess.as_(), below);
    let digits = match sign(rest) {
        0 => guess,
        1 => guess | 1,
        _ => (guess - 1) | 1,
    };
    Some((digits, shift))
}

/// `value * 2^shift`, rounded down.
#[inline(never)]
fn scaled<const BYTES: usize>(value: Int<BYTES>, shift: i32) -> Int<BYTES> {
    if shift < 0 { value >> shift.unsigned_abs() } else { value << shift.unsigned_abs() }
}

/// `digits * 2^exponent` as the nearest `T`, where `digits` is longer than a `T` holds.
fn round<T: Scalar>(digits: u64, exponent: i32) -> f64 {
    let width = digits.ilog2() as i32 + 1;
    let last_place = (exponent + width - T::DIGITS as i32).max(T::LEAST_EXPONENT);
    let dropped = last_place - exponent;
    if dropped > width {
        return 0.0;
    }
    if last_place >= f64::MAX_EXP {
        return f64::INFINITY;
    }
    let kept = (digits + (1 << (dropped - 1)) - 1 + (digits >> dropped & 1)) >> dropped;
    // Two factors, since one might be subnormal. Both products are exact, or overflow.
    let half = last_place / 2;
    T::narrow(kept as f64 * power_of_two(half) * power_of_two(last_place - half)).widen()
}

/// For the exponents of normal numbers.
pub(crate) const fn power_of_two(exponent: i32) -> f64 {
    f64::from_bits(((exponent + 1023) as u64) << 52)
}
