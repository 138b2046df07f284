//! Finds the head that a broken pattern was most likely meant for.

use super::sieve::{Sieve, part};
use crate::breccia::{
    Fractum,
    pattern::clues::fold,
    syntax::lines::{UNIT, is_drawing},
};
use alloc::{string::String, vec, vec::Vec};
use core::{iter::once, ops::Range};

/// Up to so many rows are all compared with the pattern. Of more, only a few that share a piece of
/// it are, so that the cost does not grow with the text.
const MOST_ROWS: usize = 64;
/// Pieces of the pattern are sought until they have given so many rows.
const ENOUGH_ROWS: usize = 20;
/// So many rows are taken for one piece.
const ROWS_OF_PIECE: usize = 4;
/// So many characters of the pattern and of a row are compared.
const LENGTH: usize = 100;
/// The cost of a wrong character. A pattern often gives only part of a line, so a character beyond
/// its length costs just 1.
const SLIP: usize = 6;
/// The most characters that one slip spoils: two that are swapped.
const SLIP_WIDTH: usize = 2;

/// The fractum in the body of `scope` with the line that is most like `literal`, and that line after
/// its perfect indentation. Commands quote patterns, so they are passed over, as is `left_out`.
pub fn nearest<'i>(
    scope: Fractum<'i>,
    literal: &str,
    left_out: Option<Fractum<'i>>,
) -> Option<(Fractum<'i>, &'i str)> {
    let (plain, wanted) = (scope.index().plain(), comparable(literal));
    let mut contest = Contest { scope, left_out, wanted, entered: Vec::new(), best: None };
    let rows = plain.rows(scope.body_numbers());
    match rows.len() {
        _ if contest.wanted.is_empty() => return None,
        ..=MOST_ROWS => rows.for_each(|row| contest.enter(row)),
        _ => contest.enter_by_pieces(&rows),
    }
    let (_, row) = contest.best?;
    let line = plain.text(row..row + 1).trim_end_matches('\n');
    let indent = line.len() - line.trim_start_matches(' ').len();
    Some((contest.head_of(row), &line[indent - indent % UNIT..]))
}

struct Contest<'i> {
    scope: Fractum<'i>,
    left_out: Option<Fractum<'i>>,
    wanted: String,
    entered: Vec<usize>,
    /// The least cost so far, and its row.
    best: Option<(usize, usize)>,
}

impl<'i> Contest<'i> {
    fn head_of(&self, row: usize) -> Fractum<'i> {
        Fractum::new(self.scope.index(), self.scope.index().plain().head_of(row))
    }

    fn sieve(&self) -> &'i Sieve {
        self.scope.index().plain().prose(self.scope.index())
    }

    fn enter(&mut self, row: usize) {
        let head = self.head_of(row);
        if head.kind().is_command() || Some(head) == self.left_out || self.entered.contains(&row) {
            return;
        }
        self.entered.push(row);
        let text = comparable(head.index().plain().text(row..row + 1));
        let rest = text.chars().count().saturating_sub(self.wanted.chars().count());
        if !text.is_empty() && self.best.is_none_or(|(cost, _)| rest < cost) {
            let cost = SLIP * (edits(&self.wanted, &text) - rest) + rest;
            self.best = self.best.into_iter().chain([(cost, row)]).min();
        }
    }

    /// Enters rows that have a piece of the pattern, long pieces first.
    fn enter_by_pieces(&mut self, within: &Range<usize>) {
        let mut folded = String::from("\n");
        self.wanted.chars().for_each(|c| fold(c, &mut folded));
        let folded = Vec::from_iter(folded.chars().chain(['\n']));
        let (sieve, all) = (self.sieve(), folded.len());
        let piece = |range: Range<usize>| String::from_iter(&folded[range]);
        // A single slip lies between the longest start and the longest end that some line has.
        let places = Vec::from_iter(1..=all);
        let start = places.partition_point(|&end| sieve.count(&piece(0..end)) > 0);
        // Each end that is tried takes another way through the trie. The one just after the slip
        // will do if it is rare, since its rows include those of any longer one.
        let count = |length: usize| sieve.count(&piece(all - length..all));
        let end = match all.saturating_sub(start + SLIP_WIDTH) {
            length if length > 1 && (1..=ROWS_OF_PIECE).contains(&count(length)) => length,
            _ => places.partition_point(|&length| count(length) > 0),
        };
        let ends = [0..start, all - end..all].into_iter().filter(|range| range.len() > 1);
        let mut lengths = vec![all - 2, all / 2, all / 4, 3, 2];
        lengths.retain(|&length| length >= 2);
        lengths.sort_unstable_by(|a, b| b.cmp(a));
        lengths.dedup();
        let of_length = |length: usize| {
            let starts = (0..all - length).step_by(length / 2).chain([all - length]);
            starts.map(|start| piece(start..start + length)).collect()
        };
        for pieces in
            once(Vec::from_iter(ends.map(piece))).chain(lengths.into_iter().map(of_length))
        {
            if self.enter_some(pieces, within) {
                return;
            }
        }
    }

    /// Enters a few rows for each of `pieces`, rare before common. Tells whether that was enough.
    fn enter_some(&mut self, pieces: Vec<String>, within: &Range<usize>) -> bool {
        let sieve = self.sieve();
        let mut pieces = Vec::from_iter(pieces.into_iter().map(|key| (sieve.count(&key), key)));
        pieces.sort_unstable();
        pieces.iter().filter(|(count, _)| *count > 0).any(|(_, key)| {
            let enough = self.entered.len() + ROWS_OF_PIECE;
            for &row in part(&sieve.rows(key), within).iter().take(MOST_ROWS) {
                if self.entered.len() < enough {
                    self.enter(row as usize);
                }
            }
            self.entered.len() >= ENOUGH_ROWS || self.best.is_some_and(|(cost, _)| cost <= SLIP)
        })
    }
}

fn comparable(text: &str) -> String {
    let text = text.trim_matches(|c: char| c.is_whitespace() || is_drawing(c));
    text.chars().take(LENGTH).flat_map(char::to_lowercase).collect()
}

/// What the two share at their ends changes nothing, and is often most of them.
fn edits(a: &str, b: &str) -> usize {
    let length = |(c, other): (char, char)| (c == other).then(|| c.len_utf8());
    let start: usize = a.chars().zip(b.chars()).map_while(length).sum();
    let (a, b) = (&a[start..], &b[start..]);
    let end: usize = a.chars().rev().zip(b.chars().rev()).map_while(length).sum();
    strsim::osa_distance(&a[..a.len() - end], &b[..b.len() - end])
}
