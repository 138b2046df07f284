use super::{At, Cursor, Variable, memo::Memo};
use crate::html::{Tag, Value, tree::Id, value::Held};
use alloc::vec::Vec;
use core::ops::Range;

/// Tries the alternatives of a pattern at each element of a value.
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
    match value.held {
        Held::List(ref items) => items.iter().rev().for_each(|item| push_ranges(item, ranges)),
        // Its nodes may hold the beginning of a section that goes on beyond it.
        Held::Run(ref nodes, through) => {
            ranges.extend(Vec::from_iter(value.children(nodes.clone(), through)).into_iter().rev())
        }
        _ => ranges.push(value.nodes()),
    }
}

impl<'d> Search<'d> {
    /// Prepares to search `within`, for a pattern of so many `alternatives`.
    pub fn new(within: &Value<'d>, alternatives: usize) -> Self {
        let cursor = Cursor {
            tree: within.tree,
            log: Vec::new(),
            turn: 0,
            stack: Vec::new(),
            ties: Vec::new(),
            last_tie: 0,
            memo: Memo::default(),
        };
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
            Held::List(_) | Held::Run(..) => push_ranges(within, &mut search.later),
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

    /// Finds the next match, and gives the number of its alternative. `only` is the tag that all of them
    /// begin with, if there is one. `run` runs an alternative, and gives its number of variables.
    #[inline]
    pub fn next(
        &mut self,
        only: Option<Tag>,
        run: impl Fn(usize, &mut Cursor<'d>, At) -> Option<usize>,
    ) -> Option<usize> {
        loop {
            if self.alternative == 0 {
                self.seek(only)?;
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
                    self.collect(count);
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

    /// Moves on to the next element that is worth trying.
    #[inline]
    fn seek(&mut self, only: Option<Tag>) -> Option<()> {
        loop {
            let mut nodes =
                self.cursor.tree.nodes[self.nodes.start as usize..self.nodes.end as usize].iter();
            let found = match only {
                Some(tag) => nodes.position(|node| node.tag == tag),
                None => nodes.position(|node| node.is_element()),
            };
            if let Some(passed) = found {
                self.nodes.start += passed as Id;
                return Some(());
            }
            self.nodes.start = self.nodes.end;
            let later = self.later.pop()?;
            self.begin(later);
        }
    }

    /// Sorts the log into the values of so many variables.
    #[inline]
    fn collect(&mut self, count: usize) {
        self.values.clear();
        self.values.resize_with(count, || None);
        for (Variable(index, depth), value) in self.cursor.log.drain(..) {
            let slot = &mut self.values[usize::from(index)];
            if depth == 0 {
                *slot = Some(value);
            } else if let Some(list) =
                (1..depth).fold(slot.as_mut().and_then(items), |list, _| items(list?.last_mut()?))
            {
                list.push(value);
            }
        }
    }
}

fn items<'v, 'd>(list: &'v mut Value<'d>) -> Option<&'v mut Vec<Value<'d>>> {
    if let Held::List(items) = &mut list.held { Some(items) } else { None }
}
