//! One column while it is being filled.

use super::views::Views;
use alloc::{boxed::Box, sync::Arc, vec::Vec};
use arrow_array::{
    ArrayRef, ListArray, StructArray,
    builder::*,
    types::{BinaryViewType, StringViewType},
};
use arrow_buffer::OffsetBuffer;
use arrow_schema::{DataType, FieldRef, Fields};
use core::fmt;

/// Why a value could not be appended.
#[derive(Clone, Copy, Debug)]
pub enum Fault {
    /// A text is beyond the reach of a view.
    LongText,
    /// The items of a column of lists are beyond the reach of its offsets.
    ManyItems,
    /// An implementation of `Display` gave an error.
    Display,
    /// A value is not of its column's type.
    Misfit,
}

/// Whether a value was appended. After a fault the columns are of no use.
pub type Written = Result<(), Fault>;

impl fmt::Display for Fault {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::LongText => "a field has 2 GiB or more, which no Arrow view can hold",
            Self::ManyItems => {
                "the lists of one column have 2^31 items or more; use smaller batches"
            }
            Self::Display => "the `Display` of a field's type gave an error",
            Self::Misfit => "a value does not have the type of its column",
        })
    }
}

/// Declares [`Column`], with a variant for each type whose builder is Arrow's own.
macro_rules! column {
    ($($plain:ident $builder:ident)*) => {
        /// A column while it is being filled.
        pub struct Column(pub(super) Values);

        pub(super) enum Values {
            $($plain($builder),)*
            Wide(Decimal256Builder),
            Text(Views<StringViewType>),
            Bytes(Views<BinaryViewType>),
            List(Box<Lists>),
            Record(Records),
        }

        impl Column {
            fn new(data_type: &DataType, rows: usize) -> Self {
                Self(match data_type {
                    $(DataType::$plain => Values::$plain($builder::with_capacity(rows)),)*
                    DataType::Decimal256(..) => {
                        Values::Wide(Decimal256Builder::with_capacity(rows).with_data_type(data_type.clone()))
                    }
                    DataType::Utf8View => Values::Text(Views::with_capacity(rows)),
                    DataType::BinaryView => Values::Bytes(Views::with_capacity(rows)),
                    DataType::List(item) => Values::List(Box::new(Lists::new(item, rows))),
                    DataType::Struct(fields) => Values::Record(Records::new(fields, rows)),
                    _ => unreachable!("no layout has a column of {data_type}"),
                })
            }

            pub(super) fn len(&self) -> usize {
                match &self.0 {
                    $(Values::$plain(builder) => builder.len(),)*
                    Values::Wide(builder) => builder.len(),
                    Values::Text(views) => views.len(),
                    Values::Bytes(views) => views.len(),
                    Values::List(lists) => lists.validity.len(),
                    Values::Record(records) => records.validity.len(),
                }
            }

            /// Appends `count` nulls. The fields of a null record are null too, since engines read a field without
            /// looking at its record.
            pub fn nulls(&mut self, count: usize) {
                match &mut self.0 {
                    $(Values::$plain(builder) => builder.append_nulls(count),)*
                    Values::Wide(builder) => builder.append_nulls(count),
                    Values::Text(views) => (0..count).for_each(|_| views.push_null()),
                    Values::Bytes(views) => (0..count).for_each(|_| views.push_null()),
                    Values::List(lists) => lists.nulls(count),
                    Values::Record(records) => {
                        records.validity.append_n_nulls(count);
                        records.columns.iter_mut().for_each(|column| column.nulls(count));
                    }
                }
            }

            fn finish(self) -> ArrayRef {
                match self.0 {
                    $(Values::$plain(mut builder) => Arc::new(builder.finish()),)*
                    Values::Wide(mut builder) => Arc::new(builder.finish()),
                    Values::Text(views) => Arc::new(views.finish()),
                    Values::Bytes(views) => Arc::new(views.finish()),
                    Values::List(lists) => Arc::new(lists.finish()),
                    Values::Record(records) => Arc::new(records.finish()),
                }
            }
        }
    };
}

column! {
    Boolean BooleanBuilder  Float32 Float32Builder  Float64 Float64Builder
    Int8 Int8Builder  Int16 Int16Builder  Int32 Int32Builder  Int64 Int64Builder
    UInt8 UInt8Builder  UInt16 UInt16Builder  UInt32 UInt32Builder  UInt64 UInt64Builder
}

impl Column {
    /// Appends what `write` makes of `value`, or a null.
    #[inline]
    pub fn optional<V>(
        &mut self,
        value: Option<V>,
        write: impl FnOnce(&mut Self, V) -> Written,
    ) -> Written {
        let Some(value) = value else {
            self.nulls(1);
            return Ok(());
        };
        write(self, value)
    }

    /// Appends a list of what `write` makes of each of `items`.
    #[inline]
    pub fn list<V>(
        &mut self,
        items: impl IntoIterator<Item = V>,
        mut write: impl FnMut(&mut Self, V) -> Written,
    ) -> Written {
        let Values::List(lists) = &mut self.0 else { return Err(Fault::Misfit) };
        items.into_iter().try_for_each(|item| write(&mut lists.items, item))?;
        lists.offsets.push(i32::try_from(lists.items.len()).map_err(|_| Fault::ManyItems)?);
        lists.validity.append_non_null();
        Ok(())
    }

    /// Appends a record. The caller must append a value to each of the columns that it gets.
    #[inline]
    pub fn record(&mut self) -> Result<&mut [Self], Fault> {
        let Values::Record(records) = &mut self.0 else { return Err(Fault::Misfit) };
        records.validity.append_non_null();
        Ok(&mut records.columns)
    }
}

pub(super) struct Lists {
    item: FieldRef,
    items: Column,
    offsets: Vec<i32>,
    validity: NullBufferBuilder,
}

impl Lists {
    fn new(item: &FieldRef, rows: usize) -> Self {
        let mut offsets = Vec::with_capacity(rows + 1);
        offsets.push(0);
        let items = Column::new(item.data_type(), rows);
        Self { item: item.clone(), items, offsets, validity: NullBufferBuilder::new(rows) }
    }

    fn nulls(&mut self, count: usize) {
        let end = self.offsets[self.offsets.len() - 1];
        self.offsets.extend(core::iter::repeat_n(end, count));
        self.validity.append_n_nulls(count);
    }

    fn finish(mut self) -> ListArray {
        let offsets = OffsetBuffer::new(self.offsets.into());
        ListArray::new(self.item, offsets, self.items.finish(), self.validity.finish())
    }
}

pub(super) struct Records {
    fields: Fields,
    pub columns: Vec<Column>,
    pub validity: NullBufferBuilder,
}

impl Records {
    pub fn new(fields: &Fields, rows: usize) -> Self {
        let columns = fields.iter().map(|field| Column::new(field.data_type(), rows)).collect();
        Self { fields: fields.clone(), columns, validity: NullBufferBuilder::new(rows) }
    }

    pub fn finish(mut self) -> StructArray {
        let columns = self.columns.into_iter().map(Column::finish).collect();
        StructArray::new(self.fields, columns, self.validity.finish())
    }
}
