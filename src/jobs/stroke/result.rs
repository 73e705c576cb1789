//! The result of a stroke.

use crate::base::{Grow, Stop};
use crate::geometry::{
    Point, Scalar, append_offsets, append_triangles, narrow, offsets_or_zero, push_offset, widen,
};

/// The strokes of any number of shapes, at every width: a vertex lies at `center + width * offset`.
/// Passing it to another call reuses its memory.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Stroke<T> {
    pub(crate) centers: Vec<Point<T>>,
    pub(crate) offsets: Vec<Point<T>>,
    pub(crate) triangles: Vec<[u32; 3]>,
    pub(crate) vertex_offsets: Vec<u32>,
    pub(crate) triangle_offsets: Vec<u32>,
}

impl<T: Scalar> Stroke<T> {
    /// An empty stroke. Allocates nothing.
    pub fn new() -> Self {
        Self::default()
    }

    /// For each vertex, the point of the path that it belongs to.
    pub fn centers(&self) -> &[Point<T>] {
        &self.centers
    }

    /// For each vertex, where it lies from its center at width 1.
    pub fn offsets(&self) -> &[Point<T>] {
        &self.offsets
    }

    /// Triples of indices into all the vertices. They may overlap, and which way one winds can
    /// change with the width, so draw them without culling.
    pub fn triangles(&self) -> &[[u32; 3]] {
        &self.triangles
    }

    /// Where each shape's vertices start, then their count.
    pub fn vertex_offsets(&self) -> &[u32] {
        offsets_or_zero(&self.vertex_offsets)
    }

    /// Where each shape's triangles start, then their count.
    pub fn triangle_offsets(&self) -> &[u32] {
        offsets_or_zero(&self.triangle_offsets)
    }

    /// The number of shapes.
    pub fn shape_count(&self) -> usize {
        self.vertex_offsets().len() - 1
    }

    /// Where the vertices lie at one width.
    pub fn vertices(&self, width: T) -> impl ExactSizeIterator<Item = Point<T>> {
        let width = width.widen();
        self.centers.iter().zip(&self.offsets).map(move |(&center, &offset)| {
            let (center, offset) = (widen(center), widen(offset));
            narrow([center[0] + width * offset[0], center[1] + width * offset[1]])
        })
    }

    /// Removes all shapes, and keeps the memory.
    pub fn clear(&mut self) {
        self.centers.clear();
        self.offsets.clear();
        self.triangles.clear();
        self.vertex_offsets.clear();
        self.triangle_offsets.clear();
    }

    /// Makes a shape of what was added since the last one.
    #[inline(always)]
    pub(crate) fn end_shape(&mut self) -> Result<(), Stop> {
        push_offset(&mut self.vertex_offsets, self.centers.len())?;
        push_offset(&mut self.triangle_offsets, self.triangles.len())
    }

    /// Adds the shapes of `part` after those here.
    pub(crate) fn append(&mut self, part: &Self) -> Result<(), Stop> {
        append_offsets(&mut self.vertex_offsets, &part.vertex_offsets)?;
        append_offsets(&mut self.triangle_offsets, &part.triangle_offsets)?;
        append_triangles(&mut self.triangles, &part.triangles, self.centers.len() as u32)?;
        self.centers.try_extend_from_slice(&part.centers)?;
        self.offsets.try_extend_from_slice(&part.offsets)
    }
}
