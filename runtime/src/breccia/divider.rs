//! The segments, labels and titles of a divider.

use super::{
    Excerpt, Fractum, Kind,
    syntax::lines::{Line, collapse, collapse_plain, is_drawing},
};
use alloc::{string::String, vec::Vec};
use core::iter::from_fn;

impl<'i> Fractum<'i> {
    /// The segments of a division's head, which tile it. Each starts with a perfectly indented
    /// drawing character.
    pub fn segments(self) -> impl Iterator<Item = Excerpt<'i>> {
        let mut starts = self.divider_lines().filter(|line| line.starts_segment()).peekable();
        from_fn(move || {
            let first = starts.next()?;
            let end = starts.peek().map_or(self.head_range().end, |next| next.start);
            Some(Excerpt::new(self, first.start..end, first.number))
        })
    }

    /// The labels of a division: the text between drawing characters, line by line.
    pub fn labels(self) -> impl Iterator<Item = Excerpt<'i>> {
        self.divider_lines().flat_map(labels)
    }

    /// The titles of a division. A label that leads its line starts one, or continues that of the
    /// line before. By the definition of 2025, each run of spaces becomes one.
    #[must_use]
    pub fn titles(self) -> Vec<String> {
        let (mut titles, mut continuing_line) = (Vec::<String>::new(), None);
        for label in self.titling_labels() {
            match titles.last_mut() {
                Some(title) if continuing_line == Some(label.line) => {
                    title.extend([" ", label.text]);
                }
                _ => titles.push(label.text.into()),
            }
            continuing_line = Some(label.line + 1);
        }
        for title in titles.iter_mut().filter(|title| title.contains("  ")) {
            if self.index().is_later() {
                *title = collapse_plain([&**title]);
            }
        }
        titles
    }

    /// The labels that lead their lines.
    pub(super) fn titling_labels(self) -> impl Iterator<Item = Excerpt<'i>> {
        self.divider_lines().filter_map(|line| {
            labels(line).next().filter(|label| label.range.start == line.start + line.indent())
        })
    }

    /// Its first label with the whitespace collapsed, or nothing.
    pub(super) fn first_label(self) -> String {
        collapse(self.labels().next().map(|label| label.text))
    }

    fn divider_lines(self) -> impl Iterator<Item = Line<'i>> {
        (self.kind() == Kind::Division).then(|| self.text_lines()).into_iter().flatten()
    }
}

fn labels(line: Line<'_>) -> impl Iterator<Item = Excerpt<'_>> {
    let mut start = 0;
    line.content().split_inclusive(is_drawing).filter_map(move |piece| {
        let within = start..start + piece.trim_end_matches(is_drawing).len();
        start += piece.len();
        Excerpt::trimmed(line, within)
    })
}
