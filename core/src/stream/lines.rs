//! A whole match for each line of a stream.

use super::{Chunks, Error, LineReader, Matcher, Place, Source, error::Cause};
use core::fmt;

/// The lines of a stream, each matched as a whole. `read_lines` and `feed_lines` make one.
///
/// It is no `Iterator`, since each match borrows its buffer until the next call.
#[must_use = "a stream reads nothing until `next` is called"]
pub struct Lines<M: Matcher, S> {
    matcher: M,
    reader: LineReader<M::Text, S>,
}

impl<M: Matcher, S: Source> Lines<M, S> {
    #[doc(hidden)]
    pub fn __new(matcher: M, source: S) -> Self {
        Self { matcher, reader: LineReader::new(source) }
    }

    /// Sets how many `bytes` a line may have. It is 64 MiB at first.
    pub fn limit(mut self, bytes: usize) -> Self {
        self.reader.set_limit(bytes);
        self
    }

    /// Reads bytes that are not valid as U+FFFD, where they would be an error for their line.
    pub fn lossy(mut self) -> Self {
        self.reader.input.is_lossy = true;
        self
    }

    /// What `parse` gives for the next line. There is none at the end of the stream, or until more is pushed.
    #[inline]
    #[expect(clippy::should_implement_trait, reason = "an iterator's items cannot borrow from it")]
    pub fn next(&mut self) -> Option<Result<M::Line<'_>, Error<M::Mismatch>>> {
        Some(self.reader.advance()?.and_then(|()| self.parse()))
    }

    /// The same with the place of the line, for code that needs both at once.
    #[expect(clippy::type_complexity, reason = "an alias would hide more than it spares")]
    pub fn next_with_place(&mut self) -> Option<Result<(Place, M::Line<'_>), Error<M::Mismatch>>> {
        Some(self.reader.advance()?.and_then(|()| Ok((self.reader.place(), self.parse()?))))
    }

    #[inline(always)]
    fn parse(&self) -> Result<M::Line<'_>, Error<M::Mismatch>> {
        let error =
            |mismatch| Error { place: self.reader.place(), cause: Cause::Mismatch(mismatch) };
        self.matcher.parse_line(self.reader.text()).map_err(error)
    }

    /// The number of the last line, counted from 1. It is 0 before the first.
    #[must_use]
    pub fn line(&self) -> u64 {
        self.reader.number()
    }

    /// The [offset](Place::offset) at which the last line begins.
    #[must_use]
    pub fn offset(&self) -> u64 {
        self.reader.place().offset
    }
}

impl<M: Matcher> Lines<M, Chunks> {
    /// Hands over the next bytes, which may end anywhere. Then call [`Self::next`] until it gives nothing.
    ///
    /// # Panics
    ///
    /// After [`Self::finish`].
    pub fn push(&mut self, chunk: &[u8]) {
        self.reader.input.source.push(chunk);
    }

    /// Says that the stream has ended, so that [`Self::next`] also gives a last line without a line end.
    pub fn finish(&mut self) {
        self.reader.input.source.finish();
    }
}

impl<M: Matcher, S: Source> fmt::Debug for Lines<M, S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Lines").field("line", &self.line()).finish_non_exhaustive()
    }
}
