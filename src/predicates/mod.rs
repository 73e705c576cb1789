//! Exact signs: an inlined filter, then cheap exact stages, then big integers.

mod answers;
pub(crate) mod bulk;
pub(crate) mod double_double;
pub(crate) mod exact;
pub(crate) mod filter;
mod lattice;
mod locate;
mod points;
mod rings;
mod signs;
mod straight;
mod values;

pub use answers::{AngleKind, Location, Orientation, Sign};
pub(crate) use filter::sure_beyond;
pub(crate) use locate::Locator;
pub(crate) use points::finite;
pub use points::{angle_kind, in_circle, orientation};
pub use rings::{is_convex, ring_orientation};
pub(crate) use rings::{ring_area, ring_edges};
pub(crate) use signs::{cross_sign, dot_sign, incircle, orient};
pub(crate) use straight::is_straight;
pub use values::{cross_product, dot_product, in_circle_determinant};
