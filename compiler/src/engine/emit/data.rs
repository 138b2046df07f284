//! The static data of the DFAs and the machine.

use super::{
    bytes, option,
    types::{Types, halves},
    words,
};
use crate::{
    engine::{
        Plan,
        dfa::{Alphabet, Dfas, Nfas, Table},
    },
    ir::Unit,
};
use proc_macro2::TokenStream;
use quote::quote;

pub(super) fn emit(plan: &Plan, types: &mut Types<'_>) -> TokenStream {
    let machine = &plan.machine;
    let names = machine.names.iter().map(|name| option(name.as_ref()));
    let dfas = plan.automata.dfas().map(|built| dfas(built, types));
    let nfas =
        plan.automata.nfas().map(|built| nfas(built, plan.search.returns_to_prefilter, types));
    let word = types.table(&machine.word);
    let classes = machine.classes.iter().map(|(class, label)| {
        let ([low, high], wide) = (halves(class.narrow), types.table(&class.wide));
        quote!(ProgramClass::new(#low, #high, #wide, #label))
    });
    let [code, pool, guards] =
        [&machine.code(), &machine.pool, &machine.guards].map(|data| bytes(data));
    let (points, outer_points, utf8) =
        (machine.points, machine.outer_points, machine.unit == Unit::Char);
    let linked = |needed: bool, function| option(needed.then_some(function));
    let holds = linked(machine.has_looks(), quote!(Look::holds));
    let subroutines = linked(machine.has_subroutines(), quote!(Machine::subroutines));
    let replay = linked(machine.needs_replay(), quote!(Machine::replay));
    quote! {
        pub const NAMES: &[Option<&str>] = &[#(#names),*];

        static PROGRAM: Program<'static> = Program {
            code: #code,
            pool: #pool,
            guards: #guards,
            classes: &[#(#classes),*],
            word: #word,
            names: NAMES,
            holds: #holds,
            subroutines: #subroutines,
            replay: #replay,
            points: #points,
            outer_points: #outer_points,
            utf8: #utf8,
        };

        #dfas
        #nfas
    }
}

fn alphabet(alphabet: &Alphabet, types: &mut Types<'_>) -> TokenStream {
    let (encoded, stride) = (alphabet.encode(), alphabet.columns.len() as u16 + 1);
    let [columns, stretches, later] =
        [encoded.columns, encoded.stretches, encoded.later].map(|data| bytes(&data));
    let tables = encoded.tables.iter().map(|wide| types.table(wide));
    quote!(Alphabet { columns: #columns, stretches: #stretches, tables: &[#(#tables),*], later: #later, stride: #stride })
}

fn nfas(nfas: &Nfas, returns_to_prefilter: bool, types: &mut Types<'_>) -> TokenStream {
    let (alphabet, sides) = (alphabet(&nfas.alphabet, types), bytes(&nfas.sides));
    let [forward, backward] = nfas.automata.each_ref().map(|(states, start)| {
        let states = words(states);
        quote!(Nfa { words: #states, start: #start })
    });
    quote! {
        static NFAS: Nfas<'static> = Nfas { alphabet: #alphabet, sides: #sides, forward: #forward, backward: #backward, returns_to_prefilter: #returns_to_prefilter };
    }
}

fn dfas(dfas: &Dfas, types: &mut Types<'_>) -> TokenStream {
    let alphabet = alphabet(&dfas.alphabet, types);
    let whole = option(dfas.whole.as_ref().map(dfa));
    let (forward, backward) = (dfa(&dfas.forward), dfa(&dfas.backward));
    quote! {
        static DFAS: Dfas<'static> = Dfas {
            alphabet: #alphabet,
            whole: #whole,
            forward: #forward,
            backward: #backward,
        };
    }
}

fn dfa(Table { next, starts, ordinary }: &Table) -> TokenStream {
    let (table, starts) = (words(next), words(starts));
    quote!(Dfa { table: #table, starts: #starts, ordinary: #ordinary })
}
