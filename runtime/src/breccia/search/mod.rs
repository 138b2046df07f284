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
        None if pattern.reading.is_later() => return written_in_heads(scope, pattern, matcher),
        None => return written(scope, pattern, matcher),
        Some(Form::Head) => named(scope, pattern, matcher),
        Some(Form::Term) => with_term(scope, pattern, matcher),
    };
    numbers.into_iter().map(|number| Hit { number, groups: Vec::new(), straddles: false }).collect()
}

/// The definition of 2021 searches the whole body, so a match may straddle heads.
fn written(scope: Fractum<'_>, pattern: &Pattern, matcher: &mut Matcher) -> Vec<Hit> {
    let (plain, source) = (scope.index().plain(), scope.index().text());
    let rows = plain.rows(scope.body_numbers());
    let (body, base) = (plain.text(rows.clone()), plain.start(rows.start));
    let candidates =
        plain.lines().candidates(&clues(&pattern.hir, Rows::Lines, plain.gap()), &rows);
    let reach = reach(&pattern.hir, plain.gap());
    // No match that counts starts before the row `from`.
    let (mut hits, mut from) = (Vec::new(), rows.start);
    while hits.len() < MOST_HITS && from < rows.end {
        // The window holds all of any match that starts by the candidate row.
        let (candidate, window) = match &candidates {
            None => (rows.end - 1, from..rows.end),
            Some(candidates) => {
                let Some(row) = candidates.next(from) else { break };
                let end = (row + 1).saturating_add(reach).min(rows.end);
                let start = row.saturating_sub(candidates.lead).max(from);
                (if end == rows.end { end - 1 } else { row }, start..end)
            }
        };
        let found = matcher
            .find(body, plain.start(window.start) - base..plain.start(window.end) - base)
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

/// The definition of 2025 ignores a match that leaves its head. Searching each head on its own does
/// that, and keeps a greedy `.` under the modifier `s` from spoiling a match that fits.
fn written_in_heads(scope: Fractum<'_>, pattern: &Pattern, matcher: &mut Matcher) -> Vec<Hit> {
    let (plain, source) = (scope.index().seen_by(pattern.reading), scope.index().text());
    sift(scope.body_numbers(), candidate_heads(scope, pattern), |number| {
        let rows = plain.rows(number..number + 1);
        let (base, head) = (plain.start(rows.start), plain.text(rows));
        let in_source =
            |group: Range<_>| plain.to_source(base + group.start..base + group.end, source);
        let groups = matcher.find(head, 0..head.len())?.groups();
        Some(Hit { number, groups: groups.into_iter().map(in_source).collect(), straddles: false })
    })
}

/// The fracta that have a name which the pattern matches all of.
fn named(scope: Fractum<'_>, pattern: &Pattern, matcher: &mut Matcher) -> Vec<usize> {
    let (index, numbers) = (scope.index(), scope.body_numbers());
    let sieve = index.plain().names(index);
    let candidates = sieve.candidates(&clues(&pattern.hir, Rows::Names, ENDLESS), &numbers);
    let next = |from| candidates.as_ref().map_or(Some(from), |candidates| candidates.next(from));
    sift(numbers, next, |number| {
        let names = plain::names(Fractum::new(index, number));
        names.iter().any(|name| matcher.is_match(name)).then_some(number)
    })
}

/// The fracta that have a match within their heads.
fn with_term(scope: Fractum<'_>, pattern: &Pattern, matcher: &mut Matcher) -> Vec<usize> {
    let plain = scope.index().plain();
    sift(scope.body_numbers(), candidate_heads(scope, pattern), |number| {
        matcher.find_all(plain.text(plain.rows(number..number + 1))).next().map(|_| number)
    })
}

/// Gives, from a number on, the first fractum under `scope` whose head may have a whole match.
fn candidate_heads(scope: Fractum<'_>, pattern: &Pattern) -> impl Fn(usize) -> Option<usize> {
    let plain = scope.index().seen_by(pattern.reading);
    let mut clues = clues(&pattern.hir, Rows::Lines, plain.gap());
    // A head is searched whole, so it is no matter how far into a match its key is.
    clues.iter_mut().for_each(|clue| clue.lead = 0);
    let candidates = plain.lines().candidates(&clues, &plain.rows(scope.body_numbers()));
    move |from| match &candidates {
        Some(candidates) => Some(plain.head_of(candidates.next(plain.rows(from..from).start)?)),
        None => Some(from),
    }
}

/// The first few results that `test` gives for `numbers`. `next` skips those that can give none.
fn sift<T>(
    numbers: Range<usize>,
    next: impl Fn(usize) -> Option<usize>,
    test: impl FnMut(usize) -> Option<T>,
) -> Vec<T> {
    let from = |number| if number < numbers.end { next(number) } else { None };
    let tried = core::iter::successors(from(numbers.start), |number| from(number + 1));
    tried.filter_map(test).take(MOST_HITS).collect()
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
