use super::{At, Cursor, Seek, memo::Memo};
use crate::html::{Value, tree::Id, value::Held};
use alloc::vec::Vec;
use core::ops::Range;

/// Tries the alternatives of a pattern at each node of a value.
pub struct Search<'d> {
    pub(super) cursor: Cursor<'d>,
    /// The nodes that are left to try, and those of a list's later items, last first.
    nodes: Range<Id>,
    later: Vec<Range<Id>>,
    /// The alternative to try next at the first of `nodes`.
    alternative: usize,
    /// The memo of each alternative. A pattern with just one leaves it in the cursor.
    memos: Vec<Memo>,
    /// The value of each variable in the latest match.
    pub values: Vec<Option<Value<'d>>>,
}

fn push_ranges(value: &Value<'_>, ranges: &mut Vec<Range<Id>>) {
    if let Held::List(items) = &value.held {
        items.iter().rev().for_each(|item| push_ranges(item, ranges));
    } else if value.is_run() {
        // Its nodes may hold the beginning of a section that goes on beyond it.
        ranges.extend(Vec::from_iter(value.child_nodes()).into_iter().rev());
    } else {
        ranges.push(value.nodes());
    }
}

impl<'d> Search<'d> {
    /// Prepares to search `within`, for a pattern of so many `alternatives`.
    pub fn new(within: &Value<'d>, alternatives: usize) -> Self {
        let cursor = Cursor::new(within.tree);
        let memos =
            Vec::from_iter((0..alternatives).filter(|_| alternatives > 1).map(|_| Memo::default()));
        let mut search = Self {
            cursor,
            nodes: 0..0,
            later: Vec::new(),
            alternative: 0,
            memos,
            values: Vec::new(),
        };
        match within.held {
            Held::List(_) | Held::Run(..) | Held::Record(_) => {
                push_ranges(within, &mut search.later)
            }
            _ => search.begin(within.nodes()),
        }
        search
    }

    fn begin(&mut self, nodes: Range<Id>) {
        self.memos
            .iter_mut()
            .chain([&mut self.cursor.memo])
            .for_each(|memo| memo.restart(nodes.start));
        self.nodes = nodes;
    }

    /// Finds the next match, and gives the number of its alternative. `run` runs an alternative, and gives
    /// its number of variables.
    #[inline]
    pub fn next(
        &mut self,
        seek: Seek,
        mut run: impl FnMut(usize, &mut Cursor<'d>, At) -> Option<usize>,
    ) -> Option<usize> {
        loop {
            if self.alternative == 0 {
                self.seek(seek)?;
            }
            let (alternative, at) =
                (self.alternative, At::before(self.cursor.tree, self.nodes.start));
            self.alternative += 1;
            if self.alternative >= self.memos.len() {
                (self.alternative, self.nodes.start) = (0, self.nodes.start + 1);
            }
            self.swap_memo(alternative);
            let variables = run(alternative, &mut self.cursor, at);
            self.swap_memo(alternative);
            self.cursor.ties.clear();
            match variables {
                Some(count) => {
                    self.values.clear();
                    // A match map takes the values with it, and growing an empty vector is the slower way to get one.
                    if self.values.capacity() < count {
                        self.values = Vec::with_capacity(count);
                    }
                    self.values.extend((0..count).map(|_| None));
                    self.cursor.collect(&mut self.values);
                    return Some(alternative);
                }
                None => self.cursor.log.clear(),
            }
        }
    }

    #[inline(always)]
    fn swap_memo(&mut self, alternative: usize) {
        if let Some(memo) = self.memos.get_mut(alternative) {
            core::mem::swap(memo, &mut self.cursor.memo);
        }
    }

    /// Moves on to the next node that is worth trying.
    #[inline]
    fn seek(&mut self, seek: Seek) -> Option<()> {
        loop {
            if let Some(found) = seek.first(self.cursor.tree, self.nodes.clone()) {
                self.nodes.start = found;
                return Some(());
            }
            self.nodes.start = self.nodes.end;
            let later = self.later.pop()?;
            self.begin(later);
        }
    }
}
