//! What a pattern says of its fields, and the Arrow types that follow from that.

use alloc::{boxed::Box, format, string::String, vec::Vec};
use arrow_schema::{ArrowError, DataType, Fields};

/// The only column of a pattern without fields.
const TEXT: &str = "text";
/// The first column of an enum.
const ARM: &str = "arm";
/// The digits of the greatest 128-bit integer, which are one more than `Decimal128` has.
const WIDE_DIGITS: u8 = 39;

/// What the values of a field are.
#[derive(Clone, Debug)]
pub enum Kind<'n> {
    /// Those of a type of Arrow's that has no children.
    Plain(DataType),
    /// Those of a type that no column can hold, which is spelled so.
    Unfit(&'n str),
    /// Lists of another kind.
    List(Box<Self>),
    /// Records with these fields.
    Record(Vec<Field<'n>>),
}

/// The name of a field, and its kind.
pub type Field<'n> = (&'n str, Kind<'n>);

/// The fields of a pattern.
#[derive(Clone, Debug)]
pub enum Layout<'n> {
    /// Those of a struct.
    Fields(Vec<Field<'n>>),
    /// The name and the fields of each arm that has any.
    Arms(Vec<(&'n str, Vec<Field<'n>>)>),
}

impl Kind<'_> {
    /// The kind of both 128-bit integers.
    pub const WIDE: Self = Self::Plain(DataType::Decimal256(WIDE_DIGITS, 0));

    /// Lists of this kind.
    #[must_use]
    pub fn list(self) -> Self {
        Self::List(Box::new(self))
    }

    fn data_type(&self, field: &str) -> Result<DataType, ArrowError> {
        match self {
            Self::Plain(data_type) => Ok(data_type.clone()),
            Self::List(item) => Ok(DataType::new_list(item.data_type(field)?, true)),
            Self::Record(inner) => Ok(DataType::Struct(fields(inner)?)),
            Self::Unfit(ty) => Err(ArrowError::SchemaError(format!(
                "the field `{field}` cannot be a column: `{ty}` is no number, text or bytes, and does not implement \
                 `Display`"
            ))),
        }
    }
}

impl Layout<'_> {
    /// That of a pattern without fields, whose matches are texts of this `kind`.
    #[must_use]
    pub fn text(kind: Kind<'static>) -> Self {
        Self::Fields(Vec::from([(TEXT, kind)]))
    }

    /// The columns that it becomes.
    pub(super) fn columns(self) -> Result<Fields, ArrowError> {
        let arms = match self {
            Self::Fields(own) => return fields(&own),
            Self::Arms(arms) => arms,
        };
        if arms.iter().any(|(name, _)| *name == ARM) {
            return Err(ArrowError::SchemaError(String::from(
                "an arm with fields cannot be called `arm`, since that column holds the name of the arm that matched",
            )));
        }
        let mut all = Vec::from([(ARM, Kind::Plain(DataType::Utf8View))]);
        all.extend(arms.into_iter().map(|(name, own)| (name, Kind::Record(own))));
        fields(&all)
    }
}

/// Every column is nullable, since any row may fail to match.
fn fields(all: &[Field<'_>]) -> Result<Fields, ArrowError> {
    all.iter()
        .map(|(name, kind)| Ok(arrow_schema::Field::new(*name, kind.data_type(name)?, true)))
        .collect()
}
