//! The constrained Delaunay mesh of any points and segments, over their hull or a region.

mod close_edges;
mod forecast;
mod input;
mod mending;
mod options;
mod quality;
mod queue;
mod refine;
mod weights;

pub use input::MeshInput;
pub use options::TriangulateOptions;
use refine::{Goal, Refiner};
use weights::Coarse;

use crate::base::workers::Workers;
use crate::base::{Error, Grow, NONE, Progress, Settings, Stop, index};
use crate::engine::delaunay::{Constrainer, FaceKind};
use crate::engine::graph::PlanarGraph;
use crate::engine::mesh::{Mesh, Origins, Tracer};
use crate::engine::region::ExactOutline;
use crate::exact::{Precision, Resolution, is_straight};
use crate::geometry::{Scalar, narrow, widen};

/// Reusable memory for triangulations, and the one under way.
#[derive(Default)]
pub(crate) struct Triangulator {
    /// Its names are each vertex's input point; or for a new one, its place in the mesh or `NONE`.
    graph: PlanarGraph,
    input_count: usize,
    /// The vertices before refinement that are no input points.
    made: Vec<u32>,
    /// A number for each point or vertex, as one step needs.
    marks: Vec<u32>,
    refiner: Refiner,
    coarse: Coarse,
    /// Of the vertices in `made`.
    traced: Origins,
    terms: Vec<(u32, f64)>,
    workers: Workers,
}

impl Triangulator {
    /// Gives its triangles to a mesh that holds the input points, and appends new points. The region
    /// is read from its `outline` if there is one, and otherwise from its rings.
    pub(crate) fn triangulate<T: Scalar>(
        &mut self,
        input: &MeshInput<'_, T>,
        outline: Option<&ExactOutline<'_>>,
        options: &TriangulateOptions,
        (workers, settings): (Workers, &Settings<'_>),
        mesh: &mut Mesh<T>,
    ) -> Result<(), Error> {
        let (progress, precision, points) =
            (&settings.progress, Precision::of::<T>(), &mesh.points);
        (self.workers, self.input_count) = (workers, points.len());
        self.graph.clear();
        self.made.clear();
        self.refiner.anchors.clear();
        workers.extend(&mut self.graph.points, points.len(), progress, |at| widen(points[at]))?;
        if is_straight(&self.graph.points) {
            return Ok(());
        }
        for (ends, segment) in input.segment_edges() {
            self.graph.add_segment(ends, segment)?;
            progress.count(1)?;
        }
        let rows = input.region.filter(|_| outline.is_none());
        if let Some(rows) = &rows {
            self.graph.add_rings(rows, input.first_corner(), input.segment_count(), progress)?;
        } else if let Some(outline) = outline {
            self.add_outline(outline, input.first_corner(), progress)?;
        }
        self.graph.build(&Resolution::new(precision, 0.0), workers, settings)?;
        if rows.is_some() {
            self.find_borders(options, progress)?;
        }
        let PlanarGraph { mesh: graph, constrainer, hull, .. } = &mut self.graph;
        Constrainer::finish(graph, *hull, progress)?;
        if input.region.is_some() {
            constrainer.carve(graph, *hull, progress)?;
        }
        let points = self.name_made_vertices(progress)?;
        if input.is_refined(options) {
            mesh.missed_count =
                self.refine(options, input.max_areas, precision, points, settings)?;
        }
        for (name, &point) in self.graph.names.iter().zip(&self.graph.mesh.points) {
            if *name != NONE && *name as usize >= self.input_count {
                mesh.points.try_push(narrow(point))?;
            }
        }
        self.write_triangles(&mut mesh.triangles, &mut mesh.triangle_rows, progress)?;
        if input.segment_count() > 0 || options.keep_borders {
            self.write_segments(&mut mesh.segment_edges, &mut mesh.segment_sources, progress)?;
        }
        Ok(())
    }

    /// Adds the edges of the region whose points start at `first`, and the crossings that they name.
    #[inline(never)]
    fn add_outline(
        &mut self,
        outline: &ExactOutline<'_>,
        first: u32,
        progress: &Progress<'_>,
    ) -> Result<(), Stop> {
        let (Self { graph, marks: places, .. }, corners) = (&mut *self, outline.input_count());
        places.refill(outline.new_points().len(), NONE)?;
        for mut edge in outline.edges() {
            for end in edge.as_flattened_mut() {
                let Some(new) = (*end as usize).checked_sub(corners) else {
                    *end += first;
                    continue;
                };
                if places[new] == NONE {
                    places[new] = index(graph.points.len())?;
                    graph.points.try_push(outline.new_points()[new])?;
                }
                *end = places[new];
            }
            graph.add_outline(edge[0], edge[1])?;
            progress.count(2)?;
        }
        Ok(())
    }

    /// Tells the rings' edges that bound the domain, or a row that is to be kept, from the idle ones.
    #[inline(never)]
    fn find_borders(
        &mut self,
        options: &TriangulateOptions,
        progress: &Progress<'_>,
    ) -> Result<(), Stop> {
        let graph = &mut self.graph;
        graph.label_faces(options.fill_rule, progress)?;
        graph.mark_borders(options.keep_borders);
        graph.drop_idle_crossings(self.workers, progress)?;
        if options.keep_borders { graph.give_mesh_its_rows(progress) } else { Ok(()) }
    }

    /// Refines a mesh of so many `points`. Returns how many triangles miss a bound.
    #[inline(never)]
    fn refine(
        &mut self,
        options: &TriangulateOptions,
        max_areas: &[f64],
        precision: Precision,
        points: usize,
        settings: &Settings<'_>,
    ) -> Result<usize, Error> {
        let PlanarGraph { mesh: graph, names, .. } = &mut self.graph;
        if options.origins {
            self.coarse.copy_from(graph)?;
        }
        settings.progress.begin_stage(0.9);
        let (max_area, row_areas) = match *max_areas {
            [all] => (options.max_area.min(all), &[][..]),
            _ => (options.max_area, max_areas),
        };
        let (min_angle, vertices) = (options.min_angle, names.len() as u32);
        let goal = Goal { min_angle, max_area, row_areas, precision, points, vertices };
        let missed = self.refiner.refine(graph, &goal, settings)?;
        names.try_extend(points as u32..index(points + self.refiner.anchors.len())?)?;
        Ok(missed)
    }

    /// Gives the new vertices of the domain their places. Returns how many points the mesh then has.
    fn name_made_vertices(&mut self, progress: &Progress<'_>) -> Result<usize, Stop> {
        let Self { graph: PlanarGraph { mesh: graph, names, .. }, made, marks: is_used, .. } = self;
        let mut count = self.input_count;
        for (vertex, _) in (0..).zip(names.iter()).filter(|(_, name)| **name as usize >= count) {
            made.try_push(vertex)?;
        }
        if made.is_empty() {
            return Ok(count);
        }
        is_used.refill(names.len(), 0)?;
        for edge in (0..graph.len()).filter(|&edge| graph.side(edge) == FaceKind::Inside) {
            is_used[graph.origin(edge) as usize] = 1;
            progress.count(1)?;
        }
        for vertex in made.iter().map(|&vertex| vertex as usize) {
            names[vertex] = if is_used[vertex] == 1 { index(count)? } else { NONE };
            count += is_used[vertex] as usize;
        }
        Ok(count)
    }

    #[inline(never)]
    fn write_triangles(
        &self,
        triangles: &mut Vec<[u32; 3]>,
        rows: &mut Vec<u32>,
        progress: &Progress<'_>,
    ) -> Result<(), Stop> {
        let PlanarGraph { mesh: graph, names, .. } = &self.graph;
        graph.write_triangles(names, self.workers, triangles, progress)?;
        if graph.rows.is_empty() {
            return Ok(());
        }
        graph.for_each_triangle(progress, |edge| rows.try_push(graph.rows[edge as usize]))
    }

    #[inline(never)]
    fn write_segments(
        &self,
        edges: &mut Vec<[u32; 2]>,
        sources: &mut Vec<u32>,
        progress: &Progress<'_>,
    ) -> Result<(), Stop> {
        let PlanarGraph { mesh: graph, names, .. } = &self.graph;
        for edge in (0..graph.len()).step_by(2) {
            if let Some(own) = graph.constraint(edge).filter(|own| own.is_segment())
                && [edge, edge ^ 1].iter().any(|&half| graph.side(half) == FaceKind::Inside)
            {
                let [a, b] = [edge, edge ^ 1].map(|half| names[graph.origin(half) as usize]);
                edges.try_push([a.min(b), a.max(b)])?;
                sources.try_push(own.first_segment)?;
            }
            progress.count(1)?;
        }
        Ok(())
    }

    /// Gives the last triangulation its origins.
    pub(crate) fn trace<T: Scalar>(
        &mut self,
        input: &MeshInput<'_, T>,
        tracer: &mut Tracer,
        progress: &Progress<'_>,
        mesh: &mut Mesh<T>,
    ) -> Result<(), Stop> {
        let Self { made, graph, refiner, coarse, traced, terms, input_count, .. } = self;
        let PlanarGraph { mesh: graph, names, .. } = graph;
        let (inputs, origins) = (&mesh.points[..*input_count], &mut mesh.origins);
        traced.start(inputs.len())?;
        let made_points = made.iter().map(|&vertex| graph.point(vertex));
        tracer.trace(inputs, 0, input.edges(), made_points, progress, traced)?;
        origins.start(inputs.len())?;
        origins.push_inputs(0..inputs.len(), progress)?;
        let mut push = |parts: &[(u32, f64)]| {
            terms.clear();
            for &(vertex, weight) in parts {
                match made.binary_search(&vertex) {
                    Ok(row) => {
                        terms.try_extend(traced.row(row).map(|(at, own)| (at, own * weight)))?
                    }
                    Err(_) => terms.try_push((names[vertex as usize], weight))?,
                }
            }
            progress.count(16 * terms.len())?;
            origins.push_sum(terms)
        };
        for &vertex in made.iter().filter(|&&vertex| names[vertex as usize] != NONE) {
            push(&[(vertex, 1.0)])?;
        }
        let first_added = names.len() - refiner.anchors.len();
        for (vertex, &anchor) in (first_added as u32..).zip(&refiner.anchors) {
            push(&coarse.weigh(graph.point(vertex), anchor, progress)?)?;
        }
        Ok(())
    }
}
