//! The answers of a run-time pattern, in the shapes that those of the macro have.

use crate::{Answers, Found, Input, enums};
use automatch::dynamic::{self, Pattern, Value};
use automatch_compiler::strmatch::Compiled;

/// A run-time pattern for either kind of text.
pub enum Loaded {
    /// For `str`.
    Text(Pattern),
    /// For `[u8]`.
    Bytes(Pattern<[u8]>),
}

impl Loaded {
    /// Loads the very plan that the macro would emit.
    pub fn new(compiled: &Compiled) -> Self {
        (Pattern::__load(compiled, "").map(Self::Text))
            .unwrap_or_else(|| Self::Bytes(Pattern::__load(compiled, "").unwrap()))
    }

    /// The answers of all calls of a single pattern.
    pub fn run(&self, input: &[u8]) -> Answers {
        match self {
            Self::Text(pattern) => single(pattern, Input::of(input)),
            Self::Bytes(pattern) => single(pattern, input),
        }
    }

    /// The same for an enum.
    pub fn run_enum(&self, input: &[u8]) -> enums::Answers {
        match self {
            Self::Text(pattern) => many(pattern, Input::of(input)),
            Self::Bytes(pattern) => many(pattern, input),
        }
    }
}

/// Copies a match of a single pattern.
pub fn view<T: ?Sized + Input>(found: dynamic::Found<'_, '_, T>) -> Found {
    let captures = found.captures().map(|capture| (capture.name.map(str::to_owned), capture.range));
    Found { range: found.range(), captures: captures.collect() }
}

fn single<T: ?Sized + Input>(pattern: &Pattern<T>, input: &T) -> Answers {
    let whole = pattern.parse(input).map(view).map_err(|error| error.offset());
    assert_eq!(pattern.is_match(input), whole.is_ok(), "is_match and parse differ on {input:?}");
    let all = Vec::from_iter(pattern.find_iter(input).map(view));
    assert_eq!(pattern.contains(input), !all.is_empty(), "contains and find differ on {input:?}");
    assert_eq!(pattern.find(input).map(view).as_ref(), all.first(), "find differs on {input:?}");
    assert!(
        pattern.find_iter(input).ranges().eq(all.iter().map(|found| found.range.clone())),
        "the ranges are not those of the matches on {input:?}"
    );
    Answers { whole, prefix: pattern.prefix_match(input).map(view), all }
}

/// A variant as `Debug` shows that of a generated random enum.
pub fn show<T: ?Sized + Input>(found: &dynamic::Found<'_, '_, T>) -> String {
    fn value<T: ?Sized + Input>(name: &str, field: &Value<'_, '_, T>) -> String {
        match field {
            Value::Text(text) if name == "one" => {
                format!("{:?}", str::from_utf8(text.as_ref()).unwrap().parse::<char>().unwrap())
            }
            Value::Text(text) => format!("{text:?}"),
            Value::Unsigned(number) => number.to_string(),
            Value::List(items) => {
                format!(
                    "[{}]",
                    Vec::from_iter(items.iter().map(|item| value(name, item))).join(", ")
                )
            }
            other => panic!("no random enum has {other:?}"),
        }
    }
    let fields = found.fields().map(|(name, field)| format!("{name}: {}", value(name, &field)));
    let (arm, fields) = (found.arm().unwrap(), Vec::from_iter(fields).join(", "));
    if fields.is_empty() { arm.to_owned() } else { format!("{arm} {{ {fields} }}") }
}

fn many<T: ?Sized + Input>(pattern: &Pattern<T>, input: &T) -> enums::Answers {
    let view = |found: dynamic::Found<'_, '_, T>| (show(&found), found.range());
    let whole = pattern.parse(input).map(|found| show(&found)).map_err(|error| {
        (error.arm().unwrap().to_owned(), error.field().is_none().then(|| error.offset()))
    });
    assert_eq!(pattern.is_match(input), whole.is_ok(), "is_match and parse differ on {input:?}");
    let all = Vec::from_iter(pattern.find_iter(input).map(view));
    assert_eq!(pattern.contains(input), !all.is_empty(), "contains and find differ on {input:?}");
    let tokens = pattern.tokens(input).map(|it| it.map(view).map_err(|error| error.range()));
    enums::Answers {
        whole,
        prefix: pattern.prefix_match(input).map(view),
        all,
        each: pattern.find_each(input).map(view).collect(),
        tokens: tokens.collect(),
    }
}
