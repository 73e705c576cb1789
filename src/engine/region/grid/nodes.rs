//! The distinct points of rounded rings, and finding those near each edge.

use std::ops::{ControlFlow, Range};

use crate::base::simd::prefetch;
use crate::base::tuning::PREFETCH_STEPS;
use crate::base::{Grow, NONE, Progress, Stop, index};
use crate::exact::filter;
use crate::geometry::{Bounds, P64};
use crate::search::box_tree::BoxTree;

/// The edges in a row that share one search.
pub(super) const RUN_EDGES: usize = 8;

/// The most nodes that each of those edges looks through.
const GATHERED_NODES: usize = 64;

/// The most nodes that get no tree.
const SCANNED_NODES: usize = 128;

/// Reusable memory. A node is named by the first of some points that is at it. None of those is -0.
#[derive(Default)]
pub(super) struct Nodes {
    /// The node of each point.
    pub(super) of_point: Vec<u32>,
    all: Vec<(P64, u32)>,
    /// An open-addressed hash table of the nodes, whose length is a power of two.
    table: Vec<u32>,
    tree: BoxTree,
    around: Vec<(P64, u32)>,
}

impl Nodes {
    pub(super) fn build(
        &mut self,
        points: &[P64],
        bounds: &Bounds,
        progress: &Progress<'_>,
    ) -> Result<(), Stop> {
        self.table.clear();
        let size = (index(points.len())? as usize).saturating_mul(3).max(2);
        progress.lengthen(
            &mut self.table,
            size.checked_next_power_of_two().unwrap_or(size),
            NONE,
        )?;
        self.of_point.clear();
        self.of_point.room(points.len())?;
        self.all.clear();
        self.all.room(points.len())?;
        for (at, &point) in points.iter().enumerate() {
            if let Some(&later) = points.get(at + 2 * PREFETCH_STEPS) {
                prefetch(&self.table, self.home(later) as u32);
            }
            let place = self.place(points, point);
            if self.table[place] == NONE {
                self.table[place] = at as u32;
                self.all.push((point, at as u32));
            }
            self.of_point.push(self.table[place]);
            progress.count(2)?;
        }
        let Self { all, tree, .. } = self;
        if all.len() <= SCANNED_NODES {
            return Ok(());
        }
        tree.build_scattered(all.len() as u32, bounds, progress, |at| [all[at as usize].0; 2])
    }

    /// The node at a point, or `NONE`.
    pub(super) fn at(&self, points: &[P64], point: P64) -> u32 {
        self.table[self.place(points, point.map(|value| value + 0.0))]
    }

    #[inline(always)]
    fn home(&self, point: P64) -> usize {
        let fold = |a: u64, b: u64| {
            let product = u128::from(a) * u128::from(b);
            (product >> 64) as u64 ^ product as u64
        };
        let [x, y] = point.map(f64::to_bits);
        let hash = fold(fold(x, 0x9e37_79b9_7f4a_7c15) ^ y, 0xd6e8_feb8_6659_fd93);
        (hash.wrapping_mul(0x9e37_79b9_7f4a_7c15) >> (64 - self.table.len().ilog2())) as usize
    }

    /// The entry of the table that has a point, or is free for it.
    #[inline(always)]
    fn place(&self, points: &[P64], point: P64) -> usize {
        let mut place = self.home(point);
        while points.get(self.table[place] as usize).is_some_and(|&own| own != point) {
            place = (place + 1) & (self.table.len() - 1);
        }
        place
    }

    /// Appends each of a few `edges` in a row with each node that is in its box, at neither end, and
    /// within `reach` of it along both axes. An edge runs from one of `points` to the next.
    #[inline]
    pub(super) fn find_near(
        &mut self,
        (points, edges): (&[P64], Range<usize>),
        reach: f64,
        progress: &Progress<'_>,
        found: &mut Vec<[u32; 2]>,
    ) -> Result<(), Stop> {
        let window = Bounds::of(&points[edges.start..=edges.end]);
        let is_crowded = self.gather(&window, None, GATHERED_NODES, progress)?;
        for edge in edges {
            let ends @ [from, to] = [points[edge], points[edge + 1]];
            let window = Bounds { min: from, max: from }.with(to);
            if is_crowded {
                self.gather(&window, Some((ends, reach)), usize::MAX, progress)?;
            }
            let differs = |a: P64, b: P64| (a[0] != b[0]) | (a[1] != b[1]);
            for &(point, node) in &self.around {
                if holds(&window, point) & differs(point, from) & differs(point, to) {
                    let ((offset, error), [width, height]) =
                        (filter::cross(from, to, from, point), window.size());
                    let is_far = offset.abs() > reach * (width + height) + 2.0 * error;
                    if !is_far {
                        found.try_push([edge as u32, node])?;
                    }
                }
            }
            progress.count(1 + self.around.len() / 4)?;
        }
        Ok(())
    }

    /// Replaces `around` with the nodes in a window, and perhaps others. Those that are out of a
    /// probe's reach may be left out. Returns whether it gave up, having found more than `most`.
    #[inline(always)]
    fn gather(
        &mut self,
        window: &Bounds,
        probe: Option<([P64; 2], f64)>,
        most: usize,
        progress: &Progress<'_>,
    ) -> Result<bool, Stop> {
        let Self { all, tree, around, .. } = self;
        around.clear();
        if all.len() <= SCANNED_NODES {
            around.try_extend_from_slice(all)?;
            let mut kept = 0;
            for &node in all.iter() {
                around[kept] = node;
                kept += usize::from(holds(window, node.0));
            }
            around.truncate(kept);
            return Ok(false);
        }
        tree.query(window, probe, progress, |at| {
            around.try_push(all[at])?;
            Ok(if around.len() > most { ControlFlow::Break(()) } else { ControlFlow::Continue(()) })
        })
    }
}

#[inline(always)]
fn holds(Bounds { min, max }: &Bounds, [x, y]: P64) -> bool {
    (min[0] <= x) & (x <= max[0]) & (min[1] <= y) & (y <= max[1])
}
