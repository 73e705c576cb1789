//! Shapes that are one convex or small ring, many in a row.
//!
//! Such a ring takes less time than the steps around it. So a run of them shares one choice of
//! instruction set and one copy of their points.

use std::ops::Range;

use fearless_simd::Simd;

use super::{FillOptions, Mesh};
use crate::error::Stop;
use crate::geometry::{Point, Scalar, Shapes};
use crate::memory::{Grow, index};
use crate::ring::{Cut, SmallRing, convex, opened};
use crate::simd::{self, Kernel};
use crate::tuning::Tuning;

/// Quads that are tested side by side.
const QUAD_BLOCK: usize = 8;

pub(super) struct LoneRings<'a, T> {
    pub(super) small_ring: &'a mut SmallRing,
    pub(super) options: &'a FillOptions,
    pub(super) tuning: &'a Tuning,
    pub(super) mesh: &'a mut Mesh<T>,
}

impl<T: Scalar> LoneRings<'_, T> {
    /// Appends the triangles of a ring whose points the mesh has from `first_vertex` on. Returns
    /// whether a short way applied.
    #[inline]
    pub(super) fn fill_one(self, ring: &[Point<T>], first_vertex: u32) -> Result<bool, Stop> {
        simd::run(self.tuning.vector, One { rings: self, ring, first_vertex })
    }

    /// Appends whole shapes from the start of `wanted` on, up to one that needs more. Returns how
    /// many.
    #[inline]
    pub(super) fn fill_run(
        self,
        shapes: &Shapes<'_, T>,
        wanted: Range<usize>,
    ) -> Result<usize, Stop> {
        let (Some(ring_offsets), Some(shape_offsets)) =
            (shapes.ring_offsets(), shapes.shape_offsets())
        else {
            return Ok(0);
        };
        let shape_offsets = &shape_offsets[wanted.start..=wanted.end];
        let ring_offsets = &ring_offsets[shape_offsets[0] as usize..];
        simd::run(
            self.tuning.vector,
            Many { rings: self, points: shapes.points(), ring_offsets, shape_offsets },
        )
    }

    /// Appends the triangles of a block of quads, and their offsets, if all are plainly convex and filled.
    #[inline(always)]
    fn fill_quads(&mut self, points: &[Point<T>], first_vertex: u32) -> Result<bool, Stop> {
        let Some(quads) = points.as_chunks().0.first_chunk().filter(|_| self.tuning.convex) else {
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
        let start = index(self.mesh.triangles.len() + triangles.len())? - triangles.len() as u32;
        let ends: [u32; QUAD_BLOCK] = std::array::from_fn(|at| start + 2 * (at as u32 + 1));
        self.mesh.triangles.try_push_all(triangles)?;
        self.mesh.triangle_offsets.try_push_all(ends).map(|()| true)
    }

    /// The ring is the first `count` of `points`.
    #[inline(always)]
    fn fill<S: Simd>(
        &mut self,
        simd: S,
        points: &[Point<T>],
        count: usize,
        first_vertex: u32,
    ) -> Result<bool, Stop> {
        let (ring, tuning, options) = (opened(&points[..count]), self.tuning, self.options);
        let triangles = &mut self.mesh.triangles;
        let before = triangles.len();
        let winding = if tuning.convex
            && let Ok(quad) = ring.try_into()
            && let Some(winding) = convex::quad_winding(quad)
        {
            triangles.try_push_all(convex::quad_fan(winding, first_vertex))?;
            Some(winding)
        } else if SmallRing::takes(ring.len(), tuning) {
            let cut = if options.delaunay { Cut::Ears } else { Cut::Quickest };
            self.small_ring.load(points, ring.len());
            self.small_ring.fill(simd, (ring, first_vertex), cut, tuning, triangles)?
        } else if ring.len() < 3 {
            Some(0)
        } else if tuning.convex {
            triangles.room(ring.len())?;
            convex::fan(ring, first_vertex, triangles)
        } else {
            None
        };
        if winding.is_some_and(|winding| !options.fill_rule.encloses(winding)) {
            triangles.truncate(before);
        }
        Ok(winding.is_some())
    }
}

struct One<'a, T> {
    rings: LoneRings<'a, T>,
    ring: &'a [Point<T>],
    first_vertex: u32,
}

impl<T: Scalar> Kernel for One<'_, T> {
    type Output = Result<bool, Stop>;

    #[inline(always)]
    fn run<S: Simd>(mut self, simd: S) -> Self::Output {
        self.rings.fill(simd, self.ring, self.ring.len(), self.first_vertex)
    }
}

/// Both lists of offsets start at the first shape.
struct Many<'a, T> {
    rings: LoneRings<'a, T>,
    points: &'a [Point<T>],
    ring_offsets: &'a [u32],
    shape_offsets: &'a [u32],
}

impl<T: Scalar> Kernel for Many<'_, T> {
    type Output = Result<usize, Stop>;

    #[inline(always)]
    fn run<S: Simd>(self, simd: S) -> Self::Output {
        let Self { mut rings, points, ring_offsets, shape_offsets } = self;
        let (first, mut done) = (ring_offsets[0], 0);
        let shift = (rings.mesh.points.len() as u32).wrapping_sub(first);
        if rings.mesh.triangle_offsets.is_empty() {
            rings.mesh.triangle_offsets.try_push(0)?;
            rings.mesh.point_offsets.try_push(0)?;
        }
        let count = ring_offsets.len().min(shape_offsets.len()) - 1;
        index(rings.mesh.points.len() + (ring_offsets[count] - first) as usize)?;
        let mut next_block = 0;
        while done < count && shape_offsets[done + 1] - shape_offsets[done] == 1 {
            let (start, end) = (ring_offsets[done], ring_offsets[done + 1]);
            let (readable, first_vertex) = (&points[start as usize..], start.wrapping_add(shift));
            if done >= next_block {
                next_block = done + QUAD_BLOCK;
                if rises_by(&ring_offsets[done..], 4) & rises_by(&shape_offsets[done..], 1)
                    && rings.fill_quads(readable, first_vertex)?
                {
                    done = next_block;
                    continue;
                }
            }
            if !rings.fill(simd, readable, (end - start) as usize, first_vertex)? {
                break;
            }
            let end = index(rings.mesh.triangles.len())?;
            rings.mesh.triangle_offsets.try_push(end)?;
            done += 1;
        }
        let ends = ring_offsets[1..=done].iter().map(|end| end.wrapping_add(shift));
        rings.mesh.point_offsets.try_extend(ends)?;
        rings
            .mesh
            .points
            .try_extend_from_slice(&points[first as usize..ring_offsets[done] as usize])?;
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
