//! Exact answers about a few points or segments: signs, how two segments meet, and where they cross.
//!
//! Each test tries a floating-point filter first, then cheap exact stages, then big integers.
//! It uses `base` and `geometry`.

mod along;
mod answers;
pub(crate) mod bulk;
mod crossing;
mod crossing_signs;
pub(crate) mod double_double;
pub(crate) mod filter;
pub(crate) mod integers;
mod lattice;
mod pixel;
mod points;
mod resolution;
mod rings;
mod segments;
mod signs;
mod straight;
mod tolerance;
mod values;

pub(crate) use along::{order_along, shared_course};
pub use answers::{AngleKind, Location, Orientation, Sign};
pub(crate) use crossing::{LANES, Precision, bracket_crossings, crossing_point, estimate};
pub(crate) use crossing_signs::{
    compare_crossings, compare_with_crossing, compare_with_half_step, side_of_crossing,
};
pub(crate) use filter::sure_beyond;
pub(crate) use lattice::is_small_and_whole;
pub(crate) use pixel::Pixel;
pub(crate) use points::finite;
pub use points::{angle_kind, in_circle, orientation};
pub(crate) use resolution::Resolution;
pub use rings::{is_convex, ring_orientation};
pub(crate) use rings::{ring_area, ring_edges};
pub use segments::{
    Intersection, Relation, intersect_segments, segment_contains, segment_relation, segments_meet,
    segments_share_endpoint,
};
pub(crate) use segments::{common_part, rays_overlap, relate, share_end, tidy};
pub(crate) use signs::{cross_sign, dot_sign, incircle, orient};
pub(crate) use straight::is_straight;
pub use tolerance::Tolerance;
pub use values::{cross_product, dot_product, in_circle_determinant};
