//! The events that lie ahead and are no joints, with at most one entry for a chain.
//!
//! They are in a binary heap. Once that has been long for a while, it keeps only the nearest, and
//! the others wait in a calendar.

use super::calendar::Calendar;
use super::event::QueuedEvent;
use crate::base::simd::prefetch;
use crate::base::tuning::{EVENTS_BEFORE_CALENDAR, SHORT_HEAP};
use crate::base::{Grow, NONE, Stop, TypedIndex};
use crate::engine::sweep::{ChainId, Vertices};

/// The most buckets of a calendar: for each chain, and in all. More would leave the cache.
const MOST_BUCKETS: [usize; 2] = [256, 1 << 18];

/// Marks a place in the calendar.
const WAITING: u32 = 1 << 31;

#[derive(Default)]
pub(super) struct EventQueue {
    heap: Vec<QueuedEvent>,
    /// For each chain, the place of its entry, or `NONE`.
    places: Vec<u32>,
    calendar: Calendar,
    /// How many events have found the queue long, and at how many it gets a finer calendar.
    slow_events: usize,
    patience: usize,
}

impl EventQueue {
    pub(super) fn reset(&mut self, chains: usize) -> Result<(), Stop> {
        self.heap.clear();
        self.calendar.clear();
        (self.slow_events, self.patience) = (0, EVENTS_BEFORE_CALENDAR);
        self.places.refill(chains, NONE)
    }

    /// Must come before each event. The heap then holds all entries at the lowest height.
    #[inline(always)]
    pub(super) fn prepare(&mut self, table: &Vertices<'_>) -> Result<(), Stop> {
        if self.heap.is_empty() && self.calendar.len() > 0 { self.open(table) } else { Ok(()) }
    }

    #[inline(never)]
    fn open(&mut self, table: &Vertices<'_>) -> Result<(), Stop> {
        let Self { heap, places, calendar, .. } = self;
        calendar.open(|entry| EventHeap { heap, places }.add(entry, table))
    }

    /// Notes that the first entry is due. No site is above `top`.
    #[inline(always)]
    pub(super) fn note_due(&mut self, top: f64, table: &Vertices<'_>) -> Result<(), Stop> {
        self.slow_events += usize::from(self.heap.len() + self.calendar.len() > SHORT_HEAP);
        if self.slow_events < self.patience { Ok(()) } else { self.refine_calendar(top, table) }
    }

    /// The events so far pay for the buckets. The entries at the lowest height stay in the heap.
    #[cold]
    fn refine_calendar(&mut self, top: f64, table: &Vertices<'_>) -> Result<(), Stop> {
        let most = MOST_BUCKETS[1].min(self.places.len().saturating_mul(MOST_BUCKETS[0]));
        let buckets = most.min(16 * self.patience);
        self.patience = if buckets < most { 4 * self.patience } else { usize::MAX };
        let Self { heap, places, calendar, .. } = self;
        while calendar.len() > 0 {
            calendar.open(|entry| heap.try_push(*entry))?;
        }
        calendar.reset(heap[0], top, buckets)?;
        let mut kept = 0;
        for at in 0..heap.len() {
            let entry = heap[at];
            if let Some(slot) = calendar.add(&entry)? {
                places[entry.chain] = WAITING | slot;
            } else {
                EventHeap { heap, places }.lift(kept, entry, table);
                kept += 1;
            }
        }
        heap.truncate(kept);
        Ok(())
    }

    #[inline(always)]
    pub(super) fn first(&self) -> Option<&QueuedEvent> {
        self.heap.first()
    }

    /// Whether no other entry is at the site of the first.
    #[inline(always)]
    pub(super) fn is_alone(&self, table: &Vertices<'_>) -> bool {
        let first = &self.heap[0].site;
        let is_later = |child: usize| {
            self.heap.get(child).is_none_or(|child| table.compare(first, &child.site).is_lt())
        };
        is_later(1) && is_later(2)
    }

    #[inline(always)]
    pub(super) fn prefetch(&self, chain: ChainId) {
        prefetch(&self.places, chain.raw());
    }

    /// The chain has no entry yet.
    #[inline(always)]
    pub(super) fn add(&mut self, entry: QueuedEvent, table: &Vertices<'_>) -> Result<(), Stop> {
        let Self { heap, places, calendar, .. } = self;
        match calendar.add(&entry)? {
            Some(slot) => places[entry.chain] = WAITING | slot,
            None => EventHeap { heap, places }.add(&entry, table)?,
        }
        Ok(())
    }

    /// Removes the chain's entry, if it has one.
    #[inline(always)]
    pub(super) fn cancel(&mut self, chain: ChainId, table: &Vertices<'_>) {
        if self.heap.len() + self.calendar.len() > 0 && self.places[chain] != NONE {
            self.remove(chain, table);
        }
    }

    #[inline(never)]
    fn remove(&mut self, chain: ChainId, table: &Vertices<'_>) {
        let Self { heap, places, calendar, .. } = self;
        match std::mem::replace(&mut places[chain], NONE) {
            place @ ..WAITING => EventHeap { heap, places }.remove(place as usize, table),
            place => calendar.remove(place - WAITING),
        }
    }

    #[cfg(feature = "invariants")]
    pub(super) fn check(&self, now: &crate::engine::sweep::Site, table: &Vertices<'_>) {
        for (place, entry) in self.heap.iter().enumerate().take(64) {
            assert!(self.places[entry.chain] as usize == place, "an entry is misfiled");
            assert!(table.compare(now, &entry.site).is_lt(), "an entry is overdue");
            assert!(!entry.precedes(&self.heap[place.saturating_sub(1) / 2], table), "no heap");
        }
    }
}

/// The heap, and the places that follow its moves.
struct EventHeap<'a> {
    heap: &'a mut Vec<QueuedEvent>,
    places: &'a mut [u32],
}

impl EventHeap<'_> {
    #[inline(always)]
    fn add(&mut self, entry: &QueuedEvent, table: &Vertices<'_>) -> Result<(), Stop> {
        self.heap.try_push(*entry)?;
        self.lift(self.heap.len() - 1, *entry, table);
        Ok(())
    }

    /// The hole sinks to the bottom, and the last entry rises from there. It seldom rises far.
    #[inline(always)]
    fn remove(&mut self, mut hole: usize, table: &Vertices<'_>) {
        let Some(last) = self.heap.pop().filter(|_| hole < self.heap.len()) else { return };
        while 2 * hole + 1 < self.heap.len() {
            let mut child = 2 * hole + 1;
            if let Some(second) = self.heap.get(child + 1) {
                child += usize::from(second.precedes(&self.heap[child], table));
            }
            self.put(hole, self.heap[child]);
            hole = child;
        }
        self.lift(hole, last, table);
    }

    #[inline(always)]
    fn lift(&mut self, mut hole: usize, entry: QueuedEvent, table: &Vertices<'_>) {
        while hole > 0 && entry.precedes(&self.heap[(hole - 1) / 2], table) {
            self.put(hole, self.heap[(hole - 1) / 2]);
            hole = (hole - 1) / 2;
        }
        self.put(hole, entry);
    }

    #[inline(always)]
    fn put(&mut self, place: usize, entry: QueuedEvent) {
        self.heap[place] = entry;
        self.places[entry.chain] = place as u32;
    }
}
