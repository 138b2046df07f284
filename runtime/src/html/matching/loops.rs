//! The steps of a *loop*: a repeated group whose turns can end in several places.
//!
//! In `{ (h2 title) body... }*`, what follows a turn may send the match back into it. If each step called
//! its continuation, as it does elsewhere, the native stack would grow with every turn. So within a loop a
//! step with several ways *defers* them: it pushes them on the heap and returns, and [`Cursor::run_loop`]
//! calls them one by one, last pushed first. The order of the ways is the same as with calls.
//!
//! Every deferring step has a memo, so it fails at most once at each position, and a loop takes linear time.

use super::{At, Code, Cursor, Remember};
use crate::html::{Value, tree::Id, value::Held};
use alloc::vec::Vec;

/// The state of the loops that are running. One may lie within another's element.
#[derive(Default)]
pub(super) struct Loops {
    deferred: Vec<Deferred>,
    /// The turns on the present path. One that has ended stays, since backtracking may open it again.
    turns: Vec<Turn>,
    /// The innermost of them that has not ended.
    open: Option<usize>,
    /// Where the latest captured run began.
    run: Id,
}

#[derive(Clone, Copy)]
struct Turn {
    start: Id,
    /// The open turn, the cursor's `turn` and its tie before this one began.
    outer: Option<usize>,
    outer_turn: usize,
    outer_tie: u64,
}

#[derive(Clone, Copy)]
struct Deferred {
    action: Action,
    at: At,
    state: State,
}

#[derive(Clone, Copy)]
enum Action {
    /// Call the loop's function with this number.
    Try(usize),
    /// Note that a step has failed. This lies below its ways, so it is reached only if they all have.
    Fail(Remember),
}

/// What backtracking restores: the lengths of the stacks that only grow along a path, and the rest as it was.
#[derive(Clone, Copy)]
struct State {
    logged: usize,
    ties: usize,
    turns: usize,
    turn: usize,
    open: Option<usize>,
    run: Id,
}

impl<'d> Cursor<'d> {
    fn state(&self) -> State {
        let Loops { ref turns, open, run, .. } = self.loops;
        let (logged, ties) = (self.log.len(), self.ties.len());
        State { logged, ties, turns: turns.len(), turn: self.turn, open, run }
    }

    fn restore(&mut self, state: State) {
        self.log.truncate(state.logged);
        self.ties.truncate(state.ties);
        self.loops.turns.truncate(state.turns);
        (self.turn, self.loops.open, self.loops.run) = (state.turn, state.open, state.run);
    }

    /// Calls the first of `functions`, and then those that are deferred, until one matches. Only those that
    /// leave the loop can, and they hold the rest of the pattern.
    pub fn run_loop(&mut self, at: At, functions: &[impl Code<'d>]) -> Option<At> {
        let (outer, floor) = (self.state(), self.loops.deferred.len());
        self.loops.open = None;
        let mut end = functions[0](self, at);
        while end.is_none()
            && self.loops.deferred.len() > floor
            && let Some(Deferred { action, at, state }) = self.loops.deferred.pop()
        {
            self.restore(state);
            end = match action {
                Action::Try(function) => functions[function](self, at),
                Action::Fail(memo) => self.fail(memo, at),
            };
        }
        self.loops.deferred.truncate(floor);
        self.loops.turns.truncate(outer.turns);
        (self.turn, self.loops.open) = (outer.turn, outer.open);
        end
    }

    /// Leaves `ways`, which are numbers of the loop's functions, to be tried in order. It never matches itself.
    ///
    /// A turn must take a child, so whether a step fails also depends on how many of the turns around it have
    /// taken none yet. `memo` is the first of a row of memos, one for each such count.
    pub fn defer(&mut self, at: At, memo: Remember, ways: &[usize]) -> Option<At> {
        let turns = &self.loops.turns;
        let open = core::iter::successors(self.loops.open, |&turn| turns[turn].outer);
        let memo = memo.later(open.take_while(|&turn| turns[turn].start == at.node).count());
        if !self.has_failed(memo, at) {
            let state = self.state();
            let actions = ways.iter().rev().map(|&way| Action::Try(way));
            let actions = [Action::Fail(memo)].into_iter().chain(actions);
            self.loops.deferred.extend(actions.map(|action| Deferred { action, at, state }));
        }
        None
    }

    /// Begins a turn of a loop.
    pub fn begin_turn(&mut self, at: At) {
        let (outer, outer_turn, outer_tie) = (self.loops.open, self.turn, self.tie());
        (self.loops.open, self.turn) = (Some(self.loops.turns.len()), self.log.len());
        self.loops.turns.push(Turn { start: at.node, outer, outer_turn, outer_tie });
    }

    /// Ends that turn, unless it has taken no child.
    pub fn end_turn(&mut self, at: At) -> Option<At> {
        let turn = self.loops.turns[self.loops.open?];
        if turn.start == at.node {
            return None;
        }
        (self.loops.open, self.turn) = (turn.outer, turn.outer_turn);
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
