//! Takes a pattern to the one head that it means, or says why there is none.

use super::wording::{missing, place};
use crate::breccia::{
    FaultKind, Form, Fractum, Index, Similarity,
    definition::Reading,
    fault::{Problem, abridged},
    pattern::{Compiler, Context, Pattern, Variable},
    search::{self, Hit, InHead},
    syntax::{indicator::Indicator, lines::collapse, words::Word},
};
use alloc::{borrow::Cow, format, string::String, vec::Vec};
use core::{ops::Range, ptr};
use std::collections::{HashMap, hash_map::Entry};

/// A pattern, and how it is sought.
pub struct Sought<'t> {
    pub pattern: Pattern,
    /// Whether the head of the reference's parent is left out of the search.
    pub skips_parent: bool,
    key: Key<'t>,
}

/// What tells one search from another.
#[derive(Clone, PartialEq, Eq, Hash)]
struct Key<'t> {
    /// A pattern in its backticks, or words in quotes.
    text: Cow<'t, str>,
    values: Vec<(Variable, String)>,
    reading: Reading,
    inference: Option<(Similarity, Form)>,
}

impl<'t> Sought<'t> {
    /// Messages call the pattern `text`.
    pub fn new(pattern: Pattern, text: Cow<'t, str>) -> Self {
        let values = pattern.values.clone();
        let key = Key { text, values, reading: pattern.reading, inference: None };
        Self { pattern, skips_parent: false, key }
    }

    pub fn written(word: Word<'t>, context: Context<'_>) -> Result<Self, Problem> {
        Ok(Self::new(Pattern::parse(word, context)?, word.text.into()))
    }

    pub fn series(indicator: &Indicator<'t>, context: Context<'_>) -> Result<Vec<Self>, Problem> {
        indicator.patterns.iter().map(|&word| Self::written(word, context)).collect()
    }

    /// The same pattern, sought as the definition of 2021 seeks one that it infers.
    pub fn inferred(self, similarity: Similarity, form: Form) -> Self {
        let pattern = if form == Form::Head { self.pattern.whole() } else { self.pattern };
        let key = Key { inference: Some((similarity, form)), ..self.key };
        Self { pattern, skips_parent: true, key }
    }

    /// The parent of the reference `point`, if that is left out of the search.
    pub fn referrer<'i>(&self, point: Option<Fractum<'i>>) -> Option<Fractum<'i>> {
        point?.parent().filter(|_| self.skips_parent)
    }

    pub fn form(&self) -> Option<Form> {
        self.key.inference.map(|(_, form)| form)
    }

    pub fn shown(&self) -> String {
        let mut shown = abridged(&self.key.text);
        for (number, (variable, value)) in self.key.values.iter().enumerate() {
            let joint = if number == 0 { "with" } else { "and" };
            shown += &format!(" {joint} \"{}\" for {variable}", abridged(&collapse([&**value])));
        }
        shown
    }
}

/// A fractum, and the text in its head if that is what is meant.
pub struct Found<'i> {
    pub fractum: Fractum<'i>,
    pub ranges: Vec<Range<usize>>,
}

pub struct Seeker<'t> {
    /// Whether a miss will be reported, so that it is worth seeking the nearest head.
    pub explains: bool,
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
            explains: true,
            compiler: Compiler::new(),
            searches: HashMap::with_capacity(searches),
            hits: Vec::new(),
        }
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
            [] => Err(self.missing(scope, sought, point)),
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
            let hit = hits.first().ok_or_else(|| self.missing(scope, sought, Some(point)))?;
            fractum = Fractum::new(scope.index(), hit.number);
            matches = self.in_head(fractum, sought)?;
        }
        Ok(Found { fractum, ranges: matches.into_iter().flat_map(|found| found.ranges).collect() })
    }

    /// The matches in the head of `fractum`.
    pub fn in_head<'i>(
        &self,
        fractum: Fractum<'i>,
        Sought { pattern, .. }: &Sought<'_>,
    ) -> Result<Vec<InHead<'i>>, Problem> {
        self.compiler.run(pattern, |matcher| search::in_head(fractum, pattern, matcher))?
    }

    fn missing<'i>(
        &mut self,
        scope: Fractum<'i>,
        sought: &Sought<'t>,
        point: Option<Fractum<'i>>,
    ) -> Problem {
        if !self.explains {
            return sought.pattern.problem(FaultKind::BrokenReference, "");
        }
        let parent = sought.referrer(point).filter(|_| sought.form().is_none());
        let is_parent = |hit: &Hit| Some(Fractum::new(scope.index(), hit.number)) == parent;
        let parent_matches =
            self.all_hits(scope, sought).is_ok_and(|hits| hits.iter().any(is_parent));
        missing(scope, sought, point, parent_matches)
    }

    /// The first heads that match, but for that of the reference `point`, and for that of its
    /// parent if that is left out.
    fn hits<'i>(
        &mut self,
        scope: Fractum<'i>,
        sought: &Sought<'t>,
        point: Option<Fractum<'i>>,
    ) -> Result<Vec<Hit>, Problem> {
        let left_out = [point, sought.referrer(point)];
        let counts =
            |hit: &&Hit| !left_out.contains(&Some(Fractum::new(scope.index(), hit.number)));
        Ok(self.all_hits(scope, sought)?.iter().filter(counts).cloned().collect())
    }

    fn all_hits(&mut self, scope: Fractum<'_>, sought: &Sought<'t>) -> Result<&[Hit], Problem> {
        let address = ptr::from_ref::<Index<'_>>(scope.index()).addr();
        let hits = match self.searches.entry((address, scope.number(), sought.key.clone())) {
            Entry::Occupied(entry) => entry.into_mut(),
            Entry::Vacant(entry) => {
                let (pattern, start) = (&sought.pattern, self.hits.len());
                let search = |matcher: &mut _| search::hits(scope, pattern, sought.form(), matcher);
                self.hits.extend(self.compiler.run(pattern, search)?);
                entry.insert(start..self.hits.len())
            }
        };
        Ok(&self.hits[hits.clone()])
    }
}
