//! Seeks patterns in the heads of a document.

mod nearest;
mod plain;
mod sieve;
mod starts;

use super::{
    FaultKind, Form, Fractum,
    fault::Problem,
    limits,
    pattern::{
        Match, Matcher, Pattern,
        clues::{ENDLESS, Rows, clues, reach},
    },
};
use alloc::vec::Vec;
use core::ops::Range;
pub use nearest::nearest;
pub use plain::{Plain, referrer_words};

/// A reference leaves out at most two heads, and two more make it ambiguous.
const MOST_HITS: usize = 4;

/// The first match that starts in a head.
#[derive(Clone)]
pub struct Hit {
    /// The fractum of the head.
    pub number: usize,
    /// What the groups of a written pattern captured, in the source.
    pub groups: Vec<Range<usize>>,
    /// Whether the match runs on into another head.
    pub straddles: bool,
}

/// The first few heads in the body of `scope` that have a match of `pattern`, which is inferred in
/// `form` or else written.
pub fn hits(
    scope: Fractum<'_>,
    pattern: &Pattern,
    form: Option<Form>,
    matcher: &mut Matcher,
) -> Vec<Hit> {
    let numbers = match form {
        None => return written(scope, pattern, matcher),
        Some(Form::Head) => named(scope, pattern, matcher),
        Some(Form::Term) => with_term(scope, pattern, matcher),
    };
    numbers.into_iter().map(|number| Hit { number, groups: Vec::new(), straddles: false }).collect()
}

/// The definition of 2021 searches the whole body, so a match may straddle heads. That of 2025 ignores
/// such a match. Searching each head on its own does that, and also keeps a greedy `.` under the
/// modifier `s` from spoiling a match that fits.
fn written(scope: Fractum<'_>, pattern: &Pattern, matcher: &mut Matcher) -> Vec<Hit> {
    let (plain, source) = (scope.index().seen_by(pattern.reading), scope.index().text());
    let body = plain.rows(scope.body_numbers());
    let candidates =
        plain.lines().candidates(&clues(&pattern.hir, Rows::Lines, plain.gap()), &body);
    let reach = reach(&pattern.hir, plain.gap());
    // The rows that a match which touches `row` must stay within.
    let bounds = |row| {
        if !pattern.reading.is_later() {
            return body.clone();
        }
        let number = plain.head_of(row);
        plain.rows(number..number + 1)
    };
    // No match that counts starts before the row `from`.
    let (mut hits, mut from) = (Vec::new(), body.start);
    while hits.len() < MOST_HITS && from < body.end {
        let (row, lead, reach) = match &candidates {
            None => (from, 0, ENDLESS),
            Some(candidates) => {
                let Some(row) = candidates.next(from) else { break };
                (row, candidates.lead, reach)
            }
        };
        // The window holds all of any match that starts by the candidate row.
        let rows = bounds(row);
        let start = row.saturating_sub(lead).max(from).max(rows.start);
        let end = (row + 1).saturating_add(reach).min(rows.end);
        let candidate = if end == rows.end { end - 1 } else { row };
        let base = plain.start(rows.start);
        let found = matcher
            .find(plain.text(rows), plain.start(start) - base..plain.start(end) - base)
            .filter(|found| base + found.range.start < plain.start(candidate + 1));
        let Some(found) = found else {
            from = candidate + 1;
            continue;
        };
        let number = plain.head_of(plain.row_at(base + found.range.start));
        from = plain.rows(number..number + 1).end;
        let straddles = base + found.range.end > plain.start(from);
        let in_source =
            |group: Range<_>| plain.to_source(base + group.start..base + group.end, source);
        hits.push(Hit {
            number,
            groups: found.groups().into_iter().map(in_source).collect(),
            straddles,
        });
    }
    hits
}

/// The fracta that have a name which the pattern matches all of.
fn named(scope: Fractum<'_>, pattern: &Pattern, matcher: &mut Matcher) -> Vec<usize> {
    let (index, numbers) = (scope.index(), scope.body_numbers());
    let sieve = index.plain().names(index);
    let candidates = sieve.candidates(&clues(&pattern.hir, Rows::Names, ENDLESS), &numbers);
    let next = |from| candidates.as_ref().map_or(Some(from), |candidates| candidates.next(from));
    sift(numbers, next, |number| {
        plain::names(Fractum::new(index, number)).iter().any(|name| matcher.is_match(name))
    })
}

/// The fracta that have a match within their heads.
fn with_term(scope: Fractum<'_>, pattern: &Pattern, matcher: &mut Matcher) -> Vec<usize> {
    let (plain, numbers) = (scope.index().plain(), scope.body_numbers());
    let mut clues = clues(&pattern.hir, Rows::Lines, plain.gap());
    // A head is searched whole, so it is no matter how far into a match its key is.
    clues.iter_mut().for_each(|clue| clue.lead = 0);
    let candidates = plain.lines().candidates(&clues, &plain.rows(numbers.clone()));
    let next = |from| match &candidates {
        Some(candidates) => Some(plain.head_of(candidates.next(plain.rows(from..from).start)?)),
        None => Some(from),
    };
    sift(numbers, next, |number| {
        matcher.find_all(plain.text(plain.rows(number..number + 1))).next().is_some()
    })
}

/// The first few of `numbers` that pass `test`. `next` skips those that cannot.
fn sift(
    numbers: Range<usize>,
    next: impl Fn(usize) -> Option<usize>,
    mut test: impl FnMut(usize) -> bool,
) -> Vec<usize> {
    let from = |number| if number < numbers.end { next(number) } else { None };
    let tried = core::iter::successors(from(numbers.start), |number| from(number + 1));
    tried.filter(|&number| test(number)).take(MOST_HITS).collect()
}

/// A match in a head.
pub struct InHead<'i> {
    /// What its groups captured, or else all of it, in the source.
    pub ranges: Vec<Range<usize>>,
    /// The head as the pattern saw it.
    head: &'i str,
    found: Match,
}

impl<'i> InHead<'i> {
    pub fn text(&self) -> &'i str {
        &self.head[self.found.range.clone()]
    }

    /// What a group captured. The first is 0.
    pub fn capture(&self, group: usize) -> Option<&'i str> {
        Some(&self.head[self.found.captures.get(group)?.clone()?])
    }

    pub fn captures(&self) -> impl Iterator<Item = &'i str> {
        (0..self.found.captures.len()).filter_map(|group| self.capture(group))
    }
}

/// Each match in the head of `fractum`. In 2025, that starts after its perfect indentation.
pub fn in_head<'i>(
    fractum: Fractum<'i>,
    pattern: &Pattern,
    matcher: &mut Matcher,
) -> Result<Vec<InHead<'i>>, Problem> {
    let (plain, source) = (fractum.index().seen_by(pattern.reading), fractum.index().text());
    let rows = plain.rows(fractum.number()..fractum.number() + 1);
    let skipped = if pattern.reading.is_later() { fractum.indent() } else { 0 };
    let (base, head) = (plain.start(rows.start) + skipped, &plain.text(rows)[skipped..]);
    let in_source = |range: Range<_>| plain.to_source(base + range.start..base + range.end, source);
    let matches = matcher.find_all(head).take(limits::MATCHES.most + 1).map(|found| InHead {
        ranges: found.text().into_iter().map(in_source).collect(),
        head,
        found,
    });
    let matches = Vec::from_iter(matches);
    (limits::MATCHES.check(matches.len()))
        .map_err(|limit| pattern.problem(FaultKind::MalformedPattern, limit))?;
    Ok(matches)
}
