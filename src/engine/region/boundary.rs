//! The boundary of a region, gathered from an exact sweep as pieces of chains.

use std::ops::Range;

use crate::base::simd::prefetch;
use crate::base::{Grow, Progress, Stop, TypedIndex, index, typed_index};
use crate::engine::sweep::{ChainId, Chains, Listener, Meeting, Position, Site, Vertex, Vertices};

typed_index! {
    /// A run of one chain along the boundary, from one node to the next. Those that start at one
    /// node are numbered from left to right.
    pub(super) struct PieceId;
}

typed_index! {
    /// An event on the boundary.
    pub(super) struct NodeId;
}

typed_index! {
    /// A connected part of the region's interior.
    pub(super) struct FaceId;
}

/// It is walked with the region on its left.
#[derive(Clone, Copy)]
pub(super) struct Piece {
    pub(super) from: NodeId,
    /// The chain's positions at or before its start, and at or after its end.
    pub(super) span: [Position; 2],
    /// At a node, the walk stays in the same wedge of the region.
    pub(super) next: PieceId,
    pub(super) face: FaceId,
}

pub(super) struct Node {
    pub(super) site: Site,
    /// An exact vertex at the site's point, or `NONE` until one is needed.
    pub(super) vertex: Vertex,
    /// Whether the boundary passes more than once.
    pub(super) is_junction: bool,
}

/// A simple ring of a boundary.
#[derive(Clone, Copy)]
pub(crate) struct Ring {
    /// Its place in the list that holds it: the boundary's `order`, or the paths' points.
    pub(super) span: [u32; 2],
    /// Equal for an outer ring and its holes.
    pub(crate) face: u32,
    pub(crate) is_outer: bool,
}

impl Ring {
    #[inline(always)]
    pub(super) fn span(&self) -> Range<usize> {
        self.span[0] as usize..self.span[1] as usize
    }
}

/// What is under way along an active chain.
#[derive(Clone, Copy)]
struct Lane {
    /// `NONE` if the chain is not on the boundary.
    piece: PieceId,
    /// Of the gap on its right, or `NONE` outside of the region.
    face: FaceId,
}

/// Reusable memory, and the boundary that the last sweep found.
#[derive(Default)]
pub(super) struct Boundary {
    lanes: Vec<Lane>,
    /// The pieces at the current event, clockwise, and whether each arrives.
    around: Vec<(PieceId, bool)>,
    pub(super) nodes: Vec<Node>,
    pub(super) pieces: Vec<Piece>,
    /// A union-find forest. Stages that meet in a point only stay apart.
    parents: Vec<FaceId>,
    pub(super) rings: Vec<Ring>,
    /// The pieces of all rings.
    pub(super) order: Vec<PieceId>,
    /// The pieces walked since the last ring closed.
    pub(super) walk: Vec<PieceId>,
    /// For each node, the place in `walk` of the piece that leaves it, or `NONE`.
    pub(super) left_at: Vec<u32>,
}

impl Boundary {
    pub(super) fn reset(&mut self, chains: &Chains, progress: &Progress<'_>) -> Result<(), Stop> {
        self.nodes.clear();
        self.pieces.clear();
        self.parents.clear();
        let outside = Lane { piece: PieceId::NONE, face: FaceId::NONE };
        progress.lengthen(&mut self.lanes, chains.chains.len(), outside)
    }

    pub(super) fn face_count(&self) -> usize {
        self.parents.len()
    }

    pub(super) fn root(&mut self, mut face: FaceId) -> FaceId {
        while self.parents[face] != face {
            self.parents[face] = self.parents[self.parents[face]];
            face = self.parents[face];
        }
        face
    }

    /// The face right of a starting chain, given those on its left and, if it is the last, beyond.
    #[inline(always)]
    fn open_face(&mut self, known: FaceId) -> Result<FaceId, Stop> {
        if known != FaceId::NONE {
            return Ok(known);
        }
        let face = FaceId::from_raw(index(self.parents.len())?);
        self.parents.try_push(face).map(|()| face)
    }

    /// Ends the pieces of the chains that arrive, from right to left.
    #[inline(always)]
    fn end_pieces(&mut self, meeting: &Meeting<'_>, node: NodeId) -> Result<(), Stop> {
        for (&chain, &reached) in meeting.event.ending.iter().zip(meeting.reached).rev() {
            let Lane { piece: id, face } = self.lanes[chain];
            if id != PieceId::NONE {
                let (piece, rises) = (&mut self.pieces[id], face == FaceId::NONE);
                piece.span[usize::from(rises)] = reached;
                piece.from = if rises { piece.from } else { node };
                self.around.try_push((id, rises))?;
            }
        }
        Ok(())
    }

    /// Gives the starting chains their faces, and pieces to those on the boundary.
    #[inline(always)]
    fn start_pieces(
        &mut self,
        chains: &Chains,
        meeting: &Meeting<'_>,
        node: NodeId,
    ) -> Result<(), Stop> {
        let (ending, starting) = (meeting.event.ending, meeting.event.starting);
        let mut face = self.lanes[meeting.event.left].face;
        let east = ending.last().map_or(face, |&last| self.lanes[last].face);
        for (at, &chain) in starting.iter().enumerate() {
            let left = face;
            face = match meeting.is_inside(chain) {
                false => FaceId::NONE,
                true if left == FaceId::NONE && at + 1 == starting.len() => east,
                true => self.open_face(left)?,
            };
            let (rises, mut piece) = (left != FaceId::NONE, PieceId::NONE);
            if rises != (face != FaceId::NONE) {
                piece = PieceId::from_raw(index(self.pieces.len())?);
                let (own, face) = (&chains.chains[chain], left.min(face));
                let span = [own.probe.offset(-own.step); 2];
                self.pieces.try_push(Piece { from: node, span, next: PieceId::NONE, face })?;
                self.around.try_push((piece, !rises))?;
            }
            self.lanes[chain] = Lane { piece, face };
        }
        if face != east {
            let (a, b) = (self.root(face), self.root(east));
            self.parents[a.max(b)] = a.min(b);
        }
        Ok(())
    }
}

impl Listener for Boundary {
    /// The lanes around such a crossing have no pieces, and are of one face.
    const HEARS_BURIED: bool = false;

    #[inline(always)]
    fn prefetch(&self, chain: ChainId) {
        prefetch(&self.lanes, chain.raw());
    }

    #[inline(always)]
    fn hear(
        &mut self,
        chains: &mut Chains,
        table: &mut Vertices<'_>,
        meeting: &Meeting<'_>,
    ) -> Result<(), Stop> {
        let node = NodeId::new(self.nodes.len());
        self.around.clear();
        self.end_pieces(meeting, node)?;
        self.start_pieces(chains, meeting, node)?;
        let Some(&(mut last)) = self.around.last() else { return Ok(()) };
        // Clockwise about the site, a piece that arrives has the region just after it.
        for &current in &self.around {
            if let (piece, true) = last {
                self.pieces[piece].next = current.0;
            }
            last = current;
        }
        let vertex = chains.vertices.get(meeting.position.at());
        let vertex = vertex.map_or(Vertex::NONE, |&vertex| table.rounded(vertex));
        self.nodes.try_push(Node {
            site: *meeting.site,
            vertex,
            is_junction: self.around.len() > 2,
        })
    }
}
