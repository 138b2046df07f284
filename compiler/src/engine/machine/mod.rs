//! Programs for the runtime's memoised machine.

mod assemble;
mod graphviz;
mod guards;

use super::{keywords::Trie, tables::OwnedTable};
use crate::ir::{Class, Unit, Wide};
pub(super) use assemble::assemble;
use automatch_runtime::engine::{Inst, Look, Machine, Program, ProgramClass};
use std::{fmt, rc::Rc};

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
    pub(super) points: u32,
    pub(super) outer_points: u32,
    pub(super) unit: Unit,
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
        let owned: Vec<_> =
            self.classes.iter().map(|(class, _)| OwnedTable::new(&class.wide)).collect();
        let tables: Vec<_> = owned.iter().map(OwnedTable::borrow).collect();
        let classes: Vec<_> = (self.classes.iter().zip(&tables))
            .map(|((class, label), wide)| ProgramClass { narrow: class.narrow, wide, label })
            .collect();
        let keywords = Vec::from_iter(self.keywords.iter().map(|trie| trie.borrow()));
        run(&Program {
            code: &self.code(),
            pool: &self.pool,
            guards: &self.guards,
            classes: &classes,
            keywords: &Vec::from_iter(&keywords),
            word: &OwnedTable::new(&self.word).borrow(),
            names: &self.names.iter().map(Option::as_deref).collect::<Vec<_>>(),
            holds: self.has_looks().then_some(Look::holds),
            keyword: (!keywords.is_empty()).then_some(Machine::keyword),
            subroutines: self.has_subroutines().then_some(Machine::subroutines),
            replay: self.needs_replay().then_some(Machine::replay),
            points: self.points,
            outer_points: self.outer_points,
            utf8: self.unit == Unit::Char,
        })
    }
}

impl fmt::Display for Assembled {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} instructions, {} memo points", self.insts.len(), self.points)
    }
}
