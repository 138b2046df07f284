//! The search of one window.

use super::{Matcher, horizon::Horizon};
use crate::{engine::Span, strmatch::enums::Suspended, text::Text};

/// How far the search of a stream has got. Its positions are those of the present window.
pub(super) struct Scan {
    /// Where the next match may begin.
    pub from: usize,
    /// Where the last one ended, which an empty match must not touch.
    last_end: Option<usize>,
    /// How much of the window is searched.
    pub visible: usize,
    leader: Suspended,
    /// Makes a match again that the leader has found but could not keep. It is a search of its own, so that neither
    /// ever goes back and both stay linear.
    follower: Suspended,
    horizon: Horizon,
    /// How many bytes of this window have matched.
    covered: usize,
}

impl Scan {
    pub fn new() -> Self {
        let (leader, follower) = (Suspended::new(&[]), Suspended::new(&[]));
        Self {
            from: 0,
            last_end: None,
            visible: 0,
            leader,
            follower,
            horizon: Horizon::default(),
            covered: 0,
        }
    }

    /// Begins on a window of which `bytes` are visible. Unless they are the `last`, more may follow.
    pub fn begin(&mut self, matcher: &impl Matcher, bytes: &[u8], is_last: bool) {
        let bars = core::mem::take(&mut self.leader.contests.bars);
        (self.leader, self.follower) = (Suspended::new(bytes), Suspended::new(bytes));
        (self.leader.contests.bars, self.visible) = (bars, bytes.len());
        let covered = core::mem::take(&mut self.covered);
        self.horizon.begin(matcher, bytes, self.from, is_last, covered);
    }

    /// Makes positions count from `start`.
    pub fn shift(&mut self, start: usize) {
        self.from -= start;
        self.last_end = self.last_end.and_then(|end| end.checked_sub(start));
        self.leader.contests.bars.shift(start);
    }

    /// The next match in the visible part of `text` that no later text can change. If there is none, the scan moves
    /// on to the first position that is not settled, and must begin again.
    #[inline]
    pub fn next<'a, M: Matcher>(
        &mut self,
        matcher: &'a M,
        text: &'a M::Text,
    ) -> Option<(Span, M::Match<'a>)> {
        let text = text.piece(0..self.visible);
        let bytes = text.as_ref();
        while self.from <= bytes.len() {
            let (from, horizon) = (self.from, &mut self.horizon);
            let may_try = |at| horizon.is_settled(matcher, bytes, from, at);
            let Some((span, found)) = matcher.find_next(text, &mut self.leader, from, may_try)
            else {
                self.from = self.horizon.first_open(matcher, bytes, from);
                break;
            };
            let is_empty = span.start == span.end;
            let touches = self.last_end.replace(span.end) == Some(span.end) && is_empty;
            self.from = span.end + usize::from(is_empty);
            self.covered += span.end - span.start;
            if let Some(found) = found.filter(|_| !touches) {
                return Some((span, found));
            }
        }
        None
    }

    /// The match that [`Self::next`] has just given at `span`, once more. There is none only if a conversion has
    /// changed its mind.
    pub fn again<'a, M: Matcher>(
        &mut self,
        matcher: &'a M,
        text: &'a M::Text,
        span: Span,
    ) -> Option<M::Match<'a>> {
        let text = text.piece(0..self.visible);
        self.follower.contests.bars = self.leader.contests.bars.clone();
        matcher.find_next(text, &mut self.follower, span.start, |_| true)?.1
    }
}
