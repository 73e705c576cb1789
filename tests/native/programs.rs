//! The tests that are written in C and C++.

use std::{env, fs};

use crate::toolchain::{Program, compiler, library_folder, scratch, source, succeed};

/// Each C test is written once, over the macros of `check.h`.
fn passes_in_both_scalars(name: &str) {
    let file = source(&format!("c/{name}.c")).display().to_string();
    for bits in [32, 64] {
        let arguments = [&file, &format!("-DBITS={bits}")];
        Program::build(&format!("{name}_f{bits}"), "c99", &arguments).passes_silently(&[]);
    }
}

#[test]
fn c_jobs() {
    passes_in_both_scalars("jobs");
}

#[test]
fn c_rows() {
    passes_in_both_scalars("rows");
}

#[test]
fn c_offsets() {
    passes_in_both_scalars("offsets");
}

#[test]
fn c_meshes() {
    passes_in_both_scalars("meshes");
}

#[test]
fn c_predicates() {
    passes_in_both_scalars("predicates");
}

#[test]
fn c_bad_arguments() {
    passes_in_both_scalars("arguments");
}

#[test]
fn c_options_of_other_versions() {
    passes_in_both_scalars("options");
}

#[test]
fn c_results() {
    passes_in_both_scalars("results");
}

#[test]
fn c_contexts_and_threads() {
    passes_in_both_scalars("context");
}

#[test]
fn c_host_with_large_thread_local_data() {
    passes_in_both_scalars("host");
}

#[test]
fn c_load_use_and_unload() {
    let mut command = compiler("c99");
    command.arg(source("c/unload.c")).args(["-DBITS=32", "-ldl"]);
    Program::link("unload", &mut command)
        .passes_silently(&[library_folder().join("libtrisweep.so")]);
}

fn cpp_passes(name: &str, flags: &[&str]) {
    let file = source(&format!("cpp/{name}.cpp")).display().to_string();
    Program::build(&format!("cpp_{name}"), "c++17", &[flags, &[&file]].concat())
        .passes_silently(&[]);
}

/// `released/` is the tests and the example of version 0.1.0. It is never edited.
#[test]
fn cpp_of_the_last_release() {
    let tests = ["released/main.cpp", "released/inputs.cpp", "released/jobs.cpp"].map(source);
    Program::build("released", "c++17", &tests).passes_silently(&[]);
    let printed =
        succeed(&mut Program::build("clip", "c++17", &[source("released/clip.cpp")]).command());
    assert_eq!(printed, "2 rings, a face of 8 triangles and an outline of 16\n");
}

#[test]
fn cpp_types() {
    cpp_passes("types", &[]);
}

#[test]
fn cpp_without_exceptions() {
    cpp_passes("outcomes", &["-fno-exceptions", "-fno-rtti"]);
}

#[test]
fn cpp_rows() {
    cpp_passes("rows", &[]);
}

#[test]
fn cpp_meshes() {
    cpp_passes("meshes", &[]);
}

#[test]
#[ignore = "scripts/test-native installs Eigen and runs this"]
fn eigen_matrices() {
    cpp_passes("eigen", &["-isystem", &env::var("EIGEN_INCLUDE_DIR").unwrap()]);
}

/// The tests instantiate every template, which merely including the header would not. The runs
/// above cover C++17.
#[test]
fn headers_compile_without_warnings() {
    let object = scratch("warnings.o");
    for standard in ["c99", "c17"] {
        let mut command = compiler(standard);
        succeed(command.args(["-DBITS=32", "-c"]).arg(source("c/jobs.c")).arg("-o").arg(&object));
    }
    for file in ["released/inputs.cpp", "cpp/types.cpp", "cpp/outcomes.cpp"] {
        succeed(compiler("c++20").arg("-c").arg(source(file)).arg("-o").arg(&object));
    }
}

/// Compiles `statements`, which must give just one error, and that with `advice` in it.
fn gives_one_error(name: &str, standard: &str, statements: &str, advice: &str) {
    let file = scratch(name);
    let head = "#include <trisweep/trisweep.hpp>\nusing namespace trisweep;\nusing std::vector;";
    fs::write(&file, format!("{head}\nint main() {{ {statements}; }}")).unwrap();
    let output = compiler(standard).arg("-fsyntax-only").arg(&file).output().unwrap();
    let said = String::from_utf8_lossy(&output.stderr);
    let errors: Vec<_> = said.lines().filter(|line| line.contains("error: ")).collect();
    assert!(errors.len() == 1 && errors[0].contains(advice), "{statements}: {said}");
}

#[test]
fn an_old_cpp_standard_gives_one_error() {
    gives_one_error("old.cpp", "c++14", "fill({{0, 0}}).triangles()", "needs C++17");
}

#[test]
fn a_type_that_is_no_point_gives_one_error() {
    for call in [
        "fill(vector<std::string>()).triangles()",
        "fill(vector<vector<double>>{{0, 0}, {4, 0}, {4, 3}})",
        "stroke(Shapes(vector<std::array<float, 4>>(3)))",
        "fill_3d(vector<std::array<float, 2>>(3))",
        "struct Cell { int row, column; } cell{}; orientation(cell, cell, cell)",
        "find_intersections(vector<Point<float>>())",
        "boolean_each(BooleanOp::Union, vector<std::array<float, 3>>(), vector<float>())",
    ] {
        gives_one_error("refused.cpp", "c++17", call, "specialise trisweep::PointTraits");
    }
    let narrowing = "Mesh<float> mesh; Context().fill(vector<double>(), {}, mesh)";
    gives_one_error("refused.cpp", "c++17", narrowing, "not rounded to float");
}
