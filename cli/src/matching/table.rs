//! Writes matches as rows of CSV.

use super::{Hit, json};
use crate::rows::{FILE_COLUMN, is_formula};
use automatch_compiler::dynamic::{Field, Pattern, Value};
use automatch_runtime::strmatch::Text;
use std::{
    collections::HashMap,
    io::{self, Write},
};

/// The columns: the file if it is wanted, the arm of an enum, and each field. Without fields, the text of the match.
///
/// The names of those that are no field have a hyphen, which that of a field cannot.
pub struct Table<'p> {
    names_files: bool,
    /// The position of each field among those of all arms.
    fields: HashMap<&'p str, usize>,
    /// The cell of each field, which is kept for its memory.
    cells: Vec<Vec<u8>>,
    quoting: csv_core::Writer,
}

impl<'p> Table<'p> {
    /// Writes the header to `out`.
    pub fn new<T: ?Sized + Text>(
        pattern: &'p Pattern<T>,
        names_files: bool,
        out: &mut Vec<u8>,
    ) -> Self {
        let of_arms = pattern.arms().flat_map(|(_, fields)| fields);
        let (mut fields, mut header) = (HashMap::new(), Vec::new());
        header.extend(names_files.then_some(FILE_COLUMN));
        header.extend(pattern.arms().next().map(|_| "arm-name"));
        for name in pattern.fields().iter().chain(of_arms).map(Field::name) {
            if !fields.contains_key(name) {
                fields.insert(name, fields.len());
                header.push(name);
            }
        }
        header.extend(fields.is_empty().then_some("matched-text"));
        let cells = vec![Vec::new(); fields.len().max(1)];
        let mut table = Self { names_files, fields, cells, quoting: csv_core::Writer::new() };
        write_row(&mut table.quoting, out, header.iter().map(|name| name.as_bytes()));
        table
    }

    pub fn write<T: ?Sized + Text>(
        &mut self,
        out: &mut Vec<u8>,
        hit: &Hit<'_, T>,
    ) -> io::Result<()> {
        self.cells.iter_mut().for_each(Vec::clear);
        if self.fields.is_empty() {
            cell(&mut self.cells[0], Value::Text(hit.text()))?;
        }
        for (index, (name, value)) in hit.found.fields().enumerate() {
            let column = if hit.found.arm().is_some() { self.fields[name] } else { index };
            cell(&mut self.cells[column], value)?;
        }
        let mut file = Vec::new();
        if self.names_files {
            text(&mut file, hit.file);
        }
        let first = self
            .names_files
            .then_some(&*file)
            .into_iter()
            .chain(hit.found.arm().map(str::as_bytes));
        write_row(&mut self.quoting, out, first.chain(self.cells.iter().map(Vec::as_slice)));
        Ok(())
    }
}

/// A list, a record, or bytes that are not UTF-8 are JSON within their cell.
fn cell<T: ?Sized + Text>(out: &mut Vec<u8>, value: Value<'_, '_, T>) -> io::Result<()> {
    let plain = match &value {
        Value::Absent => Some(""),
        Value::Text(text) => text.to_str(),
        Value::Decoded(text) => Some(&**text),
        Value::F32(number) => return write!(out, "{number}"),
        Value::F64(number) => return write!(out, "{number}"),
        _ => None,
    };
    match plain {
        Some(plain) => text(out, plain),
        None => json::value(out, value)?,
    }
    Ok(())
}

fn text(out: &mut Vec<u8>, text: &str) {
    if is_formula(text) {
        out.push(b'\'');
    }
    out.extend_from_slice(text.as_bytes());
}

fn write_row<'c>(
    quoting: &mut csv_core::Writer,
    out: &mut Vec<u8>,
    cells: impl Iterator<Item = &'c [u8]>,
) {
    /// What a delimiter or the end of a row takes, with the quotes that they may have to add.
    const PUNCTUATION: usize = 4;
    let mut put = |most: usize, write: &mut dyn FnMut(&mut [u8]) -> usize| {
        let start = out.len();
        out.resize(start + most, 0);
        let written = write(&mut out[start..]);
        out.truncate(start + written);
    };
    for (index, cell) in cells.enumerate() {
        if index > 0 {
            put(PUNCTUATION, &mut |room| quoting.delimiter(room).1);
        }
        put(2 * cell.len() + PUNCTUATION, &mut |room| quoting.field(cell, room).2);
    }
    put(PUNCTUATION, &mut |room| quoting.terminator(room).1);
}
