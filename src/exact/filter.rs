//! Determinants in plain floats with bounds on their errors, for one lane or for several.
//!
//! A value larger than its bound has the true sign. Overflow, or a coordinate that is not finite,
//! makes the bound infinite or NaN, so that no value is larger.

use super::double_double::{Floats, UNDERFLOW, UNIT};

/// Shewchuk's bounds on the error of the plain formulas, relative to the size of their terms.
const CROSS_ERROR: f64 = (3.0 + 16.0 * UNIT) * UNIT;
const INCIRCLE_ERROR: f64 = (10.0 + 96.0 * UNIT) * UNIT;

/// What one factor loses to underflow, the other magnifies. With this added to each, a relative
/// error covers the loss. Its square is still normal, since subnormal arithmetic is slow.
const LEAST_FACTOR: f64 = 1e-140;

/// `(b - a) x (d - c)`, and its bound.
#[inline(always)]
pub(crate) fn cross<V: Floats>(a: [V; 2], b: [V; 2], c: [V; 2], d: [V; 2]) -> (V, V) {
    let (left, right) = ((b[0] - a[0]) * (d[1] - c[1]), (b[1] - a[1]) * (d[0] - c[0]));
    (left - right, (left.size() + right.size()) * CROSS_ERROR + UNDERFLOW)
}

/// The in-circle determinant, and its bound.
#[inline(always)]
pub(crate) fn incircle<V: Floats>(a: [V; 2], b: [V; 2], c: [V; 2], d: [V; 2]) -> (V, V) {
    let u = [a[0] - d[0], a[1] - d[1]];
    let v = [b[0] - d[0], b[1] - d[1]];
    let w = [c[0] - d[0], c[1] - d[1]];
    let (first, second, third) = (lifted(u, v, w), lifted(v, w, u), lifted(w, u, v));
    (first.0 + second.0 + third.0, (first.1 + second.1 + third.1) * INCIRCLE_ERROR + UNDERFLOW)
}

/// The same with a looser bound that costs far less: the terms sum to at most a third of the square
/// of the lifts' sum. That also covers what they lose to underflow, or else `UNDERFLOW` does.
#[inline(always)]
pub(crate) fn rough_incircle(a: [f64; 2], b: [f64; 2], c: [f64; 2], d: [f64; 2]) -> (f64, f64) {
    let (ux, uy, vx, vy) = (a[0] - d[0], a[1] - d[1], b[0] - d[0], b[1] - d[1]);
    let (wx, wy) = (c[0] - d[0], c[1] - d[1]);
    let (u, v, w) = (ux * ux + uy * uy, vx * vx + vy * vy, wx * wx + wy * wy);
    let value = u * (vx * wy - vy * wx) + v * (wx * uy - wy * ux) + w * (ux * vy - uy * vx);
    (value, (u + v + w) * (u + v + w) * (0.34 * INCIRCLE_ERROR) + UNDERFLOW)
}

/// `|u|^2 * (v x w)`, and the size of its terms.
#[inline(always)]
fn lifted<V: Floats>(u: [V; 2], v: [V; 2], w: [V; 2]) -> (V, V) {
    let (lift, left, right) = (u[0] * u[0] + u[1] * u[1], v[0] * w[1], v[1] * w[0]);
    (lift * (left - right), (lift + LEAST_FACTOR) * (left.size() + right.size() + LEAST_FACTOR))
}

/// The size past which a cross product of differences surely has the right sign, if the sizes of its
/// two terms sum to at most `terms`.
#[inline(always)]
pub(crate) fn sure_beyond(terms: f64) -> f64 {
    // The wider bound also covers the rounding in a caller's estimate of `terms`.
    4.0 * UNIT * terms + UNDERFLOW
}
