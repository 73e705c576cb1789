//! What a batch goes through.

use std::ops::Range;

use crate::base::{Error, Limits};
use crate::geometry::{Rows, Scalar, Shapes};

/// The input of a batch, as a list of items that each give their own part of the result.
pub(crate) trait Items: Sync {
    /// Checks what concerns the whole call. The other methods rely on it.
    fn check_layout(&self, limits: &Limits) -> Result<(), Error>;
    fn count(&self) -> usize;
    /// The work before an item, in points. `item` may be the count.
    fn points_before(&self, item: usize) -> usize;
    /// How many usual chunks make one, for a job that gains from seeing many items at once.
    fn chunk_scale(&self) -> usize {
        1
    }
    /// Whether the items are taken one by one, since threads are to share the work of one.
    fn shares_one_item(&self) -> bool {
        false
    }
    /// Blames the first of `items` that cannot be worked on.
    fn check(&self, items: Range<usize>, limits: &Limits) -> Result<(), Error>;
}

impl<T: Scalar, const D: usize> Items for Shapes<'_, T, D> {
    #[inline(always)]
    fn check_layout(&self, limits: &Limits) -> Result<(), Error> {
        self.check_layout(limits)
    }

    #[inline(always)]
    fn count(&self) -> usize {
        self.shape_count()
    }

    fn points_before(&self, shape: usize) -> usize {
        self.first_point(shape)
    }

    #[inline(always)]
    fn check(&self, shapes: Range<usize>, _: &Limits) -> Result<(), Error> {
        self.check_coordinates(shapes)
    }
}

impl<T: Scalar> Items for Rows<'_, T> {
    fn check_layout(&self, _: &Limits) -> Result<(), Error> {
        self.check_layout()
    }

    fn count(&self) -> usize {
        self.row_count()
    }

    fn points_before(&self, row: usize) -> usize {
        self.first_point(row)
    }

    fn check(&self, rows: Range<usize>, limits: &Limits) -> Result<(), Error> {
        self.check_rows(rows, limits)
    }
}
