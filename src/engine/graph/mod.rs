//! The labelled planar graph of any segments and rings: it knows the input edges under each of its
//! edges, and the rows over each of its faces.
//!
//! The graph is held as the fixed edges of a constrained Delaunay mesh. That cuts an edge at every node
//! on it, and its triangles tell which face is around which. Edges are first inserted as they are.
//! Only if two cross, or many overlap, are all of them merged and rounded.
//!
//! - `merging`, `rounding`, `noding`: from any edges to ones that meet in nodes only.
//! - `sets`, `faces`: the labels.
//! - `transect`: the part of a graph that lies along one edge, found without the rest.

mod faces;
mod merging;
mod noding;
mod rounding;
mod sets;
mod transect;

use faces::{GraphFaces, GraphRings};
pub(crate) use merging::route_through;
use noding::Noder;
use rounding::is_cut_short;
use sets::{Set, SetPool};
pub(crate) use transect::Transect;

use crate::base::tuning::SHARED_EDGES_PER_POINT;
use crate::base::workers::Workers;
use crate::base::{Grow, NONE, Progress, Settings, Stop, index};
use crate::engine::delaunay::{Constrainer, Constraint, Graph, ZOrder};
use crate::exact::Resolution;
use crate::geometry::{FillRule, P64, Rows, Scalar};
use crate::search::prepared::RingPlace;

/// Reusable memory, and the last graph.
#[derive(Default)]
pub(crate) struct PlanarGraph {
    /// The input, which edges index. Points may repeat. Building uses them up.
    pub(crate) points: Vec<P64>,
    /// Its vertices are the nodes. The label of each fixed edge is the set of input edges under it.
    pub(crate) mesh: Graph,
    /// For each node, the first of `points` there, or `NONE`.
    pub(crate) names: Vec<u32>,
    /// A half-edge beyond the hull.
    pub(crate) hull: u32,
    pub(crate) constrainer: Constrainer,
    edges: Vec<Constraint>,
    rings: GraphRings,
    sets: SetPool,
    faces: GraphFaces,
    order: ZOrder,
    noder: Noder,
    /// The node of each of `points`.
    nodes: Vec<u32>,
    /// While edges are dropped, the label of each that stays, and the rows on its left and right.
    kept: Vec<(u32, [Set; 2])>,
}

impl PlanarGraph {
    pub(crate) fn clear(&mut self) {
        self.points.clear();
        self.edges.clear();
        self.names.clear();
        self.sets.clear();
        self.mesh.rows.clear();
        self.rings.of_edge.clear();
        self.rings.places.clear();
    }

    /// Adds an edge that bounds nothing. Several may have one number.
    #[inline]
    pub(crate) fn add_segment(&mut self, ends: [u32; 2], number: usize) -> Result<(), Stop> {
        self.add_input_edge(ends, number, number as u32)
    }

    #[inline]
    fn add_input_edge(
        &mut self,
        ends: [u32; 2],
        number: usize,
        first_segment: u32,
    ) -> Result<(), Stop> {
        let label = Set::of(index(number.saturating_mul(4))? / 4).0;
        self.edges.try_push(Constraint {
            ends,
            source: ends,
            first_segment,
            is_border: false,
            label,
        })
    }

    /// Adds the rings of some rows, whose points are those from `first_point` on. Each point starts an
    /// edge, and those are numbered from `first_edge` on, which is past all segments.
    pub(crate) fn add_rings<T: Scalar>(
        &mut self,
        rows: &Rows<'_, T>,
        first_point: u32,
        first_edge: usize,
        progress: &Progress<'_>,
    ) -> Result<(), Stop> {
        self.rings.first_edge = index(first_edge)?;
        let shapes = rows.shapes();
        for row in 0..rows.row_count() {
            for shape in rows.first_shape(row)..rows.first_shape(row + 1) {
                for ring in shapes.first_ring(shape)..shapes.first_ring(shape + 1) {
                    let is_outer = ring == shapes.first_ring(shape);
                    let place = RingPlace { ring: index(ring)?, shape: index(shape)?, is_outer };
                    self.rings.places.try_push((place, index(row)?))?;
                    self.rings.of_edge.try_resize(shapes.ring_start(ring + 1), place.ring)?;
                    progress.count(1)?;
                }
            }
        }
        for edge in shapes.as_one_shape().edges() {
            self.add_input_edge(
                edge.map(|end| first_point + end),
                first_edge + edge[0] as usize,
                NONE,
            )?;
            progress.count(1)?;
        }
        Ok(())
    }

    /// In place of rings, adds an edge of their exact outline: the part of the edge `source` between
    /// two `ends`, which may be its crossings rounded to nearest. It is a border, and has no labels.
    #[inline]
    pub(crate) fn add_outline(&mut self, ends: [u32; 2], source: [u32; 2]) -> Result<(), Stop> {
        let label = Set::EMPTY.0;
        self.edges.try_push(Constraint {
            ends,
            source,
            first_segment: NONE,
            is_border: true,
            label,
        })
    }

    /// Makes the graph of what was added. The points are not all on one line, and `resolution` holds each.
    pub(crate) fn build(
        &mut self,
        resolution: &Resolution,
        workers: Workers,
        settings: &Settings<'_>,
    ) -> Result<(), Stop> {
        let progress = &settings.progress;
        let most_shared = self.points.len().saturating_mul(SHARED_EDGES_PER_POINT);
        let is_rounded = self.edges.iter().any(|edge| is_cut_short(edge, &self.points));
        self.arrange(progress)?;
        self.names.try_extend_from_slice(&self.order.names)?;
        if !is_rounded {
            match self.connect(most_shared, workers, progress) {
                Err(Stop::NeedsNoding) => self.sets.clear(),
                outcome => return outcome,
            }
        }
        self.points.clear();
        self.points.try_extend_from_slice(&self.mesh.points)?;
        self.noder.node(&mut self.points, &mut self.edges, &mut self.sets, resolution, settings)?;
        self.rebuild(workers, progress)
    }

    /// Makes nodes of the points. The edges then index those.
    fn arrange(&mut self, progress: &Progress<'_>) -> Result<(), Stop> {
        self.order.arrange(&self.points, &mut self.mesh.points, progress)?;
        if !self.edges.is_empty() {
            self.order.list_vertices(&mut self.nodes)?;
            for Constraint { ends, source, .. } in &mut self.edges {
                ends.iter_mut().chain(source).for_each(|end| *end = self.nodes[*end as usize]);
            }
        }
        Ok(())
    }

    /// Makes the mesh of the nodes and edges.
    fn connect(
        &mut self,
        most_shared: usize,
        workers: Workers,
        progress: &Progress<'_>,
    ) -> Result<(), Stop> {
        let Self { mesh, edges, sets, order, constrainer, .. } = self;
        progress.begin_stage(0.5);
        self.hull = mesh.triangulate(order, workers, progress)?;
        progress.begin_stage(0.5);
        constrainer.insert(mesh, edges, most_shared, progress, &mut |own, added, is_reversed| {
            sets.union(Set(own), Set(added).reversed_if(is_reversed)).map(|both| both.0)
        })
    }

    /// Starts again from `points`, of which `names` has the first, with edges that do not cross.
    fn rebuild(&mut self, workers: Workers, progress: &Progress<'_>) -> Result<(), Stop> {
        self.arrange(progress)?;
        self.connect(usize::MAX, workers, progress)?;
        for name in &mut self.order.names {
            *name = self.names.get(*name as usize).copied().unwrap_or(NONE);
        }
        self.names.clear();
        self.names.try_extend_from_slice(&self.order.names)
    }

    /// Finds the rows over each face. A row is the union of its shapes, each under `rule`.
    pub(crate) fn label_faces(
        &mut self,
        rule: FillRule,
        progress: &Progress<'_>,
    ) -> Result<(), Stop> {
        self.faces.find(&self.mesh, self.hull, progress)?;
        self.faces.label(&self.mesh, (&self.rings, rule), &mut self.sets, progress)
    }

    /// Makes a border of each edge that has rows on just one side. With `keeps_rows`, each that bounds
    /// any one row becomes a segment, numbered as the first input edge that does so.
    pub(crate) fn mark_borders(&mut self, keeps_rows: bool) {
        let Self { mesh, faces, .. } = self;
        mesh.relabel(|half, own| {
            own.is_border = (faces.rows_left_of(half) == Set::EMPTY)
                != (faces.rows_left_of(half ^ 1) == Set::EMPTY);
            if keeps_rows {
                own.first_segment = own.first_segment.min(faces.borders[half as usize / 2]);
            }
        });
    }

    /// Gives each triangle of the mesh the first row over its face.
    pub(crate) fn give_mesh_its_rows(&mut self, progress: &Progress<'_>) -> Result<(), Stop> {
        let Self { mesh, faces, sets, .. } = self;
        let count = mesh.len() as usize;
        progress.extend(&mut mesh.rows, count, |half| sets.first(faces.rows_left_of(half as u32)))
    }

    /// Drops the crossings that only [idle](Constraint::is_idle) edges pass, if there are any, and with
    /// them those edges. Of faces that become one, the rows of any may stay.
    pub(crate) fn drop_idle_crossings(
        &mut self,
        workers: Workers,
        progress: &Progress<'_>,
    ) -> Result<(), Stop> {
        self.edges.clear();
        self.kept.clear();
        self.nodes.clear();
        self.nodes.try_extend(self.names.iter().map(|&name| u32::from(name != NONE)))?;
        if !self.nodes.contains(&0) {
            return Ok(());
        }
        for (half, own) in self.mesh.fixed_edges().filter(|(_, own)| !own.is_idle()) {
            own.ends.iter().for_each(|&end| self.nodes[end as usize] = 1);
            self.edges.try_push(Constraint { label: self.kept.len() as u32, ..*own })?;
            self.kept
                .try_push((own.label, [half, half ^ 1].map(|it| self.faces.rows_left_of(it))))?;
            progress.count(4)?;
        }
        if !self.nodes.contains(&0) {
            return Ok(());
        }
        self.points.clear();
        for (node, place) in self.nodes.iter_mut().enumerate().filter(|(_, is_kept)| **is_kept == 1)
        {
            *place = self.points.len() as u32;
            self.names[*place as usize] = self.names[node];
            self.points.try_push(self.mesh.points[node])?;
        }
        for Constraint { ends, source, .. } in &mut self.edges {
            ends.iter_mut().chain(source).for_each(|end| *end = self.nodes[*end as usize]);
        }
        self.rebuild(workers, progress)?;
        self.faces.find(&self.mesh, self.hull, progress)?;
        self.mesh.relabel(|half, own| {
            let (label, rows) = self.kept[own.label as usize];
            own.label = label;
            for (half, rows) in [half, half ^ 1].into_iter().zip(rows) {
                self.faces.rows[self.faces.of_half_edge[half as usize]] = rows;
            }
        });
        Ok(())
    }
}
