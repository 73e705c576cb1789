//! Settings of a triangulation of points and segments.

use std::f64::consts::FRAC_PI_3;

use crate::base::{Error, options};
use crate::geometry::FillRule;

options! {
    /// How to read the region, and how far to refine the mesh.
    pub struct TriangulateOptions {
        /// Which points are inside each shape of the region.
        fill_rule, with_fill_rule: FillRule = FillRule::EvenOdd,
        /// The angle below which a triangle is refined, in radians, from 0 to π/3. Up to π/6 it is met
        /// except beside a sharp corner of the input, or where the scalar has no room for a point.
        min_angle, with_min_angle: f64 = 0.0,
        /// The area above which a triangle is refined. Above zero.
        max_area, with_max_area: f64 = f64::INFINITY,
        /// Whether the mesh gets its [`origins`](crate::Mesh::origins).
        origins, with_origins: bool = false,
        /// Whether the boundary of each row of the region is a segment too, and the mesh gets its
        /// [`triangle_rows`](crate::Mesh::triangle_rows).
        keep_borders, with_keep_borders: bool = false,
    }
}

impl TriangulateOptions {
    pub(crate) fn check(&self) -> Result<(), Error> {
        let Self { min_angle, max_area, .. } = *self;
        if !(0.0..=FRAC_PI_3).contains(&min_angle) {
            return Err(Error::invalid(format_args!(
                "min_angle is {min_angle:?}, but must be from 0 to pi/3, in radians"
            )));
        }
        if max_area > 0.0 {
            return Ok(());
        }
        Err(Error::invalid(format_args!("max_area is {max_area:?}, but must be above zero")))
    }
}
