//! Which rows hold which points.

use super::{IndexedRing, Prepared, Probe, Tally};
use crate::base::tuning::{LONGEST_QUERY_RUN, SHARED_RINGS};
use crate::base::{Grow, Progress, Settings, Stop, index};
use crate::geometry::{Bounds, P64, Point, Scalar, all_finite, widen};
use crate::search::sort::{Sorter, hilbert_key};

/// The points that lie in rows. Passing it to another call reuses its memory.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Containment {
    pub(crate) pairs: Vec<[u32; 2]>,
}

/// Reusable memory for taking points along a curve, and their pairs back to the points' order.
#[derive(Default)]
pub(crate) struct QueryOrder {
    sorter: Sorter,
    /// The rings near a run of points, with their boxes.
    near: Vec<(u32, Bounds)>,
    unsorted: Containment,
}

impl Containment {
    /// No pairs. Allocates nothing.
    pub fn new() -> Self {
        Self::default()
    }

    /// The indices `[point, row]`, sorted, each pair once.
    pub fn pairs(&self) -> &[[u32; 2]] {
        &self.pairs
    }

    /// The number of pairs.
    pub fn len(&self) -> usize {
        self.pairs.len()
    }

    /// Whether no row holds a point.
    pub fn is_empty(&self) -> bool {
        self.pairs.is_empty()
    }

    /// Removes all pairs, and keeps the memory.
    pub fn clear(&mut self) {
        self.pairs.clear();
    }

    /// Appends the pairs of the finite `points`, which are numbered from `first`. Returns how many
    /// pairs are past the first of their point. The tally fits `rows`.
    pub(crate) fn add_all<T: Scalar>(
        &mut self,
        (first, points): (u32, &[Point<T>]),
        rows: &Prepared<'_, T>,
        tally: &mut Tally,
        QueryOrder { sorter, near, unsorted }: &mut QueryOrder,
        Settings { limits, progress, .. }: &Settings<'_>,
    ) -> Result<usize, Stop> {
        let point = |at: u32| widen(points[at as usize]);
        let finite = points.iter().filter(|point| all_finite(*point));
        let whole = finite.fold(Bounds::EMPTY, |all, &point| all.with(widen(point)));
        let scales = whole.size().map(|size| f64::from(u16::MAX) / size);
        sorter.sort(points.len() as u32, progress, |at| {
            let cell = |axis: usize| ((point(at)[axis] - whole.min[axis]) * scales[axis]) as u16;
            hilbert_key(cell(0), cell(1)) >> 16
        })?;

        // A run of near points shares one search. Runs grow and shrink to find a few rings each.
        unsorted.clear();
        let (mut further, mut start, mut length) = (0, 0, 8);
        while start < points.len() {
            let end = points.len().min(start + length);
            let run = (start..end).map(|rank| sorter.value(rank));
            let run = run.filter(|&at| all_finite(&points[at as usize]));
            let window = run.clone().fold(Bounds::EMPTY, |all, at| all.with(point(at)));
            let most = if length == 1 { usize::MAX } else { SHARED_RINGS };
            near.clear();
            let add = |ring: &IndexedRing| {
                near.try_push((ring.number, rows.boxed[ring.number as usize].1))?;
                Ok(near.len() <= most)
            };
            if !rows.visit_rings(|node| node.meeting(&window), progress, add)? {
                length /= 2;
                continue;
            }
            for at in run {
                let pairs = unsorted.add((first + at, point(at)), rows, near, tally, progress)?;
                further += pairs.saturating_sub(1);
                limits.check_intersections(further)?;
            }
            start = end;
            if near.len() <= SHARED_RINGS / 4 {
                length = LONGEST_QUERY_RUN.min(2 * length);
            }
        }
        let pairs = &unsorted.pairs;
        sorter.sort(index(pairs.len())?, progress, |at| pairs[at as usize][0] - first)?;
        self.pairs.try_extend(sorter.values().map(|at| pairs[at as usize]))?;
        Ok(further)
    }

    /// Appends the pairs of one point with the rings that are `near`, and returns how many.
    #[inline]
    fn add<T: Scalar>(
        &mut self,
        (number, point): (u32, P64),
        rows: &Prepared<'_, T>,
        near: &[(u32, Bounds)],
        tally: &mut Tally,
        progress: &Progress<'_>,
    ) -> Result<usize, Stop> {
        let (pairs, probe) = (&mut self.pairs, Probe::of(Bounds { min: point, max: point }));
        let start = pairs.len();
        tally.clear();
        let touched = &mut |ring: &IndexedRing| pairs.try_push([number, ring.row]).map(|()| true);
        let [x, y] = point;
        for block in near.chunks(u32::BITS as usize) {
            let mut holding = block.iter().rev().fold(0, |bits, (_, Bounds { min, max })| {
                2 * bits + u32::from((min[0] <= x) & (x <= max[0]) & (min[1] <= y) & (y <= max[1]))
            });
            while holding != 0 {
                let ring = &rows.rings[block[holding.trailing_zeros() as usize].0 as usize];
                rows.count_ring(ring, &probe, tally, progress, touched)?;
                holding &= holding - 1;
            }
            progress.count(block.len())?;
        }
        tally.holding_rows().try_for_each(|row| pairs.try_push([number, row]))?;
        if pairs.len() > start + 1 {
            pairs[start..].sort_unstable_by_key(|[_, row]| *row);
            let mut last = start;
            for at in start + 1..pairs.len() {
                last += usize::from(pairs[at] != pairs[last]);
                pairs[last] = pairs[at];
            }
            pairs.truncate(last + 1);
        }
        Ok(pairs.len() - start)
    }
}
