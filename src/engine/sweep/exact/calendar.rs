//! Events that are not yet near, unsorted in buckets by their height.

use super::event::QueuedEvent;
use crate::base::{Grow, NONE, Stop};

#[derive(Clone, Copy)]
struct CalendarSlot {
    event: QueuedEvent,
    /// `NONE` in the first of a bucket.
    before: u32,
    after: u32,
    bucket: u32,
}

/// A doubly linked list for each bucket. Without buckets it takes no event.
#[derive(Default)]
pub(super) struct Calendar {
    firsts: Vec<u32>,
    /// The first is a dummy that ends every list, which saves a branch.
    slots: Vec<CalendarSlot>,
    /// Unused slots, linked through `after`.
    free: u32,
    len: usize,
    /// The buckets below this one have been opened, and take no more.
    next: usize,
    bottom: f64,
    scale: f64,
}

const END: u32 = 0;

impl Calendar {
    pub(super) fn clear(&mut self) {
        self.firsts.clear();
        self.slots.clear();
        (self.free, self.len, self.next, self.scale) = (END, 0, 1, 0.0);
    }

    /// Starts over with buckets from the height of `now` up to `top`.
    pub(super) fn reset(&mut self, now: QueuedEvent, top: f64, buckets: usize) -> Result<(), Stop> {
        self.clear();
        self.firsts.refill(buckets, END)?;
        self.bottom = now.site.point[1];
        self.scale = ((buckets - 1) as f64 / (top - self.bottom)).min(f64::MAX);
        self.slots.try_push(CalendarSlot { event: now, before: NONE, after: END, bucket: 0 })
    }

    #[inline(always)]
    pub(super) fn len(&self) -> usize {
        self.len
    }

    /// Returns the event's slot, unless its bucket has been opened.
    #[inline(always)]
    pub(super) fn add(&mut self, event: &QueuedEvent) -> Result<Option<u32>, Stop> {
        let Some(last) = self.firsts.len().checked_sub(1) else { return Ok(None) };
        // It never falls as the height rises, which is all that the order needs.
        let bucket = (((event.site.point[1] - self.bottom) * self.scale) as u32).min(last as u32);
        if (bucket as usize) < self.next {
            return Ok(None);
        }
        let after = self.firsts[bucket as usize];
        let (slot, mut place) =
            (CalendarSlot { event: *event, before: NONE, after, bucket }, self.free);
        if place == END {
            place = self.slots.len() as u32;
            self.slots.try_push(slot)?;
        } else {
            self.free = std::mem::replace(&mut self.slots[place as usize], slot).after;
        }
        (self.firsts[bucket as usize], self.slots[after as usize].before) = (place, place);
        self.len += 1;
        Ok(Some(place))
    }

    #[inline(always)]
    pub(super) fn remove(&mut self, place: u32) {
        let CalendarSlot { before, after, bucket, .. } = self.slots[place as usize];
        self.slots[after as usize].before = before;
        match self.slots.get_mut(before as usize) {
            Some(before) => before.after = after,
            None => self.firsts[bucket as usize] = after,
        }
        self.release(place);
    }

    /// Opens the lowest bucket that has events, and gives them to `take`. There must be one.
    #[inline(always)]
    pub(super) fn open(
        &mut self,
        mut take: impl FnMut(&QueuedEvent) -> Result<(), Stop>,
    ) -> Result<(), Stop> {
        let mut place = END;
        while place == END {
            (place, self.next) = (self.firsts[self.next], self.next + 1);
        }
        while place != END {
            let CalendarSlot { event, after, .. } = &self.slots[place as usize];
            take(event)?;
            let done = std::mem::replace(&mut place, *after);
            self.release(done);
        }
        Ok(())
    }

    #[inline(always)]
    fn release(&mut self, place: u32) {
        self.slots[place as usize].after = std::mem::replace(&mut self.free, place);
        self.len -= 1;
    }
}
