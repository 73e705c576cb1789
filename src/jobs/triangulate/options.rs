//! Settings of a triangulation of points and segments.

use std::f64::consts::FRAC_PI_3;

use crate::base::Error;
use crate::geometry::FillRule;

/// How to read the region, and how far to refine the mesh.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct TriangulateOptions {
    /// Which points are inside each shape of the region.
    pub fill_rule: FillRule,
    /// The angle below which a triangle is refined, in radians, from 0 to π/3. Up to π/6 it is met
    /// except beside a sharp corner of the input, or where the scalar has no room for a point.
    pub min_angle: f64,
    /// The area above which a triangle is refined. Above zero.
    pub max_area: f64,
    /// Whether the mesh gets its [`origins`](crate::Mesh::origins).
    pub origins: bool,
}

impl TriangulateOptions {
    /// Even-odd, with no refinement and no origins.
    pub const DEFAULT: Self = Self {
        fill_rule: FillRule::EvenOdd,
        min_angle: 0.0,
        max_area: f64::INFINITY,
        origins: false,
    };

    /// Sets [`fill_rule`](Self::fill_rule).
    #[must_use]
    pub const fn with_fill_rule(self, fill_rule: FillRule) -> Self {
        Self { fill_rule, ..self }
    }

    /// Sets [`min_angle`](Self::min_angle).
    #[must_use]
    pub const fn with_min_angle(self, min_angle: f64) -> Self {
        Self { min_angle, ..self }
    }

    /// Sets [`max_area`](Self::max_area).
    #[must_use]
    pub const fn with_max_area(self, max_area: f64) -> Self {
        Self { max_area, ..self }
    }

    /// Sets [`origins`](Self::origins).
    #[must_use]
    pub const fn with_origins(self, origins: bool) -> Self {
        Self { origins, ..self }
    }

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

    pub(super) fn refines(&self) -> bool {
        self.min_angle > 0.0 || self.max_area < f64::INFINITY
    }
}

impl Default for TriangulateOptions {
    fn default() -> Self {
        Self::DEFAULT
    }
}
