//! The JavaScript itself, on QuickJS. The bare engine has no files, network or modules.

use super::{
    Assignment,
    heap::{self, Heap},
};
use crate::hooman::{
    faults::excerpt,
    limits, number,
    prelude::*,
    tree::{Id, Kind, ROOT, Tree},
};
use alloc::rc::Rc;
use core::{cell::Cell, fmt::Display, iter, time::Duration};
use rquickjs::{
    Coerced, Context, Ctx, Function, IntoJs, Object, Runtime, Type, Value, context::EvalOptions,
    object::Property,
};
use std::time::Instant;

/// The file name that scripts have in a stack trace.
const SCRIPT: &str = "hooman-script";

/// Given statements without a `return`, makes a function that gives the value of the last.
const COMPLETION: &str = "(function (__source) {
    try { eval('throw 0;' + __source) } catch (thrown) { if (thrown !== 0) return }
    return function () { return eval(__source) }
})";

/// Makes `HOO`, `BRANCH`, `SELF` and `PATH` read the variables of those names in lower case. A script
/// that defines or assigns one of them has it for its own from then on.
const CAPITALS: &str = "(function (global, define) {
    for (const name of ['hoo', 'branch', 'self', 'path']) {
        const capitals = name.toUpperCase()
        define(global, capitals, {
            configurable: true,
            get: () => global[name],
            set(value) { define(global, capitals, { value, writable: true, enumerable: true }) },
        })
    }
})(globalThis, Object.defineProperty)";

#[derive(Clone)]
pub(super) struct Job {
    pub tree: Tree,
    pub library: Vec<String>,
    pub formulas: Vec<String>,
    pub assignments: Vec<Assignment>,
    pub time: Duration,
    pub memory: usize,
}

/// What a formula gave. Other steps give the default.
#[derive(Default)]
pub(super) struct Computed {
    pub text: String,
    pub is_number: bool,
}

pub(super) enum Failure {
    Time,
    Memory,
    Stack,
    /// What went wrong, in words that follow the script's name.
    Other(String),
}

pub(super) type Outcome = Result<Computed, Failure>;

/// The time that scripts have left.
struct Clock {
    started: Cell<Instant>,
    left: Cell<Duration>,
}

impl Clock {
    fn is_up(&self) -> bool {
        self.started.get().elapsed() > self.left.get()
    }
}

/// Reports one outcome for starting, one for each script, and one for each assignment, for as long
/// as `report` wants them. It ends early only after a failure.
pub(super) fn run(job: &Job, report: &(dyn Fn(Outcome) -> bool + Sync)) {
    let cannot_start = |why: &dyn Display| {
        report(Err(Failure::Other(format!("cannot start: {why}"))));
    };
    let work = |runtime: rquickjs::Result<&Runtime>, heap: &Heap| {
        if let Err(error) = runtime.and_then(|runtime| start(runtime, heap, job, report)) {
            cannot_start(&error);
        }
    };
    if let Err(error) = heap::with_engine(job.memory, work, &|| _ = report(Err(Failure::Memory))) {
        cannot_start(&error);
    }
}

fn start(
    runtime: &Runtime,
    heap: &Heap,
    job: &Job,
    report: &dyn Fn(Outcome) -> bool,
) -> rquickjs::Result<()> {
    runtime.set_max_stack_size(limits::SCRIPT_STACK);
    let context = Context::full(runtime)?;
    context.with(|ctx| define(&ctx.globals(), "hoo", data(&ctx, &job.tree, ROOT)?))?;
    context.with(|ctx| ctx.eval::<(), _>(CAPITALS))?;
    heap.allow(job.memory);
    let clock = Rc::new(Clock { started: Instant::now().into(), left: job.time.into() });
    let watched = Rc::clone(&clock);
    runtime.set_interrupt_handler(Some(Box::new(move || watched.is_up())));
    context.with(|ctx| {
        let branches = vec![(ROOT, ctx.globals().get("hoo")?)];
        Engine { ctx, job, clock, report, branches, produced: 0, failures: 0 }.run();
        Ok(())
    })
}

/// The variable `id` as formulas see it, which is as in JSON.
fn data<'js>(ctx: &Ctx<'js>, tree: &Tree, id: Id) -> rquickjs::Result<Value<'js>> {
    if id != ROOT && tree[id].live == 0 {
        let (text, tag) = (tree.value(id), tree[id].tag.of(&tree.text));
        let number =
            (tree[id].kind == Kind::Number).then(|| number::canonical(text, tag)).flatten();
        return match number.and_then(|number| number.parse::<f64>().ok()) {
            Some(number) => number.into_js(ctx),
            None => text.into_js(ctx),
        };
    }
    let object = Object::new(ctx.clone())?;
    tree.children(id)
        .try_for_each(|child| define(&object, tree.name(child), data(ctx, tree, child)?))?;
    Ok(object.into_value())
}

/// Sets a property that assignments do not change, whatever its name means to a prototype.
fn define<'js>(object: &Object<'js>, name: &str, value: impl IntoJs<'js>) -> rquickjs::Result<()> {
    object.prop(name, Property::from(value).enumerable().configurable())
}

struct Engine<'e, 'js> {
    ctx: Ctx<'js>,
    job: &'e Job,
    clock: Rc<Clock>,
    report: &'e dyn Fn(Outcome) -> bool,
    /// The branches from the root down to the last variable computed. Formulas run in document
    /// order, so no other is needed again.
    branches: Vec<(Id, Object<'js>)>,
    /// The bytes of all results, which count as memory even once the engine has let go of them.
    produced: usize,
    failures: usize,
}

impl<'js> Engine<'_, 'js> {
    fn run(&mut self) -> Option<()> {
        self.step(|_| Ok(Ok(Computed::default())))?;
        for source in &self.job.library {
            self.step(|engine| engine.eval::<Value<'js>>(source).map(|_| Ok(Computed::default())))?;
        }
        let mut formulas = Vec::new();
        for source in &self.job.formulas {
            self.step(|engine| {
                formulas.push(engine.compile(source)?);
                Ok(Ok(Computed::default()))
            })?;
        }
        (self.failures == 0).then_some(())?;
        self.job.assignments.iter().try_for_each(|&Assignment { node, formula }| {
            self.step(|engine| engine.compute(node, &formulas[formula]))
        })
    }

    /// Does `work` on the clock and reports it. Fails if nothing more is to be done.
    fn step(&mut self, work: impl FnOnce(&mut Self) -> rquickjs::Result<Outcome>) -> Option<()> {
        self.clock.started.set(Instant::now());
        let mut outcome = work(self).unwrap_or_else(|error| Err(self.failure(&error)));
        match self.clock.left.get().checked_sub(self.clock.started.get().elapsed()) {
            Some(left) => self
                .clock
                .left
                .set(left.saturating_add(limits::SCRIPT_ALLOWANCE).min(self.job.time)),
            None if matches!(outcome, Err(Failure::Memory | Failure::Stack)) => {}
            None => outcome = Err(Failure::Time),
        }
        self.failures += usize::from(outcome.is_err());
        let can_go_on = matches!(outcome, Ok(_) | Err(Failure::Other(_)))
            && self.failures <= limits::FAULTS.most;
        ((self.report)(outcome) && can_go_on).then_some(())
    }

    fn eval<T: rquickjs::FromJs<'js>>(&self, source: &str) -> rquickjs::Result<T> {
        let mut options = EvalOptions::default();
        (options.strict, options.filename) = (false, Some(SCRIPT.to_owned()));
        self.ctx.eval_with_options(source, options)
    }

    /// A formula is an expression, statements with a `return`, or statements that end in a value.
    fn compile(&self, source: &str) -> rquickjs::Result<Function<'js>> {
        let body = self.eval(&format!("(function () {{ {source}\n}})"))?;
        let expression = source.trim_end().trim_end_matches(';');
        self.eval(&format!("(function () {{ return ({expression}\n) }})")).or_else(|_| {
            self.ctx.catch();
            let completion: Option<_> = self.eval::<Function<'js>>(COMPLETION)?.call((source,))?;
            Ok(completion.unwrap_or(body))
        })
    }

    /// The object of the last of `ids`, which lead down from the root.
    fn branch(&mut self, ids: &[Id]) -> rquickjs::Result<Object<'js>> {
        let kept =
            self.branches[1..].iter().zip(ids).take_while(|((old, _), id)| old == *id).count();
        self.branches.truncate(1 + kept);
        let mut object = self.branches[kept].1.clone();
        for &id in &ids[kept..] {
            object = object.get(self.job.tree.name(id))?;
            self.branches.push((id, object.clone()));
        }
        Ok(object)
    }

    fn compute(&mut self, node: Id, formula: &Function<'js>) -> rquickjs::Result<Outcome> {
        let (tree, globals) = (&self.job.tree, self.ctx.globals());
        let upwards = iter::successors(Some(tree[node].parent), |&id| Some(tree[id].parent));
        let mut ids = Vec::from_iter(upwards.take_while(|&id| id != ROOT));
        ids.reverse();
        let path = Vec::from_iter(ids.iter().map(|&id| tree.name(id)));
        let branch = self.branch(&ids)?;
        globals.set("self", data(&self.ctx, tree, node)?)?;
        globals.set("branch", branch.clone())?;
        globals.set("path", path)?;
        let value: Value<'js> = formula.call(())?;
        let unfit = |what: &str| {
            Ok(Err(Failure::Other(format!("gives {what}, where a number or a string is wanted"))))
        };
        let is_number = match value.type_of() {
            Type::Int | Type::Float | Type::BigInt => true,
            Type::String | Type::Bool => false,
            Type::Undefined => return unfit("undefined"),
            Type::Null => return unfit("null"),
            Type::Symbol => return unfit("a symbol"),
            Type::Array => return unfit("an array"),
            Type::Function | Type::Constructor => return unfit("a function"),
            _ => return unfit("an object"),
        };
        let Coerced(text): Coerced<String> = value.get()?;
        self.produced += text.len();
        if self.produced > self.job.memory {
            return Ok(Err(Failure::Memory));
        }
        match text.parse::<f64>() {
            Ok(number) if is_number && !number.is_finite() => return unfit(&excerpt(&text)),
            Ok(number) if is_number => define(&branch, tree.name(node), number)?,
            _ => define(&branch, tree.name(node), text.as_str())?,
        }
        Ok(Ok(Computed { text, is_number }))
    }

    fn failure(&self, error: &rquickjs::Error) -> Failure {
        match error {
            rquickjs::Error::Exception => {}
            rquickjs::Error::Allocation => return Failure::Memory,
            rquickjs::Error::Utf8(_) => {
                return Failure::Other("gives a string that is not Unicode".to_owned());
            }
            _ => return Failure::Other(format!("fails: {error}")),
        }
        let thrown = self.ctx.catch();
        if thrown.is_null() {
            return Failure::Other("throws null".to_owned());
        }
        let Ok(Coerced::<String>(text)) = thrown.get() else {
            self.ctx.catch();
            return Failure::Other("throws".to_owned());
        };
        match text.as_str() {
            "RangeError: Maximum call stack size exceeded" => Failure::Stack,
            "RangeError: invalid string length" | "InternalError: string too long" => {
                Failure::Memory
            }
            _ if text.starts_with("InternalError: out of memory") => Failure::Memory,
            _ => {
                let stack = thrown.as_exception().and_then(rquickjs::Exception::stack);
                let line = stack.filter(|_| text.starts_with("SyntaxError")).and_then(|stack| {
                    let place =
                        stack.lines().next()?.trim().strip_prefix("at ")?.strip_prefix(SCRIPT)?;
                    Some(format!(" on its line {}", place.split(':').nth(1)?))
                });
                Failure::Other(format!("fails{}: {}", line.unwrap_or_default(), excerpt(&text)))
            }
        }
    }
}
