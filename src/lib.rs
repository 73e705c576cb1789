//! Exact, fast triangulation, stroking, segment intersection and clipping of 2D polygons.
#![deny(unsafe_code)]

// Each module imports only from those listed before it.
mod error;

mod memory;

mod index;

mod tuning;

mod simd;

mod geometry;

mod settings;

mod ordered;

mod sort;

mod twins;

mod predicates;

mod intersect;

mod prepared;

mod ring;

mod sweep;

mod arrange;

mod delaunay;

mod mesh;

mod fill;

mod triangulate;

mod stroke;

mod boolean;

mod lines;

mod offset;

mod flatten;

mod crew;

mod config;

mod batch;

mod context;

mod ffi;

pub use boolean::BooleanOptions;

pub use context::{Context, fill};

pub use error::{Error, ErrorKind, OnError};

pub use fill::{Faces, Fill3dOptions, FillOptions, Plane};

pub use flatten::{Curves, Notation};

pub use geometry::{
    BooleanOp, FillRule, Limits, MultiPolygons, Point, Polygons, Rows, Scalar, Segment, Shapes,
};

pub use intersect::{
    Intersection, PairOptions, Pairs, Relation, Tolerance, intersect_segments, segment_contains,
    segment_relation, segments_meet, segments_share_endpoint,
};

pub use lines::{ClipLinesOptions, Keep, Lines};

pub use mesh::{Mesh, NO_NEIGHBOR, Origins};

pub use prepared::Containment;

pub use offset::OffsetOptions;

pub use predicates::{
    AngleKind, Location, Orientation, Sign, angle_kind, cross_product, dot_product, in_circle,
    in_circle_determinant, is_convex, orientation, ring_orientation,
};

pub use stroke::{Cap, Closure, Join, Stroke, StrokeOptions};

pub use triangulate::TriangulateOptions;

#[cfg(feature = "tuning")]
pub use {simd::instruction_set, tuning::Tuning};
