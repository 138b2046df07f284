//! Runs a plan on the runtime's steps, without generating code.

use super::{
    Compiled,
    plan::{self, Function, Slot, Step, Subject, Test},
};
use crate::{
    item::{Converted, Type},
    strmatch,
};
use automatch_runtime::html::{
    Value,
    matching::{At, Code, Cursor, Name, Remember, Search, Through, Variable},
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
        let types = self.variables.iter().flat_map(|variable| &variable.ty);
        types
            .filter(|ty| super::ast::may_fail(ty) && ty.convert(b"").is_none())
            .map(|ty| ty.text.as_str())
    }
}

fn variable(slot: Slot) -> Variable {
    Variable(slot.variable, slot.depth)
}

fn remember(memo: plan::Remember) -> Remember {
    match memo {
        plan::Remember::Never => Remember::Never,
        plan::Remember::Always(number) => Remember::Always(number),
        plan::Remember::WhileTied(number) => Remember::WhileTied(number),
    }
}

fn field<'d>(value: &Value<'d>, depth: usize, ty: Option<&Type>) -> Field<'d> {
    if depth > 0 {
        return Field::List(value.items().iter().map(|item| field(item, depth - 1, ty)).collect());
    }
    match ty.and_then(|ty| ty.convert(value.text().as_bytes())) {
        Some(Ok(Converted::Scalar(scalar))) => Field::Scalar(scalar),
        _ => Field::Value(value.clone()),
    }
}

impl Interpreter<'_> {
    /// For each match in `within`, what each variable holds.
    pub fn matches<'d>(
        &self,
        within: impl Into<Value<'d>>,
    ) -> impl Iterator<Item = Vec<Field<'d>>> {
        let Compiled { variables, plan, .. } = self.compiled;
        let mut search = Search::new(&within.into(), plan.alternatives.len());
        std::iter::from_fn(move || {
            search.next(None, |index, cursor, at| {
                self.run(plan.alternatives[index].1, cursor, at).map(|_| variables.len())
            })?;
            let fields =
                variables.iter().zip(&search.values).map(|(variable, value)| match value {
                    Some(value) => field(value, variable.depth, variable.ty.as_ref()),
                    None if variable.depth > 0 => Field::List(Vec::new()),
                    None => Field::Absent,
                });
            Some(fields.collect())
        })
    }

    fn code<'d>(&self, function: Function) -> impl Code<'d> {
        move |cursor: &mut Cursor<'d>, at| self.run(function, cursor, at)
    }

    fn run(&self, Function(index): Function, c: &mut Cursor<'_>, at: At) -> Option<At> {
        self.compiled.plan.functions[index].iter().try_fold(at, |at, step| self.step(step, c, at))
    }

    fn step(&self, step: &Step, c: &mut Cursor<'_>, at: At) -> Option<At> {
        match *step {
            Step::Enter { ref name, through } => c.enter(
                at,
                name.as_ref().map_or(Name::Any, |(tag, name)| Name::Is(*tag, name)),
                Through(through),
            ),
            Step::Test(ref subject, ref test) => {
                let (value, after) = match subject {
                    Subject::Attribute(name) => (c.attribute(at, name)?, at),
                    Subject::Content => (c.content(at), at),
                    Subject::Rest => (c.rest(at), at),
                    Subject::Child => c.child(at)?,
                    Subject::Text => c.text(at)?,
                };
                self.passes(test, c, value).then_some(after)
            }
            Step::End => c.is_end(at).then_some(at),
            Step::Leave { through } => Some(c.leave(at, Through(through))),
            Step::Lists(ref slots) => {
                c.lists(at, &Vec::from_iter(slots.iter().copied().map(variable)));
                Some(at)
            }
            Step::Call(function) => self.run(function, c, at),
            Step::Turn(body) => c.turn(at, self.code(body)),
            Step::Has { memo, code } => c.has(at, remember(memo), self.code(code)),
            Step::All { memo, code } => {
                c.all(at, remember(memo), self.code(code));
                Some(at)
            }
            Step::Choose { memo, ref ways } => c.choose(
                at,
                remember(memo),
                &Vec::from_iter(ways.iter().map(|&way| self.code(way))),
            ),
            Step::Repeat { memo, body, next } => {
                c.repeat(at, remember(memo), self.code(body), self.code(next))
            }
            Step::Skip { memo, run, next } => c.skip(
                at,
                remember(memo),
                run.map(|run| (variable(run), run.is_tied)),
                self.code(next),
            ),
        }
    }

    fn passes<'d>(&self, test: &Test, c: &mut Cursor<'d>, value: Value<'d>) -> bool {
        match test {
            Test::Any => true,
            Test::Equals(text) => value.text() == *text,
            Test::Classes(classes) => c.has_classes(&value, classes),
            Test::Bind(slot, ty) => {
                let converts = ty
                    .as_ref()
                    .and_then(|ty| ty.convert(value.text().as_bytes()))
                    .is_none_or(|outcome| outcome.is_ok());
                converts && c.bind(variable(*slot), slot.is_tied, value)
            }
            Test::Pattern(pattern, slots) => {
                let (text, slots) = (
                    value.text(),
                    Vec::from_iter(
                        slots
                            .iter()
                            .map(|(name, slot)| (name.as_str(), variable(*slot), slot.is_tied)),
                    ),
                );
                self.texts[*pattern]
                    .full_match(text.as_bytes())
                    .is_some_and(|found| c.pieces(&value, &text, found.captures(), &slots))
            }
        }
    }
}
