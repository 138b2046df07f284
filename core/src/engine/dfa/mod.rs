//! DFAs: the floor under every search.
//!
//! One subset construction, in `states`, makes them all. The compiler runs it to the end for a small
//! pattern, and writes the tables into the program as [`Dfas`]. For a larger one it writes [`Nfas`], and
//! searches build the states that they meet. One loop, in `run`, runs both.

mod alphabet;
mod built;
#[cfg(feature = "native")]
mod cache;
mod lazy;
mod nfa;
mod run;
mod series;
mod states;

use super::Span;
pub use alphabet::Alphabet;
pub use built::{Dfa, Dfas};
#[cfg(feature = "native")]
pub use cache::Borrowed;
pub use lazy::{Lazy, Nfas};
pub use nfa::{Nfa, State};
use run::{Transitions, run};
pub use states::{Purpose, States};

/// An automaton has met a byte that it was not built for, or would take too long to build.
#[derive(Clone, Copy, Debug)]
pub struct GaveUp;

/// How a search finds both ends of a match.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Ends {
    /// Forward to its end, and back from there. The furthest that the backward automaton can get is
    /// where the leftmost match begins, since none begins sooner.
    Both,
    /// Forward to its end. Every match is this many bytes long.
    Apart(usize),
    /// Forward to its end. Every match begins where the input does.
    FromStart,
    /// Back from the end of the input, where every match ends.
    AtEnd,
}

/// What a search asks of the automata.
#[derive(Clone, Copy, Debug)]
pub struct Query<'a> {
    /// The input.
    pub bytes: &'a [u8],
    /// The first position at which a match may begin.
    pub from: usize,
    /// From here on they may hand back to the prefilter, when no match is under way.
    pub until: usize,
    /// Whether they may stop at the first sign of a match. The span that they give is then only a bound.
    pub any_match: bool,
}

/// What a search by automata found.
#[derive(Clone, Copy, Debug)]
pub enum Outcome {
    /// The leftmost match.
    Found(Span),
    /// No match begins before this, which may lie beyond the input.
    NoneBefore(usize),
}

/// The answer to a [`Query`].
#[derive(Clone, Copy, Debug)]
pub struct Answer {
    /// What was found.
    pub outcome: Outcome,
    /// How many bytes were read beyond that, and so may be read again by the next query.
    pub overrun: usize,
}

#[inline(always)]
fn find<T: Transitions>(
    alphabet: &Alphabet<'_>,
    ends: Ends,
    forward: &mut T,
    backward: &mut T,
    Query { bytes, from, until, any_match }: Query<'_>,
) -> Result<Answer, GaveUp> {
    let from = alphabet.next_start(bytes, from);
    let none_before = |next| Ok(Answer { outcome: Outcome::NoneBefore(next), overrun: 0 });
    let (end, overrun) = if ends == Ends::AtEnd {
        (bytes.len(), 0)
    } else {
        let ahead = run::<false, T>(forward, alphabet, bytes, from, until, any_match)?;
        match ahead.matched {
            Some(end) => (end, ahead.reached - end),
            None if ahead.is_idle => return none_before(ahead.reached),
            None => return none_before(usize::MAX),
        }
    };
    let start = match ends {
        Ends::Apart(width) => Some(end - width),
        Ends::FromStart => Some(0),
        Ends::Both if any_match => Some(from),
        Ends::Both | Ends::AtEnd => {
            run::<true, T>(backward, alphabet, bytes, end, from, any_match)?.matched
        }
    };
    debug_assert!(start.is_some() || ends == Ends::AtEnd, "a match that ends has begun");
    let Some(start) = start else { return none_before(usize::MAX) };
    Ok(Answer { outcome: Outcome::Found(Span { start, end }), overrun })
}

/// Whether the automaton for [`Purpose::Whole`] accepts `bytes`.
#[inline(always)]
fn accepts<T: Transitions>(
    alphabet: &Alphabet<'_>,
    whole: &mut T,
    bytes: &[u8],
) -> Result<bool, GaveUp> {
    Ok(run::<false, T>(whole, alphabet, bytes, 0, usize::MAX, false)?.matched.is_some())
}
