//! Settings for clipping lines.

use crate::geometry::FillRule;

/// Which parts of a path are kept.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Keep {
    /// Those in the region or on one of its rings.
    #[default]
    Inside,
    /// All others.
    Outside,
}

/// How to read the region, and which side to keep.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct ClipLinesOptions {
    /// Which points are inside each shape of the region.
    pub fill_rule: FillRule,
    /// Which parts of a path are kept.
    pub keep: Keep,
}

impl ClipLinesOptions {
    /// Outer ring minus holes, and what is inside.
    pub const DEFAULT: Self = Self { fill_rule: FillRule::OuterMinusHoles, keep: Keep::Inside };

    /// Sets [`fill_rule`](Self::fill_rule).
    #[must_use]
    pub const fn with_fill_rule(self, fill_rule: FillRule) -> Self {
        Self { fill_rule, ..self }
    }

    /// Sets [`keep`](Self::keep).
    #[must_use]
    pub const fn with_keep(self, keep: Keep) -> Self {
        Self { keep, ..self }
    }
}

impl Default for ClipLinesOptions {
    fn default() -> Self {
        Self::DEFAULT
    }
}
