//! Taking many points along a curve, so that a run of near ones shares one search for rings.

use super::slab::Slab;
use super::{IndexedRing, Prepared, Probe, Tally};
use crate::base::tuning::{LONGEST_QUERY_RUN, SHARED_RINGS};
use crate::base::{Grow, Progress, Stop};
use crate::geometry::{Bounds, P64, Scalar, all_finite};
use crate::search::sort::{Sorter, hilbert_key};

/// Reusable memory for runs of points.
#[derive(Default)]
pub(crate) struct QueryRuns {
    pub(super) sorter: Sorter,
    near: NearRings,
}

/// The rings near a run of points.
#[derive(Default)]
pub(crate) struct NearRings {
    boxed: Vec<(u32, Bounds)>,
    /// For each ring, or empty if the index has none.
    slabs: Vec<Slab>,
}

impl QueryRuns {
    /// Shows `visit` each of `count` points that is finite, in no order, with the rings near it.
    #[inline]
    pub(crate) fn visit<T: Scalar>(
        &mut self,
        (count, point): (u32, impl Fn(u32) -> P64),
        rows: &Prepared<'_, T>,
        progress: &Progress<'_>,
        mut visit: impl FnMut(u32, P64, &NearRings) -> Result<(), Stop>,
    ) -> Result<(), Stop> {
        let Self { sorter, near } = self;
        let finite = (0..count).map(&point).filter(|point| all_finite(point));
        let whole = finite.fold(Bounds::EMPTY, Bounds::with);
        let scales = whole.size().map(|size| f64::from(u16::MAX) / size);
        sorter.sort(count, progress, |at| {
            let cell = |axis: usize| ((point(at)[axis] - whole.min[axis]) * scales[axis]) as u16;
            hilbert_key(cell(0), cell(1)) >> 16
        })?;

        // Runs grow and shrink to find a few rings each.
        let (mut start, mut length) = (0, 8);
        while start < sorter.len() {
            let end = sorter.len().min(start + length);
            let run = (start..end).map(|rank| sorter.value(rank)).map(|at| (at, point(at)));
            let run = run.filter(|(_, point)| all_finite(point));
            let window = run.clone().fold(Bounds::EMPTY, |all, (_, point)| all.with(point));
            let most = if length == 1 { usize::MAX } else { SHARED_RINGS };
            if !near.find(rows, &window, most, progress)? {
                length /= 2;
                continue;
            }
            for (at, point) in run {
                visit(at, point, near)?;
            }
            start = end;
            if near.boxed.len() <= SHARED_RINGS / 4 {
                length = LONGEST_QUERY_RUN.min(2 * length);
            }
        }
        Ok(())
    }
}

impl NearRings {
    /// Returns `false` if more than `most` are near `window`.
    fn find<T: Scalar>(
        &mut self,
        rows: &Prepared<'_, T>,
        window: &Bounds,
        most: usize,
        progress: &Progress<'_>,
    ) -> Result<bool, Stop> {
        let Self { boxed, slabs } = self;
        boxed.clear();
        slabs.clear();
        let add = |ring: &IndexedRing| {
            boxed.try_push((ring.number, rows.boxed[ring.number as usize].1))?;
            Ok(boxed.len() <= most)
        };
        let are_few = rows.visit_rings(|children| children.meeting(window), progress, add)?;
        if are_few && rows.forest.has_slabs(rows.tree) {
            slabs.try_extend(boxed.iter().map(|it| rows.forest.slab(rows.tree, it.0 as usize)))?;
        }
        Ok(are_few)
    }

    /// Replaces `tally` with the rings that wind around a point of the run, and shows `touched` those
    /// that pass through it.
    #[inline(always)]
    pub(crate) fn tally<T: Scalar>(
        &self,
        point @ [x, y]: P64,
        rows: &Prepared<'_, T>,
        tally: &mut Tally,
        progress: &Progress<'_>,
        mut touched: impl FnMut(&IndexedRing) -> Result<(), Stop>,
    ) -> Result<(), Stop> {
        const BITS: usize = u32::BITS as usize;
        let (probe, mut slabs) = (Probe::at(point), self.slabs.chunks(BITS));
        let touched = &mut |ring: &IndexedRing| touched(ring).map(|()| true);
        tally.clear();
        for block in self.boxed.chunks(BITS) {
            let mut holding = block.iter().rev().fold(0, |bits, (_, Bounds { min, max })| {
                2 * bits + u32::from((min[0] <= x) & (x <= max[0]) & (min[1] <= y) & (y <= max[1]))
            });
            if let Some(slabs) = slabs.next() {
                let add = |bits, slab: &Slab| 2 * bits + u32::from(slab.may_hold(point));
                holding &= slabs.iter().rev().fold(0, add);
            }
            while holding != 0 {
                let ring = &rows.rings[block[holding.trailing_zeros() as usize].0 as usize];
                tally.count(ring, rows.winding(ring, &probe, progress)?, touched)?;
                holding &= holding - 1;
            }
            progress.count(block.len())?;
        }
        Ok(())
    }
}
