//! The in-circle test for points on a lattice. Traced outlines and map tiles are full of cocircular
//! points, which no filter can decide.

use super::double_double::DoubleDouble;
use super::integers::power_of_two;
use crate::geometry::P64;

/// With this many bits in each difference, a lift or a cross product is below 2^61, and the sum of
/// three of their products is below 2^124.
const BITS: i32 = 30;

/// The exact sign, if the points' differences are short multiples of one power of two.
#[inline]
pub(super) fn incircle([a, b, c, d]: [P64; 4]) -> Option<i32> {
    let vectors = [a, b, c].map(|point| DoubleDouble::vector(d, point));
    let size_bits = |part: &DoubleDouble| part.high.abs().to_bits();
    let largest = vectors.as_flattened().iter().map(size_bits).fold(0, u64::max);
    let exponent = (largest >> 52) as i32 - 1022 - BITS;
    if exponent.abs() > 900 {
        return None;
    }
    let (unit, scale) = (power_of_two(exponent), power_of_two(-exponent));
    let (mut wholes, mut fits) = ([[0; 2]; 3], true);
    for (whole, part) in wholes.as_flattened_mut().iter_mut().zip(vectors.as_flattened()) {
        *whole = (part.high * scale) as i64;
        fits &= (*whole as f64 * unit == part.high) & (part.low == 0.0);
    }
    let term = |[x, y]: [i64; 2], v: [i64; 2], w: [i64; 2]| {
        i128::from(x * x + y * y) * i128::from(v[0] * w[1] - v[1] * w[0])
    };
    let [u, v, w] = wholes;
    fits.then(|| (term(u, v, w) + term(v, w, u) + term(w, u, v)).signum() as i32)
}
