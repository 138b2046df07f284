//! The item form of a macro, which defines a struct.

mod attributes;
mod converted;
mod typed;

use crate::{
    diagnostic::{Diagnostics, Place},
    tokens::{self, Reader},
};
pub(crate) use attributes::Attributes;
#[cfg(feature = "dynamic")]
pub(crate) use converted::{Conversion, Converted};
use proc_macro2::{Delimiter, Ident, Span, TokenStream};
use quote::{ToTokens, quote};
use regex_syntax::hir::{Class, ClassUnicode, Hir, HirKind};
use std::sync::LazyLock;
pub(crate) use typed::Type;

/// The struct or enum that the item form defines.
pub(crate) struct Item {
    /// What each of the user's attributes has between its brackets.
    pub attributes: Vec<TokenStream>,
    pub visibility: TokenStream,
    pub name: Ident,
}

impl Item {
    /// Reads `struct Name =` if that comes next, and takes the `attributes` before it. `advice` is for
    /// someone who left out `struct` and meant something else.
    pub fn parse(
        reader: &mut Reader<'_>,
        attributes: &mut Vec<Reader<'_>>,
        advice: &str,
        errors: &mut Diagnostics,
    ) -> Option<Self> {
        let (visibility, name, lacks_keyword) = reader.attempt(struct_name)?;
        if let Some(place) = lacks_keyword {
            (errors.error(place, format_args!("expected `struct` before `{name}`")))
                .help(format_args!("that defines a match type; {advice}"));
        }
        if reader.sees("<") {
            (errors.error(reader.place(), "the struct takes no parameters here"))
                .help(format_args!("write `struct {name} =`; the macro adds the lifetime"));
            while !reader.sees("=") && reader.next().is_some() {}
        }
        if !reader.eat("=") {
            reader
                .expected("`=`", errors)
                .help(format_args!("the item form reads `struct {name} = pattern`"));
        }
        let attributes =
            attributes.drain(..).map(|attribute| tokens::to_stream(attribute.rest)).collect();
        Some(Self { attributes, visibility, name })
    }

    /// Items that report `errors`, and define the name as a type about which rustc reports nothing more.
    pub fn failed(&self, has_lifetime: bool, errors: &Diagnostics) -> TokenStream {
        let Self { visibility, name, .. } = self;
        let mut errors =
            Vec::from_iter(errors.as_slice().iter().map(|error| error.to_compile_error()));
        let (last, lifetime) = (errors.pop(), has_lifetime.then(|| quote!('a)));
        let element = if has_lifetime { quote!(&'a ()) } else { quote!(()) };
        quote!(#(#errors;)* #visibility type #name<#lifetime> = [#element; #last];)
    }
}

/// The other form of a macro, as a block. Where an item is due, rustc's error quotes its label.
pub(crate) fn expression(body: &TokenStream) -> TokenStream {
    quote!('outside_a_function_begin_the_pattern_with_struct_Name: { #body })
}

/// Reads `pub` or the like, if that comes next.
pub(crate) fn visibility(reader: &mut Reader<'_>) -> TokenStream {
    let start = *reader;
    if reader.keyword("pub") {
        reader.group(Delimiter::Parenthesis);
    }
    tokens::to_stream(reader.since(start))
}

/// Reads `struct Name`, or `Name =` without the keyword, whose place it then gives too.
fn struct_name<'t>(reader: &mut Reader<'t>) -> Option<(TokenStream, Ident, Option<&'t Place>)> {
    let visibility = visibility(reader);
    let (has_keyword, before) = (reader.keyword("struct"), *reader);
    let is_type_name = reader.name()?.starts_with(char::is_uppercase);
    let name = syn::parse2(tokens::to_stream(reader.since(before))).ok()?;
    (has_keyword || (is_type_name && reader.sees("=")))
        .then(|| (visibility, name, (!has_keyword).then_some(reader.last)))
}

/// The name of a field. It counts as the macro's own, so that lints on unread fields and on the
/// style of names leave it alone.
pub(crate) fn field(name: &str, place: &Place) -> Ident {
    ident(name, Span::call_site().located_at(place.span()))
}

/// Whether a field or a local can have `name`, if need be as a raw identifier.
pub(crate) fn is_identifier(name: &str) -> bool {
    name.starts_with(|first| first == '_' || unicode_ident::is_xid_start(first))
        && name.chars().all(|c| unicode_ident::is_xid_continue(c) && is_known_to_rustc(c))
        && !matches!(name, "_" | "self" | "Self" | "super" | "crate")
}

/// Whether `c` is in Unicode 16, which the oldest supported rustc has. That panics on a name with a letter which it
/// does not know, and unicode-ident may know later ones.
fn is_known_to_rustc(c: char) -> bool {
    static KNOWN: LazyLock<ClassUnicode> =
        LazyLock::new(|| match regex_syntax::parse(r"\p{Age=16.0}").map(Hir::into_kind) {
            Ok(HirKind::Class(Class::Unicode(class))) => class,
            other => unreachable!("regex-syntax has this property, and gave {other:?}"),
        });
    c.is_ascii() || KNOWN.iter().any(|range| (range.start()..=range.end()).contains(&c))
}

/// `name` as an identifier, raw if it is a keyword.
pub(crate) fn ident(name: &str, span: Span) -> Ident {
    let is_keyword =
        name == "gen" || syn::parse2::<Ident>(Ident::new(name, span).into_token_stream()).is_err();
    if is_keyword { Ident::new_raw(name, span) } else { Ident::new(name, span) }
}
