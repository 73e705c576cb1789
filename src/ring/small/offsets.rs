//! A ring as `f32` offsets from its first point.

use fearless_simd::{Simd, f32x8, prelude::*};

use crate::geometry::{Point, Scalar};

pub(super) const LANES: usize = 8;
pub(super) const MOST_POINTS: usize = 64;

/// Long enough that a vector may be loaded from any `u8`.
pub(super) type Axis = [f32; 256 + LANES];

/// The offsets along each axis, twice over and then for one more vector or turn. So a load from
/// anywhere in the first turn and a half goes on round the ring.
pub(super) struct Offsets(pub(super) [Axis; 2]);

impl Default for Offsets {
    fn default() -> Self {
        Self([[0.0; _]; 2])
    }
}

impl Offsets {
    /// The ring is the first `count` points: from 4 to `MOST_POINTS`.
    #[inline(always)]
    pub(super) fn load<S: Simd, T: Scalar>(&mut self, simd: S, ring: &[Point<T>], count: usize) {
        let (count, origin) = (count.min(MOST_POINTS), ring[0]);
        // What lies past the ring is overwritten by the next copy, or never read.
        let first = match ring.first_chunk() {
            Some(&points) => points,
            None => std::array::from_fn(|at| ring[at.min(count - 1)]),
        };
        self.store(simd, &first, origin, [0, count, 2 * count]);
        for start in (LANES..count).step_by(LANES) {
            // The last vector overlaps, rather than read past the end.
            let start = start.min(count - LANES);
            if let Some(points) = ring[start..].first_chunk() {
                self.store(simd, points, origin, [start, start + count]);
            }
        }
    }

    #[inline(always)]
    fn store<S: Simd, T: Scalar, const N: usize>(
        &mut self,
        simd: S,
        points: &[Point<T>; LANES],
        origin: Point<T>,
        places: [usize; N],
    ) {
        let mut mixed = [[0.0; LANES]; 2];
        for (at, offset) in mixed.as_flattened_mut().iter_mut().enumerate() {
            *offset = points.as_flattened()[at].offset_from(origin[at % 2]);
        }
        let (xs, ys) =
            f32x8::load_array(simd, mixed[0]).deinterleave(f32x8::load_array(simd, mixed[1]));
        for place in places {
            xs.store_slice(&mut self.0[0][place % 256..][..LANES]);
            ys.store_slice(&mut self.0[1][place % 256..][..LANES]);
        }
    }
}
