//! Settings of a Boolean operation.

use crate::base::options;
use crate::geometry::FillRule;

options! {
    /// How to read operands and write the result.
    #[derive(Eq)]
    pub struct BooleanOptions {
        /// Which points are inside each input shape.
        fill_rule, with_fill_rule: FillRule = FillRule::OuterMinusHoles,
        /// Whether rings keep the points at which they run straight on. A mesh always does.
        keep_collinear, with_keep_collinear: bool = false,
        /// Whether a result that is a mesh is the constrained Delaunay one.
        delaunay, with_delaunay: bool = false,
        /// Whether a result that is a mesh gets its [`origins`](crate::Mesh::origins).
        origins, with_origins: bool = false,
    }
}
