//! Reads the `c_enum!` and `c_options!` tables, and the defaults that Rust gives their options.

use syn::parse::{Parse, ParseStream};
use syn::punctuated::Punctuated;
use syn::{Attribute, Ident, Item, LitInt, LitStr, Token, braced, bracketed};
use trisweep::*;

use crate::ffi_items;

/// Each option of the Rust struct `name` with its default, as `Debug` prints them.
pub(crate) fn defaults(name: &Ident) -> Vec<(String, String)> {
    let all: &[&dyn std::fmt::Debug] = &[
        &BooleanOptions::DEFAULT,
        &ClipLinesOptions::DEFAULT,
        &Fill3dOptions::DEFAULT,
        &FillOptions::DEFAULT,
        &Limits::DEFAULT,
        &OffsetOptions::DEFAULT,
        &PairOptions::DEFAULT,
        &StrokeCurvesOptions::DEFAULT,
        &StrokeOptions::DEFAULT,
        &TriangulateOptions::DEFAULT,
    ];
    let mut printed = all.iter().map(|options| format!("{options:?}"));
    let own = printed.find(|it| it.starts_with(&format!("{name} ")));
    let own = own.unwrap_or_else(|| panic!("add {name} to the list in {}", file!()));
    let fields = own.split(['{', '}']).nth(1).unwrap().trim().split(", ");
    fields.map(|it| it.split_once(": ").unwrap()).map(|(a, b)| (a.into(), b.into())).collect()
}

/// A variant or a flag, with its C constant.
pub(crate) struct Constant {
    pub(crate) docs: Vec<Attribute>,
    pub(crate) rust: Ident,
    pub(crate) c: Ident,
    pub(crate) value: Option<LitInt>,
}

impl Parse for Constant {
    fn parse(input: ParseStream) -> syn::Result<Self> {
        let (docs, rust) = (input.call(Attribute::parse_outer)?, input.parse()?);
        input.parse::<Token![:]>()?;
        let c = input.parse()?;
        let value = input.parse::<Option<Token![=]>>()?.map(|_| input.parse()).transpose()?;
        Ok(Self { docs, rust, c, value })
    }
}

fn list<T: Parse>(input: ParseStream) -> syn::Result<Vec<T>> {
    Ok(Punctuated::<T, Token![,]>::parse_terminated(input)?.into_iter().collect())
}

pub(crate) struct Enum {
    pub(crate) rust: Ident,
    pub(crate) variants: Vec<Constant>,
}

impl Parse for Enum {
    fn parse(input: ParseStream) -> syn::Result<Self> {
        let (rust, _, _): (_, Token![,], LitStr) = (input.parse()?, input.parse()?, input.parse()?);
        let inner;
        braced!(inner in input);
        Ok(Self { rust, variants: list(&inner)? })
    }
}

pub(crate) enum Kind {
    Value(Ident),
    Flags(Vec<Constant>),
}

impl Parse for Kind {
    fn parse(input: ParseStream) -> syn::Result<Self> {
        if input.peek(Ident) {
            return input.parse().map(Self::Value);
        }
        let inner;
        bracketed!(inner in input);
        list(&inner).map(Self::Flags)
    }
}

pub(crate) struct Field {
    pub(crate) docs: Vec<Attribute>,
    pub(crate) name: Ident,
    pub(crate) kind: Kind,
}

impl Parse for Field {
    fn parse(input: ParseStream) -> syn::Result<Self> {
        let (docs, name) = (input.call(Attribute::parse_outer)?, input.parse()?);
        input.parse::<Token![:]>()?;
        Ok(Self { docs, name, kind: input.parse()? })
    }
}

pub(crate) struct Options {
    pub(crate) docs: Vec<Attribute>,
    pub(crate) rust: Ident,
    /// The C struct. Without one, the only field is passed by itself.
    pub(crate) c: Option<Ident>,
    pub(crate) init: Option<Ident>,
    pub(crate) fields: Vec<Field>,
}

impl Parse for Options {
    fn parse(input: ParseStream) -> syn::Result<Self> {
        let (docs, first): (_, Ident) = (input.call(Attribute::parse_outer)?, input.parse()?);
        if input.parse::<Option<Token![for]>>()?.is_none() {
            let flags = Field { docs: vec![], name: first.clone(), kind: input.parse()? };
            return Ok(Self { docs, rust: first, c: None, init: None, fields: vec![flags] });
        }
        let (rust, _, _): (_, Token![,], LitStr) = (input.parse()?, input.parse()?, input.parse()?);
        let init = input.parse::<Option<Token![,]>>()?.map(|_| input.parse()).transpose()?;
        let inner;
        braced!(inner in input);
        Ok(Self { docs, rust, c: Some(first), init, fields: list(&inner)? })
    }
}

impl Options {
    pub(crate) fn flags(&self) -> impl Iterator<Item = &Constant> {
        self.fields.iter().flat_map(|field| match &field.kind {
            Kind::Flags(flags) => &flags[..],
            Kind::Value(_) => &[],
        })
    }

    pub(crate) fn default_of(&self, option: &Ident) -> String {
        defaults(&self.rust).into_iter().find(|(name, _)| option == name).unwrap().1
    }
}

/// The tables of the macro `name`, in the order of the header.
pub(crate) fn all<T: Parse>(name: &str) -> impl Iterator<Item = T> {
    ffi_items().filter_map(move |item| match item {
        Item::Macro(call) if call.mac.path.is_ident(name) => Some(call.mac.parse_body().unwrap()),
        _ => None,
    })
}
