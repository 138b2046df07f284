//! The functions that are compiled for each regex. A program holds each whether it calls it or not, so they are few.

use crate::{
    engine::{Engine, Generated, Log, Offsets, SearchState, Searcher, Span, Spans, Wanted},
    strmatch::Progress,
};

/// What is known of a regex besides its engine.
#[derive(Debug)]
pub struct Description {
    /// Its text.
    pub source: &'static str,
    /// The name of each group. The first stands for the whole match.
    pub names: &'static [Option<&'static str>],
    /// How many groups take part in each match, if that is always the same.
    pub in_every_match: Option<usize>,
}

impl Description {
    /// The number of the group `name`.
    #[inline]
    pub(super) fn number(&self, name: &str) -> Option<usize> {
        self.names.iter().position(|&known| known == Some(name))
    }
}

/// A recorder, from which the last capture of each group can be read.
pub trait LastCaptures {
    /// Those of `count` sites, in the match at `span`.
    fn spans(&self, count: usize, span: Span) -> Spans;
}

impl<const N: usize, const FIRST: usize, const REPEATED: usize> LastCaptures
    for Offsets<N, FIRST, REPEATED>
{
    #[inline(always)]
    fn spans(&self, _: usize, span: Span) -> Spans {
        let mut spans = Spans::new(N, span);
        for site in 0..N {
            if let Some(span) = self.get(site) {
                spans.set(site, span);
            }
        }
        spans
    }
}

impl LastCaptures for Log {
    fn spans(&self, count: usize, span: Span) -> Spans {
        let mut spans = Spans::new(count, span);
        self.entries().for_each(|entry| spans.set(entry.site, entry.span));
        spans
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
pub(super) struct Iteration {
    search: Option<SearchState>,
    progress: Progress,
    found: [Span; BATCH],
    /// How many of those there are, and how many have been taken.
    count: usize,
    taken: usize,
}

/// Finds the leftmost match from an offset on. Given an iteration, it finds the next of that instead.
pub(super) type Find<T> = fn(&T, usize, Wanted, Option<&mut Iteration>) -> Option<Span>;

impl Iteration {
    #[inline]
    pub fn new() -> Self {
        let found = [Span { start: 0, end: 0 }; BATCH];
        Self { search: None, progress: Progress::START, found, count: 0, taken: 0 }
    }

    /// Where the next match lies.
    #[inline]
    pub fn next<T: ?Sized>(&mut self, find: Find<T>, text: &T) -> Option<Span> {
        if self.taken == self.count {
            find(text, 0, Wanted::Span, Some(self))?;
        }
        self.taken += 1;
        Some(self.found[(self.taken - 1) % BATCH])
    }
}

#[inline(always)]
fn begin<'a, E: Engine>(
    text: &'a E::Text,
    from: usize,
    iteration: &mut Option<&mut Iteration>,
) -> (Searcher<'a, Generated<E>>, Progress) {
    let (search, progress) = match iteration {
        // Unless the iteration is put back, it has ended.
        Some(it) => {
            (it.search.take(), core::mem::replace(&mut it.progress, Progress::at(usize::MAX)))
        }
        None => (None, Progress::at(from)),
    };
    (Searcher::resume(Generated::NEW, text, search), progress)
}

/// The [`Find`] of `E`.
pub(super) fn find<E: Engine>(
    text: &E::Text,
    from: usize,
    wanted: Wanted,
    mut iteration: Option<&mut Iteration>,
) -> Option<Span> {
    let (mut searcher, mut progress) = begin::<E>(text, from, &mut iteration);
    let most = iteration.as_ref().map_or(1, |it| (2 * it.count).clamp(1, BATCH));
    let (mut count, mut last_end) = (0, usize::MAX - NEAR);
    while let Some((span, _)) = progress.next(
        text.as_ref().len(),
        E::TRAITS.nullable,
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

/// The same for one match with its `count` groups, of which `make` makes something.
#[inline(always)]
pub(super) fn captures<'a, E: Engine<Recorder<'a>: LastCaptures>, Made>(
    text: &'a E::Text,
    (from, count): (usize, usize),
    mut iteration: Option<&mut Iteration>,
    make: impl FnOnce(Span, Spans) -> Made,
) -> Option<Made> {
    if const { !E::TRAITS.captures } {
        let span = match iteration {
            Some(iteration) => iteration.next(find::<E>, text),
            None => find::<E>(text, from, Wanted::Span, None),
        }?;
        return Some(make(span, Spans::new(count, span)));
    }
    let (mut searcher, mut progress) = begin::<E>(text, from, &mut iteration);
    let (span, recorder) = progress.next(
        text.as_ref().len(),
        E::TRAITS.nullable,
        #[inline(always)]
        |from| searcher.find(from, Wanted::Captures),
    )?;
    if let Some(iteration) = iteration {
        (iteration.search, iteration.progress) = (Some(searcher.suspend()), progress);
    }
    Some(make(span, recorder.spans(count, span)))
}
