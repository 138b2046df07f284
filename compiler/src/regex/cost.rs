//! What regex-syntax will take to translate a syntax tree. It builds every class before anything can be counted.

use crate::diagnostic::cost;
use regex_syntax::ast::{Ast, ClassSet, ClassSetItem, Flag, Flags, FlagsItemKind};

/// Nearly every code point, as `\p{Any}` or a negated class has them.
const ALL: usize = char::MAX as usize;
/// About as many as `\w` has.
const WORD: usize = 150_000;

/// The cost of `tree`. If case is ignored anywhere, it is taken to be everywhere.
pub(super) fn of(tree: &Ast, ignore_case: bool) -> usize {
    let mut survey = Survey { tables: 0, folded: 0, ignore_case };
    survey.tree(tree);
    survey.tables * cost::UNICODE_CLASS + if survey.ignore_case { survey.folded } else { 0 }
}

struct Survey {
    /// How many of Unicode's tables are copied.
    tables: usize,
    /// What folding the case of every class would cost.
    folded: usize,
    ignore_case: bool,
}

impl Survey {
    fn tree(&mut self, tree: &Ast) {
        match tree {
            Ast::ClassPerl(_) => self.tables += 1,
            Ast::ClassUnicode(_) => _ = self.table(ALL),
            Ast::ClassBracketed(class) => _ = self.set(&class.kind),
            Ast::Flags(set) => self.flags(&set.flags),
            Ast::Group(group) => {
                group.flags().into_iter().for_each(|flags| self.flags(flags));
                self.tree(&group.ast);
            }
            Ast::Repetition(repetition) => self.tree(&repetition.ast),
            Ast::Alternation(choice) => choice.asts.iter().for_each(|tree| self.tree(tree)),
            Ast::Concat(sequence) => sequence.asts.iter().for_each(|tree| self.tree(tree)),
            Ast::Empty(_) | Ast::Literal(_) | Ast::Dot(_) | Ast::Assertion(_) => {}
        }
    }

    fn flags(&mut self, flags: &Flags) {
        self.ignore_case |=
            flags.items.iter().any(|it| it.kind == FlagsItemKind::Flag(Flag::CaseInsensitive));
    }

    fn table(&mut self, characters: usize) -> usize {
        self.tables += 1;
        self.folded += cost::of_folding(characters);
        characters
    }

    /// Counts what stands between one pair of brackets, and gives how many characters that has at most.
    fn set(&mut self, set: &ClassSet) -> usize {
        let characters = match set {
            ClassSet::Item(item) => self.item(item),
            ClassSet::BinaryOp(both) => ALL.min(self.set(&both.lhs) + self.set(&both.rhs)),
        };
        self.folded += cost::of_folding(characters);
        characters
    }

    fn item(&mut self, item: &ClassSetItem) -> usize {
        match item {
            ClassSetItem::Empty(_) | ClassSetItem::Literal(_) => 1,
            ClassSetItem::Range(range) => (range.start.c..=range.end.c).size_hint().0,
            ClassSetItem::Ascii(class) => {
                if class.negated {
                    ALL
                } else {
                    1
                }
            }
            ClassSetItem::Unicode(_) => self.table(ALL),
            ClassSetItem::Perl(class) => {
                self.tables += 1;
                if class.negated { ALL } else { WORD }
            }
            ClassSetItem::Bracketed(class) => {
                let characters = self.set(&class.kind);
                if class.negated { ALL } else { characters }
            }
            ClassSetItem::Union(union) => {
                // Each member is merged into all those before it.
                self.tables += cost::of_pairs(union.items.len()) / cost::UNICODE_CLASS;
                ALL.min(union.items.iter().map(|item| self.item(item)).sum())
            }
        }
    }
}
