//! The kernels for shapes of any size. They work in four lists, of which the first holds the points.

use fearless_simd::{Simd, prelude::*};

use super::ears::Ears;
use super::fan::Fan;
use super::grid::{self, ERROR, LANES, counting, store};
use super::holes::{self, Holes};
use super::lanes::Lanes;
use super::{Target, simple};
use crate::base::simd::{self, Kernel};
use crate::base::tuning::{ALWAYS_CLIPPED_POINTS, clipping_beats_sweep, clipping_stalls};
use crate::base::{Stop, Tuning};
use crate::geometry::{P64, Point, Scalar};

/// Each list has room for so many points, for their padding, and for a value for each vector.
pub(super) const fn lists_len(points: usize) -> usize {
    4 * (points + points / LANES + 5 * LANES)
}

/// Puts points on the grid, and gives whether it could.
pub(super) struct Placing<'a, T> {
    pub(super) points: &'a [Point<T>],
    pub(super) lists: &'a mut [i32],
}

impl<T: Scalar> Kernel for Placing<'_, T> {
    type Output = bool;

    #[inline(always)]
    fn run<S: Simd>(self, simd: S) -> bool {
        let ((grid, rest), count) =
            (self.lists.split_at_mut(self.lists.len() / 4), self.points.len());
        let offsets = &mut rest.as_chunks_mut().0.as_chunks_mut().0[..count.div_ceil(LANES)];
        grid::place(simd, (self.points, count), offsets, grid)
    }
}

impl<'a, S: Simd> Ears<'a, S> {
    /// The ring is the first `count` points.
    #[inline(always)]
    fn in_lists(simd: S, lists: &'a mut [i32], count: usize) -> Self {
        let len = lists.len() / 4;
        let (points, rest) = lists.split_at_mut(len);
        let (vertices, rest) = rest.split_at_mut(len);
        let (first, second) = rest.split_at_mut(len);
        let lanes = Lanes::new(simd, points, count, count.div_ceil(LANES));
        Self { lanes, vertices, spare: [first, &mut second[..len]] }
    }

    #[inline(always)]
    fn number_from(&mut self, first_vertex: i32) {
        for start in self.lanes.starts() {
            let numbers = counting(self.lanes.simd, first_vertex.wrapping_add(start as i32));
            store(numbers, self.vertices, start);
        }
        self.vertices[self.lanes.count] = first_vertex;
    }

    #[inline(always)]
    fn is_simple(&mut self, point: &dyn Fn(i32) -> P64) -> bool {
        let [mins, maxes] = &mut self.spare;
        simple::is_proven(&self.lanes, self.vertices, [mins, maxes], point)
    }
}

/// A ring whose points are on the grid.
pub(super) struct SimplicityProof<'a> {
    pub(super) lists: &'a mut [i32],
    pub(super) count: usize,
    pub(super) point: &'a dyn Fn(usize) -> P64,
}

impl SimplicityProof<'_> {
    /// If it proves the ring simple: its winding number, where the grid shows that.
    #[inline(never)]
    pub(super) fn start(self, tuning: &Tuning) -> Option<Option<i32>> {
        simd::run(tuning.vector, self)
    }
}

impl Kernel for SimplicityProof<'_> {
    type Output = Option<Option<i32>>;

    #[inline(always)]
    fn run<S: Simd>(self, simd: S) -> Self::Output {
        let mut ears = Ears::in_lists(simd, self.lists, self.count);
        let (area, winding) = (ears.lanes.orient(), ears.lanes.winding());
        if simple::star_centre(&ears.lanes).is_some() {
            return Some(Some(winding));
        }
        ears.number_from(0);
        let is_sure = (area / ERROR as u32) as usize > self.count;
        ears.is_simple(&|vertex| (self.point)(vertex as usize))
            .then_some(is_sure.then_some(winding))
    }
}

/// A shape whose points are on the grid.
pub(super) struct EarClipping<'a, 't> {
    pub(super) lists: &'a mut [i32],
    pub(super) fan: &'a mut Fan,
    /// The points of the first ring, and of all.
    pub(super) count: usize,
    pub(super) total: usize,
    /// The exact point at a place in the shape.
    pub(super) point: &'a dyn Fn(usize) -> P64,
    pub(super) holes: Option<Holes<'a>>,
    pub(super) target: &'a mut Target<'t>,
}

impl EarClipping<'_, '_> {
    #[inline(never)]
    pub(super) fn start(&mut self) -> Result<Option<i32>, Stop> {
        simd::run(self.target.tuning.vector, self)
    }
}

impl Kernel for &mut EarClipping<'_, '_> {
    type Output = Result<Option<i32>, Stop>;

    #[inline(always)]
    fn run<S: Simd>(self, simd: S) -> Self::Output {
        let (mut ears, target) = (Ears::in_lists(simd, self.lists, self.count), &mut *self.target);
        let (first_vertex, kept) = (target.first_vertex, target.triangles.len());
        let mut centre = None;
        if self.holes.is_none() {
            ears.lanes.orient();
            if shows_turns(&ears.lanes) {
                centre = simple::star_centre(&ears.lanes);
            }
        }
        let all = Lanes::new(simd, ears.lanes.points, self.total, self.total.div_ceil(LANES));
        if centre.is_none() && !is_worth_clipping(&all, self.holes.map_or(0, |holes| holes.count)) {
            return Ok(None);
        }
        ears.number_from(first_vertex as i32);
        if let Some(holes) = self.holes
            && !holes::join(&mut ears, self.total, holes)
        {
            return Ok(None);
        }
        let point = |vertex: i32| (self.point)((vertex as u32 - first_vertex) as usize);
        if (centre.is_some() || ears.is_simple(&point))
            && ears.clip(centre, self.fan, target.cut, target.triangles)?
        {
            return Ok(Some(ears.lanes.winding()));
        }
        target.triangles.truncate(kept);
        Ok(None)
    }
}

/// Whether the grid shows enough convex corners that the first round of clipping need not stall.
#[inline(always)]
fn shows_turns<S: Simd>(lanes: &Lanes<'_, S>) -> bool {
    let mut convex = 0;
    for start in lanes.starts() {
        if !clipping_stalls(lanes.count, convex) {
            return true;
        }
        convex += (lanes.corners(start).are_convex().to_bitmask() as u8 & lanes.own(start))
            .count_ones() as usize;
    }
    !clipping_stalls(lanes.count, convex)
}

/// A sweep's time follows how often the rings turn between rising and falling.
#[inline(always)]
fn is_worth_clipping<S: Simd>(lanes: &Lanes<'_, S>, holes: usize) -> bool {
    if lanes.count <= ALWAYS_CLIPPED_POINTS {
        return true;
    }
    let (mut turns, mut last) = (0, 0);
    for start in lanes.starts() {
        let [from, to] = lanes.edges(start);
        let rising = (to - from).along([1, i16::MAX]).simd_gt(0).to_bitmask() as u8;
        turns += (rising ^ (rising << 1 | last >> 7)).count_ones() as usize;
        last = rising;
    }
    clipping_beats_sweep(lanes.count, holes, turns)
}
