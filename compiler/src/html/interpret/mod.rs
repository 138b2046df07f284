//! Runs a plan on the runtime's steps, without generating code.

mod steps;

use super::{Compiled, plan, variables::Variable};
use crate::strmatch;
use automatch_runtime::html::{
    Value,
    matching::{Expectation, Explanation, Search, Seek, explain, fields},
};

/// A pattern that is ready to run. It converts text to the standard library's types only.
pub struct Interpreter<'p> {
    compiled: &'p Compiled,
    texts: &'p [&'p strmatch::Interpreter<'p>],
}

/// What a variable holds in a match.
#[derive(Debug)]
pub enum Field<'d> {
    /// Nodes or text.
    Value(Value<'d>),
    /// A number or a truth value, as Rust displays it.
    Scalar(String),
    /// Nothing, for an optional variable.
    Absent,
    /// The values of a repeated variable.
    List(Vec<Field<'d>>),
    /// The name of each field of a record, and what it holds.
    Record(Vec<(String, Field<'d>)>),
}

impl Compiled {
    /// Lends an interpreter for the pattern to `run`.
    pub fn interpret<R>(&self, run: impl FnOnce(&Interpreter<'_>) -> R) -> R {
        self.lend(&[], Box::new(run))
    }

    fn lend<R>(
        &self,
        texts: &[&strmatch::Interpreter<'_>],
        run: Box<dyn FnOnce(&Interpreter<'_>) -> R + '_>,
    ) -> R {
        match self.texts.get(texts.len()) {
            Some(next) => {
                next.compiled.interpret(|next| self.lend(&[texts, &[next]].concat(), run))
            }
            None => run(&Interpreter { compiled: self, texts }),
        }
    }

    /// The types whose conversions are not known here, and so are not tried.
    pub fn untried_types(&self) -> impl Iterator<Item = &str> {
        let types = self.variables.iter().flat_map(Variable::types);
        types
            .filter(|ty| super::ast::may_fail(ty) && ty.convert(b"").is_none())
            .map(|ty| ty.text.as_str())
    }
}

fn expectation(planned: &plan::Expectation) -> Expectation<'_> {
    Expectation { part: &planned.part, looks: planned.looks, within: planned.within }
}

/// What each of `variables` holds, given the `values` of a match or a record.
fn read<'d>(variables: &[Variable], values: &[Option<Value<'d>>]) -> Vec<Field<'d>> {
    Vec::from_iter(variables.iter().enumerate().map(|(index, variable)| {
        match fields::at(values, index) {
            Some(value) => field(value, variable.depth, variable),
            None if variable.depth > 0 => Field::List(Vec::new()),
            None => Field::Absent,
        }
    }))
}

fn field<'d>(value: &Value<'d>, depth: usize, variable: &Variable) -> Field<'d> {
    if depth > 0 {
        return Field::List(
            value.items().iter().map(|item| field(item, depth - 1, variable)).collect(),
        );
    }
    // A record `as Value` that has no variables was captured for its children.
    if let Some(inner) = &variable.fields
        && (variable.ty.is_none() || !inner.is_empty())
    {
        let names = inner.iter().map(|field| field.name.clone());
        return Field::Record(names.zip(read(inner, fields::of(value))).collect());
    }
    let scalar =
        variable.ty.as_ref().and_then(|ty| ty.convert(value.text().as_bytes())?.ok()?.scalar());
    scalar.map_or_else(|| Field::Value(value.clone()), Field::Scalar)
}

impl Interpreter<'_> {
    /// For each match in `within`, what each variable holds.
    pub fn matches<'d>(
        &self,
        within: impl Into<Value<'d>>,
    ) -> impl Iterator<Item = Vec<Field<'d>>> {
        let Compiled { variables, plan, .. } = self.compiled;
        let (mut search, seek) =
            (Search::new(&within.into(), plan.alternatives.len()), self.seek());
        std::iter::from_fn(move || {
            search.next(seek, |index, cursor, at| {
                self.run(plan.alternatives[index].function, cursor, at).map(|_| variables.len())
            })?;
            Some(read(variables, &search.values))
        })
    }

    /// The elements in `within` that came closest to matching.
    pub fn explain<'d>(&self, within: impl Into<Value<'d>>) -> Explanation {
        let all = &self.compiled.plan.alternatives;
        let expectations = Vec::from_iter(
            all.iter().map(|one| Vec::from_iter(one.expectations.iter().map(expectation))),
        );
        let expectations = Vec::from_iter(expectations.iter().map(Vec::as_slice));
        explain(&within.into(), self.seek(), &expectations, |index, cursor, at| {
            self.run(all[index].function, cursor, at)
        })
    }

    fn seek(&self) -> Seek {
        let seeks =
            self.compiled.plan.alternatives.iter().map(|alternative| steps::seek(alternative.seek));
        seeks.reduce(Seek::or).unwrap_or(Seek::Elements)
    }
}
