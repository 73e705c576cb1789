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
    /// No bucket before it has an entry.
    lowest: usize,
    len: usize,
}

impl BadTriangles {
    pub(super) fn reset(&mut self) -> Result<(), Stop> {
        self.entries.clear();
        (self.unused, self.lowest, self.len) = (NONE, BUCKETS, 0);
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
        (self.tops[bucket], self.lowest, self.len) = (at, self.lowest.min(bucket), self.len + 1);
        Ok(())
    }

    #[inline]
    pub(super) fn pop(&mut self) -> Option<Waiting> {
        self.len = self.len.checked_sub(1)?;
        while self.tops[self.lowest] == NONE {
            self.lowest += 1;
        }
        let at = self.tops[self.lowest];
        let (waiting, below) = &mut self.entries[at as usize];
        self.tops[self.lowest] = std::mem::replace(below, self.unused);
        self.unused = at;
        if self.len == 0 {
            self.lowest = BUCKETS;
        }
        Some(*waiting)
    }
}
