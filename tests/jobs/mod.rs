//! Each job against its oracle.

pub(crate) mod boolean;
mod fill;
mod fill_3d;
mod fill_monotone;
mod flatten;
pub(crate) mod grid;
pub(crate) mod offset;
mod outline;
pub(crate) mod regions;
mod stray_holes;
mod stroke;
mod suites;
mod triangulate;
