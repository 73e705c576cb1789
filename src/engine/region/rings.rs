//! Walking a boundary's pieces into simple rings, and reading those.

use std::ops::Range;

use super::boundary::{Boundary, FaceId, NodeId, Piece, PieceId, Ring};
use super::paths::Paths;
use crate::base::simd::prefetch;
use crate::base::tuning::PREFETCH_STEPS;
use crate::base::{Grow, NONE, Progress, Stop, TypedIndex};
use crate::engine::sweep::{Chains, Position, Vertex, Vertices};
use crate::geometry::{P64, precedes};

impl Piece {
    /// The positions strictly between its ends, and whether it runs down them.
    #[inline(always)]
    fn inner(&self) -> (Range<usize>, bool) {
        let [from, to] = self.span;
        (from.min(to).at() + 1..from.max(to).at(), to < from)
    }

    /// Its first and last edges.
    #[inline(always)]
    fn end_edges(&self) -> [Position; 2] {
        let ([from, to], back) = (self.span, i32::from(self.inner().1));
        [from.offset(-back), to.offset(back - 1)]
    }
}

impl Boundary {
    /// Follows every walk. One that returns to a node, as where a hole touches its shell, is cut
    /// there, so each ring is simple.
    pub(super) fn trace(&mut self, progress: &Progress<'_>) -> Result<(), Stop> {
        self.rings.clear();
        self.walk.clear();
        self.order.clear();
        self.order.room(self.pieces.len())?;
        self.left_at.refill(self.nodes.len(), NONE)?;
        for mut id in (0..self.pieces.len()).map(PieceId::new) {
            while let Piece { from, next, face, .. } = self.pieces[id]
                && next != PieceId::NONE
            {
                self.pieces[id].next = PieceId::NONE;
                self.left_at[from] = self.walk.len() as u32;
                self.walk.try_push(id)?;
                let first = self.left_at[self.pieces[next].from];
                if first != NONE {
                    self.close_ring(first as usize, face, progress)?;
                }
                progress.count(4)?;
                id = next;
            }
        }
        Ok(())
    }

    fn close_ring(
        &mut self,
        first: usize,
        face: FaceId,
        progress: &Progress<'_>,
    ) -> Result<(), Stop> {
        let (walk, start) = (&self.walk[first..], self.order.len());
        // Nodes are numbered in sweep order, so one after a higher node is never read.
        let (mut lowest, mut lowest_point) = (0, [f64::INFINITY; 2]);
        let mut higher = NodeId::NONE;
        for (at, &id) in walk.iter().enumerate() {
            let node = self.pieces[id].from;
            self.left_at[node] = NONE;
            progress.count(2)?;
            if node < higher {
                let point = self.nodes[node].site.point;
                if point[1] > lowest_point[1] {
                    higher = node;
                } else if precedes(point, lowest_point) {
                    (lowest, lowest_point) = (at, point);
                }
            }
        }
        self.order.extend_from_slice(&walk[lowest..]);
        self.order.extend_from_slice(&walk[..lowest]);
        self.walk.truncate(first);
        // From its lowest point, a counter-clockwise ring leaves to the right of where it arrives.
        let is_outer = self.order[start] > self.order[self.order.len() - 1];
        let (span, face) = ([start as u32, self.order.len() as u32], self.root(face).raw());
        self.rings.try_push(Ring { span, face, is_outer })
    }

    /// The rings, and the number of faces.
    pub(super) fn rings(&self) -> (&[Ring], usize) {
        (&self.rings, self.face_count())
    }

    #[inline]
    pub(super) fn first_edge(&self, ring: &Ring, chains: &Chains) -> [P64; 2] {
        let [first, second] = [0, 1].map(|at| &self.pieces[self.order[ring.span().start + at]]);
        let ((mut inner, runs_back), node) =
            (first.inner(), |piece: &Piece| self.nodes[piece.from].site.point);
        let next = if runs_back { inner.next_back() } else { inner.next() };
        [node(first), next.map_or_else(|| node(second), |at| chains.points[at])]
    }

    #[inline]
    pub(super) fn visit(
        &self,
        ring: &Ring,
        chains: &Chains,
        mut visit: impl FnMut(P64, bool) -> Result<(), Stop>,
    ) -> Result<(), Stop> {
        for at in ring.span() {
            self.look_ahead(at, chains);
            let Piece { from, span: [mut position, end], .. } = self.pieces[self.order[at]];
            visit(self.nodes[from].site.point, self.nodes[from].is_junction)?;
            let step = if position < end { 1 } else { -1 };
            while position.offset(step) != end {
                position = position.offset(step);
                visit(chains.points[position], false)?;
            }
        }
        Ok(())
    }

    /// Pieces lie in the order of the sweep, so a walk along rings jumps about in memory.
    #[inline(always)]
    fn look_ahead(&self, at: usize, chains: &Chains) {
        if let Some(later) = self.order.get(at + 2 * PREFETCH_STEPS) {
            prefetch(&self.pieces, later.raw());
            let piece = &self.pieces[self.order[at + PREFETCH_STEPS]];
            prefetch(&self.nodes, piece.from.raw());
            prefetch(&chains.points, piece.span[0].raw());
            prefetch(&chains.vertices, piece.span[0].raw());
        }
    }

    /// The vertices of the boundary that are no nodes.
    fn inner_vertices(&self, chains: &Chains) -> impl Iterator<Item = Vertex> {
        self.pieces.iter().flat_map(|piece| &chains.vertices[piece.inner().0]).copied()
    }

    pub(super) fn point_count(&self) -> usize {
        self.pieces.iter().map(|piece| 1 + piece.inner().0.len()).sum()
    }

    pub(super) fn inexact_count(&self, chains: &Chains) -> usize {
        let nodes = self.nodes.iter().filter(|node| !node.site.is_exact()).count();
        if !chains.has_inexact {
            return nodes;
        }
        nodes + self.inner_vertices(chains).filter(|vertex| !vertex.is_exact()).count()
    }

    pub(super) fn new_point_count(&self, chains: &Chains, table: &Vertices<'_>) -> usize {
        let all = self.nodes.iter().map(|node| node.vertex).chain(self.inner_vertices(chains));
        all.filter(|vertex| vertex.at() >= table.input_count).count()
    }

    /// Pushes the rings on `paths`, which then wind once around the region. Nothing is rounded.
    pub(super) fn write(
        &mut self,
        chains: &Chains,
        table: &mut Vertices<'_>,
        paths: &mut Paths,
        progress: &Progress<'_>,
    ) -> Result<(), Stop> {
        for ring in &self.rings {
            let last = self.order[ring.span().end - 1];
            let (start, mut before) = (paths.points.len(), self.pieces[last]);
            for at in ring.span() {
                self.look_ahead(at, chains);
                let piece = self.pieces[self.order[at]];
                let node = &mut self.nodes[piece.from];
                if node.vertex == Vertex::NONE {
                    node.vertex = table.add_point(node.site.point)?;
                }
                let mut vertex = node.vertex;
                if !node.site.is_exact() {
                    let edges = [before.end_edges()[1], piece.end_edges()[0]];
                    let lines = edges.map(|edge| chains.line(edge, table));
                    vertex = table.add_corner(&node.site, vertex, lines)?;
                }
                paths.add_point(node.site.point, vertex)?;
                write_inner(&piece, chains, table, paths)?;
                progress.count(8 + piece.inner().0.len())?;
                before = piece;
            }
            paths.add_point(paths.points[start], paths.vertices[start])?;
            paths.end_path(1)?;
        }
        Ok(())
    }
}

#[inline(always)]
fn write_inner(
    piece: &Piece,
    chains: &Chains,
    table: &mut Vertices<'_>,
    paths: &mut Paths,
) -> Result<(), Stop> {
    let (inner, runs_back) = piece.inner();
    let (mut position, step) = (piece.span[0], if runs_back { -1 } else { 1 });
    for _ in inner {
        position = position.offset(step);
        let mut vertex = chains.vertices[position];
        if runs_back & !vertex.is_exact() {
            let (corner, site) = (*table.corner(vertex), chains.site(position, table));
            vertex = table.add_corner(&site, corner.rounded, [corner.path[1], corner.path[0]])?;
        }
        paths.add_point(chains.points[position], vertex)?;
    }
    Ok(())
}
