//! What people write from habit, each with the spelling that they need.

use super::{Parser, words};
use crate::{
    html::{ast::Name, lints::AMBIGUOUS_MINUS},
    tokens::{self, Reader},
};
use proc_macro2::Delimiter;

impl Parser<'_> {
    /// Reads the name of a tag or an attribute.
    ///
    /// Where a pattern happens to be a Rust expression, rustfmt writes both `(data-1)` and `(tabindex -1)` with a
    /// space on each side of the `-`. That stays a name and a negative number, but not in silence.
    pub(super) fn name(&mut self, reader: &mut Reader<'_>) -> Option<Name> {
        let (name, mut ahead) = (words::name(reader)?, *reader);
        let is_spaced = ahead.eat("-") && words::touches(&ahead) == Some(false);
        if is_spaced
            && !name.is_quoted
            && let Some(number) = words::literal(&mut ahead)
        {
            let (text, place) = (&name.text, name.place.to(ahead.last));
            let message = format!(
                "this is `{text}` and the number -{number}, but rustfmt also makes it of the name `{text}-{number}`"
            );
            (self.errors.warning(AMBIGUOUS_MINUS, &place, message)).help(format_args!(
                "write `\"{text}-{number}\"` for the name, or `{text} \"-{number}\"`"
            ));
        }
        Some(name)
    }

    /// Reports a token that begins no part, and passes over it and any marks after it.
    pub(super) fn stray(&mut self, reader: &mut Reader<'_>) {
        let is_count =
            { *reader }.group(Delimiter::Brace).is_some_and(|mut inner| inner.number().is_some());
        let help = match reader.peek() {
            _ if reader.sees("..") => "any run of children is `...`, with three dots",
            Some(tokens::Kind::Punct('.' | '#')) => {
                "attributes follow the tag, as in `(div ((class \"price\") (id \"top\")) …)`"
            }
            Some(tokens::Kind::Punct(',')) => "parts have only spaces between them",
            Some(tokens::Kind::Punct('<' | '>')) => {
                "an element is written `(tag child…)`, as in `(ul (li item)*)`"
            }
            Some(tokens::Kind::Punct(':')) if !reader.sees("::") => TYPE,
            Some(tokens::Kind::Punct(':')) => {
                "a variable, or a pattern that is a value, has a bare name; bind a path with `let` first"
            }
            Some(tokens::Kind::Punct('@')) => {
                "a name comes before `@`, as in `entries @ { (dt term) (dd meaning) }*`"
            }
            Some(tokens::Kind::Punct('|')) => "write `(or p q)`",
            Some(tokens::Kind::Punct('-')) => HYPHEN,
            Some(tokens::Kind::Punct('=')) => {
                "attributes follow the tag, as in `(a ((href url)) label)`"
            }
            _ if is_count => {
                "HML has no counts: write the part out, or repeat it with `*` and test the list's length"
            }
            Some(tokens::Kind::Group(..)) => {
                "an element has round brackets, and a group braces; attributes are written `((name \"value\"))`"
            }
            Some(tokens::Kind::Char(_)) => "text takes double quotes",
            _ => "a child is an element in parentheses, a string, a variable, `_` or `...`",
        };
        self.errors.error(reader.place(), "this is not part of a pattern").help(help);
        reader.next();
        while matches!(reader.peek(), Some(tokens::Kind::Punct(_))) && !reader.sees("...") {
            reader.next();
        }
    }
}

/// The help for what stands where a tag should.
pub(super) fn for_no_tag(mut reader: Reader<'_>) -> &'static str {
    match reader.group(Delimiter::Parenthesis).map(|mut inner| inner.keyword("or")) {
        Some(true) => "an `or` goes around whole elements, as in `(or (h1 title) (h2 title))`",
        Some(false) => {
            "attributes come right after their tag, and children are grouped with braces, as in `{ (dt term) (dd meaning) }*`"
        }
        None => "write `(tag child…)`, with `_` for any tag",
    }
}

/// The help for what follows the value of an attribute, if that is a known habit.
pub(super) fn after_value(reader: &Reader<'_>) -> Option<&'static str> {
    match reader.peek()? {
        tokens::Kind::Punct('?') => Some("an optional attribute is written `(name variable)?`"),
        tokens::Kind::Punct('-') => Some(HYPHEN),
        tokens::Kind::Punct(':') => Some(TYPE),
        _ => None,
    }
}

const HYPHEN: &str = "the name of a variable is a Rust identifier: use `_` for `-`";
const TYPE: &str = "a type follows `as`, as in `year as u16`";
