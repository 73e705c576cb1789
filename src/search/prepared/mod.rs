//! Rings indexed once, so that a question about one place costs only what lies near it.
//!
//! One tree holds the boxes of the rings, and each long ring has a tree of runs of its edges. Seen
//! from outside its box, a run winds as its chord does, so no search needs to open a far one.

mod containment;
mod probe;
mod tally;
mod tree;

use std::ops::Range;

pub use containment::Containment;
pub(crate) use containment::QueryOrder;
pub(crate) use probe::Probe;

pub(crate) use tally::Tally;
use tree::{Choice, Forest, RTree, RTreeNode, gather_near};

use crate::base::{Grow, Progress, Stop, index};
use crate::exact::Location;
use crate::geometry::{Bounds, P64, Point, Rows, Scalar, widen};
use crate::search::point_tree::side_of_box;

/// The edges in one item of a ring's tree.
const BLOCK: usize = 8;
/// The most edges of a ring that has no tree. A scan takes fewer than 64.
const SCANNED_EDGES: usize = 40;

/// A ring that has points.
#[derive(Clone, Copy)]
pub(crate) struct IndexedRing {
    /// Its place in the index.
    number: u32,
    /// Rings are in the order of the input when they are in the order of this.
    pub(crate) first_point: u32,
    len: u32,
    pub(crate) shape: u32,
    pub(crate) row: u32,
    /// Whether it is the first of its shape.
    pub(crate) is_outer: bool,
    runs: RTree,
}

/// How often an index will be searched.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Searches {
    /// Putting near rings together would cost more than it saves.
    One,
    Many,
}

/// Reusable memory for a [`Prepared`].
#[derive(Default)]
pub(crate) struct RingIndex {
    rings: Vec<IndexedRing>,
    boxed: Vec<(IndexedRing, Bounds)>,
    forest: Forest,
}

/// Rows with their index.
#[derive(Clone, Copy)]
pub(crate) struct Prepared<'a, T> {
    points: &'a [Point<T>],
    shape_count: usize,
    rings: &'a [IndexedRing],
    boxed: &'a [(IndexedRing, Bounds)],
    forest: &'a Forest,
    tree: RTree,
}

impl RingIndex {
    /// Indexes the rows that are `wanted`, whose coordinates are finite.
    pub(crate) fn build<'a, T: Scalar>(
        &'a mut self,
        rows: &Rows<'a, T>,
        wanted: impl Iterator<Item = usize>,
        searches: Searches,
        progress: &Progress<'_>,
    ) -> Result<Prepared<'a, T>, Stop> {
        let (Self { rings, boxed, forest }, shapes) = (self, rows.shapes());
        forest.clear();
        boxed.clear();
        for row in wanted {
            for shape in rows.first_shape(row)..rows.first_shape(row + 1) {
                let (own, first) = (shapes.shape(shape), shapes.first_point(shape));
                for (at, range) in own.ring_ranges().enumerate().filter(|(_, it)| !it.is_empty()) {
                    let (runs, bounds) = plant_runs(forest, &own.points[range.clone()], progress)?;
                    let ring = IndexedRing {
                        number: 0,
                        first_point: index(first + range.start)?,
                        len: index(range.len())?,
                        shape: index(shape)?,
                        row: index(row)?,
                        is_outer: at == 0,
                        runs,
                    };
                    boxed.try_push((ring, bounds))?;
                }
            }
        }
        let middle = |(_, Bounds { min, max }): &(_, Bounds)| {
            [min[0] * 0.5 + max[0] * 0.5, min[1] * 0.5 + max[1] * 0.5]
        };
        if searches == Searches::Many {
            gather_near(boxed, progress, &middle)?;
        }
        let (tree, _) = forest.plant(boxed.len(), progress, &|at| boxed[at].1)?;
        rings.clear();
        progress
            .extend(rings, boxed.len(), |at| IndexedRing { number: at as u32, ..boxed[at].0 })?;
        let (points, shape_count) = (shapes.points(), shapes.shape_count());
        Ok(Prepared { points, shape_count, rings, boxed, forest, tree })
    }
}

/// The tree of a long ring, and the box of any.
fn plant_runs<T: Scalar>(
    forest: &mut Forest,
    ring: &[Point<T>],
    progress: &Progress<'_>,
) -> Result<(RTree, Bounds), Stop> {
    if ring.len() <= SCANNED_EDGES {
        return progress.count(ring.len()).map(|()| (RTree::default(), Bounds::of(ring)));
    }
    forest.plant(ring.len().div_ceil(BLOCK), progress, &|block| {
        let edges = edges_of(block..block + 1, ring);
        Bounds::of(&ring[edges.clone()]).with(point_at(ring, edges.end))
    })
}

#[inline(always)]
fn edges_of<T>(blocks: Range<usize>, ring: &[T]) -> Range<usize> {
    BLOCK * blocks.start..ring.len().min(BLOCK * blocks.end)
}

/// `at` may be the length.
#[inline(always)]
fn point_at<T: Scalar>(ring: &[Point<T>], at: usize) -> P64 {
    widen(*ring.get(at).unwrap_or(&ring[0]))
}

impl<'a, T: Scalar> Prepared<'a, T> {
    /// Whether a box lies in the region, outside it, or meets a ring. `tally` is scratch memory.
    pub(crate) fn locate(
        &self,
        window: Bounds,
        tally: &mut Tally,
        progress: &Progress<'_>,
    ) -> Result<Location, Stop> {
        Ok(if !self.tally(&Probe::of(window), tally, progress, |_| Ok(false))? {
            Location::Boundary
        } else if tally.is_inside() {
            Location::Inside
        } else {
            Location::Outside
        })
    }

    /// Replaces `tally` with the rings that wind around a probe, and shows `touched` those that meet
    /// it. It ends when that gives `false`, and returns whether it never did.
    #[inline]
    pub(crate) fn tally(
        &self,
        probe: &Probe,
        tally: &mut Tally,
        progress: &Progress<'_>,
        mut touched: impl FnMut(&IndexedRing) -> Result<bool, Stop>,
    ) -> Result<bool, Stop> {
        tally.clear();
        let count =
            |ring: &IndexedRing| self.count_ring(ring, probe, tally, progress, &mut touched);
        self.visit_rings(|node| node.meeting(&probe.window), progress, count)
    }

    /// One step of [`tally`](Self::tally).
    #[inline(always)]
    fn count_ring(
        &self,
        ring: &IndexedRing,
        probe: &Probe,
        tally: &mut Tally,
        progress: &Progress<'_>,
        touched: &mut impl FnMut(&IndexedRing) -> Result<bool, Stop>,
    ) -> Result<bool, Stop> {
        match self.winding(ring, probe, progress)? {
            None => touched(ring),
            Some(0) => Ok(true),
            Some(winding) => tally.add(ring, winding).map(|()| true),
        }
    }

    /// Shows `visit` every edge that meets a segment, and some that are near it.
    pub(crate) fn visit_edges_along(
        &self,
        segment: [P64; 2],
        progress: &Progress<'_>,
        mut visit: impl FnMut(&IndexedRing, [P64; 2]) -> Result<(), Stop>,
    ) -> Result<(), Stop> {
        let window = Bounds::of(&segment);
        let crossed = |node: &RTreeNode| {
            let near = node.meeting(&window);
            let is_crossed = |&at: &usize| side_of_box(segment, &node.bounds(at)) == 0;
            (0..8).filter(|at| near >> at & 1 == 1).filter(is_crossed).map(|at| 1 << at).sum()
        };
        let visit_ring = |ring: &IndexedRing| {
            let (points, choose) = (self.points(ring), |node: &RTreeNode| opening(crossed(node)));
            self.visit_runs(ring, progress, choose, |edges, _| {
                for ends in edges.map(|at| [widen(points[at]), point_at(points, at + 1)]) {
                    if !window.intersection(Bounds::of(&ends)).is_empty() {
                        visit(ring, ends)?;
                    }
                }
                Ok(true)
            })
        };
        self.visit_rings(crossed, progress, visit_ring).map(drop)
    }

    /// Replaces `found` with the rings whose boxes meet `window`, in the order of the input.
    pub(crate) fn find_rings(
        &self,
        window: &Bounds,
        progress: &Progress<'_>,
        found: &mut Vec<IndexedRing>,
    ) -> Result<(), Stop> {
        found.clear();
        let add = |ring: &IndexedRing| found.try_push(*ring).map(|()| true);
        self.visit_rings(|node| node.meeting(window), progress, add)?;
        found.sort_unstable_by_key(|ring| ring.first_point);
        Ok(())
    }

    /// Appends some of a ring's points: a ring that has the same edges and windings within `window`.
    pub(crate) fn append_shortened(
        &self,
        ring: &IndexedRing,
        window: &Bounds,
        progress: &Progress<'_>,
        kept: &mut Vec<Point<T>>,
    ) -> Result<(), Stop> {
        let (points, start) = (self.points(ring), kept.len());
        let beyond = |point: Point<T>| {
            let [x, y] = widen(point);
            u8::from(x < window.min[0])
                | u8::from(x > window.max[0]) << 1
                | u8::from(y < window.min[1]) << 2
                | u8::from(y > window.max[1]) << 3
        };
        let choose = |node: &RTreeNode| Choice { opened: node.meeting(window), whole: 0xff };
        self.visit_runs(ring, progress, choose, |edges, is_opened| {
            for &point in &points[if is_opened { edges } else { edges.start..edges.start + 1 }] {
                // A corner can be cut if it is all beyond one side.
                while let [.., a, b] = kept[start..]
                    && beyond(a) & beyond(b) & beyond(point) != 0
                {
                    kept.pop();
                }
                kept.try_push(point)?;
            }
            Ok(true)
        })
        .map(drop)
    }

    /// `None` if the ring meets the probe.
    #[inline]
    fn winding(
        &self,
        ring: &IndexedRing,
        probe: &Probe,
        progress: &Progress<'_>,
    ) -> Result<Option<i32>, Stop> {
        let (points, mut winding) = (self.points(ring), 0);
        let ray = Bounds { max: [f64::MAX, probe.window.min[1]], ..probe.window };
        let choose = |node: &RTreeNode| Choice {
            opened: node.meeting(&probe.window),
            whole: node.meeting(&ray),
        };
        let is_clear = self.visit_runs(ring, progress, choose, |edges, is_opened| {
            let end = point_at(points, edges.end);
            let turns = if is_opened {
                probe.passes(&points[edges], end)
            } else {
                Some(probe.rise([widen(points[edges.start]), end]))
            };
            Ok(turns.map(|turns| winding += turns).is_some())
        })?;
        Ok(is_clear.then_some(winding))
    }

    #[inline(always)]
    pub(crate) fn points(&self, ring: &IndexedRing) -> &'a [Point<T>] {
        &self.points[ring.first_point as usize..][..ring.len as usize]
    }

    #[inline(always)]
    fn visit_rings(
        &self,
        opened: impl Fn(&RTreeNode) -> u32,
        progress: &Progress<'_>,
        mut visit: impl FnMut(&IndexedRing) -> Result<bool, Stop>,
    ) -> Result<bool, Stop> {
        let choose = |node: &RTreeNode| opening(opened(node));
        self.forest.search(self.tree, progress, choose, |rings, _| visit(&self.rings[rings.start]))
    }

    /// As [`Forest::search`], with runs of edges.
    #[inline(always)]
    fn visit_runs(
        &self,
        ring: &IndexedRing,
        progress: &Progress<'_>,
        choose: impl Fn(&RTreeNode) -> Choice,
        mut visit: impl FnMut(Range<usize>, bool) -> Result<bool, Stop>,
    ) -> Result<bool, Stop> {
        let points = self.points(ring);
        if points.len() <= SCANNED_EDGES {
            return visit(0..points.len(), true);
        }
        self.forest.search(ring.runs, progress, choose, |blocks, is_opened| {
            visit(edges_of(blocks, points), is_opened)
        })
    }
}

#[inline(always)]
fn opening(opened: u32) -> Choice {
    Choice { opened, whole: 0 }
}
