//! Finding edges that run between the same two points, either way.

use crate::base::simd::prefetch;
use crate::base::{Grow, Progress, Stop};
use crate::geometry::P64;

/// Edges that are hashed together, so that their places are fetched before they are needed.
const BLOCK: usize = 32;
/// The most edges whose table stays in the cache.
const CACHED_EDGES: usize = 1 << 14;
/// The fewest edges that are sampled first, and for how many the sample has one.
const SAMPLED_EDGES: usize = 1 << 17;
const SAMPLE_PITCH: usize = 64;

/// An open-addressed hash table. An entry is an edge plus one, under as much of its hash as fits.
#[derive(Default)]
pub(crate) struct SharedEdges {
    entries: Vec<u32>,
}

impl SharedEdges {
    /// Takes edges with their hashes, each numbered below `count`. For each that `is_open` when its
    /// turn comes, `claim(first, edge)` hears of the earlier ones that may be its twin, until it
    /// answers that one is. An edge that has a twin is not offered to later ones.
    #[inline]
    pub(crate) fn find(
        &mut self,
        count: usize,
        mut edges: impl Iterator<Item = (u32, EdgeHash)>,
        progress: &Progress<'_>,
        is_open: impl Fn(u32) -> bool,
        mut claim: impl FnMut(u32, u32) -> bool,
    ) -> Result<(), Stop> {
        let mut table = self.table(count)?;
        let mut block = [(0, EdgeHash(0)); BLOCK];
        loop {
            let mut taken = 0;
            for (waiting, next) in block.iter_mut().zip(&mut edges) {
                table.prefetch(next.1);
                (*waiting, taken) = (next, taken + 1);
            }
            for &(edge, hash) in &block[..taken] {
                if is_open(edge) {
                    table.enter(edge, hash, &mut claim);
                }
            }
            progress.count(taken)?;
            if taken < BLOCK {
                return Ok(());
            }
        }
    }

    /// Whether a sample shows that hardly any edges of a long path have twins. Twins have one hash, so
    /// a sample that is chosen by the hash holds both or neither.
    pub(crate) fn are_rare(&mut self, path: &[P64], progress: &Progress<'_>) -> Result<bool, Stop> {
        if path.len() < SAMPLED_EDGES {
            return Ok(false);
        }
        let usual = path.len() / SAMPLE_PITCH;
        let (mut table, mut hasher) = (self.table(2 * usual)?, PathHasher::at(path[0]));
        let (mut taken, mut twins) = (0, 0);
        for block in path[1..].chunks(1024) {
            progress.count(block.len() / 4)?;
            for &point in block {
                let hash = hasher.step_to(point);
                if (hash.0 as usize).is_multiple_of(SAMPLE_PITCH) {
                    twins += usize::from(table.enter(taken as u32, hash, |_, _| true));
                    taken += 1;
                    if taken == 2 * usual || twins > usual / 256 {
                        return Ok(false);
                    }
                }
            }
        }
        // Far fewer mean that few edges differ.
        Ok(2 * taken > usual)
    }

    /// An empty table for edges that are numbered below `count`.
    #[inline(always)]
    pub(crate) fn table(&mut self, count: usize) -> Result<Table<'_>, Stop> {
        // For a small shape, clearing more entries costs less than the mispredicted collisions.
        let roomy = [(16, 32), (6, CACHED_EDGES), (4, 8 * CACHED_EDGES)];
        let size = 1 + roomy
            .iter()
            .fold(2 * count, |size, &(times, most)| size.max(times * count.min(most)));
        self.entries.refill(size, 0)?;
        let edge_bits = u32::MAX >> (count as u32 | 1).leading_zeros();
        Ok(Table { entries: &mut self.entries, edge_bits })
    }
}

/// A table in use.
pub(crate) struct Table<'a> {
    entries: &'a mut [u32],
    edge_bits: u32,
}

impl Table<'_> {
    #[inline(always)]
    fn home(&self, EdgeHash(hash): EdgeHash) -> usize {
        ((u128::from(hash) * self.entries.len() as u128) >> 64) as usize
    }

    #[inline(always)]
    fn prefetch(&self, hash: EdgeHash) {
        prefetch(self.entries, self.home(hash) as u32);
    }

    /// One step of [`SharedEdges::find`]. Returns whether the edge has a twin.
    #[inline(always)]
    pub(crate) fn enter(
        &mut self,
        edge: u32,
        hash: EdgeHash,
        mut claim: impl FnMut(u32, u32) -> bool,
    ) -> bool {
        let (mut place, mark) = (self.home(hash), hash.0 as u32 & !self.edge_bits);
        while let entry @ 1.. = self.entries[place] {
            if entry & !self.edge_bits == mark && claim((entry & self.edge_bits) - 1, edge) {
                return true;
            }
            place = if place + 1 == self.entries.len() { 0 } else { place + 1 };
        }
        self.entries[place] = mark | (edge + 1);
        false
    }
}

/// Equal for two edges between the same points.
#[derive(Clone, Copy)]
pub(crate) struct EdgeHash(u64);

/// Hashes the edges of a path, one point at a time.
pub(crate) struct PathHasher(u64);

impl PathHasher {
    #[inline(always)]
    pub(crate) fn at(point: P64) -> Self {
        // Adding zero turns -0 into 0. The constants are digits of pi.
        let [x, y] = point.map(|value| (value + 0.0).to_bits());
        let product = u128::from(x ^ 0x243f_6a88_85a3_08d3) * u128::from(y ^ 0x1319_8a2e_0370_7345);
        Self((product >> 64) as u64 ^ product as u64)
    }

    #[inline(always)]
    pub(crate) fn step_to(&mut self, point: P64) -> EdgeHash {
        let from = std::mem::replace(self, Self::at(point));
        // The sums of a regular pattern step evenly, and unless mixed they crowd into a few places.
        let sum = from.0.wrapping_add(self.0);
        let product = u128::from(sum ^ sum >> 32) * 0x9e37_79b9_7f4a_7c15;
        EdgeHash((product >> 64) as u64 ^ product as u64)
    }
}
