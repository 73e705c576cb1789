//! One file or folder for each job: its options, and the geometry of one shape or row, as a recipe
//! over the engine. Input has been checked, and nothing here knows of batches or threads.
//!
//! It uses the layers up to `engine`, and a job may use another.

pub(crate) mod boolean;
pub(crate) mod clip_lines;
pub(crate) mod fill;
pub(crate) mod fill_3d;
pub(crate) mod fill_monotone;
pub(crate) mod flatten;
pub(crate) mod offset;
pub(crate) mod stroke;
pub(crate) mod stroke_curves;
pub(crate) mod triangulate;
