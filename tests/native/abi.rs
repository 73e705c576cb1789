//! The ABI stays: no symbol, struct layout or constant of `abi-baseline.txt` may go or change.
//! To record additions, which is all that it can do:
//!
//!     TRISWEEP_BLESS=1 cargo test --test native abi

use std::collections::BTreeSet;
use std::fmt::Write;
use std::{env, fs};

use crate::toolchain::{Program, ROOT, scratch, source, succeed};

/// The header without its comments.
fn header() -> String {
    let text = fs::read_to_string(format!("{ROOT}/include/trisweep/trisweep.h")).unwrap();
    text.split("/*").map(|part| part.split_once("*/").map_or(part, |(_, code)| code)).collect()
}

/// The header's declarations, each on one line.
fn declarations() -> Vec<String> {
    let header = header();
    let is_code = |line: &&str| !line.starts_with('#') && !line.contains("extern \"C\"");
    let words: Vec<_> = header.lines().filter(is_code).flat_map(str::split_whitespace).collect();
    let mut depth = 0;
    let ends_declaration = |character| {
        depth += i32::from(character == '{') - i32::from(character == '}');
        character == ';' && depth == 0
    };
    let code = words.join(" ").replace("struct ", "");
    code.split_terminator(ends_declaration).map(|it| it.trim().to_owned()).collect()
}

/// Splits `const float *xy` into its type and its name.
fn type_and_name(declaration: &str) -> (&str, &str) {
    let (kind, name) = declaration.split_at(declaration.rfind([' ', '*']).map_or(0, |at| at + 1));
    (kind.trim(), name)
}

/// A function or a function type without its parameters' names, which are no part of the ABI.
fn signature(declaration: &str) -> String {
    let (head, parameters) = declaration.strip_suffix(')').unwrap().rsplit_once('(').unwrap();
    let types: Vec<_> = parameters.split(',').map(|it| type_and_name(it).0).collect();
    format!("{head}({})", types.join(", "))
}

/// C statements that print the layout of a struct.
fn print_layout(name: &str, fields: &str, code: &mut String) {
    // A struct that starts with its size may grow.
    if !fields.trim().starts_with("uint32_t size;") {
        writeln!(code, r#"printf("{name}: %zu bytes\n", sizeof({name}));"#).unwrap();
    }
    for (kind, field) in fields.trim().split_terminator(';').map(type_and_name) {
        let member = field.split('[').next().unwrap();
        let text = format!("{name}.{field}: {kind} at %zu");
        writeln!(code, r#"printf("{text}\n", offsetof({name}, {member}));"#).unwrap();
    }
}

/// Each fact of the ABI as a line, with the values and offsets that the compiler gives.
fn facts() -> BTreeSet<String> {
    let mut code = String::new();
    for line in header().lines().filter(|line| line.starts_with("#define TSW_")) {
        let name = line.split(' ').nth(1).unwrap();
        if !name.starts_with("TSW_VERSION_") {
            writeln!(code, r#"printf("{name} = %.17g\n", (double){name});"#).unwrap();
        }
    }
    for declaration in declarations() {
        match declaration.split(['{', '}']).collect::<Vec<_>>()[..] {
            [_, fields, name] => print_layout(name.trim(), fields, &mut code),
            [it] if it.ends_with(')') => writeln!(code, r#"puts("{}");"#, signature(it)).unwrap(),
            _ => writeln!(code, r#"puts("{declaration}");"#).unwrap(),
        }
    }
    let file = scratch("abi.c");
    let includes = "#include <stdio.h>\n#include <trisweep/trisweep.h>\n";
    fs::write(&file, format!("{includes}int main(void) {{\n{code}}}\n")).unwrap();
    let printed = succeed(&mut Program::build("abi", "c99", &[file]).command());
    printed.lines().map(str::to_owned).collect()
}

#[test]
#[cfg_attr(not(target_pointer_width = "64"), ignore = "the baseline's offsets are for 64 bits")]
fn the_baseline_holds() {
    let path = source("abi-baseline.txt");
    let baseline: BTreeSet<_> =
        fs::read_to_string(&path).unwrap().lines().map(str::to_owned).collect();
    let current = facts();
    let lost: Vec<_> = baseline.difference(&current).collect();
    assert!(lost.is_empty(), "removed or changed, which breaks built programs: {lost:#?}");

    if env::var_os("TRISWEEP_BLESS").is_some() {
        return fs::write(&path, current.into_iter().map(|it| it + "\n").collect::<String>())
            .unwrap();
    }
    let added: Vec<_> = current.difference(&baseline).collect();
    assert!(added.is_empty(), "not in the baseline yet; see {}: {added:#?}", file!());
}

#[test]
#[cfg(not(feature = "cxx"))]
fn the_library_exports_the_headers_functions_and_nothing_else() {
    let library = crate::toolchain::library_folder().join("libtrisweep.so");
    let symbols =
        succeed(std::process::Command::new("nm").args(["-D", "--defined-only"]).arg(library));
    let exported: BTreeSet<_> = symbols.lines().map(|line| type_and_name(line).1).collect();

    let declarations = declarations();
    let functions = declarations.iter().filter(|it| !it.starts_with("typedef"));
    let declared: BTreeSet<_> =
        functions.map(|it| type_and_name(it.split_once('(').unwrap().0).1).collect();
    assert_eq!(exported, declared);
    assert!(exported.contains("tsw_fill_f32") && exported.iter().all(|it| it.starts_with("tsw_")));
}
