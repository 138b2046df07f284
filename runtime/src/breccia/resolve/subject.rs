//! What a command is about, in the head of its parent, and the variables that stand for that.

use super::seeker::{Seeker, Sought};
use crate::breccia::{
    FaultKind, Fractum, Kind,
    definition::Reading,
    fault::{Problem, abridged},
    pattern::{Context, Variable},
    search::InHead,
    syntax::{
        lines::{Role, collapse},
        words::Word,
    },
};
use alloc::{format, string::String, vec, vec::Vec};
use core::ops::Range;

pub struct Subject<'i> {
    parent: Fractum<'i>,
    /// The matches of the pattern after `re`, `ad` or `on`. Without a pattern there are none.
    mentions: Vec<InHead<'i>>,
}

impl<'i> Subject<'i> {
    /// Seeks any `pattern` in the head of the parent of `point`, whose command begins at `command`.
    pub fn find(
        seeker: &Seeker<'_>,
        point: Fractum<'i>,
        command: Word<'_>,
        pattern: Option<Word<'_>>,
        reading: Reading,
    ) -> Result<Self, Problem> {
        let parent = point.parent().unwrap_or(point);
        let noun = if matches!(command.text, "ad" | "on") { "note" } else { "reference" };
        // In 2025, the parent needs a head only if something is taken from it.
        if is_headless(parent) && (pattern.is_some() || !reading.is_later()) {
            return Err(misplaced(noun, command.range()));
        }
        let Some(word) = pattern else { return Ok(Self { parent, mentions: Vec::new() }) };
        let sought = Sought::written(word, Context::new(reading))?;
        let mentions = seeker.in_head(parent, &sought)?;
        let broken = |what: &str| {
            let message = format!("{} {what} the head of this {noun}'s parent", sought.shown());
            let (line, head) = (parent.line(), abridged(&parent.summary()));
            (sought.pattern.problem(FaultKind::BrokenReference, message))
                .help(format_args!("the parent is \"{head}\", on line {line}"))
        };
        let lacks_capture = |mention: &InHead<'_>| {
            (0..sought.pattern.groups).any(|group| mention.capture(group).is_none_or(str::is_empty))
        };
        if mentions.is_empty() {
            Err(broken("is not in").maybe_help(sought.pattern.advice(&parent.summary())))
        } else if reading.is_later() && mentions.iter().any(|mention| mention.text().is_empty()) {
            Err(broken("matches an empty text in"))
        } else if reading.is_later() && mentions.iter().any(lacks_capture) {
            Err(broken("has a group that captures nothing in")
                .help("a group that need not capture begins with `(?:`"))
        } else {
            Ok(Self { parent, mentions })
        }
    }

    /// Each mention as ranges of the source, or without a pattern, the whole head.
    pub fn referrers(self) -> Vec<Vec<Range<usize>>> {
        if self.mentions.is_empty() {
            return vec![vec![self.parent.head_range()]];
        }
        self.mentions.into_iter().map(|mention| mention.ranges).collect()
    }

    /// The text that `variable` stands for, where it is written at `range`.
    pub fn value(&self, variable: Variable, range: Range<usize>) -> Result<String, Problem> {
        let malformed = |why: &str| {
            Problem::new(FaultKind::MalformedPattern, range.clone(), format!("{variable} {why}"))
        };
        match (variable, self.mentions.first()) {
            (Variable::Capture(_), None) => Err(malformed("needs a pattern after `re`")
                .help("it stands for what a group of that pattern captures")),
            (Variable::Capture(group), Some(mention)) => (mention.capture(group - 1))
                .map(String::from)
                .ok_or_else(|| malformed("names a group that the pattern after `re` lacks")),
            (Variable::Same, Some(mention)) => Ok(same_as(mention)),
            (Variable::Same, None) if is_headless(self.parent) => {
                Err(misplaced("reference", range))
            }
            (Variable::Same, None) => {
                let message = "the parent's head has no words to infer a referent from";
                Some(self.parent_text())
                    .filter(|text| !text.is_empty())
                    .ok_or_else(|| Problem::new(FaultKind::BrokenReference, range, message))
            }
        }
    }

    /// The first titling label of the parent, or else its head up to any comment or blind.
    fn parent_text(&self) -> String {
        if self.parent.kind() == Kind::Division
            && let Some(label) = self.parent.titling_labels().next()
        {
            return label.text.into();
        }
        let mut texts = Vec::new();
        for line in self.parent.head_lines().take_while(|line| line.role() == Role::Text) {
            texts.push(line.content());
            if line.comment().is_some() {
                break;
            }
        }
        collapse(texts)
    }
}

fn is_headless(parent: Fractum<'_>) -> bool {
    parent.kind() == Kind::Document && parent.descriptor().is_none()
}

fn misplaced(noun: &str, range: Range<usize>) -> Problem {
    let message = format_args!("this {noun} has no head to refer from");
    Problem::new(FaultKind::MisplacedReference, range, message)
        .help("indent it under the point that it is about")
}

/// The captures with a space between them, or without any, the words of the whole mention.
fn same_as(mention: &InHead<'_>) -> String {
    let captures = Vec::from_iter(mention.captures());
    if !captures.is_empty() {
        return captures.join(" ");
    }
    let words = collapse([mention.text()]);
    if words.is_empty() { " ".into() } else { words }
}
