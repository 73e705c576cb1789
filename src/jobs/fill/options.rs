//! Settings of a fill.

use crate::geometry::FillRule;

/// How to fill shapes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct FillOptions {
    /// Which points are inside.
    pub fill_rule: FillRule,
    /// Whether to return the Delaunay mesh constrained by the region's boundary.
    pub delaunay: bool,
    /// Whether the mesh gets its [`origins`](crate::Mesh::origins).
    pub origins: bool,
}

impl FillOptions {
    /// Even-odd, with whichever diagonals are quickest to find.
    pub const DEFAULT: Self =
        Self { fill_rule: FillRule::EvenOdd, delaunay: false, origins: false };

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

    /// Sets [`origins`](Self::origins).
    #[must_use]
    pub const fn with_origins(self, origins: bool) -> Self {
        Self { origins, ..self }
    }
}

impl Default for FillOptions {
    fn default() -> Self {
        Self::DEFAULT
    }
}
