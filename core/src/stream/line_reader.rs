//! Cuts a stream into lines.

use super::{
    Error, Place, Source,
    decoder::{Filled, Input},
    error::Cause,
    source::is_passing,
    window::Window,
};
use crate::{
    scan::{self, Set, count_line_ends},
    text::Text,
};
use core::ops::Range;

/// Every byte but CR and LF.
type InLine = Set<{ !(1 << b'\r' | 1 << b'\n') }, { u128::MAX }>;

/// The lines of a stream, which end at LF, CRLF or CR. [`Lines`](super::Lines) and the command match them.
pub struct LineReader<T: ?Sized + Text, S> {
    pub(super) input: Input<S>,
    window: Window<T>,
    /// Where the last line lies in the window, and its number.
    line: Range<usize>,
    number: u64,
    /// Its place, once the window has forgotten it.
    forgotten: Option<Place>,
    /// Where the next line begins, and its number.
    next: usize,
    next_number: u64,
    /// The next line does not end before this.
    searched: usize,
    /// Where the window's last whole line ends, once that has been looked for.
    whole_until: Option<usize>,
    /// Whether the last line ended at a CR, to which an LF may yet belong.
    follows_cr: bool,
    /// Whether the next line was too long, and is being passed over.
    is_discarding: bool,
    has_ended: bool,
}

impl<T: ?Sized + Text, S: Source> LineReader<T, S> {
    /// Before the first line of `source`.
    pub fn new(source: S) -> Self {
        Self {
            input: Input::new(source),
            window: Window::new(),
            line: 0..0,
            number: 0,
            forgotten: Some(Place { line: 0, offset: 0 }),
            next: 0,
            next_number: 1,
            searched: 0,
            whole_until: None,
            follows_cr: false,
            is_discarding: false,
            has_ended: false,
        }
    }

    /// Sets the most bytes of a line.
    pub fn set_limit(&mut self, bytes: usize) {
        self.input.limit = bytes;
    }

    /// The line that [`Self::advance`] has come to, without its end.
    #[inline]
    pub fn text(&self) -> &T {
        self.window.text().piece(self.line.clone())
    }

    /// Its number.
    #[inline]
    pub fn number(&self) -> u64 {
        self.number
    }

    /// Where it begins.
    pub fn place(&self) -> Place {
        self.forgotten.unwrap_or_else(|| self.window.place_in_line(self.line.start, self.number))
    }

    /// Whether the next line may have to be waited for.
    pub fn may_wait(&mut self) -> bool {
        self.pass_lf();
        let bytes = self.window.bytes();
        scan::Input::new(bytes).skip(InLine {}, self.searched) == bytes.len()
    }

    /// Goes on to the next line. There is none at the end, or while chunks are awaited.
    #[inline]
    pub fn advance<M>(&mut self) -> Option<Result<(), Error<M>>> {
        loop {
            self.pass_lf();
            let bytes = self.window.bytes();
            let end = scan::Input::new(bytes).skip(InLine {}, self.searched);
            if end < bytes.len() || (self.has_ended && self.next < end) {
                self.follows_cr = bytes.get(end) == Some(&b'\r');
                let start = self.next;
                self.next = bytes.len().min(end + 1);
                (self.searched, self.next_number) = (self.next, self.next_number + 1);
                if core::mem::take(&mut self.is_discarding) {
                    self.window.pass_flaws(end);
                    continue;
                }
                (self.line, self.number, self.forgotten) = (start..end, self.next_number - 1, None);
                if end - start > self.input.limit
                    || self.window.next_flaw().is_some_and(|at| at < end)
                {
                    return Some(self.check());
                }
                return Some(Ok(()));
            }
            self.searched = end;
            if let Err(error) = self.refill()? {
                return Some(Err(error));
            }
        }
    }

    /// Passes over the LF of a CRLF.
    #[inline]
    fn pass_lf(&mut self) {
        if self.follows_cr
            && let Some(&byte) = self.window.bytes().get(self.next)
        {
            self.next += usize::from(byte == b'\n');
            (self.searched, self.follows_cr) = (self.next, false);
        }
    }

    /// The error of a line that is long or has flaws, unless those may pass.
    #[cold]
    fn check<M>(&mut self) -> Result<(), Error<M>> {
        let Range { start, end } = self.line;
        let flaw = self.window.next_flaw().filter(|&at| at < end && !self.input.is_lossy);
        self.window.pass_flaws(end);
        let cause = match flaw {
            _ if end - start > self.input.limit => Cause::long_line(self.input.limit),
            Some(at) => {
                let before = (start..at).filter(|&at| self.window.text().is_boundary(at)).count();
                Cause::invalid_line(self.input.encoding(), before + 1)
            }
            None => return Ok(()),
        };
        Err(Error { place: self.place(), cause })
    }

    /// Makes room, and adds to the window. It gives nothing if nothing can be added.
    #[inline(never)]
    fn refill<M>(&mut self) -> Option<Result<(), Error<M>>> {
        if self.has_ended {
            return None;
        }
        self.forgotten = Some(self.place());
        let (mut place, len) =
            (self.window.place_in_line(self.next, self.next_number), self.searched);
        if self.is_discarding {
            (self.next, place) = (len, self.window.place_in_line(len, self.next_number));
        } else if len - self.next > self.input.limit {
            (self.is_discarding, self.number, self.forgotten) = (true, place.line, Some(place));
            return Some(Err(Error { place, cause: Cause::long_line(self.input.limit) }));
        }
        self.window.forget(self.next);
        (self.line, self.searched, self.next, self.whole_until) = (0..0, len - self.next, 0, None);
        match self.input.fill(&mut self.window) {
            Filled::Some(_) => {}
            Filled::Starved => return None,
            Filled::Ended => self.has_ended = true,
            Filled::Failed(failure) => {
                if !is_passing(&failure) {
                    // What there is of the next line may be only its start.
                    (self.has_ended, self.next) = (true, self.searched);
                }
                return Some(Err(Error { place, cause: Cause::io(failure) }));
            }
        }
        Some(Ok(()))
    }

    /// Passes over those of the whole lines in memory that lie before the position that `find` gives in them, or
    /// over all if it gives none. It stops at a line that has an error, and tells how many it has passed.
    pub fn skip(&mut self, find: impl FnOnce(&T) -> Option<usize>) -> u64 {
        self.pass_lf();
        let (bytes, next) = (self.window.bytes(), self.next);
        let line_start = |at: usize| {
            let last = bytes[next..at].iter().rposition(|byte| matches!(byte, b'\r' | b'\n'));
            last.map_or(next, |last| next + last + 1)
        };
        let whole = *self.whole_until.get_or_insert_with(|| line_start(bytes.len()));
        let end = self.window.next_flaw().map_or(whole, |flaw| whole.min(line_start(flaw)));
        if self.is_discarding || end <= next {
            return 0;
        }
        let stop =
            find(self.window.text().piece(next..end)).map_or(end, |at| line_start(next + at));
        if stop == next {
            return 0;
        }
        let passed = count_line_ends(&bytes[next..stop], false);
        self.follows_cr = bytes[stop - 1] == b'\r';
        (self.next, self.searched, self.next_number) = (stop, stop, self.next_number + passed);
        passed
    }
}
