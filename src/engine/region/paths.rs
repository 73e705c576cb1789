//! A stack of weighted paths, and loading its top into chains.

use std::cell::Cell;
use std::ops::Range;

use crate::base::{Grow, Progress, Stop, TypedIndex, index};
use crate::engine::sweep::{Chains, Position, Vertex, Vertices};
use crate::geometry::P64;
use crate::search::shared_edges::{PathHasher, SharedEdges};

/// Closed paths, each with its first point again at its end; and lone points.
#[derive(Default)]
pub(super) struct Paths {
    pub(super) points: Vec<P64>,
    pub(super) vertices: Vec<Vertex>,
    paths: Vec<Path>,
}

#[derive(Clone, Copy)]
struct Path {
    end: u32,
    weight: i32,
}

/// A height of the stack, in paths.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Mark(usize);

impl Mark {
    pub(super) const BOTTOM: Self = Self(0);

    pub(super) fn at(paths: usize) -> Self {
        Self(paths)
    }
}

impl Paths {
    pub(super) fn top(&self) -> Mark {
        Mark(self.paths.len())
    }

    /// Where the points above a mark start.
    #[inline]
    pub(super) fn start(&self, Mark(path): Mark) -> usize {
        path.checked_sub(1).map_or(0, |before| self.paths[before].end as usize)
    }

    pub(super) fn path_of(&self, position: Position) -> usize {
        self.paths.partition_point(|path| path.end <= position.raw())
    }

    pub(super) fn truncate(&mut self, mark: Mark) {
        self.points.truncate(self.start(mark));
        self.vertices.truncate(self.points.len());
        self.paths.truncate(mark.0);
    }

    #[inline(always)]
    pub(super) fn add_point(&mut self, point: P64, vertex: Vertex) -> Result<(), Stop> {
        self.points.try_push(point)?;
        self.vertices.try_push(vertex)
    }

    /// Makes a path of the points added since the last one, if there are any.
    #[inline]
    pub(super) fn end_path(&mut self, weight: i32) -> Result<(), Stop> {
        if self.points.len() == self.start(self.top()) {
            return Ok(());
        }
        self.paths.try_push(Path { end: index(self.points.len())?, weight })
    }

    /// The positions and the weight of each path between two marks.
    #[inline]
    pub(super) fn between(
        &self,
        from: Mark,
        to: Mark,
    ) -> impl Iterator<Item = (Range<usize>, i32)> {
        let mut start = self.start(from);
        self.paths[from.0..to.0].iter().map(move |&Path { end, weight }| {
            (std::mem::replace(&mut start, end as usize)..end as usize, weight)
        })
    }

    pub(super) fn all(&self) -> impl Iterator<Item = (Range<usize>, i32)> {
        self.between(Mark::BOTTOM, self.top())
    }

    /// Appends the paths between two marks to `chains`.
    pub(super) fn load(
        &self,
        [from, to]: [Mark; 2],
        chains: &mut Chains,
        table: &Vertices<'_>,
        progress: &Progress<'_>,
    ) -> Result<(), Stop> {
        let points = self.start(to) - self.start(from);
        chains.points.room(points)?;
        chains.vertices.room(points)?;
        self.between(from, to).try_for_each(|(run, weight)| {
            progress.count(run.len())?;
            self.load_run(run, weight, chains, table)
        })
    }

    /// Replaces `chains` with all paths, each through the rounded points of its vertices.
    pub(super) fn load_rounded(
        &self,
        chains: &mut Chains,
        table: &Vertices<'_>,
        progress: &Progress<'_>,
    ) -> Result<(), Stop> {
        chains.reset(self.points.len())?;
        for (run, weight) in self.all() {
            let start = chains.points.len();
            progress.count(run.len())?;
            for at in run {
                chains.add_new_point(start, self.points[at], table.rounded(self.vertices[at]))?;
            }
            chains.end_path(start, weight)?;
        }
        Ok(())
    }

    #[inline]
    fn load_run(
        &self,
        run: Range<usize>,
        weight: i32,
        chains: &mut Chains,
        table: &Vertices<'_>,
    ) -> Result<(), Stop> {
        let start = chains.points.len();
        chains.points.try_extend_from_slice(&self.points[run.clone()])?;
        chains.vertices.try_extend_from_slice(&self.vertices[run])?;
        chains.end_any_path(start, weight, table)
    }
}

/// Reusable memory for loading paths that share borders.
#[derive(Default)]
pub(super) struct Loader {
    shared_edges: SharedEdges,
    /// For each edge.
    weights: Vec<i32>,
}

impl Loader {
    /// As [`Paths::load`], but twin edges become one, or none if they cancel. A sweep would do
    /// the same at ten times the cost. Lone points may be left out.
    pub(super) fn load_without_shared_edges(
        &mut self,
        paths: &Paths,
        [from, to]: [Mark; 2],
        chains: &mut Chains,
        table: &Vertices<'_>,
        progress: &Progress<'_>,
    ) -> Result<(), Stop> {
        let (first, weights) = (paths.start(from), &mut self.weights);
        let points = &paths.points[first..paths.start(to)];
        if self.shared_edges.are_rare(points, progress)? {
            return paths.load([from, to], chains, table, progress);
        }
        let vertices = &paths.vertices[first..];
        weights.clear();
        weights.room(points.len())?;
        for (run, weight) in paths.between(from, to) {
            weights.resize(run.end - first - 1, weight);
            weights.push(0);
        }
        let weights = Cell::from_mut(&mut weights[..]).as_slice_of_cells();
        let mut hasher = PathHasher::at([0.0; 2]);
        let edges = points.iter().enumerate().filter_map(|(end, &point)| {
            let (hash, edge) = (hasher.step_to(point), end.checked_sub(1)?);
            let is_exact = vertices[edge].is_exact() & vertices[end].is_exact();
            (is_exact && weights[edge].get() != 0).then_some((edge as u32, hash))
        });
        let is_open = |edge: u32| weights[edge as usize].get() != 0;
        self.shared_edges.find(points.len(), edges, progress, is_open, |twin, edge| {
            let [mut twin, mut edge] = [twin, edge].map(|at| at as usize);
            let [[a, b], [c, d]] = [twin, edge].map(|at| [points[at], points[at + 1]]);
            let way = i32::from(a == c && b == d) - i32::from(a == d && b == c);
            if way == 0 {
                return false;
            }
            loop {
                weights[twin].set(weights[twin].get() + way * weights[edge].take());
                // Along a shared border the next shared edges come next, the one way and the other.
                (twin, edge) = (twin.wrapping_sub(1), edge + 1);
                if way > 0
                    || weights.get(twin).is_none_or(|weight| weight.get() == 0)
                    || weights[edge].get() == 0
                    || points[twin] != points[edge + 1]
                    || !(vertices[twin].is_exact() & vertices[edge + 1].is_exact())
                {
                    return true;
                }
            }
        })?;
        let mut start = first;
        for run in self.weights.chunk_by(|a, b| a == b) {
            if run[0] != 0 {
                paths.load_run(start..start + run.len() + 1, run[0], chains, table)?;
            }
            start += run.len();
            progress.count(run.len())?;
        }
        Ok(())
    }
}
