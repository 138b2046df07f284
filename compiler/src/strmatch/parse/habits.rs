//! What people write from habit, each with the spelling that they need.

use super::{Parser, counts, steps::is_before_branch};
use crate::{
    diagnostic::Place,
    strmatch::{ast::Declaration, builtin::Builtin},
    tokens::{Kind, Reader, Token},
};
use proc_macro2::Delimiter;

impl Parser<'_> {
    /// Reports regex's quantifiers, and whatever else stands where a step should have ended.
    pub(super) fn stray_repeats(&mut self, reader: &mut Reader<'_>) {
        loop {
            let place = reader.place();
            if let Some((mark, counts)) = quantifier(reader) {
                let greed =
                    if !is_before_branch(reader) && reader.eat("?") { ", ungreedy" } else { "" };
                let branch =
                    if mark == "?" { "; a branch needs a block after its `?`" } else { "" };
                (self.errors.error(
                    &place.to(reader.last),
                    format_args!("`{mark}` is regex's way to repeat"),
                ))
                .help(format_args!("write `({counts}{greed})`{branch}"));
            } else if let Some(inner) = reader.group(Delimiter::Parenthesis) {
                if counts::comes_next(&inner) || inner.sees(",") {
                    (self.errors.error(place, "a step takes one repetition"))
                        .help("to repeat it again, put it in a block: `{ digit(2) }(3)`");
                } else {
                    self.round_group(place);
                }
            } else if let Some(method) = self.methods(reader).first() {
                (self.errors.error(&method.place, "methods come before the repetition"))
                    .help(format_args!("write it as in `\"a\".{}()(2)`", method.text));
            } else {
                return;
            }
        }
    }

    /// Reports counts that come after a capture.
    pub(super) fn late_repeat(&mut self, reader: &mut Reader<'_>) -> bool {
        let is_counts = |inner: &Reader<'_>| counts::comes_next(inner) || inner.sees(",");
        let late =
            reader.attempt(|ahead| ahead.group(Delimiter::Parenthesis).filter(is_counts)).is_some();
        if late {
            (self.errors.error(reader.last, "a repetition comes before the capture"))
                .help("`digit(1..):n;` captures once, and `{ digit:n; }(1..)` each time");
        }
        late
    }

    /// Reports and reads the `:` of `:name:Type;`, or the `; as` of `:name; as Type;`.
    pub(super) fn misplaced_type(&mut self, reader: &mut Reader<'_>) -> bool {
        let place = reader.place();
        let is_type = |ahead: &mut Reader<'_>| {
            (ahead.eat(":") || ahead.eat(";") && ahead.keyword("as")) && { *ahead }.name().is_some()
        };
        let found = reader.attempt(|ahead| is_type(ahead).then_some(())).is_some();
        if found {
            (self
                .errors
                .error(&place.to(reader.last), "a type comes after `as`, and before the `;`"))
            .help("write it as in `digit(1..):n as u32;`");
        }
        found
    }

    /// Reports `name:digit(…)`, with the name of a capture before its step.
    pub(super) fn early_name(&mut self, reader: &mut Reader<'_>) {
        let (place, mut ahead) = (reader.place(), *reader);
        if let Some(name) =
            ahead.name().filter(|&name| Builtin::named(name).is_none() && ahead.eat(":"))
            && let mut step = ahead
            && step.name().is_some_and(|block| Builtin::named(block).is_some())
            && step.group(Delimiter::Parenthesis).is_some()
        {
            (self.errors.error(place, "the name of a capture comes after its step"))
                .help(format_args!("write it as in `digit(1..):{name};`"));
            *reader = ahead;
        }
    }

    pub(super) fn round_group(&mut self, place: &Place) {
        (self.errors.error(place, "round brackets hold the counts of the step before them"))
            .help("steps are grouped by braces: `{ \"a\" | \"b\" }`");
    }

    /// Reports a token that cannot begin an atom.
    pub(super) fn stray(&mut self, token: &Token, reader: &mut Reader<'_>) {
        let help = match token.kind {
            Kind::Group(Delimiter::Parenthesis, _) => return self.round_group(&token.place),
            Kind::Group(..) => {
                "a class is written `'a'..'z'`, `oneOf(\"abc\")` or `{ 'a'..'z' | digit }`"
            }
            Kind::OtherLiteral if has_suffix(token) => {
                (self.errors.error(
                    &token.place,
                    "a name needs a space between it and the string before it",
                ))
                .help("without one, Rust takes the name for a suffix of the string");
                return;
            }
            Kind::Punct('^') => {
                "a pattern matches the whole input already; in a search, write `start` or `lineStart`"
            }
            Kind::Punct('$') => {
                "a pattern matches the whole input already; in a search, write `end` or `lineEnd`"
            }
            Kind::Punct('.') => {
                "write `any` or `anyButNewline` for any character, or `\".\"` for a dot"
            }
            Kind::Punct(';' | ':') => "a capture goes once, after a step: `digit(2):day;`",
            Kind::Punct(',') => "steps follow one another with only spaces between them",
            Kind::Punct('!') => "a step takes one `!`",
            Kind::Punct('?') => "a branch reads `condition ? { … }`",
            Kind::Punct('\\') => "classes have names, such as `digit`, `word` and `whitespace`",
            _ => "text to match goes in quotes",
        };
        if matches!(token.kind, Kind::Punct('\\' | ':')) {
            reader.name();
        }
        self.errors.error(&token.place, "expected something to match").help(help);
    }

    /// Reports and reads a declaration, an import or an item that stands among the steps.
    pub(super) fn misplaced(&mut self, reader: &mut Reader<'_>) -> bool {
        let (place, mut ahead) = (reader.place(), *reader);
        let public = ahead.keyword("pub");
        if reader.attribute().is_some() {
            self.errors.error(&place.to(reader.last), "attributes come before the pattern");
        } else if ahead.keyword("struct") {
            (self.errors.error(ahead.last, "each `strmatch!` defines one struct"))
                .help("give this one a macro call of its own");
            reader.rest = &[];
        } else if ahead.keyword("use") {
            self.errors
                .error(place, "imports come before the matching part")
                .help("move this to the top");
            reader.keyword("pub");
            let names = self.uses(reader).into_iter().flat_map(|import| import.names);
            self.misplaced.extend(names.map(Declaration::unknown));
        } else if ahead.name().is_some()
            && (public || ahead.sees("="))
            && let Some(declaration) = reader.attempt(|ahead| self.declaration(ahead))
        {
            self.misplaced.push(Declaration { misplaced: true, ..declaration });
        } else {
            return false;
        }
        true
    }
}

/// Whether `token` is a string or a character with a name right after it.
fn has_suffix(token: &Token) -> bool {
    let written = token.rust.as_ref().map(ToString::to_string).unwrap_or_default();
    written.contains(['"', '\''])
        && written.ends_with(|last: char| last.is_alphanumeric() || last == '_')
}

/// Reads `?`, `+`, `*` or `{1,3}`, and gives it with the counts that mean the same.
fn quantifier(reader: &mut Reader<'_>) -> Option<(String, String)> {
    for (mark, counts) in [("?", "..1"), ("+", "1.."), ("*", "..")] {
        if !is_before_branch(reader) && reader.eat(mark) {
            return Some((mark.to_owned(), counts.to_owned()));
        }
    }
    reader.attempt(|ahead| {
        let mut inner = ahead.group(Delimiter::Brace).filter(|inner| !inner.is_empty())?;
        let number = |inner: &mut Reader<'_>| {
            inner.number().map(|number| number.to_string()).unwrap_or_default()
        };
        let (min, comma, max) = (number(&mut inner), inner.eat(","), number(&mut inner));
        let (comma, dots) = if comma { (",", "..") } else { ("", "") };
        inner.is_empty().then(|| (format!("{{{min}{comma}{max}}}"), format!("{min}{dots}{max}")))
    })
}
