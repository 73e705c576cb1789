//! Settings of a fill in space.

use crate::base::Error;
use crate::geometry::FillRule;

/// How to fill shapes in space.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Fill3dOptions {
    /// Which points are inside, as seen from the side of the plane's normal.
    pub fill_rule: FillRule,
    /// Whether to return the constrained Delaunay mesh, by distances within the plane.
    pub delaunay: bool,
    /// The [`deviation`](crate::Plane::deviation) past which a shape is refused. Not negative.
    pub tolerance: f64,
}

impl Fill3dOptions {
    /// Even-odd, with whichever diagonals are quickest to find, and no shape refused.
    pub const DEFAULT: Self =
        Self { fill_rule: FillRule::EvenOdd, delaunay: false, tolerance: f64::INFINITY };

    /// Sets [`fill_rule`](Self::fill_rule).
    #[must_use]
    pub const fn with_fill_rule(self, fill_rule: FillRule) -> Self {
        Self { fill_rule, ..self }
    }

    /// Sets [`delaunay`](Self::delaunay).
    #[must_use]
    pub const fn with_delaunay(self, delaunay: bool) -> Self {
        Self { delaunay, ..self }
    }

    /// Sets [`tolerance`](Self::tolerance).
    #[must_use]
    pub const fn with_tolerance(self, tolerance: f64) -> Self {
        Self { tolerance, ..self }
    }

    pub(crate) fn check(&self) -> Result<(), Error> {
        let tolerance = self.tolerance;
        if tolerance >= 0.0 {
            return Ok(());
        }
        Err(Error::invalid(format_args!("tolerance is {tolerance:?}, but must be zero or more")))
    }
}

impl Default for Fill3dOptions {
    fn default() -> Self {
        Self::DEFAULT
    }
}
