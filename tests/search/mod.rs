//! Searches against testing every candidate.

mod pairs;
pub(crate) mod rings;
mod turned;
