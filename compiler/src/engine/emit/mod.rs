//! Writes a plan as Rust. It decides nothing about matching: it only names things and spells out tables.

mod arms;
mod data;
mod direct;
mod prefilter;
mod types;

use super::plan::{Plan, SearchStrategy, Storage, WholeStrategy};
use crate::ir::{ByteSet, Unit};
pub(crate) use arms::Emitted;
use automatch_runtime::{engine::Edge, scan::Gate};
use proc_macro2::{Ident, Literal, TokenStream};
use quote::{ToTokens, quote};
use types::Types;

impl Plan {
    /// The type that holds the captures of a finished match in a `&'a text`. `rt` is the path
    /// of the runtime's hidden module.
    pub(crate) fn stored_type(&self, rt: &TokenStream, text: &TokenStream) -> TokenStream {
        match self.storage.slots().map(number) {
            Some(count) => quote!(#rt::Pieces<'a, #text, #count>),
            None => quote!(#rt::Log),
        }
    }

    /// A module `__engine`, with the types `Engine` and `Captured`, and the capture sites' `NAMES`. Being a module, it
    /// sees none of the user's names.
    pub(crate) fn emit(&self, rt: &TokenStream) -> TokenStream {
        let mut types = Types::new(self.machine.unit);
        let (items, types) = (self.items(rt, &mut types), types.emit());
        quote!(mod __engine { #items #types })
    }

    /// The same as a module with this `name`, for an engine that shares its `types` with others.
    fn module(&self, name: &Ident, rt: &TokenStream, types: &mut Types) -> TokenStream {
        let items = self.items(rt, types);
        quote!(pub mod #name { #items })
    }

    fn items(&self, rt: &TokenStream, types: &mut Types) -> TokenStream {
        let code = self.direct.as_ref().ok();
        types.add_classes(code.map_or(&[], |code| &code.wide_classes));
        let direct::Emitted { entries, functions } =
            code.map(|code| direct::emit(code, types)).unwrap_or_default();
        let start =
            prefilter::emit(&self.search.prefilter.prefilter, self.search.record_starts, types);
        let data = data::emit(self, types);
        let traits = self.traits();
        let text = if self.machine.unit == Unit::Char { quote!(str) } else { quote!([u8]) };
        let recorder = match self.storage {
            Storage::Slots(count) => {
                let count = number(count);
                quote!(rt::Slots<'a, #text, #count>)
            }
            Storage::Last { sites, first, repeated } => {
                let counts = [sites, first, repeated].map(number);
                quote!(rt::Offsets<#(#counts),*>)
            }
            Storage::Log(_) => quote!(rt::Log),
        };
        quote! {
            use #rt::{self as rt, prelude::*};

            pub struct Engine;
            pub type Captured<'a> = #recorder;
            type Cursor<'a> = rt::Cursor<'a, Captured<'a>>;

            impl rt::Engine for Engine {
                type Text = #text;
                type Recorder<'a> = Captured<'a>;
                const TRAITS: Traits<'static> = #traits;
                #entries
                #start
            }

            #functions
            #data
        }
    }

    /// The two strategies, as the runtime's `Traits`.
    fn traits(&self) -> TokenStream {
        let WholeStrategy { suffix, required, may_give_up: whole_may_give_up, has_dfa } =
            &self.whole;
        let SearchStrategy {
            knows_leading_run,
            may_give_up: prefix_may_give_up,
            nullable,
            is_frugal,
            ..
        } = &self.search;
        let shortest = number(self.search.shortest);
        let longest_at_end = option(self.search.longest_at_end.map(number));
        let last_bytes = option(self.search.last_bytes.map(|set| {
            let [low, high] = types::halves(set);
            quote!(ByteSet::from_halves(#low, #high))
        }));
        let gate = option(self.search.gate.map(|gate| {
            let Gate { values, ignored, gap } = gate.for_runtime();
            let (values, ignored, gap) = (bytes(&values), bytes(&ignored), number(gap));
            quote!(Gate { values: *#values, ignored: *#ignored, gap: #gap })
        }));
        let edges = option(self.search.edges.as_ref().map(|edges| {
            let edges = edges.iter().map(|&Edge { site, opens, from_end, distance }| {
                let (site, distance) = (number(site), number(distance));
                quote!(Edge { site: #site, opens: #opens, from_end: #from_end, distance: #distance })
            });
            quote!(&[#(#edges),*])
        }));
        let (dfas_lead, dfas_are_exact) = (self.search.dfas_lead, self.automata.are_exact());
        let memos = number(self.direct.as_ref().map_or(0, |code| code.memoised_runs));
        let dfas = option(self.automata.dfas().map(|_| quote!(&DFAS)));
        let nfas = option(self.automata.nfas().map(|_| quote!(&NFAS)));
        let suffix = bytes(suffix);
        let required = option(required.as_ref().map(|required| {
            let (literal, rare) = (bytes(&required.literal), number(required.rare));
            quote!((#literal, #rare))
        }));
        let utf8 = self.machine.unit == Unit::Char;
        let captures = !self.machine.names.is_empty();
        quote! {
            Traits {
                program: &PROGRAM,
                dfas: #dfas,
                nfas: #nfas,
                suffix: #suffix,
                required: #required,
                shortest: #shortest,
                longest_at_end: #longest_at_end,
                last_bytes: #last_bytes,
                gate: #gate,
                edges: #edges,
                dfas_lead: #dfas_lead,
                dfas_are_exact: #dfas_are_exact,
                memos: #memos,
                utf8: #utf8,
                captures: #captures,
                nullable: #nullable,
                knows_leading_run: #knows_leading_run,
                has_whole_dfa: #has_dfa,
                whole_may_give_up: #whole_may_give_up,
                prefix_may_give_up: #prefix_may_give_up,
                is_frugal: #is_frugal,
            }
        }
    }
}

fn option(value: Option<impl ToTokens>) -> TokenStream {
    match value {
        Some(value) => quote!(Some(#value)),
        None => quote!(None),
    }
}

fn number(value: usize) -> Literal {
    Literal::usize_unsuffixed(value)
}

fn bytes(bytes: &[u8]) -> Literal {
    Literal::byte_string(bytes)
}

/// The Rust pattern for the members of `set`, of which there is at least one.
fn pattern_of(set: ByteSet) -> TokenStream {
    let ranges = set.ranges().map(|(first, last)| {
        let [low, high] = [first, last].map(Literal::byte_character);
        if first == last { quote!(#low) } else { quote!(#low..=#high) }
    });
    quote!(#(#ranges)|*)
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
