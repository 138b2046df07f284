//! A document as patterns see it.

use super::{sieve::Sieve, starts::Starts};
use crate::breccia::{
    Fractum, Index, Kind,
    pattern::clues::ENDLESS,
    syntax::lines::{Line, Role, collapse, line_end, next_line},
};
use alloc::{string::String, vec, vec::Vec};
use core::ops::Range;
use std::sync::OnceLock;

/// A longer gap counts as endless, since one pass is then cheaper than a window for each candidate.
const LONGEST_GAP: usize = 32;

/// The text with LF after every line, and usually without comment carriers. The lines that are left
/// are called rows, and are counted from 0.
pub struct Plain {
    text: String,
    /// The start of each row in `text`, and then its end.
    starts: Starts,
    /// The start of each row in the source.
    sources: Vec<u32>,
    /// The first row of each head, and then the number of rows.
    heads: Starts,
    gap: usize,
    lines: OnceLock<Sieve>,
    prose: OnceLock<Sieve>,
    names: OnceLock<Sieve>,
}

impl Plain {
    pub fn new(index: &Index<'_>, keeps_comments: bool) -> Self {
        let mut text = String::with_capacity(index.text().len() + 1);
        let mut starts = Vec::with_capacity(index.line_count() + 1);
        let mut sources = Vec::with_capacity(index.line_count());
        let mut heads = Vec::with_capacity(index.nodes().len() + 1);
        let (mut breaks, mut gap) = (0, 0);
        for fractum in index.fracta() {
            heads.push(starts.len() as u32);
            let is_kept = |line: &Line<'_>| keeps_comments || line.role() != Role::CommentBlock;
            for line in fractum.head_lines().filter(is_kept) {
                starts.push(text.len() as u32);
                sources.push(line.start as u32);
                let content = if keeps_comments { line.text } else { line.content() };
                text.extend([content, "\n"]);
                breaks = if content.trim_end().is_empty() { breaks + 1 } else { 1 };
                gap = gap.max(breaks);
            }
        }
        heads.push(starts.len() as u32);
        starts.push(text.len() as u32);
        let (starts, heads) = (Starts::new(starts), Starts::new(heads));
        let (lines, prose, names) = Default::default();
        Self { text, starts, sources, heads, gap, lines, prose, names }
    }

    /// At least the most line breaks in a run of whitespace.
    pub fn gap(&self) -> usize {
        if self.gap <= LONGEST_GAP { self.gap } else { ENDLESS }
    }

    /// The rows in the heads of the fracta with these numbers.
    pub fn rows(&self, numbers: Range<usize>) -> Range<usize> {
        self.heads.get(numbers.start)..self.heads.get(numbers.end)
    }

    pub fn start(&self, row: usize) -> usize {
        self.starts.get(row)
    }

    pub fn text(&self, rows: Range<usize>) -> &str {
        &self.text[self.start(rows.start)..self.start(rows.end)]
    }

    pub fn row_at(&self, offset: usize) -> usize {
        self.starts.part_at(offset)
    }

    /// The number of the fractum whose head has `row`.
    pub fn head_of(&self, row: usize) -> usize {
        self.heads.part_at(row)
    }

    /// The part of `source` that `range` comes from, with any comments that lie within it.
    pub fn to_source(&self, range: Range<usize>, source: &str) -> Range<usize> {
        let in_row = |offset, row| self.sources[row] as usize + offset - self.start(row);
        let after =
            |last: usize| match (in_row(last, self.row_at(last)), self.text.as_bytes()[last]) {
                (at, b'\n') => next_line(source.as_bytes(), line_end(source.as_bytes(), at)),
                (at, _) => at + 1,
            };
        let start = match range.start {
            end if end == self.text.len() => after(end - 1),
            start => in_row(start, self.row_at(start)),
        };
        start..if range.is_empty() { start } else { after(range.end - 1) }
    }

    /// The sieve whose rows are the rows of this text.
    pub fn lines(&self) -> &Sieve {
        self.lines.get_or_init(|| Sieve::new(self.text.split_terminator('\n').map(|row| [row])))
    }

    /// The same without the text of the commands in `index`, whose text this is.
    pub fn prose(&self, index: &Index<'_>) -> &Sieve {
        self.prose.get_or_init(|| {
            Sieve::new(index.fracta().flat_map(|fractum| {
                let rows = self.rows(fractum.number()..fractum.number() + 1);
                rows.map(move |row| (!fractum.kind().is_command()).then(|| self.text(row..row + 1)))
            }))
        })
    }

    /// The sieve whose rows are the [`names`] of the fracta in `index`, whose text this is.
    pub fn names(&self, index: &Index<'_>) -> &Sieve {
        self.names.get_or_init(|| Sieve::new(index.fracta().map(names)))
    }
}

/// What an inferred pattern of the form `head` must match all of: a label or title of a divider,
/// or any other head, with or without a symbol bullet. Each is there as it is and on one line.
pub fn names(fractum: Fractum<'_>) -> Vec<String> {
    let mut names = if fractum.kind() == Kind::Division {
        fractum.labels().map(|label| label.text.into()).chain(fractum.titles()).collect()
    } else {
        let head = Vec::from_iter(fractum.text_lines().map(Line::content)).join("\n");
        vec![head.trim().into(), without_symbol_bullet(fractum, head.trim()).into()]
    };
    names.extend(Vec::from_iter(names.iter().map(|name| collapse([&**name]))));
    names.retain(|name| !name.is_empty());
    names.sort_unstable();
    names.dedup();
    names
}

/// The words that a reference without `re` infers its pattern from, when `parent` is its parent.
pub fn referrer_words(parent: Fractum<'_>) -> String {
    without_symbol_bullet(parent, &parent.summary()).into()
}

/// A head that is nothing but a symbol keeps it.
fn without_symbol_bullet<'h>(fractum: Fractum<'_>, head: &'h str) -> &'h str {
    let symbol = fractum.bullet().filter(|bullet| !bullet.contains(char::is_alphanumeric));
    // The head may have had its whitespace collapsed, that within the bullet too.
    let rest = symbol.and_then(|symbol| {
        symbol
            .split_whitespace()
            .try_fold(head, |rest, part| Some(rest.strip_prefix(part)?.trim_start()))
    });
    rest.filter(|rest| !rest.is_empty()).unwrap_or(head)
}
