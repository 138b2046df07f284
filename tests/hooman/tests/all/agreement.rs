//! Compiled schemas against the run-time validator, on random schemas and documents.

use automatch::hooman::{Document, Error, Loader, Variable, Warning, WarningKind};
use fastrand::Rng;
use serde_json::Value;

type Parse = fn(&str) -> Result<(Value, Vec<Warning>), Error>;

macro_rules! compiled {
    ($path:literal) => {{
        automatch::hooman_schema! {
            #[allow(unused_rule)]
            #[derive(serde::Serialize)]
            struct Random = $path
        }
        let parse: Parse = |text| {
            let (typed, warnings) = Loader::new().parse_as_with_warnings::<Random>(text)?;
            Ok((serde_json::to_value(typed).unwrap(), warnings))
        };
        (include_str!($path), parse)
    }};
}

const VALUES: [&str; 27] = [
    "",
    "a",
    "b",
    "B",
    "A",
    "ABCD",
    "2024-02-29T23:59",
    "2024-02-29t25:00",
    "x",
    "7",
    "7",
    "007",
    "999999999999999999",
    "9999999999999999999",
    "123456789012345678901234567890",
    "-1.50",
    "1.234,5",
    "abcd",
    "é",
    "٣",
    "2024-02-29",
    "2023-02-29",
    "1.2.2026",
    "3112.99",
    "31.4.1",
    "two words",
    "a very long value",
];

/// Random data, most of which follows `shape`.
fn data(random: &mut Rng, shape: Variable<'_>, depth: usize, text: &mut String) {
    for child in shape.children() {
        let is_any = child.name() == "any";
        for _ in 0..random.usize(..if is_any { 3 } else { 4 }).min(if is_any { 2 } else { 1 }) {
            let is_renamed = is_any || random.u8(..60) == 0;
            let name = if is_renamed {
                ["+", "a", "b", "type", "value", "x"][random.usize(..6)]
            } else {
                child.name()
            };
            *text += &format!("{}{name}", " ".repeat(depth));
            let is_recursion = child.name().starts_with("more") && !child.is_complex();
            if is_recursion || child.is_complex() {
                text.push('\n');
                if depth < 3 {
                    data(random, if is_recursion { shape } else { child }, depth + 1, text);
                }
            } else {
                *text += &format!(" {}\n", VALUES[random.usize(..VALUES.len())]);
            }
        }
    }
}

/// Whether `typed` holds just what `variable` does. A `*` beside other names has a field of its own.
fn is_same(typed: &Value, variable: Variable<'_>) -> bool {
    match typed {
        Value::Number(number) => number.as_f64() == variable.as_f64(),
        Value::String(text) => {
            variable == text.as_str()
                || variable.as_date().is_some_and(|it| it.to_string() == *text)
        }
        Value::Object(fields) => {
            let others = fields.get("any").and_then(Value::as_object).into_iter().flatten();
            let fields = fields.iter().filter(|(name, _)| *name != "any").chain(others);
            let is_absent = |typed: &Value| typed.is_null() || *typed == serde_json::json!({});
            let mut found = 0;
            fields.into_iter().all(|(name, typed)| match variable.get(name) {
                Some(child) => (found += 1, is_same(typed, child)).1,
                None => is_absent(typed),
            }) && found == variable.children().len()
        }
        _ => false,
    }
}

#[test]
fn both_accept_the_same_data_with_the_same_values_and_faults() {
    let (mut random, mut accepted, mut refused) = (Rng::with_seed(3), 0, 0);
    for (schema, parse) in include!(concat!(env!("OUT_DIR"), "/schemas.rs")) {
        // As data, the structure can be walked.
        let structure = &schema[schema.find("   ").unwrap()..schema.find("  rules").unwrap()];
        let names = structure.lines().map(|line| {
            &line[3..line.len() - line.trim_start().len()
                + line.trim_start().split(' ').next().unwrap().len()]
        });
        let shapes = Document::parse(&Vec::from_iter(names).join("\n")).unwrap();
        for _ in 0..60 {
            let mut text = String::new();
            data(&mut random, shapes.root(), 0, &mut text);
            let faults = |error: Error| {
                Vec::from_iter(
                    error
                        .faults()
                        .iter()
                        .map(|it| (it.kind(), it.location().clone(), it.message().to_owned())),
                )
            };
            match (parse(&text), Document::parse(&format!("{text}{schema}"))) {
                (Ok((typed, warnings)), Ok(document)) => {
                    // A compiled schema was told of its unused rules while building.
                    let said = |warnings: &[Warning]| {
                        let on_data =
                            warnings.iter().filter(|it| it.kind() != WarningKind::UnusedRule);
                        Vec::from_iter(
                            on_data.map(|it| (it.location().clone(), it.message().to_owned())),
                        )
                    };
                    assert_eq!(said(&warnings), said(document.warnings()), "{text}{schema}");
                    accepted += 1;
                    assert!(
                        is_same(&typed, document.root()),
                        "{typed} is not {document:?} in\n{text}{schema}"
                    );
                }
                (Err(compiled), Err(parsed)) => {
                    refused += 1;
                    assert_eq!(faults(compiled), faults(parsed), "{text}{schema}");
                }
                different => panic!("{different:?} in\n{text}{schema}"),
            }
        }
    }
    assert!(accepted * 6 > refused && refused * 6 > accepted, "{accepted} and {refused}");
}
