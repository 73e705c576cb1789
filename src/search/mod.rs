//! Finding things among many: sorting, trees of boxes and points, a sweep's active set, all pairs of
//! segments that meet, and the rings around a point.
//!
//! It uses `base`, `geometry` and `exact`.

pub(crate) mod active_set;
pub(crate) mod box_tree;
mod locate;
pub(crate) mod pairs;
pub(crate) mod point_tree;
pub(crate) mod prepared;
pub(crate) mod shared_edges;
pub(crate) mod sort;

pub(crate) use locate::Locator;
