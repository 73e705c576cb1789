//! The C header. cbindgen does not expand macros, so that is done here first.

use std::fs;
use std::path::Path;

use proc_macro2::{Group, TokenStream, TokenTree};
use quote::{ToTokens, format_ident, quote};
use syn::{Ident, Item, ItemFn, Visibility, parse_quote};

use crate::tables::{self, Constant, Enum, Field, Kind, Options};
use crate::{ROOT, ffi_items};

fn with_scalar(tokens: TokenStream, scalar: &Ident) -> TokenStream {
    let replace = |token| match token {
        TokenTree::Ident(name) if name == "T" => TokenTree::from(scalar.clone()),
        TokenTree::Group(group) => {
            Group::new(group.delimiter(), with_scalar(group.stream(), scalar)).into()
        }
        other => other,
    };
    tokens.into_iter().map(replace).collect()
}

/// The two exports that `per_scalar!` makes of a function.
fn twins(function: &ItemFn) -> TokenStream {
    let (name, inputs, output) = (&function.sig.ident, &function.sig.inputs, &function.sig.output);
    let reference = format!(" As {name}_f32(), over double.");
    let docs = [function.attrs.clone(), vec![parse_quote!(#[doc = #reference])]];
    let twin = |(scalar, docs): (&str, Vec<_>)| {
        let name = format_ident!("{name}_{scalar}");
        let export = quote!(#(#docs)* #[no_mangle] pub extern "C" fn #name(#inputs) #output {});
        with_scalar(export, &format_ident!("{scalar}"))
    };
    ["f32", "f64"].into_iter().zip(docs).map(twin).collect()
}

fn constant(Constant { docs, c, value, .. }: &Constant) -> TokenStream {
    value.iter().map(|value| quote!(#(#docs)* pub const #c: u32 = #value;)).collect()
}

/// The sentence that ends a field's comment.
fn values(options: &Options, Field { name, kind, .. }: &Field) -> String {
    let join = |flags: Vec<&Constant>, between| {
        flags.iter().map(|flag| flag.c.to_string()).collect::<Vec<_>>().join(between)
    };
    match kind {
        Kind::Flags(flags) if flags.is_empty() => " 0.".into(),
        Kind::Flags(flags) => {
            let set = join(
                flags.iter().filter(|flag| options.default_of(&flag.rust) == "true").collect(),
                " | ",
            );
            format!(
                " Any of {}. The default is {}.",
                join(flags.iter().collect(), ", "),
                if set.is_empty() { "0" } else { &set }
            )
        }
        Kind::Value(kind) => {
            let value = options.default_of(name);
            let shown = match tables::all::<Enum>("c_enum").find(|it| it.rust == *kind) {
                Some(table) => {
                    join(table.variants.iter().filter(|it| it.rust == value).collect(), "")
                }
                None => value.trim_end_matches(".0").replace("inf", "infinity"),
            };
            format!(" The default is {shown}.")
        }
    }
}

fn options(options @ Options { docs, c, init, .. }: &Options) -> TokenStream {
    let flags: TokenStream = options.flags().map(constant).collect();
    let Some(c) = c else { return flags };
    let fields = options.fields.iter().map(|field @ Field { docs, name, kind }| {
        let raw = if matches!(kind, Kind::Value(kind) if kind == "f64") {
            quote!(f64)
        } else {
            quote!(u32)
        };
        let values = values(options, field);
        quote!(#(#docs)* #[doc = #values] pub #name: #raw)
    });
    let (size, init) = (format!(" sizeof({c})."), init.iter());
    quote! {
           #flags
           #(#docs)* #[repr(C)] pub struct #c { #[doc = #size] pub size: u32, #(#fields),* }
           #(
               #[doc = " Writes the defaults to `options`, whose sizeof is `size`."]
               #[no_mangle] pub extern "C" fn #init(options: *mut #c, size: usize) -> tsw_status {}
           )*
    }
}

fn declarations(item: Item) -> TokenStream {
    match item {
        Item::Macro(call) if call.mac.path.is_ident("per_scalar") => {
            let functions = syn::parse2::<syn::File>(call.mac.tokens).unwrap().items;
            functions.iter().map(|function| twins(&parse_quote!(#function))).collect()
        }
        Item::Macro(call) if call.mac.path.is_ident("c_enum") => {
            call.mac.parse_body::<Enum>().unwrap().variants.iter().map(constant).collect()
        }
        Item::Macro(call) if call.mac.path.is_ident("c_options") => {
            options(&call.mac.parse_body().unwrap())
        }
        Item::Const(constant) if !matches!(constant.vis, Visibility::Public(_)) => quote!(),
        Item::Impl(_) | Item::Mod(_) | Item::Macro(_) => quote!(),
        other => other.into_token_stream(),
    }
}

fn version_macros() -> String {
    format!(
        "
/**
 * The version of this header. tsw_version() and tsw_version_number() give the library's.
 */
#define TSW_VERSION_MAJOR {}
#define TSW_VERSION_MINOR {}
#define TSW_VERSION_PATCH {}
#define TSW_VERSION_STRING \"{}\"
#define TSW_VERSION_NUMBER (TSW_VERSION_MAJOR * 1000000 + TSW_VERSION_MINOR * 1000 + TSW_VERSION_PATCH)",
        env!("CARGO_PKG_VERSION_MAJOR"),
        env!("CARGO_PKG_VERSION_MINOR"),
        env!("CARGO_PKG_VERSION_PATCH"),
        env!("CARGO_PKG_VERSION"),
    )
}

pub(crate) fn generate() -> String {
    let source: TokenStream = ffi_items().map(declarations).collect();
    let expanded = Path::new(env!("CARGO_TARGET_TMPDIR")).join("ffi.rs");
    fs::write(&expanded, source.to_string()).unwrap();

    let mut config = cbindgen::Config::from_file(format!("{ROOT}/cbindgen.toml")).unwrap();
    config.after_includes = Some(version_macros());
    let bindings = cbindgen::Builder::new().with_config(config).with_src(expanded).generate();
    let mut header = Vec::new();
    bindings.unwrap().write(&mut header);
    String::from_utf8(header).unwrap()
}
