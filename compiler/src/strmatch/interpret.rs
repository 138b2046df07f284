//! Matches whole inputs on the memoised machine, for the examples in a pattern and for HML's interpreter.
//!
//! The macros run this. They are built without the vector kernels, which the engine's own interpreter needs.

use super::{Compiled, ast::Label, convert};
use crate::engine::{ArmPlan, Assembled};
use automatch_runtime::{
    engine::{Entries, Log, Machine, Miss, Program},
    strmatch::Error,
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
            return vec![Arm { variant: None, means, sites: &self.sites }];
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
            arms.push(Arm { variant, means, sites: &arm.sites });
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
            Error::__of_misses(&mut misses, input).0
        };
        Some((Some(error.column()), error.message().to_owned()))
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
}
