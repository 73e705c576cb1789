//! The version of the library that is loaded.

use std::ffi::c_char;

/// The version of the library, such as "1.2.3". TSW_VERSION_STRING is that of the header.
#[unsafe(no_mangle)]
pub extern "C" fn tsw_version() -> *const c_char {
    concat!(env!("CARGO_PKG_VERSION"), "\0").as_ptr().cast()
}

/// The version of the library as major * 1000000 + minor * 1000 + patch. TSW_VERSION_NUMBER is that
/// of the header.
#[unsafe(no_mangle)]
pub extern "C" fn tsw_version_number() -> u32 {
    const {
        number(env!("CARGO_PKG_VERSION_MAJOR")) * 1_000_000
            + number(env!("CARGO_PKG_VERSION_MINOR")) * 1000
            + number(env!("CARGO_PKG_VERSION_PATCH"))
    }
}

const fn number(digits: &str) -> u32 {
    match u32::from_str_radix(digits, 10) {
        Ok(number) => number,
        Err(_) => panic!("cargo's versions are decimal"),
    }
}
