//! Rounded arithmetic on points.

use super::P64;

#[inline(always)]
pub(crate) fn minus(a: P64, b: P64) -> P64 {
    [a[0] - b[0], a[1] - b[1]]
}

#[inline(always)]
pub(crate) fn times([x, y]: P64, factor: f64) -> P64 {
    [x * factor, y * factor]
}

#[inline(always)]
pub(crate) fn dot(a: P64, b: P64) -> f64 {
    a[0] * b[0] + a[1] * b[1]
}

#[inline(always)]
pub(crate) fn cross(a: P64, b: P64) -> f64 {
    a[0] * b[1] - a[1] * b[0]
}

#[inline(always)]
pub(crate) fn square(a: P64) -> f64 {
    dot(a, a)
}

/// A quarter turn clockwise.
#[inline(always)]
pub(crate) fn right_of([x, y]: P64) -> P64 {
    [y, -x]
}

#[inline(always)]
pub(crate) fn moved(point: P64, direction: P64, distance: f64) -> P64 {
    [point[0] + direction[0] * distance, point[1] + direction[1] * distance]
}

/// The point so far `ahead` along a direction, and so far `aside` on its right.
#[inline(always)]
pub(crate) fn placed(point: P64, [x, y]: P64, [ahead, aside]: [f64; 2]) -> P64 {
    [point[0] + (x * ahead + y * aside), point[1] + (y * ahead - x * aside)]
}
