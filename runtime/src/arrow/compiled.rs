//! The matchers of `strmatch!` as patterns for columns.

use super::{Call, Column, Fault, Home, Layout, Pattern, Rows, Table, Written};
use crate::strmatch::{self, Matcher, enums};
use arrow_array::{BooleanArray, StructArray};
use arrow_schema::ArrowError;

/// What `strmatch!` implements for a match, or for an enum, when the feature `arrow` is on.
pub trait Fields {
    /// Its fields.
    fn __layout() -> Layout<'static>;

    /// Appends it to the `columns` that were made from the layout.
    ///
    /// # Errors
    ///
    /// If a column cannot hold a field.
    fn __append(&self, columns: &mut [Column], home: Home<'_>) -> Written;
}

#[inline]
fn append(
    found: Option<impl Fields>,
    columns: &mut [Column],
    home: Home<'_>,
) -> Result<bool, Fault> {
    let Some(found) = &found else { return Ok(false) };
    found.__append(columns, home).map(|()| true)
}

impl<P: strmatch::Pattern> Pattern for Matcher<P>
where
    for<'a> P::Match<'a>: Fields,
{
    fn __layout(&self) -> Layout<'_> {
        <P::Match<'static>>::__layout()
    }

    fn __fill(&self, call: Call, rows: &Rows<'_>, table: Table) -> Result<StructArray, ArrowError> {
        match call {
            Call::Whole => {
                table.fill(rows, |text, columns, home| append(self.full_match(text), columns, home))
            }
            Call::Search => {
                table.fill(rows, |text, columns, home| append(self.find(text), columns, home))
            }
        }
    }

    fn __test(&self, call: Call, rows: &Rows<'_>) -> BooleanArray {
        match call {
            Call::Whole => rows.test(|text| self.is_match(text)),
            Call::Search => rows.test(|text| self.contains(text)),
        }
    }
}

impl<E: enums::Pattern> Pattern for enums::Matcher<E>
where
    for<'a> E::Value<'a>: Fields,
{
    fn __layout(&self) -> Layout<'_> {
        <E::Value<'static>>::__layout()
    }

    fn __fill(&self, call: Call, rows: &Rows<'_>, table: Table) -> Result<StructArray, ArrowError> {
        match call {
            Call::Whole => {
                table.fill(rows, |text, columns, home| append(self.full_match(text), columns, home))
            }
            Call::Search => table.fill(rows, |text, columns, home| {
                append(self.find(text).map(|found| found.value), columns, home)
            }),
        }
    }

    fn __test(&self, call: Call, rows: &Rows<'_>) -> BooleanArray {
        match call {
            Call::Whole => rows.test(|text| self.is_match(text)),
            Call::Search => rows.test(|text| self.contains(text)),
        }
    }
}
