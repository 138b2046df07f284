//! Holds a pattern against the reference on one page.

use crate::{
    patterns::Part,
    reference::{self, Bindings, Captured},
};
use automatch::html::{Document, Pattern, Value};
use automatch_compiler::html::{Compiled, Field};

/// Compares the `native` code of `pattern` with the reference, and gives the number of matches.
pub fn generated(pattern: &Part, native: &Pattern, page: &str) -> usize {
    let text = &pattern.to_string();
    compare(pattern, page, |doc, expected| {
        let model = |index: usize, name| expected.get(index)?.get(name);
        assert_eq!(native.explain(doc).matches(), expected.len(), "{pattern}\non {page}");
        let all = native.matches(doc).enumerate();
        all.map(|(index, mm)| {
            mm.iter()
                .map(|(name, value)| (name.to_owned(), like(value, model(index, name), text)))
                .collect()
        })
        .collect()
    })
}

/// The same for the interpreter of what was `compiled` from `pattern`.
pub fn interpreted(pattern: &Part, compiled: &Compiled, page: &str) -> usize {
    compiled.interpret(|interpreter| {
        let named = |fields: Vec<Field<'_>>| {
            compiled
                .names()
                .zip(fields)
                .filter_map(|(name, field)| Some((name.to_owned(), captured(field)?)))
                .collect()
        };
        compare(pattern, page, |doc, _| interpreter.matches(doc).map(named).collect())
    })
}

fn compare(
    pattern: &Part,
    page: &str,
    find: impl Fn(&Document<'_>, &[Bindings]) -> Vec<Bindings>,
) -> usize {
    let Some(expected) = reference::matches(pattern, page) else { return 0 };
    let plain = |mut all: Vec<Bindings>| {
        all.iter_mut().for_each(drop_empty_lists);
        all
    };
    assert_eq!(
        plain(find(&Document::parse_as_browser(page), &expected)),
        plain(expected.clone()),
        "{pattern}\non {page}"
    );
    expected.len()
}

/// A list that was never begun and one that is empty are alike.
fn drop_empty_lists(bindings: &mut Bindings) {
    fn within(captured: &mut Captured) {
        match captured {
            Captured::Text(_) => {}
            Captured::List(items) => items.iter_mut().for_each(within),
            Captured::Record(fields) => drop_empty_lists(fields),
        }
    }
    bindings.retain(|_, value| *value != Captured::List(Vec::new()));
    bindings.values_mut().for_each(within);
}

/// `value` as a list or a record wherever `model` is one. Its fields are among the words of `pattern`.
fn like(value: &Value<'_>, model: Option<&Captured>, pattern: &str) -> Captured {
    match model {
        Some(Captured::List(models)) => {
            let items = value.items().iter().enumerate();
            Captured::List(
                items.map(|(index, item)| like(item, models.get(index), pattern)).collect(),
            )
        }
        Some(Captured::Record(models)) => {
            let field = |name: &str| {
                Some((name.to_owned(), like(value.get(name)?, models.get(name), pattern)))
            };
            Captured::Record(
                pattern.split(|c: char| !c.is_alphanumeric()).filter_map(field).collect(),
            )
        }
        _ => Captured::Text(value.text().into_owned()),
    }
}

fn captured(field: Field<'_>) -> Option<Captured> {
    Some(match field {
        Field::Value(value) => Captured::Text(value.text().into_owned()),
        Field::Scalar(number) => Captured::Text(number),
        Field::List(items) => Captured::List(items.into_iter().filter_map(captured).collect()),
        Field::Record(fields) => Captured::Record(
            fields.into_iter().filter_map(|(name, field)| Some((name, captured(field)?))).collect(),
        ),
        Field::Absent => return None,
    })
}
