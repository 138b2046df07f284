//! The function that says where a search tries to match.

use super::{bytes, number, types::Types};
use crate::engine::prefilter::{ByteProbe, Finder, Inner, Prefilter, SetProbe};
use proc_macro2::TokenStream;
use quote::quote;

pub(super) fn emit(prefilter: &Prefilter, types: &mut Types<'_>) -> TokenStream {
    let (starts, input, body) = match prefilter {
        Prefilter::Anchored => (quote!(_), quote!(_), quote!(Starts::anchored(from))),
        Prefilter::Everywhere => {
            (quote!(_), quote!(input), quote!(Starts::everywhere(input, from)))
        }
        Prefilter::At(finder) | Prefilter::After(finder) => {
            let method =
                if matches!(prefilter, Prefilter::At(_)) { quote!(at) } else { quote!(after) };
            let finder = reference(finder);
            (quote!(starts), quote!(input), quote!(starts.#method(input, from, #finder)))
        }
        Prefilter::Before(Inner { finder, first, preamble, in_preamble }) => {
            let (finder, not_first, not_in_preamble) =
                (reference(finder), types.set(!*first), types.set(!*in_preamble));
            // Widths beyond 32 bits would not compile for every target. A looser bound is safe.
            let max = super::bound(u32::try_from(preamble.max).ok());
            let min = number(preamble.min.min(i32::MAX as usize));
            let preamble = quote!(Preamble { min: #min, max: #max });
            (
                quote!(starts),
                quote!(input),
                quote!(starts.before::<#not_first, #not_in_preamble>(input, from, #preamble, #finder)),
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
    let tables = |probes: &[SetProbe]| {
        let probes = probes.iter().map(|probe| (probe.offset, bytes(&probe.table)));
        let probes = probes.map(|(offset, table)| quote!((#offset, *#table)));
        quote!([#(#probes),*])
    };
    let finder = match finder {
        Finder::Literal(probes) => {
            let probes = probes
                .iter()
                .map(|ByteProbe { offset, ignored, value }| quote!((#offset, #ignored, #value)));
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
        Finder::Hashed { length, table } => {
            let table = bytes(table);
            quote!(Hashed(#length, #table))
        }
        Finder::Stretch { length, table } => {
            let table = bytes(table);
            quote!(Stretch(#length, *#table))
        }
    };
    quote!(const { &finder::#finder })
}
