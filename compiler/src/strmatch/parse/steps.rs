//! Choices, branches, steps and atoms.

use super::{Parser, counts, head::skip_docs, name};
use crate::{
    diagnostic::{DidYouMean, nearest},
    item::Type,
    limits,
    strmatch::{
        ast::{Atom, Choice, Item, Label, Name, Step},
        builtin::FUNCTIONS,
    },
    tokens::{Kind, Reader},
};
use proc_macro2::Delimiter;

impl Parser<'_> {
    /// Parses all of `reader`.
    pub(super) fn choice(&mut self, mut reader: Reader<'_>) -> Choice {
        let (mut choice, mut sequence) = (Vec::new(), Vec::new());
        while !(skip_docs(&mut reader), reader.is_empty()).1 {
            if reader.eat("||") {
                self.errors.error(reader.last, "a choice takes a single `|`");
                choice.push(std::mem::take(&mut sequence));
            } else if reader.eat("|") {
                choice.push(std::mem::take(&mut sequence));
            } else if !self.misplaced(&mut reader) {
                sequence.push(self.item(&mut reader));
            }
        }
        choice.push(sequence);
        choice
    }

    fn item(&mut self, reader: &mut Reader<'_>) -> Item {
        let mut conditions = Vec::new();
        self.early_name(reader);
        let mut step = self.step(reader);
        while reader.eat("&") {
            if reader.eat("&") {
                self.errors.error(reader.last, "conditions are joined by a single `&`");
            }
            conditions.push(std::mem::replace(&mut step, self.step(reader)));
        }
        if is_before_branch(reader) {
            reader.eat("?");
            conditions.push(std::mem::replace(&mut step, self.step(reader)));
        } else if !conditions.is_empty() {
            (self.expected(reader, "`?` and a block"))
                .help("`&` joins the conditions of a branch: `a & b ? { … }`");
            while reader.eat("?") {}
        }
        step.capture = self.capture(reader);
        Item { conditions, step }
    }

    /// Parses a step up to its capture.
    fn step(&mut self, reader: &mut Reader<'_>) -> Step {
        let negated = reader.eat("!");
        let mut step = Step { negated, ..self.atom_step(reader) };
        step.methods = self.methods(reader);
        if let Some(inner) = reader.group(Delimiter::Parenthesis) {
            step.repeat = self.repeat(inner, reader);
        }
        self.stray_repeats(reader);
        step
    }

    /// Parses an atom, as a step with nothing else.
    pub(super) fn atom_step(&mut self, reader: &mut Reader<'_>) -> Step {
        let first = reader.place();
        let atom = self.atom(reader).unwrap_or(Atom::Unknown);
        let place = first.to(reader.last);
        Step { negated: false, atom, place, methods: Vec::new(), repeat: None, capture: None }
    }

    fn atom(&mut self, reader: &mut Reader<'_>) -> Option<Atom> {
        if counts::comes_next(reader) && !matches!(reader.peek(), Some(Kind::Group(..))) {
            let first = reader.place();
            self.counts(reader)?;
            (self.errors.error(&first.to(reader.last), "expected something to match, but these are counts"))
                .help("counts go in round brackets after a step, as in `digit(2)`; digits to match go in quotes");
            return None;
        }
        if reader.is_empty() || reader.sees("|") {
            self.expected(reader, "something to match");
            return None;
        }
        let token = reader.next()?;
        let as_char = |kind: &Kind| if let Kind::Char(c) = kind { Some(*c) } else { None };
        let as_byte = |kind: &Kind| if let Kind::Byte(byte) = kind { Some(*byte) } else { None };
        Some(match &token.kind {
            Kind::Str(_) | Kind::ByteStr(_) if reader.sees("..") => {
                while reader.eat(".") || reader.eat("=") {}
                reader.take(|kind| {
                    matches!(kind, Kind::Str(_) | Kind::ByteStr(_) | Kind::Char(_)).then_some(())
                });
                (self.errors.error(
                    &token.place.to(reader.last),
                    "a range runs between characters, not strings",
                ))
                .help("use single quotes: `'a'..'z'`");
                return None;
            }
            Kind::Char(_)
                if reader
                    .attempt(|ahead| ahead.eat("-").then(|| ahead.take(as_char))?)
                    .is_some() =>
            {
                self.errors
                    .error(&token.place.to(reader.last), "a range has two dots")
                    .help("write `'a'..'z'`");
                return None;
            }
            Kind::Char(first) if reader.sees("..") => {
                Atom::Chars(vec![self.range_from(*first, reader, as_char)?])
            }
            Kind::Byte(first) if reader.sees("..") => {
                Atom::ByteRanges(vec![self.range_from(*first, reader, as_byte)?])
            }
            Kind::Str(text) => Atom::Text(text.clone()),
            Kind::Char(c) => Atom::Text(c.to_string()),
            Kind::ByteStr(bytes) => Atom::Bytes(bytes.clone()),
            Kind::Byte(byte) => Atom::Bytes(vec![*byte]),
            Kind::Name(name) => return self.named(name, reader),
            Kind::Group(Delimiter::Brace, inner) => {
                Atom::Block(self.choice(Reader::new(inner, &token.place)))
            }
            _ => {
                self.stray(token, reader);
                return None;
            }
        })
    }

    fn range_from<T: Ord>(
        &mut self,
        first: T,
        reader: &mut Reader<'_>,
        end: impl Fn(&Kind) -> Option<T>,
    ) -> Option<(T, T)> {
        let start = reader.last;
        let _ = reader.eat("..=") || reader.eat("..");
        let Some(last) = reader.take(end) else {
            self.expected(reader, "the end of the range")
                .help("a range has two ends of one kind: `'a'..'z'`");
            return None;
        };
        if last < first {
            self.errors
                .error(&start.to(reader.last), "this range is reversed")
                .help("swap its ends");
            return None;
        }
        Some((first, last))
    }

    /// Parses what follows a name: nothing, the steps of a group, or the string of `oneOf` or `regex`.
    fn named(&mut self, name: &str, reader: &mut Reader<'_>) -> Option<Atom> {
        if let Some(&(_, kind)) = self.groups.iter().find(|(known, _)| *known == name)
            && let Some(inner) = reader.group(Delimiter::Parenthesis)
        {
            if inner.is_empty() {
                self.errors
                    .error(reader.last, format_args!("`{name}` takes the steps to match"))
                    .help(format_args!("write `{name}(\"text\")`"));
                return None;
            }
            return Some(Atom::Group(kind, self.choice(inner)));
        }
        let place = reader.last;
        let has_string =
            |inner: &Reader<'_>| matches!(inner.peek(), Some(Kind::Str(_) | Kind::ByteStr(_)));
        let has_brackets = matches!(reader.peek(), Some(Kind::Group(Delimiter::Parenthesis, _)));
        let meant = has_brackets.then(|| nearest(name, FUNCTIONS)).flatten();
        let is_call =
            |inner: &Reader<'_>| meant == Some(name) || (meant.is_some() && has_string(inner));
        let Some(mut inner) =
            reader.attempt(|ahead| ahead.group(Delimiter::Parenthesis).filter(is_call))
        else {
            return Some(Atom::Name(name.to_owned()));
        };
        if let Some(meant) = meant.filter(|&meant| meant != name) {
            self.errors.error(place, format_args!("unknown name `{name}`")).help(DidYouMean(meant));
            return None;
        }
        let atom = match (name, inner.next().map(|token| &token.kind)) {
            ("regex", Some(Kind::Str(text))) => {
                Some(Atom::Regex(Name { text: text.clone(), place: inner.last.clone() }))
            }
            ("oneOf", Some(Kind::Str(text))) => {
                Some(Atom::Chars(text.chars().map(|c| (c, c)).collect()))
            }
            ("oneOf", Some(Kind::ByteStr(bytes))) => {
                Some(Atom::ByteRanges(bytes.iter().map(|&b| (b, b)).collect()))
            }
            _ => None,
        };
        let atom = atom.filter(|_| inner.is_empty());
        if atom.is_none() {
            let help = if name == "regex" {
                "write `regex(r\"…\")`"
            } else {
                "write `oneOf(\"abc\")` for characters, or `{ \"ab\" | \"cd\" }` for strings"
            };
            self.errors.error(inner.place(), format_args!("`{name}` takes one string")).help(help);
        }
        atom
    }

    pub(super) fn methods(&mut self, reader: &mut Reader<'_>) -> Vec<Name> {
        let mut methods = Vec::new();
        while let Some(method) = reader.attempt(|ahead| ahead.eat(".").then(|| name(ahead))?) {
            if !reader.group(Delimiter::Parenthesis).is_some_and(|arguments| arguments.is_empty()) {
                (self.errors.error(reader.last, "a method is followed by `()`")).help(
                    format_args!("write `.{}()`, and any repetition after that", method.text),
                );
            }
            methods.push(method);
        }
        if let Err(limit) = limits::METHODS.check(methods.len()) {
            self.errors.error(&methods[limit.most].place, limit);
            methods.clear();
        }
        methods
    }

    fn capture(&mut self, reader: &mut Reader<'_>) -> Option<Label> {
        let mut label = Label::default();
        if reader.eat(":") {
            let text = reader.string().or_else(|| reader.name());
            label.name =
                text.map(|text| Name { text: text.to_owned(), place: reader.last.clone() });
            if label.name.is_none() {
                self.expected(reader, "a name for the capture");
                reader.number();
            }
        }
        let has_late_repeat = label.name.is_some() && self.late_repeat(reader);
        let has_misplaced_type = label.name.is_some() && self.misplaced_type(reader);
        if has_misplaced_type || reader.keyword("as") {
            if label.name.is_none() {
                self.errors
                    .error(reader.last, "a typed capture needs a name")
                    .help("write `:name as Type;`");
            }
            label.ty = Type::parse_with_function(reader, self.errors);
        } else if label.name.is_some() && reader.keyword("with") {
            (self.errors.error(reader.last, "a function comes after the type that it gives"))
                .help("write `:name as u32 with convert::hex;`");
            while !reader.sees(";") && reader.next().is_some() {}
        }
        if reader.eat(";") {
            let _ = has_late_repeat || self.late_repeat(reader);
            return Some(label);
        }
        if has_misplaced_type {
            return Some(label);
        }
        let name = label.name.as_ref()?;
        (self
            .errors
            .error(reader.last, format_args!("the capture `{}` needs a `;` after it", name.text)))
        .help("`;` is what captures a step; without it the name would mean nothing");
        Some(label)
    }
}

/// Whether `?` and a block come next.
pub(super) fn is_before_branch(reader: &Reader<'_>) -> bool {
    let mut ahead = *reader;
    ahead.eat("?") && ahead.group(Delimiter::Brace).is_some()
}
