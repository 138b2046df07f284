//! The calls that run a pattern on a column, and what they give.

use super::{Layout, Rows, Table};
use alloc::sync::Arc;
use arrow_array::{Array, BooleanArray, RecordBatch, StructArray};
use arrow_schema::{ArrowError, Schema};

/// Where in a row a match may lie.
#[derive(Clone, Copy)]
pub enum Call {
    /// It is all of the row.
    Whole,
    /// It is the leftmost anywhere in the row.
    Search,
}

/// A pattern that can run on a column: the matcher of a struct or an enum from `strmatch!`, or a run-time pattern.
///
/// It can be used as `dyn Pattern`. Only automatch may implement it: its hidden items can change in any release.
pub trait Pattern {
    #[doc(hidden)]
    fn __layout(&self) -> Layout<'_>;
    #[doc(hidden)]
    fn __fill(&self, call: Call, rows: &Rows<'_>, table: Table) -> Result<StructArray, ArrowError>;
    #[doc(hidden)]
    fn __test(&self, call: Call, rows: &Rows<'_>) -> BooleanArray;
}

/// The fields of each row's match. A row that is null or does not match is null in every column.
#[derive(Clone, Debug, PartialEq)]
#[must_use]
pub struct Columns(StructArray);

impl Columns {
    /// A batch with a column for each field.
    #[must_use]
    pub fn into_batch(self) -> RecordBatch {
        let (fields, columns, _) = self.0.into_parts();
        RecordBatch::try_new(Arc::new(Schema::new(fields)), columns)
            .expect("there is always a column, and all are nullable and of one length")
    }

    /// One column of structs. It is null just where there is no match, which a batch does not tell if all fields
    /// are optional.
    #[must_use]
    pub fn into_struct(self) -> StructArray {
        self.0
    }
}

/// The columns that [`full_match`] and [`find`] give for `pattern`, whatever the input.
///
/// # Errors
///
/// If a field's type fits no column, or an arm with fields is called `arm`.
pub fn schema(pattern: &(impl Pattern + ?Sized)) -> Result<Schema, ArrowError> {
    pattern.__layout().columns().map(Schema::new)
}

/// Matches the whole of each row of `column`.
///
/// # Errors
///
/// If `column` holds neither strings nor bytes, if there is no [`schema`], or if a field is too large for Arrow.
pub fn full_match(
    pattern: &(impl Pattern + ?Sized),
    column: &dyn Array,
) -> Result<Columns, ArrowError> {
    fill(pattern, Call::Whole, column)
}

/// Finds the leftmost match in each row of `column`.
///
/// # Errors
///
/// Those of [`full_match`].
pub fn find(pattern: &(impl Pattern + ?Sized), column: &dyn Array) -> Result<Columns, ArrowError> {
    fill(pattern, Call::Search, column)
}

/// Whether the whole of each row of `column` matches. A null gives a null.
///
/// # Errors
///
/// If `column` holds neither strings nor bytes.
pub fn is_match(
    pattern: &(impl Pattern + ?Sized),
    column: &dyn Array,
) -> Result<BooleanArray, ArrowError> {
    Ok(pattern.__test(Call::Whole, &Rows::new(column)?))
}

/// Whether each row of `column` holds a match anywhere. A null gives a null.
///
/// # Errors
///
/// If `column` holds neither strings nor bytes.
pub fn contains(
    pattern: &(impl Pattern + ?Sized),
    column: &dyn Array,
) -> Result<BooleanArray, ArrowError> {
    Ok(pattern.__test(Call::Search, &Rows::new(column)?))
}

fn fill(
    pattern: &(impl Pattern + ?Sized),
    call: Call,
    column: &dyn Array,
) -> Result<Columns, ArrowError> {
    let rows = Rows::new(column)?;
    let table = Table::new(pattern.__layout(), rows.len())?;
    pattern.__fill(call, &rows, table).map(Columns)
}
