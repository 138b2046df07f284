//! Variables as serde's `Deserializer`.

use super::access::{Items, Members, Variant};
use crate::hooman::{
    Document, Error, Fault, FaultKind, Location, Variable, faults::quoted, prelude::*,
};
use core::{any::type_name, fmt::Display, str::FromStr};
use serde_core::de::{self, Deserialize, Deserializer, IntoDeserializer, Unexpected, Visitor};

/// serde makes errors without a place. They are on line 0 until a variable gives them its own.
impl de::Error for Error {
    fn custom<T: Display>(message: T) -> Self {
        let (kind, message) = (FaultKind::Conversion, message.to_string());
        let location = Location::UNKNOWN;
        Self {
            faults: vec![Fault { kind, message, help: None, location, included_from: Vec::new() }],
        }
    }
}

impl<'d> Variable<'d> {
    /// Converts the value to a `T`, which may borrow strings from the document.
    ///
    /// # Errors
    ///
    /// The first value that does not fit, with its file and line.
    pub fn deserialize<T: Deserialize<'d>>(&self) -> Result<T, Error> {
        self.place(T::deserialize(*self))
    }

    pub(super) fn place<T>(self, result: Result<T, Error>) -> Result<T, Error> {
        result.map_err(|error| {
            if error.line() == 0 { self.misfit(&error.faults[0].message) } else { error }
        })
    }

    /// The error for a string that its type refused, which shows the string unless `why` does.
    fn refused(self, text: &str, why: &Error) -> Error {
        match why.message() {
            why if ['"', '`'].iter().any(|mark| why.contains(&format!("{mark}{text}{mark}"))) => {
                self.misfit(why)
            }
            why => self.misfit(format_args!("{}: {why}", quoted(text))),
        }
    }

    fn mismatch(self, expected: &dyn de::Expected) -> Error {
        let found = self.as_str().map_or_else(|| "a complex value".to_owned(), quoted);
        self.misfit(format_args!("expected {expected}, found {found}"))
    }

    fn convert<T: FromStr>(self, is_fit: fn(&T) -> bool) -> Result<T, Error> {
        let text = self.number().or(self.as_str().map(Cow::Borrowed));
        let value = text.and_then(|text| text.parse().ok()).filter(is_fit);
        value.ok_or_else(|| {
            self.mismatch(&format!("a number that fits {}", type_name::<T>()).as_str())
        })
    }

    /// An empty value is also a branch without children.
    fn branch(self, expected: &dyn de::Expected) -> Result<(), Error> {
        if self.text().is_empty() { Ok(()) } else { Err(self.mismatch(expected)) }
    }
}

macro_rules! numbers {
    ($($method:ident $visit:ident $is_fit:expr;)*) => {$(
        fn $method<V: Visitor<'d>>(self, visitor: V) -> Result<V::Value, Error> {
            self.place(visitor.$visit(self.convert($is_fit)?))
        }
    )*};
}

macro_rules! strings {
    ($($method:ident $visit:ident;)*) => {$(
        fn $method<V: Visitor<'d>>(self, visitor: V) -> Result<V::Value, Error> {
            let text = self.as_str().ok_or_else(|| self.mismatch(&visitor))?;
            visitor.$visit(text.as_ref()).map_err(|error| self.refused(text, &error))
        }
    )*};
}

impl<'d> Deserializer<'d> for Variable<'d> {
    type Error = Error;

    numbers! {
        deserialize_i8 visit_i8 |_| true;
        deserialize_i16 visit_i16 |_| true;
        deserialize_i32 visit_i32 |_| true;
        deserialize_i64 visit_i64 |_| true;
        deserialize_i128 visit_i128 |_| true;
        deserialize_u8 visit_u8 |_| true;
        deserialize_u16 visit_u16 |_| true;
        deserialize_u32 visit_u32 |_| true;
        deserialize_u64 visit_u64 |_| true;
        deserialize_u128 visit_u128 |_| true;
        deserialize_f32 visit_f32 |number: &f32| number.is_finite();
        deserialize_f64 visit_f64 |number: &f64| number.is_finite();
    }

    strings! {
        deserialize_char visit_borrowed_str;
        deserialize_str visit_borrowed_str;
        deserialize_string visit_borrowed_str;
        deserialize_identifier visit_borrowed_str;
        deserialize_bytes visit_borrowed_bytes;
        deserialize_byte_buf visit_borrowed_bytes;
    }

    fn deserialize_any<V: Visitor<'d>>(self, visitor: V) -> Result<V::Value, Error> {
        match self.number() {
            Some(number) if number.parse::<u64>().is_ok() => self.deserialize_u64(visitor),
            Some(number) if number.parse::<i64>().is_ok() => self.deserialize_i64(visitor),
            Some(_) => self.deserialize_f64(visitor),
            None if self.is_complex() => self.deserialize_map(visitor),
            None => self.deserialize_str(visitor),
        }
    }

    fn deserialize_bool<V: Visitor<'d>>(self, visitor: V) -> Result<V::Value, Error> {
        let is_among =
            |words: [&str; 4]| words.iter().any(|word| self.text().eq_ignore_ascii_case(word));
        let is_true = is_among(["true", "yes", "on", "1"]);
        if !is_true && !is_among(["false", "no", "off", "0"]) {
            return Err(self.mismatch(&"true or false"));
        }
        self.place(visitor.visit_bool(is_true))
    }

    fn deserialize_option<V: Visitor<'d>>(self, visitor: V) -> Result<V::Value, Error> {
        self.place(visitor.visit_some(self))
    }

    fn deserialize_unit<V: Visitor<'d>>(self, visitor: V) -> Result<V::Value, Error> {
        if !self.text().is_empty() || self.children().len() > 0 {
            return Err(self.mismatch(&"no value"));
        }
        self.place(visitor.visit_unit())
    }

    fn deserialize_unit_struct<V: Visitor<'d>>(
        self,
        _: &str,
        visitor: V,
    ) -> Result<V::Value, Error> {
        self.deserialize_unit(visitor)
    }

    fn deserialize_newtype_struct<V: Visitor<'d>>(
        self,
        _: &str,
        visitor: V,
    ) -> Result<V::Value, Error> {
        self.place(visitor.visit_newtype_struct(self))
    }

    fn deserialize_seq<V: Visitor<'d>>(self, visitor: V) -> Result<V::Value, Error> {
        self.branch(&"a list of `+` variables")?;
        let is_numbered = |child: &Self| child.name().bytes().all(|byte| byte.is_ascii_digit());
        if let Some(child) = self.children().find(|child| !is_numbered(child)) {
            return Err(
                child.misnamed("expected a number or `+` as the name, since this is a list")
            );
        }
        let mut items = Items(self.children());
        let value = self.place(visitor.visit_seq(&mut items))?;
        items.0.next().map_or(Ok(value), |extra| Err(extra.misnamed("the list has too many items")))
    }

    fn deserialize_tuple<V: Visitor<'d>>(self, _: usize, visitor: V) -> Result<V::Value, Error> {
        self.deserialize_seq(visitor)
    }

    fn deserialize_tuple_struct<V: Visitor<'d>>(
        self,
        _: &str,
        _: usize,
        visitor: V,
    ) -> Result<V::Value, Error> {
        self.deserialize_seq(visitor)
    }

    fn deserialize_map<V: Visitor<'d>>(self, visitor: V) -> Result<V::Value, Error> {
        self.deserialize_struct("", &[], visitor)
    }

    fn deserialize_struct<V: Visitor<'d>>(
        self,
        _: &str,
        fields: &'static [&'static str],
        visitor: V,
    ) -> Result<V::Value, Error> {
        self.branch(&visitor)?;
        self.place(visitor.visit_map(Members::new(self, fields)))
    }

    fn deserialize_enum<V: Visitor<'d>>(
        self,
        _: &str,
        variants: &'static [&'static str],
        visitor: V,
    ) -> Result<V::Value, Error> {
        let mut children = self.children();
        self.place(match (children.next(), children.next()) {
            (None, _) => {
                let name = super::access::known(self.text(), variants);
                visitor.visit_enum(name.into_deserializer())
            }
            (Some(child), None) => visitor.visit_enum(Variant { child, variants }),
            _ => {
                Err(de::Error::invalid_type(Unexpected::Other("several variables"), &"one variant"))
            }
        })
    }

    fn deserialize_ignored_any<V: Visitor<'d>>(self, visitor: V) -> Result<V::Value, Error> {
        visitor.visit_unit()
    }
}

impl<'d> IntoDeserializer<'d, Error> for Variable<'d> {
    type Deserializer = Self;

    fn into_deserializer(self) -> Self {
        self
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
