//! The part of a graph that lies along one segment: where it enters and leaves the rows.
//!
//! A crossing is rounded from its two input edges alone, so it is the node that the whole graph would
//! have. No edge is bent, and the cost is that of the edges near the segment.
//!
//! The segment is followed along its left, infinitely near, where it meets no corner and runs along no
//! edge. The windings there are exact, and the edges that the segment itself runs along are counted
//! beside them. Contacts that round to one point act together, so every stretch has a length.

use crate::base::{Grow, Progress, Stop};
use crate::exact::{crossing_point, order_along, orient};
use crate::geometry::{P64, Scalar};
use crate::search::prepared::{IndexedRing, Prepared, Probe, Tally};

/// A place on a segment where something changes.
#[derive(Clone, Copy)]
struct Transition {
    point: P64,
    change: Change,
}

#[derive(Clone, Copy)]
enum Change {
    Winding(IndexedRing, i32),
    /// Of the number of edges that the segment runs along.
    Overlaps(i32),
}

/// Reusable memory, and the segment being followed.
#[derive(Default)]
pub(crate) struct Transect {
    /// It must fit the rows.
    pub(crate) tally: Tally,
    segment: [P64; 2],
    /// Those still ahead, the next one last.
    transitions: Vec<Transition>,
    overlaps: i32,
    is_inside: bool,
}

impl Transect {
    /// Goes to the start of a segment of some length.
    #[inline]
    pub(crate) fn start<T: Scalar>(
        &mut self,
        segment: [P64; 2],
        rows: &Prepared<'_, T>,
        progress: &Progress<'_>,
    ) -> Result<(), Stop> {
        self.transitions.clear();
        rows.visit_edges_along(segment, progress, |ring, edge| {
            add_transitions::<T>(segment, ring, edge, &mut self.transitions)
        })?;
        self.transitions.sort_unstable_by(|a, b| order_along(segment, b.point, a.point));
        rows.tally(&Probe::leaving(segment), &mut self.tally, progress, |_| Ok(true))?;
        (self.segment, self.overlaps, self.is_inside) = (segment, 0, self.tally.is_inside());
        Ok(())
    }

    /// Goes on to the next place between the ends at which the segment changes sides. Returns that, and
    /// whether the stretch before it was inside.
    #[inline]
    pub(crate) fn next_cut(
        &mut self,
        progress: &Progress<'_>,
    ) -> Result<Option<(P64, bool)>, Stop> {
        let [from, to] = self.segment;
        while let Some(Transition { point, change }) = self.transitions.pop() {
            progress.count(8)?;
            match change {
                _ if point == to => break,
                Change::Winding(ring, change) => self.tally.add(&ring, change)?,
                Change::Overlaps(change) => self.overlaps += change,
            }
            if self.transitions.last().is_some_and(|next| next.point == point) {
                continue;
            }
            let was_inside = self.is_inside;
            self.is_inside = self.overlaps > 0 || self.tally.is_inside();
            if was_inside != self.is_inside && point != from {
                return Ok(Some((point, was_inside)));
            }
        }
        Ok(None)
    }

    /// Whether the stretch after the last cut is in a row or runs along a ring.
    #[inline]
    pub(crate) fn is_inside(&self) -> bool {
        self.is_inside
    }
}

/// Adds what an edge changes along a segment. A winding that changes at its very start is already
/// in the tally there.
fn add_transitions<T: Scalar>(
    segment @ [from, to]: [P64; 2],
    ring: &IndexedRing,
    edge @ [a, b]: [P64; 2],
    transitions: &mut Vec<Transition>,
) -> Result<(), Stop> {
    let precedes = |first: P64, second: P64| order_along(segment, first, second).is_lt();
    let (side_a, side_b) = (orient(from, to, a), orient(from, to, b));
    if side_a == 0 && side_b == 0 {
        let [start, end] = if precedes(a, b) { [a, b] } else { [b, a] };
        let start = if precedes(from, start) { start } else { from };
        if precedes(start, end) && precedes(start, to) {
            transitions.try_push(Transition { point: start, change: Change::Overlaps(1) })?;
            if precedes(end, to) {
                transitions.try_push(Transition { point: end, change: Change::Overlaps(-1) })?;
            }
        }
        return Ok(());
    }
    let change = i32::from(side_a > 0) - i32::from(side_b > 0);
    if change == 0 || orient(a, b, from) * orient(a, b, to) >= 0 {
        return Ok(());
    }
    let point = match (side_a, side_b) {
        (0, _) => a,
        (_, 0) => b,
        _ => crossing_point::<T>(segment, edge),
    };
    transitions.try_push(Transition { point, change: Change::Winding(*ring, change) })
}
