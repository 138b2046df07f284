//! The comment carriers and blinds of a head.

use super::{
    Fractum,
    syntax::lines::{Line, Lines, Role},
};
use core::{
    iter::{Peekable, from_fn},
    ops::Range,
};

/// A stretch of a document.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Excerpt<'i> {
    /// The text.
    pub text: &'i str,
    /// Its bytes in the document.
    pub range: Range<usize>,
    /// The line on which it starts, counted from 1.
    pub line: usize,
}

impl<'i> Excerpt<'i> {
    pub(super) fn new(fractum: Fractum<'i>, range: Range<usize>, line: usize) -> Self {
        Self { text: &fractum.index().text()[range.clone()], range, line }
    }

    /// What `line` has in `within`, without whitespace at the ends, unless that is nothing.
    pub(super) fn trimmed(line: Line<'i>, within: Range<usize>) -> Option<Self> {
        let rest = line.text[within.clone()].trim_start();
        let (start, text) = (line.start + within.end - rest.len(), rest.trim_end());
        (!text.is_empty()).then(|| Self {
            text,
            range: start..start + text.len(),
            line: line.number,
        })
    }
}

/// A comment carrier: a block of whole lines, or an appender at the end of one.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Comment<'i> {
    /// The whole carrier, with its backslashes and without its last newline.
    pub carrier: Excerpt<'i>,
    /// Whether it is a block.
    pub is_block: bool,
}

impl<'i> Comment<'i> {
    /// What each line says, without the backslashes and the spaces around it.
    pub fn commentary(&self) -> impl Iterator<Item = Excerpt<'i>> + use<'i> {
        self.after(1)
    }

    /// The commentary that follows two or more backslashes in a block.
    pub fn labels(&self) -> impl Iterator<Item = Excerpt<'i>> + use<'i> {
        self.after(if self.is_block { 2 } else { usize::MAX })
    }

    fn after(&self, backslashes: usize) -> impl Iterator<Item = Excerpt<'i>> + use<'i> {
        let Excerpt { text, range: Range { start, .. }, line } = self.carrier;
        Lines::new(text, 0..text.len(), line).filter_map(move |line| {
            let (indent, length) = (line.indent(), line.text.len());
            let from = length - line.text[indent..].trim_start_matches('\\').len();
            let line = Line { start: start + line.start, ..line };
            Excerpt::trimmed(line, from..length).filter(|_| from - indent >= backslashes)
        })
    }
}

impl<'i> Fractum<'i> {
    /// The comment blocks and appenders in its head.
    pub fn comments(self) -> impl Iterator<Item = Comment<'i>> {
        let mut lines = self.head_lines().peekable();
        from_fn(move || {
            let (line, at) = lines.find_map(|line| Some((line, line.comment()?)))?;
            let is_block = line.role() == Role::CommentBlock;
            let range = if is_block {
                line.start..last_like(line, &mut lines).end()
            } else {
                line.start + at..line.end()
            };
            Some(Comment { carrier: Excerpt::new(self, range, line.number), is_block })
        })
    }

    /// The indentation blinds in its head: runs of lines that begin with a no-break space. Each
    /// ends before the newline or comment appender of its last line.
    pub fn blinds(self) -> impl Iterator<Item = Excerpt<'i>> {
        let mut lines = self.head_lines().peekable();
        from_fn(move || {
            let first = lines.find(|line| line.role() == Role::Blind)?;
            let last = last_like(first, &mut lines);
            Some(Excerpt::new(self, first.start..last.start + last.content().len(), first.number))
        })
    }
}

/// Reads the lines that continue the role of `first`, and returns the last of them all.
fn last_like<'i>(first: Line<'i>, lines: &mut Peekable<Lines<'i>>) -> Line<'i> {
    let role = first.role();
    from_fn(|| lines.next_if(|line| line.role() == role)).last().unwrap_or(first)
}
