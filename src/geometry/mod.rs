//! The types that every job takes and gives: scalars, points, boxes, shapes, rows and fill rules,
//! with the checks of their input.
//!
//! It uses `base`.

mod integers;
mod multipolygons;
mod offsets;
mod operation;
mod point;
mod polygons;
mod rows;
mod rule;
mod scalar;
mod shapes;
pub(crate) mod vector;

pub use integers::copy_as;
pub use multipolygons::MultiPolygons;
pub(crate) use offsets::{
    OffsetList, append_offsets, append_triangles, last_offset, offsets_or_zero, push_offset,
};
pub use operation::BooleanOp;
pub(crate) use point::{
    Bounds, P64, all_finite, check_all_finite, check_finite, has_repeats, least, most, narrow,
    precedes, sweep_order, widen,
};
pub use point::{Point, Segment};
pub use polygons::Polygons;
pub use rows::Rows;
pub use rule::FillRule;
pub(crate) use rule::Windings;
pub use scalar::Scalar;
pub(crate) use scalar::{Float, either};
pub use shapes::Shapes;
pub(crate) use shapes::{Shape, check_offsets};
