//! The borrowed view of a column of geometries, and its validation.

use std::ops::Range;

use super::{Point, Scalar, Shape, Shapes, all_finite, check_offsets};
use crate::base::{Error, Limits, Noun};

/// A column of geometries, in the layout of GeoArrow's multipolygons. A row is any number of
/// shapes, or none, and stands for their union.
///
/// ```
/// # use trisweep::{Rows, Shapes};
/// let points = [[0., 0.], [1., 0.], [0., 1.], [5., 5.], [6., 5.], [5., 6.]];
/// let two_rows = Rows::new(Shapes::new(&points).with_rings(&[0, 3, 6]).with_shapes(&[0, 1, 2]));
/// let none_then_both_then_none = two_rows.with_geometries(&[0, 0, 2, 2]);
/// assert_eq!((two_rows.row_count(), none_then_both_then_none.row_count()), (2, 3));
/// ```
#[derive(Clone, Copy, Debug)]
pub struct Rows<'a, T> {
    shapes: Shapes<'a, T>,
    geometry_offsets: Option<&'a [u32]>,
}

impl<'a, T: Scalar> Rows<'a, T> {
    /// Each shape is a row.
    pub const fn new(shapes: Shapes<'a, T>) -> Self {
        Self { shapes, geometry_offsets: None }
    }

    /// Divides the shapes into rows.
    #[must_use]
    pub const fn with_geometries(self, geometry_offsets: &'a [u32]) -> Self {
        Self { geometry_offsets: Some(geometry_offsets), ..self }
    }

    /// The shapes of all rows.
    pub const fn shapes(&self) -> Shapes<'a, T> {
        self.shapes
    }

    /// Where each row starts in the shapes; `None` if each shape is a row.
    pub const fn geometry_offsets(&self) -> Option<&'a [u32]> {
        self.geometry_offsets
    }

    /// The number of rows.
    pub fn row_count(&self) -> usize {
        self.geometry_offsets
            .map_or(self.shapes.shape_count(), |offsets| offsets.len().saturating_sub(1))
    }

    /// Checks the offsets. The methods below rely on it.
    pub(crate) fn check_layout(&self) -> Result<(), Error> {
        self.shapes.check_layout(&Limits::DEFAULT)?;
        self.geometry_offsets.map_or(Ok(()), |offsets| {
            check_offsets("geometry_offsets", offsets, self.shapes.shape_count(), "shape")
        })
    }

    /// Blames the first of `rows` that is past the limit, or has a coordinate that is not finite.
    pub(crate) fn check_rows(&self, rows: Range<usize>, limits: &Limits) -> Result<(), Error> {
        let is_good = |rows: Range<usize>| {
            let points = self.points(rows);
            points.len() <= limits.max_points as usize && all_finite(points.as_flattened())
        };
        if is_good(rows.clone()) {
            return Ok(());
        }
        for row in rows.filter(|&row| !is_good(row..row + 1)) {
            let count = self.points(row..row + 1).len();
            limits.check_points(count).map_err(|error| error.in_item(Noun::Row, row))?;
            for (at, shape) in self.row(row).enumerate() {
                let checked = shape.check_coordinates();
                checked.map_err(|error| error.at(Noun::Shape, at).in_item(Noun::Row, row))?;
            }
        }
        Ok(())
    }

    /// Where a row's shapes start. `row` may be the count.
    #[inline(always)]
    pub(crate) fn first_shape(&self, row: usize) -> usize {
        self.geometry_offsets.map_or(row, |offsets| offsets[row] as usize)
    }

    /// Where a row's points start. `row` may be the count.
    #[inline(always)]
    pub(crate) fn first_point(&self, row: usize) -> usize {
        self.shapes.first_point(self.first_shape(row))
    }

    #[inline(always)]
    pub(crate) fn points(&self, rows: Range<usize>) -> &'a [Point<T>] {
        &self.shapes.points()[self.first_point(rows.start)..self.first_point(rows.end)]
    }

    /// The shapes of a row.
    #[inline(always)]
    pub(crate) fn row(&self, row: usize) -> impl ExactSizeIterator<Item = Shape<'a, T>> + Clone {
        (self.first_shape(row)..self.first_shape(row + 1)).map(|shape| self.shapes.shape(shape))
    }
}

impl<'a, T: Scalar> From<Shapes<'a, T>> for Rows<'a, T> {
    fn from(shapes: Shapes<'a, T>) -> Self {
        Self::new(shapes)
    }
}
