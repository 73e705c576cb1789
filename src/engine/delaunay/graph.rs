//! A triangulation of the convex hull of some points, which can be changed in place.

use std::ops::Range;

use super::HalfEdge;
use crate::base::workers::Workers;
use crate::base::{Grow, NONE, Progress, Stop};
use crate::geometry::P64;

/// In a half-edge's `twin`, it marks the index of a constraint.
const FIXED: u32 = 1 << 31;

/// An edge that must be in the mesh.
#[derive(Clone, Copy)]
pub(crate) struct Constraint {
    /// In a graph, these are the ends that the edge had before refinement split it.
    pub(crate) ends: [u32; 2],
    /// The ends of the whole edge that it was cut from.
    pub(crate) source: [u32; 2],
    /// The first input edge along it that must be a chain of mesh edges, or `NONE`.
    pub(crate) first_segment: u32,
    /// Whether the domain is on just one side. Two borders along one edge cancel.
    pub(crate) is_border: bool,
    /// The caller's, for the direction of `ends`.
    pub(crate) label: u32,
}

impl Constraint {
    #[inline(always)]
    pub(crate) fn is_segment(&self) -> bool {
        self.first_segment != NONE
    }

    /// Whether a mesh of the domain need not have it.
    #[inline(always)]
    pub(crate) fn is_idle(&self) -> bool {
        !self.is_segment() && !self.is_border
    }
}

/// What a face is.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum FaceKind {
    Inside,
    /// A triangle that is not in the domain.
    Outside,
    /// No triangle: all that lies beyond the hull.
    Beyond,
}

/// A run of points that is first triangulated by itself.
pub(super) struct MeshPart {
    pub(super) points: Range<usize>,
    /// A half-edge of the face around it, or `NONE` for one point.
    pub(super) hull: u32,
    /// Where the half-edges that it uses end.
    pub(super) end: u32,
}

/// Half-edges `e` and `e ^ 1` are the two sides of an edge, whether or not it is fixed.
#[derive(Default)]
pub(crate) struct Graph {
    /// No two are equal.
    pub(crate) points: Vec<P64>,
    pub(super) half_edges: Vec<HalfEdge>,
    /// Of the face on the left of each half-edge.
    pub(super) sides: Vec<FaceKind>,
    /// Of the same, the row that it is in. Empty unless the domain has rows.
    pub(crate) rows: Vec<u32>,
    pub(super) constraints: Vec<Constraint>,
    pub(super) parts: Vec<MeshPart>,
    /// Edges outside the domain that may not be Delaunay.
    pub(super) doubtful: Vec<u32>,
    /// For each of the last constraints, the two that rerouting made it of.
    pub(super) joined: Vec<[u32; 2]>,
}

impl Graph {
    /// Of half-edges.
    #[inline(always)]
    pub(crate) fn len(&self) -> u32 {
        self.half_edges.len() as u32
    }

    #[inline(always)]
    pub(crate) fn origin(&self, edge: u32) -> u32 {
        self.half_edges[edge as usize].origin
    }

    #[inline(always)]
    pub(crate) fn next(&self, edge: u32) -> u32 {
        self.half_edges[edge as usize].next
    }

    #[inline(always)]
    pub(crate) fn previous(&self, edge: u32) -> u32 {
        self.half_edges[edge as usize].previous
    }

    #[inline(always)]
    pub(crate) fn side(&self, edge: u32) -> FaceKind {
        self.sides[edge as usize]
    }

    #[inline(always)]
    pub(crate) fn point(&self, vertex: u32) -> P64 {
        self.points[vertex as usize]
    }

    /// Where a half-edge starts and ends.
    #[inline(always)]
    pub(crate) fn ends(&self, edge: u32) -> [P64; 2] {
        [self.point(self.origin(edge)), self.point(self.origin(edge ^ 1))]
    }

    /// The half-edges of a triangle, from `edge` on.
    #[inline(always)]
    pub(crate) fn triangle(&self, edge: u32) -> [u32; 3] {
        let HalfEdge { next, previous, .. } = self.half_edges[edge as usize];
        [edge, next, previous]
    }

    /// The vertices of a triangle, from the origin of `edge` on.
    #[inline(always)]
    pub(crate) fn vertices(&self, edge: u32) -> [u32; 3] {
        let [a, b, c] = self.triangle(edge);
        [self.origin(a), self.origin(b), self.origin(c)]
    }

    #[inline(always)]
    pub(crate) fn corners(&self, edge: u32) -> [P64; 3] {
        let [a, b, c] = self.vertices(edge);
        [self.point(a), self.point(b), self.point(c)]
    }

    /// Shows `visit` a half-edge of each triangle in the domain.
    #[inline(always)]
    pub(crate) fn for_each_triangle(
        &self,
        progress: &Progress<'_>,
        mut visit: impl FnMut(u32) -> Result<(), Stop>,
    ) -> Result<(), Stop> {
        self.visit_triangles(0..self.half_edges.len(), progress, |block| {
            block.iter().try_for_each(|&[_, next, _]| visit(next))
        })
    }

    #[inline(always)]
    pub(crate) fn is_fixed(&self, edge: u32) -> bool {
        self.half_edges[edge as usize].twin >= FIXED
    }

    #[inline(always)]
    pub(crate) fn constraint(&self, edge: u32) -> Option<&Constraint> {
        self.constraint_index(edge).map(|at| &self.constraints[at as usize])
    }

    #[inline(always)]
    pub(super) fn constraint_index(&self, edge: u32) -> Option<u32> {
        self.half_edges[edge as usize].twin.checked_sub(FIXED)
    }

    /// Before refinement, each constraint with its half-edge that runs the same way.
    pub(crate) fn fixed_edges(&self) -> impl Iterator<Item = (u32, &Constraint)> {
        (0..self.len()).step_by(2).filter_map(|edge| {
            self.constraint(edge)
                .map(|own| (edge + u32::from(own.ends[0] != self.origin(edge)), own))
        })
    }

    /// Lets `change` write to the [`fixed_edges`](Self::fixed_edges).
    pub(crate) fn relabel(&mut self, mut change: impl FnMut(u32, &mut Constraint)) {
        for edge in (0..self.len()).step_by(2) {
            if let Some(at) = self.constraint_index(edge) {
                let (origin, own) = (self.origin(edge), &mut self.constraints[at as usize]);
                change(edge + u32::from(own.ends[0] != origin), own);
            }
        }
    }

    /// Puts some half-edges in the row of another, if there are rows.
    #[inline(always)]
    pub(super) fn share_row<const N: usize>(&mut self, from: u32, halves: [u32; N]) {
        if let Some(&row) = self.rows.get(from as usize) {
            halves.into_iter().for_each(|half| self.rows[half as usize] = row);
        }
    }

    /// Makes an edge part of a constraint, or with `None` frees it.
    #[inline(always)]
    pub(super) fn set_constraint(&mut self, edge: u32, constraint: Option<u32>) {
        for half in [edge, edge ^ 1] {
            self.half_edges[half as usize].twin = constraint.map_or(half ^ 1, |at| FIXED + at);
        }
    }

    /// Fixes an edge as a part of `whole`, which runs the same way.
    pub(super) fn fix(&mut self, edge: u32, whole: &Constraint) -> Result<(), Stop> {
        if let Some(at) = self.constraint_index(edge) {
            let own = &mut self.constraints[at as usize];
            own.first_segment = own.first_segment.min(whole.first_segment);
            own.is_border ^= whole.is_border;
            return Ok(());
        }
        self.set_constraint(edge, Some(self.constraints.len() as u32));
        let ends = [self.origin(edge), self.origin(edge ^ 1)];
        self.constraints.try_push(Constraint { ends, ..*whole })
    }

    /// Links three half-edges, whose origins are set, into a triangle.
    #[inline(always)]
    pub(super) fn link_triangle(&mut self, [a, b, c]: [u32; 3]) {
        for [previous, edge, next] in [[c, a, b], [a, b, c], [b, c, a]] {
            let own = &mut self.half_edges[edge as usize];
            (own.previous, own.next) = (previous, next);
        }
    }

    /// Makes room for so many more vertices.
    pub(crate) fn reserve(&mut self, vertices: usize) -> Result<(), Stop> {
        let halves = vertices.saturating_mul(6);
        self.points.room(vertices).and(self.half_edges.room(halves)).and(self.sides.room(halves))
    }

    /// Adds the three edges that a new vertex needs, not yet linked, and returns one half of each.
    #[inline(always)]
    pub(super) fn add_edges(&mut self) -> Result<[u32; 3], Stop> {
        let first = Self::check_len(self.half_edges.len() + 6)? - 6;
        let half = HalfEdge { origin: NONE, next: NONE, previous: NONE, twin: NONE };
        self.half_edges.try_push_all([half; 6])?;
        self.sides.try_push_all([FaceKind::Beyond; 6]).map(|()| [first, first + 2, first + 4])
    }

    #[inline(always)]
    pub(super) fn check_len(half_edges: usize) -> Result<u32, Stop> {
        if half_edges < FIXED as usize { Ok(half_edges as u32) } else { Err(Stop::IndexOverflow) }
    }

    /// Replaces `leaving` with a half-edge from each vertex.
    pub(crate) fn list_leaving(&self, leaving: &mut Vec<u32>) -> Result<(), Stop> {
        leaving.refill(self.points.len(), NONE)?;
        (0..self.len()).for_each(|edge| leaving[self.origin(edge) as usize] = edge);
        Ok(())
    }

    /// Appends the triangles of the domain, with each vertex replaced by its name.
    pub(crate) fn write_triangles(
        &self,
        names: &[u32],
        workers: Workers,
        triangles: &mut Vec<[u32; 3]>,
        progress: &Progress<'_>,
    ) -> Result<(), Stop> {
        const SECTIONS: usize = 256;
        let name = |vertex: u32| names[vertex as usize];
        let named = |&[first, next, previous]: &[u32; 3]| {
            [name(first), name(self.origin(next)), name(self.origin(previous))]
        };
        if workers.threads() == 1 {
            triangles.room(2 * self.points.len())?;
            let append = |block: &[_]| triangles.try_extend(block.iter().map(named));
            return self.visit_triangles(0..self.half_edges.len(), progress, append);
        }
        let (all, mut counts) = (self.half_edges.len(), [0; SECTIONS]);
        let section = |at: usize| {
            all.min(at * all.div_ceil(SECTIONS))..all.min((at + 1) * all.div_ceil(SECTIONS))
        };
        workers.each(counts.iter_mut().enumerate(), progress, |(at, count), progress| {
            let halves =
                section(at).zip(&self.half_edges[section(at)]).zip(&self.sides[section(at)]);
            *count = halves.filter(|&((edge, half), &side)| leads(edge as u32, half, side)).count();
            progress.count(section(at).len() / 4)
        })?;
        let tasks = counts.into_iter().zip((0..SECTIONS).map(section));
        workers.append(
            (triangles, counts.iter().sum()),
            tasks,
            progress,
            |edges, places, progress| {
                self.visit_triangles(edges, progress, |block| {
                    places.extend(block.iter().map(named));
                    Ok(())
                })
            },
        )
    }

    /// Shows `visit` the triangles that some half-edges lead, a block at a time. Each is a vertex,
    /// and the half-edges that leave the other two.
    #[inline(always)]
    fn visit_triangles(
        &self,
        edges: Range<usize>,
        progress: &Progress<'_>,
        mut visit: impl FnMut(&[[u32; 3]]) -> Result<(), Stop>,
    ) -> Result<(), Stop> {
        const BLOCK: usize = 256;
        let (mut leaders, mut edge) = ([[0; 3]; BLOCK], edges.start as u32);
        let sides = self.sides[edges.clone()].chunks(BLOCK);
        for (halves, sides) in self.half_edges[edges].chunks(BLOCK).zip(sides) {
            let mut count = 0;
            // A branch here would be mispredicted.
            for (half, &side) in halves.iter().zip(sides) {
                leaders[count % BLOCK] = [half.origin, half.next, half.previous];
                count += usize::from(leads(edge, half, side));
                edge += 1;
            }
            visit(&leaders[..count])?;
            progress.count(BLOCK)?;
        }
        Ok(())
    }

    pub(crate) fn copy_from(&mut self, other: &Self) -> Result<(), Stop> {
        fn copy<V: Copy>(own: &mut Vec<V>, other: &[V]) -> Result<(), Stop> {
            own.clear();
            own.try_extend_from_slice(other)
        }
        copy(&mut self.points, &other.points)?;
        copy(&mut self.half_edges, &other.half_edges)?;
        copy(&mut self.sides, &other.sides)?;
        copy(&mut self.doubtful, &other.doubtful)?;
        copy(&mut self.joined, &other.joined)?;
        copy(&mut self.rows, &other.rows)?;
        copy(&mut self.constraints, &other.constraints)
    }
}

/// Whether this is the lowest numbered half-edge of a triangle in the domain.
#[inline(always)]
fn leads(edge: u32, half: &HalfEdge, side: FaceKind) -> bool {
    (edge < half.next) & (edge < half.previous) & (side == FaceKind::Inside)
}
