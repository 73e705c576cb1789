//! Hobby's snap rounding, spreading from some inexact vertices of a boundary only as far as it must.
//!
//! The pixel of each such vertex is *hot*. All vertices in a hot pixel move to its centre, and all
//! edges that pass it are led through there. Those edges are *bent*, and the pixel of any vertex
//! that a bent edge comes near is hot too. No other input point moves. If it starts from every
//! inexact vertex, no edges cross afterwards: see docs/architecture.md.

use std::cell::Cell;

use super::edges::Edges;
use super::paths::Paths;
use super::pixel::Grid;
use crate::base::tuning::CROWDED_EDGES;
use crate::base::{Grow, Progress, Stop, TypedIndex, typed_index};
use crate::engine::sweep::{Chains, Position, Vertex, Vertices};
use crate::exact::{Relation, order_along, relate};
use crate::geometry::P64;

typed_index! {
    /// A hot pixel.
    struct PixelId;
}

/// Where snapping starts.
#[derive(Clone, Copy)]
pub(super) enum Seeds<'a> {
    All,
    /// The ends of edges that pass near one of these points, and cross once they are rounded. The
    /// other inexact vertices are merely rounded.
    Near(&'a [P64]),
}

/// Reusable memory for snap rounding.
#[derive(Default)]
pub(super) struct SnapRounder {
    is_bent: Vec<bool>,
    /// For each position, the hot pixel that holds it, or `NONE`.
    pixel_of: Vec<PixelId>,
    /// The centre of each hot pixel, and its vertex.
    pixels: Vec<(P64, Vertex)>,
    /// An edge, and a hot pixel that it passes between its ends.
    passages: Vec<(Position, PixelId)>,
    /// Positions whose pixels are to be hot.
    unheated: Vec<Position>,
    /// Bent edges that have not yet been searched for near vertices.
    unsearched: Vec<Position>,
    found: Vec<Position>,
    centres: Centres,
}

impl SnapRounder {
    /// Plans the snapped form of a boundary, in which no edges cross or touch. Returns `false` if it
    /// finds them more crowded than `most_crowding`.
    pub(super) fn plan(
        &mut self,
        edges: &mut Edges<'_>,
        seeds: Seeds<'_>,
        most_crowding: usize,
        table: &mut Vertices<'_>,
    ) -> Result<bool, Stop> {
        let vertices = &edges.paths.vertices;
        self.is_bent.refill(vertices.len(), false)?;
        self.pixel_of.refill(vertices.len(), PixelId::NONE)?;
        self.centres.0.clear();
        self.centres.0.try_extend((0..vertices.len()).map(|_| Cell::new(None)))?;
        self.pixels.clear();
        self.passages.clear();
        self.unheated.clear();
        self.unsearched.clear();
        match seeds {
            // Once all of these are hot, the searches beside bent edges pass over them.
            Seeds::All => {
                for at in (0..vertices.len()).rev().filter(|&at| !vertices[at].is_exact()) {
                    self.unheated.try_push(Position::new(at))?;
                }
                self.spread(edges, most_crowding, table)?;
            }
            Seeds::Near(places) => {
                for &place in places {
                    if edges.crowding > most_crowding {
                        break;
                    }
                    self.seed_near(place, edges)?;
                    self.spread(edges, most_crowding, table)?;
                }
            }
        }
        if edges.crowding > most_crowding {
            return Ok(false);
        }
        self.passages.sort_unstable();
        let centre = |at| self.centres.at(at, edges.paths, edges.grid, table);
        for own in self.passages.chunk_by_mut(|a, b| a.0 == b.0) {
            let ends = [centre(own[0].0), centre(own[0].0.offset(1))];
            own.sort_unstable_by(|a, b| order_along(ends, self.pixels[a.1].0, self.pixels[b.1].0));
        }
        Ok(true)
    }

    /// The edges that the plan changes.
    pub(super) fn bent_edges(&self) -> impl Iterator<Item = Position> {
        (0..self.is_bent.len()).filter(|&at| self.is_bent[at]).map(Position::new)
    }

    fn seed_near(&mut self, place: P64, edges: &mut Edges<'_>) -> Result<(), Stop> {
        edges.find_edges(place, &mut self.found)?;
        for &edge in &self.found {
            let is_cold = |end: &Position| {
                !edges.paths.vertices[*end].is_exact() && self.pixel_of[*end] == PixelId::NONE
            };
            let ends = edges.end_positions(edge);
            let crosses = |&other| relate(edges.ends(edge), edges.ends(other)) == Relation::Cross;
            if ends.iter().any(is_cold)
                && (self.found.len() > CROWDED_EDGES || self.found.iter().any(crosses))
            {
                for end in ends.into_iter().filter(is_cold) {
                    self.unheated.try_push(end)?;
                }
            }
        }
        Ok(())
    }

    /// Heats what is waiting, and all that follows from it, unless the edges prove too crowded.
    fn spread(
        &mut self,
        edges: &mut Edges<'_>,
        most_crowding: usize,
        table: &mut Vertices<'_>,
    ) -> Result<(), Stop> {
        while edges.crowding <= most_crowding {
            if let Some(position) = self.unheated.pop() {
                if self.pixel_of[position] == PixelId::NONE {
                    self.heat(position, edges, table)?;
                }
            } else if let Some(edge) = self.unsearched.pop() {
                // A crossing on the side of a pixel may be rounded onto a vertex in the next one.
                let (paths, grid) = (edges.paths, edges.grid);
                let centre = |at| self.centres.at(at, paths, grid, table);
                let are_one = |end, at| end == at || centre(end) == centre(at);
                let is_cold = |at: usize| self.pixel_of[at] == PixelId::NONE;
                edges.find_other_vertices(edge, &mut self.unheated, is_cold, are_one)?;
            } else {
                break;
            }
        }
        Ok(())
    }

    fn heat(
        &mut self,
        position: Position,
        edges: &mut Edges<'_>,
        table: &mut Vertices<'_>,
    ) -> Result<(), Stop> {
        let (paths, grid, mut vertex) = (edges.paths, edges.grid, Vertex::NONE);
        let centre_at = |at| self.centres.at(at, paths, grid, table);
        let (centre, pixel) = (centre_at(position), PixelId::new(self.pixels.len()));
        edges.find_edges(centre, &mut self.found)?;
        for &edge in &self.found {
            let (from, own) = (centre_at(edge), paths.vertices[edge]);
            if from == centre {
                self.pixel_of[edge] = pixel;
                vertex = if paths.points[edge] == centre {
                    vertex.min(table.rounded(own))
                } else {
                    vertex
                };
            }
            if edges.is_last(edge) {
                continue;
            }
            let ends = [from, centre_at(edge.offset(1))];
            if !ends.contains(&centre) {
                let line = table.rising(table.line([own, paths.vertices[edge.offset(1)]]));
                if !grid.passes(line, ends, centre) {
                    continue;
                }
                self.passages.try_push((edge, pixel))?;
            }
            if !std::mem::replace(&mut self.is_bent[edge], true) {
                self.unsearched.try_push(edge)?;
            }
        }
        let vertex = if vertex == Vertex::NONE { table.add_point(centre)? } else { vertex };
        self.pixels.try_push((centre, vertex))
    }

    /// Replaces `chains` with the snapped form of the paths whose numbers are `wanted`.
    pub(super) fn load(
        &self,
        paths: &Paths,
        wanted: impl Fn(usize) -> bool,
        chains: &mut Chains,
        table: &Vertices<'_>,
        progress: &Progress<'_>,
    ) -> Result<(), Stop> {
        chains.reset(0)?;
        for (_, (run, weight)) in paths.all().enumerate().filter(|(path, _)| wanted(*path)) {
            let start = chains.points.len();
            progress.count(4 * run.len())?;
            for position in run.map(Position::new) {
                let rounded = (paths.points[position], table.rounded(paths.vertices[position]));
                let (point, vertex) =
                    *self.pixels.get(self.pixel_of[position].at()).unwrap_or(&rounded);
                chains.add_new_point(start, point, vertex)?;
                if self.is_bent[position] {
                    let later = &self.passages
                        [self.passages.partition_point(|passage| passage.0 < position)..];
                    for &(_, pixel) in later.iter().take_while(|passage| passage.0 == position) {
                        let (centre, vertex) = self.pixels[pixel];
                        chains.add_new_point(start, centre, vertex)?;
                    }
                }
            }
            chains.end_path(start, weight)?;
        }
        Ok(())
    }
}

/// For each inexact position, once it is known: the steps from the pixel of its rounded point to its own.
#[derive(Default)]
struct Centres(Vec<Cell<Option<[i8; 2]>>>);

impl Centres {
    /// The centre of the pixel that holds the exact place of a position.
    fn at(&self, position: Position, paths: &Paths, grid: Grid, table: &Vertices<'_>) -> P64 {
        let (point, vertex) = (paths.points[position], paths.vertices[position]);
        let near @ [x, y] = grid.centre(point);
        if vertex.is_exact() {
            return near;
        }
        let known = &self.0[position.at()];
        let steps @ [right, up] = known.get().unwrap_or_else(|| {
            grid.steps_to_crossing(table.crossing(&table.site(vertex, point)), near)
        });
        known.set(Some(steps));
        [x + f64::from(right) * grid.step + 0.0, y + f64::from(up) * grid.step + 0.0]
    }
}
