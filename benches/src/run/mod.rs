//! How jobs scale with threads, rows and size.

pub(crate) mod columns;
pub(crate) mod scaling;
