//! Parses the regex crate's syntax, for `regex(…)` and for `compat`.
//!
//! regex-syntax has neither look-around nor atomic groups. So it is given each of those as a plain group of the
//! same length, which keeps the places of its errors, and the group is marked in its syntax tree afterwards.

mod cost;
mod look_behind;

use crate::{
    diagnostic::{Diagnostics, Place, Source},
    ir::{GROUP_MARKERS, Unit},
    limits::{self, Limit},
};
pub(crate) use look_behind::check_look_behind;
use regex_syntax::{
    ast::{self, Ast, GroupKind},
    hir::{self, HirKind, translate::TranslatorBuilder},
};
use std::{collections::BTreeMap, rc::Rc};

/// How a regex is read.
#[derive(Clone, Copy)]
pub(crate) struct Syntax {
    pub unit: Unit,
    pub flags: Flags,
    pub nesting: Limit,
    /// The help for a regex that can match bytes which are not UTF-8.
    pub for_bytes: &'static str,
}

/// The flags that hold at the start of a regex, by their names in the regex crate's builder.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Flags {
    pub case_insensitive: bool,
    pub multi_line: bool,
    pub dot_matches_new_line: bool,
    pub crlf: bool,
    pub swap_greed: bool,
    pub ignore_whitespace: bool,
    pub unicode: bool,
}

impl Flags {
    pub const DEFAULT: Self = Self {
        case_insensitive: false,
        multi_line: false,
        dot_matches_new_line: false,
        crlf: false,
        swap_greed: false,
        ignore_whitespace: false,
        unicode: true,
    };
}

impl Syntax {
    /// That of `regex(…)`, within a strmatch pattern.
    pub fn embedded(unit: Unit, ignore_case: bool) -> Self {
        Self {
            unit,
            flags: Flags { case_insensitive: ignore_case, ..Flags::DEFAULT },
            nesting: limits::NESTING,
            for_bytes: "put `#[bytes]` before the pattern",
        }
    }
}

/// Checks a regex as far as that does not depend on where it is used, and tells whether it can
/// match without consuming.
pub(crate) fn is_nullable(regex: &str, place: &Place, errors: &mut Diagnostics) -> Option<bool> {
    fn nullable(hir: &hir::Hir) -> bool {
        match hir.kind() {
            HirKind::Literal(_) | HirKind::Class(_) => false,
            HirKind::Alternation(arms) => arms.iter().any(nullable),
            HirKind::Repetition(repetition) if repetition.min == 0 => true,
            HirKind::Capture(group)
                if group.name.as_ref().is_some_and(|it| it.ends_with(['=', '!'])) =>
            {
                true
            }
            kind => kind.subs().iter().all(nullable),
        }
    }
    parse(regex, place, Syntax::embedded(Unit::Byte, false), errors).as_ref().map(nullable)
}

/// Parses `regex`, which is the string at `place`.
pub(crate) fn parse(
    regex: &str,
    place: &Place,
    Syntax { unit, flags, nesting, for_bytes }: Syntax,
    errors: &mut Diagnostics,
) -> Option<hir::Hir> {
    let (text, markers) = disguised(regex);
    let mut parser = ast::parse::ParserBuilder::new()
        .nest_limit(nesting.most as u32)
        .ignore_whitespace(flags.ignore_whitespace)
        .build();
    let (span, why, help) = match parser.parse(&text) {
        Ok(mut tree) => {
            errors.spend(|| regex.len() / 8 + cost::of(&tree, flags.case_insensitive), place)?;
            mark(&mut tree, &markers);
            let mut translator = TranslatorBuilder::new()
                .utf8(unit == Unit::Char)
                .case_insensitive(flags.case_insensitive)
                .multi_line(flags.multi_line)
                .dot_matches_new_line(flags.dot_matches_new_line)
                .crlf(flags.crlf)
                .swap_greed(flags.swap_greed)
                .unicode(flags.unicode)
                .build();
            let error = match translator.translate(&text, &tree) {
                Ok(hir) => return Some(hir),
                Err(error) => error,
            };
            let needs_bytes = *error.kind() == hir::ErrorKind::InvalidUtf8;
            (*error.span(), error.kind().to_string(), needs_bytes.then_some(for_bytes))
        }
        Err(error) => match error.kind() {
            ast::ErrorKind::NestLimitExceeded(_) => (*error.span(), nesting.to_string(), None),
            ast::ErrorKind::UnsupportedLookAround => (
                *error.span(),
                "this look-around seems to lie within a class".to_owned(),
                Some("write it without spaces, and escape any `[` in a comment before it"),
            ),
            kind => (*error.span(), kind.to_string(), None),
        },
    };
    let text = Source { name: None, text: regex.to_owned(), origin: Some(place.clone()) };
    let error = errors.error(
        &Place::Text(Rc::new(text), span.start.offset..span.end.offset),
        format_args!("in this regex: {why}"),
    );
    help.into_iter().for_each(|help| error.help(help));
    None
}

/// `regex` with a plain group for each that regex-syntax lacks, and the marker of each of those by its offset.
fn disguised(regex: &str) -> (String, BTreeMap<usize, &'static str>) {
    let (mut text, mut markers) = (regex.to_owned(), BTreeMap::new());
    let (bytes, mut at, mut classes) = (regex.as_bytes(), 0, 0_usize);
    while let Some(rest) = bytes.get(at..).filter(|rest| !rest.is_empty()) {
        match rest {
            [b'\\', ..] => at += 1,
            [b'[', inner @ ..] => {
                classes += 1;
                // A bracket that comes first in a class is a member.
                at += [&b"]"[..], b"^]"]
                    .iter()
                    .find(|it| inner.starts_with(it))
                    .map_or(0, |it| it.len());
            }
            [b']', ..] => classes = classes.saturating_sub(1),
            [b'(', b'?', after @ ..] if classes == 0 => {
                if let Some(marker) =
                    GROUP_MARKERS.into_iter().find(|it| after.starts_with(it.as_bytes()))
                {
                    text.replace_range(at + 2..at + 2 + marker.len(), &"u:"[2 - marker.len()..]);
                    markers.insert(at, marker);
                }
            }
            _ => {}
        }
        at += 1;
    }
    (text, markers)
}

/// Names each group within `tree` that has one of `markers` after that.
fn mark(tree: &mut Ast, markers: &BTreeMap<usize, &'static str>) {
    match tree {
        Ast::Group(group) => {
            if let Some(&marker) = markers.get(&group.span.start.offset) {
                // regex-syntax merges neighbours that are equal, so each needs a number of its own.
                let index = u32::MAX - group.span.start.offset as u32;
                let name = ast::CaptureName { span: group.span, name: marker.to_owned(), index };
                group.kind = GroupKind::CaptureName { starts_with_p: false, name };
            }
            mark(&mut group.ast, markers);
        }
        Ast::Repetition(repetition) => mark(&mut repetition.ast, markers),
        Ast::Alternation(choice) => choice.asts.iter_mut().for_each(|tree| mark(tree, markers)),
        Ast::Concat(sequence) => sequence.asts.iter_mut().for_each(|tree| mark(tree, markers)),
        _ => {}
    }
}
