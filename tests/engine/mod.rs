//! What several jobs share: rounding, Delaunay flips, and what a mesh tells.

mod crossings;
pub(crate) mod delaunay;
mod mesh;
mod regressions;
