//! Each default is written once, in Rust. C++ needs them at compile time, so its `defaults.hpp` is
//! printed from the library. To update it:
//!
//!     TRISWEEP_BLESS=1 cargo test --test native defaults

use std::fmt::Write;
use std::{env, fs};

use crate::abi::{declarations, type_and_name};
use crate::toolchain::{Program, ROOT, scratch, succeed};

const PRINTERS: &str = r#"
#include <math.h>
#include <stdio.h>
#include <trisweep/trisweep.h>

static void print_uint32_t(const char *name, uint32_t value) {
    printf("    static constexpr std::uint32_t %s = %lu;\n", name, (unsigned long)value);
}
static void print_double(const char *name, double value) {
    printf("    static constexpr double %s = ", name);
    if (isinf(value)) printf("%sinfinity;\n", value < 0 ? "-" : "");
    else printf("%.17g;\n", value);
}
static tsw_status tsw_limits_init(tsw_limits *limits, size_t size) {
    tsw_context *context = tsw_context_new();
    tsw_status status = tsw_context_limits(context, limits, size);
    tsw_context_free(context);
    return status;
}
"#;

const HEAD: &str =
    "// Generated from the library's defaults. To change it, see tests/native/defaults.rs.
#ifndef TRISWEEP_CPP_DEFAULTS_HPP
#define TRISWEEP_CPP_DEFAULTS_HPP

#include <cstdint>
#include <limits>

namespace trisweep::detail::defaults {

inline constexpr double infinity = std::numeric_limits<double>::infinity();

";

/// C statements that print the defaults of the struct `name`.
fn print_defaults(name: &str, fields: &str, code: &mut String) {
    writeln!(code, "{{ {name} it; if ({name}_init(&it, sizeof it) != TSW_OK) return 1;").unwrap();
    writeln!(code, r#"puts("struct {} {{");"#, name.trim_start_matches("tsw_")).unwrap();
    for (kind, field) in fields.split_terminator(';').map(type_and_name) {
        if !field.starts_with("reserved") {
            writeln!(code, r#"print_{kind}("{field}", it.{field});"#).unwrap();
        }
    }
    code.push_str("puts(\"};\\n\"); }\n");
}

#[test]
fn cpp_has_the_librarys_defaults() {
    let mut code = String::new();
    for declaration in declarations() {
        if let [_, fields, name] = declaration.split(['{', '}']).collect::<Vec<_>>()[..]
            && let Some(fields) = fields.trim().strip_prefix("uint32_t size;")
        {
            print_defaults(name.trim(), fields, &mut code);
        }
    }
    let file = scratch("defaults.c");
    fs::write(&file, format!("{PRINTERS}int main(void) {{\n{code}}}\n")).unwrap();
    let structs = succeed(&mut Program::build("defaults", "c99", &[file]).command());
    let current = format!("{HEAD}{structs}}} // namespace trisweep::detail::defaults\n\n#endif\n");

    let path = format!("{ROOT}/include/trisweep/cpp/defaults.hpp");
    if env::var_os("TRISWEEP_BLESS").is_some() {
        fs::write(&path, &current).unwrap();
    }
    assert!(fs::read_to_string(&path).unwrap() == current, "{path} is stale; see {}", file!());
}
