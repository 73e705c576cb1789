//! The result of a fill.

use crate::arrange::MeshEnd;
use crate::error::Stop;
use crate::geometry::{
    Scalar, append_offsets, append_triangles, last_offset, offsets_or_zero, push_offset,
};
use crate::memory::{Grow, index};

/// The triangles of any number of shapes. Passing it to another call reuses its memory.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Mesh<T, const D: usize = 2> {
    pub(crate) points: Vec<[T; D]>,
    pub(crate) triangles: Vec<[u32; 3]>,
    pub(crate) point_offsets: Vec<u32>,
    pub(crate) triangle_offsets: Vec<u32>,
}

impl<T: Scalar, const D: usize> Mesh<T, D> {
    /// An empty mesh. Allocates nothing.
    pub fn new() -> Self {
        Self::default()
    }

    /// For each shape, its input points bit for bit, then any points made at crossings.
    pub fn points(&self) -> &[[T; D]] {
        &self.points
    }

    /// Counter-clockwise triples of indices into the whole of [`points`](Self::points).
    pub fn triangles(&self) -> &[[u32; 3]] {
        &self.triangles
    }

    /// Where each shape's points start, then their count.
    pub fn point_offsets(&self) -> &[u32] {
        offsets_or_zero(&self.point_offsets)
    }

    /// Where each shape's triangles start, then their count.
    pub fn triangle_offsets(&self) -> &[u32] {
        offsets_or_zero(&self.triangle_offsets)
    }

    /// The number of shapes.
    pub fn shape_count(&self) -> usize {
        self.point_offsets().len() - 1
    }

    /// Removes all shapes, and keeps the memory.
    pub fn clear(&mut self) {
        self.points.clear();
        self.triangles.clear();
        self.point_offsets.clear();
        self.triangle_offsets.clear();
    }

    /// Returns the index of the first.
    #[inline(always)]
    pub(crate) fn add_points(&mut self, points: &[[T; D]]) -> Result<u32, Stop> {
        let first = index(self.points.len() + points.len())? - points.len() as u32;
        self.points.try_extend_from_slice(points).map(|()| first)
    }

    /// Makes a shape of the points and triangles added since the last one.
    #[inline(always)]
    pub(crate) fn end_shape(&mut self) -> Result<(), Stop> {
        push_offset(&mut self.point_offsets, self.points.len())?;
        push_offset(&mut self.triangle_offsets, self.triangles.len())
    }

    /// Ends a shape without what was added for it.
    pub(crate) fn end_empty_shape(&mut self) -> Result<(), Stop> {
        self.points.truncate(last_offset(&self.point_offsets));
        self.triangles.truncate(last_offset(&self.triangle_offsets));
        self.end_shape()
    }

    /// Becomes one shape, if that takes no allocation. Otherwise it stays, and returns `false`.
    #[inline(always)]
    pub(crate) fn replace_in_place<const P: usize, const N: usize>(
        &mut self,
        points: [[T; D]; P],
        triangles: [[u32; 3]; N],
    ) -> bool {
        #[inline(always)]
        fn replace<V, const N: usize>(items: &mut Vec<V>, new: [V; N]) -> bool {
            items.clear();
            items.try_push_all(new).is_ok()
        }
        self.points.capacity() >= P
            && self.triangles.capacity() >= N
            && self.point_offsets.capacity() >= 2
            && self.triangle_offsets.capacity() >= 2
            && replace(&mut self.points, points)
            && replace(&mut self.triangles, triangles)
            && replace(&mut self.point_offsets, [0, P as u32])
            && replace(&mut self.triangle_offsets, [0, N as u32])
    }

    /// Adds the shapes of `part` after those here.
    pub(crate) fn append(&mut self, part: &Self) -> Result<(), Stop> {
        append_offsets(&mut self.point_offsets, &part.point_offsets)?;
        append_offsets(&mut self.triangle_offsets, &part.triangle_offsets)?;
        append_triangles(&mut self.triangles, &part.triangles, self.points.len() as u32)?;
        self.points.try_extend_from_slice(&part.points)
    }
}

impl<T> Mesh<T> {
    #[inline(always)]
    pub(crate) fn end(&mut self) -> MeshEnd<'_, T> {
        MeshEnd { points: &mut self.points, triangles: &mut self.triangles }
    }
}
