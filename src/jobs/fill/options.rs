//! Settings of a fill.

use crate::base::options;
use crate::geometry::FillRule;

options! {
    /// How to fill shapes.
    #[derive(Eq)]
    pub struct FillOptions {
        /// Which points are inside.
        fill_rule, with_fill_rule: FillRule = FillRule::EvenOdd,
        /// Whether to return the Delaunay mesh constrained by the region's boundary.
        delaunay, with_delaunay: bool = false,
        /// Whether the mesh gets its [`origins`](crate::Mesh::origins).
        origins, with_origins: bool = false,
    }
}
