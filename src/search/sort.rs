//! Sorting indices by integer keys.

use std::cmp::Ordering;

use crate::base::tuning::{RADIX_SORT_ITEMS, REKEYED_POINTS, STEPS_PER_REPORT};
use crate::base::{Progress, Stop};
use crate::geometry::{Bounds, P64, precedes, sweep_order};

/// A list of `u32` values, each under a `u32` key.
#[derive(Default)]
pub(crate) struct Sorter {
    /// The key in the high half, the value in the low one.
    entries: Vec<u64>,
    spare: Vec<u64>,
}

impl Sorter {
    /// Sorts the values `0..count` by their keys. Equal keys stay in the order of their values.
    #[inline]
    pub(crate) fn sort(
        &mut self,
        count: u32,
        progress: &Progress<'_>,
        key: impl Fn(u32) -> u32,
    ) -> Result<(), Stop> {
        self.entries.clear();
        progress.extend(&mut self.entries, count as usize, |at| pack(key(at as u32), at as u32))?;
        if self.entries.len() < RADIX_SORT_ITEMS {
            self.entries.sort_unstable();
            return Ok(());
        }
        self.radix_sort(progress)
    }

    /// Sorts the values `0..count` into the sweep order of their points, which lie within `bounds`.
    /// Equal points stay in the order of their values.
    #[inline]
    pub(crate) fn sort_points(
        &mut self,
        count: u32,
        bounds: &Bounds,
        progress: &Progress<'_>,
        point: impl Fn(u32) -> P64,
    ) -> Result<(), Stop> {
        let key = key_along(bounds, 1);
        self.sort(count, progress, |value| key(point(value)))?;
        let order = |a, b| sweep_order(point(a), point(b));
        for tied in self.entries.chunk_by_mut(same_key).filter(|tied| tied.len() > 1) {
            progress.count(tied.len())?;
            if tied.len() < REKEYED_POINTS {
                sort_few(tied, &point);
                continue;
            }
            // Data on a grid has long rows, and one far point crowds all others. New keys read
            // each point twice, where a comparison sort would read it many times.
            let own = tied.iter().fold(Bounds::EMPTY, |all, &entry| all.with(point(entry as u32)));
            let (old, key) = (tied[0], key_along(&own, usize::from(own.min[1] < own.max[1])));
            tied.iter_mut()
                .for_each(|entry| *entry = pack(key(point(*entry as u32)), *entry as u32));
            tied.sort_unstable();
            tied.chunk_by_mut(same_key).for_each(|tied| sort_values(tied, &order));
            tied.iter_mut().for_each(|entry| *entry = pack((old >> 32) as u32, *entry as u32));
        }
        Ok(())
    }

    /// Sorts again, by `order`, each run of points with one key that holds a `uncertain` one.
    pub(crate) fn sort_ties(
        &mut self,
        uncertain: impl Fn(u32) -> bool,
        progress: &Progress<'_>,
        order: &dyn Fn(u32, u32) -> Ordering,
    ) -> Result<(), Stop> {
        for tied in self.entries.chunk_by_mut(same_key).filter(|tied| tied.len() > 1) {
            if tied.iter().any(|&entry| uncertain(entry as u32)) {
                sort_values(tied, order);
                progress.count(16 * tied.len())?;
            }
        }
        Ok(())
    }

    #[inline(always)]
    pub(crate) fn len(&self) -> usize {
        self.entries.len()
    }

    #[inline(always)]
    pub(crate) fn value(&self, rank: usize) -> u32 {
        self.entries[rank] as u32
    }

    #[inline(always)]
    pub(crate) fn key(&self, rank: usize) -> u32 {
        (self.entries[rank] >> 32) as u32
    }

    /// Whether an item has the key of the one before it, as equal points have.
    #[inline(always)]
    pub(crate) fn tied(&self, rank: usize) -> bool {
        same_key(&self.entries[rank], &self.entries[rank - 1])
    }

    #[inline(always)]
    pub(crate) fn values(&self) -> impl ExactSizeIterator<Item = u32> {
        self.entries.iter().map(|&entry| entry as u32)
    }

    fn radix_sort(&mut self, progress: &Progress<'_>) -> Result<(), Stop> {
        let digit = |entry: u64, pass: usize| usize::from((entry >> (32 + 8 * pass)) as u8);
        let count = self.entries.len();
        let mut counts = [[0u32; 256]; 4];
        for &entry in &self.entries {
            for (pass, counts) in counts.iter_mut().enumerate() {
                counts[digit(entry, pass)] += 1;
            }
        }
        progress.lengthen(&mut self.spare, self.entries.len(), 0)?;
        let (mut from, mut to) = (&mut self.entries[..], &mut self.spare[..count]);
        let mut is_in_spare = false;
        for (pass, places) in counts.iter_mut().enumerate() {
            if places[digit(from[0], pass)] as usize == count {
                continue;
            }
            let mut start = 0;
            for place in places.iter_mut() {
                start += std::mem::replace(place, start);
            }
            for entries in from.chunks(STEPS_PER_REPORT) {
                for &entry in entries {
                    let place = &mut places[digit(entry, pass)];
                    to[*place as usize] = entry;
                    *place += 1;
                }
                progress.count(entries.len() / 4)?;
            }
            (from, to, is_in_spare) = (to, from, !is_in_spare);
        }
        // Each list keeps its own memory, so that a second like call allocates nothing.
        if is_in_spare {
            to.copy_from_slice(from);
        }
        Ok(())
    }
}

#[inline(always)]
fn pack(key: u32, value: u32) -> u64 {
    u64::from(key) << 32 | u64::from(value)
}

#[inline(always)]
fn same_key(a: &u64, b: &u64) -> bool {
    (a ^ b) >> 32 == 0
}

/// Sorts entries that are in the order of their values. It reads all points first, so that it waits
/// for memory once.
#[inline(always)]
fn sort_few(entries: &mut [u64], point: impl Fn(u32) -> P64) {
    let mut points = [[0.0; 2]; REKEYED_POINTS];
    for (own, &entry) in points.iter_mut().zip(&*entries) {
        *own = point(entry as u32);
    }
    for next in 1..entries.len() {
        let (own, entry, mut at) = (points[next], entries[next], next);
        while at > 0 && precedes(own, points[at - 1]) {
            (points[at], entries[at]) = (points[at - 1], entries[at - 1]);
            at -= 1;
        }
        (points[at], entries[at]) = (own, entry);
    }
}

/// One copy of the sort serves every order, since ties are few.
#[inline]
fn sort_values(entries: &mut [u64], order: &dyn Fn(u32, u32) -> Ordering) {
    if entries.len() > 1 {
        entries.sort_unstable_by(|&a, &b| order(a as u32, b as u32).then(a.cmp(&b)));
    }
}

/// Any key that never falls as the coordinate rises will do, even a constant one.
#[inline(always)]
fn key_along(bounds: &Bounds, axis: usize) -> impl Fn(P64) -> u32 + use<> {
    let (least, scale) = (bounds.min[axis], (KEY_LIMIT / bounds.size()[axis]).min(f64::MAX));
    move |point| ((point[axis] - least) * scale) as u32
}

/// Three bytes of key tell nearly all points apart, and save a pass.
const KEY_LIMIT: f64 = ((1 << 24) - 2) as f64;

/// The place of a cell along a Hilbert curve through a square of 2^16 cells a side.
#[inline]
pub(crate) fn hilbert_key(x: u16, y: u16) -> u32 {
    let (mut key, mut state) = (0, 0);
    for shift in [12, 8, 4, 0] {
        let step = HILBERT_STEPS[usize::from(state | (x >> shift & 15) << 4 | y >> shift & 15)];
        (key, state) = (key << 8 | u32::from(step & 255), step & 0x300);
    }
    key
}

/// Four levels of the curve at once: from a state and four bits each of x and y, to the next state
/// and eight bits of key. A state says whether the axes are swapped and whether they are reversed.
static HILBERT_STEPS: [u16; 1024] = {
    let mut steps = [0; 1024];
    let mut at = 0;
    while at < 1024 {
        let (mut swapped, mut reversed, mut key, mut level) = (at >> 8 & 1, at >> 9, 0, 4);
        while level > 0 {
            level -= 1;
            let (x, y) = ((at >> (4 + level) & 1) ^ reversed, (at >> level & 1) ^ reversed);
            let (x, y) = if swapped == 1 { (y, x) } else { (x, y) };
            key = key << 2 | (3 * x) ^ y;
            if y == 0 {
                swapped ^= 1;
                reversed ^= x;
            }
        }
        steps[at] = (reversed << 9 | swapped << 8 | key) as u16;
        at += 1;
    }
    steps
};

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn hilbert_keys_step_between_neighbouring_cells() {
        let mut cells: Vec<_> = (0..64).flat_map(|x| (0..64).map(move |y| (x, y))).collect();
        cells.sort_by_key(|&(x, y)| hilbert_key(x << 10, y << 10));
        assert!(cells.windows(2).all(|w| w[0].0.abs_diff(w[1].0) + w[0].1.abs_diff(w[1].1) == 1));
    }

    #[test]
    fn points_sort_exactly_at_any_scale_and_count() {
        for (count, scale) in [(20, 1.0), (3000, 1.0), (3000, 5e-324), (3000, 3e306), (50, 0.0)] {
            let point = |i: u32| [f64::from(i * 7 % 5), (f64::from(i * 31 % 101) - 50.0) * scale];
            let mut sorter = Sorter::default();
            sorter
                .sort_points(
                    count,
                    &Bounds { min: [0.0, -50.0 * scale], max: [4.0, 50.0 * scale] },
                    &Progress::new(&|_| Ok(())),
                    point,
                )
                .unwrap();
            let mut expected: Vec<_> = (0..count).collect();
            expected.sort_by(|&a, &b| sweep_order(point(a), point(b)));
            assert_eq!(sorter.values().collect::<Vec<_>>(), expected);
        }
    }
}
