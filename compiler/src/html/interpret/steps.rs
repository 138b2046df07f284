//! Each step of a plan as the call that generated code would make.

use super::Interpreter;
use crate::html::plan::{self, Function, Miss, Slot, Step, Subject, Test};
use automatch_runtime::html::{
    Value,
    matching::{At, Code, Cursor, Name, Remember, Seek, Through, Variable},
};

fn variable(slot: Slot) -> Variable {
    Variable(slot.variable, slot.depth, slot.record)
}

fn remember(memo: plan::Remember) -> Remember {
    match memo {
        plan::Remember::Never => Remember::Never,
        plan::Remember::Always(number) => Remember::Always(number),
        plan::Remember::WhileTied(number) => Remember::WhileTied(number),
    }
}

pub(super) fn seek(planned: plan::Seek) -> Seek {
    match planned {
        plan::Seek::Tag(tag) => Seek::Tag(tag),
        plan::Seek::Elements => Seek::Elements,
        plan::Seek::Nodes => Seek::Nodes,
    }
}

impl Interpreter<'_> {
    fn codes<'d>(&self, functions: &[Function]) -> Vec<impl Code<'d>> {
        functions.iter().map(|&function| self.code(function)).collect()
    }

    fn code<'d>(&self, function: Function) -> impl Code<'d> {
        move |cursor: &mut Cursor<'d>, at| self.run(function, cursor, at)
    }

    pub(super) fn run(&self, Function(index): Function, c: &mut Cursor<'_>, at: At) -> Option<At> {
        self.compiled.plan.functions[index].iter().try_fold(at, |at, step| self.step(step, c, at))
    }

    fn step(&self, step: &Step, c: &mut Cursor<'_>, at: At) -> Option<At> {
        let (after, Miss(miss)) = match *step {
            Step::Enter { ref name, through, miss } => {
                let name = match name {
                    plan::Name::Any => Name::Any,
                    plan::Name::Is(tag, name) => Name::Is(*tag, name),
                    plan::Name::In(namespace, local) => Name::In(namespace, local),
                };
                (c.enter(at, name, Through(through)), miss)
            }
            Step::Test(ref subject, ref test, miss) => (self.test(subject, test, c, at), miss),
            Step::End(miss) => (c.is_end(at).then_some(at), miss),
            Step::Has { memo, seek: nodes, code, miss } => {
                (c.has(at, remember(memo), seek(nodes), self.code(code)).then_some(at), miss)
            }
            Step::Not { code, miss } => (c.fails(at, self.code(code)).then_some(at), miss),
            Step::Leave { through } => return Some(c.leave(at, Through(through))),
            Step::Call(function) => return self.run(function, c, at),
            Step::Turn(body) => return c.turn(at, self.code(body)),
            Step::Choose { memo, ref ways } => {
                return c.choose(at, remember(memo), &self.codes(ways));
            }
            Step::Repeat { memo, body, next } => {
                return c.repeat(at, remember(memo), self.code(body), self.code(next));
            }
            Step::Skip { memo, run, next } => {
                let run = run.map(|run| (variable(run), run.is_tied));
                return c.skip(at, remember(memo), run, self.code(next));
            }
            Step::RunLoop { ref functions } => return c.run_loop(at, &self.codes(functions)),
            Step::Defer { memo, ref ways } => return c.defer(at, remember(memo), ways.clone()),
            Step::EndTurn => return c.end_turn(at),
            Step::Lists(ref slots) => {
                c.lists(at, &Vec::from_iter(slots.iter().copied().map(variable)));
                return Some(at);
            }
            Step::All { memo, seek: nodes, code } => {
                c.all(at, remember(memo), seek(nodes), self.code(code));
                return Some(at);
            }
            Step::BeginRecord => {
                c.begin_record(at);
                return Some(at);
            }
            Step::EndRecord(slot, _) => {
                c.end_record(at, variable(slot), &[]);
                return Some(at);
            }
            Step::BeginTurn => {
                c.begin_turn(at);
                return Some(at);
            }
            Step::BeginRun => {
                c.begin_run(at);
                return Some(at);
            }
        };
        after.or_else(|| c.miss(miss, at))
    }

    fn test(&self, subject: &Subject, test: &Test, c: &mut Cursor<'_>, at: At) -> Option<At> {
        let (value, after) = match subject {
            Subject::Attribute(name) => (c.attribute(at, name)?, at),
            Subject::AttributeIn(namespace, local) => (c.attribute_in(at, namespace, local)?, at),
            Subject::Content => (c.content(at), at),
            Subject::Rest => (c.rest(at), at),
            Subject::Skipped => (c.skipped(at), at),
            Subject::Child => c.child(at)?,
            Subject::Text => c.text(at)?,
            Subject::Next => (c.child(at)?.0, at),
        };
        self.passes(test, c, value).then_some(after)
    }

    fn passes<'d>(&self, test: &Test, c: &mut Cursor<'d>, value: Value<'d>) -> bool {
        match test {
            Test::Any => true,
            Test::Equals(text) => c.equals(&value, text),
            Test::Keyword(text) => c.is_keyword(&value, text),
            Test::Classes(text, classes) => {
                c.has_classes(&value, text, &Vec::from_iter(classes.iter().map(String::as_str)))
            }
            Test::Bind(slot, ty) => {
                let converts = ty
                    .as_ref()
                    .and_then(|ty| Some(ty.convert(value.text().as_bytes())?.map(drop)))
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
