//! The signs that every job decides by. All coordinates must be finite.

use bnum::Int;
use robust::Coord;

use super::double_double::DoubleDouble;
use super::filter;
use super::integers::{self, Formula, Whole, power_of_two};
use crate::geometry::P64;

/// +1 if `a`, `b`, `c` turn counter-clockwise, 0 if they are collinear, and -1 otherwise.
#[inline(always)]
pub(crate) fn orient(a: P64, b: P64, c: P64) -> i32 {
    cross_sign(a, b, a, c)
}

/// The sign of `(b - a) x (d - c)`.
#[inline(always)]
pub(crate) fn cross_sign(a: P64, b: P64, c: P64, d: P64) -> i32 {
    let (value, bound) = filter::cross(a, b, c, d);
    if value.abs() > bound {
        return if value > 0.0 { 1 } else { -1 };
    }
    close_cross_sign(a[0], a[1], b[0], b[1], c[0], c[1], d[0], d[1])
}

#[inline(never)]
#[expect(clippy::too_many_arguments, reason = "scalars go in registers; arrays make callers spill")]
fn close_cross_sign(ax: f64, ay: f64, bx: f64, by: f64, cx: f64, cy: f64, dx: f64, dy: f64) -> i32 {
    if (ax == bx) | (cy == dy) | (ay == by) | (cx == dx) {
        // One term is zero, and the signs of the other's factors are exact.
        return compare(bx, ax) * compare(dy, cy) - compare(by, ay) * compare(dx, cx);
    }
    let [a, b, c, d] = [[ax, ay], [bx, by], [cx, cy], [dx, dy]];
    if b == d && a == c {
        return 0;
    }
    let ([ux, uy], [vx, vy]) = (DoubleDouble::vector(a, b), DoubleDouble::vector(c, d));
    if (ux.low == 0.0) & (uy.low == 0.0) & (vx.low == 0.0) & (vy.low == 0.0) {
        let (left, right) =
            (DoubleDouble::product(ux.high, vy.high), DoubleDouble::product(uy.high, vx.high));
        // Rounding never reverses an order.
        if left.high != right.high {
            return compare(left.high, right.high);
        }
        if left.high.abs() > power_of_two(-900) && (left.low - right.low).is_finite() {
            return compare(left.low, right.low);
        }
    }
    if a == c && is_moderate(&[a, b, d], 400) {
        compare(robust::orient2d(coord(a), coord(b), coord(d)), 0.0)
    } else {
        integers::evaluate::<CrossSign, 4>([a, b, c, d])
    }
}

/// The sign of `(b - a) . (d - c)`.
#[inline]
pub(crate) fn dot_sign(a: P64, b: P64, c: P64, d: P64) -> i32 {
    cross_sign(a, b, quarter_turn(c), quarter_turn(d))
}

/// Turning the second vector makes a cross product the dot product.
#[inline(always)]
pub(super) fn quarter_turn([x, y]: P64) -> P64 {
    [-y, x]
}

/// +1 if `d` is inside the circle through the counter-clockwise `a`, `b`, `c`, 0 if it is on it,
/// and -1 if it is outside. Clockwise points reverse the sign.
#[inline(always)]
pub(crate) fn incircle(a: P64, b: P64, c: P64, d: P64) -> i32 {
    let (value, bound) = filter::rough_incircle(a, b, c, d);
    if value.abs() > bound {
        return if value > 0.0 { 1 } else { -1 };
    }
    close_incircle(a[0], a[1], b[0], b[1], c[0], c[1], d[0], d[1])
}

#[inline(never)]
#[expect(clippy::too_many_arguments, reason = "scalars go in registers; arrays make callers spill")]
fn close_incircle(ax: f64, ay: f64, bx: f64, by: f64, cx: f64, cy: f64, dx: f64, dy: f64) -> i32 {
    // The corners of a rectangle, as on any grid.
    let is_rectangle = |[a, b, c, d]: [P64; 4]| {
        (a[0] == b[0]) & (b[1] == c[1]) & (c[0] == d[0]) & (d[1] == a[1])
            | (a[1] == b[1]) & (b[0] == c[0]) & (c[1] == d[1]) & (d[0] == a[0])
    };
    let points @ [a, b, c, d] = [[ax, ay], [bx, by], [cx, cy], [dx, dy]];
    if is_rectangle(points) || is_rectangle([a, b, d, c]) || is_rectangle([a, c, b, d]) {
        return 0;
    }
    let (value, bound) = filter::incircle(a, b, c, d);
    if value.abs() > bound {
        return compare(value, 0.0);
    }
    if let Some(sign) = super::lattice::incircle(points) {
        sign
    } else if is_moderate(&points, 170) {
        let [a, b, c, d] = points.map(coord);
        compare(robust::incircle(a, b, c, d), 0.0)
    } else {
        integers::evaluate::<IncircleSign, 4>(points)
    }
}

/// Whether each coordinate is zero, or within `2^exponent` of 1 as a ratio. `robust` is exact only
/// if no product of last bits, times the `2^-106` of its bounds, underflows, and none overflows.
#[inline(always)]
fn is_moderate(points: &[P64], exponent: i32) -> bool {
    let sizes = power_of_two(-exponent)..=power_of_two(exponent);
    points.as_flattened().iter().all(|value| *value == 0.0 || sizes.contains(&value.abs()))
}

#[inline(always)]
fn coord([x, y]: P64) -> Coord<f64> {
    Coord { x, y }
}

/// The sign of `a - b`.
#[inline(always)]
fn compare(a: f64, b: f64) -> i32 {
    i32::from(a > b) - i32::from(a < b)
}

struct CrossSign;

impl Formula<4> for CrossSign {
    const DEGREE: i32 = 2;
    type Output = i32;

    fn apply<const BYTES: usize>([a, b, c, d]: &[Whole<BYTES>; 4], _: i32) -> i32 {
        integers::sign(integers::cross(&integers::vector(a, b), &integers::vector(c, d)))
    }
}

struct IncircleSign;

impl Formula<4> for IncircleSign {
    const DEGREE: i32 = 4;
    type Output = i32;

    fn apply<const BYTES: usize>(points: &[Whole<BYTES>; 4], _: i32) -> i32 {
        integers::sign(incircle_determinant(points))
    }
}

pub(super) fn incircle_determinant<const BYTES: usize>(
    [a, b, c, d]: &[Whole<BYTES>; 4],
) -> Int<BYTES> {
    let (u, v, w) = (integers::vector(d, a), integers::vector(d, b), integers::vector(d, c));
    let term = |u, v, w| integers::times(integers::dot(u, u), integers::cross(v, w));
    term(&u, &v, &w) + term(&v, &w, &u) + term(&w, &u, &v)
}
