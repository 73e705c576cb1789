//! Short ways for points on a lattice, such as those of traced outlines and map tiles. They are full
//! of cocircular points, which no filter can decide, and their products are exact.

use bnum::Int;
use bnum::cast::As;

use super::double_double::DoubleDouble;
use super::integers::{power_of_two, sign};
use crate::geometry::P64;

/// With this many bits in each difference, a lift or a cross product is below 2^61, and the sum of
/// three of their products is below 2^124.
const BITS: i32 = 30;

/// With this many, they are below 2^125 and 2^252. That holds most points that were rounded from a circle.
const WIDE_BITS: i32 = 62;

#[inline(never)]
fn wide_incircle([u, v, w]: [[i64; 2]; 3]) -> i32 {
    let times = |a: i64, b: i64| i128::from(a) * i128::from(b);
    let term = |[x, y]: [i64; 2], v: [i64; 2], w: [i64; 2]| {
        let (lift, area) = (times(x, x) + times(y, y), times(v[0], w[1]) - times(v[1], w[0]));
        lift.as_::<Int<32>>().wrapping_mul(area.as_())
    };
    sign(term(u, v, w) + term(v, w, u) + term(w, u, v))
}

/// The exact sign of the in-circle test, if the points' differences are short multiples of one power of two.
#[inline]
pub(super) fn incircle([a, b, c, d]: [P64; 4]) -> Option<i32> {
    let vectors = [a, b, c].map(|point| DoubleDouble::vector(d, point));
    let size_bits = |part: &DoubleDouble| part.high.abs().to_bits();
    let largest = vectors.as_flattened().iter().map(size_bits).fold(0, u64::max);
    let exponent = (largest >> 52) as i32 - 1022 - WIDE_BITS;
    if exponent.abs() > 900 {
        return None;
    }
    let (unit, scale) = (power_of_two(exponent), power_of_two(-exponent));
    let (mut wholes, mut fits) = ([[0; 2]; 3], true);
    for (whole, part) in wholes.as_flattened_mut().iter_mut().zip(vectors.as_flattened()) {
        *whole = (part.high * scale) as i64;
        fits &= (*whole as f64 * unit == part.high) & (part.low == 0.0);
    }
    let last_bits = wholes.as_flattened().iter().fold(0, |all, whole| all | whole);
    if fits && (last_bits.trailing_zeros() as i32) < WIDE_BITS - BITS {
        return Some(wide_incircle(wholes));
    }
    wholes.as_flattened_mut().iter_mut().for_each(|whole| *whole >>= WIDE_BITS - BITS);
    let term = |[x, y]: [i64; 2], v: [i64; 2], w: [i64; 2]| {
        i128::from(x * x + y * y) * i128::from(v[0] * w[1] - v[1] * w[0])
    };
    let [u, v, w] = wholes;
    fits.then(|| (term(u, v, w) + term(v, w, u) + term(w, u, v)).signum() as i32)
}

/// The nearest `f64` point to a proper crossing, and whether it is the very crossing, if the ends
/// are whole numbers and so small that only the last division rounds.
#[inline(always)]
pub(super) fn crossing([a, b]: [P64; 2], [c, d]: [P64; 2]) -> Option<(P64, bool)> {
    // Adding this and taking it away again rounds to a whole number.
    const SHIFT: f64 = 1.5 * power_of_two(52);
    const LIMIT: f64 = power_of_two(50);
    let is_whole = |value: f64| value + SHIFT - SHIFT == value;
    let fits = |value: f64| is_whole(value) & (value.abs() < power_of_two(24));
    let all_fit = || [a, b, c, d].as_flattened().iter().fold(true, |all, &value| all & fits(value));
    if !is_whole(a[0]) || !all_fit() {
        return None;
    }
    let (along, other) = ([b[0] - a[0], b[1] - a[1]], [d[0] - c[0], d[1] - c[1]]);
    let above = (c[0] - a[0]) * other[1] - (c[1] - a[1]) * other[0];
    let below = along[0] * other[1] - along[1] * other[0];
    let terms = [0, 1].map(|axis| [a[axis] * below, along[axis] * above]);
    if !terms.as_flattened().iter().fold(true, |all, term| all & (term.abs() < LIMIT)) {
        return None;
    }
    let [x, y] = terms.map(|[start, step]| (start + step) / below + 0.0);
    // A float holds the quotient only if the divisor's odd part cancels. Otherwise it is further
    // from a whole number, once scaled by the even part, than rounding moves it.
    let even = (below as i64 & -(below as i64)) as f64;
    Some(([x, y], is_whole(x * even) & is_whole(y * even)))
}
