//! Each job against its oracle.

pub(crate) mod boolean;
mod fill;
mod fill_3d;
mod fill_monotone;
pub(crate) mod flatten;
pub(crate) mod grid;
pub(crate) mod offset;
mod outline;
mod path_text;
pub(crate) mod regions;
mod stray_holes;
mod stroke;
pub(crate) mod stroke_curves;
mod suites;
mod triangulate;
