//! Runs patterns. Most run once, on a few lines, so they get the engine that is quickest to build.

use super::Pattern;
use crate::breccia::{FaultKind, fault::Problem, limits};
use alloc::{vec, vec::Vec};
use core::ops::Range;
use regex_automata::{
    Input,
    nfa::thompson::{
        self,
        pikevm::{Cache, PikeVM},
    },
    util::captures::Captures,
};

/// Keeps its tables from one pattern to the next.
pub struct Compiler(thompson::Compiler);

impl Compiler {
    pub fn new() -> Self {
        let mut compiler = thompson::Compiler::new();
        compiler.configure(thompson::Config::new().nfa_size_limit(Some(limits::AUTOMATON.most)));
        Self(compiler)
    }

    pub fn compile(&self, pattern: &Pattern) -> Result<Matcher, Problem> {
        let nfa = self.0.build_from_hir(&pattern.hir).ok();
        let engine = nfa.and_then(|nfa| PikeVM::new_from_nfa(nfa).ok());
        let engine = engine
            .ok_or_else(|| pattern.problem(FaultKind::MalformedPattern, limits::AUTOMATON))?;
        Ok(Matcher { cache: engine.create_cache(), engine })
    }
}

pub struct Matcher {
    engine: PikeVM,
    cache: Cache,
}

pub struct Match {
    pub range: Range<usize>,
    /// The union of what its groups captured, in order.
    pub groups: Vec<Range<usize>>,
}

impl Match {
    /// An empty match after the last newline of `text` is on none of its lines.
    fn new(captures: &Captures, text: &str) -> Option<Self> {
        let range = captures.get_match()?.range();
        let groups = union(captures.iter().skip(1).flatten().map(|span| span.range()));
        (range.start < text.len()).then_some(Self { range, groups })
    }

    /// What its groups captured, or if they captured nothing, all of it.
    pub fn into_text(self) -> Vec<Range<usize>> {
        if self.groups.is_empty() { vec![self.range] } else { self.groups }
    }
}

impl Matcher {
    pub fn is_match(&mut self, text: &str) -> bool {
        self.engine.is_match(&mut self.cache, text)
    }

    /// The first match in the lines `text` that lies `within` a part of them.
    pub fn find(&mut self, text: &str, within: Range<usize>) -> Option<Match> {
        let mut captures = self.engine.create_captures();
        self.engine.search(&mut self.cache, &Input::new(text).range(within), &mut captures);
        Match::new(&captures, text)
    }

    /// Every match in the lines `text`.
    pub fn find_all(&mut self, text: &str) -> impl Iterator<Item = Match> {
        let all = self.engine.captures_iter(&mut self.cache, text);
        all.filter_map(|captures| Match::new(&captures, text))
    }
}

/// `ranges` in order, with those that overlap made one.
pub fn union(ranges: impl Iterator<Item = Range<usize>>) -> Vec<Range<usize>> {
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
