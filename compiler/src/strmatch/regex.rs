//! Parses the strings of `regex(…)`.

use super::ast::Name;
use crate::{
    diagnostic::{Diagnostics, Place, Source},
    ir::Unit,
    limits,
};
use regex_syntax::{Error, ParserBuilder, ast, hir};
use std::rc::Rc;

/// Checks a regex as far as that does not depend on where it is used, and tells whether it can
/// match without consuming.
pub(super) fn is_nullable(source: &Name, errors: &mut Diagnostics) -> Option<bool> {
    fn nullable(hir: &hir::Hir) -> bool {
        match hir.kind() {
            hir::HirKind::Literal(_) | hir::HirKind::Class(_) => false,
            hir::HirKind::Alternation(arms) => arms.iter().any(nullable),
            hir::HirKind::Repetition(repetition) if repetition.min == 0 => true,
            kind => kind.subs().iter().all(nullable),
        }
    }
    parse(source, Unit::Byte, false, errors).as_ref().map(nullable)
}

pub(super) fn parse(
    source: &Name,
    unit: Unit,
    ignore_case: bool,
    errors: &mut Diagnostics,
) -> Option<hir::Hir> {
    let mut builder = ParserBuilder::new();
    builder
        .utf8(unit == Unit::Char)
        .case_insensitive(ignore_case)
        .nest_limit(limits::NESTING.most as u32);
    let error = match builder.build().parse(&source.text) {
        Ok(hir) => return Some(hir),
        Err(error) => error,
    };
    let (span, why, help) = match &error {
        Error::Parse(error) => match error.kind() {
            ast::ErrorKind::NestLimitExceeded(_) => {
                (error.span(), limits::NESTING.to_string(), None)
            }
            kind @ ast::ErrorKind::UnsupportedLookAround => {
                (error.span(), kind.to_string(), Some("a branch looks ahead: `condition ? { … }`"))
            }
            kind => (error.span(), kind.to_string(), None),
        },
        Error::Translate(error) => {
            let needs_bytes = *error.kind() == hir::ErrorKind::InvalidUtf8;
            (
                error.span(),
                error.kind().to_string(),
                needs_bytes.then_some("put `#[bytes]` before the pattern"),
            )
        }
        other => {
            errors.error(&source.place, other);
            return None;
        }
    };
    let text = Source { name: None, text: source.text.clone(), origin: Some(source.place.clone()) };
    let error = errors.error(
        &Place::Text(Rc::new(text), span.start.offset..span.end.offset),
        format_args!("in this regex: {why}"),
    );
    help.into_iter().for_each(|help| error.help(help));
    None
}
