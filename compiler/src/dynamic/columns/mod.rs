//! A run-time pattern as a pattern for Arrow columns.

mod kinds;
mod writer;

use super::Pattern;
use automatch_runtime::{
    arrow::{self, ArrowError, BooleanArray, Call, Layout, Rows, StructArray, Table},
    strmatch::Text,
};
use kinds::{describe, text_kind};
use writer::Writer;

impl<T: ?Sized + Text> arrow::Pattern for Pattern<T> {
    fn __layout(&self) -> Layout<'_> {
        if self.program().shared.is_some() {
            let arms = self.arms().filter(|(_, fields)| !fields.is_empty());
            return Layout::Arms(arms.map(|(name, own)| (name, describe::<T>(own))).collect());
        }
        match self.fields() {
            [] => Layout::text(text_kind::<T>()),
            fields => Layout::Fields(describe::<T>(fields)),
        }
    }

    fn __fill(&self, call: Call, rows: &Rows<'_>, table: Table) -> Result<StructArray, ArrowError> {
        let mut writer = Writer::new(self.program());
        table.fill(rows, |text: &T, columns, home| match call {
            Call::Whole => writer.whole(text, columns, home),
            Call::Search => writer.search(self, text, columns, home),
        })
    }

    fn __test(&self, call: Call, rows: &Rows<'_>) -> BooleanArray {
        match call {
            Call::Whole => rows.test(|text| self.is_match(text)),
            Call::Search => rows.test(|text| self.contains(text)),
        }
    }
}
