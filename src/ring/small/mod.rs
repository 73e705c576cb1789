//! Rings of a few vectors, with sets of points as bit masks: a fan if there is one, or else ears.
//!
//! The lanes hold `f32` offsets from the first point, and a side counts only when it is beyond the
//! error bound. So the ring is proven simple and each triangle counter-clockwise, or the path declines.
//! Past the offsets nothing depends on the scalar, so ear clipping is compiled once for both.

mod ears;
mod fan;
mod lanes;
mod offsets;
mod simple;

use ears::Ears;
use fearless_simd::Simd;
use lanes::Lanes;
use offsets::{MOST_POINTS, Offsets};

use super::{convex, direction};
use crate::error::Stop;
use crate::geometry::{P64, Point, Scalar, widen};
use crate::memory::Grow;
use crate::simd::{self, Kernel};
use crate::tuning::{ALWAYS_FANNED_POINTS, Tuning};

/// Reusable memory for small rings.
#[derive(Default)]
pub(crate) struct SmallRing {
    offsets: Offsets,
    ears: Ears,
}

/// Which triangles a ring that is not convex is to get.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Cut {
    Quickest,
    /// No fan, since its slivers take long to make Delaunay.
    Ears,
}

impl SmallRing {
    /// Whether a ring of this many points is to take this path.
    #[inline(always)]
    pub(crate) fn takes(count: usize, tuning: &Tuning) -> bool {
        (4..=tuning.small_ring_points.min(MOST_POINTS)).contains(&count)
    }

    /// Takes the ring that is the first `count` of `points`. Any more make this quicker.
    #[inline(always)]
    pub(crate) fn load<S: Simd, T: Scalar>(&mut self, simd: S, points: &[Point<T>], count: usize) {
        self.offsets.load(simd, points, count);
    }

    /// If it can prove the loaded ring simple and triangulate it, appends the triangles and returns the
    /// ring's winding number. A strictly convex ring gets the fan from its first point.
    #[inline(always)]
    pub(crate) fn fill<S: Simd, T: Scalar>(
        &mut self,
        simd: S,
        (ring, first_vertex): (&[Point<T>], u32),
        cut: Cut,
        tuning: &Tuning,
        triangles: &mut Vec<[u32; 3]>,
    ) -> Result<Option<i32>, Stop> {
        let lanes = Lanes::new(simd, &self.offsets, ring.len());
        // In a larger ring the search costs more, and succeeds less often.
        let is_star = ring.len() > ALWAYS_FANNED_POINTS && simple::is_star(&lanes);
        if (is_star || ring.len() <= ALWAYS_FANNED_POINTS)
            && cut == Cut::Quickest
            && let Some(fan) = fan::find(&lanes)
        {
            if fan.hub > 0 && !fan.is_dented && tuning.convex {
                triangles.room(ring.len())?;
                if let Some(winding) = convex::fan(ring, first_vertex, triangles) {
                    return Ok(Some(winding));
                }
            }
            fan.write(simd, ring.len() as u32, first_vertex, triangles)?;
            return Ok(Some(if fan.is_clockwise { -1 } else { 1 }));
        }
        triangles.room(ring.len())?;
        let point = &|at: usize| widen(ring[at % ring.len()]);
        let convex_fan = &|triangles: &mut _| {
            tuning.convex.then(|| convex::fan(ring, first_vertex, triangles))?
        };
        let (count, error) = (ring.len(), lanes.error);
        Ok(Clipping {
            scratch: self,
            count,
            error,
            is_star,
            first_vertex,
            point,
            convex_fan,
            triangles,
        }
        .start(tuning.vector))
    }

    /// The winding number of an open ring, if it can prove it simple.
    #[inline]
    pub(crate) fn winding<T: Scalar>(&mut self, ring: &[Point<T>], tuning: &Tuning) -> Option<i32> {
        self.is_simple(ring, tuning).then(|| direction(ring)).filter(|&winding| winding != 0)
    }

    /// Whether it can prove an open ring simple. Any three points count, even on one line.
    #[inline]
    pub(crate) fn is_simple<T: Scalar>(&mut self, ring: &[Point<T>], tuning: &Tuning) -> bool {
        ring.len() == 3
            || Self::takes(ring.len(), tuning)
                && simd::run(tuning.vector, Simplicity { offsets: &mut self.offsets, ring })
    }
}

struct Simplicity<'a, T> {
    offsets: &'a mut Offsets,
    ring: &'a [Point<T>],
}

impl<T: Scalar> Kernel for Simplicity<'_, T> {
    type Output = bool;

    #[inline(always)]
    fn run<S: Simd>(self, simd: S) -> bool {
        let Self { offsets, ring } = self;
        offsets.load(simd, ring, ring.len());
        let lanes = Lanes::new(simd, offsets, ring.len());
        simple::is_star(&lanes) || simple::is_proven(&lanes, &|at| widen(ring[at % ring.len()]))
    }
}

type ConvexFan<'a> = dyn Fn(&mut Vec<[u32; 3]>) -> Option<i32> + 'a;

struct Clipping<'a> {
    scratch: &'a mut SmallRing,
    count: usize,
    error: f32,
    is_star: bool,
    first_vertex: u32,
    /// The exact point at an index, which wraps round.
    point: &'a dyn Fn(usize) -> P64,
    convex_fan: &'a ConvexFan<'a>,
    /// There is room.
    triangles: &'a mut Vec<[u32; 3]>,
}

impl Clipping<'_> {
    #[inline(never)]
    fn start(&mut self, vector: bool) -> Option<i32> {
        simd::run(vector, self)
    }
}

impl Kernel for &mut Clipping<'_> {
    type Output = Option<i32>;

    #[inline(always)]
    fn run<S: Simd>(self, simd: S) -> Option<i32> {
        let mut lanes = Lanes::with_error(simd, &self.scratch.offsets, self.count, self.error);
        let [convex, reflex] = lanes.survey();
        if (convex == 0 || reflex == 0)
            && let Some(winding) = (self.convex_fan)(self.triangles)
        {
            return Some(winding);
        }
        if convex == 0 || !(self.is_star || simple::is_proven(&lanes, self.point)) {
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
