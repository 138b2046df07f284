//! Reads the macros' input: string literals, and `concat!` of literals.

use crate::{
    diagnostic::{Diagnostics, Place},
    tokens::{self, Kind, Token},
};
use proc_macro2::{Delimiter, Span};

/// A regex, and where it was written.
pub(super) struct Source {
    pub text: String,
    pub place: Place,
}

/// The one regex that `tokens` are.
pub(super) fn one(tokens: &[Token], errors: &mut Diagnostics) -> Option<Source> {
    let mut items = items(tokens);
    let first = source(items.next().unwrap_or_default(), errors)?;
    if let Some(second) = items.next() {
        (errors.error(&place(second), "`regex!` takes one regex")).help(
            "join the parts with `concat!`, put flags first as in `(?i)`, or use `regex_set!`",
        );
        return None;
    }
    Some(first)
}

/// The regexes in the array that `tokens` are. As for `RegexSet::new`, it may be borrowed.
pub(super) fn list(tokens: &[Token], errors: &mut Diagnostics) -> Option<Vec<Source>> {
    let array = match Vec::from_iter(items(tokens))[..] {
        [[array] | [Token { kind: Kind::Punct('&'), .. }, array]] => Some(&array.kind),
        _ => None,
    };
    let Some(Kind::Group(Delimiter::Bracket, inner)) = array else {
        (errors.error(&place(tokens), "expected an array of regexes"))
            .help("write `regex_set!([r\"first\", r\"second\"])`");
        return None;
    };
    let sources = Vec::from_iter(items(inner).map(|item| source(item, errors)));
    sources.into_iter().collect()
}

/// What stands between the commas of `tokens`, after which there may be one more.
fn items(tokens: &[Token]) -> impl Iterator<Item = &[Token]> {
    let is_comma = |token: &Token| matches!(token.kind, Kind::Punct(','));
    let tokens =
        if tokens.last().is_some_and(is_comma) { &tokens[..tokens.len() - 1] } else { tokens };
    tokens.split(is_comma).filter(|_| !tokens.is_empty())
}

fn place(tokens: &[Token]) -> Place {
    tokens::place_of(tokens).unwrap_or_else(|| Place::of(Span::call_site()))
}

fn source(tokens: &[Token], errors: &mut Diagnostics) -> Option<Source> {
    let text = match tokens {
        [Token { kind: Kind::Str(text), .. }] => text.clone(),
        _ => concatenated(tokens, errors)?,
    };
    Some(Source { text, place: place(tokens) })
}

/// The text of the call of `concat!` that `tokens` are.
fn concatenated(tokens: &[Token], errors: &mut Diagnostics) -> Option<String> {
    let kinds = Vec::from_iter(tokens.iter().map(|token| &token.kind));
    let [.., Kind::Name(name), Kind::Punct('!'), Kind::Group(_, parts)] = &kinds[..] else {
        return not_a_literal(tokens, errors);
    };
    if name != "concat" {
        return not_a_literal(tokens, errors);
    }
    let part = |part: &[Token]| match part {
        [Token { kind: Kind::Str(text), .. }] => Some(text.clone()),
        [Token { kind: Kind::Char(c), .. }] => Some(c.to_string()),
        [Token { kind: Kind::Number(number), .. }] if *number < u64::MAX => {
            Some(number.to_string())
        }
        _ => concatenated(part, errors),
    };
    items(parts).map(part).collect()
}

fn not_a_literal<T>(tokens: &[Token], errors: &mut Diagnostics) -> Option<T> {
    errors.error(&place(tokens), "expected a string literal, or `concat!` of literals").help(
        "a macro cannot read a constant or a variable; to build a regex at run time, use `Regex::new` with the feature `dynamic`",
    );
    None
}
