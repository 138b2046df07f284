//! Writes a match as one object of JSON Lines. Building a tree of values for each would take longer than matching.

use super::Hit;
use automatch_compiler::dynamic::Value;
use automatch_runtime::strmatch::Text;
use std::{
    io::{self, Write},
    ops::Range,
};

pub fn write<T: ?Sized + Text>(out: &mut impl Write, hit: &Hit<'_, T>) -> io::Result<()> {
    let Hit { file, line, found, .. } = *hit;
    out.write_all(b"{\"file\":")?;
    string(out, file)?;
    write!(out, ",\"line\":{line},")?;
    piece(out, hit, hit.text(), found.range())?;
    out.write_all(b",\"fields\":")?;
    record(out, found.fields())?;
    out.write_all(b",\"captures\":")?;
    list(out, *b"[]", found.captures(), |out, capture| {
        out.write_all(b"{\"name\":")?;
        serde_json::to_writer(&mut *out, &capture.name)?;
        out.write_all(b",")?;
        piece(out, hit, capture.text, capture.range)?;
        out.write_all(b"}")
    })?;
    if let Some(arm) = found.arm() {
        out.write_all(b",\"arm\":")?;
        string(out, arm)?;
    }
    out.write_all(b"}\n")
}

/// The members for a `text` that lies at `range` of what was searched.
fn piece<T: ?Sized + Text>(
    out: &mut impl Write,
    hit: &Hit<'_, T>,
    piece: &T,
    range: Range<usize>,
) -> io::Result<()> {
    out.write_all(b"\"text\":")?;
    text(out, piece)?;
    write!(out, ",\"start\":{},\"end\":{}", hit.offset_of(range.start), hit.offset_of(range.end))
}

fn string(out: &mut impl Write, text: &str) -> io::Result<()> {
    Ok(serde_json::to_writer(out, text)?)
}

/// A string, or if the bytes are not UTF-8, an array of them.
fn text<T: ?Sized + Text>(out: &mut impl Write, text: &T) -> io::Result<()> {
    match text.to_str() {
        Some(text) => string(out, text),
        None => Ok(serde_json::to_writer(out, text.as_ref())?),
    }
}

fn list<W: Write, Item>(
    out: &mut W,
    [open, close]: [u8; 2],
    items: impl IntoIterator<Item = Item>,
    mut write: impl FnMut(&mut W, Item) -> io::Result<()>,
) -> io::Result<()> {
    out.write_all(&[open])?;
    for (index, item) in items.into_iter().enumerate() {
        if index > 0 {
            out.write_all(b",")?;
        }
        write(out, item)?;
    }
    out.write_all(&[close])
}

fn record<'v, T: ?Sized + Text>(
    out: &mut impl Write,
    fields: impl IntoIterator<Item = (&'v str, Value<'v, 'v, T>)>,
) -> io::Result<()> {
    list(out, *b"{}", fields, |out, (name, field)| {
        string(out, name)?;
        out.write_all(b":")?;
        value(out, field)
    })
}

pub fn value<T: ?Sized + Text>(out: &mut impl Write, field: Value<'_, '_, T>) -> io::Result<()> {
    // JSON has no infinity and no NaN, so those are strings.
    let quote = |is_finite: bool| if is_finite { "" } else { "\"" };
    match field {
        Value::Text(piece) => text(out, piece),
        Value::Decoded(decoded) => string(out, &decoded),
        Value::Bool(truth) => write!(out, "{truth}"),
        Value::Signed(number) => write!(out, "{number}"),
        Value::Unsigned(number) => write!(out, "{number}"),
        Value::F32(number) => write!(out, "{0}{number}{0}", quote(number.is_finite())),
        Value::F64(number) => write!(out, "{0}{number}{0}", quote(number.is_finite())),
        Value::List(items) => list(out, *b"[]", items, value),
        Value::Record(fields) => record(out, fields),
        _ => out.write_all(b"null"),
    }
}
