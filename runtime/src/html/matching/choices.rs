//! The steps that run other functions of a pattern's code.

use super::{At, Cursor, Remember, Seek, Variable};
use crate::html::{tree::Id, value::Held};

/// How many nodes `has` and `all` pass over before they ask their memo again, which lets an element skip what
/// those around it have searched.
const STRETCH: Id = 32;

/// A function of a pattern's code.
pub trait Code<'d>: Fn(&mut Cursor<'d>, At) -> Option<At> + Copy {}

impl<'d, F: Fn(&mut Cursor<'d>, At) -> Option<At> + Copy> Code<'d> for F {}

/// The memo's step and node for a position. The end of an element is also where its next sibling
/// begins, so there it is the element itself, under a step of its own.
#[inline(always)]
fn key(memo: usize, at: At) -> (usize, Id) {
    if at.node == at.end { (2 * memo + 1, at.parent) } else { (2 * memo, at.node) }
}

impl<'d> Cursor<'d> {
    #[inline(always)]
    pub(super) fn has_failed(&self, memo: Remember, at: At) -> bool {
        let (Remember::Always(number) | Remember::WhileTied(number)) = memo else { return false };
        let (step, node) = key(number, at);
        if memo == Remember::Always(number) {
            self.memo.has_failed(step, node)
        } else {
            self.memo.has_failed_under(self.tie(), step, node)
        }
    }

    #[inline(always)]
    pub(super) fn fail(&mut self, memo: Remember, at: At) -> Option<At> {
        let (Remember::Always(number) | Remember::WhileTied(number)) = memo else { return None };
        let (step, node) = key(number, at);
        if memo == Remember::Always(number) {
            self.memo.fail(step, node)
        } else {
            self.memo.fail_under(self.tie(), step, node)
        }
        None
    }

    /// Runs `code`, and forgets its captures if it fails.
    #[inline(always)]
    pub fn attempt(&mut self, at: At, code: impl Code<'d>) -> Option<At> {
        let logged = self.log.len();
        let end = code(self, at);
        if end.is_none() {
            self.rewind(logged);
        }
        end
    }

    /// Runs one turn of a repetition.
    #[inline(always)]
    pub fn turn(&mut self, at: At, body: impl Code<'d>) -> Option<At> {
        let outer = core::mem::replace(&mut self.turn, self.log.len());
        let end = self.attempt(at, body);
        // What was tied within a turn means nothing after it.
        self.untie(self.turn);
        self.turn = outer;
        end
    }

    /// The first of `ways` that matches.
    #[inline]
    pub fn choose(&mut self, at: At, memo: Remember, ways: &[impl Code<'d>]) -> Option<At> {
        if self.has_failed(memo, at) {
            return None;
        }
        ways.iter().find_map(|&way| self.attempt(at, way)).or_else(|| self.fail(memo, at))
    }

    /// `body` any number of times, most first, then `next`.
    #[inline]
    pub fn repeat(
        &mut self,
        mut at: At,
        memo: Remember,
        body: impl Code<'d>,
        next: impl Code<'d>,
    ) -> Option<At> {
        let floor = self.stack.len();
        while !self.has_failed(memo, at) {
            self.stack.push((at.node, self.log.len()));
            let Some(after) = self.turn(at, body) else { break };
            at = at.on_to(after.node);
        }
        while self.stack.len() > floor
            && let Some((node, logged)) = self.stack.pop()
        {
            self.rewind(logged);
            if let found @ Some(_) = next(self, at.on_to(node)) {
                self.stack.truncate(floor);
                return found;
            }
            self.fail(memo, at.on_to(node));
        }
        None
    }

    /// Any number of children, fewest first, then `next`. A `run` captures them, and may be used twice.
    #[inline]
    pub fn skip(
        &mut self,
        start: At,
        memo: Remember,
        run: Option<(Variable, bool)>,
        next: impl Code<'d>,
    ) -> Option<At> {
        let (tree, logged) = (self.tree, self.log.len());
        let positions =
            || core::iter::successors(Some(start), |at| Some(at.on_to(at.child(tree)?.end)));
        let mut tried = 0;
        for at in positions() {
            if self.has_failed(memo, at) {
                break;
            }
            let skipped = || Held::Run(start.node..at.node, at.through);
            let agrees = run.is_none_or(|(variable, is_tied)| {
                self.bind(variable, is_tied, self.value(at.parent, skipped()))
            });
            if agrees && let found @ Some(_) = next(self, at) {
                return found;
            }
            self.rewind(logged);
            tried += 1;
        }
        for at in positions().take(if memo == Remember::Never { 0 } else { tried }) {
            self.fail(memo, at);
        }
        None
    }

    /// The first descendant of the element from `from` on at which `matches` holds. It can only where `seek` says.
    #[inline(always)]
    fn descendant(
        &mut self,
        at: At,
        mut from: Id,
        memo: Remember,
        seek: Seek,
        matches: impl Fn(&mut Self, At) -> Option<At>,
    ) -> Option<Id> {
        loop {
            if let Remember::Always(number) = memo {
                from = self.memo.next_untried(2 * number, from, at.end);
            }
            if from >= at.end {
                return None;
            }
            let end = at.end.min(from.saturating_add(STRETCH));
            let found = seek.first(self.tree, from..end);
            if let Remember::Always(number) = memo {
                self.memo.fail_all(2 * number, from..found.unwrap_or(end));
            }
            let Some(found) = found else {
                from = end;
                continue;
            };
            let here = At::before(self.tree, found);
            if !self.has_failed(memo, here) && matches(self, here).is_some() {
                return Some(found);
            }
            self.fail(memo, here);
            from = found + 1;
        }
    }

    /// Runs `code` on the first descendant of the element that it matches. Tells whether there is one.
    #[inline]
    pub fn has(&mut self, at: At, memo: Remember, seek: Seek, code: impl Code<'d>) -> bool {
        self.descendant(at, at.parent + 1, memo, seek, |cursor, at| cursor.attempt(at, code))
            .is_some()
    }

    /// Whether `code`, which captures nothing, fails.
    #[inline]
    pub fn fails(&mut self, at: At, code: impl Code<'d>) -> bool {
        code(self, at).is_none()
    }

    /// Runs `code` on every descendant of the element that it matches.
    #[inline]
    pub fn all(&mut self, at: At, memo: Remember, seek: Seek, code: impl Code<'d>) {
        let mut from = at.parent + 1;
        while let Some(found) =
            self.descendant(at, from, memo, seek, |cursor, at| cursor.turn(at, code))
        {
            from = found + 1;
        }
    }
}
