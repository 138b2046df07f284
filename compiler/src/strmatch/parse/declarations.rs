//! Declarations, and where they begin.

use super::{Parser, counts, head::skip_docs, maps, name};
use crate::{
    diagnostic::Diagnostics,
    strmatch::{
        ast::{Atom, Declaration, Use, Value},
        builtin::Builtin,
    },
    tokens::{Kind, Reader, Token},
};
use proc_macro2::Delimiter;
use std::collections::BTreeSet;

/// Where the longest tail of the tokens begins that reads as declarations of distinct names, none
/// built in or imported.
pub(super) fn tail(reader: Reader<'_>, uses: &[Use]) -> usize {
    let imported: BTreeSet<_> =
        uses.iter().flat_map(|import| &import.names).map(|name| name.text.as_str()).collect();
    let (mut start, mut names) = (reader.rest.len(), BTreeSet::new());
    // Going backwards, a declaration counts only if it ends where the tail so far begins.
    for index in (0..start).rev() {
        let mut ahead = Reader { rest: &reader.rest[index..], ..reader };
        if let Some(name) = skim(&mut ahead)
            && reader.rest.len() - ahead.rest.len() == start
            && Builtin::named(name).is_none()
            && !imported.contains(name)
            && !is_within_step(&reader.rest[..index])
            && names.insert(name)
        {
            start = index;
            while let Some(marker) = marker_before(&reader.rest[..start]) {
                start -= marker;
            }
        }
    }
    start
}

/// How many tokens at the end of `before` are a `pub` or a doc comment.
fn marker_before(before: &[Token]) -> Option<usize> {
    match before {
        [.., last] if matches!(&last.kind, Kind::Name(name) if name == "pub") => Some(1),
        [.., hash, _] => {
            let mut marker = Reader::new(&before[before.len() - 2..], &hash.place);
            skip_docs(&mut marker);
            marker.is_empty().then_some(2)
        }
        _ => None,
    }
}

/// Whether a name after `before` belongs to a step or a value that has begun.
fn is_within_step(before: &[Token]) -> bool {
    before.last().is_some_and(|last| matches!(last.kind, Kind::Punct('!' | '&' | ':')))
}

/// Reads past one declaration without judging it, and gives its name.
fn skim<'t>(reader: &mut Reader<'t>) -> Option<&'t str> {
    let name = reader.name()?;
    if reader.group(Delimiter::Brace).is_some() {
        return Some(name);
    }
    reader.eat("=").then_some(())?;
    if reader.group(Delimiter::Brace).is_some() {
        // Blocks can be large, and need not be parsed to be passed over.
        while reader
            .attempt(|ahead| (ahead.eat(".") && ahead.name().is_some()).then_some(()))
            .is_some()
        {
            reader.group(Delimiter::Parenthesis);
        }
        reader.group(Delimiter::Parenthesis);
        reader.eat(";");
    } else {
        Parser::new(&mut Diagnostics::default(), &[]).value(reader, name);
    }
    Some(name)
}

impl Parser<'_> {
    /// Parses all of `reader`. An error for anything but a declaration has this `help`.
    pub(super) fn declarations(&mut self, mut reader: Reader<'_>, help: &str) -> Vec<Declaration> {
        let (mut declarations, mut lost) = (Vec::new(), false);
        while !(skip_docs(&mut reader), reader.is_empty()).1 {
            if let Some(declaration) = reader.attempt(|ahead| self.declaration(ahead)) {
                declarations.push(declaration);
                lost = false;
                continue;
            }
            if !std::mem::replace(&mut lost, true) {
                self.expected(&reader, "a declaration").help(help);
            }
            reader.next();
        }
        declarations
    }

    pub(super) fn declaration(&mut self, reader: &mut Reader<'_>) -> Option<Declaration> {
        let public = reader.keyword("pub");
        let name = name(reader)?;
        let value = if matches!(reader.peek()?, Kind::Group(Delimiter::Brace, _)) {
            Value::Step(self.atom_step(reader).into())
        } else {
            reader.eat("=").then(|| self.value(reader, &name.text))?
        };
        Some(Declaration { public, name, value, misplaced: false })
    }

    fn value(&mut self, reader: &mut Reader<'_>, name: &str) -> Value {
        let value = if counts::comes_next(reader) {
            self.counts(reader).map_or(Value::Unknown, Value::Counts)
        } else if let Some(variable) =
            reader.attempt(|ahead| super::name(ahead).filter(|_| maps::comes_next(*ahead)))
        {
            self.maps(reader).map_or(Value::Unknown, |maps| Value::Mapped(variable, maps))
        } else {
            let negated = reader.eat("!").then_some(reader.last);
            let mut step = self.atom_step(reader);
            step.methods = self.methods(reader);
            let repeat = reader.group(Delimiter::Parenthesis).map(|_| reader.last);
            if let Some(place) = negated.or(repeat) {
                (self
                    .errors
                    .error(place, "a variable holds one atom, without `!` or a repetition"))
                .help(format_args!("declare a block instead: `{name} {{ … }}`"));
                step.atom = Atom::Unknown;
            }
            Value::Step(step.into())
        };
        if reader.eat(";") {
            (self.errors.error(reader.last, "a declaration does not end in `;`"))
                .help(format_args!("remove it; to capture, write `{name};` where it is used"));
        }
        value
    }
}
