//! The struct of a match, those nested in it, and the code that fills them.

use crate::item::{self, Attributes, Type};
use crate::strmatch::fields::{self, Arity, Field, HIDDEN_FIELD, Value};
use heck::ToUpperCamelCase;
use proc_macro2::{Ident, Literal, Span, TokenStream, TokenTree};
use quote::{format_ident, quote, quote_spanned};
use std::collections::{BTreeMap, BTreeSet};

pub(super) struct Structs<'a> {
    rt: &'a TokenStream,
    text: &'a TokenStream,
    as_text: Ident,
    visibility: &'a TokenStream,
    attributes: &'a Attributes,
    /// Whether the user can name the structs.
    is_item: bool,
    names: BTreeSet<String>,
    pub definitions: TokenStream,
    pub impls: TokenStream,
}

impl<'a> Structs<'a> {
    pub fn new(
        rt: &'a TokenStream,
        text: &'a TokenStream,
        as_text: Ident,
        visibility: &'a TokenStream,
        attributes: &'a Attributes,
        is_item: bool,
    ) -> Self {
        let (names, definitions, impls) = Default::default();
        Self { rt, text, as_text, visibility, attributes, is_item, names, definitions, impls }
    }

    /// Defines a struct, which is the match itself if it holds the `record`. Gives the fields of an
    /// expression that fills it from `__scope`.
    pub fn define(
        &mut self,
        name: &Ident,
        fields: &[Field],
        record: Option<&TokenStream>,
    ) -> TokenStream {
        let Self { rt, text, visibility, attributes, .. } = *self;
        let hidden = Ident::new(HIDDEN_FIELD, Span::call_site());
        let (declared, filled) = self.fields(name, fields, &quote!(pub));
        let (outer, hidden_type, part) = match record {
            Some(record) => (attributes.own.clone(), record.clone(), quote!(#hidden.part)),
            None => {
                let shared = &attributes.shared;
                (
                    quote!(#[doc = " A named capture, and the names within it."] #shared),
                    quote!(#rt::Part<'a, #text>),
                    quote!(#hidden),
                )
            }
        };
        let (skip, as_text) = (&attributes.hidden, &self.as_text);
        self.definitions.extend(quote! {
            #outer
            #visibility struct #name<'a> {
                #declared
                #skip
                #hidden: #hidden_type,
            }
        });
        let reader = record.is_none().then(|| {
            let indexing = indexing(fields);
            quote! {
                #[inline(always)]
                fn __read(__scope: #rt::Scope<'_, 'a, #text>) -> #rt::Option<Self> {
                    #indexing
                    #rt::Some(Self { #filled #hidden: __scope.part })
                }
            }
        });
        let traits = self.debug_and_clone(name, fields, &part);
        self.impls.extend(quote! {
            impl<'a> #name<'a> {
                /// The text that matched.
                #[inline]
                #[must_use]
                pub fn #as_text(&self) -> &'a #text {
                    self.#part.text()
                }

                /// Where that text lies in the input, in bytes.
                #[inline]
                #[must_use]
                pub fn range(&self) -> #rt::Range<#rt::usize> {
                    self.#part.range()
                }

                #reader
            }
            #traits
        });
        filled
    }

    /// The declarations of the `fields` of `owner`, and those of an expression that fills them from `__scope`.
    pub fn fields(
        &mut self,
        owner: &Ident,
        fields: &[Field],
        visibility: &TokenStream,
    ) -> (TokenStream, TokenStream) {
        let (mut declared, mut filled) = (TokenStream::new(), TokenStream::new());
        for field in fields {
            let (ident, (ty, value)) = (ident(field), self.field(owner, field));
            let doc = self
                .is_item
                .then(|| format!(" What the pattern captured as `{}`.", field.name.text));
            let doc = doc.iter();
            declared.extend(quote!(#(#[doc = #doc])* #visibility #ident: #ty,));
            filled.extend(quote!(#ident: #value,));
        }
        (declared, filled)
    }

    /// The type of a field of `owner`, and the expression that reads it from `__scope`.
    fn field(&mut self, owner: &Ident, field: &Field) -> (TokenStream, TokenStream) {
        let (rt, text) = (self.rt, self.text);
        let nested = if let Value::Nested(inner) = &field.value {
            Some(self.nested(owner, field, inner))
        } else {
            None
        };
        let (ty, read): (_, &dyn Fn(TokenStream) -> TokenStream) = match &field.value {
            Value::Text => (quote!(&'a #text), &|scope| quote!(#scope.text())),
            Value::Nested(_) => (quote!(#nested<'a>), &|scope| quote!(#nested::__read(#scope)?)),
            Value::Converted(ty) => (ty.tokens.clone(), &|scope| {
                let conversions = self.conversions(field, &scope);
                quote!(#conversions?)
            }),
        };
        let sites: Vec<_> = field.sites.iter().copied().map(Literal::usize_unsuffixed).collect();
        let each = read(quote!(__scope));
        match (field.arity(), &sites[..]) {
            (Arity::One, [site]) => (ty, read(quote!(__scope.certain(#site)))),
            (Arity::One, _) => (ty, read(quote!(__scope.first(&[#(#sites),*])?))),
            (Arity::Optional, _) => (
                quote!(#rt::Option<#ty>),
                quote!(match __scope.first(&[#(#sites),*]) { #rt::Some(__scope) => #rt::Some(#each), #rt::None => #rt::None }),
            ),
            (Arity::List, _) => (
                quote!(#rt::List<#ty>),
                quote!(__scope.list(&[#(#sites),*], |__scope| #rt::Some(#each))?),
            ),
        }
    }

    /// The expression that converts `scope` for `field`, in whichever way its site asks for.
    fn conversions(&self, field: &Field, scope: &TokenStream) -> TokenStream {
        let function = |ty: &Type| ty.function.as_ref().map(|function| function.text.clone());
        let mut groups =
            Vec::from_iter(field.conversions.chunk_by(|a, b| function(&a.1) == function(&b.1)));
        let Some(last) = groups.pop().map(|group| self.conversion(field, &group[0].1)) else {
            return quote!();
        };
        if groups.is_empty() {
            return quote!(#scope.#last);
        }
        let arms = groups.iter().map(|group| {
            let sites = group.iter().map(|(site, _)| Literal::usize_unsuffixed(*site));
            let conversion = self.conversion(field, &group[0].1);
            quote!(#(#sites)|* => __scope.#conversion,)
        });
        quote!(({ let __scope = #scope; match __scope.site() { #(#arms)* _ => __scope.#last } }))
    }

    /// The call of a scope's method that converts it to `ty`.
    fn conversion(&self, field: &Field, ty: &Type) -> TokenStream {
        let (rt, text) = (self.rt, self.text);
        let (name, spelled, tokens) = (&field.name.text, &ty.text, &ty.tokens);
        let Some(function) = &ty.function else {
            return quote!(convert::<#tokens>(#name, #spelled, (&&&#rt::why::<#tokens>()).wording()));
        };
        // rustc's errors about the function's signature then point at it.
        let (span, function) =
            (Span::call_site().located_at(function.place.span()), &function.tokens);
        // A closure is passed as it is, so that it learns the type of its argument. A function may need a coercion.
        let is_path = !function.to_string().starts_with('(');
        let closure = if is_path {
            quote_spanned!(span=> |__text| #function(__text))
        } else {
            inner_of(function)
        };
        let outcome = quote_spanned!(span=> _);
        quote! {
            convert_with::<#tokens, #outcome>(#name, #spelled, #closure, {
                #[allow(clippy::all, clippy::pedantic)]
                fn __why<'a>(__bytes: &'a [#rt::u8]) -> #rt::Option<#rt::String> {
                    #rt::reason::<#text, #tokens, #outcome>(__bytes, #closure)
                }
                __why
            })
        }
    }

    fn nested(&mut self, owner: &Ident, field: &Field, inner: &[Field]) -> Ident {
        let mut name = format_ident!(
            "{owner}{}",
            field.name.text.to_upper_camel_case(),
            span = Span::call_site()
        )
        .to_string();
        while *owner == name || !self.names.insert(name.clone()) {
            name.push('_');
        }
        // A clash with one of the user's names is then reported at the capture.
        let name = Ident::new(&name, Span::call_site().located_at(field.name.place.span()));
        self.define(&name, inner, None);
        name
    }

    /// The bounds name a lifetime so that one which does not hold disables the impl, and is no error.
    fn debug_and_clone(&self, name: &Ident, fields: &[Field], part: &TokenStream) -> TokenStream {
        let (rt, hidden) = (self.rt, Ident::new(HIDDEN_FIELD, Span::call_site()));
        let types = distinct(fields::types(fields));
        let shown = name.to_string();
        let shown = if self.is_item { &shown } else { shown.trim_start_matches('_') };
        let (idents, labels): (Vec<_>, Vec<_>) =
            fields.iter().map(|field| (ident(field), &field.name.text)).unzip();
        quote! {
            impl<'a> #rt::Debug for #name<'a> where #(for<'x> #types: #rt::Debug),* {
                #[inline]
                fn fmt(&self, __f: &mut #rt::Formatter<'_>) -> #rt::FmtResult {
                    #rt::debug_match(__f, #shown, &self.#part, &[#((#labels, &self.#idents)),*])
                }
            }

            impl<'a> #rt::Clone for #name<'a> where #(for<'x> #types: #rt::Clone),* {
                #[inline]
                fn clone(&self) -> Self {
                    Self { #(#idents: #rt::Clone::clone(&self.#idents),)* #hidden: #rt::Clone::clone(&self.#hidden) }
                }
            }
        }
    }
}

/// The statements that give `__scope` an index, if so many `fields` are read from it that a search of the log for each
/// would take longer. Where the captures are in slots, they compile to nothing.
pub(super) fn indexing(fields: &[Field]) -> Option<TokenStream> {
    const LEAST_FIELDS: usize = 5;
    let single = Vec::from_iter(fields.iter().filter(|field| field.arity() != Arity::List));
    let last = single.iter().flat_map(|field| &field.sites).max()?;
    let count = Literal::usize_unsuffixed(last + 1);
    (single.len() >= LEAST_FIELDS).then(|| {
        quote! {
            let __index = &mut [0; #count];
            let __scope = __scope.indexed(__index);
        }
    })
}

/// What stands within the brackets that are all of `tokens`.
fn inner_of(tokens: &TokenStream) -> TokenStream {
    match tokens.clone().into_iter().next() {
        Some(TokenTree::Group(group)) => group.stream(),
        _ => tokens.clone(),
    }
}

/// The tokens of each of `types`, once.
pub(super) fn distinct<'t>(types: impl IntoIterator<Item = &'t Type>) -> Vec<&'t TokenStream> {
    let types: BTreeMap<_, _> = types.into_iter().map(|ty| (&ty.text, &ty.tokens)).collect();
    types.into_values().collect()
}

pub(super) fn ident(field: &Field) -> Ident {
    item::field(&field.name.text, &field.name.place)
}
