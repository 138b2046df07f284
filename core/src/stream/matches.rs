//! The matches anywhere in a stream.
//!
//! A match borrows the window, and a function that may return such a borrow cannot also refill what it borrows. So
//! there are two windows. Most matches come straight from the `front` one. Once that has no more, what is left of it moves
//! to the `back` one, which is refilled until it has a match. Only the place of that match is kept, and it is made again
//! when the refilling is over. Then the windows change places.

use super::{
    Chunks, Error, Matcher, Place, Source,
    decoder::{Filled, Input, unfinished},
    error::Cause,
    scan::Scan,
    source::{Failure, is_passing},
    window::Window,
};
use crate::{
    engine::Span,
    text::{Text, utf8},
};
use core::{cell::Cell, fmt};

/// Besides a pattern's look-behind, so many bytes are kept before the next attempt. That is enough for a word
/// boundary to see a character, and for `start` to see that there was one.
const CONTEXT: usize = 8;

/// Searching what is unsettled again after every short read would be quadratic, so each byte that is read earns
/// some credit, and a search waits until there is enough. A short read earns more, up to a sum for each read, so that a
/// log which grows line by line is still answered at once.
const CREDIT_PER_SHORT_BYTE: usize = 64;
const CREDIT_PER_READ: usize = 16 << 10;
/// How much credit can be saved up.
const SPARE_CREDIT: usize = 256 << 10;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Phase {
    /// The front window is being searched.
    Front,
    /// The back window is, because it had flaws or has not yet given a match.
    Back,
    /// The same, and it has a match here that has yet to be given.
    Holding(Span),
    /// It has given a match and has no flaws to report, so it becomes the front one.
    Moving,
    /// It has no more matches that are settled, but may have flaws to report.
    Draining,
    /// It needs more text.
    Exhausted,
    Over,
}

/// The place of the last match. It is worked out only if it is asked for, or before its text is forgotten.
#[derive(Clone, Copy)]
enum Last {
    At(usize),
    Known(Place),
}

/// The matches in a stream, as `find_iter` would give them on all of its text. `read_matches` and `feed_matches`
/// make one.
///
/// It is no `Iterator`, since each match borrows its buffer until the next call. For the same reason a match's ranges
/// count within that buffer: [`Self::offset`] tells where it lies in the stream.
#[must_use = "a stream reads nothing until `next` is called"]
pub struct Matches<M: Matcher, S> {
    matcher: M,
    front: Window<M::Text>,
    back: Window<M::Text>,
    state: State<S>,
}

/// All that changes while a window is borrowed.
struct State<S> {
    input: Input<S>,
    scan: Scan,
    phase: Phase,
    last: Cell<Last>,
    /// The last line that was reported for its flaws.
    flawed_line: u64,
    credit: usize,
    /// How much of the window has been searched, and whether that was known to be all.
    searched: usize,
    has_searched_all: bool,
    has_ended: bool,
    /// An error of the reader, which waits until the matches before it have been given.
    failure: Option<Failure>,
}

impl<M: Matcher, S: Source> Matches<M, S> {
    #[doc(hidden)]
    pub fn __new(matcher: M, source: S) -> Self {
        let state = State {
            input: Input::new(source),
            scan: Scan::new(),
            phase: Phase::Exhausted,
            last: Cell::new(Last::Known(Place { line: 0, offset: 0 })),
            flawed_line: 0,
            credit: SPARE_CREDIT,
            searched: 0,
            has_searched_all: false,
            has_ended: false,
            failure: None,
        };
        Self { matcher, front: Window::new(), back: Window::new(), state }
    }

    /// Sets how many `bytes` an attempt may have to read before it is known whether it matches. It is 64 MiB at first.
    pub fn limit(mut self, bytes: usize) -> Self {
        self.state.input.limit = bytes;
        self
    }

    /// Reads bytes that are not valid as U+FFFD. Otherwise each line with any is an error, and a match that would
    /// hold some is left out.
    pub fn lossy(mut self) -> Self {
        self.state.input.is_lossy = true;
        self
    }

    /// The next match. There is none at the end of the stream, or until more is pushed.
    #[inline]
    #[expect(clippy::should_implement_trait, reason = "an iterator's items cannot borrow from it")]
    pub fn next(&mut self) -> Option<Result<M::Match<'_>, Error<M::Mismatch>>> {
        self.next_as(|_, _, found| found)
    }

    /// The same with the place of the match, for code that needs both at once.
    #[expect(clippy::type_complexity, reason = "an alias would hide more than it spares")]
    pub fn next_with_place(&mut self) -> Option<Result<(Place, M::Match<'_>), Error<M::Mismatch>>> {
        self.next_as(|state, window, found| (state.place(window), found))
    }

    #[inline]
    fn next_as<'a, Item>(
        &'a mut self,
        item: impl FnOnce(&State<S>, &Window<M::Text>, M::Match<'a>) -> Item,
    ) -> Option<Result<Item, Error<M::Mismatch>>> {
        let Self { matcher, front, back, state } = self;
        if state.phase == Phase::Moving {
            core::mem::swap(front, back);
            state.phase = Phase::Front;
        }
        if state.phase == Phase::Front {
            if let Some((span, found)) = state.scan.next(matcher, front.text()) {
                state.last.set(Last::At(span.start));
                return Some(Ok(item(state, front, found)));
            }
            if let Some(start) = state.exhaust(matcher, front) {
                back.take_over(front, start);
            }
        }
        let span = match state.seek(matcher, back)? {
            Ok(span) => span,
            Err(error) => return Some(Err(error)),
        };
        state.last.set(Last::At(span.start));
        let found = state.scan.again(matcher, back.text(), span);
        Some(Ok(item(
            state,
            back,
            found.expect("a conversion gives the same answer for the same text"),
        )))
    }

    fn place(&self) -> Place {
        self.state.place(if self.state.phase == Phase::Front { &self.front } else { &self.back })
    }

    /// The line in which the last match begins, counted from 1. It is 0 before the first.
    #[must_use]
    pub fn line(&self) -> u64 {
        self.place().line
    }

    /// The [offset](Place::offset) at which the last match begins.
    #[must_use]
    pub fn offset(&self) -> u64 {
        self.place().offset
    }
}

impl<S: Source> State<S> {
    /// The place of the last match, which if it is not yet known lies in `window`.
    fn place<T: ?Sized + Text>(&self, window: &Window<T>) -> Place {
        let place = match self.last.get() {
            Last::At(at) => window.place(at),
            Last::Known(place) => place,
        };
        self.last.set(Last::Known(place));
        place
    }

    /// Where the next attempt will be made, as far as `window` reaches.
    fn next_start<T: ?Sized + Text>(&self, window: &Window<T>) -> usize {
        let bytes = window.bytes();
        let from = self.scan.from.min(bytes.len());
        if T::IS_UTF8 { utf8::next_boundary(bytes, from) } else { from }
    }

    /// Ends the search of `window`. Unless that was the last, it gives the position before which the window must now
    /// forget its text.
    fn exhaust<M: Matcher>(&mut self, matcher: &M, window: &Window<M::Text>) -> Option<usize> {
        self.place(window);
        if self.has_searched_all {
            self.phase = Phase::Over;
            return None;
        }
        let next = self.next_start(window);
        window.place(next);
        let wanted = self.scan.from.saturating_sub(matcher.program().reach + CONTEXT);
        let start = (0..=wanted).rfind(|&at| window.text().is_boundary(at)).unwrap_or(0);
        self.scan.from = self.scan.from.max(next);
        self.scan.shift(start);
        (self.phase, self.searched) = (Phase::Exhausted, self.searched - start);
        Some(start)
    }

    /// Reads on until `window` has a match, and gives its place. Errors that lie before it come first.
    #[inline(never)]
    fn seek<M: Matcher>(
        &mut self,
        matcher: &M,
        window: &mut Window<M::Text>,
    ) -> Option<Result<Span, Error<M::Mismatch>>> {
        loop {
            match self.phase {
                Phase::Over => return None,
                Phase::Exhausted => {
                    if let Err(error) = self.refill(matcher, window)? {
                        return Some(Err(error));
                    }
                }
                Phase::Holding(span) => {
                    if let Some(error) = self.report_flaw(window, span.start) {
                        return Some(Err(error));
                    }
                    let has_flaws = !self.input.is_lossy && window.next_flaw().is_some();
                    self.phase = if has_flaws { Phase::Back } else { Phase::Moving };
                    return Some(Ok(span));
                }
                Phase::Back | Phase::Front | Phase::Moving => {
                    if let Some((span, _)) = self.scan.next(matcher, window.text()) {
                        if self.input.is_lossy || !window.has_flaw(span.start, span.end) {
                            self.phase = Phase::Holding(span);
                        }
                    } else {
                        self.phase = Phase::Draining;
                    }
                }
                Phase::Draining => {
                    if let Some(error) = self.report_flaw(window, self.scan.from) {
                        return Some(Err(error));
                    }
                    if let Some(start) = self.exhaust(matcher, window) {
                        window.forget(start);
                    }
                }
            }
        }
    }

    /// The error for the next line that has a flaw before `end`, if there is one.
    fn report_flaw<T: ?Sized + Text, Mismatch>(
        &mut self,
        window: &mut Window<T>,
        end: usize,
    ) -> Option<Error<Mismatch>> {
        while !self.input.is_lossy
            && let Some(at) = window.next_flaw().filter(|&at| at < end)
        {
            self.place(window);
            window.pass_flaws(at + 1);
            let place = window.place(at);
            if core::mem::replace(&mut self.flawed_line, place.line) != place.line {
                let cause = Cause::invalid_text(self.input.encoding());
                return Some(Error { place, cause });
            }
        }
        None
    }

    /// Adds to `window` until another search of it is worthwhile, and begins that. It gives nothing while chunks are
    /// awaited.
    fn refill<M: Matcher>(
        &mut self,
        matcher: &M,
        window: &mut Window<M::Text>,
    ) -> Option<Result<(), Error<M::Mismatch>>> {
        let (from, limit) = (self.scan.from, self.input.limit);
        let unsettled = self.searched.saturating_sub(from);
        if unsettled > limit {
            self.phase = Phase::Over;
            return Some(Err(Error {
                place: window.place(from),
                cause: Cause::long_attempt(limit),
            }));
        }
        loop {
            let (bytes, most) = (window.bytes(), from.saturating_add(limit).saturating_add(1));
            let visible = visible(bytes, most, self.has_ended);
            let is_last = self.has_ended && visible == bytes.len();
            let cannot_wait = visible >= most || self.failure.is_some();
            if is_last || (visible > self.searched && (cannot_wait || self.credit >= unsettled)) {
                self.credit = self.credit.saturating_sub(unsettled).min(SPARE_CREDIT);
                (self.searched, self.has_searched_all, self.phase) =
                    (visible, is_last, Phase::Back);
                self.scan.begin(matcher, &bytes[..visible], is_last);
                return Some(Ok(()));
            }
            if let Some(failure) = self.failure.take() {
                self.phase = if is_passing(&failure) { Phase::Exhausted } else { Phase::Over };
                return Some(Err(Error { place: window.place(from), cause: Cause::io(failure) }));
            }
            match self.input.fill(window) {
                Filled::Some(count) => {
                    self.credit += count + CREDIT_PER_READ.min(CREDIT_PER_SHORT_BYTE * count);
                }
                Filled::Starved => return None,
                Filled::Ended => self.has_ended = true,
                Filled::Failed(failure) => self.failure = Some(failure),
            }
        }
    }
}

/// How many of `bytes` are searched: the `most` that are needed, up to the end of a character. A pattern for bytes
/// may have Unicode classes too, so unless the stream `has_ended`, the start of a character waits for its rest.
fn visible(bytes: &[u8], most: usize, has_ended: bool) -> usize {
    let whole = bytes.len() - if has_ended { 0 } else { unfinished(bytes) };
    let mut end = most.min(whole);
    while end < whole && unfinished(&bytes[..end]) > 0 && utf8::is_continuation(bytes[end]) {
        end += 1;
    }
    end
}

impl<M: Matcher> Matches<M, Chunks> {
    /// Hands over the next bytes, which may end anywhere. Then call [`Self::next`] until it gives nothing.
    ///
    /// # Panics
    ///
    /// After [`Self::finish`].
    pub fn push(&mut self, chunk: &[u8]) {
        self.state.input.source.push(chunk);
    }

    /// Says that the stream has ended, so that [`Self::next`] also gives the matches that more text could have changed.
    pub fn finish(&mut self) {
        self.state.input.source.finish();
    }
}

impl<M: Matcher, S: Source> fmt::Debug for Matches<M, S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Matches").field("line", &self.line()).finish_non_exhaustive()
    }
}
