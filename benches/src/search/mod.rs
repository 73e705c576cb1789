//! Searches beside their peers.

pub(crate) mod pairs;
