//! Settings of a fill in space.

use crate::base::{Error, options};
use crate::geometry::FillRule;

options! {
    /// How to fill shapes in space.
    pub struct Fill3dOptions {
        /// Which points are inside, as seen from the side of the plane's normal.
        fill_rule, with_fill_rule: FillRule = FillRule::EvenOdd,
        /// Whether to return the constrained Delaunay mesh, by distances within the plane.
        delaunay, with_delaunay: bool = false,
        /// The [`deviation`](crate::Plane::deviation) past which a shape is refused. Not negative.
        tolerance, with_tolerance: f64 = f64::INFINITY,
    }
}

impl Fill3dOptions {
    pub(crate) fn check(&self) -> Result<(), Error> {
        let tolerance = self.tolerance;
        if tolerance >= 0.0 {
            return Ok(());
        }
        Err(Error::invalid(format_args!("tolerance is {tolerance:?}, but must be zero or more")))
    }
}
