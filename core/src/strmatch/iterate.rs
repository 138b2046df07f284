use crate::engine::Span;

/// How far an iteration over matches has got. Matches do not overlap, and an empty one does not
/// touch the one before it.
#[derive(Clone, Copy, Debug)]
pub struct Progress {
    from: usize,
    last_end: usize,
}

impl Progress {
    /// Before the first match.
    pub const START: Self = Self { from: 0, last_end: usize::MAX };

    /// Before the first match from `from` on.
    #[inline(always)]
    pub const fn at(from: usize) -> Self {
        Self { from, ..Self::START }
    }

    /// The next match among `len` bytes, given a way to `find` the leftmost from a position on.
    /// Unless the pattern is `nullable`, no match is empty.
    #[inline(always)]
    pub fn next<T>(
        &mut self,
        len: usize,
        nullable: bool,
        mut find: impl FnMut(usize) -> Option<(Span, T)>,
    ) -> Option<(Span, T)> {
        while self.from <= len {
            let Some((span, found)) = find(self.from) else { break };
            let empty = nullable && span.start == span.end;
            let touches = empty && span.end == self.last_end;
            *self = Self { from: span.end + usize::from(empty), last_end: span.end };
            if !touches {
                return Some((span, found));
            }
        }
        self.from = usize::MAX;
        None
    }
}
