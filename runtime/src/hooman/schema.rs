//! What the structs of `hooman_schema!` call.

use super::{
    AnyLoader, Date, Draft, Entries, Error, FaultKind, Input, Integer, Value, Variable, Warning,
    formula::{self, Assignment},
    prelude::*,
    syntax::{Groups, Matchers, Script, Syntax, compare},
    validate::validate,
};
use std::collections::HashMap;

/// A struct that `hooman_schema!` defines. A [`Loader`](super::Loader)'s `parse_as` and `load_as`
/// take it.
///
/// Only the macro may implement it: its hidden items can change in any release.
pub trait Schema: FromVariable {
    /// Its syntax.
    #[doc(hidden)]
    fn __compiled() -> &'static Compiled;
}

/// A rule's regex as native code.
pub type Matcher = fn(&str) -> Option<Groups<'_>>;

/// A syntax as static data.
pub struct Compiled {
    /// The tables.
    pub syntax: Syntax<'static>,
    /// What [`Draft::spelled_syntax`] gave for its file.
    pub spelled: &'static str,
    /// A native matcher for each regex.
    pub matchers: &'static [Matcher],
    /// For each regex, a matcher that ignores case, unless that would make no difference.
    pub caseless: &'static [Option<Matcher>],
    /// The classifiers in `modules`, if there is such a list.
    pub modules: Option<&'static [&'static str]>,
}

impl Matchers for Compiled {
    fn run<'t>(&self, pattern: usize, text: &'t str) -> Option<Groups<'t>> {
        self.matchers[pattern](text)
    }

    fn run_caseless<'t>(&self, pattern: usize, text: &'t str) -> Option<Groups<'t>> {
        self.caseless[pattern]?(text)
    }
}

pub(super) fn read<S: Schema>(
    loader: &AnyLoader<'_>,
    input: Input<'_>,
) -> Result<(S, Vec<Warning>), Error> {
    let compiled = S::__compiled();
    let mut draft = Draft::read_with(loader, input, compiled.modules);
    if !draft.faults.has_stopped() {
        let own = draft.spelled_syntax();
        if own.is_empty() || own == compiled.spelled {
            draft.apply(&compiled.syntax, compiled, loader);
        } else {
            apply_both(&mut draft, compiled, loader);
        }
    }
    let document = draft.finish()?;
    Ok((S::__from_variable(document.root())?, document.warnings))
}

/// Holds a document against a syntax of its own, and then against the schema. Only the schema's
/// formulas run, since the results of others would pass by its rules.
#[cold]
fn apply_both(draft: &mut Draft, compiled: &Compiled, loader: &AnyLoader<'_>) {
    let header = draft.header();
    let Some(own) = draft.syntax(&header) else { return };
    let wanted = validate(draft, &own.syntax, &own);
    let known = draft.faults.count();
    let assignments = validate(draft, &compiled.syntax, compiled);
    draft.faults.forget_repeats(known);

    let (own, schema) = (&own.syntax, &compiled.syntax);
    let is_same = |one: &Script<'_>, other: &Script<'_>| one.source == other.source;
    let has_library = own.library.iter().all(|it| schema.library.iter().any(|s| is_same(it, s)));
    let given = HashMap::<_, _>::from_iter(assignments.iter().map(|it| (it.node, it.formula)));
    for Assignment { node, formula } in wanted {
        let is_given = |&given: &usize| is_same(&own.formulas[formula], &schema.formulas[given]);
        if !(has_library && given.get(&node).is_some_and(is_given)) {
            let subject = draft.tree.subject(node);
            let message =
                format_args!("{subject} is computed by JavaScript that is not the schema's");
            (draft.faults.add(FaultKind::Formula, draft.tree[node].at, message))
                .help("a compiled schema runs only its own formulas and library");
        }
    }
    if draft.faults.count() == 0 {
        formula::run(draft, schema, assignments, loader);
    }
}

/// The type of a field.
#[doc(hidden)]
pub trait FromVariable: Sized {
    /// Converts a variable that has passed validation.
    ///
    /// # Errors
    ///
    /// None, unless the field's type is narrower than the syntax allows.
    fn __from_variable(variable: Variable<'_>) -> Result<Self, Error>;
}

/// The field of a variable that may be absent.
///
/// # Errors
///
/// As for [`FromVariable`].
pub fn optional<T: FromVariable>(branch: Variable<'_>, name: &str) -> Result<Option<T>, Error> {
    branch.child(name).map(T::__from_variable).transpose()
}

/// The field of a variable that is mandatory or has a default.
///
/// # Errors
///
/// As for [`FromVariable`].
pub fn required<T: FromVariable>(branch: Variable<'_>, name: &str) -> Result<T, Error> {
    optional(branch, name)?.ok_or_else(|| branch.misfit(format_args!("`{name}` is missing")))
}

/// The children of `branch` that are not among the sorted `named`.
///
/// # Errors
///
/// As for [`FromVariable`].
pub fn entries<T: FromVariable>(branch: Variable<'_>, named: &[&str]) -> Result<Entries<T>, Error> {
    let mut list = Vec::with_capacity(branch.children().len());
    for child in branch
        .children()
        .filter(|child| named.binary_search_by(|name| compare(name, child.name())).is_err())
    {
        list.push((child.name().to_owned(), T::__from_variable(child)?));
    }
    Ok(Entries::new(list))
}

impl<T: FromVariable> FromVariable for Entries<T> {
    fn __from_variable(variable: Variable<'_>) -> Result<Self, Error> {
        entries(variable, &[])
    }
}

impl<T: FromVariable> FromVariable for Box<T> {
    fn __from_variable(variable: Variable<'_>) -> Result<Self, Error> {
        T::__from_variable(variable).map(Self::new)
    }
}

impl FromVariable for String {
    fn __from_variable(variable: Variable<'_>) -> Result<Self, Error> {
        Ok(variable.text().to_owned())
    }
}

impl FromVariable for f64 {
    fn __from_variable(variable: Variable<'_>) -> Result<Self, Error> {
        variable.parse()
    }
}

impl FromVariable for i64 {
    fn __from_variable(variable: Variable<'_>) -> Result<Self, Error> {
        variable.parse()
    }
}

impl FromVariable for Integer {
    fn __from_variable(variable: Variable<'_>) -> Result<Self, Error> {
        let number = variable.number().ok_or_else(|| variable.misfit("expected a number"))?;
        Ok(Self::new(&number))
    }
}

impl FromVariable for Date {
    fn __from_variable(variable: Variable<'_>) -> Result<Self, Error> {
        variable.as_date().ok_or_else(|| variable.misfit("expected a date"))
    }
}

impl FromVariable for Value {
    fn __from_variable(variable: Variable<'_>) -> Result<Self, Error> {
        let typed = variable.as_f64().map(Self::Number).or(variable.as_date().map(Self::Date));
        Ok(typed.unwrap_or_else(|| Self::Text(variable.text().to_owned())))
    }
}
