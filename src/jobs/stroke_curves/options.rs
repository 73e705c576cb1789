//! Settings of a stroke of curves.

use crate::base::{Error, options};
use crate::jobs::stroke::{Cap, Join, StrokeOptions};

options! {
    /// How to shape the corners and ends of a stroke of curves. The defaults are SVG's.
    pub struct StrokeCurvesOptions {
        /// The shape of corners, which stand only between commands.
        join, with_join: Join = Join::Miter,
        /// The shape of the ends of open paths and of dashes.
        cap, with_cap: Cap = Cap::Butt,
        /// As [`StrokeOptions::miter_limit`].
        miter_limit, with_miter_limit: f64 = 4.0,
        /// How far into the pattern of dashes each path starts. It may be negative.
        dash_offset, with_dash_offset: f64 = 0.0,
        /// Whether a result that is a mesh is the constrained Delaunay one.
        delaunay, with_delaunay: bool = false,
    }
}

impl StrokeCurvesOptions {
    pub(crate) fn check(&self) -> Result<(), Error> {
        let Self { miter_limit, dash_offset, .. } = *self;
        StrokeOptions::DEFAULT.with_miter_limit(miter_limit).check()?;
        if dash_offset.is_finite() {
            return Ok(());
        }
        Err(Error::invalid(format_args!("dash_offset is {dash_offset}, but must be finite")))
    }
}
