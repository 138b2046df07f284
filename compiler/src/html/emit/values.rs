//! The code of the steps that test a value or capture one.

use super::{Emitter, code::require};
use crate::html::plan::{Miss, Subject, Test};
use proc_macro2::TokenStream;
use quote::quote;

impl Emitter<'_> {
    /// The statement that makes `__value`, and for a child the position `__after` it.
    pub(super) fn subject(&self, subject: &Subject, miss: Miss) -> TokenStream {
        let (value, child) = (quote!(__value), quote!((__value, __after)));
        match subject {
            Subject::Attribute(name) => {
                self.unwrap(&value, &quote!(__c.attribute(__at, #name)), miss)
            }
            Subject::AttributeIn(namespace, local) => {
                self.unwrap(&value, &quote!(__c.attribute_in(__at, #namespace, #local)), miss)
            }
            Subject::Content => quote!(let __value = __c.content(__at);),
            Subject::Rest => quote!(let __value = __c.rest(__at);),
            Subject::Skipped => quote!(let __value = __c.skipped(__at);),
            Subject::Child | Subject::Next => self.unwrap(&child, &quote!(__c.child(__at)), miss),
            Subject::Text => self.unwrap(&child, &quote!(__c.text(__at)), miss),
        }
    }

    /// Statements that test `__value`.
    pub(super) fn test(&self, test: &Test, miss: Miss) -> TokenStream {
        let rt = &self.rt;
        match test {
            Test::Any => TokenStream::new(),
            Test::Equals(text) => require(&quote!(__c.equals(&__value, #text)), miss),
            Test::Keyword(text) => require(&quote!(__c.is_keyword(&__value, #text)), miss),
            Test::Classes(text, classes) => {
                require(&quote!(__c.has_classes(&__value, #text, &[#(#classes),*])), miss)
            }
            Test::Bind(slot, ty) => {
                let converts = (ty.as_ref().map(|ty| &ty.tokens))
                    .map(|ty| require(&quote!(#rt::fields::converts::<#ty>(&__value)), miss));
                let (variable, is_tied) = (self.slot(*slot), slot.is_tied);
                let bind = quote!(__c.bind(#variable, #is_tied, __value));
                let bind = if is_tied { require(&bind, miss) } else { quote!(#bind;) };
                quote!(#converts #bind)
            }
            Test::Pattern(pattern, slots) => {
                let matcher = self.compiled.texts[*pattern].emit(self.root);
                let slots = slots.iter().map(|(name, slot)| {
                    let (variable, is_tied) = (self.slot(*slot), slot.is_tied);
                    quote!((#name, #variable, #is_tied))
                });
                let found =
                    self.unwrap(&quote!(__found), &quote!(__matcher.full_match(&__text)), miss);
                let bind =
                    require(&quote!(__c.pieces(&__value, &__text, __pieces, &[#(#slots),*])), miss);
                quote! {
                    let (__matcher, __text) = (#matcher, __value.text());
                    #found
                    let __pieces = #rt::pieces(__found.captures());
                    #bind
                }
            }
        }
    }
}
