//! Turns a variable into what serde asks for.

use super::{
    access::{Items, Variant},
    decoys::Kind,
    members::Members,
    search::Search,
    spelling::known,
};
use crate::hooman::{Error, FaultKind, Variable, faults::quoted, limits, prelude::*};
use core::{any::type_name, str::FromStr};
use serde_core::de::{
    self, Deserialize, DeserializeSeed, Deserializer, IntoDeserializer, Unexpected, Visitor,
};

/// A variable as serde's `Deserializer`.
#[derive(Clone, Copy)]
pub(super) struct Source<'d, 's> {
    pub variable: Variable<'d>,
    pub search: &'s Search<'d>,
}

impl<'d> Source<'d, '_> {
    /// Converts to a type. Unlike a seed, that can be done again, so here names are searched for.
    pub fn read<T: Deserialize<'d>>(self) -> Result<T, Error> {
        match self.search.run(|| T::deserialize(self)) {
            Some(result) => self.variable.place(result),
            None => Err(self.variable.too_many_spellings()),
        }
    }

    pub fn feed<S: DeserializeSeed<'d>>(self, seed: S) -> Result<S::Value, Error> {
        self.variable.place(seed.deserialize(self))
    }
}

impl<'d> Variable<'d> {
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

    #[cold]
    fn too_many_spellings(self) -> Error {
        let mut error = self.misfit(format_args!(
            "finding the fields of these names exceeds the limit of {} tries",
            limits::SPELLING_WORK
        ));
        let help = "give the fields an `alias` in snake case, or do without `flatten` and tags";
        (error.faults[0].kind, error.faults[0].help) = (FaultKind::Limit, Some(help.to_owned()));
        error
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
            self.variable.place(visitor.$visit(self.variable.convert($is_fit)?))
        }
    )*};
}

macro_rules! strings {
    ($($method:ident $visit:ident;)*) => {$(
        fn $method<V: Visitor<'d>>(self, visitor: V) -> Result<V::Value, Error> {
            let text = self.variable.as_str().ok_or_else(|| self.variable.mismatch(&visitor))?;
            visitor.$visit(text.as_ref()).map_err(|error| self.variable.refused(text, &error))
        }
    )*};
}

impl<'d> Deserializer<'d> for Source<'d, '_> {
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
        match self.search.kind(self.variable) {
            Kind::Unsigned => return self.deserialize_u64(visitor),
            Kind::Signed => return self.deserialize_i64(visitor),
            Kind::Float => return self.deserialize_f64(visitor),
            Kind::Bool => return self.deserialize_bool(visitor),
            Kind::Other => {}
        }
        match self.variable.number() {
            Some(number) if number.parse::<u64>().is_ok() => self.deserialize_u64(visitor),
            Some(number) if number.parse::<i64>().is_ok() => self.deserialize_i64(visitor),
            Some(_) => self.deserialize_f64(visitor),
            None if self.variable.is_complex() => self.deserialize_map(visitor),
            None => self.deserialize_str(visitor),
        }
    }

    fn deserialize_bool<V: Visitor<'d>>(self, visitor: V) -> Result<V::Value, Error> {
        let is_among = |words: [&str; 4]| {
            words.iter().any(|word| self.variable.text().eq_ignore_ascii_case(word))
        };
        let is_true = is_among(["true", "yes", "on", "1"]);
        if !is_true && !is_among(["false", "no", "off", "0"]) {
            return Err(self.variable.mismatch(&"true or false"));
        }
        self.variable.place(visitor.visit_bool(is_true))
    }

    fn deserialize_option<V: Visitor<'d>>(self, visitor: V) -> Result<V::Value, Error> {
        self.variable.place(visitor.visit_some(self))
    }

    fn deserialize_unit<V: Visitor<'d>>(self, visitor: V) -> Result<V::Value, Error> {
        if !self.variable.text().is_empty() || self.variable.children().len() > 0 {
            return Err(self.variable.mismatch(&"no value"));
        }
        self.variable.place(visitor.visit_unit())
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
        self.variable.place(visitor.visit_newtype_struct(self))
    }

    fn deserialize_seq<V: Visitor<'d>>(self, visitor: V) -> Result<V::Value, Error> {
        self.variable.branch(&"a list of `+` variables")?;
        let is_numbered =
            |child: &Variable<'_>| child.name().bytes().all(|byte| byte.is_ascii_digit());
        if let Some(child) = self.variable.children().find(|child| !is_numbered(child)) {
            return Err(
                child.misnamed("expected a number or `+` as the name, since this is a list")
            );
        }
        let mut items = Items { rest: self.variable.children(), search: self.search };
        let value = self.variable.place(visitor.visit_seq(&mut items))?;
        items
            .rest
            .next()
            .map_or(Ok(value), |extra| Err(extra.misnamed("the list has too many items")))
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
        self.variable.branch(&visitor)?;
        self.variable.place(visitor.visit_map(Members::new(self, fields)))
    }

    fn deserialize_enum<V: Visitor<'d>>(
        self,
        _: &str,
        variants: &'static [&'static str],
        visitor: V,
    ) -> Result<V::Value, Error> {
        let mut children = self.variable.children();
        self.variable.place(match (children.next(), children.next()) {
            (None, _) => {
                let name = known(self.variable.text(), variants);
                visitor.visit_enum(name.into_deserializer())
            }
            (Some(child), None) => {
                visitor.visit_enum(Variant { child: Source { variable: child, ..self }, variants })
            }
            _ => {
                Err(de::Error::invalid_type(Unexpected::Other("several variables"), &"one variant"))
            }
        })
    }

    fn deserialize_ignored_any<V: Visitor<'d>>(self, visitor: V) -> Result<V::Value, Error> {
        visitor.visit_unit()
    }
}
