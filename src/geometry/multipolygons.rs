//! Rows that own their memory.

use std::ops::Range;

use super::{Polygons, Rows, Scalar, append_offsets, offsets_or_zero, push_offset};
use crate::base::Stop;

/// The result of a job on rows: a valid OGC multipolygon for each, which may be empty. Passing it
/// to another call reuses its memory.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct MultiPolygons<T> {
    pub(crate) polygons: Polygons<T>,
    pub(crate) geometry_offsets: Vec<u32>,
    pub(crate) keys: Vec<i64>,
}

impl<T: Scalar> MultiPolygons<T> {
    /// No rows. Allocates nothing.
    pub fn new() -> Self {
        Self::default()
    }

    /// The shapes of all rows.
    pub fn polygons(&self) -> &Polygons<T> {
        &self.polygons
    }

    /// Where each row's shapes start, then their count.
    pub fn geometry_offsets(&self) -> &[u32] {
        offsets_or_zero(&self.geometry_offsets)
    }

    /// The key of each row, after [`dissolve`](crate::Context::dissolve). Otherwise it is empty.
    pub fn keys(&self) -> &[i64] {
        &self.keys
    }

    /// The number of rows.
    pub fn row_count(&self) -> usize {
        self.geometry_offsets().len() - 1
    }

    /// A view to pass to another call.
    pub fn rows(&self) -> Rows<'_, T> {
        Rows::new(self.polygons.shapes()).with_geometries(self.geometry_offsets())
    }

    /// Which of the [`polygons`](Self::polygons) make a row.
    ///
    /// # Panics
    /// If there is no such row.
    pub fn shape_range(&self, row: usize) -> Range<usize> {
        self.geometry_offsets()[row] as usize..self.geometry_offsets()[row + 1] as usize
    }

    /// Removes all rows, and keeps the memory.
    pub fn clear(&mut self) {
        self.polygons.clear();
        self.geometry_offsets.clear();
        self.keys.clear();
    }

    /// Makes a row of the shapes added since the last one.
    #[inline]
    pub(crate) fn end_row(&mut self) -> Result<(), Stop> {
        push_offset(&mut self.geometry_offsets, self.polygons.shape_count())
    }

    /// Adds the rows of `part` after those here.
    pub(crate) fn append(&mut self, part: &Self) -> Result<(), Stop> {
        append_offsets(&mut self.geometry_offsets, &part.geometry_offsets)?;
        self.polygons.append(&part.polygons)
    }
}
