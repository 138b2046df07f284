//! The function that says where a search tries to match.

use super::{bytes, number, types::Types};
use crate::engine::prefilter::{ByteProbe, Finder, Prefilter, Probes, SetProbe};
use crate::ir::ByteSet;
use automatch_runtime::scan::Preamble;
use proc_macro2::TokenStream;
use quote::quote;

pub(super) fn emit(
    prefilter: &Prefilter,
    record_starts: Option<ByteSet>,
    types: &mut Types,
) -> TokenStream {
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
        Prefilter::Before(inner) => {
            let is_behind = inner.is_behind;
            let (finder, not_first, preamble) =
                (reference(&inner.finder), types.set(!inner.first), inner.with_preamble(preamble));
            (
                quote!(starts),
                quote!(input),
                quote!(starts.before(input, from, (#not_first, #is_behind), #preamble, #finder)),
            )
        }
    };
    let record = record_starts.map(|first| {
        let first = types.set(first);
        quote!(if Starts::is_at_record(input, from, #first) { return Some(0); })
    });
    quote! {
        #[inline]
        fn start(#starts: &mut Starts, #input: &Input<'_>, from: usize) -> Option<usize> {
            #record
            #body
        }
    }
}

fn preamble(
    &Preamble { min, probed, or_end, has_last_byte, stages }: &Preamble<'_>,
) -> TokenStream {
    let bound = |most: usize| super::bound((most != usize::MAX).then_some(most as u32));
    let stages = stages.iter().map(|stage| {
        let (table, most, chars) = (bytes(&stage.table), bound(stage.bytes), bound(stage.chars));
        quote!(Stage { table: *#table, bytes: #most, chars: #chars })
    });
    let (min, probed) = (number(min), number(probed));
    quote!(const { &Preamble { min: #min, probed: #probed, or_end: #or_end, has_last_byte: #has_last_byte, stages: &[#(#stages),*] } })
}

fn reference(finder: &Finder) -> TokenStream {
    let set_probe = |kind: TokenStream| {
        move |SetProbe { offset, table }: &SetProbe| {
            let table = bytes(table);
            quote!(finder::#kind(#offset, *#table))
        }
    };
    let finder = match finder {
        Finder::Literal(literal) if literal.probes.iter().all(|probe| probe.ignored == 0) => {
            probes(literal, |ByteProbe { offset, value, .. }| quote!(finder::Byte(#offset, #value)))
        }
        Finder::Literal(literal) => probes(
            literal,
            |ByteProbe { offset, ignored, value }| quote!(finder::Folded(#offset, #ignored, #value)),
        ),
        Finder::Sets(sets) => probes(sets, set_probe(quote!(Members))),
        Finder::Buckets(buckets) => probes(buckets, set_probe(quote!(Buckets))),
        Finder::AsciiSets(Probes { probes, shortest, .. }) => {
            let probes = probes.iter().map(set_probe(quote!(Members)));
            quote!(AsciiSets { probes: &[#(#probes),*], shortest: #shortest })
        }
        Finder::Hashed { step, gram, grams, keys } => {
            let (step, grams, keys) = (number(usize::from(*step)), bytes(grams), bytes(keys));
            quote!(Hashed::<#step, _> { gram: #gram, grams: #grams, keys: #keys })
        }
        Finder::Stretch { length, table } => {
            let probe = set_probe(quote!(Members))(&SetProbe { offset: 0, table: *table });
            quote!(Stretch(#length, #probe))
        }
    };
    quote!(const { &finder::#finder })
}

fn probes<P>(finder: &Probes<P>, probe: impl Fn(&P) -> TokenStream) -> TokenStream {
    let Probes { probes, skimming, shortest } = finder;
    let probes = probes.iter().map(probe);
    quote!(Probes { probes: &[#(#probes),*], skimming: #skimming, shortest: #shortest })
}
