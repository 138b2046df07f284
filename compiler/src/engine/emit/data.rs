//! The static data of the DFAs and the machine.

use super::{
    bytes,
    types::{Types, halves},
    words,
};
use crate::{
    engine::{
        Plan,
        dfa::{Dfas, Table},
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
    }
}

fn dfas(dfas: &Dfas, types: &mut Types) -> TokenStream {
    let (alphabet, stride) = (dfas.alphabet.encode(), dfas.forward.starts.len() as u16);
    let [columns, stretches, later] =
        [alphabet.columns, alphabet.stretches, alphabet.later].map(|data| bytes(&data));
    let tables = alphabet.tables.iter().map(|wide| types.table(wide));
    let whole =
        dfas.whole.as_ref().map(dfa).map_or_else(|| quote!(None), |whole| quote!(Some(#whole)));
    let (forward, backward) = (dfa(&dfas.forward), dfa(&dfas.backward));
    quote! {
        static DFAS: Dfas<'static> = Dfas {
            alphabet: Alphabet { columns: #columns, stretches: #stretches, tables: &[#(#tables),*], later: #later, stride: #stride },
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
