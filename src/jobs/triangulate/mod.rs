//! The constrained Delaunay mesh of any points and segments, over their hull or a region.

mod close_edges;
mod forecast;
mod mending;
mod noding;
mod options;
mod quality;
mod queue;
mod refine;
mod weights;

use noding::Noder;
pub use options::TriangulateOptions;
use refine::{Goal, Refiner};
use weights::Coarse;

use crate::base::tuning::SHARED_EDGES_PER_POINT;
use crate::base::workers::Workers;
use crate::base::{Error, Grow, NONE, Progress, Settings, Stop, index};
use crate::engine::delaunay::{Constrainer, Constraint, FaceKind, Graph, ZOrder};
use crate::engine::mesh::{Mesh, Origins, Tracer};
use crate::engine::region::RoundedBoundary;
use crate::exact::{Precision, is_straight};
use crate::geometry::{P64, Scalar, narrow, widen};

/// Reusable memory for triangulations, and the one under way.
#[derive(Default)]
pub(crate) struct Triangulator {
    /// The input points, then others that may equal them.
    points: Vec<P64>,
    constraints: Vec<Constraint>,
    input_count: usize,
    /// For each of `points`.
    vertices: Vec<u32>,
    /// For each vertex, its input point; or for a new one, its place in the mesh or `NONE`.
    names: Vec<u32>,
    /// The vertices before refinement that are no input points.
    made: Vec<u32>,
    order: ZOrder,
    graph: Graph,
    constrainer: Constrainer,
    noder: Noder,
    refiner: Refiner,
    coarse: Coarse,
    /// Of the vertices in `made`.
    traced: Origins,
    terms: Vec<(u32, f64)>,
    workers: Workers,
}

impl Triangulator {
    /// Replaces the triangles of a mesh that holds the input points, and appends new points.
    /// `segments` index those points, and `outline` is the region's if there is one.
    pub(crate) fn triangulate<T: Scalar>(
        &mut self,
        segments: &[[u32; 2]],
        outline: Option<&RoundedBoundary<'_>>,
        options: &TriangulateOptions,
        (workers, settings): (Workers, &Settings<'_>),
        mesh: &mut Mesh<T>,
    ) -> Result<(), Error> {
        self.points.clear();
        self.workers = workers;
        let points = &mesh.points;
        workers
            .extend(&mut self.points, points.len(), &settings.progress, |at| widen(points[at]))?;
        self.load(segments, outline, &settings.progress)?;
        self.names.clear();
        self.made.clear();
        self.refiner.anchors.clear();
        if is_straight(&self.points) {
            return Ok(());
        }
        mesh.missed_count =
            self.build(outline.is_some(), options, Precision::of::<T>(), settings)?;
        for (name, &point) in self.names.iter().zip(&self.graph.points) {
            if *name != NONE && *name as usize >= self.input_count {
                mesh.points.try_push(narrow(point))?;
            }
        }
        Ok(self.write_edges(&mut mesh.triangles, &mut mesh.segment_edges, &settings.progress)?)
    }

    fn load(
        &mut self,
        segments: &[[u32; 2]],
        outline: Option<&RoundedBoundary<'_>>,
        progress: &Progress<'_>,
    ) -> Result<(), Stop> {
        let Self { points, constraints, .. } = self;
        let constraint = |ends, is_segment: bool| Constraint {
            ends,
            source: ends,
            is_segment,
            is_border: !is_segment,
        };
        self.input_count = points.len();
        constraints.clear();
        progress.extend(constraints, segments.len(), |at| constraint(segments[at], true))?;
        let Some(outline) = outline else { return Ok(()) };
        for ring in outline.rings().0 {
            let first = index(points.len())?;
            outline.visit(ring, |point, _| points.try_push(point))?;
            let end = index(points.len())?;
            let after = |at: u32| if at + 1 == end { first } else { at + 1 };
            constraints.try_extend((first..end).map(|at| constraint([at, after(at)], false)))?;
            progress.count((end - first) as usize)?;
        }
        Ok(())
    }

    /// Makes the graph and names its vertices. Returns how many triangles miss a bound.
    #[inline(never)]
    fn build(
        &mut self,
        has_region: bool,
        options: &TriangulateOptions,
        precision: Precision,
        settings: &Settings<'_>,
    ) -> Result<usize, Error> {
        let progress = &settings.progress;
        let most_shared = self.points.len().saturating_mul(SHARED_EDGES_PER_POINT);
        let tried = self.connect(most_shared, progress);
        self.names.try_extend_from_slice(&self.order.names)?;
        let hull = match tried {
            Err(Stop::NeedsNoding) => self.node_and_insert(precision, settings)?,
            outcome => outcome?,
        };
        Constrainer::finish(&mut self.graph, hull, progress)?;
        if has_region {
            self.constrainer.carve(&mut self.graph, hull, progress)?;
        }
        let points = self.name_made_vertices(progress)?;
        if !options.refines() {
            return Ok(0);
        }
        if options.origins {
            self.coarse.copy_from(&self.graph)?;
        }
        progress.begin_stage(0.9);
        let TriangulateOptions { min_angle, max_area, .. } = *options;
        let goal =
            Goal { min_angle, max_area, precision, points, vertices: self.names.len() as u32 };
        let missed = self.refiner.refine(&mut self.graph, &goal, settings)?;
        self.names.try_extend(points as u32..index(points + self.refiner.anchors.len())?)?;
        Ok(missed)
    }

    /// Makes the graph of the points and constraints, which then name vertices. Returns a half-edge
    /// beyond the hull.
    fn connect(&mut self, most_shared: usize, progress: &Progress<'_>) -> Result<u32, Stop> {
        let Self { points, constraints, vertices, order, graph, constrainer, workers, .. } = self;
        order.arrange(points, &mut graph.points, progress)?;
        progress.begin_stage(0.5);
        let hull = graph.triangulate(order, *workers, progress)?;
        if !constraints.is_empty() {
            order.list_vertices(vertices)?;
            for Constraint { ends, source, .. } in constraints.iter_mut() {
                ends.iter_mut().chain(source).for_each(|end| *end = vertices[*end as usize]);
            }
        }
        progress.begin_stage(0.5);
        constrainer.insert(graph, constraints, most_shared, progress).map(|()| hull)
    }

    /// Starts again from the graph's vertices, with constraints that neither cross nor overlap.
    fn node_and_insert(
        &mut self,
        precision: Precision,
        settings: &Settings<'_>,
    ) -> Result<u32, Stop> {
        self.points.clear();
        self.points.try_extend_from_slice(&self.graph.points)?;
        self.noder.node(&mut self.points, &mut self.constraints, precision, settings)?;
        let hull = self.connect(usize::MAX, &settings.progress)?;
        for name in &mut self.order.names {
            *name = self.names.get(*name as usize).copied().unwrap_or(NONE);
        }
        self.names.clear();
        self.names.try_extend_from_slice(&self.order.names).map(|()| hull)
    }

    /// Gives the new vertices of the domain their places. Returns how many points the mesh then has.
    fn name_made_vertices(&mut self, progress: &Progress<'_>) -> Result<usize, Stop> {
        let Self { names, made, graph, vertices: is_used, .. } = self;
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
    fn write_edges(
        &self,
        triangles: &mut Vec<[u32; 3]>,
        segment_edges: &mut Vec<[u32; 2]>,
        progress: &Progress<'_>,
    ) -> Result<(), Stop> {
        let (graph, name) = (&self.graph, |vertex: u32| self.names[vertex as usize]);
        graph.write_triangles(&self.names, self.workers, triangles, progress)?;
        if !self.constraints.iter().any(|own| own.is_segment) {
            return Ok(());
        }
        for edge in (0..graph.len()).step_by(2) {
            if graph.constraint(edge).is_some_and(|own| own.is_segment)
                && [edge, edge ^ 1].iter().any(|&half| graph.side(half) == FaceKind::Inside)
            {
                let [a, b] = [edge, edge ^ 1].map(|half| name(graph.origin(half)));
                segment_edges.try_push([a.min(b), a.max(b)])?;
            }
            progress.count(1)?;
        }
        Ok(())
    }

    /// Gives the last triangulation its origins. `edges` are the segments and the region's edges.
    pub(crate) fn trace<T: Scalar>(
        &mut self,
        edges: impl Iterator<Item = [u32; 2]> + Clone,
        tracer: &mut Tracer,
        progress: &Progress<'_>,
        mesh: &mut Mesh<T>,
    ) -> Result<(), Stop> {
        let Self { names, made, graph, refiner, coarse, traced, terms, input_count, .. } = self;
        let (inputs, origins) = (&mesh.points[..*input_count], &mut mesh.origins);
        traced.start(inputs.len())?;
        let made_points = made.iter().map(|&vertex| graph.point(vertex));
        tracer.trace(inputs, 0, edges, made_points, progress, traced)?;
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
