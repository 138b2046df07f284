//! The struct of the typed form, and those of its records.

use super::Emitter;
use crate::{
    html::{
        ast::{is_value, value_path},
        variables::Variable,
    },
    item::{self, Attributes, Item},
};
use heck::ToUpperCamelCase;
use proc_macro2::{Ident, Literal, Span, TokenStream};
use quote::quote;
use std::collections::{BTreeMap, BTreeSet};

/// The lifetime of a struct with these fields, if any of them borrows from the document.
fn lifetime(fields: &[Variable]) -> Option<TokenStream> {
    let borrows = |field: &Variable| match field.struct_fields() {
        Some(inner) => lifetime(inner).is_some(),
        None => field.ty.as_ref().is_none_or(is_value),
    };
    fields.iter().any(borrows).then(|| quote!('a))
}

/// The name of the struct for the field `record` of the struct `owner`, unless another has that name.
pub(super) fn struct_name(owner: &str, record: &str) -> String {
    format!("{owner}{}", record.to_upper_camel_case())
}

fn ident(variable: &Variable) -> Ident {
    item::field(&variable.name, &variable.place)
}

impl Emitter<'_> {
    pub fn record(&self, Item { attributes, visibility, name }: &Item) -> TokenStream {
        let (rt, variables, pattern) = (&self.rt, &self.compiled.variables, self.pattern());
        let Attributes { own, shared, conditions, .. } = Attributes::new(attributes);
        let (names, definitions, impls) = Default::default();
        let mut structs = Structs { emitter: self, visibility, shared, names, definitions, impls };
        structs.names.insert(name.to_string());
        let filled = structs.define(name, &own, variables);
        let Structs { definitions, impls, .. } = structs;
        let lifetime = lifetime(variables);
        // Where the struct has no lifetime, its function declares one.
        let declared = lifetime.is_none().then(|| quote!('a));
        quote! {
            #definitions

            #conditions
            const _: () = {
                impl<#lifetime> #name<#lifetime> {
                    /// The pattern as a value.
                    pub const PATTERN: #rt::Pattern = #pattern;

                    /// The matches in a `&Document` or a `&Value`, in the order that their elements begin.
                    pub fn matches<#declared>(within: impl #rt::Searchable<'a>) -> #rt::Records<'a, Self> {
                        #rt::fields::records(Self::PATTERN.matches(within), |__values| #rt::Some(Self { #filled }))
                    }
                }

                #impls
            };
        }
    }
}

struct Structs<'e> {
    emitter: &'e Emitter<'e>,
    visibility: &'e TokenStream,
    /// The user's attributes that the structs of records have too.
    shared: TokenStream,
    names: BTreeSet<String>,
    definitions: TokenStream,
    impls: TokenStream,
}

impl Structs<'_> {
    /// Defines a struct. Gives the fields of an expression that fills it from `__values`.
    fn define(
        &mut self,
        name: &Ident,
        attributes: &TokenStream,
        variables: &[Variable],
    ) -> TokenStream {
        let (mut declared, mut filled) = (TokenStream::new(), TokenStream::new());
        for (index, variable) in variables.iter().enumerate() {
            let (field, (ty, value)) = (ident(variable), self.field(name, index, variable));
            let doc = format!(" What the pattern captured as `{}`.", variable.name);
            declared.extend(quote!(#[doc = #doc] pub #field: #ty,));
            filled.extend(quote!(#field: #value,));
        }
        let (visibility, lifetime) = (self.visibility, lifetime(variables));
        self.definitions
            .extend(quote!(#attributes #visibility struct #name<#lifetime> { #declared }));
        self.impls.extend(self.debug_and_clone(name, variables));
        filled
    }

    /// The type of the field of `owner` for `variable`, and the expression that reads it from `__values`.
    fn field(
        &mut self,
        owner: &Ident,
        index: usize,
        variable: &Variable,
    ) -> (TokenStream, TokenStream) {
        let (emitter, index) = (self.emitter, Literal::usize_unsuffixed(index));
        let rt = &emitter.rt;
        let (item, read) = match (variable.struct_fields(), &variable.ty) {
            (Some(fields), _) => self.nested(owner, variable, fields),
            (_, None) => (quote!(#rt::Cow<'a, #rt::str>), emitter.reader(variable)),
            (_, Some(ty)) if is_value(ty) => {
                let path = value_path(ty);
                (quote!(#path<'a>), emitter.reader(variable))
            }
            (_, Some(ty)) => (ty.tokens.clone(), emitter.reader(variable)),
        };
        let ty = (0..variable.depth).fold(item, |item, _| quote!(#rt::Vec<#item>));
        let found = quote!(#rt::fields::at(__values, #index).and_then(#read));
        match variable {
            Variable { depth: 1.., .. } => (ty, quote!(#found.unwrap_or_default())),
            Variable { is_optional: true, .. } => (quote!(#rt::Option<#ty>), found),
            _ => (ty, quote!(#found?)),
        }
    }

    /// Defines the struct for a `record` of `owner`. Gives its type, and a function that reads the variable.
    fn nested(
        &mut self,
        owner: &Ident,
        record: &Variable,
        fields: &[Variable],
    ) -> (TokenStream, TokenStream) {
        let mut name = struct_name(&syn::ext::IdentExt::unraw(owner).to_string(), &record.name);
        while !self.names.insert(name.clone()) {
            name.push('_');
        }
        // A clash with one of the user's names is then reported at the record.
        let name = Ident::new(&name, Span::call_site().located_at(record.place.span()));
        let (shared, doc) =
            (&self.shared, format!(" A record that the pattern captured as `{}`.", record.name));
        let filled = self.define(&name, &quote!(#[doc = #doc] #shared), fields);
        let (rt, lifetime) = (&self.emitter.rt, lifetime(fields));
        let read = quote!(|__record| {
            let __values = #rt::fields::of(__record);
            #rt::Some(#name { #filled })
        });
        (quote!(#name<#lifetime>), self.emitter.within_lists(record, read))
    }

    /// The bounds name a lifetime so that one which does not hold disables the impl, and is no error.
    fn debug_and_clone(&self, name: &Ident, variables: &[Variable]) -> TokenStream {
        let (rt, elided) = (&self.emitter.rt, lifetime(variables).map(|_| quote!('_)));
        let converted = variables.iter().flat_map(Variable::held_types).filter(|ty| !is_value(ty));
        let converted = Vec::from_iter(
            BTreeMap::from_iter(converted.map(|ty| (&ty.text, &ty.tokens))).into_values(),
        );
        let (fields, shown) = (Vec::from_iter(variables.iter().map(ident)), name.to_string());
        let labels = variables.iter().map(|variable| &variable.name);
        quote! {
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
        }
    }
}
