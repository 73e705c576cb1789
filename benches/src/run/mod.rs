//! How jobs scale with threads, rows and size.

pub(crate) mod columns;
mod large;
pub(crate) mod scaling;
mod serial_share;
