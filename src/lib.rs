//! Exact, fast triangulation, stroking, segment intersection and clipping of 2D polygons.
#![deny(unsafe_code)]

// The layers, from the lowest up. Each uses only those before it, which `tests/layers.rs` checks.
mod base;

mod geometry;

mod exact;

mod search;

mod engine;

mod jobs;

mod run;

mod ffi;

pub use base::{Error, ErrorKind, Limits, OnError};
#[cfg(feature = "tuning")]
pub use base::{Tuning, simd::instruction_set};
pub use engine::mesh::{Mesh, NO_NEIGHBOR, Origins};
pub use exact::{
    AngleKind, Intersection, Location, Orientation, Relation, Sign, Tolerance, angle_kind,
    cross_product, dot_product, in_circle, in_circle_determinant, intersect_segments, is_convex,
    orientation, ring_orientation, segment_contains, segment_relation, segments_meet,
    segments_share_endpoint,
};
pub use geometry::{
    BooleanOp, FillRule, MultiPolygons, Point, Polygons, Rows, Scalar, Segment, Shapes, copy_as,
};
pub use jobs::boolean::BooleanOptions;
pub use jobs::clip_lines::{ClipLinesOptions, Keep, Lines};
pub use jobs::fill::FillOptions;
pub use jobs::fill_3d::{Faces, Fill3dOptions, Plane};
pub use jobs::flatten::{Curves, Notation};
pub use jobs::offset::OffsetOptions;
pub use jobs::stroke::{Cap, Closure, Join, Stroke, StrokeOptions};
pub use jobs::stroke_curves::StrokeCurvesOptions;
pub use jobs::triangulate::{MeshInput, TriangulateOptions};
pub use run::context::{Context, fill};
pub use search::pairs::{PairOptions, Pairs};
pub use search::prepared::Containment;
