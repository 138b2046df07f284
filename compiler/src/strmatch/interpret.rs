//! Runs a pattern on the memoised machine, without generating code.

use super::{
    Compiled,
    ast::Label,
    convert,
    fields::{self, Arity, Field},
};
use crate::{
    engine::{ArmPlan, Assembled},
    item::Converted,
};
use automatch_runtime::{
    engine::{Entries, Log, Machine, Miss, Program, Span, arms::Bars},
    strmatch::{Error, Progress},
    text::utf8,
};
use std::ops::Range;

/// A pattern or an enum that is ready to run. It converts captures to the standard library's types only.
pub struct Interpreter<'p> {
    compiled: &'p Compiled,
    /// The program of the pattern, or of the union of an enum's arms.
    program: &'p Program<'p>,
    /// The arms of an enum. Any other pattern is its own only arm.
    arms: Vec<Arm<'p>>,
}

#[derive(Clone, Copy)]
struct Arm<'p> {
    /// Its number and name, in an enum.
    variant: Option<(usize, &'p str)>,
    means: Means<'p>,
    sites: &'p [Label],
    fields: &'p [Field],
}

#[derive(Clone, Copy)]
enum Means<'p> {
    Literal(&'p [u8]),
    Program(&'p Program<'p>),
}

/// A match.
pub struct Found<'p> {
    /// Where it lies.
    pub range: Range<usize>,
    /// A literal has none.
    log: Option<Log>,
    arm: Arm<'p>,
}

/// What a field of a match holds.
#[derive(Debug, PartialEq, Eq)]
pub enum Value<'p> {
    /// The text in this range.
    Text(Range<usize>),
    /// A number or a truth value, as Rust displays it.
    Scalar(String),
    /// The text that a conversion has made.
    Decoded(String),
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
        let plans = self.enumeration.iter().flat_map(|enumeration| &enumeration.plan.arms);
        let of_arms = plans.filter_map(|plan| match plan {
            ArmPlan::Engine(plan) => Some(&plan.machine),
            ArmPlan::Literal(_) => None,
        });
        let machines = Vec::from_iter([&self.plan.machine].into_iter().chain(of_arms));
        Assembled::with_programs(&machines, |programs| {
            run(&Interpreter { compiled: self, program: &programs[0], arms: self.arms(programs) })
        })
    }

    /// The arms, given the program of the pattern and then that of each arm which has one.
    fn arms<'p>(&'p self, programs: &'p [Program<'p>]) -> Vec<Arm<'p>> {
        let Some(enumeration) = &self.enumeration else {
            let means = Means::Program(&programs[0]);
            return vec![Arm { variant: None, means, sites: &self.sites, fields: &self.fields }];
        };
        let (mut arms, mut used) = (Vec::new(), 0);
        for (arm, plan) in enumeration.arms.iter().zip(&enumeration.plan.arms) {
            let means = match plan {
                ArmPlan::Literal(literal) => Means::Literal(literal),
                ArmPlan::Engine(_) => {
                    used += 1;
                    Means::Program(&programs[used])
                }
            };
            let variant = Some((arms.len(), arm.name()));
            arms.push(Arm { variant, means, sites: &arm.sites, fields: &arm.fields });
        }
        arms
    }
}

impl<'p> Arm<'p> {
    /// The match at `range`, or why one of its captures does not convert.
    fn found(
        self,
        input: &[u8],
        range: Range<usize>,
        log: Option<Log>,
    ) -> Result<Found<'p>, String> {
        let found = Found { range, log, arm: self };
        let name = self.variant.map(|(_, name)| name);
        convert::check_all(self.sites, name, input, found.entries())?;
        Ok(found)
    }

    /// The same, if the arm matches the whole of `input`.
    fn whole(self, input: &[u8]) -> Option<Result<Found<'p>, String>> {
        let log = match self.means {
            Means::Literal(literal) => (literal == input).then_some(None)?,
            Means::Program(program) => Some(Machine::whole(program, input)?),
        };
        Some(self.found(input, 0..input.len(), log))
    }
}

impl<'p> Interpreter<'p> {
    /// Matches the whole of `input`, which must be UTF-8 unless the pattern is over bytes.
    pub fn full_match(&self, input: &[u8]) -> Option<Found<'p>> {
        self.full_matches(input).next()
    }

    /// The same for each arm that matches.
    pub(super) fn full_matches(&self, input: &[u8]) -> impl Iterator<Item = Found<'p>> {
        let arms = self.compiled.enumeration.as_ref().map(|it| it.plan.candidates(input));
        let only = arms.is_none().then_some(0);
        arms.into_iter().flatten().chain(only).filter_map(|arm| self.arms[arm].whole(input)?.ok())
    }

    /// The column at which the whole of `input` fails to match, if one is to blame, and why.
    pub fn why_not(&self, input: &[u8]) -> Option<(Option<usize>, String)> {
        self.why_none(&self.arms, input)
    }

    /// The same for one arm of an enum.
    pub(super) fn why_not_arm(&self, arm: usize, input: &[u8]) -> Option<(Option<usize>, String)> {
        self.why_none(&self.arms[arm..=arm], input)
    }

    fn why_none(&self, arms: &[Arm<'p>], input: &[u8]) -> Option<(Option<usize>, String)> {
        let matches = Vec::from_iter(arms.iter().filter_map(|arm| arm.whole(input)));
        if !matches.is_empty() {
            let refusals: Option<Vec<_>> = matches.into_iter().map(Result::err).collect();
            return Some((None, refusals?.swap_remove(0)));
        }
        let error = if self.compiled.enumeration.is_none() {
            Error::__mismatch(self.program, input)?
        } else {
            let mut misses = arms.iter().filter_map(|arm| {
                let miss = match arm.means {
                    Means::Literal(literal) => Miss::of_literal(literal, input, self.program.utf8),
                    Means::Program(program) => Machine::miss(program, input),
                };
                Some((arm.variant?.1, miss?))
            });
            Error::__of_misses(&mut misses, input)
        };
        Some((Some(error.column()), error.message().to_owned()))
    }

    /// The matches that `find_iter` gives.
    pub fn find_iter(&self, input: &'p [u8]) -> impl Iterator<Item = Found<'p>> {
        let mut search = Search {
            interpreter: self,
            input,
            machine: Machine::new(self.program, input, 0),
            open_until: 0,
            of_arms: Vec::new(),
            bars: Bars::default(),
        };
        let mut progress = Progress::START;
        let matches =
            std::iter::from_fn(move || progress.next(input.len(), true, |from| search.find(from)));
        matches.filter_map(|(_, found)| found)
    }
}

/// The state of one iteration over matches. For an enum it takes the steps of the runtime's own search.
struct Search<'i, 'p> {
    interpreter: &'i Interpreter<'p>,
    input: &'p [u8],
    machine: Machine<'p>,
    /// Where the last match of the union ends.
    open_until: usize,
    /// The machine of each arm that has been tried.
    of_arms: Vec<Option<Machine<'p>>>,
    bars: Bars,
}

impl<'p> Search<'_, 'p> {
    /// Where the next match from `start` on lies, and the match unless it is a lone pattern's and does not convert.
    fn find(&mut self, mut start: usize) -> Option<(Span, Option<Found<'p>>)> {
        let Interpreter { compiled, program, arms } = self.interpreter;
        let Some(enumeration) = &compiled.enumeration else {
            let (span, log) = self.machine.find(start)?;
            return Some((span, arms[0].found(self.input, span.range(), Some(log)).ok()));
        };
        while start <= self.input.len() {
            if start >= self.open_until {
                Span { start, end: self.open_until } = self.machine.find(start)?.0;
            }
            let is_inside = program.utf8 && utf8::next_boundary(self.input, start) != start;
            if !is_inside && let Some(found) = self.contest(start, enumeration.plan.longest) {
                return Some((Span { start, end: found.range.end }, Some(found)));
            }
            start += 1;
        }
        None
    }

    /// The first arm that matches at `at`, or the `longest`.
    fn contest(&mut self, at: usize, longest: bool) -> Option<Found<'p>> {
        let (arms, input) = (&self.interpreter.arms, self.input);
        self.of_arms.resize_with(arms.len(), || None);
        let mut winner: Option<Found<'p>> = None;
        for (index, arm) in arms.iter().enumerate() {
            let matched = match arm.means {
                _ if self.bars.holds(index, at) => None,
                Means::Literal(literal) => {
                    input[at..].starts_with(literal).then(|| (at + literal.len(), None))
                }
                Means::Program(program) => {
                    let machine =
                        self.of_arms[index].get_or_insert_with(|| Machine::new(program, input, at));
                    machine.match_at(at).map(|(span, log)| (span.end, Some(log)))
                }
            };
            if let Some((end, log)) = matched
                && winner.as_ref().is_none_or(|winner| winner.range.end < end)
            {
                match arm.found(input, at..end, log) {
                    Ok(found) if longest => winner = Some(found),
                    Ok(found) => return Some(found),
                    Err(_) => self.bars.add(index, at, end),
                }
            }
        }
        winner
    }
}

impl<'p> Found<'p> {
    /// The number and the name of its arm, if the pattern is an enum.
    pub fn arm(&self) -> Option<(usize, &'p str)> {
        self.arm.variant
    }

    fn entries(&self) -> Entries<'_> {
        self.log.as_ref().map(Log::entries).unwrap_or_default()
    }

    /// The name and place of each capture, in the order they open.
    pub fn captures(&self) -> impl Iterator<Item = (Option<&'p str>, Range<usize>)> {
        let name = |site: usize| self.arm.sites[site].name.as_ref().map(|name| name.text.as_str());
        self.entries().map(move |entry| (name(entry.site), entry.span.range()))
    }

    /// The type of a capture whose conversion is not known here, and so was not tried.
    pub fn untried_type(&self, input: &[u8]) -> Option<&'p str> {
        convert::check_all(self.arm.sites, None, input, self.entries()).ok().flatten()
    }

    /// The fields that the generated match would have.
    pub fn fields(&self, input: &[u8]) -> Value<'p> {
        self.read(self.arm.fields, input, self.entries())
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
                        fields::Value::Converted(_) => match self.arm.sites[entry.site]
                            .ty
                            .as_ref()
                            .and_then(|ty| ty.convert(&input[range.clone()]))
                        {
                            Some(Ok(Converted::Text(text))) => Value::Decoded(text),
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
