//! Two ways to take a URL through the DFA. Each gives the state at its end.

use super::{
    Edge, PIECE, State, Table, ValueUse, key,
    marks::{Marks, keyable},
};
use crate::{
    hashdot::syntax::Lexer,
    scan::Input,
    sets::{Only, ascii},
};
use core::hint::select_unpredictable;

/// How many values have their place recorded.
pub const RECORDED: usize = 8;

const WORD_BYTES: u128 = range(b'0', b'9') | range(b'A', b'Z') | range(b'a', b'z') | ascii(b"-_");
type Word = Only<WORD_BYTES>;
type Run = Only<{ WORD_BYTES | ascii(b"/#!") }>;

const fn range(first: u8, last: u8) -> u128 {
    (2 << last) - (1 << first)
}

/// Where the first values of a URL are.
#[derive(Clone, Copy, Debug, Default)]
pub struct Spans {
    /// The offsets of each one's dot and of its end.
    pub bounds: [[u16; 2]; RECORDED],
    /// How many values there are.
    pub count: usize,
    /// Whether any has to be read by the lexer.
    pub has_unusual: bool,
}

/// Walks a URL that has marks.
///
/// Requests come in no order, so a branch on their contents is mostly guessed wrong. This loop has
/// one such branch, its exit; the others are for misses and for routes that spell out values.
#[inline(always)]
pub fn marked(table: &Table<'_>, url: &[u8], marks: Marks) -> State {
    let mut room = [0; 8];
    let url = keyable(url, &mut room);
    let pauses = marks.dots | 1 << marks.end;
    let (mut state, mut at) = (table.start(), 0);
    while at < marks.end {
        let pause = at + (pauses >> at | 1 << PIECE).trailing_zeros() as usize;
        // With guessed marks a piece may hold any byte.
        let fits =
            |edge: &Edge| table.values() != ValueUse::None || usize::from(edge.len) == pause - at;
        let Some(edge) = table.edge(state, key(url, at, pause)).filter(fits) else {
            return if state == State::UNSURE { state } else { State::DEAD };
        };
        let has_value = marks.dots >> pause & 1 != 0;
        at = select_unpredictable(has_value, marks.value_end(pause), pause);
        state = select_unpredictable(has_value, edge.after_value, edge.to);
        if table.values() == ValueUse::Spelled && edge.has_values && has_value {
            state = spelled_value(table, edge, url, pause, at);
        }
    }
    state
}

/// Walks any URL, scanning as it goes: one that is long, has other prefixes than `/`, ends in a slash,
/// or has values that are quoted, encoded or not ASCII. It is sure only of a match.
pub fn scanned(table: &Table<'_>, url: &str, spans: &mut Spans) -> Option<State> {
    let (bytes, mut room) = (url.as_bytes(), [0; 8]);
    let (input, keys) = (Input::new(bytes), keyable(bytes, &mut room));
    let is_end = |at: usize| bytes.get(at).is_none_or(|&byte| byte == b'?');
    let is_prefix = |at: usize| matches!(bytes.get(at), Some(b'/' | b'#' | b'!'));
    let (mut state, mut at) = (table.start(), 0);
    // Of several prefixes at the start, as in `#!/`, the last will do.
    while is_prefix(at) && is_prefix(at + 1) {
        at += 1;
    }
    while !(is_end(at) || bytes[at] == b'/' && is_end(at + 1)) {
        let mut pause = input.skip_to(Run {}, at, bytes.len().min(at + PIECE));
        if pause > at && bytes[pause - 1] == b'/' && is_end(pause) {
            pause -= 1;
        }
        let [low, high] = key(keys, at, pause);
        let edge = table.edge(state, [with_slashes(low), with_slashes(high)])?;
        if bytes.get(pause) != Some(&b'.') {
            (pause > at).then_some(())?;
            (state, at) = (edge.to, pause);
            continue;
        }
        (state, at) = (edge.after_value, input.skip(Word {}, pause + 1));
        if at == pause + 1 || !(is_end(at) || is_prefix(at) || bytes[at] == b'.') {
            // Only the automaton compares such a value with those that routes spell out.
            (!edge.has_values).then_some(())?;
            let mut lexer = Lexer::within_url(url, pause);
            lexer.next_value()?;
            (at, spans.has_unusual) = (lexer.offset(), true);
        } else if edge.has_values {
            state = spelled_value(table, edge, keys, pause, at);
        }
        if spans.count < RECORDED {
            spans.bounds[spans.count] = [pause as u16, at.try_into().ok()?];
        }
        spans.count += 1;
    }
    (state.route() != State::NO_ROUTE).then_some(state)
}

/// Turns `#` and `!` into `/`. Of the bytes of a run, only they lie from 0x20 to 0x27.
#[inline(always)]
fn with_slashes(word: u64) -> u64 {
    const EACH: u64 = u64::MAX / 0xFF;
    let difference = (word ^ (0x20 * EACH)) & (0x78 * EACH);
    let same = !(difference + 0x7F * EACH) & (0x80 * EACH);
    word | ((same >> 7) * 0x0E)
}

/// The state after the value from the dot at `at` to `end`, which some route may spell out.
#[inline(always)]
fn spelled_value(table: &Table<'_>, run: Edge, url: &[u8], mut at: usize, end: usize) -> State {
    let mut state = run.to;
    loop {
        match table.edge(state, key(url, at, end.min(at + PIECE))) {
            None => return run.after_value,
            Some(edge) if end <= at + PIECE => return edge.after_value,
            Some(edge) => (state, at) = (edge.to, at + PIECE),
        }
    }
}
