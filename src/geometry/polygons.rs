//! Shapes that own their memory.

use super::{Point, Scalar, Shapes, append_offsets, last_offset, offsets_or_zero, push_offset};
use crate::base::{Grow, Stop};

/// Owned shapes: the result of every call that returns rings. Passing it to another call reuses
/// its memory.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Polygons<T> {
    pub(crate) points: Vec<Point<T>>,
    pub(crate) ring_offsets: Vec<u32>,
    pub(crate) shape_offsets: Vec<u32>,
}

impl<T: Scalar> Polygons<T> {
    /// No shapes. Allocates nothing.
    pub fn new() -> Self {
        Self::default()
    }

    /// The points of all rings.
    pub fn points(&self) -> &[Point<T>] {
        &self.points
    }

    /// Where each ring's points start, then their count.
    pub fn ring_offsets(&self) -> &[u32] {
        offsets_or_zero(&self.ring_offsets)
    }

    /// Where each shape's rings start, then their count.
    pub fn shape_offsets(&self) -> &[u32] {
        offsets_or_zero(&self.shape_offsets)
    }

    /// The number of rings in all shapes.
    pub fn ring_count(&self) -> usize {
        self.ring_offsets().len() - 1
    }

    /// The number of shapes.
    pub fn shape_count(&self) -> usize {
        self.shape_offsets().len() - 1
    }

    /// A view to pass to another call.
    pub fn shapes(&self) -> Shapes<'_, T> {
        Shapes::new(&self.points).with_rings(self.ring_offsets()).with_shapes(self.shape_offsets())
    }

    /// The rings of one shape.
    ///
    /// # Panics
    /// If there is no such shape.
    pub fn rings(&self, shape: usize) -> impl ExactSizeIterator<Item = &[Point<T>]> {
        self.shapes().shape(shape).rings()
    }

    /// Removes all shapes, and keeps the memory.
    pub fn clear(&mut self) {
        self.points.clear();
        self.ring_offsets.clear();
        self.shape_offsets.clear();
    }

    /// Makes a ring of the points added since the last one.
    pub(crate) fn end_ring(&mut self) -> Result<(), Stop> {
        push_offset(&mut self.ring_offsets, self.points.len())
    }

    /// Makes a shape of the rings added since the last one.
    pub(crate) fn end_shape(&mut self) -> Result<(), Stop> {
        let rings = self.ring_count();
        push_offset(&mut self.shape_offsets, rings)
    }

    /// Drops all but the first `count` shapes, and whatever is not yet part of one.
    pub(crate) fn keep_shapes(&mut self, count: usize) {
        self.shape_offsets.truncate(count + usize::from(count > 0));
        let rings = last_offset(&self.shape_offsets);
        self.ring_offsets.truncate(rings + usize::from(rings > 0));
        self.points.truncate(last_offset(&self.ring_offsets));
    }

    /// Adds the shapes of `part` after those here.
    pub(crate) fn append(&mut self, part: &Self) -> Result<(), Stop> {
        append_offsets(&mut self.ring_offsets, &part.ring_offsets)?;
        append_offsets(&mut self.shape_offsets, &part.shape_offsets)?;
        self.points.try_extend_from_slice(&part.points)
    }
}
