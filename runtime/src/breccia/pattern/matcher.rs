//! Runs patterns. Most run once, on a few lines, so they get the engine that is quickest to build.

use super::{Pattern, backtracker::Backtracker};
use crate::breccia::{FaultKind, fault::Problem, limits};
use alloc::{boxed::Box, vec, vec::Vec};
use core::{iter::from_fn, ops::Range};
use regex_automata::{
    Input,
    nfa::thompson::{
        self,
        pikevm::{Cache, PikeVM},
    },
};

/// Keeps its tables from one pattern to the next.
pub struct Compiler(thompson::Compiler);

impl Compiler {
    pub fn new() -> Self {
        let mut compiler = thompson::Compiler::new();
        compiler.configure(thompson::Config::new().nfa_size_limit(Some(limits::AUTOMATON.most)));
        Self(compiler)
    }

    /// Gives `search` a matcher of `pattern`, and returns its result unless a limit spoilt that.
    pub fn run<T>(
        &self,
        pattern: &Pattern,
        search: impl FnOnce(&mut Matcher) -> T,
    ) -> Result<T, Problem> {
        let too_large = || pattern.problem(FaultKind::MalformedPattern, limits::AUTOMATON);
        let nfa = self.0.build_from_hir(&pattern.hir).map_err(|_| too_large())?;
        let mut matcher = if pattern.is_possessive {
            Matcher::Possessive(Box::new(Backtracker::new(nfa, pattern.groups)))
        } else {
            let engine = PikeVM::new_from_nfa(nfa).map_err(|_| too_large())?;
            Matcher::Regular { cache: Box::new(engine.create_cache()), engine }
        };
        let result = search(&mut matcher);
        if let Matcher::Possessive(engine) = matcher
            && let Some(limit) = engine.exceeded()
        {
            let problem = pattern.problem(FaultKind::MalformedPattern, limit);
            return Err(problem.help("take out the `+` that makes a quantifier possessive"));
        }
        Ok(result)
    }
}

pub enum Matcher {
    Regular { engine: PikeVM, cache: Box<Cache> },
    Possessive(Box<Backtracker>),
}

pub struct Match {
    pub range: Range<usize>,
    /// What each group captured, in the order of their opening parentheses.
    pub captures: Vec<Option<Range<usize>>>,
}

impl Match {
    /// The union of what its groups captured, in linear order.
    pub fn groups(&self) -> Vec<Range<usize>> {
        union(self.captures.iter().flatten().cloned())
    }

    /// What its groups captured, or if they captured nothing, all of it.
    pub fn text(&self) -> Vec<Range<usize>> {
        let groups = self.groups();
        if groups.is_empty() { vec![self.range.clone()] } else { groups }
    }
}

impl Matcher {
    pub fn is_match(&mut self, text: &str) -> bool {
        self.allow(text.len());
        match self {
            Self::Regular { engine, cache } => engine.is_match(cache, text),
            Self::Possessive(engine) => engine.find(text, 0..text.len()).is_some(),
        }
    }

    /// The first match in the lines `text` that lies `within` a part of them.
    pub fn find(&mut self, text: &str, within: Range<usize>) -> Option<Match> {
        self.allow(within.len());
        self.search(text, within)
    }

    /// Every match in the lines `text`. An empty one does not count where the last one ended.
    pub fn find_all(&mut self, text: &str) -> impl Iterator<Item = Match> {
        self.allow(text.len());
        let mut last_end = None;
        from_fn(move || {
            let from = last_end.unwrap_or(0);
            let mut found = self.search(text, from..text.len())?;
            if last_end == Some(found.range.end) {
                let next = from + text[from..].chars().next()?.len_utf8();
                found = self.search(text, next..text.len())?;
            }
            last_end = Some(found.range.end);
            Some(found)
        })
    }

    fn allow(&mut self, length: usize) {
        if let Self::Possessive(engine) = self {
            engine.allow(length);
        }
    }

    /// An empty match after the last newline of `text` is on none of its lines.
    fn search(&mut self, text: &str, within: Range<usize>) -> Option<Match> {
        let mut captures = match self {
            Self::Regular { engine, cache } => {
                let mut captures = engine.create_captures();
                engine.search(cache, &Input::new(text).range(within), &mut captures);
                captures.get_match()?;
                captures.iter().map(|span| Some(span?.range())).collect()
            }
            Self::Possessive(engine) => engine.find(text, within)?,
        };
        let range = captures.remove(0)?;
        (range.start < text.len()).then_some(Match { range, captures })
    }
}

/// `ranges` in order, with those that overlap made one.
fn union(ranges: impl Iterator<Item = Range<usize>>) -> Vec<Range<usize>> {
    let mut ranges = Vec::from_iter(ranges);
    ranges.sort_by_key(|range| (range.start, usize::MAX - range.end));
    ranges.dedup_by(|later, earlier| {
        let overlaps = later.start < earlier.end || later == earlier;
        if overlaps {
            earlier.end = earlier.end.max(later.end);
        }
        overlaps
    });
    ranges
}
