//! Takes a URL through the DFA.
//!
//! Requests come in no order, so a branch on their contents is mostly guessed wrong. The loop has
//! one such branch, its exit; the others are for rare URLs and for routes that spell out values.

use super::{
    Edge, Key, PIECE, State, Table,
    window::{Mask, Window},
};
use crate::hashdot::syntax::{Lexer, is_word_byte};
use core::hint::select_unpredictable;

/// How many values have their place recorded.
pub const RECORDED: usize = 8;

/// Where the first values of a URL are.
#[derive(Clone, Copy, Debug, Default)]
pub struct Spans {
    /// The offsets of each one's dot and of its end. The last takes all further values.
    pub bounds: [[u8; 2]; RECORDED + 1],
    /// How many values there are, if they have been recorded.
    pub count: Option<u8>,
    /// Whether they have been recorded, and each is its own text.
    pub are_plain: bool,
}

/// What a byte after a piece or a value means.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Next {
    More,
    End,
    Unusual,
}

static NEXT: [Next; 256] = {
    let (mut table, mut byte) = ([Next::Unusual; 256], 0);
    while byte < 128 {
        if is_word_byte(byte) || byte == b'/' || byte == b'.' {
            table[byte as usize] = Next::More;
        }
        byte += 1;
    }
    table[b'?' as usize] = Next::End;
    table
};

/// The first route that matches, or [`State::NO_ROUTE`]. `None` leaves it to the automaton.
#[inline(always)]
pub fn walk(table: &Table<'_>, url: &str, spans: &mut Spans) -> Option<u16> {
    let bytes = url.as_bytes();
    let bytes = &bytes[..bytes.len() - usize::from(bytes.last() == Some(&b'/'))];
    if bytes.len() < 64 {
        walk_with::<u64>(table, url, bytes, spans)
    } else {
        walk_long(table, url, bytes, spans)
    }
}

#[inline(never)]
fn walk_long(table: &Table<'_>, url: &str, bytes: &[u8], spans: &mut Spans) -> Option<u16> {
    walk_with::<u128>(table, url, bytes, spans)
}

#[inline(always)]
fn walk_with<M: Mask>(table: &Table<'_>, url: &str, bytes: &[u8], spans: &mut Spans) -> Option<u16> {
    let mut buffer = M::BLANK;
    let window = Window::<M>::new(bytes, &mut buffer);
    let pauses = window.stops & !window.slashes;
    // Of several prefixes at the start, as in `#!/`, the last will do.
    let mut at = (!window.slashes).lowest().saturating_sub(1);
    let (mut state, mut count) = (table.start(), 0);
    spans.are_plain = true;
    let mut next = NEXT[usize::from(window.byte(at))];
    while next == Next::More {
        let len = (pauses >> at | M::from(1 << PIECE)).lowest();
        let pause = at + len;
        let Some(edge) = table.edge(state, window.key(at, len)) else {
            return miss(&window, state, pause);
        };
        let has_value = window.byte(pause) == b'.';
        let end = pause + 1 + (window.stops >> pause >> 1).lowest();
        at = select_unpredictable(has_value, end, pause);
        state = select_unpredictable(has_value, edge.after_value, edge.to);
        next = NEXT[usize::from(window.byte(at))];
        if next == Next::Unusual || at == pause + 1 {
            spans.are_plain = false;
            // Only the automaton compares such a value with those that routes spell out.
            (has_value && !edge.has_values).then_some(())?;
            at = unusual_value_end(url, pause).filter(|&end| end < M::BITS)?;
            next = NEXT[usize::from(window.byte(at))];
        } else if edge.has_values & has_value {
            state = spelled_value(table, edge, at - pause, |from, len| window.key(pause + from, len));
        }
        spans.bounds[count.min(RECORDED)] = [pause as u8, at as u8];
        count += usize::from(has_value);
    }
    spans.count = Some(count as u8);
    if next == Next::End && state.route() != State::NO_ROUTE {
        return Some(state.route());
    }
    miss(&window, state, at)
}

/// No route matches what is written up to `at`. That settles it, unless the lexer may read the same
/// tags from other bytes: an encoded letter, say, or a doubled or trailing slash.
#[inline(always)]
fn miss<M: Mask>(window: &Window<'_, M>, state: State, at: usize) -> Option<u16> {
    let is_sure = state != State::UNSURE
        && NEXT[usize::from(window.byte(at))] != Next::Unusual
        && window.slashes & window.stops >> 1 == M::from(0);
    is_sure.then_some(State::NO_ROUTE)
}

/// The state after a value of `len` bytes with its dot, which some route may spell out.
#[inline(always)]
fn spelled_value(
    table: &Table<'_>,
    run: Edge,
    len: usize,
    key: impl Fn(usize, usize) -> Key,
) -> State {
    let (mut state, mut at) = (run.to, 0);
    loop {
        match table.edge(state, key(at, (len - at).min(PIECE))) {
            None => return run.after_value,
            Some(edge) if len - at <= PIECE => return edge.after_value,
            Some(edge) => (state, at) = (edge.to, at + PIECE),
        }
    }
}

/// The end of the value whose dot is at `at`. It is quoted, encoded or not ASCII, or else no value.
#[cold]
#[inline(never)]
fn unusual_value_end(url: &str, at: usize) -> Option<usize> {
    let mut lexer = Lexer::within_url(url, at);
    lexer.next_value().map(|_| lexer.offset())
}
