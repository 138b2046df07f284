//! Prints rows as JSON Lines or as CSV.

use serde_json::Value;
use std::io::{self, BufWriter, StdoutLock, Write};

/// The column for the name of the file. No variable or field can have a hyphen.
pub const FILE_COLUMN: &str = "file-name";

pub struct Rows<'c> {
    columns: Vec<&'c str>,
    out: Out,
}

enum Out {
    Json(BufWriter<StdoutLock<'static>>),
    Csv(Box<csv::Writer<StdoutLock<'static>>>),
}

impl<'c> Rows<'c> {
    pub fn new(columns: Vec<&'c str>, is_csv: bool) -> io::Result<Self> {
        let stdout = io::stdout().lock();
        let out = if is_csv {
            Out::Csv(csv::Writer::from_writer(stdout).into())
        } else {
            Out::Json(BufWriter::new(stdout))
        };
        let mut rows = Self { columns: columns.clone(), out };
        if is_csv {
            rows.write(columns.into_iter().map(Value::from))?;
        }
        Ok(rows)
    }

    pub fn write(&mut self, row: impl Iterator<Item = Value>) -> io::Result<()> {
        match &mut self.out {
            Out::Json(out) => {
                writeln!(out, "{}", Value::from_iter(self.columns.iter().copied().zip(row)))
            }
            // A closed pipe must still be known for what it is.
            Out::Csv(out) => {
                out.write_record(row.map(cell)).map_err(|error| match error.into_kind() {
                    csv::ErrorKind::Io(error) => error,
                    other => io::Error::other(format!("{other:?}")),
                })
            }
        }
    }

    pub fn flush(&mut self) -> io::Result<()> {
        match &mut self.out {
            Out::Json(out) => out.flush(),
            Out::Csv(out) => out.flush(),
        }
    }
}

fn cell(value: Value) -> String {
    match value {
        Value::Null => String::new(),
        Value::String(text) if is_formula(&text) => format!("'{text}"),
        Value::String(text) => text,
        other => other.to_string(),
    }
}

/// Whether a spreadsheet might run `text`. A number with a sign is harmless.
pub fn is_formula(text: &str) -> bool {
    let is_number = || text.parse::<f64>().is_ok() && text.ends_with(|c: char| c.is_ascii_digit());
    let begins_like_one = text.starts_with(['\t', '\r'])
        || text.trim_start().starts_with(['=', '+', '-', '@', '＝', '＋', '－', '＠']);
    begins_like_one && !is_number()
}

/// A number or a truth value, as Rust has `displayed` it. JSON has no infinity and no NaN.
pub fn scalar(displayed: String) -> Value {
    displayed.parse().unwrap_or_else(|_| displayed.into())
}
