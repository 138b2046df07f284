//! Compiles the regexes of rules at run time.

use crate::hooman::{
    FaultKind, Pos,
    faults::Faults,
    limits::{REGEX_LENGTH, REGEX_NESTING, REGEX_SIZE},
    prelude::*,
};
use core::{
    array,
    cell::{Cell, OnceCell},
};
use regex_automata::{meta::Regex, nfa::thompson::WhichCaptures};
use regex_syntax::{
    Parser, ParserBuilder, ast,
    hir::{Hir, HirKind, Look},
};
use std::collections::HashMap;

/// How many of a date's groups are kept: year, month and day, then hour, minute and second, and two
/// for groups that only make a part of the time optional.
pub const GROUPS: usize = 8;

/// What the first groups of a date's regex captured. Other regexes leave them empty.
pub type Groups<'t> = [Option<&'t str>; GROUPS];

/// Runs the regexes of a syntax, whether they were compiled while building or since.
pub trait Matchers {
    /// The groups, if the whole of `text` matches the regex with the index `pattern`.
    fn run<'t>(&self, pattern: usize, text: &'t str) -> Option<Groups<'t>>;

    /// The same with letter case ignored, for a `text` that [`Self::run`] has refused.
    fn run_caseless<'t>(&self, pattern: usize, text: &'t str) -> Option<Groups<'t>>;
}

/// One regex of a syntax.
pub struct Pattern {
    /// As written, without anchors.
    pub hir: Hir,
    /// Whether its groups are wanted.
    pub is_date: bool,
    /// Where it is first written.
    pub at: Pos,
    source: String,
    regex: Regex,
    /// Most documents never need this twin, so it is compiled at its first use.
    caseless: OnceCell<Option<Regex>>,
}

impl Pattern {
    pub(super) fn run<'t>(&self, text: &'t str) -> Option<Groups<'t>> {
        self.search(&self.regex, text)
    }

    /// The regex with letter case ignored, unless that is the same regex.
    #[must_use]
    pub fn caseless_hir(&self) -> Option<Hir> {
        parser(true).parse(&self.source).ok().filter(|hir| *hir != self.hir)
    }

    fn search<'t>(&self, regex: &Regex, text: &'t str) -> Option<Groups<'t>> {
        if !self.is_date {
            return regex.is_match(text).then(Groups::default);
        }
        let mut slots = [None; 2 * (GROUPS + 1)];
        regex.search_slots(&text.into(), &mut slots)?;
        let group = |n: usize| text.get(slots[2 * n]?.get()..slots[2 * n + 1]?.get());
        Some(array::from_fn(|index| group(index + 1)))
    }
}

/// A regex, and how it is to be compiled.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Request<'s> {
    pub source: &'s str,
    pub is_date: bool,
    pub ignores_case: bool,
}

#[derive(Default)]
pub(super) struct Patterns<'s> {
    pub list: Vec<Pattern>,
    known: HashMap<Request<'s>, usize>,
    size: usize,
    /// The twins that ignore case have a limit of their own, so that they take no room from the
    /// regexes as written.
    caseless_size: Cell<usize>,
}

impl<'s> Patterns<'s> {
    /// The index of the compiled `request`, which is written `at`.
    pub fn add(&mut self, request: Request<'s>, at: Pos, faults: &mut Faults) -> Option<usize> {
        if let Some(&index) = self.known.get(&request) {
            return Some(index);
        }
        let (Request { source, is_date, .. }, left) = (request, REGEX_SIZE.most - self.size);
        if faults.has_stopped() || source.len() > REGEX_LENGTH.most {
            faults.stop(at, REGEX_LENGTH);
            return None;
        }
        let hir = parse(request, at, faults)?;
        if is_date && !(1..=3).all(|index| has_group(&hir, index)) {
            (faults.add(
                FaultKind::Header,
                at,
                "a date's regex needs groups for year, month and day",
            ))
            .help(r"for `date[ymd]`, write `(\d{4})-(\d{2})-(\d{2})`");
            return None;
        }
        let Some(regex) = compile(&hir, is_date, left) else {
            faults.stop(at, REGEX_SIZE).help(r"`[a-z]` and `(?-u:\w)` are far smaller than `\w`");
            return None;
        };
        self.size += regex.memory_usage();
        self.known.insert(request, self.list.len());
        let (source, caseless) = (source.to_owned(), OnceCell::new());
        self.list.push(Pattern { hir, is_date, at, source, regex, caseless });
        Some(self.list.len() - 1)
    }

    /// See [`Matchers::run_caseless`]. A twin that is beyond the limit matches nothing.
    pub fn run_caseless<'t>(&self, index: usize, text: &'t str) -> Option<Groups<'t>> {
        let pattern = &self.list[index];
        let twin = pattern.caseless.get_or_init(|| {
            let left = REGEX_SIZE.most - self.caseless_size.get();
            let twin = compile(&pattern.caseless_hir()?, pattern.is_date, left);
            // A failure uses up the rest, or each further twin could take as long to fail.
            self.caseless_size
                .update(|size| size + twin.as_ref().map_or(left, Regex::memory_usage));
            twin
        });
        pattern.search(twin.as_ref()?, text)
    }
}

/// A regex that matches whole values, if it fits in `most` bytes.
fn compile(hir: &Hir, is_date: bool, most: usize) -> Option<Regex> {
    let anchored = Hir::concat(vec![Hir::look(Look::Start), hir.clone(), Hir::look(Look::End)]);
    let config = Regex::config().nfa_size_limit(Some(most)).dfa(false).which_captures(if is_date {
        WhichCaptures::All
    } else {
        WhichCaptures::Implicit
    });
    let regex = Regex::builder().configure(config).build_from_hir(&anchored).ok();
    regex.filter(|regex| regex.memory_usage() <= most)
}

fn parser(ignores_case: bool) -> Parser {
    let mut builder = ParserBuilder::new();
    builder.case_insensitive(ignores_case).nest_limit(REGEX_NESTING.most as u32).build()
}

/// Counting would not do: a group that is repeated no times has a number, but is gone.
fn has_group(hir: &Hir, index: u32) -> bool {
    matches!(hir.kind(), HirKind::Capture(group) if group.index == index)
        || hir.kind().subs().iter().any(|hir| has_group(hir, index))
}

fn parse(request: Request<'_>, at: Pos, faults: &mut Faults) -> Option<Hir> {
    let (start, why) = match parser(request.ignores_case).parse(request.source) {
        Ok(hir) => return Some(hir),
        Err(regex_syntax::Error::Parse(error)) => {
            if let ast::ErrorKind::NestLimitExceeded(_) = error.kind() {
                faults.stop(at, REGEX_NESTING);
                return None;
            }
            (Some(error.span().start), error.kind().to_string())
        }
        Err(regex_syntax::Error::Translate(error)) => {
            (Some(error.span().start), error.kind().to_string())
        }
        Err(other) => (None, other.to_string()),
    };
    // Only on its first line is a regex's column known in the file.
    let offset = start.filter(|start| start.line == 1).map_or(0, |start| start.column as u32 - 1);
    let at = Pos { column: at.column + offset, ..at };
    faults.add(FaultKind::Header, at, format_args!("in this regex: {why}"));
    None
}
