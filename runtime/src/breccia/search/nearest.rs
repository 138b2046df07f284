//! Finds the head that a broken pattern was most likely meant for.

use super::sieve::part;
use crate::breccia::{
    Fractum,
    pattern::clues::fold,
    syntax::lines::{UNIT, is_drawing},
};
use alloc::{string::String, vec, vec::Vec};
use core::ops::Range;

/// At most so many rows are compared with the pattern, so that its cost does not grow with the text.
const MOST_ROWS: usize = 64;
/// So many rows are taken for one piece of the pattern.
const ROWS_OF_PIECE: usize = 8;
/// So many characters of the pattern and of a row are compared.
const LENGTH: usize = 100;

/// The fractum in the body of `scope` with the line that is most like `literal`, and that line after
/// its perfect indentation. Commands quote patterns, so they are passed over, as is `left_out`.
pub fn nearest<'i>(
    scope: Fractum<'i>,
    literal: &str,
    left_out: Option<Fractum<'i>>,
) -> Option<(Fractum<'i>, &'i str)> {
    let (index, plain) = (scope.index(), scope.index().plain());
    let comparable = |text: &str| -> String {
        text.trim_matches(|c: char| c.is_whitespace() || is_drawing(c))
            .chars()
            .take(LENGTH)
            .flat_map(char::to_lowercase)
            .collect()
    };
    let wanted = comparable(literal);
    let fractum = |row| Fractum::new(index, plain.head_of(row));
    let eligible =
        |row: &usize| !fractum(*row).kind().is_command() && Some(fractum(*row)) != left_out;
    let all = plain.rows(scope.body_numbers());
    let rows = match all.len() {
        _ if wanted.is_empty() => return None,
        ..=MOST_ROWS => all.filter(eligible).collect(),
        _ => sharing_pieces(scope, &wanted, &all, eligible),
    };
    let costs = rows.into_iter().filter_map(|row| {
        let text = comparable(plain.text(row..row + 1));
        // A pattern often gives only part of a line, so the rest counts for less than a slip.
        let rest = text.chars().count().saturating_sub(wanted.chars().count());
        (!text.is_empty()).then(|| (6 * (strsim::osa_distance(&wanted, &text) - rest) + rest, row))
    });
    let (_, row) = costs.min()?;
    let line = plain.text(row..row + 1).trim_end();
    let indent = line.len() - line.trim_start_matches(' ').len();
    Some((fractum(row), &line[indent - indent % UNIT..]))
}

/// Rows `within` a range that have a piece of `wanted`: long pieces first, and rare before common.
fn sharing_pieces(
    scope: Fractum<'_>,
    wanted: &str,
    within: &Range<usize>,
    eligible: impl Fn(&usize) -> bool,
) -> Vec<usize> {
    let mut folded = String::from("\n");
    wanted.chars().for_each(|c| fold(c, &mut folded));
    let folded = Vec::from_iter(folded.chars().chain(['\n']));
    let mut lengths = vec![folded.len() - 2, folded.len() / 2, folded.len() / 4, 3, 2];
    lengths.retain(|&length| length >= 2);
    lengths.sort_unstable_by(|a, b| b.cmp(a));
    lengths.dedup();
    let (sieve, mut rows) = (scope.index().plain().lines(), Vec::new());
    for length in lengths {
        let last = folded.len() - length;
        let starts = (0..last).step_by(length / 2).chain([last]);
        let piece = |start: usize| sieve.rows(&String::from_iter(&folded[start..start + length]));
        let mut lists = Vec::from_iter(starts.map(piece));
        lists.sort_by_cached_key(|list| part(list, within).len());
        for list in lists {
            let looked_at = part(&list, within).iter().take(MOST_ROWS).map(|&row| row as usize);
            let new = looked_at.filter(|row| !rows.contains(row) && eligible(row));
            rows.extend(Vec::from_iter(new.take(ROWS_OF_PIECE)));
            if rows.len() + ROWS_OF_PIECE > MOST_ROWS {
                return rows;
            }
        }
    }
    rows
}
