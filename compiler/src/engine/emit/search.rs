//! The function that says where a search tries to match.

use super::{bytes, number, types::Types};
use crate::engine::search::{Finder, Start};
use proc_macro2::TokenStream;
use quote::quote;

pub(super) fn emit(start: &Start, types: &mut Types) -> TokenStream {
    let (starts, input, body) = match start {
        Start::Anchored => (quote!(_), quote!(_), quote!(Starts::anchored(from))),
        Start::Everywhere => (quote!(_), quote!(input), quote!(Starts::everywhere(input, from))),
        Start::At(finder) | Start::After(finder) => {
            let method = if matches!(start, Start::At(_)) { quote!(at) } else { quote!(after) };
            let finder = reference(finder);
            (quote!(starts), quote!(input), quote!(starts.#method(input, from, #finder)))
        }
        Start::Before { finder, first, lead, in_lead } => {
            let (finder, not_first, not_in_lead) =
                (reference(finder), types.set(!*first), types.set(!*in_lead));
            // Widths beyond 32 bits would not compile for every target. A looser bound is safe.
            let max = super::bound(u32::try_from(lead.max).ok());
            let min = number(lead.min.min(i32::MAX as usize));
            let lead = quote!(Lead { min: #min, max: #max });
            (
                quote!(starts),
                quote!(input),
                quote!(starts.before::<#not_first, #not_in_lead>(input, from, #lead, #finder)),
            )
        }
    };
    quote! {
        #[inline]
        fn start(#starts: &mut Starts, #input: &Input<'_>, from: usize) -> Option<usize> {
            #body
        }
    }
}

fn reference(finder: &Finder) -> TokenStream {
    let tables = |probes: &[(u8, [u8; 32])]| {
        let probes = probes.iter().map(|(offset, table)| (offset, bytes(table)));
        let probes = probes.map(|(offset, table)| quote!((#offset, *#table)));
        quote!([#(#probes),*])
    };
    let finder = match finder {
        Finder::Literal(probes) => {
            let probes =
                probes.iter().map(|(offset, ignored, value)| quote!((#offset, #ignored, #value)));
            quote!(Literal([#(#probes),*]))
        }
        Finder::Sets(probes) => {
            let probes = tables(probes);
            quote!(Sets(#probes))
        }
        Finder::AsciiSets(probes) => {
            let probes = tables(probes);
            quote!(AsciiSets(#probes))
        }
        Finder::Buckets(probes) => {
            let probes = tables(probes);
            quote!(Buckets(#probes))
        }
        Finder::Hashed(length, table) => {
            let table = bytes(table);
            quote!(Hashed(#length, #table))
        }
        Finder::Stretch(length, table) => {
            let table = bytes(table);
            quote!(Stretch(#length, *#table))
        }
    };
    quote!(const { &finder::#finder })
}
