//! What several jobs share: rounding, Delaunay flips, and what a mesh tells.

pub(crate) mod delaunay;
mod mesh;
mod regressions;
