//! Finding the edges and vertices of paths that are near a place. It sees their rounded points.

use std::ops::{ControlFlow, Range};

use super::frame::EdgeFrame;
use super::paths::{Mark, Paths};
use super::pixel::Grid;
use crate::base::tuning::CROWDED_EDGES;
use crate::base::{Grow, Progress, Stop, TypedIndex, index};
use crate::engine::sweep::{Position, Vertices};
use crate::geometry::{Bounds, P64, least, most};
use crate::search::box_tree::BoxTree;

/// The most edges in a row that share a box. The tree is built far more often than it is searched.
const BLOCK: usize = 8;

/// The most blocks whose vertices are gathered for several edges at once.
const GATHERED_BLOCKS: usize = 24;

#[inline(always)]
fn holds(Bounds { min, max }: &Bounds, [x, y]: P64) -> bool {
    (min[0] <= x) & (x <= max[0]) & (min[1] <= y) & (y <= max[1])
}

/// What the edges will be searched for.
#[derive(Clone, Copy)]
pub(super) enum EdgeSearch {
    /// What is near a point or an edge.
    Near,
    /// What meets an upright box.
    Boxes,
}

/// Reusable memory for an [`Edges`].
#[derive(Default)]
pub(super) struct EdgeTree {
    tree: BoxTree,
    is_last: Vec<bool>,
    /// Where each block starts, then the end. The tree holds a box for each.
    blocks: Vec<Position>,
}

/// The edge from each position above a mark. That from a path's last position is a point.
pub(super) struct Edges<'a> {
    pub(super) paths: &'a Paths,
    pub(super) bounds: Bounds,
    /// Fine enough for these paths.
    pub(super) grid: Grid,
    pub(super) progress: &'a Progress<'a>,
    /// How many edges the searches have found, beyond a few each.
    pub(super) crowding: usize,
    /// How many blocks they have looked into.
    pub(super) visits: usize,
    /// The axes of the tree's boxes, unless they are the plane's.
    frame: Option<EdgeFrame>,
    first: usize,
    tree: &'a mut BoxTree,
    is_last: &'a [bool],
    blocks: &'a [Position],
}

impl EdgeTree {
    pub(super) fn build<'a>(
        &'a mut self,
        paths: &'a Paths,
        from: Mark,
        search: EdgeSearch,
        table: &Vertices<'_>,
        progress: &'a Progress<'a>,
    ) -> Result<Edges<'a>, Stop> {
        let (Self { tree, is_last, blocks }, first) = (self, paths.start(from));
        is_last.refill(paths.points.len() - first, false)?;
        blocks.clear();
        for (run, _) in paths.between(from, paths.top()) {
            is_last[run.end - 1 - first] = true;
            progress.count(run.len())?;
            blocks.try_extend(run.step_by(BLOCK).map(Position::new))?;
        }
        let (count, bounds) = (index(blocks.len())?, Bounds::of(&paths.points[first..]));
        blocks.try_push(Position::new(paths.points.len()))?;
        let frame = match search {
            EdgeSearch::Near => EdgeFrame::along_edges(paths, from, &bounds, progress)?,
            EdgeSearch::Boxes => None,
        };
        let boxed = |points| frame.map_or_else(|| Bounds::of(points), |frame| frame.bounds(points));
        let all = if frame.is_some() { boxed(&paths.points[first..]) } else { bounds };
        tree.build_scattered(count, &all, progress, |at| {
            let [start, end] = [at, at + 1].map(|at| blocks[at as usize].at());
            let own = boxed(&paths.points[start..end + usize::from(!is_last[end - 1 - first])]);
            [own.min, own.max]
        })?;
        let grid = Grid { step: table.precision.ulp(bounds.magnitude()) };
        Ok(Edges {
            paths,
            bounds,
            grid,
            progress,
            crowding: 0,
            visits: 0,
            frame,
            first,
            tree,
            is_last,
            blocks,
        })
    }
}

impl Edges<'_> {
    fn note_crowd(&mut self, found: usize) -> Result<(), Stop> {
        self.crowding += found.saturating_sub(CROWDED_EDGES);
        self.progress.count(16 * found)
    }

    /// Two steps along both axes of the plane are less than this along those of a frame.
    fn turned_reach(&self, frame: EdgeFrame) -> f64 {
        3.0 * self.grid.step + 2.0 * frame.error
    }

    fn turned_window(&self, frame: EdgeFrame, points: &[P64]) -> Bounds {
        frame.bounds(points).widened(self.turned_reach(frame))
    }

    pub(super) fn is_last(&self, position: Position) -> bool {
        self.is_last[position.at() - self.first]
    }

    /// The last point of a path stands for an edge of no length.
    pub(super) fn end_positions(&self, edge: Position) -> [Position; 2] {
        [edge, edge.offset(i32::from(!self.is_last(edge)))]
    }

    pub(super) fn ends(&self, edge: Position) -> [P64; 2] {
        let [from, to] = self.end_positions(edge);
        [self.paths.points[from], self.paths.points[to]]
    }

    /// Shows `visit` each edge whose box meets `window`, until it breaks. Returns whether it did.
    /// With a `probe`, it may leave out those more than two steps from that segment. A search for
    /// what is near must have one.
    #[inline]
    pub(super) fn visit(
        &mut self,
        window: &Bounds,
        probe: Option<[P64; 2]>,
        mut visit: impl FnMut(Position, [P64; 2]) -> Result<ControlFlow<()>, Stop>,
    ) -> Result<bool, Stop> {
        let Self { paths, is_last, first, .. } = *self;
        let Bounds { min, max } = *window;
        self.visit_blocks(window, probe, |block| {
            let last = block.end - usize::from(is_last[block.end - 1 - first]);
            let mut from = paths.points[block.start];
            for at in block {
                let to = paths.points[last.min(at + 1)];
                let meets = |axis: usize| {
                    (least(from[axis], to[axis]) <= max[axis])
                        & (most(from[axis], to[axis]) >= min[axis])
                };
                if meets(0) && meets(1) && visit(Position::new(at), [from, to])?.is_break() {
                    return Ok(ControlFlow::Break(()));
                }
                from = to;
            }
            Ok(ControlFlow::Continue(()))
        })
    }

    /// The same for the positions of whole blocks, and of some others.
    #[inline]
    fn visit_blocks(
        &mut self,
        window: &Bounds,
        probe: Option<[P64; 2]>,
        mut visit: impl FnMut(Range<usize>) -> Result<ControlFlow<()>, Stop>,
    ) -> Result<bool, Stop> {
        let (turned, probe) = match (self.frame, probe) {
            (Some(frame), Some(ends @ [from, to])) => {
                let line = [frame.turn(from), frame.turn(to)];
                (self.turned_window(frame, &ends), Some((line, self.turned_reach(frame))))
            }
            _ => (*window, probe.map(|line| (line, 2.0 * self.grid.step))),
        };
        self.tree.query(&turned, probe, self.progress, |block| {
            self.visits += 1;
            visit(self.blocks[block].at()..self.blocks[block + 1].at())
        })
    }

    /// Replaces `found` with the edges that are [near](Grid::is_near) a point.
    pub(super) fn find_edges(&mut self, point: P64, found: &mut Vec<Position>) -> Result<(), Stop> {
        let (grid, window) = (self.grid, Bounds::of(&[point]).widened(2.0 * self.grid.step));
        found.clear();
        self.visit(&window, Some([point; 2]), |edge, ends| {
            if grid.is_near(ends, point) {
                found.try_push(edge)?;
            }
            Ok(ControlFlow::Continue(()))
        })?;
        self.note_crowd(found.len())
    }

    /// Replaces `around` with the positions in and beside the box of some points, unless that holds
    /// too many to be looked through for each edge. Returns whether it did.
    pub(super) fn gather_vertices(
        &mut self,
        points: &[P64],
        around: &mut Vec<(P64, Position)>,
    ) -> Result<bool, Stop> {
        let (paths, blocks, mut visits) = (self.paths, self.blocks, 0);
        let window = Bounds::of(points).widened(2.0 * self.grid.step);
        around.clear();
        around.room((GATHERED_BLOCKS + 1) * BLOCK)?;
        let turned = self.frame.map_or(window, |frame| self.turned_window(frame, points));
        let is_crowded = self.tree.query(&turned, None, self.progress, |block| {
            for at in blocks[block].at()..blocks[block + 1].at() {
                around.push((paths.points[at], Position::new(at)));
                around.truncate(around.len() - usize::from(!holds(&window, paths.points[at])));
            }
            visits += 1;
            Ok(if visits > GATHERED_BLOCKS {
                ControlFlow::Break(())
            } else {
                ControlFlow::Continue(())
            })
        })?;
        self.visits += visits;
        self.progress.count(BLOCK * (visits + around.len())).map(|()| !is_crowded)
    }

    /// As [`find_vertices`](Self::find_vertices), among those that were gathered `around` an edge.
    #[inline]
    pub(super) fn pick_vertices(
        &self,
        ends: [P64; 2],
        around: &[(P64, Position)],
        found: &mut Vec<Position>,
    ) -> Result<(), Stop> {
        let window = Bounds::of(&ends).widened(2.0 * self.grid.step);
        let differs = |a: P64, b: P64| (a[0] != b[0]) | (a[1] != b[1]);
        found.clear();
        for &(point, at) in around {
            if holds(&window, point) & differs(point, ends[0]) & differs(point, ends[1])
                && self.grid.is_near(ends, point)
            {
                found.try_push(at)?;
            }
        }
        Ok(())
    }

    /// Replaces `found` with the positions that are [near](Grid::is_near) an edge, but not at its ends.
    pub(super) fn find_vertices(
        &mut self,
        edge: Position,
        found: &mut Vec<Position>,
    ) -> Result<(), Stop> {
        self.find_other_vertices(edge, found, |_| true, |_, _| true)
    }

    /// The same among those that are `wanted`. One with the rounded point of an end is at it only if
    /// they `are_one`.
    pub(super) fn find_other_vertices(
        &mut self,
        edge: Position,
        found: &mut Vec<Position>,
        wanted: impl Fn(usize) -> bool,
        are_one: impl Fn(Position, Position) -> bool,
    ) -> Result<(), Stop> {
        let (paths, grid, ends, own) =
            (self.paths, self.grid, self.ends(edge), self.end_positions(edge));
        let window = Bounds::of(&ends).widened(2.0 * grid.step);
        found.clear();
        self.visit_blocks(&window, Some(ends), |block| {
            for at in block.filter(|&at| wanted(at) && holds(&window, paths.points[at])) {
                let (point, at) = (paths.points[at], Position::new(at));
                let is_at = |side: usize| ends[side] == point && are_one(own[side], at);
                if !is_at(0) && !is_at(1) && grid.is_near(ends, point) {
                    found.try_push(at)?;
                }
            }
            Ok(ControlFlow::Continue(()))
        })?;
        self.note_crowd(found.len())
    }
}
