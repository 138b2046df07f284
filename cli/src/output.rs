//! Prints matches as text or as JSON Lines.

use anstyle::{AnsiColor, Style};
use automatch_compiler::strmatch::{Found, Value};
use serde_json::json;
use std::{
    io::{self, BufWriter, Write},
    ops::Range,
};

const PLACE: Style = AnsiColor::Green.on_default();
const NAME: Style = AnsiColor::Cyan.on_default();
const ARM: Style = AnsiColor::Yellow.on_default();
const TEXT: Style = AnsiColor::Red.on_default().bold();

/// One line of input.
pub struct Line<'l> {
    pub file: &'l str,
    pub number: u64,
    pub text: &'l [u8],
}

pub struct Printer {
    out: BufWriter<anstream::AutoStream<io::StdoutLock<'static>>>,
    json: bool,
    name_files: bool,
}

impl Printer {
    pub fn new(json: bool, name_files: bool) -> Self {
        // JSON has no colours to strip, and must come out byte for byte.
        let stream =
            if json { anstream::AutoStream::always_ansi } else { anstream::AutoStream::auto };
        Self { out: BufWriter::new(stream(io::stdout().lock())), json, name_files }
    }

    pub fn flush(&mut self) -> io::Result<()> {
        self.out.flush()
    }

    pub fn print(&mut self, line: &Line<'_>, found: &Found<'_>) -> io::Result<()> {
        if self.json {
            return writeln!(self.out, "{}", to_json(line, found));
        }
        let file = if self.name_files { format!("{}:", line.file) } else { String::new() };
        write!(self.out, "{PLACE}{file}{}:{PLACE:#}", line.number)?;
        if let Some((_, arm)) = found.arm() {
            write!(self.out, " {ARM}{arm}{ARM:#}")?;
        }
        let whole = found.captures().next().is_none().then(|| (None, found.range.clone()));
        for (name, range) in found.captures().chain(whole) {
            let name = name.map(|name| format!("{NAME}{name}{NAME:#}=")).unwrap_or_default();
            match str::from_utf8(&line.text[range.clone()]) {
                Ok(text) => write!(self.out, " {name}{TEXT}{text:?}{TEXT:#}"),
                Err(_) => write!(
                    self.out,
                    " {name}{TEXT}b\"{}\"{TEXT:#}",
                    line.text[range].escape_ascii()
                ),
            }?;
        }
        writeln!(self.out)
    }
}

fn to_json(line: &Line<'_>, found: &Found<'_>) -> serde_json::Value {
    let captures = found.captures().map(|(name, range)| {
        json!({ "name": name, "text": text(line, range.clone()), "start": range.start, "end": range.end })
    });
    let mut object = json!({
        "file": line.file,
        "line": line.number,
        "text": text(line, found.range.clone()),
        "start": found.range.start,
        "end": found.range.end,
        "fields": value(line, found.fields(line.text)),
        "captures": Vec::from_iter(captures),
    });
    if let Some((_, arm)) = found.arm() {
        object["arm"] = arm.into();
    }
    object
}

/// A string, or if the bytes are not UTF-8, an array of them.
fn text(line: &Line<'_>, range: Range<usize>) -> serde_json::Value {
    let bytes = &line.text[range];
    str::from_utf8(bytes).map_or_else(|_| bytes.into(), Into::into)
}

/// A number or a truth value, as Rust has `displayed` it. JSON has no infinity and no NaN.
pub fn scalar(displayed: String) -> serde_json::Value {
    displayed.parse().unwrap_or_else(|_| displayed.into())
}

fn value(line: &Line<'_>, field: Value<'_>) -> serde_json::Value {
    match field {
        Value::Text(range) => text(line, range),
        Value::Scalar(displayed) => scalar(displayed),
        Value::Decoded(text) => text.into(),
        Value::Absent => serde_json::Value::Null,
        Value::List(items) => items.into_iter().map(|item| value(line, item)).collect(),
        Value::Fields(fields) => {
            fields.into_iter().map(|(name, field)| (name, value(line, field))).collect()
        }
    }
}
