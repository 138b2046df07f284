//! What the selector and the decision tree know of an arm: the part of it that can be followed from left to right without
//! backtracking. Every match of the arm fits its skeleton, so leaving a test out or stopping early is always safe.

use crate::ir::{ByteSet, Facts, Next, Node};

/// The most tokens of a skeleton. Arms that agree for longer are told apart by the sieve.
const LONGEST: usize = 256;

/// One piece of a skeleton. After the last, nothing is known.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Token {
    /// One byte of this set.
    Byte(ByteSet),
    /// Any number of bytes that are `held`, and then one of `stops` or the end of the match. The two sets have
    /// no byte in common, so there is only one place where the field can end.
    Field { held: ByteSet, stops: ByteSet },
    /// The end of the match, or else a byte of this set. It is the last token.
    EndOr(ByteSet),
}

/// The skeleton of one arm.
#[derive(Default)]
pub(super) struct Skeleton {
    pub tokens: Vec<Token>,
    /// The sets of its last bytes, from the last one back.
    pub ending: Vec<ByteSet>,
}

/// A byte of a literal, or any other part of a sequence.
struct Piece {
    /// The bytes that it may begin with, and those that it may hold.
    first: ByteSet,
    held: ByteSet,
    is_nullable: bool,
    /// The set of each of its bytes, if it has a fixed width.
    fixed: Option<Vec<ByteSet>>,
}

/// The skeleton of a simplified pattern.
pub(super) fn of(facts: &Facts<'_>) -> Skeleton {
    let mut pieces = Vec::new();
    for part in facts.pattern.root.parts() {
        add_pieces(facts, part, &mut pieces);
    }
    let (mut tokens, mut rest) = (Vec::new(), &pieces[..]);
    while tokens.len() < LONGEST {
        let (next, may_end) = next_bytes(rest);
        let Some((piece, after)) = rest.split_first().filter(|_| !may_end) else {
            tokens.push(Token::EndOr(next));
            break;
        };
        if let Some(sets) = &piece.fixed {
            tokens.extend(sets.iter().copied().map(Token::Byte));
            rest = after;
            continue;
        }
        if !piece.is_nullable {
            tokens.push(Token::Byte(piece.first));
        }
        // A field that can hold what follows it grows until it cannot.
        let mut held = piece.held;
        rest = after;
        while !(held & next_bytes(rest).0).is_empty() {
            held |= rest[0].held;
            rest = &rest[1..];
        }
        // Following it to the end of the match would tell next to nothing.
        if rest.is_empty() && !after.is_empty() {
            break;
        }
        tokens.push(Token::Field { held, stops: next_bytes(rest).0 });
    }
    let fixed = pieces.iter().rev().map_while(|piece| piece.fixed.as_ref());
    Skeleton { tokens, ending: fixed.flat_map(|sets| sets.iter().rev().copied()).collect() }
}

/// The bytes that `pieces` may begin with, and whether they may consume nothing.
fn next_bytes(pieces: &[Piece]) -> (ByteSet, bool) {
    let mut bytes = ByteSet::EMPTY;
    for piece in pieces {
        bytes |= piece.first;
        if !piece.is_nullable {
            return (bytes, false);
        }
    }
    (bytes, true)
}

fn add_pieces(facts: &Facts<'_>, part: &Node, pieces: &mut Vec<Piece>) {
    if let Node::Literal(bytes) = part {
        let sets = bytes.iter().copied().map(ByteSet::of);
        pieces.extend(sets.map(|set| Piece {
            first: set,
            held: set,
            is_nullable: false,
            fixed: Some(vec![set]),
        }));
        return;
    }
    let width = facts.width(part);
    if width.max == 0 {
        return;
    }
    let held = facts.alphabet(part).all_bytes();
    // With nothing after it, a part that may be empty gives only the bytes that it consumes itself.
    let first = facts.next(part, &Next::NOTHING).class.first_bytes();
    let fixed = (width.is_fixed() && width.min <= LONGEST).then(|| {
        let later = std::iter::repeat_n(held, width.min - 1);
        Vec::from_iter([first].into_iter().chain(later))
    });
    pieces.push(Piece { first, held, is_nullable: width.min == 0, fixed });
}
