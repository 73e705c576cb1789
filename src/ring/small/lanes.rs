//! A ring's points in vectors.

use std::ops::Sub;

use fearless_simd::{Simd, f32x8, prelude::*};

use super::offsets::{Axis, LANES, MOST_POINTS, Offsets};

/// Eight points, or vectors between points.
#[derive(Clone, Copy)]
pub(super) struct Points<S: Simd> {
    pub(super) x: f32x8<S>,
    pub(super) y: f32x8<S>,
}

impl<S: Simd> Sub for Points<S> {
    type Output = Self;

    #[inline(always)]
    fn sub(self, other: Self) -> Self {
        Self { x: self.x - other.x, y: self.y - other.y }
    }
}

impl<S: Simd> Points<S> {
    #[inline(always)]
    pub(super) fn cross(self, other: Self) -> f32x8<S> {
        self.x * other.y - self.y * other.x
    }
}

/// A ring whose offsets are loaded.
pub(super) struct Lanes<'a, S: Simd> {
    simd: S,
    /// Swapped if the ring is clockwise, so that the interior is always on the left.
    axes: [&'a Axis; 2],
    /// Bounds the error in a cross product of differences. NaN, which decides nothing, where
    /// products might overflow or underflow.
    pub(super) error: f32,
    pub(super) count: usize,
    pub(super) clockwise: bool,
}

impl<'a, S: Simd> Lanes<'a, S> {
    /// The ring, its surely convex corners, and its surely reflex ones.
    #[inline(always)]
    pub(super) fn survey(simd: S, Offsets(axes): &'a Offsets, count: usize) -> (Self, u64, u64) {
        let mut lanes =
            Self { simd, axes: [&axes[0], &axes[1]], error: 0.0, count, clockwise: false };
        let zero = f32x8::splat(simd, 0.0);
        let (mut width, mut height, mut area) = (zero, zero, zero);
        let mut numbers = f32x8::load_array(simd, [0.0, 1.0, 2.0, 3.0, 4.0, 5.0, 6.0, 7.0]);
        for start in lanes.starts() {
            let points = lanes.load(start);
            (width, height) = (width.max(points.x.abs()), height.max(points.y.abs()));
            let first_turn = numbers.simd_lt(f32::from(count as u8));
            area += first_turn.select(points.cross(lanes.load(start + 1)), zero);
            numbers += LANES as f32;
        }
        // With u = 2^-24, a difference of offsets is within 4u of its axis' extent. Each product is
        // then within 20u of width * height, and a cross product within 48u.
        let (width, height) = (width.reduce_max(), height.reduce_max());
        let in_range = (1e-15..1e15).contains(&width) && (1e-15..1e15).contains(&height);
        lanes.error = if in_range { width * height * (32.0 * f32::EPSILON) } else { f32::NAN };

        let (mut left, mut right) = (0, 0);
        for start in lanes.starts() {
            let corner = lanes.load(start + 1);
            let turn = (lanes.load(start + 2) - corner).cross(lanes.load(start) - corner);
            left |= turn.simd_gt(lanes.error).to_bitmask() << start;
            right |= turn.simd_lt(-lanes.error).to_bitmask() << start;
        }
        let (low, high) = area.split();
        let [a, b, c, d] = (low + high).to_array();
        // A wrong guess, for a ring of nearly no area, only makes the clipping get stuck.
        lanes.clockwise = (a + c) + (b + d) < 0.0;
        lanes.axes = [&axes[usize::from(lanes.clockwise)], &axes[usize::from(!lanes.clockwise)]];
        let all = lanes.all();
        let turns = [left, right].map(|bits| (bits << 1 | bits >> (count - 1) & 1) & all);
        let (convex, reflex) =
            (turns[usize::from(lanes.clockwise)], turns[usize::from(!lanes.clockwise)]);
        (lanes, convex, reflex)
    }

    /// Where each vector of the ring starts.
    #[inline(always)]
    pub(super) fn starts(&self) -> impl Iterator<Item = u8> + use<S> {
        (0..self.count.div_ceil(LANES) as u8).map(|vector| vector * LANES as u8)
    }

    /// The eight points from `start` on.
    #[inline(always)]
    pub(super) fn load(&self, start: u8) -> Points<S> {
        let ([x, y], start) = (self.axes, usize::from(start));
        Points {
            x: f32x8::from_slice(self.simd, &x[start..start + LANES]),
            y: f32x8::from_slice(self.simd, &y[start..start + LANES]),
        }
    }

    /// One point in every lane.
    #[inline(always)]
    pub(super) fn splat(&self, at: u8) -> Points<S> {
        let ([x, y], at) = (self.axes, usize::from(at));
        Points { x: f32x8::splat(self.simd, x[at]), y: f32x8::splat(self.simd, y[at]) }
    }

    /// Whether three points surely turn left.
    #[inline(always)]
    pub(super) fn turns_left(&self, a: u8, b: u8, c: u8) -> bool {
        let ([x, y], a, b, c) = (self.axes, usize::from(a), usize::from(b), usize::from(c));
        (x[b] - x[a]) * (y[c] - y[a]) - (y[b] - y[a]) * (x[c] - x[a]) > self.error
    }

    /// The set of all points.
    #[inline(always)]
    pub(super) fn all(&self) -> u64 {
        u64::MAX >> (MOST_POINTS - self.count)
    }
}
