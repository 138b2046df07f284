//! Fixed-width stretches: literals, templates, and single bytes.

use super::{bytes, number, types::Types};
use crate::ir::ByteSet;
use automatch_runtime::scan::template;
use proc_macro2::TokenStream;
use quote::quote;

/// The most layers of a template. A set with more ranges is tested on its own.
const MOST_LAYERS: usize = 4;

/// The calls that consume `sets`, in turn.
pub(super) fn calls(sets: &[ByteSet], types: &mut Types) -> Vec<TokenStream> {
    let is_simple = |set: &ByteSet| (1..=MOST_LAYERS).contains(&set.ranges().count());
    let mut calls = Vec::new();
    for stretch in sets.chunk_by(|a, b| is_simple(a) && is_simple(b)) {
        if let Some(call) = literal(stretch) {
            calls.push(call);
        } else if stretch.len() >= *template::WIDTHS.start() {
            let count = stretch.len().div_ceil(*template::WIDTHS.end());
            let pieces = (0..count).map(|piece| {
                &stretch[piece * stretch.len() / count..(piece + 1) * stretch.len() / count]
            });
            calls.extend(pieces.map(|piece| literal(piece).unwrap_or_else(|| layered(piece))));
        } else {
            calls.extend(stretch.chunk_by(|a, b| a.len() == 1 && b.len() == 1).map(|piece| {
                literal(piece).unwrap_or_else(|| {
                    let set = types.set(piece[0]);
                    quote!(c.one::<#set>(at))
                })
            }));
        }
    }
    calls
}

fn literal(sets: &[ByteSet]) -> Option<TokenStream> {
    let literal = bytes(&sets.iter().map(|set| set.single()).collect::<Option<Vec<_>>>()?);
    Some(quote!(c.literal(at, #literal)))
}

fn layered(sets: &[ByteSet]) -> TokenStream {
    let ranges = |set: ByteSet| -> Vec<_> {
        if set == ByteSet::ALL { vec![(0, 0x7F), (0x80, 0xFF)] } else { set.ranges().collect() }
    };
    let lanes: Vec<_> =
        (0..16).map(|lane| ranges(sets[template::offset_of_lane(sets.len(), lane)])).collect();
    let mut layers = Vec::new();
    for layer in 0..lanes.iter().map(Vec::len).max().unwrap_or(0) {
        let tests = lanes.iter().map(|ranges| ranges[layer % ranges.len()]);
        let (shifts, bounds): (Vec<_>, Vec<_>) =
            tests.map(|(first, last)| template::range_test(first, last)).unzip();
        layers.extend(shifts.into_iter().chain(bounds));
    }
    let (width, layers) = (number(sets.len()), bytes(&layers));
    quote!(c.template::<#width, _>(at, #layers))
}
