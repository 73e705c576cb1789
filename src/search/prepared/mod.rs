//! Rings indexed once, so that a question about one place costs only what lies near it.
//!
//! One tree holds the boxes of the rings, and each long ring has a tree of runs of its edges. Seen
//! from outside its box or slab, a run winds as its chord does, so no search needs to open a far one.

mod containment;
mod corridor;
mod probe;
mod queries;
mod slab;
mod tally;
mod tree;

use std::cell::Cell;
use std::ops::Range;

pub use containment::Containment;
pub(crate) use containment::QueryOrder;
pub(crate) use corridor::Corridor;
pub(crate) use probe::Probe;
pub(crate) use queries::QueryRuns;
use slab::{Slab, spread_first};
pub(crate) use tally::{RingPlace, ShapeWindings, Tally};
use tree::{Children, Choice, Forest, RTree, WIDEST_SLAB, gather_near};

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
        let middle = |(_, bounds): &(_, Bounds)| bounds.middle();
        if searches == Searches::Many {
            gather_near(boxed, progress, &middle)?;
        }
        let slab = |items: Range<usize>, bounds: &Bounds| {
            let points = boxed[items].iter().flat_map(|(ring, _)| {
                spread_first(&shapes.points()[ring.first_point as usize..][..ring.len as usize])
            });
            let points = (searches == Searches::Many).then_some(points)?;
            Slab::around(bounds, WIDEST_SLAB, points.map(|&point| widen(point)))
        };
        let (tree, _) = forest.plant(boxed.len(), progress, &|at| boxed[at].1, &slab)?;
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
    let bounds = |block| {
        let edges = edges_of(block..block + 1, ring);
        Bounds::of(&ring[edges.clone()]).with(point_at(ring, edges.end))
    };
    forest.plant(ring.len().div_ceil(BLOCK), progress, &bounds, &|blocks, bounds| {
        let edges = edges_of(blocks, ring);
        let points = spread_first(&ring[edges.clone()]).map(|&point| widen(point));
        Slab::around(bounds, WIDEST_SLAB, points.chain([point_at(ring, edges.end)]))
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
    /// Whether some boxes overlap because what they hold is slanted.
    #[inline(always)]
    pub(crate) fn has_slabs(&self) -> bool {
        self.forest.has_slabs(RTree::default())
    }

    /// Whether a corridor lies in the region, outside it, or may meet a ring. `tally` is scratch memory.
    pub(crate) fn locate(
        &self,
        window: &Corridor,
        tally: &mut Tally,
        progress: &Progress<'_>,
    ) -> Result<Location, Stop> {
        let is_clear = if window.slant.is_none() {
            self.tally(&Probe::of(window.bounds), tally, progress, |_| Ok(false))?
        } else {
            tally.clear();
            self.visit_rings(
                |children| window.meeting(children),
                progress,
                |ring| {
                    tally.count(ring, self.winding_around(ring, window, progress)?, &mut |_| {
                        Ok(false)
                    })
                },
            )?
        };
        Ok(if !is_clear {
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
        let count = |ring: &IndexedRing| {
            tally.count(ring, self.winding(ring, probe, progress)?, &mut touched)
        };
        self.visit_rings(|children| children.meeting(&probe.window), progress, count)
    }

    /// Shows `visit` every edge that meets a segment, and some that are near it.
    pub(crate) fn visit_edges_along(
        &self,
        segment: [P64; 2],
        progress: &Progress<'_>,
        mut visit: impl FnMut(&IndexedRing, [P64; 2]) -> Result<(), Stop>,
    ) -> Result<(), Stop> {
        let window = Bounds::of(&segment);
        let crossed = |children: &Children<'_>| {
            children.meeting_hull(&window, &segment, |bounds| side_of_box(segment, bounds) == 0)
        };
        let visit_ring = |ring: &IndexedRing| {
            let (points, choose) =
                (self.points(ring), |children: &Children<'_>| opening(crossed(children)));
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

    /// Replaces `found` with the rings that may matter within `window`, in the order of the input.
    /// Which they are does not depend on the [`Searches`].
    pub(crate) fn find_rings(
        &self,
        window: &Corridor,
        progress: &Progress<'_>,
        found: &mut Vec<IndexedRing>,
    ) -> Result<(), Stop> {
        found.clear();
        let add = |ring: &IndexedRing| {
            if self.rings.len() == 1 || self.winding_around(ring, window, progress)? != Some(0) {
                found.try_push(*ring)?;
            }
            Ok(true)
        };
        self.visit_rings(|children| window.meeting(children), progress, add)?;
        found.sort_unstable_by_key(|ring| ring.first_point);
        Ok(())
    }

    /// Appends some of a ring's points: a ring that has the same edges and windings within `window`.
    pub(crate) fn append_shortened(
        &self,
        ring: &IndexedRing,
        window: &Corridor,
        progress: &Progress<'_>,
        kept: &mut Vec<Point<T>>,
    ) -> Result<(), Stop> {
        let (points, start, is_slanted) =
            (self.points(ring), kept.len(), Cell::new(window.slant.is_some()));
        // A corner can be cut if it is all beyond one side. Among slanted edges few are, and there it
        // is enough that the window is beyond a side of the corner.
        let can_cut = |[a, b, c]: [P64; 3]| {
            window.beyond(a) & window.beyond(b) & window.beyond(c) != 0
                || is_slanted.get() && window.is_outside([a, b, c])
        };
        let choose = |children: &Children<'_>| {
            if children.have_slabs() {
                is_slanted.set(true);
            }
            Choice { opened: window.meeting(children), whole: 0xff }
        };
        self.visit_runs(ring, progress, choose, |edges, is_opened| {
            for &point in &points[if is_opened { edges } else { edges.start..edges.start + 1 }] {
                while let [.., a, b] = kept[start..]
                    && can_cut([widen(a), widen(b), widen(point)])
                {
                    kept.pop();
                }
                kept.try_push(point)?;
            }
            Ok(true)
        })
        .map(drop)
    }

    /// `None` if the ring may meet the corridor.
    #[inline]
    fn winding_around(
        &self,
        ring: &IndexedRing,
        window: &Corridor,
        progress: &Progress<'_>,
    ) -> Result<Option<i32>, Stop> {
        let probe = match &window.slant {
            None => Probe::of(window.bounds),
            Some(slant) if self.is_clear_of(ring, window, progress)? => Probe::at(slant.inner),
            Some(_) => return Ok(None),
        };
        self.winding(ring, &probe, progress)
    }

    #[inline(never)]
    fn is_clear_of(
        &self,
        ring: &IndexedRing,
        window: &Corridor,
        progress: &Progress<'_>,
    ) -> Result<bool, Stop> {
        let points = self.points(ring);
        let choose = |children: &Children<'_>| opening(window.meeting(children));
        self.visit_runs(ring, progress, choose, |mut edges, _| {
            Ok(edges.all(|at| window.is_clear_of([widen(points[at]), point_at(points, at + 1)])))
        })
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
        let is_clear = self.visit_runs(
            ring,
            progress,
            #[inline(always)]
            |children| Choice {
                opened: children.meeting(&probe.window),
                whole: children.boxes_meeting(&ray),
            },
            #[inline(always)]
            |edges, is_opened| {
                let end = point_at(points, edges.end);
                let turns = if is_opened {
                    probe.passes(&points[edges], end)
                } else {
                    Some(probe.passes_apart([widen(points[edges.start]), end]))
                };
                Ok(turns.map(|turns| winding += turns).is_some())
            },
        )?;
        Ok(is_clear.then_some(winding))
    }

    #[inline(always)]
    pub(crate) fn points(&self, ring: &IndexedRing) -> &'a [Point<T>] {
        &self.points[ring.first_point as usize..][..ring.len as usize]
    }

    #[inline(always)]
    fn visit_rings(
        &self,
        opened: impl Fn(&Children<'_>) -> u32,
        progress: &Progress<'_>,
        mut visit: impl FnMut(&IndexedRing) -> Result<bool, Stop>,
    ) -> Result<bool, Stop> {
        let choose = |children: &Children<'_>| opening(opened(children));
        self.forest.search(self.tree, progress, choose, |rings, _| visit(&self.rings[rings.start]))
    }

    /// As [`Forest::search`], with runs of edges.
    #[inline(always)]
    fn visit_runs(
        &self,
        ring: &IndexedRing,
        progress: &Progress<'_>,
        choose: impl Fn(&Children<'_>) -> Choice,
        mut visit: impl FnMut(Range<usize>, bool) -> Result<bool, Stop>,
    ) -> Result<bool, Stop> {
        let points = self.points(ring);
        if points.len() <= SCANNED_EDGES {
            return visit(0..points.len(), true);
        }
        self.forest.search(
            ring.runs,
            progress,
            choose,
            #[inline(always)]
            |blocks, is_opened| visit(edges_of(blocks, points), is_opened),
        )
    }
}

#[inline(always)]
fn opening(opened: u32) -> Choice {
    Choice { opened, whole: 0 }
}
