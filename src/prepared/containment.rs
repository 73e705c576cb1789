//! Which rows hold which points.

use super::{Prepared, Probe, Tally};
use crate::error::Stop;
use crate::geometry::{Bounds, P64, Scalar};
use crate::memory::Grow;
use crate::settings::Pulse;

/// The points that lie in rows. Passing it to another call reuses its memory.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Containment {
    pub(crate) pairs: Vec<[u32; 2]>,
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

    /// Appends the pairs of one point, and returns how many. The tally fits `rows`.
    #[inline]
    pub(crate) fn add<T: Scalar>(
        &mut self,
        (number, point): (u32, P64),
        rows: &Prepared<'_, T>,
        tally: &mut Tally,
        pulse: &Pulse<'_>,
    ) -> Result<usize, Stop> {
        let (pairs, probe) = (&mut self.pairs, Probe::of(Bounds { min: point, max: point }));
        let start = pairs.len();
        rows.tally(&probe, tally, pulse, |ring| pairs.try_push([number, ring.row]).map(|()| true))?;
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
