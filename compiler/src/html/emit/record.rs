//! The struct of the typed form.

use super::Emitter;
use crate::{
    html::{
        ast::{is_value, value_path},
        variables::Variable,
    },
    item::{self, Attributes, Item},
};
use proc_macro2::{Literal, TokenStream};
use quote::quote;
use std::collections::BTreeMap;

/// Whether the field for `variable` borrows from the document.
fn borrows(variable: &Variable) -> bool {
    variable.ty.as_ref().is_none_or(is_value)
}

impl Emitter<'_> {
    /// The type of the field for `variable`, and the expression that reads it from `slot`.
    fn field(&self, variable: &Variable, slot: &TokenStream) -> (TokenStream, TokenStream) {
        let rt = &self.rt;
        let item = match &variable.ty {
            None => quote!(#rt::Cow<'a, #rt::str>),
            Some(ty) if is_value(ty) => {
                let path = value_path(ty);
                quote!(#path<'a>)
            }
            Some(ty) => ty.tokens.clone(),
        };
        let (ty, read) = (
            (0..variable.depth).fold(item, |item, _| quote!(#rt::Vec<#item>)),
            self.reader(variable),
        );
        let found = quote!(#slot.as_ref().and_then(#read));
        match variable {
            Variable { depth: 1.., .. } => (ty, quote!(#found.unwrap_or_default())),
            Variable { is_optional: true, .. } => (quote!(#rt::Option<#ty>), found),
            _ => (ty, quote!(#found?)),
        }
    }

    pub fn record(&self, Item { attributes, visibility, name }: &Item) -> TokenStream {
        let (rt, variables, pattern) = (&self.rt, &self.compiled.variables, self.pattern());
        let Attributes { own, conditions, .. } = Attributes::new(attributes);
        let lifetime = variables.iter().any(borrows).then(|| quote!('a));
        // Where the struct has no lifetime, its function declares one.
        let (elided, declared) =
            if lifetime.is_some() { (Some(quote!('_)), None) } else { (None, Some(quote!('a))) };
        let fields = Vec::from_iter(
            variables.iter().map(|variable| item::field(&variable.name, &variable.place)),
        );
        let slots = (0..variables.len())
            .map(Literal::usize_unsuffixed)
            .map(|index| quote!(__values[#index]));
        let (types, values): (Vec<_>, Vec<_>) =
            variables.iter().zip(slots).map(|(variable, slot)| self.field(variable, &slot)).unzip();
        let labels = Vec::from_iter(self.compiled.names());
        let docs = labels.iter().map(|name| format!(" What the pattern captured as `{name}`."));
        // The bounds name a lifetime so that one which does not hold disables the impl, and is no error.
        let converted = variables
            .iter()
            .filter(|variable| !borrows(variable))
            .flat_map(|variable| &variable.ty);
        let converted = Vec::from_iter(
            BTreeMap::from_iter(converted.map(|ty| (&ty.text, &ty.tokens))).into_values(),
        );
        let shown = name.to_string();
        quote! {
            #own
            #visibility struct #name<#lifetime> {
                #(#[doc = #docs] pub #fields: #types,)*
            }

            #conditions
            const _: () = {
                impl<#lifetime> #name<#lifetime> {
                    /// The pattern as a value.
                    pub const PATTERN: #rt::Pattern = #pattern;

                    /// The matches in a `&Document` or a `&Value`, in the order that their elements begin.
                    pub fn matches<#declared>(within: impl #rt::Searchable<'a>) -> #rt::Records<'a, Self> {
                        #rt::fields::records(Self::PATTERN.matches(within), |__values| #rt::Some(Self { #(#fields: #values),* }))
                    }
                }

                impl #rt::Debug for #name<#elided> where #(for<'x> #converted: #rt::Debug),* {
                    fn fmt(&self, __f: &mut #rt::Formatter<'_>) -> #rt::FmtResult {
                        __f.debug_struct(#shown)#(.field(#labels, &self.#fields))*.finish()
                    }
                }

                impl #rt::Clone for #name<#elided> where #(for<'x> #converted: #rt::Clone),* {
                    fn clone(&self) -> Self {
                        Self { #(#fields: #rt::Clone::clone(&self.#fields)),* }
                    }
                }
            };
        }
    }
}
