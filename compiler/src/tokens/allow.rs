//! The attribute that switches warnings off.

use super::{Kind, Reader, Token};
use crate::diagnostic::{Diagnostics, DidYouMean, nearest};
use automatch_runtime::spelling::slips;
use proc_macro2::Delimiter;

/// Reads an `#[allow(…)]` if one comes next, and switches off those of `lints` that it names.
pub(crate) fn allow(
    reader: &mut Reader<'_>,
    lints: &[&'static str],
    errors: &mut Diagnostics,
) -> bool {
    reader.attempt(allowed).map(|names| switch_off(names, lints, errors)).is_some()
}

/// Switches off those of `lints` that `names` lists, and reports the first name that is not among them.
pub(crate) fn switch_off(mut names: Reader<'_>, lints: &[&'static str], errors: &mut Diagnostics) {
    while !names.is_empty() {
        let (place, name) = (names.place(), names.name().unwrap_or_default());
        let Some(lint) = lints.iter().find(|&&lint| lint == name) else {
            let help = match nearest(name, lints.iter().copied()) {
                Some(lint) => DidYouMean(lint).to_string(),
                None => format!(
                    "it has `{}`; Rust's own go in an attribute of their own",
                    lints.join("`, `")
                ),
            };
            errors.error(place, format_args!("this macro has no warning `{name}`")).help(help);
            break;
        };
        errors.allow(lint);
        names.eat(",");
    }
}

/// Like [`allow`], where one of Rust's own may stand too. An `allow` is ours if it has a name within
/// two slips of one of `lints`.
pub(crate) fn allow_among_others(
    reader: &mut Reader<'_>,
    lints: &[&'static str],
    errors: &mut Diagnostics,
) -> bool {
    let is_near = |name: &str| lints.iter().any(|lint| slips(name, lint) <= 2);
    let is_ours = |token: &Token| matches!(&token.kind, Kind::Name(name) if is_near(name));
    allowed(&mut { *reader }).is_some_and(|names| names.rest.iter().any(is_ours))
        && allow(reader, lints, errors)
}

/// Reads an `#[allow(…)]`, and gives what its round brackets hold.
fn allowed<'t>(reader: &mut Reader<'t>) -> Option<Reader<'t>> {
    let mut attribute = reader.attribute()?;
    attribute.keyword("allow").then_some(())?;
    attribute.group(Delimiter::Parenthesis)
}
