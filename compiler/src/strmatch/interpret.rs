//! Runs a pattern on the memoised machine, without generating code.

use super::{
    Compiled, convert,
    fields::{self, Arity, Field},
};
use crate::item::Converted;
use automatch_runtime::{
    engine::{Entries, Log, Machine, Program, Span},
    strmatch::{Error, Progress},
};
use std::ops::Range;

/// A pattern that is ready to run. It converts captures to the standard library's types only.
pub struct Interpreter<'p> {
    compiled: &'p Compiled,
    program: &'p Program<'p>,
}

/// A match.
pub struct Found<'p> {
    /// Where it lies.
    pub range: Range<usize>,
    log: Log,
    compiled: &'p Compiled,
}

/// What a field of a match holds.
#[derive(Debug, PartialEq, Eq)]
pub enum Value<'p> {
    /// The text in this range.
    Text(Range<usize>),
    /// A number or a truth value, as Rust displays it.
    Scalar(String),
    /// Nothing, for an optional field.
    Absent,
    /// The values of a repeated field.
    List(Vec<Value<'p>>),
    /// The fields of a nested struct.
    Fields(Vec<(&'p str, Value<'p>)>),
}

impl Compiled {
    /// Lends an interpreter for the pattern to `run`.
    pub fn interpret<R>(&self, run: impl FnOnce(&Interpreter<'_>) -> R) -> R {
        self.plan.machine.with_program(|program| run(&Interpreter { compiled: self, program }))
    }
}

impl<'p> Interpreter<'p> {
    fn found(&self, input: &[u8], range: Range<usize>, log: Log) -> Result<Found<'p>, String> {
        convert::check_all(&self.compiled.sites, input, log.entries())?;
        Ok(Found { range, log, compiled: self.compiled })
    }

    /// Matches the whole of `input`, which must be UTF-8 unless the pattern is over bytes.
    pub fn full_match(&self, input: &[u8]) -> Option<Found<'p>> {
        self.found(input, 0..input.len(), Machine::whole(self.program, input)?).ok()
    }

    /// The column at which the whole of `input` fails to match, if one is to blame, and why.
    pub fn why_not(&self, input: &[u8]) -> Option<(Option<usize>, String)> {
        if let Some(error) = Error::__mismatch(self.program, input) {
            return Some((Some(error.column()), error.message().to_owned()));
        }
        Some((None, self.found(input, 0..0, Machine::whole(self.program, input)?).err()?))
    }

    /// The matches that `find_iter` gives.
    pub fn find_iter(&self, input: &'p [u8]) -> impl Iterator<Item = Found<'p>> {
        let (mut machine, mut progress) = (Machine::new(self.program, input, 0), Progress::START);
        let matches =
            std::iter::from_fn(move || progress.next(input.len(), true, |from| machine.find(from)));
        matches.filter_map(move |(span, log): (Span, _)| self.found(input, span.range(), log).ok())
    }
}

impl<'p> Found<'p> {
    /// The name and place of each capture, in the order they open.
    pub fn captures(&self) -> impl Iterator<Item = (Option<&'p str>, Range<usize>)> {
        let names = &self.compiled.ir.names;
        self.log.entries().map(|entry| (names[entry.site].as_deref(), entry.span.range()))
    }

    /// The type of a capture whose conversion is not known here, and so was not tried.
    pub fn untried_type(&self, input: &[u8]) -> Option<&'p str> {
        convert::check_all(&self.compiled.sites, input, self.log.entries()).ok().flatten()
    }

    /// The fields that the generated match would have.
    pub fn fields(&self, input: &[u8]) -> Value<'p> {
        self.read(&self.compiled.fields, input, self.log.entries())
    }

    /// Reads `fields` from the captures `within` a match or another capture.
    fn read(&self, fields: &'p [Field], input: &[u8], within: Entries<'_>) -> Value<'p> {
        let read = |field: &'p Field| {
            let mut values =
                within.filter(|entry| field.sites.contains(&entry.site)).map(|entry| {
                    let range = entry.span.range();
                    match &field.value {
                        fields::Value::Nested(inner) => self.read(inner, input, entry.inside),
                        fields::Value::Text => Value::Text(range),
                        fields::Value::Converted(ty) => match ty.convert(&input[range.clone()]) {
                            Some(Ok(Converted::Scalar(scalar))) => Value::Scalar(scalar),
                            _ => Value::Text(range),
                        },
                    }
                });
            match field.arity() {
                Arity::List => Value::List(values.collect()),
                Arity::One | Arity::Optional => values.next().unwrap_or(Value::Absent),
            }
        };
        Value::Fields(fields.iter().map(|field| (field.name.text.as_str(), read(field))).collect())
    }
}
