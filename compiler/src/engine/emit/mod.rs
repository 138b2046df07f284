//! Writes a plan as Rust.

mod data;
mod direct;
mod fixed;
mod search;
mod types;

use super::Plan;
use crate::ir::Unit;
use proc_macro2::{Literal, TokenStream};
use quote::quote;
use types::Types;

impl Plan {
    /// The type that holds the captures of a finished match in a `&'a text`. `rt` is the path
    /// of the runtime's hidden module.
    pub(crate) fn stored_type(&self, rt: &TokenStream, text: &TokenStream) -> TokenStream {
        match self.slots.map(number) {
            Some(count) => quote!(#rt::Pieces<'a, #text, #count>),
            None => quote!(#rt::Log),
        }
    }

    /// A module `__engine`, with the types `Engine` and `Captured`, and the capture sites' `NAMES`. Being a module, it
    /// sees none of the user's names.
    pub(crate) fn emit(&self, rt: &TokenStream) -> TokenStream {
        let mut types = Types::new(self.machine.unit);
        let (functions, entries) =
            direct::emit(self.direct.as_ref().ok(), self.slots.is_some(), &mut types);
        let start = search::emit(&self.start, &mut types);
        let data = data::emit(self, &mut types);
        let types = types.emit();
        let (utf8, captures) = (self.machine.unit == Unit::Char, !self.machine.names.is_empty());
        let text = if utf8 { quote!(str) } else { quote!([u8]) };
        let marks = self
            .slots
            .map(number)
            .map_or_else(|| quote!(rt::Log), |count| quote!(rt::Slots<'a, #text, #count>));
        let dfas = if self.dfas.is_ok() { quote!(Some(&DFAS)) } else { quote!(None) };
        let nfas = if self.nfas.is_some() { quote!(Some(&NFAS)) } else { quote!(None) };
        let ending = bytes(&self.ending);
        let guesses = self.dfas.as_ref().is_ok_and(|dfas| dfas.whole.is_some());
        let lead = self.direct.as_ref().ok().and_then(|code| code.lead());
        let (nullable, finds_lead) =
            (self.nullable, lead.is_some_and(|set| self.start.finds_just(set)));
        let (whole_may_give_up, prefix_may_give_up) = match &self.direct {
            Ok(code) => (code.may_give_up(code.whole), code.may_give_up(code.prefix)),
            Err(_) => (true, true),
        };
        let required = self.required.as_ref().map_or_else(
            || quote!(None),
            |(literal, rarest)| {
                let (literal, rarest) = (bytes(literal), number(*rarest));
                quote!(Some((#literal, #rarest)))
            },
        );
        quote! {
            mod __engine {
                use #rt::{self as rt, prelude::*};

                pub struct Engine;
                pub type Captured<'a> = #marks;
                type Cursor<'a> = rt::Cursor<'a, Captured<'a>>;

                impl rt::Engine for Engine {
                    type Text = #text;
                    type Marks<'a> = Captured<'a>;
                    const TRAITS: Traits = Traits {
                        program: &PROGRAM,
                        dfas: #dfas,
                        nfas: #nfas,
                        ending: #ending,
                        required: #required,
                        utf8: #utf8,
                        captures: #captures,
                        nullable: #nullable,
                        finds_lead: #finds_lead,
                        guesses: #guesses,
                        whole_may_give_up: #whole_may_give_up,
                        prefix_may_give_up: #prefix_may_give_up,
                    };
                    #entries
                    #start
                }

                #functions
                #types
                #data
            }
        }
    }
}

fn number(value: usize) -> Literal {
    Literal::usize_unsuffixed(value)
}

fn bytes(bytes: &[u8]) -> Literal {
    Literal::byte_string(bytes)
}

/// `words` as little-endian bytes.
fn words(words: &[u16]) -> Literal {
    let mut encoded = vec![0; 2 * words.len()];
    for (index, &word) in words.iter().enumerate() {
        if word != 0 {
            encoded[2 * index..][..2].copy_from_slice(&word.to_le_bytes());
        }
    }
    bytes(&encoded)
}

/// A count, where none stands for no bound.
fn bound(max: Option<u32>) -> TokenStream {
    max.map(Literal::u32_unsuffixed).map_or_else(|| quote!(ENDLESS), |max| quote!(#max))
}
