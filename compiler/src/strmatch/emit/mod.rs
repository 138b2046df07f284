//! Writes the Rust that a `strmatch!` stands for.

mod columns;
mod enums;
mod structs;

use super::{
    Compiled,
    fields::{self, HIDDEN_FIELD},
};
use crate::{
    ir::{Node, Pattern, Unit},
    item::{self, Attributes, Item},
};
use columns::Columns;
use proc_macro2::{Ident, Literal, Span, TokenStream};
use quote::{format_ident, quote};
use structs::Structs;

/// Writes the item form if there is an `item`, and else the expression form. `root` is the path of
/// the `automatch` crate.
pub(super) fn emit(
    compiled: &Compiled,
    item: Option<&Item>,
    root: &TokenStream,
    warnings: &TokenStream,
) -> TokenStream {
    if let (Some(enumeration), Some(item)) = (&compiled.enumeration, item) {
        return enums::emit(compiled, enumeration, item, root, warnings);
    }
    let rt = &quote!(#root::__private);
    let attributes = &Attributes::new(item.map_or(&[], |item| &item.attributes));
    let name = &item.map_or_else(|| format_ident!("__Match"), |item| item.name.clone());
    let visibility = &item.map_or_else(TokenStream::new, |item| item.visibility.clone());
    let (text, as_text) = text_type(compiled.ir.unit, rt);
    let stored = compiled.plan.stored_type(rt, &text);
    let record = quote!(#rt::Record<'a, #text, #stored>);
    let mut structs = Structs::new(rt, &text, as_text, visibility, attributes, item.is_some());
    let fields = structs.define(name, &compiled.fields, Some(&record));
    let Structs { definitions, impls, .. } = structs;

    let hidden = Ident::new(HIDDEN_FIELD, Span::call_site());
    let converts = !fields::types(&compiled.fields).is_empty();
    let wordings = converts.then(|| quote!(use #rt::wordings::*;));
    let (report, scope) = match compiled.fields[..] {
        [] => (quote!(_), None),
        _ => {
            let indexing = structs::indexing(&compiled.fields);
            (quote!(__report), Some(quote!(let __scope = #hidden.scope(__report); #indexing)))
        }
    };
    let files = crate::files::rebuild_on(&compiled.files, rt);
    let nesting = nesting(&compiled.ir).into_iter().map(Literal::usize_unsuffixed);
    let engine = compiled.plan.emit(rt);
    let columns = Columns { rt, text: &text }.of_struct(name, &compiled.fields);
    let body = quote! {
        #warnings
        #files
        #wordings
        #impls
        #columns

        impl<'a> #name<'a> {
            /// Every capture, in the order they open, outer before inner.
            #[inline]
            pub fn captures(&self) -> #root::Captures<'_, 'a, #text> {
                self.#hidden.captures(__engine::NAMES, &[#(#nesting),*])
            }

            /// The texts captured under `name`, in order.
            #[inline]
            pub fn named<'m>(&'m self, name: &'m #rt::str) -> #root::Named<'m, 'a, #text> {
                self.#hidden.named(__engine::NAMES, name)
            }
        }

        impl #root::Pattern for #name<'_> {
            type Text = #text;
            type Match<'a> = #name<'a>;
            type Engine = __engine::Engine;
            const CONVERTS: #rt::bool = #converts;

            #[inline(always)]
            fn build<'a>(__input: &'a #text, __span: #rt::Span, __recorder: __engine::Captured<'a>, #report: #rt::Report<'_>) -> #rt::Option<#name<'a>> {
                let #hidden = #rt::Record::<#text, _>::new(__input, __span, __recorder);
                #scope
                #rt::Some(#name { #fields #hidden })
            }
        }

        #engine
    };
    if item.is_none() {
        return item::expression(&quote! {
            #definitions
            #body
            #root::Matcher::<#name<'static>>::__NEW
        });
    }
    let (conditions, functions) = (&attributes.conditions, functions(name, &text, root));
    quote! {
        #definitions
        #conditions
        const _: () = {
            #functions
            #body
        };
    }
}

/// For each capture site, how many of those after it lie within it. Zeros at the end are left out.
fn nesting(pattern: &Pattern) -> Vec<usize> {
    let mut counts = vec![0; pattern.names.len()];
    pattern.root.walk(&mut |node| {
        if let Node::Capture(site, body) = node {
            body.walk(&mut |inner| {
                counts[*site] += usize::from(matches!(inner, Node::Capture(..)))
            });
        }
    });
    counts.truncate(counts.iter().rposition(|&count| count > 0).map_or(0, |last| last + 1));
    counts
}

/// The type of the input, and the name of the method that gives a piece of it.
fn text_type(unit: Unit, rt: &TokenStream) -> (TokenStream, Ident) {
    match unit {
        Unit::Char => (quote!(#rt::str), format_ident!("as_str")),
        Unit::Byte => (quote!([#rt::u8]), format_ident!("as_bytes")),
    }
}

/// The methods of a matcher, as associated functions of the item form.
fn functions(name: &Ident, text: &TokenStream, root: &TokenStream) -> TokenStream {
    let rt = quote!(#root::__private);
    quote! {
        impl<'a> #name<'a> {
            /// The pattern as a value.
            pub const MATCHER: #root::Matcher<Self> = #root::Matcher::__NEW;

            /// Whether the whole of `input` matches.
            #[inline]
            #[must_use]
            pub fn is_match(input: &#text) -> #rt::bool {
                Self::MATCHER.is_match(input)
            }

            /// Matches the whole of `input`, and spends nothing on explaining a miss.
            #[inline]
            #[must_use]
            pub fn full_match(input: &'a #text) -> #rt::Option<Self> {
                Self::MATCHER.full_match(input)
            }

            /// Matches the whole of `input`.
            ///
            /// # Errors
            ///
            /// Where the match failed and what was expected, or which field did not convert.
            #[inline]
            pub fn parse(input: &'a #text) -> #rt::Result<Self, #root::Error> {
                Self::MATCHER.parse(input)
            }

            /// Matches from the start of `input`, ending anywhere.
            #[inline]
            #[must_use]
            pub fn prefix_match(input: &'a #text) -> #rt::Option<Self> {
                Self::MATCHER.prefix_match(input)
            }

            /// The leftmost match in `input`.
            #[inline]
            #[must_use]
            pub fn find(input: &'a #text) -> #rt::Option<Self> {
                Self::MATCHER.find(input)
            }

            /// The leftmost matches that do not overlap.
            #[inline]
            pub fn find_iter(input: &'a #text) -> #root::Matches<'a, Self> {
                Self::MATCHER.find_iter(input)
            }

            /// `input`, with each match replaced by what `replacement` makes of it.
            #[inline]
            pub fn replace_all<__R: #rt::AsRef<#text>>(
                input: &'a #text,
                replacement: impl #rt::FnMut(Self) -> __R,
            ) -> #rt::Cow<'a, #text> {
                Self::MATCHER.replace_all(input, replacement)
            }

            /// The pieces of `input` before, between and after the matches.
            #[inline]
            pub fn split(input: &'a #text) -> #root::Split<'a, Self> {
                Self::MATCHER.split(input)
            }
        }
    }
}
