//! Compiles the C and C++ callers, if `TRISWEEP_EARCUT_INCLUDE` names the folder of `mapbox/earcut.hpp`.

use std::env;

fn main() {
    const CALLERS: &str = "src/jobs/one_off.cpp";
    println!("cargo::rustc-check-cfg=cfg(has_earcut_hpp)");
    println!("cargo::rerun-if-env-changed=TRISWEEP_EARCUT_INCLUDE");
    if let Some(folder) = env::var_os("TRISWEEP_EARCUT_INCLUDE") {
        println!("cargo::rerun-if-changed={CALLERS}");
        println!("cargo::rerun-if-changed=../include");
        println!("cargo::rustc-cfg=has_earcut_hpp");
        let mut build = cc::Build::new();
        build.cpp(true).std("c++17").opt_level(2).define("NDEBUG", None);
        build.include("../include").include(folder).file(CALLERS).compile("one_off");
    }
}
