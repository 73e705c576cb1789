//! The origins of the points that refinement added: their places in the mesh as it was before.

use bnum::Int;

use super::mending::Anchor;
use crate::base::{Grow, Progress, Stop};
use crate::engine::delaunay::{FaceKind, Graph, next_random};
use crate::engine::mesh::share_along;
use crate::exact::integers::{self, Formula, Whole};
use crate::exact::{dot_sign, filter, orient};
use crate::geometry::P64;

/// The mesh before refinement.
#[derive(Default)]
pub(super) struct Coarse {
    graph: Graph,
    /// A half-edge near each of its vertices, and then near each point that has been weighed.
    homes: Vec<u32>,
    random: u64,
}

impl Coarse {
    pub(super) fn copy_from(&mut self, graph: &Graph) -> Result<(), Stop> {
        self.random = 0;
        self.graph.copy_from(graph)?;
        graph.list_leaving(&mut self.homes)
    }

    /// The next added point, as weights of three vertices.
    pub(super) fn weigh(
        &mut self,
        point: P64,
        anchor: Anchor,
        progress: &Progress<'_>,
    ) -> Result<[(u32, f64); 3], Stop> {
        match anchor {
            Anchor::On(ends) => {
                let weights = self.along(ends, point);
                self.homes.try_push(self.homes[ends[usize::from(weights[1].1 > 0.5)] as usize])?;
                Ok(weights)
            }
            Anchor::Near(vertex) => {
                let home = self.locate(self.homes[vertex as usize], point, progress)?;
                self.homes.try_push(home)?;
                let vertices = self.graph.vertices(home);
                if self.graph.side(home) == FaceKind::Beyond {
                    return Ok(self.along([vertices[0], vertices[1]], point));
                }
                let weights = barycentric(self.graph.corners(home), point);
                Ok([0, 1, 2].map(|at| (vertices[at], weights[at])))
            }
        }
    }

    fn along(&self, ends @ [from, to]: [u32; 2], point: P64) -> [(u32, f64); 3] {
        let share = share_along(ends.map(|end| self.graph.point(end)), point);
        [(from, 1.0 - share), (to, share), (to, 0.0)]
    }

    /// The triangle that holds a point; or if rounded splits have let it past the hull, the outer side
    /// of the nearest edge. A walk that always tried the same edge first could go round in circles
    /// among fixed edges.
    fn locate(&mut self, start: u32, point: P64, progress: &Progress<'_>) -> Result<u32, Stop> {
        let graph = &self.graph;
        let mut edge = if graph.side(start) == FaceKind::Beyond { start ^ 1 } else { start };
        loop {
            let mut edges = graph.triangle(edge);
            edges.rotate_left((next_random(&mut self.random) >> 33) as usize % 3);
            let is_exit = |&edge: &u32| {
                let [from, to] = graph.ends(edge);
                orient(from, to, point) < 0
            };
            let Some(exit) = edges.into_iter().find(is_exit) else { return Ok(edge) };
            edge = exit ^ 1;
            if graph.side(edge) == FaceKind::Beyond {
                return self.nearest_of_hull(edge, point, progress);
            }
            progress.count(4)?;
        }
    }

    /// Starts from an edge that the point is beyond. Each step along the hull comes nearer.
    fn nearest_of_hull(
        &self,
        start: u32,
        point: P64,
        progress: &Progress<'_>,
    ) -> Result<u32, Stop> {
        let (graph, mut edge) = (&self.graph, start);
        let is_past_end = |[from, to]: [P64; 2]| dot_sign(from, to, to, point) > 0;
        while is_past_end(graph.ends(edge)) {
            edge = graph.next(edge);
            progress.count(4)?;
        }
        while is_past_end(graph.ends(edge ^ 1)) {
            edge = graph.previous(edge);
            progress.count(4)?;
        }
        Ok(edge)
    }
}

/// The weights of a triangle's corners that give a point, none below zero.
fn barycentric(corners @ [a, b, c]: [P64; 3], point: P64) -> [f64; 3] {
    let areas = [[b, c], [c, a], [a, b]].map(|[from, to]| filter::cross(point, from, point, to));
    let (mut weights, doubt) = (areas.map(|area| area.0), areas.map(|area| area.1));
    let whole: f64 = weights.iter().sum();
    if !(whole.is_finite() && doubt.iter().sum::<f64>() < 16.0 * f64::EPSILON * whole) {
        weights = integers::evaluate::<Barycentric, 4>([corners[0], corners[1], corners[2], point]);
    }
    let weights = weights.map(|weight| weight.max(0.0));
    weights.map(|weight| weight / weights.iter().sum::<f64>())
}

/// Takes three corners and a point, and gives their weights times some positive number.
struct Barycentric;

impl Formula<4> for Barycentric {
    const DEGREE: i32 = 2;
    type Output = [f64; 3];

    fn apply<const BYTES: usize>([a, b, c, point]: &[Whole<BYTES>; 4], _: i32) -> [f64; 3] {
        let [a, b, c] = [a, b, c].map(|corner| integers::vector(point, corner));
        let areas = [[b, c], [c, a], [a, b]].map(|[u, v]| integers::cross(&u, &v));
        let largest = areas.iter().fold(Int::default(), |most, &area| area.max(most));
        areas.map(|area| integers::round_ratio::<f64, BYTES>(area, largest, 0))
    }
}
