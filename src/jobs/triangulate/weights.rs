//! The origins of the points that refinement added: their places in the mesh as it was before.

use bnum::Int;

use super::refine::Anchor;
use crate::base::{Grow, Progress, Stop};
use crate::engine::delaunay::{FaceKind, Graph, next_random};
use crate::engine::mesh::share_along;
use crate::exact::integers::{self, Formula, Whole};
use crate::exact::{filter, orient};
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
            Anchor::On(ends @ [from, to]) => {
                let share = share_along(ends.map(|end| self.graph.point(end)), point);
                self.homes.try_push(self.homes[ends[usize::from(share > 0.5)] as usize])?;
                Ok([(from, 1.0 - share), (to, share), (to, 0.0)])
            }
            Anchor::Near(vertex) => {
                let home = self.locate(self.homes[vertex as usize], point, progress)?;
                self.homes.try_push(home)?;
                let vertices = self.graph.vertices(home);
                let weights = barycentric(self.graph.corners(home), point);
                Ok([0, 1, 2].map(|at| (vertices[at], weights[at])))
            }
        }
    }

    /// The triangle that holds a point, or that it has just left the hull from. A walk that always
    /// tried the same edge first could go round in circles among fixed edges.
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
            let mut exits = edges.into_iter().filter(is_exit);
            match exits.find(|&exit| graph.side(exit ^ 1) != FaceKind::Beyond) {
                Some(exit) => edge = exit ^ 1,
                None => return Ok(edge),
            }
            progress.count(4)?;
        }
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
