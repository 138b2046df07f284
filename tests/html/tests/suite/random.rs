//! Random patterns against the reference: some through the macro, and many more interpreted.

use automatch::html::{Document, Pattern, Value};
use automatch_compiler::html::{Field, compile_text};
use automatch_html_tests::{
    patterns::{Part, Patterns},
    reference::{self, Bindings, Captured},
};

// Random patterns have every shape of generated code for the lints to look at.
#[deny(warnings, clippy::pedantic)]
static NATIVE: &[(&str, Pattern)] = include!(concat!(env!("OUT_DIR"), "/random.rs"));

/// Compares `find` with the reference on some pages, and gives the number of matches.
fn compare(
    pattern: &Part,
    pages: u64,
    find: impl Fn(&Document<'_>, &[Bindings]) -> Vec<Bindings>,
) -> usize {
    let counts = (0..pages).map(|seed| {
        let page = pattern.page(&mut fastrand::Rng::with_seed(seed));
        let Some(expected) = reference::matches(pattern, &page) else { return 0 };
        let plain = |mut all: Vec<Bindings>| {
            all.iter_mut().for_each(drop_empty_lists);
            all
        };
        assert_eq!(
            plain(find(&Document::parse_as_browser(&page), &expected)),
            plain(expected.clone()),
            "{pattern}\non {page}"
        );
        expected.len()
    });
    counts.sum()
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

#[test]
fn generated_code_agrees_with_the_reference() {
    let (mut patterns, mut matches) = (Patterns::new(env!("PATTERN_SEED").parse().unwrap()), 0);
    for (text, native) in NATIVE {
        let pattern = patterns.find(|pattern| pattern.to_string() == *text).unwrap();
        matches += compare(&pattern, 12, |doc, expected| {
            let model = |index: usize, name| expected.get(index)?.get(name);
            assert_eq!(native.explain(doc).matches(), expected.len());
            let all = native.matches(doc).enumerate();
            all.map(|(index, mm)| {
                mm.iter()
                    .map(|(name, value)| (name.to_owned(), like(value, model(index, name), text)))
                    .collect()
            })
            .collect()
        });
    }
    assert!(matches > 12 * NATIVE.len(), "only {matches} matches");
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

#[test]
fn the_interpreter_agrees_with_the_reference() {
    let (count, mut matches) = (crate::documents::rounds(600), 0);
    for pattern in Patterns::new(2).take(count) {
        let Some(compiled) = compile_text(&pattern.to_string(), "random", false).0 else {
            continue;
        };
        matches += compiled.interpret(|interpreter| {
            let named = |fields: Vec<Field<'_>>| {
                compiled
                    .names()
                    .zip(fields)
                    .filter_map(|(name, field)| Some((name.to_owned(), captured(field)?)))
                    .collect()
            };
            compare(&pattern, 5, |doc, _| interpreter.matches(doc).map(named).collect())
        });
    }
    assert!(matches > 4 * count, "only {matches} matches");
}
