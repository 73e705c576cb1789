//! Settings of a Boolean operation.

use crate::base::{Error, options};
use crate::exact::{Precision, Resolution};
use crate::geometry::{FillRule, Scalar};

options! {
    /// How to read operands and write the result.
    pub struct BooleanOptions {
        /// Which points are inside each input shape.
        fill_rule, with_fill_rule: FillRule = FillRule::OuterMinusHoles,
        /// Whether rings keep the points at which they run straight on. A mesh always does.
        keep_collinear, with_keep_collinear: bool = false,
        /// Whether a result that is a mesh is the constrained Delaunay one.
        delaunay, with_delaunay: bool = false,
        /// Whether a result that is a mesh gets its [`origins`](crate::Mesh::origins).
        origins, with_origins: bool = false,
        /// Unless it is 0, each coordinate of the result is the scalar nearest to a whole multiple of it.
        /// The result is still valid, and differs from the true region only within this distance of its
        /// boundary. A value such as 0.001 stands for the fraction. A mesh then has the points of the
        /// region's rings, and no origins.
        grid, with_grid: f64 = 0.0,
    }
}

// No job takes a grid that is NaN.
impl Eq for BooleanOptions {}

impl BooleanOptions {
    #[inline]
    pub(crate) fn check(&self) -> Result<(), Error> {
        if self.grid == 0.0 { Ok(()) } else { check_grid(self.grid) }
    }

    /// That of the grid, if there is one.
    #[inline]
    pub(crate) fn resolution<T: Scalar>(&self) -> Option<Resolution> {
        (self.grid != 0.0).then(|| Resolution::new(Precision::of::<T>(), self.grid))
    }
}

/// Refuses what is no grid's step.
pub(crate) fn check_grid(grid: f64) -> Result<(), Error> {
    if grid > 0.0 && grid.is_finite() {
        return Ok(());
    }
    Err(Error::invalid(format_args!("grid is {grid:?}, but must be positive and finite")))
}
