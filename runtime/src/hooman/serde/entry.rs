//! The public ways into deserialization.

use super::{de::Source, decoys, search::Search};
use crate::hooman::{Document, Error, Fault, FaultKind, Location, Variable, prelude::*};
use core::fmt::Display;
use serde_core::de::{
    self, Deserialize, Deserializer, Expected, IntoDeserializer, Unexpected, Visitor,
};

/// serde makes errors without a place. They are on line 0 until a variable gives them its own.
fn unplaced(message: String, fields: &'static [&'static str]) -> Error {
    decoys::notice_name(&message, fields);
    let (kind, location) = (FaultKind::Conversion, Location::UNKNOWN);
    Error { faults: vec![Fault { kind, message, help: None, location, included_from: Vec::new() }] }
}

impl de::Error for Error {
    fn custom<T: Display>(message: T) -> Self {
        unplaced(message.to_string(), &[])
    }

    fn unknown_field(name: &str, fields: &'static [&'static str]) -> Self {
        unplaced(de::value::Error::unknown_field(name, fields).to_string(), fields)
    }

    fn invalid_type(found: Unexpected<'_>, expected: &dyn Expected) -> Self {
        decoys::notice_value(found, expected);
        Self::custom(format_args!("invalid type: {found}, expected {expected}"))
    }

    fn invalid_value(found: Unexpected<'_>, expected: &dyn Expected) -> Self {
        decoys::notice_value(found, expected);
        Self::custom(format_args!("invalid value: {found}, expected {expected}"))
    }
}

impl<'d> Variable<'d> {
    /// Converts the value to a `T`, which may borrow strings from the document.
    ///
    /// # Errors
    ///
    /// The first value that does not fit, with its file and line.
    pub fn deserialize<T: Deserialize<'d>>(&self) -> Result<T, Error> {
        Source { variable: *self, search: &Search::default() }.read()
    }
}

impl<'d> IntoDeserializer<'d, Error> for Variable<'d> {
    type Deserializer = Self;

    fn into_deserializer(self) -> Self {
        self
    }
}

macro_rules! to_source {
    ($($method:ident($($argument:ident: $type:ty),*))*) => {$(
        fn $method<V: Visitor<'d>>(self, $($argument: $type,)* visitor: V) -> Result<V::Value, Error> {
            Source { variable: self, search: &Search::default() }.$method($($argument,)* visitor)
        }
    )*};
}

impl<'d> Deserializer<'d> for Variable<'d> {
    type Error = Error;

    to_source! {
        deserialize_any() deserialize_option() deserialize_unit() deserialize_seq() deserialize_map()
        deserialize_i8() deserialize_i16() deserialize_i32() deserialize_i64() deserialize_i128()
        deserialize_u8() deserialize_u16() deserialize_u32() deserialize_u64() deserialize_u128()
        deserialize_f32() deserialize_f64() deserialize_bool() deserialize_char() deserialize_str()
        deserialize_string() deserialize_bytes() deserialize_byte_buf() deserialize_identifier()
        deserialize_ignored_any()
        deserialize_newtype_struct(name: &'static str)
        deserialize_unit_struct(name: &'static str)
        deserialize_tuple(len: usize)
        deserialize_tuple_struct(name: &'static str, len: usize)
        deserialize_struct(name: &'static str, fields: &'static [&'static str])
        deserialize_enum(name: &'static str, variants: &'static [&'static str])
    }
}

macro_rules! to_root {
    ($($method:ident($($argument:ident: $type:ty),*))*) => {$(
        fn $method<V: Visitor<'d>>(self, $($argument: $type,)* visitor: V) -> Result<V::Value, Error> {
            self.root().$method($($argument,)* visitor)
        }
    )*};
}

impl<'d> Deserializer<'d> for &'d Document {
    type Error = Error;

    to_root! {
        deserialize_any() deserialize_option() deserialize_unit() deserialize_seq()
        deserialize_newtype_struct(name: &'static str)
        deserialize_unit_struct(name: &'static str)
        deserialize_tuple(len: usize)
        deserialize_tuple_struct(name: &'static str, len: usize)
        deserialize_struct(name: &'static str, fields: &'static [&'static str])
        deserialize_enum(name: &'static str, variants: &'static [&'static str])
    }

    serde_core::forward_to_deserialize_any! {
        <V: Visitor<'d>>
        bool i8 i16 i32 i64 i128 u8 u16 u32 u64 u128 f32 f64 char str string bytes byte_buf map
        identifier ignored_any
    }
}
