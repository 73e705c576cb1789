//! Ear clipping for rings of a few vectors, with sets of points as bit masks.
//!
//! The lanes hold `f32` offsets from the first point, and a side counts only when it is beyond the
//! error bound. So the ring is proven simple and each triangle counter-clockwise, or the path declines.
//! Past the offsets nothing depends on the scalar, so the kernel is compiled once for both.

mod ears;
mod lanes;
mod offsets;
mod simple;

use ears::Ears;
use fearless_simd::Simd;
use lanes::Lanes;
use offsets::{MOST_POINTS, Offsets};

use super::{convex, direction};
use crate::geometry::{P64, Point, Scalar, widen};
use crate::simd::{self, Kernel};
use crate::tuning::Tuning;

/// Reusable memory for small rings.
#[derive(Default)]
pub(crate) struct SmallRing {
    offsets: Offsets,
    ears: Ears,
}

impl SmallRing {
    /// Whether a ring of this many points is to take this path.
    #[inline(always)]
    pub(crate) fn takes(count: usize, tuning: &Tuning) -> bool {
        (4..=tuning.small_ring_points.min(MOST_POINTS)).contains(&count)
    }

    /// If it can prove the ring simple and triangulate it, appends the triangles and returns the
    /// ring's winding number. There is room for the triangles. A strictly convex ring gets its fan.
    #[inline(never)]
    pub(crate) fn fill<T: Scalar>(
        &mut self,
        ring: &[Point<T>],
        first_vertex: u32,
        tuning: &Tuning,
        triangles: &mut Vec<[u32; 3]>,
    ) -> Option<i32> {
        self.offsets.load(ring);
        let point = &|at: usize| widen(ring[at % ring.len()]);
        let fan = &|triangles: &mut _| {
            tuning.convex.then(|| convex::fan(ring, first_vertex, triangles))?
        };
        RingKernel { scratch: self, count: ring.len(), first_vertex, point, fan, triangles }
            .start(tuning.vector)
    }

    /// The winding number of an open ring, if it can prove it simple.
    #[inline]
    pub(crate) fn winding<T: Scalar>(&mut self, ring: &[Point<T>], tuning: &Tuning) -> Option<i32> {
        let is_simple = ring.len() == 3
            || Self::takes(ring.len(), tuning) && {
                self.offsets.load(ring);
                let point = &|at: usize| widen(ring[at % ring.len()]);
                simd::run(
                    tuning.vector,
                    Simplicity { offsets: &self.offsets, count: ring.len(), point },
                )
            };
        is_simple.then(|| direction(ring)).filter(|&winding| winding != 0)
    }
}

struct Simplicity<'a> {
    offsets: &'a Offsets,
    count: usize,
    point: &'a dyn Fn(usize) -> P64,
}

impl Kernel for Simplicity<'_> {
    type Output = bool;

    #[inline(always)]
    fn run<S: Simd>(self, simd: S) -> bool {
        simple::is_proven(&Lanes::survey(simd, self.offsets, self.count).0, self.point)
    }
}

type Fan<'a> = dyn Fn(&mut Vec<[u32; 3]>) -> Option<i32> + 'a;

struct RingKernel<'a> {
    scratch: &'a mut SmallRing,
    count: usize,
    first_vertex: u32,
    /// The exact point at an index, which wraps round.
    point: &'a dyn Fn(usize) -> P64,
    fan: &'a Fan<'a>,
    triangles: &'a mut Vec<[u32; 3]>,
}

impl RingKernel<'_> {
    fn start(&mut self, vector: bool) -> Option<i32> {
        simd::run(vector, self)
    }
}

impl Kernel for &mut RingKernel<'_> {
    type Output = Option<i32>;

    #[inline(always)]
    fn run<S: Simd>(self, simd: S) -> Option<i32> {
        let (lanes, convex, reflex) = Lanes::survey(simd, &self.scratch.offsets, self.count);
        if (convex == 0 || reflex == 0)
            && let Some(winding) = (self.fan)(self.triangles)
        {
            return Some(winding);
        }
        if convex == 0 || !simple::is_proven(&lanes, self.point) {
            return None;
        }
        self.triangles.extend_from_slice(self.scratch.ears.clip(
            &lanes,
            convex,
            self.first_vertex,
        )?);
        Some(if lanes.clockwise { -1 } else { 1 })
    }
}
