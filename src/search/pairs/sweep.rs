//! All contacts among segments in O((n + k) log n) time and O(n) memory, exactly.
//!
//! This is the Bentley-Ottmann sweep, but it stops at endpoints only and never compares one
//! crossing with another. Neighbours that will cross are filed under the first event after their
//! crossing, and swapped on arrival there. Those swaps are a bubble sort, which may go in any order
//! and ends with the segments as they lie just before the event.

use std::cmp::Ordering;
use std::ops::ControlFlow;

use crate::base::tuning::STEPS_PER_EVENT;
use crate::base::{Grow, NONE, Progress, Stop, index};
use crate::exact::{compare_with_crossing, estimate, orient};
use crate::geometry::{Bounds, P64, precedes};
use crate::search::active_set::ActiveSet;
use crate::search::sort::Sorter;

/// A place where segments meet, which are named by their indices.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Contact<'a> {
    /// Given once for each pair that properly crosses, in either order.
    Cross(u32, u32),
    /// Given once for each endpoint where two or more segments are present, in sweep order.
    Meet {
        point: P64,
        /// Those with an end there, each once, in rising order. Never empty.
        ending: &'a [u32],
        /// Those that hold the point in their interior.
        through: &'a [u32],
    },
}

type Flow = Result<ControlFlow<()>, Stop>;
type Visit<'a> = dyn FnMut(Contact<'_>) -> Flow + 'a;

/// The slot left of all others. It holds no segment.
const HEAD: u32 = 0;

/// A segment that the sweep line cuts.
#[derive(Clone, Copy, Default)]
struct Active {
    /// In sweep order.
    ends: [P64; 2],
    segment: u32,
}

impl Active {
    /// Positive if `point` is on the left.
    #[inline(always)]
    fn side(&self, point: P64) -> i32 {
        orient(self.ends[0], self.ends[1], point)
    }
}

/// A place on the sweep line. Slots keep their order, and segments move between them.
#[derive(Clone, Copy)]
struct Slot {
    held: Active,
    /// The event before which this slot and the next must swap segments, or `NONE`.
    due: u32,
    /// Neighbours in the list of the slots due at that event.
    previous: u32,
    next: u32,
}

const VACANT: Slot =
    Slot { held: Active { ends: [[0.0; 2]; 2], segment: NONE }, due: NONE, previous: 0, next: 0 };

/// A distinct endpoint.
#[derive(Clone, Copy)]
struct EventPoint {
    point: P64,
    /// Where its run of sorted endpoints ends.
    end: u32,
    /// The first slot that is due here, or `NONE`.
    first_due: u32,
}

/// Reusable memory for sweeps.
#[derive(Default)]
pub(crate) struct SegmentSweep {
    endpoints: Sorter,
    events: Vec<EventPoint>,
    line: ActiveSet<u32>,
    slots: Vec<Slot>,
    vacant: Vec<u32>,
    slot_of: Vec<u32>,
    ending: Vec<u32>,
    through: Vec<u32>,
    /// The segments that go on from the current event.
    leaving: Vec<Active>,
}

impl SegmentSweep {
    /// Shows `visit` every contact among finite `segments`, until it breaks.
    pub(crate) fn run(
        &mut self,
        segments: &[[P64; 2]],
        progress: &Progress<'_>,
        visit: &mut Visit<'_>,
    ) -> Result<(), Stop> {
        self.start(segments, progress)?;
        for event in 0..self.events.len() {
            progress.count(STEPS_PER_EVENT)?;
            if self.swap_due(event, visit)?.is_break()
                || self.pass(segments, event, visit)?.is_break()
            {
                break;
            }
        }
        Ok(())
    }

    fn start(&mut self, segments: &[[P64; 2]], progress: &Progress<'_>) -> Result<(), Stop> {
        let points = segments.as_flattened();
        let count = index(points.len())?;
        self.endpoints
            .sort_points(count, &Bounds::of(points), progress, |end| points[end as usize])?;
        self.events.clear();
        for (end, endpoint) in (1..=count).zip(self.endpoints.values()) {
            let point = points[endpoint as usize];
            match self.events.last_mut() {
                Some(last) if last.point == point => last.end = end,
                _ => self.events.try_push(EventPoint { point, end, first_due: NONE })?,
            }
        }
        self.line.reset(segments.len() + 1, HEAD, progress)?;
        self.line.grow_tree()?;
        self.slots.refill(1, VACANT)?;
        self.vacant.clear();
        self.slot_of.try_resize(segments.len(), NONE)
    }

    /// Carries out the crossings between the last event and this one.
    #[inline]
    fn swap_due(&mut self, event: usize, visit: &mut Visit<'_>) -> Flow {
        while self.events[event].first_due != NONE {
            let left = self.events[event].first_due;
            let right = self.line.after(left);
            let (first, second) = (*self.held(left), *self.held(right));
            if visit(Contact::Cross(first.segment, second.segment))?.is_break() {
                return Ok(ControlFlow::Break(()));
            }
            self.put(left, second);
            self.put(right, first);
            self.cancel(left);
            self.schedule(self.line.before(left), event);
            self.schedule(right, event);
        }
        Ok(ControlFlow::Continue(()))
    }

    /// Reports what meets at an event, and replaces the segments that reach it by those that leave.
    #[inline]
    fn pass(&mut self, segments: &[[P64; 2]], event: usize, visit: &mut Visit<'_>) -> Flow {
        let point = self.events[event].point;
        let arriving = self.gather_ends(segments, event)?;
        let starting = self.leaving.len();
        let left = self.slot_left_of(point, arriving);
        self.through.clear();
        let mut right = self.line.after(left);
        while right != NONE && self.reaches(right, point) {
            let held = *self.held(right);
            if held.ends[1] != point {
                self.through.try_push(held.segment)?;
                self.leaving.try_push(held)?;
            }
            self.cancel(right);
            right = self.line.after(right);
        }
        let meet = Contact::Meet { point, ending: &self.ending, through: &self.through };
        if (self.ending.len() + self.through.len() > 1 && visit(meet)?.is_break())
            || report_crossings(&self.leaving[starting..], visit)?.is_break()
        {
            return Ok(ControlFlow::Break(()));
        }
        self.leaving.sort_unstable_by(|a, b| {
            orient(point, a.ends[1], b.ends[1]).cmp(&0).then(a.segment.cmp(&b.segment))
        });
        let last = self.seat_leaving(left, right)?;
        self.schedule(left, event + 1);
        if last != left {
            self.schedule(last, event + 1);
        }
        Ok(ControlFlow::Continue(()))
    }

    /// Fills `ending`, and `leaving` with those that start here. Gives the slot of one that ends.
    #[inline]
    fn gather_ends(&mut self, segments: &[[P64; 2]], event: usize) -> Result<Option<u32>, Stop> {
        let EventPoint { point, end, .. } = self.events[event];
        let first = event.checked_sub(1).map_or(0, |before| self.events[before].end);
        let mut arriving = None;
        self.ending.clear();
        self.leaving.clear();
        for rank in first..end {
            let endpoint = self.endpoints.value(rank as usize);
            let segment = endpoint / 2;
            let other = segments.as_flattened()[endpoint as usize ^ 1];
            if precedes(point, other) {
                self.leaving.try_push(Active { ends: [point, other], segment })?;
            } else if other != point {
                arriving = Some(self.slot_of[segment as usize]);
            } else if endpoint % 2 == 1 {
                continue;
            }
            self.ending.try_push(segment)?;
        }
        Ok(arriving)
    }

    /// The last slot whose segment passes left of `point`, or the head.
    #[inline]
    fn slot_left_of(&self, point: P64, arriving: Option<u32>) -> u32 {
        let Some(mut slot) = arriving else {
            return self.line.last_where(|slot| self.held(slot).side(point) < 0);
        };
        loop {
            slot = self.line.before(slot);
            if slot == HEAD || !self.reaches(slot, point) {
                return slot;
            }
        }
    }

    /// Makes `leaving` the segments between two slots. Gives the slot before `right`.
    #[inline]
    fn seat_leaving(&mut self, left: u32, right: u32) -> Result<u32, Stop> {
        let mut last = left;
        for at in 0..self.leaving.len() {
            if self.line.after(last) == right {
                if self.vacant.is_empty() {
                    self.vacant.try_push(self.slots.len() as u32)?;
                    self.slots.try_push(VACANT)?;
                }
                let slot = self.vacant.swap_remove(self.vacant.len() - 1);
                self.line.insert_after(last, slot)?;
            }
            last = self.line.after(last);
            self.put(last, self.leaving[at]);
        }
        while self.line.after(last) != right {
            let slot = self.line.after(last);
            self.line.remove(slot);
            self.vacant.try_push(slot)?;
        }
        Ok(last)
    }

    #[inline(always)]
    fn held(&self, slot: u32) -> &Active {
        &self.slots[slot as usize].held
    }

    #[inline(always)]
    fn reaches(&self, slot: u32, point: P64) -> bool {
        let held = self.held(slot);
        held.ends[1] == point || held.side(point) == 0
    }

    #[inline(always)]
    fn put(&mut self, slot: u32, held: Active) {
        self.slots[slot as usize].held = held;
        self.slot_of[held.segment as usize] = slot;
    }

    /// Files a slot anew, at `earliest` or later, after its segment or the next one has changed.
    #[inline]
    fn schedule(&mut self, slot: u32, earliest: usize) {
        self.cancel(slot);
        let neighbour = self.line.after(slot);
        if slot == HEAD || neighbour == NONE {
            return;
        }
        let (left, right) = (self.held(slot), self.held(neighbour));
        // They have yet to cross if they lie the other way round where the first of them ends.
        let will_cross = if precedes(left.ends[1], right.ends[1]) {
            right.side(left.ends[1]) < 0
        } else {
            left.ends[1] != right.ends[1] && left.side(right.ends[1]) > 0
        };
        if will_cross {
            let due =
                earliest + events_up_to_crossing(&self.events[earliest..], left.ends, right.ends);
            let next = std::mem::replace(&mut self.events[due].first_due, slot);
            let filed = &mut self.slots[slot as usize];
            (filed.due, filed.previous, filed.next) = (due as u32, NONE, next);
            if next != NONE {
                self.slots[next as usize].previous = slot;
            }
        }
    }

    #[inline(always)]
    fn cancel(&mut self, slot: u32) {
        let Slot { due, previous, next, .. } = self.slots[slot as usize];
        if due == NONE {
            return;
        }
        self.slots[slot as usize].due = NONE;
        if previous == NONE {
            self.events[due as usize].first_due = next;
        } else {
            self.slots[previous as usize].next = next;
        }
        if next != NONE {
            self.slots[next as usize].previous = previous;
        }
    }
}

/// Reports the crossings among segments that pass through one point, given in their order before
/// it. Collinear ones are then side by side, and are passed over as a group.
#[inline]
fn report_crossings(through: &[Active], visit: &mut Visit<'_>) -> Flow {
    let mut group = 0;
    for (at, second) in through.iter().enumerate().skip(1) {
        if through[at - 1].side(second.ends[1]) != 0 {
            group = at;
        }
        for first in &through[..group] {
            if visit(Contact::Cross(first.segment, second.segment))?.is_break() {
                return Ok(ControlFlow::Break(()));
            }
        }
    }
    Ok(ControlFlow::Continue(()))
}

/// How many of `events` come no later than the crossing of `s` and `t`. The last one comes later.
fn events_up_to_crossing(events: &[EventPoint], s: [P64; 2], t: [P64; 2]) -> usize {
    let [x, y] = estimate(s, t);
    // On a grid many events are level with the crossing, and one exact answer serves them all.
    let mut level = (f64::NAN, Ordering::Equal);
    let mut reached = |&EventPoint { point, .. }: &EventPoint| {
        let rise = y.compare(point[1]).unwrap_or_else(|| {
            if level.0 != point[1] {
                level = (point[1], compare_with_crossing([s, t], point, 1));
            }
            level.1
        });
        let run = || x.compare(point[0]).unwrap_or_else(|| compare_with_crossing([s, t], point, 0));
        rise.then_with(run).is_ge()
    };
    // Most crossings are near, so the search gallops.
    let (mut known, mut step) = (0, 1);
    while known + step < events.len() && reached(&events[known + step - 1]) {
        known += step;
        step *= 4;
    }
    known + events[known..(known + step).min(events.len()) - 1].partition_point(reached)
}
