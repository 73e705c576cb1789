//! Searches beside their peers.

pub(crate) mod pairs;
mod turned;
