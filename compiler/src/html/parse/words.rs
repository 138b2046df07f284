//! Names and numbers, which Rust's lexer may have split.

use crate::{
    diagnostic::Place,
    html::ast::Name,
    tokens::{self, Kind, Reader},
};

/// Whether the next token follows the last without a space, unless a macro has brought them together.
pub(super) fn touches(reader: &Reader<'_>) -> Option<bool> {
    match (reader.last, reader.place()) {
        (Place::Text(_, last), Place::Text(_, next)) => Some(last.end == next.start),
        (Place::Tokens(_, last), Place::Tokens(next, _)) => {
            let (end, start) = (last.unwrap().end(), next.unwrap().start());
            let order = (end.line(), end.column()).cmp(&(start.line(), start.column()));
            (order.is_le() && end.file() == start.file()).then_some(order.is_eq())
        }
        _ => None,
    }
}

/// Reads a number as it was written.
fn number(reader: &mut Reader<'_>) -> Option<String> {
    reader.attempt(|ahead| {
        let token = ahead
            .next()
            .filter(|token| matches!(token.kind, Kind::Number(_) | Kind::OtherLiteral))?;
        let written = tokens::to_stream(std::slice::from_ref(token)).to_string();
        written.trim_start_matches('-').starts_with(|c: char| c.is_ascii_digit()).then_some(written)
    })
}

/// Reads a string, or a number as its text.
pub(super) fn literal(reader: &mut Reader<'_>) -> Option<String> {
    reader.string().map(str::to_owned).or_else(|| {
        reader.attempt(|ahead| {
            let sign = if ahead.eat("-") { "-" } else { "" };
            let whole = number(ahead)?;
            let fraction = ahead.attempt(|ahead| {
                ahead.eat(".").then(|| number(ahead))?.map(|digits| format!(".{digits}"))
            });
            Some(format!("{sign}{whole}{}", fraction.unwrap_or_default()))
        })
    })
}

/// Reads the name of a tag or an attribute: a string, or words joined by `-` and `:`.
pub(super) fn name(reader: &mut Reader<'_>) -> Option<Name> {
    let first = reader.place();
    if let Some(text) = reader.string() {
        return Some(Name { text: text.to_owned(), place: first.clone(), is_quoted: true });
    }
    let mut text = reader.name()?.to_owned();
    while let Some(more) = reader.attempt(joined) {
        text += &more;
    }
    Some(Name { text, place: first.to(reader.last), is_quoted: false })
}

/// Reads one more word of a name, with what joins it on.
fn joined(reader: &mut Reader<'_>) -> Option<String> {
    // `(tabindex -1)` has a value, and `(data-1)` has none.
    let may_be_number = reader.sees("-") && touches(reader) == Some(true);
    let joint = std::iter::from_fn(|| {
        reader.take(|kind| if let Kind::Punct(c @ ('-' | ':')) = kind { Some(*c) } else { None })
    });
    let joint = Some(String::from_iter(joint)).filter(|joint| !joint.is_empty())?;
    let word =
        reader.name().map(str::to_owned).or_else(|| number(reader).filter(|_| may_be_number))?;
    Some(joint + &word)
}
