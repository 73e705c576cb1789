//! Shapes that are one convex or small ring, many in a row.
//!
//! Such a ring takes less time than the steps around it, so a run of them shares one choice of
//! instruction set. Nothing here is generic to a caller, so it is compiled once, in this crate.

use fearless_simd::Simd;

use super::{FillOptions, plain_quad_fan};
use crate::base::simd::{self, Kernel};
use crate::base::{Grow, Stop, Tuning, index};
use crate::engine::ring::{SmallRing, Target, convex, opened};
use crate::engine::sweep::Input;
use crate::geometry::{Point, Scalar};

/// Quads that are tested side by side.
const QUAD_BLOCK: usize = 8;

/// Some shapes, and where their triangles go. Both lists of offsets start at the first shape.
pub(super) struct LoneRings<'a> {
    pub(super) small_ring: &'a mut SmallRing,
    pub(super) options: &'a FillOptions,
    pub(super) tuning: &'a Tuning,
    pub(super) ring_offsets: &'a [u32],
    pub(super) shape_offsets: &'a [u32],
    /// How many points the mesh has before those of these shapes.
    pub(super) points_before: usize,
    pub(super) triangles: &'a mut Vec<[u32; 3]>,
    /// Where each shape's triangles end, if that is wanted.
    pub(super) ends: Option<&'a mut Vec<u32>>,
}

impl LoneRings<'_> {
    /// Appends the triangles of the shapes, up to one that needs more. Returns how many it filled.
    #[inline(always)]
    pub(super) fn fill(&mut self, points: Input<'_>) -> Result<usize, Stop> {
        match points {
            Input::Single(points) => self.fill_singles(points),
            Input::Double(points) => self.fill_doubles(points),
        }
    }

    /// A function for each scalar, so that a program links only the one that it uses.
    #[inline(never)]
    fn fill_singles(&mut self, points: &[Point<f32>]) -> Result<usize, Stop> {
        simd::run(self.tuning.vector, (self, points))
    }

    #[inline(never)]
    fn fill_doubles(&mut self, points: &[Point<f64>]) -> Result<usize, Stop> {
        simd::run(self.tuning.vector, (self, points))
    }

    /// As [`fill`](Self::fill), for the only ring. A quad is not worth the choice of instructions.
    #[inline(always)]
    pub(super) fn fill_one<T: Scalar>(&mut self, ring: &[Point<T>]) -> Result<bool, Stop> {
        if let Ok(quad) = opened(ring).try_into()
            && let Some(fan) =
                plain_quad_fan(quad, self.points_before as u32, self.options, self.tuning)
        {
            return self.triangles.try_push_all(fan).map(|()| true);
        }
        Ok(self.fill(Input::of(ring))? == 1)
    }

    /// Fills a block of quads, if all are plainly convex and filled.
    #[inline(always)]
    fn fill_quads<T: Scalar>(
        &mut self,
        points: &[Point<T>],
        first_vertex: u32,
    ) -> Result<bool, Stop> {
        let (Some(quads), Some(ends), true) =
            (points.as_chunks().0.first_chunk(), &mut self.ends, self.tuning.convex)
        else {
            return Ok(false);
        };
        let (windings, filled) =
            (convex::quad_windings::<T, QUAD_BLOCK>(quads), self.options.fill_rule.windings());
        if !windings.iter().fold(true, |all, &winding| all & filled.contains(winding)) {
            return Ok(false);
        }
        let mut triangles = [[0; 3]; 2 * QUAD_BLOCK];
        for (at, (pair, winding)) in (0..).zip(triangles.as_chunks_mut().0.iter_mut().zip(windings))
        {
            *pair = convex::quad_fan(winding, first_vertex + 4 * at);
        }
        let start = index(self.triangles.len() + triangles.len())? - triangles.len() as u32;
        self.triangles.try_push_all(triangles)?;
        ends.try_push_all::<QUAD_BLOCK>(std::array::from_fn(|at| start + 2 * (at as u32 + 1)))
            .map(|()| true)
    }

    /// Fills the ring that is the first `count` of `points`, if a short way applies.
    #[inline(always)]
    fn fill_ring<S: Simd, T: Scalar>(
        &mut self,
        simd: S,
        points: &[Point<T>],
        count: usize,
        first_vertex: u32,
    ) -> Result<bool, Stop> {
        let (ring, tuning, triangles) =
            (opened(&points[..count]), self.tuning, &mut *self.triangles);
        let before = triangles.len();
        let winding = if tuning.convex
            && let Ok(quad) = ring.try_into()
            && let Some(winding) = convex::quad_winding(quad)
        {
            triangles.try_push_all(convex::quad_fan(winding, first_vertex))?;
            Some(winding)
        } else if ring.len() < 3 {
            Some(0)
        } else if tuning.convex && ring.len() == 3 {
            triangles.room(1)?;
            convex::fan(ring, first_vertex, triangles)
        } else {
            let target = &mut Target { triangles, first_vertex, cut: self.options.cut(), tuning };
            self.small_ring.fill(simd, (points, ring.len()), target)?
        };
        let Some(winding) = winding else { return Ok(false) };
        if !self.options.fill_rule.encloses(winding) {
            triangles.truncate(before);
        }
        if let Some(ends) = &mut self.ends {
            ends.try_push(index(triangles.len())?)?;
        }
        Ok(true)
    }
}

impl<T: Scalar> Kernel for (&mut LoneRings<'_>, &[Point<T>]) {
    type Output = Result<usize, Stop>;

    #[inline(always)]
    fn run<S: Simd>(self, simd: S) -> Self::Output {
        let (rings, points) = self;
        let (ring_offsets, shape_offsets) = (rings.ring_offsets, rings.shape_offsets);
        let (first, count) = (ring_offsets[0], ring_offsets.len().min(shape_offsets.len()) - 1);
        index(rings.points_before + (ring_offsets[count] - first) as usize)?;
        let (mut done, mut next_block) = (0, 0);
        while done < count && shape_offsets[done + 1] - shape_offsets[done] == 1 {
            let (start, end) = (ring_offsets[done], ring_offsets[done + 1]);
            let (points, first_vertex) =
                (&points[start as usize..], rings.points_before as u32 + (start - first));
            if done >= next_block {
                next_block = done + QUAD_BLOCK;
                if rises_by(&ring_offsets[done..], 4) & rises_by(&shape_offsets[done..], 1)
                    && rings.fill_quads(points, first_vertex)?
                {
                    done = next_block;
                    continue;
                }
            }
            if !rings.fill_ring(simd, points, (end - start) as usize, first_vertex)? {
                break;
            }
            done += 1;
        }
        Ok(done)
    }
}

/// Whether a block of offsets rises in steps of one size.
#[inline(always)]
fn rises_by(offsets: &[u32], step: u32) -> bool {
    offsets.first_chunk::<{ QUAD_BLOCK + 1 }>().is_some_and(|block| {
        (0..QUAD_BLOCK).fold(true, |all, at| all & (block[at + 1].wrapping_sub(block[at]) == step))
    })
}
