//! The Rust interface. A `Context` checks input, owns scratch memory, and runs a job on each shape
//! or row of a batch, with its threads, limits, skipping and progress.
//!
//! It uses the layers up to `jobs`.

mod batch;
mod config;
pub(crate) mod context;
mod threads;
