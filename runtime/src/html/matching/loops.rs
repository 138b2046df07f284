//! The steps of a *loop*: a repeated group whose turns can end in several places.
//!
//! In `{ (h2 title) body... }*`, what follows a turn may send the match back into it. If each step called
//! its continuation, as it does elsewhere, the native stack would grow with every turn. So within a loop a
//! step with several ways *defers* them: it pushes them on the heap and returns, and [`Cursor::run_loop`]
//! calls them one by one, those of the latest step first. The order of the ways is the same as with calls.
//!
//! Every deferring step has a memo, so it fails at most once at each position, and a loop takes linear time.

use super::{At, Code, Cursor, Remember};
use crate::html::{Value, tree::Id, value::Held};
use alloc::vec::Vec;
use core::ops::Range;

/// A place in one of the cursor's stacks. A loop keeps several for each child, so they are small. A stack that
/// outgrew this would take over a hundred gigabytes first.
type Index = u32;

/// The state of the loops that are running. One may lie within another's element.
#[derive(Default)]
pub(super) struct Loops {
    deferred: Vec<Deferred>,
    /// The turns on the present path. One that has ended stays, since backtracking may open it again.
    turns: Vec<Turn>,
    /// The innermost of them that has not ended.
    open: Option<Index>,
    /// Where the latest captured run began.
    run: Id,
}

#[derive(Clone, Copy)]
struct Turn {
    start: Id,
    /// The open turn, the cursor's `turn` and its tie before this one began.
    outer: Option<Index>,
    outer_turn: Index,
    outer_tie: u64,
}

/// A step whose ways have not all failed yet. A long list of children leaves a few of these for each child.
struct Deferred {
    /// The ways that are left, as numbers of the loop's functions.
    ways: Range<u16>,
    memo: Remember,
    at: At,
    state: State,
}

/// What backtracking restores: the lengths of the stacks that only grow along a path, and the rest as it was.
#[derive(Clone, Copy)]
struct State {
    logged: Index,
    ties: Index,
    turns: Index,
    turn: Index,
    open: Option<Index>,
    run: Id,
}

impl<'d> Cursor<'d> {
    fn state(&self) -> State {
        let Loops { ref turns, open, run, .. } = self.loops;
        let [logged, ties, turns, turn] =
            [self.log.len(), self.ties.len(), turns.len(), self.turn].map(|index| index as Index);
        State { logged, ties, turns, turn, open, run }
    }

    fn restore(&mut self, state: State) {
        self.log.truncate(state.logged as usize);
        self.ties.truncate(state.ties as usize);
        self.loops.turns.truncate(state.turns as usize);
        (self.turn, self.loops.open, self.loops.run) = (state.turn as usize, state.open, state.run);
    }

    /// Calls the first of `functions`, and then those that are deferred, until one matches. Only those that
    /// leave the loop can, and they hold the rest of the pattern.
    pub fn run_loop(&mut self, at: At, functions: &[impl Code<'d>]) -> Option<At> {
        let (outer, floor) = (self.state(), self.loops.deferred.len());
        self.loops.open = None;
        let mut end = functions[0](self, at);
        while end.is_none()
            && let Some(step) = self.loops.deferred[floor..].last_mut()
        {
            let (way, memo, at, state) = (step.ways.next(), step.memo, step.at, step.state);
            self.restore(state);
            if let Some(way) = way {
                end = functions[usize::from(way)](self, at);
            } else {
                self.loops.deferred.pop();
                self.fail(memo, at);
            }
        }
        self.loops.deferred.truncate(floor);
        self.loops.turns.truncate(outer.turns as usize);
        (self.turn, self.loops.open) = (outer.turn as usize, outer.open);
        end
    }

    /// Leaves `ways`, which are numbers of the loop's functions, to be tried in order. It never matches itself.
    ///
    /// A turn must take a child, so whether a step fails also depends on how many of the turns around it have
    /// taken none yet. `memo` is the first of a row of memos, one for each such count.
    pub fn defer(&mut self, at: At, memo: Remember, ways: Range<u16>) -> Option<At> {
        let turns = &self.loops.turns;
        let open = core::iter::successors(self.loops.open, |&turn| turns[turn as usize].outer);
        let memo =
            memo.later(open.take_while(|&turn| turns[turn as usize].start == at.node).count());
        if !self.has_failed(memo, at) {
            let state = self.state();
            self.loops.deferred.push(Deferred { ways, memo, at, state });
        }
        None
    }

    /// Begins a turn of a loop.
    pub fn begin_turn(&mut self, at: At) {
        let (outer, outer_turn, outer_tie) = (self.loops.open, self.turn as Index, self.tie());
        (self.loops.open, self.turn) = (Some(self.loops.turns.len() as Index), self.log.len());
        self.loops.turns.push(Turn { start: at.node, outer, outer_turn, outer_tie });
    }

    /// Ends that turn, unless it has taken no child.
    pub fn end_turn(&mut self, at: At) -> Option<At> {
        let turn = self.loops.turns[self.loops.open? as usize];
        if turn.start == at.node {
            return None;
        }
        (self.loops.open, self.turn) = (turn.outer, turn.outer_turn as usize);
        // What was tied within a turn means nothing after it. Backtracking needs those ties again, so they
        // are covered and not removed. The log has their values, and so it is not empty.
        if self.tie() != turn.outer_tie {
            self.ties.push((self.log.len() - 1, turn.outer_tie));
        }
        Some(at)
    }

    /// Begins a captured run within a loop.
    pub fn begin_run(&mut self, at: At) {
        self.loops.run = at.node;
    }

    /// The children that this run has taken.
    pub fn skipped(&self, at: At) -> Value<'d> {
        self.value(at.parent, Held::Run(self.loops.run..at.node, at.through))
    }
}
