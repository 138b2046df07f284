//! The static data of the DFAs and the machine.

use super::{
    bytes,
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

pub(super) fn emit(plan: &Plan, types: &mut Types) -> TokenStream {
    let machine = &plan.machine;
    let names = machine
        .names
        .iter()
        .map(|name| name.as_ref().map_or_else(|| quote!(None), |name| quote!(Some(#name))));
    let dfas = plan.dfas.as_ref().ok().map(|built| dfas(built, types));
    let nfas = plan.nfas.as_ref().map(|(built, yields)| nfas(built, *yields, types));
    let word = types.table(&machine.word);
    let classes = machine.classes.iter().map(|(class, label)| {
        let ([low, high], wide) = (halves(class.narrow), types.table(&class.wide));
        quote!(ProgramClass::new(#low, #high, #wide, #label))
    });
    let [code, pool, guards] =
        [&machine.code(), &machine.pool, &machine.guards].map(|data| bytes(data));
    let (slots, outer_slots, utf8) =
        (machine.slots, machine.outer_slots, machine.unit == Unit::Char);
    let linked = |needed, function| if needed { quote!(Some(#function)) } else { quote!(None) };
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
            slots: #slots,
            outer_slots: #outer_slots,
            utf8: #utf8,
        };

        #dfas
        #nfas
    }
}

fn alphabet(alphabet: &Alphabet, types: &mut Types) -> TokenStream {
    let (encoded, stride) = (alphabet.encode(), alphabet.columns.len() as u16 + 1);
    let [columns, stretches, later] =
        [encoded.columns, encoded.stretches, encoded.later].map(|data| bytes(&data));
    let tables = encoded.tables.iter().map(|wide| types.table(wide));
    quote!(Alphabet { columns: #columns, stretches: #stretches, tables: &[#(#tables),*], later: #later, stride: #stride })
}

fn nfas(nfas: &Nfas, yields: bool, types: &mut Types) -> TokenStream {
    let (alphabet, sides) = (alphabet(&nfas.alphabet, types), bytes(&nfas.sides));
    let [forward, backward] = nfas.automata.each_ref().map(|(states, start)| {
        let states = words(states);
        quote!(Nfa { words: #states, start: #start })
    });
    quote! {
        static NFAS: Nfas<'static> = Nfas { alphabet: #alphabet, sides: #sides, forward: #forward, backward: #backward, yields: #yields };
    }
}

fn dfas(dfas: &Dfas, types: &mut Types) -> TokenStream {
    let alphabet = alphabet(&dfas.alphabet, types);
    let whole =
        dfas.whole.as_ref().map(dfa).map_or_else(|| quote!(None), |whole| quote!(Some(#whole)));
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
