//! Pairs of segments whose boxes meet, from an eight-way tree that is tested a node at a time.
//!
//! This is the fastest search on usual data and quadratic on hatching, so it counts its wasted
//! tests and gives up when they outgrow the input plus the output.

mod node;

use std::ops::ControlFlow;

use fearless_simd::Simd;
use node::{BoxMap, BoxNode, Extent, FALLS, SIDE, WIDTH};

use crate::base::simd::{self, Kernel, prefetch};
use crate::base::workers::Workers;
use crate::base::{Grow, Progress, Settings, Stop};
use crate::geometry::{Bounds, P64};
use crate::search::sort::{Sorter, hilbert_key};

const BATCH: usize = 256;
/// What comparing two nodes costs, in tests of one pair of segments.
const NODE_COST: usize = 2;

/// The fewest pairs of boxes that meet in two leaves, for their segments to be tested in vectors.
const DENSE_PAIRS: u32 = 12;

/// Some pairs of segments whose boxes meet.
pub(crate) struct Leads<'a> {
    pub(crate) may_meet: &'a [[u32; 2]],
    pub(crate) crossing: &'a [[u32; 2]],
}

/// How many of some [`Leads`] are part of the output, and so earn more tests; or that the search may end.
pub(crate) type Harvest = Result<ControlFlow<(), usize>, Stop>;

/// How the children of a level are grouped.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Grouping {
    Kept,
    Hilbert,
}

/// Reusable memory for searches.
#[derive(Default)]
pub(crate) struct BoxTree {
    /// The leaves, then each level above; the root is last.
    nodes: Vec<BoxNode>,
    map: BoxMap,
    leaf_count: u32,
    segment_count: usize,
    /// Whether neighbours in a leaf are known to meet in their joint only.
    joined: bool,
    /// What is still without a parent.
    orphans: Vec<(Extent, u32)>,
    /// Where each leaf of paths starts, or each orphan's place along a curve.
    marks: Vec<u32>,
    sorter: Sorter,
    descent: Descent,
}

/// Reusable memory for one thread's part of a search.
#[derive(Default)]
pub(crate) struct Descent {
    pending: Vec<[u32; 2]>,
    candidates: Vec<[u32; 2]>,
    crossings: Vec<[u32; 2]>,
}

impl BoxTree {
    /// Indexes segments that come in no useful order. All lie within `bounds`.
    #[inline]
    pub(crate) fn build_scattered(
        &mut self,
        count: u32,
        bounds: &Bounds,
        progress: &Progress<'_>,
        segment: impl Fn(u32) -> [P64; 2] + Sync,
    ) -> Result<(), Stop> {
        self.build_scattered_on(Workers::ALONE, (count, segment), bounds, progress)
    }

    /// The same on threads.
    #[inline]
    pub(crate) fn build_scattered_on(
        &mut self,
        workers: Workers,
        (count, segment): (u32, impl Fn(u32) -> [P64; 2] + Sync),
        bounds: &Bounds,
        progress: &Progress<'_>,
    ) -> Result<(), Stop> {
        let map = self.start(count, bounds);
        self.joined = false;
        workers.extend(&mut self.orphans, count as usize, progress, |at| {
            map.leaf_entry(segment(at as u32), at as u32)
        })?;
        self.add_level(Grouping::Hilbert, workers, progress)?;
        self.leaf_count = self.nodes.len() as u32;
        self.add_levels(Grouping::Kept, workers, progress)
    }

    /// Indexes segments that mostly run along paths. `joined[i]` promises that segments `i - 1`
    /// and `i` meet in a shared end only; the search may then leave that pair out.
    #[inline]
    pub(crate) fn build_paths(
        &mut self,
        workers: Workers,
        (joined, segment): (&[bool], impl Fn(u32) -> [P64; 2] + Sync),
        bounds: &Bounds,
        progress: &Progress<'_>,
    ) -> Result<(), Stop> {
        let (map, mut next) = (self.start(joined.len() as u32, bounds), 0);
        let Self { nodes, marks: starts, .. } = self;
        starts.refill(1, 0)?;
        while next < joined.len() {
            next += 1 + joined[next + 1..].iter().take(WIDTH - 1).take_while(|&&it| it).count();
            starts.try_push(next as u32)?;
        }
        nodes.room(starts.len() * WIDTH / (WIDTH - 1) + 2)?;
        workers.extend(nodes, starts.len() - 1, progress, |at| {
            let mut leaf = BoxNode::EMPTY;
            for (lane, own) in (0..WIDTH).zip(starts[at]..starts[at + 1]) {
                leaf.set(lane, map.leaf_entry(segment(own), own));
            }
            leaf
        })?;
        (self.joined, self.leaf_count) = (true, self.nodes.len() as u32);
        progress.count(joined.len())?;
        self.orphan_nodes(0, workers, progress)?;
        self.add_levels(Grouping::Hilbert, workers, progress)
    }

    /// Shows `visit` each pair whose boxes meet, once, in either order. Returns `false` if it gave
    /// up; the caller must then forget what it saw and use the exact sweep.
    #[inline]
    pub(crate) fn search(
        &mut self,
        Settings { tuning, progress, .. }: &Settings<'_>,
        visit: impl FnMut(Leads<'_>) -> Harvest,
    ) -> Result<bool, Stop> {
        let (mut spent, mut earned) = (0usize, self.segment_count);
        let goes_on = |tests, found| {
            (spent, earned) = (spent + tests, earned + found);
            Ok(spent <= earned.saturating_mul(tuning.box_tests))
        };
        let (mut descent, root) =
            (std::mem::take(&mut self.descent), self.root().map(|it| [it; 2]));
        let outcome =
            self.descend((&mut descent, root.as_slice()), tuning.vector, progress, goes_on, visit);
        self.descent = descent;
        outcome
    }

    /// The same below some pairs of nodes. `goes_on` hears of the tests and the pairs found since it was
    /// last asked.
    #[inline]
    pub(crate) fn descend(
        &self,
        (descent, starts): (&mut Descent, &[[u32; 2]]),
        vector: bool,
        progress: &Progress<'_>,
        mut goes_on: impl FnMut(usize, usize) -> Result<bool, Stop>,
        mut visit: impl FnMut(Leads<'_>) -> Harvest,
    ) -> Result<bool, Stop> {
        descent.pending.clear();
        descent.pending.try_extend_from_slice(starts)?;
        let (mut tests, mut found) = (0, 0);
        while !descent.pending.is_empty() {
            let compared = simd::run(vector, NextCandidates { tree: self, descent, most: BATCH })?;
            if !goes_on(tests + NODE_COST * compared, found)? {
                return Ok(false);
            }
            tests = descent.candidates.len() + descent.crossings.len();
            progress.count(1 + tests)?;
            match visit(Leads { may_meet: &descent.candidates, crossing: &descent.crossings })? {
                ControlFlow::Continue(more) => found = more,
                ControlFlow::Break(()) => break,
            }
        }
        Ok(true)
    }

    /// Replaces `starts` with the pairs of nodes that meet on one level: the highest that has `wanted`.
    pub(crate) fn split(
        &self,
        descent: &mut Descent,
        wanted: usize,
        starts: &mut Vec<[u32; 2]>,
    ) -> Result<(), Stop> {
        starts.clear();
        starts.try_extend(self.root().map(|root| [root; 2]).into_iter())?;
        while starts.len() < wanted && starts.first().is_some_and(|it| it[0] >= self.leaf_count) {
            descent.pending.clear();
            for &pair in starts.iter() {
                descent.pending.try_push(pair)?;
                simd::run(true, NextCandidates { tree: self, descent, most: 1 })?;
            }
            std::mem::swap(starts, &mut descent.pending);
        }
        Ok(())
    }

    /// Shows `visit` each segment whose box meets `window`, and some others, until it breaks. With a
    /// `probe` and a reach, it may leave out those that are further from its line along an axis.
    /// Returns whether it broke.
    #[inline]
    pub(crate) fn query(
        &mut self,
        window: &Bounds,
        probe: Option<([P64; 2], f64)>,
        progress: &Progress<'_>,
        mut visit: impl FnMut(usize) -> Result<ControlFlow<()>, Stop>,
    ) -> Result<bool, Stop> {
        let window = self.map.extent([window.min, window.max]);
        let (probe, reach) = probe.unwrap_or(([self.map.origin.map(|half| 2.0 * half); 2], 0.0));
        // The probe's line on the map. A quarter of a unit covers all rounding there.
        let [[x, y, ..], [to_x, to_y, ..]] = probe.map(|end| self.map.extent([end; 2]));
        let (dx, dy, slack) = (to_x - x, to_y - y, 0.25 + (reach * self.map.scale) as f32);
        self.descent.pending.clear();
        let root = self.root().map(|root| [root; 2]);
        self.descent.pending.try_extend(root.into_iter())?;
        while let Some([at, _]) = self.descent.pending.pop() {
            let BoxNode { sides: [min_x, min_y, max_x, max_y], children } =
                &self.nodes[at as usize];
            let mut is_near = [0u32; WIDTH];
            for (lane, is_near) in is_near.iter_mut().enumerate() {
                let (low, high) = ([min_x[lane], min_y[lane]], [max_x[lane], max_y[lane]]);
                let offset = dx * (low[1] + high[1] - 2.0 * y) - dy * (low[0] + high[0] - 2.0 * x);
                let room = dx.abs() * (high[1] - low[1] + 2.0 * slack)
                    + dy.abs() * (high[0] - low[0] + 2.0 * slack);
                let meets = (low[0] <= window[2]) & (low[1] <= window[3]);
                let is_clear = offset.abs() > room + 1e-30;
                let meets = meets & (high[0] >= window[0]) & (high[1] >= window[1]);
                *is_near = u32::from(meets & (low[0] <= high[0]) & !is_clear) << lane;
            }
            progress.count(WIDTH)?;
            let mut lanes = is_near.into_iter().fold(0, |all, lane| all | lane);
            while lanes != 0 {
                let child = children[lanes.trailing_zeros() as usize % WIDTH];
                lanes &= lanes - 1;
                if at >= self.leaf_count {
                    self.descent.pending.try_push([child; 2])?;
                } else if visit((child & !FALLS) as usize)?.is_break() {
                    return Ok(true);
                }
            }
        }
        Ok(false)
    }

    fn root(&self) -> Option<u32> {
        (self.nodes.len() as u32).checked_sub(1)
    }

    /// Empties the tree.
    #[inline]
    fn start(&mut self, count: u32, bounds: &Bounds) -> BoxMap {
        self.nodes.clear();
        self.orphans.clear();
        self.segment_count = count as usize;
        let origin = bounds.min.map(|value| value * 0.5);
        let side = (bounds.max[0] * 0.5 - origin[0]).max(bounds.max[1] * 0.5 - origin[1]);
        self.map = BoxMap { origin, scale: (SIDE / side).min(f64::MAX) };
        self.map
    }

    fn add_levels(
        &mut self,
        mut order: Grouping,
        workers: Workers,
        progress: &Progress<'_>,
    ) -> Result<(), Stop> {
        while self.orphans.len() > 1 {
            self.add_level(std::mem::replace(&mut order, Grouping::Kept), workers, progress)?;
        }
        Ok(())
    }

    fn add_level(
        &mut self,
        order: Grouping,
        workers: Workers,
        progress: &Progress<'_>,
    ) -> Result<(), Stop> {
        let Self { nodes, orphans, marks: keys, sorter, .. } = self;
        let (count, first) = (orphans.len(), nodes.len());
        let sort = order == Grouping::Hilbert && count > WIDTH;
        if sort {
            let middle = |low: f32, high: f32| ((low + high) * 0.5) as u16;
            let key = |at: &Extent| hilbert_key(middle(at[0], at[2]), middle(at[1], at[3])) >> 8;
            keys.clear();
            workers.extend(keys, count, progress, |at| key(&orphans[at].0))?;
            sorter.sort(count as u32, progress, |at| keys[at as usize])?;
        }
        workers.extend(nodes, count.div_ceil(WIDTH), progress, |at| {
            let mut node = BoxNode::EMPTY;
            for (lane, rank) in (0..WIDTH).zip(at * WIDTH..count) {
                node.set(lane, orphans[if sort { sorter.value(rank) as usize } else { rank }]);
            }
            node
        })?;
        progress.count(count)?;
        self.orphan_nodes(first, workers, progress)
    }

    /// Makes the nodes from `first` on the orphans.
    fn orphan_nodes(
        &mut self,
        first: usize,
        workers: Workers,
        progress: &Progress<'_>,
    ) -> Result<(), Stop> {
        let level = &self.nodes[first..];
        let orphan = |at: usize| (level[at].whole(), (first + at) as u32);
        self.orphans.clear();
        workers.extend(&mut self.orphans, level.len(), progress, orphan)
    }
}

/// The bits `8 * i + j` with `j >= i + gap`.
const fn above_diagonal(gap: usize) -> u64 {
    let (mut bits, mut row) = (0, 0);
    while row < WIDTH {
        bits |= (0xff << (row + gap) & 0xff) << (WIDTH * row);
        row += 1;
    }
    bits
}

/// Descends until it has a batch of candidates. Gives the number of node pairs it compared.
struct NextCandidates<'a> {
    tree: &'a BoxTree,
    descent: &'a mut Descent,
    /// The most pairs of nodes that it compares.
    most: usize,
}

impl Kernel for NextCandidates<'_> {
    type Output = Result<usize, Stop>;

    #[inline(always)]
    fn run<S: Simd>(self, simd: S) -> Self::Output {
        let BoxTree { nodes, leaf_count, joined, .. } = self.tree;
        let Descent { pending, candidates, crossings } = self.descent;
        let own_leaf =
            if *joined { const { above_diagonal(2) } } else { const { above_diagonal(1) } };
        candidates.clear();
        crossings.clear();
        let mut compared = 0;
        while candidates.len() + crossings.len() < BATCH
            && compared < self.most
            && let Some([a, b]) = pending.pop()
        {
            compared += 1;
            // All leaves are at one depth, so both nodes are leaves or neither is.
            let (found, own) = if a < *leaf_count {
                (&mut *candidates, own_leaf)
            } else {
                (&mut *pending, const { above_diagonal(0) })
            };
            let (first, second) = (&nodes[a as usize], &nodes[b as usize]);
            let mut bits = first.meetings(simd, second) & if a == b { own } else { u64::MAX };
            if a < *leaf_count && bits.count_ones() >= DENSE_PAIRS {
                let [apart, crossing] = first.sure_pairs(simd, second);
                add_pairs(crossings, [first, second], bits & crossing)?;
                bits &= !(apart | crossing);
                compared += 4;
            }
            if a >= *leaf_count && a == b {
                // Leaves stay in the order of their paths, and so lie scattered in memory.
                first.children.iter().for_each(|&child| prefetch(nodes, child));
            }
            add_pairs(found, [first, second], bits)?;
        }
        Ok(compared)
    }
}

#[inline(always)]
fn add_pairs(
    pairs: &mut Vec<[u32; 2]>,
    [first, second]: [&BoxNode; 2],
    mut bits: u64,
) -> Result<(), Stop> {
    pairs.try_extend((0..bits.count_ones()).map(|_| {
        let bit = bits.trailing_zeros() as usize;
        bits &= bits - 1;
        [first.children[bit / WIDTH % WIDTH] & !FALLS, second.children[bit % WIDTH] & !FALLS]
    }))
}
