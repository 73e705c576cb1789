//! The result of clipping lines.

use crate::base::{Grow, Stop};
use crate::geometry::{
    Point, Scalar, Shapes, append_offsets, last_offset, offsets_or_zero, push_offset,
};

/// Open paths, each a piece of an input path. Passing it to another call reuses its memory.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Lines<T> {
    pub(crate) points: Vec<Point<T>>,
    pub(crate) path_offsets: Vec<u32>,
    pub(crate) sources: Vec<u32>,
}

impl<T: Scalar> Lines<T> {
    /// No pieces. Allocates nothing.
    pub fn new() -> Self {
        Self::default()
    }

    /// The points of all pieces.
    pub fn points(&self) -> &[Point<T>] {
        &self.points
    }

    /// Where each piece's points start, then their count.
    pub fn path_offsets(&self) -> &[u32] {
        offsets_or_zero(&self.path_offsets)
    }

    /// For each piece, the input path or row that it is part of. They never decrease.
    pub fn sources(&self) -> &[u32] {
        &self.sources
    }

    /// The number of pieces.
    pub fn path_count(&self) -> usize {
        self.sources.len()
    }

    /// A view to pass to another call: one shape, in which each ring is a piece.
    pub fn paths(&self) -> Shapes<'_, T> {
        Shapes::new(&self.points).with_rings(self.path_offsets())
    }

    /// Removes all pieces, and keeps the memory.
    pub fn clear(&mut self) {
        self.points.clear();
        self.path_offsets.clear();
        self.sources.clear();
    }

    /// Makes a piece of the points added since the last one.
    pub(super) fn end_piece(&mut self, source: u32) -> Result<(), Stop> {
        self.sources.try_push(source)?;
        push_offset(&mut self.path_offsets, self.points.len())
    }

    /// Drops the points that are not yet part of a piece.
    pub(super) fn drop_loose_points(&mut self) {
        self.points.truncate(last_offset(&self.path_offsets));
    }

    /// Drops what was added for the last path or row, which is `source`.
    pub(crate) fn drop_pieces_of(&mut self, source: u32) {
        let kept = self.sources.partition_point(|&other| other < source);
        self.sources.truncate(kept);
        self.path_offsets.truncate(kept + usize::from(kept > 0));
        self.drop_loose_points();
    }

    /// Adds the pieces of `part` after those here.
    pub(crate) fn append(&mut self, part: &Self) -> Result<(), Stop> {
        append_offsets(&mut self.path_offsets, &part.path_offsets)?;
        self.sources.try_extend_from_slice(&part.sources)?;
        self.points.try_extend_from_slice(&part.points)
    }
}
