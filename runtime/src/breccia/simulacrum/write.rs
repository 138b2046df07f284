//! Writes a simulacrum as Breccia.

use super::{Entry, Simulacrum};
use crate::breccia::{
    Kind,
    syntax::lines::{Lines, UNIT},
};
use alloc::{borrow::Cow, vec::Vec};
use core::fmt::{self, Write};

/// Each head keeps its comments, and is indented for its place. Every line ends at LF.
impl fmt::Display for Simulacrum<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        // The autoprivatizers whose last child, a parental privatizer, is yet to be written.
        let mut open = Vec::<&Entry<'_>>::new();
        for entry in self.entries.iter().map(Some).chain([None]) {
            let depth = entry.map_or(0, |entry| entry.depth);
            while let Some(ended) = open.pop_if(|open| open.depth >= depth) {
                write_line(f, ended.indent + UNIT, ": private")?;
            }
            let Some(entry) = entry else { break };
            write_head(f, entry)?;
            open.extend((entry.fractum.kind() == Kind::Autoprivatizer).then_some(entry));
        }
        Ok(())
    }
}

fn write_head(f: &mut fmt::Formatter<'_>, entry: &Entry<'_>) -> fmt::Result {
    let head = head(entry);
    for line in Lines::new(&head, 0..head.len(), 0) {
        let (indent, rest) = (line.indent(), &line.text[line.indent()..]);
        // A line that cannot move so far left must still not become perfectly indented.
        let moved = (indent + entry.indent).checked_sub(entry.fractum.indent());
        write_line(f, if rest.is_empty() { indent } else { moved.unwrap_or(indent % UNIT) }, rest)?;
    }
    Ok(())
}

/// The head, without a byte-order mark, or without `privately` and the gap after it.
fn head<'i>(&Entry { fractum, .. }: &Entry<'i>) -> Cow<'i, str> {
    let privately = || {
        let mut words = fractum.command_words()?;
        Some(words.eat("privately")?.start..words.next().ok()??.start)
    };
    match (fractum.kind(), privately()) {
        (Kind::Document, _) => fractum.descriptor().unwrap_or_default().into(),
        (_, Some(removed)) => {
            let (text, head) = (fractum.index().text(), fractum.head_range());
            [&text[head.start..removed.start], &text[removed.end..head.end]].concat().into()
        }
        (_, None) => fractum.head().into(),
    }
}

/// A width in a format string can be no more than 65,535.
fn write_line(f: &mut fmt::Formatter<'_>, indent: usize, text: &str) -> fmt::Result {
    f.write_str(&" ".repeat(indent))?;
    f.write_str(text)?;
    f.write_char('\n')
}
