//! The C++ enums and options, and their conversion to C.

use std::fmt::Write;

use crate::tables::{self, Enum, Kind, Options};

const HEAD: &str = "\
// Generated from the tables in src/ffi. To change it, see tests/generated/main.rs.
// clang-format off
// The settings of each job, which <trisweep/trisweep.h> documents. C++17 has no designated
// initialisers, so each field also has a with_ method that returns a copy.
#ifndef TRISWEEP_CPP_OPTIONS_HPP
#define TRISWEEP_CPP_OPTIONS_HPP

#include <cstdint>
#include <limits>

#include \"../trisweep.h\"

#define TRISWEEP_FIELD(Type, name, default_value) \\
    Type name = default_value; \\
    [[nodiscard]] constexpr auto with_##name(Type value) const noexcept { \\
        auto changed = *this; \\
        changed.name = value; \\
        return changed; \\
    }

namespace trisweep {

";

const DETAIL: &str = "\
namespace detail {

template <class Enum>
constexpr std::uint32_t constant(Enum value) noexcept {
    return static_cast<std::uint32_t>(value);
}

constexpr std::uint32_t flag_if(bool set, std::uint32_t flag) noexcept { return set ? flag : 0; }

";

const TAIL: &str = "\
} // namespace detail
} // namespace trisweep

#undef TRISWEEP_FIELD

#endif
";

fn write_enum(Enum { rust, variants }: &Enum, code: &mut String) {
    writeln!(code, "enum class {rust} : std::uint32_t {{").unwrap();
    for variant in variants {
        writeln!(code, "    {} = {},", variant.rust, variant.c).unwrap();
    }
    code.push_str("};\n\n");
}

/// The fields come in Rust's order, on which lists in braces rely.
fn write_struct(options: &Options, code: &mut String) {
    writeln!(code, "struct {} {{", options.rust).unwrap();
    for (name, value) in tables::defaults(&options.rust) {
        let field = options.fields.iter().find(|field| field.name == name);
        let (kind, value) = match field.map(|field| &field.kind) {
            Some(Kind::Value(kind)) if kind == "u32" => ("std::uint32_t".into(), value),
            Some(Kind::Value(kind)) if kind == "f64" => {
                ("double".into(), value.replace("inf", "std::numeric_limits<double>::infinity()"))
            }
            Some(Kind::Value(kind)) => (kind.to_string(), format!("{kind}::{value}")),
            _ if options.flags().any(|flag| flag.rust == name) => ("bool".into(), value),
            _ => panic!("{}::{name} is not in its c_options! table in src/ffi", options.rust),
        };
        writeln!(code, "    TRISWEEP_FIELD({kind}, {name}, {value})").unwrap();
    }
    code.push_str("};\n\n");
}

fn write_conversion(Options { rust, c, fields, .. }: &Options, code: &mut String) {
    let values = fields.iter().map(|field| match &field.kind {
        Kind::Value(kind) if kind == "u32" || kind == "f64" => format!("options.{}", field.name),
        Kind::Value(_) => format!("constant(options.{})", field.name),
        Kind::Flags(flags) if flags.is_empty() => "0".into(),
        Kind::Flags(flags) => {
            let each = flags.iter().map(|it| format!("flag_if(options.{}, {})", it.rust, it.c));
            each.collect::<Vec<_>>().join(" |\n                ")
        }
    });
    let values = values.collect::<Vec<_>>().join(",\n            ");
    let (raw, value) = match c {
        Some(c) => (c.to_string(), format!("{{sizeof({c}),\n            {values}}}")),
        None => ("std::uint32_t".into(), values),
    };
    writeln!(code, "constexpr {raw} to_c(const {rust} &options) noexcept {{").unwrap();
    writeln!(code, "    return {value};\n}}\n").unwrap();
}

pub(crate) fn generate() -> String {
    let mut code = String::from(HEAD);
    tables::all("c_enum").for_each(|table| write_enum(&table, &mut code));
    tables::all("c_options").for_each(|table| write_struct(&table, &mut code));
    code.push_str(DETAIL);
    tables::all("c_options").for_each(|table| write_conversion(&table, &mut code));
    code + TAIL
}
