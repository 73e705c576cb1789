//! Settings for clipping lines.

use crate::base::options;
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

options! {
    /// How to read the region, and which side to keep.
    #[derive(Eq)]
    pub struct ClipLinesOptions {
        /// Which points are inside each shape of the region.
        fill_rule, with_fill_rule: FillRule = FillRule::OuterMinusHoles,
        /// Which parts of a path are kept.
        keep, with_keep: Keep = Keep::Inside,
    }
}
