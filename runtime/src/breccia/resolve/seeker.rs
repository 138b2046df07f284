//! Takes a pattern to the one head that it means, or says why there is none.

use super::wording::{missing, place};
use crate::breccia::{
    FaultKind, Form, Fractum, Index, Similarity,
    fault::{Problem, abridged},
    pattern::{Compiler, Pattern},
    search::{self, Hit},
    syntax::{indicator::Indicator, words::Word},
};
use alloc::{borrow::Cow, format, string::String, vec::Vec};
use core::{ops::Range, ptr};
use std::collections::{HashMap, hash_map::Entry};

/// A pattern, and how it is sought.
pub struct Sought<'t> {
    pub pattern: Pattern,
    key: Key<'t>,
}

/// What tells one [`Sought`] from another.
#[derive(Clone, PartialEq, Eq, Hash)]
struct Key<'t> {
    /// A pattern in its backticks, or words in quotes.
    text: Cow<'t, str>,
    inference: Option<(Similarity, Form)>,
}

impl<'t> Sought<'t> {
    pub fn written(word: Word<'t>) -> Result<Self, Problem> {
        let pattern = Pattern::parse(word, Similarity::Same)?;
        Ok(Self { pattern, key: Key { text: word.text.into(), inference: None } })
    }

    pub fn series(indicator: &Indicator<'t>) -> Result<Vec<Self>, Problem> {
        indicator.patterns.iter().map(|&word| Self::written(word)).collect()
    }

    pub fn inferred(
        pattern: Pattern,
        text: Cow<'t, str>,
        similarity: Similarity,
        form: Form,
    ) -> Self {
        let pattern = if form == Form::Head { pattern.whole() } else { pattern };
        Self { pattern, key: Key { text, inference: Some((similarity, form)) } }
    }

    /// The fractum from which the reference `point` infers it, if it is inferred.
    pub fn referrer<'i>(&self, point: Option<Fractum<'i>>) -> Option<Fractum<'i>> {
        self.form().and(point?.parent())
    }

    pub fn form(&self) -> Option<Form> {
        self.key.inference.map(|(_, form)| form)
    }

    pub fn shown(&self) -> String {
        abridged(&self.key.text)
    }
}

/// A fractum, and the text in its head if that is what is meant.
pub struct Found<'i> {
    pub fractum: Fractum<'i>,
    pub ranges: Vec<Range<usize>>,
}

pub struct Seeker<'t> {
    compiler: Compiler,
    /// Where in `hits` those of a search are, by the address of the document, the number of the
    /// scope, and the pattern. The documents outlive the seeker.
    searches: HashMap<(usize, usize, Key<'t>), Range<usize>>,
    /// One list, since a block for each search would scatter over the heap and miss the cache.
    hits: Vec<Hit>,
}

impl<'t> Seeker<'t> {
    /// Has room for so many `searches`.
    pub fn new(searches: usize) -> Self {
        Self {
            compiler: Compiler::new(),
            searches: HashMap::with_capacity(searches),
            hits: Vec::new(),
        }
    }

    pub fn referrers(
        &self,
        parent: Fractum<'_>,
        sought: &Sought<'t>,
    ) -> Result<Vec<Vec<Range<usize>>>, Problem> {
        let referrers = self.in_head(parent, sought)?;
        if !referrers.is_empty() {
            return Ok(referrers);
        }
        let message = format!("{} is not in the head of this reference's parent", sought.shown());
        let (line, head) = (parent.line(), abridged(&parent.summary()));
        Err((sought.pattern.problem(FaultKind::BrokenReference, message))
            .help(format_args!("the parent is \"{head}\", on line {line}"))
            .maybe_help(sought.pattern.advice(&head)))
    }

    /// Follows a series of patterns from right to left. `point` is the reference that has them.
    pub fn series<'i>(
        &mut self,
        document: Fractum<'i>,
        series: &[Sought<'t>],
        point: Option<Fractum<'i>>,
    ) -> Result<Found<'i>, Problem> {
        let start = Found { fractum: document, ranges: Vec::new() };
        series.iter().try_rfold(start, |found, sought| self.one(found.fractum, sought, point))
    }

    /// The only head in the body of `scope` that matches.
    pub fn one<'i>(
        &mut self,
        scope: Fractum<'i>,
        sought: &Sought<'t>,
        point: Option<Fractum<'i>>,
    ) -> Result<Found<'i>, Problem> {
        let hits = self.hits(scope, sought, point)?;
        let fractum = |hit: &Hit| Fractum::new(scope.index(), hit.number);
        let ambiguous = |message| sought.pattern.problem(FaultKind::AmbiguousReference, message);
        match &hits[..] {
            [] => Err(missing(scope, sought, point)),
            [hit, ..] if hit.straddles => Err(ambiguous(format!(
                "{} runs from the head on {} into the next",
                sought.shown(),
                place(fractum(hit), point)
            ))
            .help("a match must lie within one head")),
            [hit] => Ok(Found { fractum: fractum(hit), ranges: hit.groups.clone() }),
            [first, second, ..] => Err(ambiguous(format!(
                "{} matches more than one head: on line {} and on {}",
                sought.shown(),
                fractum(first).line(),
                place(fractum(second), point)
            ))
            .help("narrow the pattern, or add `@` and one for what contains the head")),
        }
    }

    /// The matches in the head of `scope`, or else in the first head of its body that has any.
    /// `implied` tells that no pattern named the scope.
    pub fn term<'i>(
        &mut self,
        scope: Fractum<'i>,
        sought: &Sought<'t>,
        point: Fractum<'i>,
        implied: bool,
    ) -> Result<Found<'i>, Problem> {
        let (mut fractum, mut matches) = (scope, self.in_head(scope, sought)?);
        if matches.is_empty() || (implied && point.parent() == Some(scope)) {
            let hits = self.hits(scope, sought, Some(point))?;
            let hit = hits.first().ok_or_else(|| missing(scope, sought, Some(point)))?;
            fractum = Fractum::new(scope.index(), hit.number);
            matches = self.in_head(fractum, sought)?;
        }
        Ok(Found { fractum, ranges: matches.concat() })
    }

    fn in_head(
        &self,
        fractum: Fractum<'_>,
        Sought { pattern, .. }: &Sought<'t>,
    ) -> Result<Vec<Vec<Range<usize>>>, Problem> {
        search::in_head(fractum, pattern, &mut self.compiler.compile(pattern)?)
    }

    /// The first heads that match, but for that of the reference `point`, and for that from which
    /// the pattern is inferred.
    fn hits<'i>(
        &mut self,
        scope: Fractum<'i>,
        sought: &Sought<'t>,
        point: Option<Fractum<'i>>,
    ) -> Result<Vec<Hit>, Problem> {
        let address = ptr::from_ref::<Index<'_>>(scope.index()).addr();
        let hits = match self.searches.entry((address, scope.number(), sought.key.clone())) {
            Entry::Occupied(entry) => entry.into_mut(),
            Entry::Vacant(entry) => {
                let mut matcher = self.compiler.compile(&sought.pattern)?;
                let start = self.hits.len();
                self.hits.extend(search::hits(scope, &sought.pattern, sought.form(), &mut matcher));
                entry.insert(start..self.hits.len())
            }
        };
        let left_out = [point, sought.referrer(point)];
        let counts =
            |hit: &&Hit| !left_out.contains(&Some(Fractum::new(scope.index(), hit.number)));
        Ok(self.hits[hits.clone()].iter().filter(counts).cloned().collect())
    }
}
