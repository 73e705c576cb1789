//! Generates the C header and the C++ options from `src/ffi`, and fails when the committed ones
//! differ. To update them:
//!
//!     TRISWEEP_BLESS=1 cargo test --test generated

mod c_header;
mod cpp_options;
mod tables;

use std::{env, fs};

use syn::Item;

const ROOT: &str = env!("CARGO_MANIFEST_DIR");

fn items_of(module: &str) -> Vec<Item> {
    let source = fs::read_to_string(format!("{ROOT}/src/ffi/{module}.rs")).unwrap();
    syn::parse_file(&source).unwrap().items
}

/// The items of the modules of `src/ffi`, in the order of its `mod.rs`.
fn ffi_items() -> impl Iterator<Item = Item> {
    let modules = items_of("mod").into_iter().filter_map(|item| match item {
        // A module under a `cfg` declares nothing for C.
        Item::Mod(module) if module.attrs.is_empty() => Some(module.ident.to_string()),
        _ => None,
    });
    modules.flat_map(|name| items_of(&name))
}

fn assert_current(file: &str, current: &str) {
    let path = format!("{ROOT}/include/trisweep/{file}");
    if env::var_os("TRISWEEP_BLESS").is_some() {
        fs::write(&path, current).unwrap();
    }
    assert!(
        fs::read_to_string(&path).unwrap().lines().eq(current.lines()),
        "{path} is stale. Run: TRISWEEP_BLESS=1 cargo test --test generated"
    );
}

#[test]
fn the_c_header_is_current() {
    assert_current("trisweep.h", &c_header::generate());
}

#[test]
fn the_cpp_options_are_current() {
    assert_current("cpp/options.hpp", &cpp_options::generate());
}
