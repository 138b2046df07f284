//! Programs for the runtime's memoised machine.

mod assemble;
mod graphviz;
mod guards;

use super::{keywords::Trie, tables::OwnedTable};
use crate::ir::{Class, Unit, Wide};
pub(super) use assemble::assemble;
use automatch_runtime::engine::{Inst, Look, Machine, Program, ProgramClass};
use std::{cell::OnceCell, fmt, rc::Rc};

/// The data of a [`Program`].
#[derive(Default)]
pub struct Assembled {
    insts: Vec<Inst>,
    pub(super) pool: Vec<u8>,
    pub(super) guards: Vec<u8>,
    /// Each class, and what an error calls it.
    pub(super) classes: Vec<(Class, String)>,
    pub(super) keywords: Vec<Rc<Trie>>,
    pub(super) word: Wide,
    pub(super) names: Vec<Option<String>>,
    /// Each row of instructions within a block of `std`, and what an error calls that.
    pub(super) blocks: Vec<(u32, u32, String)>,
    pub(super) reach: usize,
    pub(super) points: u32,
    pub(super) outer_points: u32,
    pub(super) unit: Unit,
    /// It is made when the program is first lent.
    encoded: OnceCell<Encoded>,
}

/// The parts of a program that the runtime reads in another form.
struct Encoded {
    code: Vec<u8>,
    /// The table of each class, and then that of word characters.
    tables: Vec<OwnedTable>,
}

impl Assembled {
    /// How many instructions it has.
    pub fn size(&self) -> usize {
        self.insts.len()
    }

    pub(super) fn code(&self) -> Vec<u8> {
        let mut code = Vec::new();
        self.insts.iter().for_each(|inst| code.extend_from_slice(&inst.encode()));
        code
    }

    pub(super) fn has_looks(&self) -> bool {
        self.insts.iter().any(|inst| matches!(inst, Inst::Look(_)))
    }

    pub(super) fn has_subroutines(&self) -> bool {
        self.insts.contains(&Inst::Return)
    }

    /// Whether a subroutine has captures.
    pub(super) fn needs_replay(&self) -> bool {
        self.insts
            .iter()
            .skip_while(|&&inst| inst != Inst::Match)
            .any(|inst| matches!(inst, Inst::Open(_)))
    }

    /// Lends the program to `run`, for matching without generating code.
    pub fn with_program<R>(&self, run: impl FnOnce(&Program<'_>) -> R) -> R {
        Self::with_programs(&[self], |programs| run(&programs[0]))
    }

    /// The same for `all` of several.
    pub fn with_programs<R>(all: &[&Self], run: impl FnOnce(&[Program<'_>]) -> R) -> R {
        // Each stage borrows from those before it.
        let owned = Vec::from_iter(all.iter().map(|it| it.encoded()));
        let tables = Vec::from_iter(
            owned.iter().map(|it| Vec::from_iter(it.tables.iter().map(OwnedTable::borrow))),
        );
        let tries = Vec::from_iter(
            all.iter().map(|it| Vec::from_iter(it.keywords.iter().map(|trie| trie.borrow()))),
        );
        let lists =
            Vec::from_iter(all.iter().zip(&tables).zip(&tries).map(|((it, tables), tries)| {
                let classes = (it.classes.iter().zip(tables)).map(|((class, label), wide)| {
                    ProgramClass { narrow: class.narrow, wide, label }
                });
                let names = it.names.iter().map(Option::as_deref);
                let blocks =
                    it.blocks.iter().map(|(first, end, name)| (*first, *end, name.as_str()));
                (
                    Vec::from_iter(classes),
                    Vec::from_iter(tries),
                    Vec::from_iter(names),
                    Vec::from_iter(blocks),
                )
            }));
        let programs = all.iter().enumerate().map(|(index, it)| {
            let (classes, keywords, names, blocks) = &lists[index];
            Program {
                code: &owned[index].code,
                pool: &it.pool,
                guards: &it.guards,
                classes,
                keywords,
                word: &tables[index][classes.len()],
                names,
                holds: it.has_looks().then_some(Look::holds),
                keyword: (!keywords.is_empty()).then_some(Machine::keyword),
                subroutines: it.has_subroutines().then_some(Machine::subroutines),
                replay: it.needs_replay().then_some(Machine::replay),
                blocks,
                reach: it.reach,
                points: it.points,
                outer_points: it.outer_points,
                utf8: it.unit == Unit::Char,
            }
        });
        run(&Vec::from_iter(programs))
    }

    fn encoded(&self) -> &Encoded {
        self.encoded.get_or_init(|| {
            let wides = self.classes.iter().map(|(class, _)| &class.wide).chain([&self.word]);
            Encoded { code: self.code(), tables: wides.map(OwnedTable::new).collect() }
        })
    }
}

impl fmt::Display for Assembled {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} instructions, {} memo points", self.insts.len(), self.points)
    }
}
