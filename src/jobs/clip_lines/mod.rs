//! The parts of open paths on one side of a region.
//!
//! A segment is followed along its left, infinitely near, where it meets no corner and runs along no
//! edge. The windings there are exact, and the edges that the segment itself runs along are counted
//! beside them. Contacts that round to one point act together, so every stretch has a length.

mod options;
mod result;

pub use options::{ClipLinesOptions, Keep};
pub use result::Lines;

use crate::base::tuning::{SLANTED_POINTS, WIDEST_RUN};
use crate::base::{Grow, Settings, Stop};
use crate::exact::{Location, crossing_point, order_along, orient};
use crate::geometry::{Bounds, P64, Point, Scalar, narrow, widen};
use crate::search::prepared::{Corridor, IndexedRing, Prepared, Probe, Tally};

/// A place on a segment where something changes.
#[derive(Clone, Copy)]
pub(crate) struct Transition {
    point: P64,
    change: Change,
}

#[derive(Clone, Copy)]
enum Change {
    Winding(IndexedRing, i32),
    /// Of the number of edges that the segment runs along.
    Overlaps(i32),
}

/// One path being clipped.
pub(crate) struct PathClipper<'a, T> {
    region: &'a Prepared<'a, T>,
    settings: &'a Settings<'a>,
    tally: &'a mut Tally,
    transitions: &'a mut Vec<Transition>,
    /// Its last points are the piece under way, or the point at which the next may start.
    lines: &'a mut Lines<T>,
    keeps_inside: bool,
    source: u32,
    /// Whether the last stretch was kept.
    is_in_piece: bool,
    cuts: usize,
}

impl<'a, T: Scalar> PathClipper<'a, T> {
    /// `tally` fits the region. It and `transitions` are scratch memory.
    pub(crate) fn new(
        region: &'a Prepared<'a, T>,
        keep: Keep,
        settings: &'a Settings<'a>,
        (tally, transitions): (&'a mut Tally, &'a mut Vec<Transition>),
        lines: &'a mut Lines<T>,
    ) -> Self {
        let (keeps_inside, source, is_in_piece, cuts) = (keep == Keep::Inside, 0, false, 0);
        Self {
            region,
            settings,
            tally,
            transitions,
            lines,
            keeps_inside,
            source,
            is_in_piece,
            cuts,
        }
    }

    /// Appends the pieces of a path whose coordinates are finite.
    pub(crate) fn add(&mut self, path: &[Point<T>], source: u32) -> Result<(), Stop> {
        let Some(first) = path.first() else { return Ok(()) };
        let repeats = path.iter().take_while(|&point| point == first).count();
        (self.source, self.is_in_piece, self.cuts) = (source, false, 0);
        self.lines.points.try_extend_from_slice(&path[..repeats])?;
        if repeats == path.len() {
            let place = self.locate(&Corridor::of(Bounds::of(&[*first])))?;
            self.is_in_piece = (place != Location::Outside) == self.keeps_inside;
        } else {
            self.follow(&path[repeats - 1..])?;
        }
        self.end_piece()
    }

    fn locate(&mut self, window: &Corridor) -> Result<Location, Stop> {
        self.region.locate(window, self.tally, &self.settings.progress)
    }

    /// Goes along two points or more, halving them until no ring is near.
    fn follow(&mut self, run: &[Point<T>]) -> Result<(), Stop> {
        let bounds = Bounds::of(run);
        self.settings.progress.count(run.len())?;
        if bounds.min == bounds.max {
            return self.go_through(&run[1..], self.is_in_piece == self.keeps_inside);
        }
        if let &[from, to] = run {
            return self.follow_segment([widen(from), widen(to)]);
        }
        let may_slant = run.len() > SLANTED_POINTS || self.region.has_slabs();
        let place = if may_slant && let Some(slanted) = Corridor::slanted(run, bounds, WIDEST_RUN) {
            self.locate(&slanted)
        } else {
            self.locate(&Corridor::of(bounds))
        };
        match place? {
            Location::Boundary => {
                self.follow(&run[..=run.len() / 2])?;
                self.follow(&run[run.len() / 2..])
            }
            place => self.go_through(&run[1..], place == Location::Inside),
        }
    }

    fn follow_segment(&mut self, segment @ [from, to]: [P64; 2]) -> Result<(), Stop> {
        let Settings { limits, progress, .. } = self.settings;
        self.transitions.clear();
        self.region.visit_edges_along(segment, progress, |ring, edge| {
            add_transitions::<T>(segment, ring, edge, self.transitions)
        })?;
        self.transitions.sort_unstable_by(|a, b| order_along(segment, a.point, b.point));
        self.region.tally(&Probe::leaving(segment), self.tally, progress, |_| Ok(true))?;
        let (mut is_inside, mut overlaps) = (self.tally.is_inside(), 0);
        for at in 0..self.transitions.len() {
            let Transition { point, change } = self.transitions[at];
            progress.count(8)?;
            match change {
                _ if point == to => break,
                Change::Winding(ring, change) => self.tally.add(&ring, change)?,
                Change::Overlaps(change) => overlaps += change,
            }
            if self.transitions.get(at + 1).is_some_and(|next| next.point == point) {
                continue;
            }
            let before = std::mem::replace(&mut is_inside, overlaps > 0 || self.tally.is_inside());
            if before != is_inside && point != from {
                self.cuts += 1;
                limits.check_intersections(self.cuts)?;
                self.go_through(&[narrow(point)], before)?;
            }
        }
        self.go_through(&[narrow(to)], is_inside)
    }

    /// Takes a stretch that is all on one side.
    fn go_through(&mut self, points: &[Point<T>], is_inside: bool) -> Result<(), Stop> {
        if is_inside == self.keeps_inside {
            self.is_in_piece = true;
            return self.lines.points.try_extend_from_slice(points);
        }
        self.end_piece()?;
        self.lines.points.try_extend_from_slice(&points[points.len() - 1..])
    }

    fn end_piece(&mut self) -> Result<(), Stop> {
        if std::mem::take(&mut self.is_in_piece) {
            return self.lines.end_piece(self.source);
        }
        self.lines.drop_loose_points();
        Ok(())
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
