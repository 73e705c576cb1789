//! Every test of the Rust API, in a folder for each layer of `src`. They are one program, so that
//! the library's generic code is compiled and linked once.

mod engine;
mod exact;
mod jobs;
mod oracles;
mod run;
mod search;

use std::fmt::Debug;
use std::ops::Range;

use trisweep::{Context, Error, ErrorKind};
use trisweep_support::{heap, paths};

#[global_allocator]
static HEAP: heap::Watched = heap::Watched;

/// Where one item lies, by an array of offsets.
fn range(offsets: &[u32], item: usize) -> Range<usize> {
    offsets[item] as usize..offsets[item + 1] as usize
}

/// A context that spreads even a small batch over threads.
fn threaded() -> Context {
    let mut context = Context::new();
    context.set_threads(3);
    context.set_tuning(paths::eager_threads());
    context
}

#[track_caller]
fn assert_refused<T: Debug>(result: Result<T, Error>, kind: ErrorKind, message: &str) {
    let error = result.unwrap_err();
    assert_eq!((error.kind(), error.message()), (kind, message));
}
