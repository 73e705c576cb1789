//! The faces of a boundary that rounding cannot harm, and that therefore need no second sweep.
//!
//! A face is affected if one of its vertices or edges is near another, and either of the two moves.
//! Those are swept again by themselves, and cannot reach an unaffected one.

use super::boundary::Ring;
use super::edges::Edges;
use super::paths::{Mark, Paths};
use crate::base::{Grow, Stop, TypedIndex};
use crate::engine::ring::lowest;
use crate::engine::sweep::{Position, Vertices};
use crate::exact::orient;

/// Reusable memory, and a result whose rings are paths.
#[derive(Default)]
pub(super) struct UnaffectedFaces {
    /// The face of each path of the boundary.
    faces: Vec<u32>,
    /// For each face.
    is_affected: Vec<bool>,
    found: Vec<Position>,
    pub(super) rings: Vec<Ring>,
    pub(super) face_count: usize,
    /// For each exact vertex, how many rings pass it, counted up to two.
    pub(super) passes: Vec<u8>,
}

impl UnaffectedFaces {
    /// Takes the face of each path. None is affected yet.
    pub(super) fn start(
        &mut self,
        faces: impl ExactSizeIterator<Item = u32>,
        face_count: usize,
    ) -> Result<(), Stop> {
        self.faces.clear();
        self.faces.try_extend(faces)?;
        self.is_affected.refill(face_count, false)
    }

    pub(super) fn affect(&mut self, path: usize) {
        self.is_affected[self.faces[path] as usize] = true;
    }

    /// Takes the `rings` that the paths were written from, and the positions that snapping changes.
    pub(super) fn find(
        &mut self,
        (rings, face_count): (&[Ring], usize),
        edges: &mut Edges<'_>,
        snapped: impl Iterator<Item = Position>,
        table: &Vertices<'_>,
    ) -> Result<(), Stop> {
        self.start(rings.iter().map(|ring| ring.face), face_count)?;
        let (Self { faces, is_affected, found, .. }, paths) = (self, edges.paths);
        let mut affect = |position| is_affected[faces[paths.path_of(position)] as usize] = true;
        snapped.for_each(&mut affect);
        let name = |position: Position| table.rounded(paths.vertices[position]);
        let all = (0..paths.points.len()).map(Position::new);
        for vertex in all.filter(|&at| !paths.vertices[at].is_exact()) {
            edges.find_edges(paths.points[vertex], found)?;
            found.retain(|&edge| {
                !edges.is_last(edge) && ![name(edge), name(edge.offset(1))].contains(&name(vertex))
            });
            found.iter().flat_map(|&edge| [edge, vertex]).for_each(&mut affect);
            for edge in [vertex.offset(-1), vertex] {
                if edge != Position::NONE && !edges.is_last(edge) {
                    edges.find_vertices(edge, found)?;
                    found.iter().flat_map(|&near| [near, vertex]).for_each(&mut affect);
                }
            }
        }
        Ok(())
    }

    pub(super) fn is_unaffected(&self, path: usize) -> bool {
        !self.is_affected[self.faces[path] as usize]
    }

    /// Lists the unaffected paths, and those after the boundary's, which were written from `mended` rings.
    pub(super) fn collect(
        &mut self,
        paths: &mut Paths,
        (mended, face_count): (&[Ring], usize),
        table: &Vertices<'_>,
    ) -> Result<(), Stop> {
        self.rings.clear();
        self.face_count = self.is_affected.len() + face_count;
        self.passes.refill(table.input_count + table.new_points().len(), 0)?;
        for path in 0..self.faces.len() + mended.len() {
            let face = match path.checked_sub(self.faces.len()) {
                Some(ring) => self.is_affected.len() as u32 + mended[ring].face,
                None if self.is_unaffected(path) => self.faces[path],
                None => continue,
            };
            let open = paths.start(Mark::at(path))..paths.start(Mark::at(path + 1)) - 1;
            let (points, vertices) =
                (&mut paths.points[open.clone()], &mut paths.vertices[open.clone()]);
            for vertex in vertices.iter_mut() {
                *vertex = table.rounded(*vertex);
                self.passes[*vertex] = 2.min(self.passes[*vertex] + 1);
            }
            let lowest = lowest(points);
            points.rotate_left(lowest);
            vertices.rotate_left(lowest);
            let is_outer = orient(points[points.len() - 1], points[0], points[1]) > 0;
            self.rings.try_push(Ring {
                span: [open.start as u32, open.end as u32],
                face,
                is_outer,
            })?;
        }
        Ok(())
    }
}
