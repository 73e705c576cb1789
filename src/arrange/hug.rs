//! Merging edges that hug one line.
//!
//! n such edges have n^2 crossings, and each passes within an ulp of most of them, so any way of
//! rounding those takes n^3 steps. Led through each other's ends instead, the edges coincide.

use super::paths::{Mark, Paths};
use super::{Engine, Stages};
use crate::error::Stop;
use crate::index::TypedIndex;
use crate::intersect::{order_along, shared_course};
use crate::memory::Grow;
use crate::predicates::orient;
use crate::sweep::{Position, Vertex, Vertices};

impl Engine<'_> {
    /// Gives each edge that nearly touches a vertex a detour through all that it is near or on.
    /// No vertex moves.
    pub(super) fn find_detours(&mut self) -> Result<(), Stop> {
        self.stages.paths.truncate(Mark::BOTTOM);
        self.stages.composer.window = None;
        self.region.all_rings().try_for_each(|ring| self.push_ring(ring, 1))?;
        let Stages { paths, edge_tree, composer, .. } = &mut *self.stages;
        let mut edges = edge_tree.build(paths, Mark::BOTTOM, &self.table, &self.settings.pulse)?;
        let (near, point) = (&mut composer.near, |at| paths.points[at]);
        for edge in paths.all().flat_map(|(run, _)| run.start..run.end - 1).map(Position::new) {
            let ends @ [from, to] = edges.ends(edge);
            edges.find_vertices(edge, near)?;
            if near.iter().all(|&at| orient(from, to, point(at)) == 0) {
                continue;
            }
            let course = shared_course(ends);
            near.sort_unstable_by(|&a, &b| order_along(course, point(a), point(b)).then(a.cmp(&b)));
            let mut last = from;
            for &at in near.iter().filter(|&&at| order_along(course, point(at), to).is_lt()) {
                if order_along(course, last, point(at)).is_lt() {
                    composer.detours.try_push([paths.vertices[edge], paths.vertices[at]])?;
                    last = point(at);
                }
            }
        }
        Ok(())
    }
}

impl Paths {
    /// Leads the edges of the ring from position `start` on through their detours.
    pub(super) fn take_detours(
        &mut self,
        start: usize,
        detours: &[[Vertex; 2]],
        table: &Vertices<'_>,
    ) -> Result<(), Stop> {
        let end = self.points.len();
        for at in start..end {
            let vertex = self.vertices[at];
            self.add_point(self.points[at], vertex)?;
            let own = &detours[detours.partition_point(|[from, _]| *from < vertex)..];
            for &[_, through] in own.iter().take_while(|[from, _]| *from == vertex && at + 1 < end)
            {
                self.add_point(table.point(through), through)?;
            }
        }
        self.points.drain(start..end);
        self.vertices.drain(start..end);
        Ok(())
    }
}
