//! The columns of one call, and the loop over its rows.

use super::{Column, Fault, Home, Layout, Rows, Scalar, column::Records};
use crate::text::Text;
use alloc::format;
use arrow_array::StructArray;
use arrow_schema::ArrowError;

/// The columns of one call while they are being filled.
pub struct Table {
    records: Records,
    /// How many of the first columns get a value for every row. That of an arm is given its nulls only when the arm
    /// next matches, so a row need not visit every arm.
    dense: usize,
}

impl Table {
    pub(super) fn new(layout: Layout<'_>, rows: usize) -> Result<Self, ArrowError> {
        let is_enum = matches!(layout, Layout::Arms(_));
        let fields = layout.columns()?;
        let dense = if is_enum { 1 } else { fields.len() };
        Ok(Self { records: Records::new(&fields, rows), dense })
    }

    /// Calls `write` for each text. That appends a match and gives `true`, or appends nothing and gives `false`.
    ///
    /// # Errors
    ///
    /// The first fault, with its row.
    pub fn fill<'a, T: ?Sized + Text>(
        mut self,
        rows: &Rows<'a>,
        mut write: impl FnMut(&'a T, &mut [Column], Home<'a>) -> Result<bool, Fault>,
    ) -> Result<StructArray, ArrowError> {
        let Records { columns, validity, .. } = &mut self.records;
        for row in 0..rows.len() {
            let is_match = match rows.get(row) {
                Some((text, home)) => write(text, columns, home).map_err(|it| error(it, row))?,
                None => false,
            };
            validity.append(is_match);
            if !is_match {
                columns[..self.dense].iter_mut().for_each(|column| column.nulls(1));
            }
        }
        columns[self.dense..].iter_mut().for_each(|column| pad(column, rows.len()));
        Ok(self.records.finish())
    }
}

/// Appends a match of the arm `name` to the `columns` of an enum, and gives those of the arm's fields. They lie within
/// the column at `index`, which is 0 if there are none.
///
/// # Errors
///
/// If the columns are not those of the enum.
pub fn arm<'c>(
    columns: &'c mut [Column],
    name: &str,
    index: usize,
) -> Result<&'c mut [Column], Fault> {
    let row = columns[0].len();
    name.write(&mut columns[0], Home(None))?;
    if index == 0 {
        return Ok(&mut []);
    }
    pad(&mut columns[index], row);
    columns[index].record()
}

fn pad(column: &mut Column, rows: usize) {
    if column.len() < rows {
        column.nulls(rows - column.len());
    }
}

#[cold]
fn error(fault: Fault, row: usize) -> ArrowError {
    ArrowError::ComputeError(format!("at index {row} of the column, {fault}"))
}
