//! The Delaunay mesh of a small simple ring, by gift wrapping.
//!
//! The triangle on an edge has as its apex the corner that sees the edge at the widest angle, and
//! its other sides are then wrapped in turn. That is only a guess here: it is made in `f32`, and does
//! not ask whether an edge hides the corner. But if all triangles turn as the ring does they tile
//! it, and exact tests then show whether they are Delaunay.

use fearless_simd::{Simd, f32x8, i32x8, prelude::*};

use crate::base::Tuning;
use crate::base::simd::{self, Kernel};
use crate::exact::{incircle, orient};
use crate::geometry::{Point, Scalar, widen};

/// The most points of a ring that is wrapped. In a larger one, some corner is too often hidden.
pub(super) const WRAPPED_POINTS: usize = 128;

const LANES: usize = 8;

/// A triangle, as places in the ring. Those from `first` to `last` are on its side of that base.
#[derive(Clone, Copy, Default)]
#[repr(align(4))]
struct Wrapped {
    first: u8,
    last: u8,
    /// The far corner of the triangle on the other side.
    behind: u8,
    apex: u8,
}

/// Scratch memory for gift wrapping.
pub(super) struct Wrapper {
    /// The ring from its first point, mirrored if it runs clockwise.
    xs: [f32; WRAPPED_POINTS + LANES],
    ys: [f32; WRAPPED_POINTS + LANES],
    found: [Wrapped; WRAPPED_POINTS],
}

impl Default for Wrapper {
    fn default() -> Self {
        let zeros = [0.0; WRAPPED_POINTS + LANES];
        Self { xs: zeros, ys: zeros, found: [Wrapped::default(); WRAPPED_POINTS] }
    }
}

impl Wrapper {
    /// Replaces the `triangles` of a simple open ring, if it finds others that tile it. Returns
    /// whether those are Delaunay. The index `first_point` stands for `ring[0]`.
    #[inline]
    pub(super) fn wrap<T: Scalar>(
        &mut self,
        ring: &[Point<T>],
        triangles: &mut [[u32; 3]],
        first_point: u32,
        tuning: &Tuning,
    ) -> bool {
        let winding = winding_of(triangles[0]);
        for ((x, y), point) in self.xs.iter_mut().zip(&mut self.ys).zip(ring) {
            *x = point[0].offset_from(ring[0][0]);
            *y = point[1].offset_from(ring[0][1]) * winding as f32;
        }
        if !self.guess(ring.len(), tuning) {
            return false;
        }
        let (found, point) = (&self.found[..triangles.len()], |at: u8| widen(ring[at as usize]));
        let mut is_delaunay = true;
        for (at, &Wrapped { first, last, behind, apex }) in found.iter().enumerate() {
            let (a, b, c) = (point(first), point(apex), point(last));
            if orient(a, b, c) != winding {
                return false;
            }
            is_delaunay &= at == 0 || incircle(a, b, c, point(behind)) != winding;
        }
        for (triangle, &Wrapped { first, last, apex, .. }) in triangles.iter_mut().zip(found) {
            let corners = if winding > 0 { [first, apex, last] } else { [first, last, apex] };
            *triangle = corners.map(|corner| first_point + u32::from(corner));
        }
        is_delaunay
    }

    /// Returns `false` if some base has no corner on its inner side.
    #[inline(never)]
    fn guess(&mut self, count: usize, tuning: &Tuning) -> bool {
        simd::run(tuning.vector, (self, count))
    }

    /// The first corner between two others that sees them at the widest angle.
    #[inline(always)]
    fn apex<S: Simd>(&self, simd: S, first: usize, last: usize) -> Option<u8> {
        let splat = |value: f32| f32x8::splat(simd, value);
        let (from_x, from_y) = (splat(self.xs[first]), splat(self.ys[first]));
        let (to_x, to_y) = (splat(self.xs[last]), splat(self.ys[last]));
        let (none, mut start) = (i32x8::splat(simd, last as i32), first + 1);
        let (mut least, mut best) = (splat(f32::INFINITY), none);
        while start < last {
            let xs = f32x8::from_slice(simd, &self.xs[start..start + LANES]);
            let ys = f32x8::from_slice(simd, &self.ys[start..start + LANES]);
            let (ux, uy, vx, vy) = (to_x - xs, to_y - ys, from_x - xs, from_y - ys);
            let cross = ux * vy - uy * vx;
            let cotangent = (ux * vx + uy * vy) / cross;
            let places = i32x8::load_array(simd, [0, 1, 2, 3, 4, 5, 6, 7]) + start as i32;
            // No NaN gets past this, so every instruction set finds the same minimum.
            let leads = cotangent.simd_lt(least) & cross.simd_gt(0.0) & places.simd_lt(none);
            (least, best) = (leads.select(cotangent, least), leads.select(places, best));
            start += LANES;
        }
        let mut all = least.min(least.rotate_elements_left::<4>());
        all = all.min(all.slide_within_blocks::<2>(all));
        all = all.min(all.slide_within_blocks::<1>(all));
        let lane = least.simd_eq(all).to_bitmask().trailing_zeros() as usize;
        Some(best.to_array()[lane % LANES] as u8).filter(|&apex| usize::from(apex) != last)
    }
}

impl Kernel for (&mut Wrapper, usize) {
    type Output = bool;

    /// Bases wait in a queue, so that the search of one seldom waits for that of the last.
    #[inline(always)]
    fn run<S: Simd>(self, simd: S) -> bool {
        let ((wrapper, count), mut queued) = (self, 1);
        wrapper.found[0] = Wrapped { last: count as u8 - 1, ..Wrapped::default() };
        for at in 0..count - 2 {
            let Wrapped { first, last, .. } = wrapper.found[at];
            let Some(apex) = wrapper.apex(simd, first.into(), last.into()) else { return false };
            wrapper.found[at].apex = apex;
            for (first, last, behind) in [(first, apex, last), (apex, last, first)] {
                wrapper.found[queued] = Wrapped { first, last, behind, apex: 0 };
                queued += usize::from(last - first > 1);
            }
        }
        true
    }
}

/// The winding number of a simple ring, from any of its triangles: their corners are in its order.
#[inline(always)]
fn winding_of([a, b, c]: [u32; 3]) -> i32 {
    if (a < b) ^ (b < c) ^ (c < a) { -1 } else { 1 }
}

/// Cuts a simple quad along the diagonal of its `triangles`, unless only the other is Delaunay.
#[inline(always)]
pub(super) fn flip_quad<T: Scalar>(
    quad: &[Point<T>; 4],
    triangles: &mut [[u32; 3]; 2],
    first_point: u32,
) {
    let ([a, b, c], winding) = (triangles[0], winding_of(triangles[0]));
    // The first triangle lacks one of the places from 0 to 3, which is on no end of the diagonal.
    let lacked = 6 - (a - first_point) - (b - first_point) - (c - first_point);
    let [p, q, r, s] = [0, 1, 2, 3].map(|at| widen(quad[at]));
    // The sign for the diagonal from 0 to 2 is the opposite of that for the other.
    let sign = incircle(p, q, r, s) * winding * (2 * (lacked & 1) as i32 - 1);
    let start = (lacked & 1) ^ u32::from(sign <= 0);
    let corner = |steps: i32| first_point + start.wrapping_add_signed(steps * winding) % 4;
    *triangles = [[corner(0), corner(1), corner(2)], [corner(0), corner(2), corner(3)]];
}
