//! The events that lie ahead and are no joints: a binary heap, with at most one entry for a chain.

use crate::base::simd::prefetch;
use crate::base::{Grow, NONE, Stop, TypedIndex};
use crate::engine::sweep::{ChainId, Site, Vertices};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum EventKind {
    /// The gap right of the chain is clear this far, and its search goes on from here.
    Resume,
    /// The chain properly crosses the next.
    Crossing,
    /// The chain meets the next in a vertex of either.
    Touch,
    /// The chain has been lying on the edge of this other one, and reaches its own next vertex.
    Rejoin(ChainId),
}

#[derive(Clone, Copy)]
pub(super) struct QueuedEvent {
    pub(super) site: Site,
    pub(super) chain: ChainId,
    pub(super) due: EventKind,
}

impl QueuedEvent {
    /// At one site searches come first, since they may find more that happens there.
    #[inline(always)]
    fn precedes(&self, other: &Self, table: &Vertices<'_>) -> bool {
        if self.site.point[1] != other.site.point[1] {
            return self.site.point[1] < other.site.point[1];
        }
        let later = |entry: &Self| entry.due != EventKind::Resume;
        table.compare(&self.site, &other.site).then(later(self).cmp(&later(other))).is_lt()
    }
}

#[derive(Default)]
pub(super) struct EventQueue {
    heap: Vec<QueuedEvent>,
    /// For each chain, the place of its entry, or `NONE`.
    places: Vec<u32>,
}

impl EventQueue {
    pub(super) fn reset(&mut self, chains: usize) -> Result<(), Stop> {
        self.heap.clear();
        self.places.refill(chains, NONE)
    }

    #[inline(always)]
    pub(super) fn first(&self) -> Option<&QueuedEvent> {
        self.heap.first()
    }

    /// Whether no other entry is at the site of the first.
    #[inline(always)]
    pub(super) fn is_alone(&self, table: &Vertices<'_>) -> bool {
        let first = &self.heap[0].site;
        let is_later = |site| table.compare(first, site).is_lt();
        self.heap[1..].iter().take(2).all(|child| is_later(&child.site))
    }

    #[inline(always)]
    pub(super) fn prefetch(&self, chain: ChainId) {
        prefetch(&self.places, chain.raw());
    }

    /// The chain has no entry yet.
    #[inline]
    pub(super) fn add(&mut self, entry: QueuedEvent, table: &Vertices<'_>) -> Result<(), Stop> {
        self.heap.try_push(entry)?;
        self.lift(self.heap.len() - 1, entry, table);
        Ok(())
    }

    /// Removes the chain's entry, if it has one.
    #[inline(always)]
    pub(super) fn cancel(&mut self, chain: ChainId, table: &Vertices<'_>) {
        if !self.heap.is_empty() && self.places[chain] != NONE {
            self.remove(chain, table);
        }
    }

    /// The hole sinks to the bottom, and the last entry rises from there. It seldom rises far.
    #[inline(never)]
    fn remove(&mut self, chain: ChainId, table: &Vertices<'_>) {
        let mut hole = std::mem::replace(&mut self.places[chain], NONE) as usize;
        let Some(last) = self.heap.pop().filter(|last| last.chain != chain) else { return };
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

    #[cfg(feature = "invariants")]
    pub(super) fn check(&self, now: &Site, table: &Vertices<'_>) {
        for (place, entry) in self.heap.iter().enumerate().take(64) {
            assert!(self.places[entry.chain] as usize == place, "an entry is misfiled");
            assert!(table.compare(now, &entry.site).is_lt(), "an entry is overdue");
            assert!(!entry.precedes(&self.heap[place.saturating_sub(1) / 2], table), "no heap");
        }
    }
}
