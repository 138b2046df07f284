//! Writes the Rust that a pattern stands for.

mod code;
mod record;
mod stubs;
mod values;

use super::{
    Compiled,
    ast::{is_value, value_path},
    plan::Expectation,
    variables::Variable,
};
use crate::{diagnostic::Diagnostics, item};
use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};
use std::ops::Range;
pub(super) use stubs::stubs;

pub(super) struct Emitter<'a> {
    pub compiled: &'a Compiled,
    /// The path of the `automatch` crate, and of its hidden module for HML.
    root: &'a TokenStream,
    pub rt: TokenStream,
    warnings: TokenStream,
}

impl<'a> Emitter<'a> {
    pub fn new(compiled: &'a Compiled, root: &'a TokenStream, errors: &Diagnostics) -> Self {
        Self {
            compiled,
            root,
            rt: quote!(#root::__private::html),
            warnings: errors.warning_items(),
        }
    }

    /// The expression for the whole pattern.
    pub fn pattern(&self) -> TokenStream {
        let (items, pattern) =
            (self.items(), self.alternatives(0..self.compiled.plan.alternatives.len()));
        item::expression(&quote!(#items #pattern))
    }

    /// The items that [`Self::alternatives`] names.
    pub fn items(&self) -> TokenStream {
        let (warnings, functions) = (&self.warnings, self.functions());
        quote!(#warnings #functions)
    }

    /// The expression for the pattern that has some of the alternatives.
    pub fn alternatives(&self, range: Range<usize>) -> TokenStream {
        let (rt, names) = (&self.rt, Vec::from_iter(self.compiled.names()));
        let alternatives = self.compiled.plan.alternatives[range].iter().map(|alternative| {
            let seek = self.seek(alternative.seek);
            let expectations = alternative.expectations.iter().map(|Expectation { part, looks, within }| {
                let (looks, within) = (format_ident!("{looks:?}"), self.optional(within.map(|number| quote!(#number))));
                quote!(#rt::Expectation { part: #part, looks: #rt::Looks::#looks, within: #within })
            });
            let run = code::name(alternative.function);
            quote!(&#rt::Alternative {
                seek: #seek,
                names: &[#(#names),*],
                expectations: &[#(#expectations),*],
                run: #run,
            })
        });
        quote!({
            const __ALTERNATIVES: &[&#rt::Alternative] = &[#(#alternatives),*];
            #rt::Pattern::__new(&__ALTERNATIVES)
        })
    }

    /// Statements that bind each variable as a local, from the match map `map`. All are optional if the
    /// pattern `has_others`: alternatives that are not known here.
    pub fn locals(&self, map: &Ident, has_others: bool) -> TokenStream {
        let rt = &self.rt;
        let locals = self.compiled.variables.iter().map(|variable| {
            let (name, local) =
                (&variable.name, item::ident(&variable.name, variable.place.span()));
            let is_optional = variable.is_optional || has_others;
            let read = if variable.ty.is_some() {
                self.reader(variable)
            } else {
                quote!(#rt::fields::value)
            };
            let found = quote!(#map.get(#name).and_then(#read));
            let binding = match (variable.depth, &variable.ty) {
                (1.., None) => quote!(let #local = #rt::fields::list(&#map, #name);),
                (1.., _) => quote!(let #local = #found.unwrap_or_default();),
                _ if is_optional => quote!(let #local = #found;),
                _ => quote!(let #rt::Some(#local) = #found else { continue };),
            };
            quote!(#binding let _ = &#local;)
        });
        locals.collect()
    }

    /// A function from the value of `variable` to its type, if it converts.
    fn reader(&self, variable: &Variable) -> TokenStream {
        let rt = &self.rt;
        let item = match &variable.ty {
            None => quote!(#rt::fields::text),
            Some(ty) if is_value(ty) => {
                let path = value_path(ty);
                quote!(|__value| #rt::Some(<#path<'_> as #rt::Clone>::clone(__value)))
            }
            Some(item::Type { tokens, .. }) => {
                quote!(|__value| #rt::fields::converted::<#tokens>(__value))
            }
        };
        self.within_lists(variable, item)
    }

    /// A function that reads the lists of `variable`, given one that reads an `item`.
    fn within_lists(&self, variable: &Variable, item: TokenStream) -> TokenStream {
        let rt = &self.rt;
        (0..variable.depth).fold(item, |item, _| quote!(#rt::fields::each(#item)))
    }

    fn optional(&self, value: Option<TokenStream>) -> TokenStream {
        let rt = &self.rt;
        value.map_or_else(|| quote!(#rt::None), |value| quote!(#rt::Some(#value)))
    }
}
