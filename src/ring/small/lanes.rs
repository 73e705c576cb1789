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
    #[inline(always)]
    pub(super) fn new(simd: S, offsets: &'a Offsets, count: usize) -> Self {
        let mut lanes = Self::with_error(simd, offsets, count, 0.0);
        let (mut width, mut height) = (f32x8::splat(simd, 0.0), f32x8::splat(simd, 0.0));
        for start in lanes.starts() {
            let points = lanes.load(start);
            (width, height) = (width.max(points.x.abs()), height.max(points.y.abs()));
        }
        // With u = 2^-24, a difference of offsets is within 4u of its axis' extent. Each product is
        // then within 20u of width * height, and a cross product within 48u.
        let (width, height) = (width.reduce_max(), height.reduce_max());
        let in_range = (1e-15..1e15).contains(&width) && (1e-15..1e15).contains(&height);
        lanes.error = if in_range { width * height * (32.0 * f32::EPSILON) } else { f32::NAN };
        lanes
    }

    #[inline(always)]
    pub(super) fn with_error(
        simd: S,
        Offsets(axes): &'a Offsets,
        count: usize,
        error: f32,
    ) -> Self {
        Self { simd, axes: [&axes[0], &axes[1]], error, count, clockwise: false }
    }

    /// Puts the interior on the left. Returns the surely convex corners, and the surely reflex ones.
    #[inline(always)]
    pub(super) fn survey(&mut self) -> [u64; 2] {
        let (mut left, mut right, mut area) = (0, 0, f32x8::splat(self.simd, 0.0));
        for start in self.starts() {
            let (before, corner) = (self.load(start), self.load(start + 1));
            let turn = (self.load(start + 2) - corner).cross(before - corner);
            left |= turn.simd_gt(self.error).to_bitmask() << start;
            right |= turn.simd_lt(-self.error).to_bitmask() << start;
            area += self.once(start, before.cross(corner));
        }
        // A wrong guess, for a ring of nearly no area, only makes the clipping get stuck.
        self.clockwise = sum(area) < 0.0;
        let (first, second) = (usize::from(self.clockwise), usize::from(!self.clockwise));
        self.axes = [self.axes[first], self.axes[second]];
        let turns = [self.turned(left), self.turned(right)];
        [turns[first], turns[second]]
    }

    /// The mean of the points, in every lane.
    #[inline(always)]
    pub(super) fn middle(&self) -> Points<S> {
        let (mut x, mut y) = (f32x8::splat(self.simd, 0.0), f32x8::splat(self.simd, 0.0));
        for start in self.starts() {
            x += self.once(start, self.load(start).x);
            y += self.once(start, self.load(start).y);
        }
        let share = 1.0 / f32::from(self.count as u8);
        Points {
            x: f32x8::splat(self.simd, sum(x) * share),
            y: f32x8::splat(self.simd, sum(y) * share),
        }
    }

    /// Zeroes the lanes that have gone on round the ring.
    #[inline(always)]
    fn once(&self, start: u8, values: f32x8<S>) -> f32x8<S> {
        let numbers = f32x8::load_array(self.simd, [0.0, 1.0, 2.0, 3.0, 4.0, 5.0, 6.0, 7.0]);
        numbers
            .simd_lt(f32::from(self.count as u8 - start))
            .select(values, f32x8::splat(self.simd, 0.0))
    }

    /// The set of the points that follow those of a set.
    #[inline(always)]
    pub(super) fn turned(&self, points: u64) -> u64 {
        (points << 1 | points >> (self.count - 1) & 1) & self.all()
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

/// In a fixed order, so that every instruction set gives the same.
#[inline(always)]
fn sum<S: Simd>(values: f32x8<S>) -> f32 {
    let (low, high) = values.split();
    let [a, b, c, d] = (low + high).to_array();
    (a + c) + (b + d)
}
