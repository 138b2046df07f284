//! The function that says where a search tries to match.

use super::{bytes, number, types::Types};
use crate::engine::prefilter::{ByteProbe, Finder, Inner, Prefilter, Probes, SetProbe, nibbles};
use crate::ir::ByteSet;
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
                (reference(&inner.finder), types.set(!inner.first), preamble(inner));
            (
                quote!(starts),
                quote!(input),
                quote!(starts.before::<#not_first, #is_behind>(input, from, #preamble, #finder)),
            )
        }
    };
    let record = record_starts.map(|first| {
        let first = types.set(first);
        quote!(if Starts::is_at_record::<#first>(input, from) { return Some(0); })
    });
    quote! {
        #[inline]
        fn start(#starts: &mut Starts, #input: &Input<'_>, from: usize) -> Option<usize> {
            #record
            #body
        }
    }
}

fn preamble(Inner { preamble, probed, or_end, .. }: &Inner) -> TokenStream {
    // Widths beyond 32 bits would not compile for every target. A looser bound is safe.
    let bound = |most: usize| super::bound(u32::try_from(most).ok());
    let min = number(preamble.merged().width.min.min(i32::MAX as usize));
    let stages = preamble.0.iter().rev().map(|stage| {
        let (table, most) = (bytes(&nibbles::table(stage.set)), bound(stage.width.max));
        let chars = bound(if stage.chars < stage.width.max { stage.chars } else { usize::MAX });
        quote!(Stage { table: *#table, bytes: #most, chars: #chars })
    });
    let has_last_byte = preamble.0.last().is_some_and(|stage| stage.width.min > 0);
    let probed = number(*probed);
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
