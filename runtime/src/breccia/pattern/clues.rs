//! Finds literal text that every match of a pattern has, so that a search need not try every line.
//!
//! Clues are *folded*, as is the text that they are sought in: they have one case and no whitespace,
//! but for one newline at each edge of a line.

use crate::breccia::syntax::lines::is_drawing;
use alloc::{string::String, vec, vec::Vec};
use regex_syntax::hir::{Class, Hir, HirKind, Look};

/// The most spellings of one clue.
const MOST_KEYS: usize = 16;
/// A literal is cut into clues of about this many bytes.
const KEY_LENGTH: usize = 96;
/// A number of line breaks that has no bound.
pub const ENDLESS: usize = usize::MAX;

pub struct Clue {
    /// Every match has one of these. Each has more than newlines.
    pub keys: Vec<String>,
    /// The most line breaks that a match has before the first such character of its key.
    pub lead: usize,
}

/// What the rows are that clues are sought in.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Rows {
    Lines,
    /// Whole heads, each with its line breaks taken out.
    Names,
}

/// Adds the folded form of `c`, which has none if it is whitespace.
#[inline]
pub fn fold(c: char, folded: &mut String) {
    if c.is_whitespace() {
    } else if c.is_ascii() || is_drawing(c) {
        folded.push(c.to_ascii_lowercase());
    } else {
        // The way through the upper case unites final and other sigmas, and the like.
        folded.extend(c.to_lowercase().flat_map(char::to_uppercase).flat_map(char::to_lowercase));
    }
}

/// The most line breaks in a match, if no run of whitespace in the text has more than `gap`.
pub fn reach(hir: &Hir, gap: usize) -> usize {
    let reach = |hir| reach(hir, gap);
    match hir.kind() {
        HirKind::Empty | HirKind::Look(_) => 0,
        HirKind::Literal(literal) => literal.0.iter().filter(|&&byte| byte == b'\n').count(),
        HirKind::Class(Class::Unicode(class)) => {
            class.iter().any(|range| (range.start()..=range.end()).contains(&'\n')).into()
        }
        HirKind::Class(Class::Bytes(_)) => 1,
        HirKind::Repetition(repetition) => {
            let times = repetition.max.map_or(ENDLESS, |max| max as usize);
            let breaks = reach(&repetition.sub).saturating_mul(times);
            if breaks > gap && is_whitespace(hir) { gap } else { breaks }
        }
        HirKind::Capture(capture) => reach(&capture.sub),
        HirKind::Concat(parts) => parts.iter().map(reach).fold(0, usize::saturating_add),
        HirKind::Alternation(branches) => branches.iter().map(reach).max().unwrap_or(0),
    }
}

/// Whether `hir` can match nothing but whitespace.
fn is_whitespace(hir: &Hir) -> bool {
    match hir.kind() {
        HirKind::Literal(literal) => literal.0.iter().all(u8::is_ascii_whitespace),
        HirKind::Class(Class::Unicode(class)) => {
            class.iter().flat_map(|range| range.start()..=range.end()).all(char::is_whitespace)
        }
        HirKind::Class(Class::Bytes(_)) => false,
        kind => kind.subs().iter().all(is_whitespace),
    }
}

/// Clues of which every match of `hir` has all. `gap` is as for [`reach`].
pub fn clues(hir: &Hir, rows: Rows, gap: usize) -> Vec<Clue> {
    let run = vec![String::new()];
    let mut walk = Walk { rows, gap, run, lead: 0, breaks: 0, clues: Vec::new() };
    walk.visit(hir);
    walk.end_run();
    walk.clues
}

struct Walk {
    rows: Rows,
    gap: usize,
    /// The spellings of the parts since the last one that has too many.
    run: Vec<String>,
    lead: usize,
    /// The most line breaks in the parts so far.
    breaks: usize,
    clues: Vec<Clue>,
}

impl Walk {
    fn visit(&mut self, hir: &Hir) {
        match hir.kind() {
            HirKind::Concat(parts) => parts.iter().for_each(|part| self.visit(part)),
            HirKind::Capture(capture) => self.visit(&capture.sub),
            HirKind::Literal(literal) => {
                let text = str::from_utf8(&literal.0).unwrap_or_default();
                let characters = Vec::from_iter(text.chars());
                for piece in characters.chunks(KEY_LENGTH / 4) {
                    let breaks = piece.iter().filter(|&&c| c == '\n').count();
                    self.extend(&[self.rows.spell(piece.iter().copied())], breaks);
                }
            }
            _ => match self.rows.spellings(hir) {
                Some(spellings) => self.extend(&spellings, reach(hir, self.gap)),
                None => self.interrupt(hir),
            },
        }
    }

    fn extend(&mut self, spellings: &[String], breaks: usize) {
        if self.run.len() * spellings.len() > MOST_KEYS
            || self.run.iter().any(|key| key.len() >= KEY_LENGTH)
        {
            self.end_run();
        }
        self.breaks = self.breaks.saturating_add(breaks);
        if self.run.iter().any(|key| is_blank(key)) {
            self.lead = self.breaks;
        }
        self.run = product(&self.run, spellings);
    }

    /// Passes a part that has too many spellings, but may have clues of its own.
    fn interrupt(&mut self, hir: &Hir) {
        self.end_run();
        self.breaks = self.breaks.saturating_add(reach(hir, self.gap));
        let longest = |hir| {
            let shortest_key = |clue: &Clue| clue.keys.iter().map(String::len).min();
            clues(hir, self.rows, self.gap)
                .into_iter()
                .max_by_key(shortest_key)
                .map(|clue| clue.keys)
        };
        let keys = match hir.kind() {
            HirKind::Repetition(repetition) if repetition.min > 0 => longest(&repetition.sub),
            HirKind::Alternation(branches) => {
                branches.iter().map(longest).collect::<Option<Vec<_>>>().map(|keys| keys.concat())
            }
            _ => None,
        };
        self.clues.extend(keys.map(|keys| Clue { keys, lead: self.breaks }));
    }

    fn end_run(&mut self) {
        let keys = core::mem::replace(&mut self.run, vec![String::new()]);
        if !keys.iter().any(|key| is_blank(key)) {
            self.clues.push(Clue { keys, lead: self.lead });
        }
    }
}

impl Rows {
    fn spell(self, characters: impl IntoIterator<Item = char>) -> String {
        let mut key = String::new();
        for c in characters {
            if c == '\n' && self == Self::Lines && !key.ends_with('\n') {
                key.push(c);
            }
            fold(c, &mut key);
        }
        key
    }

    /// The folded form of every match of `hir`, if they are few.
    fn spellings(self, hir: &Hir) -> Option<Vec<String>> {
        let few = |keys: Vec<String>| Some(distinct(keys)).filter(|keys| keys.len() <= MOST_KEYS);
        match hir.kind() {
            HirKind::Look(Look::Start | Look::End) => Some(vec!["\n".into()]),
            HirKind::Look(Look::StartLF | Look::EndLF) => Some(vec![self.spell(['\n'])]),
            HirKind::Empty | HirKind::Look(_) => Some(vec![String::new()]),
            HirKind::Literal(literal) => {
                Some(vec![self.spell(str::from_utf8(&literal.0).ok()?.chars())])
            }
            HirKind::Class(Class::Unicode(class)) => {
                let all = || class.iter().flat_map(|range| range.start()..=range.end());
                all().nth(MOST_KEYS).is_none().then_some(())?;
                few(all().map(|c| self.spell([c])).collect())
            }
            HirKind::Class(Class::Bytes(_)) => None,
            HirKind::Repetition(repetition) => {
                // Whitespace folds to the same however often it is repeated.
                let mut keys = self.spellings(&repetition.sub)?;
                (repetition.max == Some(1) || keys.iter().all(|key| is_blank(key))).then_some(())?;
                keys.extend((repetition.min == 0).then(String::new));
                few(keys)
            }
            HirKind::Capture(capture) => self.spellings(&capture.sub),
            HirKind::Concat(parts) => parts.iter().try_fold(vec![String::new()], |keys, part| {
                few(product(&keys, &self.spellings(part)?))
            }),
            HirKind::Alternation(branches) => branches
                .iter()
                .try_fold(Vec::new(), |keys, branch| few([keys, self.spellings(branch)?].concat())),
        }
    }
}

fn is_blank(key: &str) -> bool {
    matches!(key, "" | "\n")
}

/// Each of `firsts` followed by each of `seconds`.
fn product(firsts: &[String], seconds: &[String]) -> Vec<String> {
    let join = |first: &str, second: &str| {
        [first, if first.ends_with('\n') { second.trim_start_matches('\n') } else { second }]
            .concat()
    };
    distinct(firsts.iter().flat_map(|a| seconds.iter().map(move |b| join(a, b))).collect())
}

fn distinct(mut keys: Vec<String>) -> Vec<String> {
    keys.sort_unstable();
    keys.dedup();
    keys
}

#[cfg(test)]
mod tests {
    use super::*;
    use regex_syntax::hir::{ClassUnicode, ClassUnicodeRange};

    /// Else a clue of a pattern that ignores case could rule out a line that it matches.
    #[test]
    fn characters_that_differ_only_in_case_fold_alike() {
        for c in ('\0'..'\u{1F000}').filter(|c| !c.to_uppercase().eq([*c]) || c.is_lowercase()) {
            let mut class = ClassUnicode::new([ClassUnicodeRange::new(c, c)]);
            class.case_fold_simple();
            for other in class.iter().flat_map(|range| range.start()..=range.end()) {
                assert_eq!(Rows::Lines.spell([c]), Rows::Lines.spell([other]), "{c} and {other}");
            }
        }
    }
}
