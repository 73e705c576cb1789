//! Settings of a Boolean operation.

use crate::geometry::FillRule;

/// How to read operands and write the result.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct BooleanOptions {
    /// Which points are inside each input shape.
    pub fill_rule: FillRule,
    /// Whether rings keep the points at which they run straight on. A mesh always does.
    pub keep_collinear: bool,
    /// Whether a result that is a mesh is the constrained Delaunay one.
    pub delaunay: bool,
    /// Whether a result that is a mesh gets its [`origins`](crate::Mesh::origins).
    pub origins: bool,
}

impl BooleanOptions {
    /// Outer ring minus holes, and no needless points.
    pub const DEFAULT: Self = Self {
        fill_rule: FillRule::OuterMinusHoles,
        keep_collinear: false,
        delaunay: false,
        origins: false,
    };

    /// Sets [`fill_rule`](Self::fill_rule).
    #[must_use]
    pub const fn with_fill_rule(self, fill_rule: FillRule) -> Self {
        Self { fill_rule, ..self }
    }

    /// Sets [`keep_collinear`](Self::keep_collinear).
    #[must_use]
    pub const fn with_keep_collinear(self, keep_collinear: bool) -> Self {
        Self { keep_collinear, ..self }
    }

    /// Sets [`delaunay`](Self::delaunay).
    #[must_use]
    pub const fn with_delaunay(self, delaunay: bool) -> Self {
        Self { delaunay, ..self }
    }

    /// Sets [`origins`](Self::origins).
    #[must_use]
    pub const fn with_origins(self, origins: bool) -> Self {
        Self { origins, ..self }
    }
}

impl Default for BooleanOptions {
    fn default() -> Self {
        Self::DEFAULT
    }
}
