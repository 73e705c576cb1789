//! Which rows hold which points.

use super::{Prepared, QueryRuns, Tally};
use crate::base::{Grow, Settings, Stop, index};
use crate::geometry::{Point, Scalar, widen};

/// The points that lie in rows. Passing it to another call reuses its memory.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Containment {
    pub(crate) pairs: Vec<[u32; 2]>,
}

/// Reusable memory for taking points along a curve, and their pairs back to the points' order.
#[derive(Default)]
pub(crate) struct QueryOrder {
    runs: QueryRuns,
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
        QueryOrder { runs, unsorted }: &mut QueryOrder,
        Settings { limits, progress, .. }: &Settings<'_>,
    ) -> Result<usize, Stop> {
        let (queries, mut further) = ((points.len() as u32, |at| widen(points[at as usize])), 0);
        unsorted.clear();
        runs.visit(queries, rows, progress, |at, point, near| {
            let (start, pairs) = (unsorted.pairs.len(), &mut unsorted.pairs);
            near.tally(point, rows, tally, progress, |ring| {
                pairs.try_push([first + at, ring.row])
            })?;
            tally.holding_rows().try_for_each(|row| pairs.try_push([first + at, row]))?;
            if pairs.len() > start + 1 {
                sort_distinct(pairs, start);
                further += pairs.len() - start - 1;
            }
            limits.check_intersections(further)
        })?;
        let (pairs, sorter) = (&unsorted.pairs, &mut runs.sorter);
        sorter.sort(index(pairs.len())?, progress, |at| pairs[at as usize][0] - first)?;
        self.pairs.try_extend(sorter.values().map(|at| pairs[at as usize]))?;
        Ok(further)
    }
}

/// Sorts the pairs of one point, which are those from `start` on, and drops repeats.
fn sort_distinct(pairs: &mut Vec<[u32; 2]>, start: usize) {
    pairs[start..].sort_unstable_by_key(|[_, row]| *row);
    let mut last = start;
    for at in start + 1..pairs.len() {
        last += usize::from(pairs[at] != pairs[last]);
        pairs[last] = pairs[at];
    }
    pairs.truncate(last + 1);
}
