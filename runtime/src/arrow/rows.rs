//! The texts of an input column, whichever way Arrow lays them out.

use crate::text::Text;
use alloc::{format, vec::Vec};
use arrow_array::{
    Array, BinaryArray, BinaryViewArray, BooleanArray, GenericByteArray, GenericByteViewArray,
    LargeBinaryArray, LargeStringArray, StringArray, StringViewArray,
    builder::BooleanBuilder,
    cast::AsArray,
    types::{ByteArrayType, ByteViewType},
};
use arrow_buffer::{Buffer, NullBuffer};
use arrow_schema::{ArrowError, DataType};

/// The buffer in which a row's text lies. A short text in a view has none.
#[derive(Clone, Copy)]
pub struct Home<'a>(pub(super) Option<&'a Buffer>);

/// An input column.
pub struct Rows<'a> {
    texts: Texts<'a>,
    /// For a dictionary, the index of each row's text.
    keys: Option<Vec<usize>>,
    nulls: Option<NullBuffer>,
    len: usize,
}

/// A branch on this for each row is well predicted, and spares each pattern a copy of its loop for every layout.
enum Texts<'a> {
    None,
    Utf8(&'a StringArray),
    LargeUtf8(&'a LargeStringArray),
    Utf8View(&'a StringViewArray),
    Binary(&'a BinaryArray),
    LargeBinary(&'a LargeBinaryArray),
    BinaryView(&'a BinaryViewArray),
}

impl<'a> Rows<'a> {
    pub(super) fn new(column: &'a dyn Array) -> Result<Self, ArrowError> {
        let dictionary = column.as_any_dictionary_opt();
        let values = dictionary.map_or(column, |dictionary| dictionary.values());
        let texts = match values.data_type() {
            DataType::Null => Texts::None,
            DataType::Utf8 => Texts::Utf8(values.as_string()),
            DataType::LargeUtf8 => Texts::LargeUtf8(values.as_string()),
            DataType::Utf8View => Texts::Utf8View(values.as_string_view()),
            DataType::Binary => Texts::Binary(values.as_binary()),
            DataType::LargeBinary => Texts::LargeBinary(values.as_binary()),
            DataType::BinaryView => Texts::BinaryView(values.as_binary_view()),
            _ => {
                return Err(ArrowError::InvalidArgumentError(format!(
                    "a pattern needs a column of strings or of bytes, not of {}",
                    column.data_type()
                )));
            }
        };
        // Arrow panics if asked for the keys of an empty dictionary, all of whose rows are null.
        let keys = dictionary.filter(|_| !values.is_empty()).map(|it| it.normalized_keys());
        Ok(Self { texts, keys, nulls: column.logical_nulls(), len: column.len() })
    }

    pub(super) fn len(&self) -> usize {
        self.len
    }

    #[inline]
    fn is_null(&self, row: usize) -> bool {
        self.nulls.as_ref().is_some_and(|nulls| nulls.is_null(row))
    }

    /// The text of `row`, unless it is null, or is wanted as a `str` and is not UTF-8.
    #[inline]
    pub(super) fn get<T: ?Sized + Text>(&self, row: usize) -> Option<(&'a T, Home<'a>)> {
        if self.is_null(row) {
            return None;
        }
        let index = self.keys.as_ref().map_or(row, |keys| keys[row]);
        let string = |(text, home)| Some((T::of_str(text), home));
        let binary = |(bytes, home)| Some((T::of_bytes(bytes)?, home));
        match self.texts {
            Texts::None => None,
            Texts::Utf8(array) => string(by_offsets(array, index)),
            Texts::LargeUtf8(array) => string(by_offsets(array, index)),
            Texts::Utf8View(array) => string(by_view(array, index)),
            Texts::Binary(array) => binary(by_offsets(array, index)),
            Texts::LargeBinary(array) => binary(by_offsets(array, index)),
            Texts::BinaryView(array) => binary(by_view(array, index)),
        }
    }

    /// Whether each row passes `test`. A null stays one.
    pub fn test<T: ?Sized + Text>(&self, mut test: impl FnMut(&T) -> bool) -> BooleanArray {
        let mut answers = BooleanBuilder::with_capacity(self.len);
        for row in 0..self.len {
            if self.is_null(row) {
                answers.append_null();
            } else {
                answers.append_value(self.get(row).is_some_and(|(text, _)| test(text)));
            }
        }
        answers.finish()
    }
}

#[inline]
fn by_offsets<T: ByteArrayType>(
    array: &GenericByteArray<T>,
    index: usize,
) -> (&T::Native, Home<'_>) {
    (array.value(index), Home(Some(array.values())))
}

#[inline]
fn by_view<T: ByteViewType>(
    array: &GenericByteViewArray<T>,
    index: usize,
) -> (&T::Native, Home<'_>) {
    // The third word of a view is the index of its buffer, unless the view holds the text itself.
    let view = array.views()[index];
    let is_inline = view as u32 as usize <= super::views::INLINE;
    let buffer =
        if is_inline { None } else { array.data_buffers().get((view >> 64) as u32 as usize) };
    (array.value(index), Home(buffer))
}
