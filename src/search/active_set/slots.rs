//! The fixed-length lists inside a node.

use crate::base::NONE;

pub(super) const WIDTH: usize = 32;
pub(super) const HALF: usize = WIDTH / 2;

/// A list padded with `NONE`. Every operation covers all slots, so it vectorises and has no branch.
#[derive(Clone, Copy)]
pub(super) struct Slots(pub(super) [u32; WIDTH]);

impl Slots {
    pub(super) fn of(values: &[u32]) -> Self {
        let mut slots = [NONE; WIDTH];
        slots[..values.len()].copy_from_slice(values);
        Self(slots)
    }

    /// The place of a value that is there.
    #[inline(always)]
    pub(super) fn place_of(&self, value: u32) -> usize {
        let found = |found, (place, &held)| found | if held == value { place } else { 0 };
        (0u32..).zip(&self.0).fold(0, found) as usize
    }

    /// The values must fit.
    #[inline(always)]
    pub(super) fn insert_after<const N: usize>(&mut self, place: usize, values: [u32; N]) {
        let mut moved = [NONE; WIDTH];
        moved[N..].copy_from_slice(&self.0[..WIDTH - N]);
        self.take_from(place + 1, moved);
        self.0[place + 1..][..N].copy_from_slice(&values);
    }

    #[inline(always)]
    pub(super) fn remove<const N: usize>(&mut self, place: usize) {
        let mut moved = [NONE; WIDTH];
        moved[..WIDTH - N].copy_from_slice(&self.0[N..]);
        self.take_from(place, moved);
    }

    #[inline(always)]
    fn take_from(&mut self, first: usize, values: [u32; WIDTH]) {
        for ((place, slot), value) in (0..).zip(&mut self.0).zip(values) {
            *slot = std::hint::select_unpredictable(place < first as i32, *slot, value);
        }
    }

    pub(super) fn split_off_half(&mut self) -> Self {
        let upper = Self::of(&self.0[HALF..]);
        self.0[HALF..].fill(NONE);
        upper
    }
}
