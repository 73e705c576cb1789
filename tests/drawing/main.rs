//! What a viewer draws: strokes, outlines, Delaunay meshes, planes in 3D and monotone polygons.

mod delaunay;
mod meshes;
mod monotone;
mod outlines;
mod planes;
mod strokes;
mod triangulate;

use std::fmt::Debug;
use std::ops::Range;

use trisweep::{Context, Error, ErrorKind};
use trisweep_support::paths;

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
