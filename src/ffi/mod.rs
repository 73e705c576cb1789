//! The C ABI and the cxx bridge: checks and conversion, no geometry. It uses all other layers.
//!
//! `include/trisweep/trisweep.h` is generated from the `pub` items of these modules, in this order,
//! so their doc comments are written for C. `tests/generated` says how to regenerate it.
//!
//! Every entry point trusts its caller in what cannot be checked, which the header's preamble
//! lists: that a pointer which is not NULL leads to as many values as its count says, that a result
//! was zeroed before its first use, and that one thread at a time uses a context. The safety
//! comments call this "the C contract".
#![allow(unsafe_code)]
#![expect(non_camel_case_types, unreachable_pub, reason = "`pub` items are those of the C header")]

mod export;

mod pointer;

mod status;

mod guard;

mod options;

mod tables;

mod result;

mod version;

mod context;

mod shapes;

mod fill;

mod triangulate;

mod mesh;

mod fill_3d;

mod fill_monotone;

mod stroke;

mod boolean;

mod rows;

mod clip_lines;

mod containing;

mod offset;

mod flatten;

mod stroke_curves;

mod predicates;

mod bulk;

mod pairs;

#[cfg(feature = "cxx")]
mod bridge;
