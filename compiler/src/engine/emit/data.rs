//! The static data of the DFAs and the machine.

use super::{
    bytes, number, option,
    types::{Types, halves},
    words,
};
use crate::{
    engine::{
        Plan,
        dfa::{Alphabet, Dfas, Nfas},
    },
    ir::Unit,
};
use automatch_runtime::engine::Ends;
use proc_macro2::TokenStream;
use quote::quote;

pub(super) fn emit(plan: &Plan, types: &mut Types) -> TokenStream {
    let machine = &plan.machine;
    let names = machine.names.iter().map(|name| option(name.as_ref()));
    let dfas = plan.automata.dfas().map(|built| dfas(built, types));
    let nfas = plan.automata.nfas().map(|built| nfas(built, plan.direct.is_ok(), types));
    let keywords = Vec::from_iter(machine.keywords.iter().map(|trie| types.keywords(trie)));
    let word = types.table(&machine.word);
    let classes = machine.classes.iter().map(|(class, label)| {
        let ([low, high], wide) = (halves(class.narrow), types.table(&class.wide));
        quote!(ProgramClass::new(#low, #high, #wide, #label))
    });
    let [code, pool, guards] =
        [&machine.code(), &machine.pool, &machine.guards].map(|data| bytes(data));
    let (points, outer_points, utf8) =
        (machine.points, machine.outer_points, machine.unit == Unit::Char);
    let blocks = machine.blocks.iter().map(|(first, end, name)| quote!((#first, #end, #name)));
    let reach = number(machine.reach);
    let linked = |needed: bool, function| option(needed.then_some(function));
    let holds = linked(machine.has_looks(), quote!(Look::holds));
    let keyword = linked(!keywords.is_empty(), quote!(Machine::keyword));
    let subroutines = linked(machine.has_subroutines(), quote!(Machine::subroutines));
    let replay = linked(machine.needs_replay(), quote!(Machine::replay));
    quote! {
        pub const NAMES: &[Option<&str>] = &[#(#names),*];

        static PROGRAM: Program<'static> = Program {
            code: #code,
            pool: #pool,
            guards: #guards,
            classes: &[#(#classes),*],
            keywords: &[#(&#keywords),*],
            word: #word,
            names: NAMES,
            holds: #holds,
            keyword: #keyword,
            subroutines: #subroutines,
            replay: #replay,
            blocks: &[#(#blocks),*],
            reach: #reach,
            points: #points,
            outer_points: #outer_points,
            utf8: #utf8,
        };

        #dfas
        #nfas
    }
}

fn alphabet(alphabet: &Alphabet, types: &mut Types) -> TokenStream {
    let Alphabet { columns, blocks, leaves, stretches, tables, later, sides, .. } = alphabet;
    let Alphabet { side_count, whole_chars, .. } = alphabet;
    let [columns, blocks, leaves, stretches, later, sides] =
        [columns, blocks, leaves, stretches, later, sides].map(|data| bytes(data));
    let tables = tables.iter().map(|wide| types.table(wide));
    quote! {
        Alphabet {
            columns: #columns,
            blocks: #blocks,
            leaves: #leaves,
            stretches: #stretches,
            tables: &[#(#tables),*],
            later: #later,
            sides: #sides,
            side_count: #side_count,
            whole_chars: #whole_chars,
        }
    }
}

fn ends(ends: Ends) -> TokenStream {
    match ends {
        Ends::Both => quote!(Ends::Both),
        Ends::FromStart => quote!(Ends::FromStart),
        Ends::AtEnd => quote!(Ends::AtEnd),
        Ends::Apart(width) => {
            let width = number(width);
            quote!(Ends::Apart(#width))
        }
    }
}

fn nfas(nfas: &Nfas, has_rival: bool, types: &mut Types) -> TokenStream {
    let (alphabet, ends, sets) =
        (alphabet(&nfas.alphabet, types), ends(nfas.ends), bytes(&nfas.sets));
    let [forward, backward] = [&nfas.forward, &nfas.backward].map(|nfa| {
        let (states, looks) = (bytes(&nfa.states), bytes(&nfa.looks));
        let (anchored, unanchored) = (nfa.anchored, nfa.unanchored);
        quote!(Nfa { states: #states, sets: #sets, looks: #looks, anchored: #anchored, unanchored: #unanchored })
    });
    let conditions = nfas.conditions.iter().map(|(start, first)| quote!((#start, #first)));
    quote! {
        static NFAS: Nfas<'static> = Nfas {
            alphabet: #alphabet,
            ends: #ends,
            forward: #forward,
            backward: #backward,
            conditions: &[#(#conditions),*],
            has_rival: #has_rival,
        };
    }
}

fn dfas(dfas: &Dfas, types: &mut Types) -> TokenStream {
    let (alphabet, ends) = (alphabet(&dfas.alphabet, types), ends(dfas.ends));
    let [forward, backward, whole] =
        [&dfas.forward, &dfas.backward, &dfas.whole].map(|table| words(table));
    quote! {
        static DFAS: Dfas<'static> = Dfas {
            alphabet: #alphabet,
            ends: #ends,
            forward: Dfa(#forward),
            backward: Dfa(#backward),
            whole: Dfa(#whole),
        };
    }
}
