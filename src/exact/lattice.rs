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

/// Whether a point's coordinates are whole, and so small that cross products are exact and below 2^52.
#[inline(always)]
pub(crate) fn is_small_and_whole([x, y]: P64) -> bool {
    is_whole(x) & is_whole(y) & (x.abs() + y.abs() < power_of_two(25))
}

/// For values below 2^51.
#[inline(always)]
fn is_whole(value: f64) -> bool {
    // Adding this and taking it away again rounds to a whole number.
    const SHIFT: f64 = 1.5 * power_of_two(52);
    value + SHIFT - SHIFT == value
}

/// The nearest `f64` point to a proper crossing, and whether it is the very crossing, if only the last
/// division rounds. The ends are [small and whole](is_small_and_whole).
#[inline(always)]
pub(super) fn crossing([a, b]: [P64; 2], [c, d]: [P64; 2]) -> Option<(P64, bool)> {
    const LIMIT: f64 = power_of_two(51);
    let (along, other) = ([b[0] - a[0], b[1] - a[1]], [d[0] - c[0], d[1] - c[1]]);
    let above = (c[0] - a[0]) * other[1] - (c[1] - a[1]) * other[0];
    let below = along[0] * other[1] - along[1] * other[0];
    let (start, step) = ([a[0] * below, a[1] * below], [along[0] * above, along[1] * above]);
    if (start[0].abs() + step[0].abs()) + (start[1].abs() + step[1].abs()) >= LIMIT {
        return None;
    }
    let [x, y] = [(start[0] + step[0]) / below + 0.0, (start[1] + step[1]) / below + 0.0];
    // A float holds the quotient only if the divisor's odd part cancels. Otherwise it is further
    // from a whole number, once scaled by the even part, than rounding moves it.
    let even = power_of_two((below.abs() + power_of_two(52)).to_bits().trailing_zeros() as i32);
    Some(([x, y], is_whole(x * even) & is_whole(y * even)))
}
