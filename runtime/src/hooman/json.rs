//! Writes JSON. serde_json would round a number to 64 bits, and these keep every digit.

use super::{Variable, prelude::*};
use core::{fmt::Write, iter};

pub(super) fn write(variable: Variable<'_>, is_pretty: bool) -> String {
    let mut json = String::new();
    value(variable, is_pretty.then_some(0), &mut json);
    json
}

fn value(variable: Variable<'_>, depth: Option<usize>, json: &mut String) {
    if let Some(number) = variable.number() {
        return json.push_str(&number);
    }
    if let Some(text) = variable.as_str() {
        return string(text, json);
    }
    let inner = depth.map(|depth| depth + 1);
    json.push('{');
    for (index, child) in variable.children().enumerate() {
        json.extend((index > 0).then_some(','));
        new_line(inner, json);
        string(child.name(), json);
        json.push_str(if depth.is_some() { ": " } else { ":" });
        value(child, inner, json);
    }
    new_line(depth.filter(|_| variable.children().len() > 0), json);
    json.push('}');
}

fn new_line(depth: Option<usize>, json: &mut String) {
    if let Some(depth) = depth {
        json.push('\n');
        json.extend(iter::repeat_n("  ", depth));
    }
}

fn string(text: &str, json: &mut String) {
    json.push('"');
    for c in text.chars() {
        match c {
            '"' | '\\' => json.extend(['\\', c]),
            '\n' => json.push_str("\\n"),
            '\t' => json.push_str("\\t"),
            ..' ' => write!(json, "\\u{:04x}", u32::from(c)).expect("a string takes any text"),
            _ => json.push(c),
        }
    }
    json.push('"');
}
