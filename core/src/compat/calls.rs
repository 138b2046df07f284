//! The functions that are compiled for each regex. A program holds each whether it calls it or not, so they are few.

use crate::{
    engine::{
        Engine, Executor, Generated, Log, Offsets, SearchState, Searcher, Span, Spans, Wanted,
        executor::{holds, planned},
    },
    strmatch::Progress,
};

/// What is known of a regex besides its engine.
#[derive(Debug)]
pub struct Description<'d> {
    /// Its text.
    pub source: &'d str,
    /// The name of each group. The first stands for the whole match.
    pub names: &'d [Option<&'d str>],
    /// How many groups take part in each match, if that is always the same.
    pub in_every_match: Option<usize>,
}

impl Description<'_> {
    /// The number of the group `name`.
    #[inline]
    pub(super) fn number(&self, name: &str) -> Option<usize> {
        self.names.iter().position(|&known| known == Some(name))
    }
}

/// A recorder, from which the last capture of each group can be read.
pub trait LastCaptures {
    /// Makes `spans` those of `count` sites, in the match at `span`.
    fn write(&self, count: usize, span: Span, spans: &mut Spans);
}

impl<const N: usize, const FIRST: usize, const REPEATED: usize> LastCaptures
    for Offsets<N, FIRST, REPEATED>
{
    #[inline(always)]
    fn write(&self, _: usize, span: Span, spans: &mut Spans) {
        spans.reset(N, span);
        for site in 0..N {
            if let Some(span) = self.get(site) {
                spans.set(site, span);
            }
        }
    }
}

impl LastCaptures for Log {
    fn write(&self, count: usize, span: Span, spans: &mut Spans) {
        spans.reset(count, span);
        self.entries().for_each(|entry| spans.set(entry.site, entry.span));
    }
}

/// The most matches that one call finds.
const BATCH: usize = 16;
/// A match that ends within so many bytes of the last suggests that the next is near too.
const NEAR: usize = 256;

/// The state of an iteration, which makes all its searches linear in sum.
///
/// Between calls through a pointer it must lie in memory, and putting it there takes as long as finding a word does. So
/// where matches are close, one call finds several. Their number starts at one and doubles, so that a caller who
/// wants just the first few does not pay for many more.
pub struct Iteration {
    search: Option<SearchState>,
    progress: Progress,
    found: [Span; BATCH],
    /// How many of those there are, and how many have been taken.
    count: usize,
    taken: usize,
}

impl Iteration {
    #[inline]
    pub(super) fn new() -> Self {
        let found = [Span { start: 0, end: 0 }; BATCH];
        Self { search: None, progress: Progress::START, found, count: 0, taken: 0 }
    }

    /// Where the next match lies. When none is left over, `refill` must call [`find`] with this iteration.
    #[inline]
    pub(super) fn next(&mut self, refill: impl FnOnce(&mut Self) -> Option<Span>) -> Option<Span> {
        if self.taken == self.count {
            refill(self)?;
        }
        self.taken += 1;
        Some(self.found[(self.taken - 1) % BATCH])
    }
}

#[inline(always)]
fn begin<'a, X: Executor>(
    executor: X,
    text: &'a X::Text,
    from: usize,
    iteration: &mut Option<&mut Iteration>,
) -> (Searcher<'a, X>, Progress) {
    let (search, progress) = match iteration {
        // Unless the iteration is put back, it has ended.
        Some(it) => {
            (it.search.take(), core::mem::replace(&mut it.progress, Progress::at(usize::MAX)))
        }
        None => (None, Progress::at(from)),
    };
    (Searcher::resume(executor, text, search), progress)
}

/// [`find`] for generated code, as one function for each regex.
pub(super) fn find_generated<E: Engine>(
    text: &E::Text,
    from: usize,
    wanted: Wanted,
    iteration: Option<&mut Iteration>,
) -> Option<Span> {
    find(Generated::<E>::NEW, text, from, wanted, iteration)
}

/// Finds the leftmost match from an offset on. Given an iteration, it finds the next of that instead.
#[inline(always)]
pub fn find<X: Executor>(
    executor: X,
    text: &X::Text,
    from: usize,
    wanted: Wanted,
    mut iteration: Option<&mut Iteration>,
) -> Option<Span> {
    let (mut searcher, mut progress) = begin(executor, text, from, &mut iteration);
    let most = iteration.as_ref().map_or(1, |it| (2 * it.count).clamp(1, BATCH));
    let (mut count, mut last_end) = (0, usize::MAX - NEAR);
    while let Some((span, _)) = progress.next(
        text.as_ref().len(),
        planned!(executor, |plan| plan.nullable),
        #[inline(always)]
        |from| searcher.find(from, wanted),
    ) {
        let Some(iteration) = &mut iteration else { return Some(span) };
        iteration.found[count % BATCH] = span;
        count += 1;
        if count == most || span.end > last_end + NEAR {
            (iteration.search, iteration.progress) = (Some(searcher.suspend()), progress);
            break;
        }
        last_end = span.end;
    }
    let iteration = iteration?;
    (iteration.count, iteration.taken) = (count, 0);
    (count > 0).then_some(iteration.found[0])
}

/// The same for one match with its `count` groups. Those are written in place, since moving them would take as long
/// as matching a short line does. A regex without groups only calls `find`, which is its copy of [`find`].
#[inline(always)]
pub fn captures<'a, X: Executor<Recorder<'a>: LastCaptures>>(
    executor: X,
    text: &'a X::Text,
    (from, count): (usize, usize),
    mut iteration: Option<&mut Iteration>,
    groups: &mut Spans,
    find: impl Fn(&X::Text, usize, Wanted, Option<&mut Iteration>) -> Option<Span>,
) -> Option<Span> {
    // The first operand is a bare constant, so that rustc does not instantiate the rest for such generated code.
    if const { matches!(X::KNOWN, Some(plan) if !plan.captures) }
        || (!X::IS_GENERATED && count == 0)
    {
        let span = match iteration {
            Some(iteration) => iteration.next(|it| find(text, 0, Wanted::Span, Some(it))),
            None => find(text, from, Wanted::Span, None),
        }?;
        groups.reset(count, span);
        return Some(span);
    }
    if holds!(executor, |plan| plan.is_anchored) && iteration.is_none() {
        let write = |span, recorder: X::Recorder<'a>| {
            recorder.write(count, span, groups);
            Some(span)
        };
        // Inside, nothing stands for an attempt that gave up.
        if let Some(span) = Searcher::find_anchored(executor, text, from, write, || Some(None))? {
            return Some(span);
        }
    }
    let (mut searcher, mut progress) = begin(executor, text, from, &mut iteration);
    let (span, recorder) = progress.next(
        text.as_ref().len(),
        planned!(executor, |plan| plan.nullable),
        #[inline(always)]
        |from| searcher.find(from, Wanted::Captures),
    )?;
    if let Some(iteration) = iteration {
        (iteration.search, iteration.progress) = (Some(searcher.suspend()), progress);
    }
    recorder.write(count, span, groups);
    Some(span)
}
