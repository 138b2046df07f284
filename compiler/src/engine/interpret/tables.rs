//! Copies the tables of the machine and of the DFAs into the arena.

use super::{Loader, ops};
use crate::{
    engine::{
        Assembled,
        dfa::{Alphabet, Dfas, Nfa, Nfas},
        keywords::Trie,
        tables::OwnedTable,
    },
    ir::{ByteSet, Unit, Wide},
};
use automatch_runtime::{
    engine::{self as runtime, CharTable, Dfa, Keywords, Look, Machine, Program, ProgramClass},
    scan::LoadedSet,
};
use std::rc::Rc;

impl<'p> Loader<'p> {
    pub fn keep<T: Copy>(&self, value: T) -> &'p T {
        self.arena.alloc(value)
    }

    pub fn slice<T: Copy>(&self, items: &[T]) -> &'p [T] {
        self.arena.alloc_slice_copy(items)
    }

    pub fn text(&self, text: &str) -> &'p str {
        self.arena.alloc_str(text)
    }

    /// What `load` makes of each of `items`.
    pub fn each<I, T: Copy>(
        &mut self,
        items: impl IntoIterator<Item = I>,
        mut load: impl FnMut(&mut Self, I) -> T,
    ) -> &'p [T] {
        let loaded = Vec::from_iter(items.into_iter().map(|item| load(self, item)));
        self.slice(&loaded)
    }

    pub(super) fn set(&mut self, set: ByteSet) -> ops::Set<'p> {
        let arena = self.arena;
        let load = || &*arena.alloc(LoadedSet::new(set, |tests| arena.alloc_slice_copy(&tests)));
        self.sets.entry(set).or_insert_with(load)
    }

    pub(super) fn table(&mut self, wide: &Wide) -> &'p CharTable<'p> {
        if wide.is_empty() {
            return &CharTable::EMPTY;
        }
        if let Some(table) = self.tables.get(wide) {
            return table;
        }
        let owned = OwnedTable::new(wide);
        let CharTable { index, words, edges, planes } = owned.borrow();
        let [index, words, edges, planes] = [index, words, edges, planes].map(|it| self.slice(it));
        let table = self.keep(CharTable { index, words, edges, planes });
        self.tables.insert(wide.clone(), table);
        table
    }

    pub(super) fn keywords(&mut self, trie: &Rc<Trie>) -> &'p Keywords<'p> {
        if let Some((_, known)) = self.tries.iter().find(|(other, _)| Rc::ptr_eq(other, trie)) {
            return known;
        }
        let keywords = self
            .keep(Keywords { columns: self.keep(trie.columns), cells: self.slice(&trie.cells) });
        self.tries.push((trie.clone(), keywords));
        keywords
    }

    pub(super) fn program(&mut self, machine: &Assembled) -> &'p Program<'p> {
        let program = Program {
            code: self.slice(&machine.code()),
            pool: self.slice(&machine.pool),
            guards: self.slice(&machine.guards),
            classes: self.each(&machine.classes, |this, (class, label)| ProgramClass {
                narrow: class.narrow,
                wide: this.table(&class.wide),
                label: this.text(label),
            }),
            keywords: self.each(&machine.keywords, Self::keywords),
            word: self.table(&machine.word),
            names: self.each(&machine.names, |this, name| Some(this.text(name.as_ref()?))),
            holds: Some(Look::holds),
            keyword: Some(Machine::keyword),
            subroutines: machine.has_subroutines().then_some(Machine::subroutines),
            replay: machine.needs_replay().then_some(Machine::replay),
            blocks: self
                .each(&machine.blocks, |this, (first, end, name)| (*first, *end, this.text(name))),
            reach: machine.reach,
            points: machine.points,
            outer_points: machine.outer_points,
            utf8: machine.unit == Unit::Char,
        };
        self.keep(program)
    }

    fn alphabet(&mut self, alphabet: &Alphabet) -> runtime::Alphabet<'p> {
        let tables = self.each(&alphabet.tables, Self::table);
        let borrowed = alphabet.borrow(&[]);
        runtime::Alphabet {
            columns: self.slice(borrowed.columns),
            blocks: self.slice(borrowed.blocks),
            leaves: self.slice(borrowed.leaves),
            stretches: self.slice(borrowed.stretches),
            tables,
            later: self.slice(borrowed.later),
            sides: self.slice(borrowed.sides),
            side_count: borrowed.side_count,
            whole_chars: borrowed.whole_chars,
        }
    }

    pub(super) fn dfas(&mut self, dfas: &Dfas) -> &'p runtime::Dfas<'p> {
        let alphabet = self.alphabet(&dfas.alphabet);
        let [forward, backward, whole] =
            [&dfas.forward, &dfas.backward, &dfas.whole].map(|table| {
                let entries = table.iter().map(|entry| entry.to_le_bytes());
                Dfa(self.arena.alloc_slice_fill_iter(entries).as_flattened())
            });
        self.keep(runtime::Dfas { alphabet, ends: dfas.ends, forward, backward, whole })
    }

    /// They have a rival if the plan has direct code.
    pub(super) fn nfas(&mut self, nfas: &Nfas, has_rival: bool) -> &'p runtime::Nfas<'p> {
        let (alphabet, sets) = (self.alphabet(&nfas.alphabet), self.slice(&nfas.sets));
        let nfa = |nfa: &Nfa| runtime::Nfa {
            states: self.slice(&nfa.states),
            sets,
            looks: self.slice(&nfa.looks),
            anchored: nfa.anchored,
            unanchored: nfa.unanchored,
        };
        self.keep(runtime::Nfas {
            alphabet,
            ends: nfas.ends,
            forward: nfa(&nfas.forward),
            backward: nfa(&nfas.backward),
            conditions: self.slice(&nfas.conditions),
            has_rival,
        })
    }
}
