//! The triangles that wait to be refined, the smallest first.

use super::quality::Quality;
use crate::base::{Grow, NONE, Stop, index};
use crate::engine::delaunay::{FaceKind, Graph};

/// Two for each power of two. The last holds triangles that are only too large.
const BUCKETS: usize = 1 << 12;

/// A half-edge, and the vertices that its triangle had. If it has others now, that one is gone.
pub(super) type Waiting = (u32, [u32; 3]);

#[inline(always)]
pub(super) fn is_alive(graph: &Graph, (edge, [a, b, c]): Waiting) -> bool {
    let [p, q, r] = graph.vertices(edge);
    (a == p) & (b == q) & (c == r) & (graph.side(edge) == FaceKind::Inside)
}

/// A stack for each size, all in one array.
#[derive(Default)]
pub(super) struct BadTriangles {
    tops: Vec<u32>,
    /// Each with the entry below it.
    entries: Vec<(Waiting, u32)>,
    /// The top of the stack of unused entries.
    unused: u32,
    /// A bit for each bucket that has an entry. Most lie between the skinny triangles and the large ones.
    occupied: Vec<u64>,
    /// A bit for each of those words that is not zero.
    occupied_words: u64,
}

impl BadTriangles {
    pub(super) fn reset(&mut self) -> Result<(), Stop> {
        self.entries.clear();
        (self.unused, self.occupied_words) = (NONE, 0);
        self.occupied.refill(BUCKETS / 64, 0)?;
        self.tops.refill(BUCKETS, NONE)
    }

    /// Adds a triangle of the domain if it may miss a bound.
    #[inline(always)]
    pub(super) fn judge(
        &mut self,
        graph: &Graph,
        edge: u32,
        quality: &Quality,
    ) -> Result<(), Stop> {
        let Some(urgency) = quality.urgency(graph.corners(edge)) else { return Ok(()) };
        self.push(urgency, (edge, graph.vertices(edge)))
    }

    /// `size` is positive, and may be infinite.
    #[inline(always)]
    pub(super) fn push(&mut self, size: f64, waiting: Waiting) -> Result<(), Stop> {
        let bucket = (size.to_bits() >> 51) as usize % BUCKETS;
        let (entry, mut at) = ((waiting, self.tops[bucket]), self.unused);
        if at == NONE {
            at = index(self.entries.len())?;
            self.entries.try_push(entry)?;
        } else {
            self.unused = std::mem::replace(&mut self.entries[at as usize], entry).1;
        }
        self.tops[bucket] = at;
        self.occupied[bucket / 64] |= 1 << (bucket % 64);
        self.occupied_words |= 1 << (bucket / 64);
        Ok(())
    }

    #[inline]
    pub(super) fn pop(&mut self) -> Option<Waiting> {
        let word = self.occupied_words.trailing_zeros() as usize;
        let bits = self.occupied.get_mut(word)?;
        let bucket = 64 * word + bits.trailing_zeros() as usize;
        let at = self.tops[bucket];
        let (waiting, below) = &mut self.entries[at as usize];
        let top = std::mem::replace(below, self.unused);
        (self.tops[bucket], self.unused) = (top, at);
        *bits ^= u64::from(top == NONE) << (bucket % 64);
        self.occupied_words ^= u64::from(*bits == 0) << word;
        Some(*waiting)
    }
}
