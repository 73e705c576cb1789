//! Paths to triangles that can be drawn at any width, and shapes to the outlines worth stroking.

mod block;
mod corner;
mod leg;
mod options;
mod outline;
mod pen;
mod result;
mod strip;

pub(crate) use block::BlockMemory;
pub(crate) use corner::{Corner, least_miter_cosine};
pub(crate) use leg::Leg;
pub use options::{Cap, Closure, Join, StrokeOptions};
pub(crate) use outline::{Doubling, Outliner, distinct_points};
pub(crate) use pen::Pen;
pub use result::Stroke;
