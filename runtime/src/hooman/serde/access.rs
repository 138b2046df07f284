//! Hands lists, variants and names to serde.

use super::{de::Source, search::Search, spelling::known};
use crate::hooman::{Children, Error, Variable};
use serde_core::de::{
    self, Deserialize, DeserializeSeed, Deserializer, EnumAccess, SeqAccess, VariantAccess,
    Visitor, value::BorrowedStrDeserializer,
};

impl Variable<'_> {
    /// The error for a name that does not fit.
    pub(super) fn misnamed(self, why: &str) -> Error {
        let mut error = self.misfit(why);
        error.faults[0].location = self.location();
        error
    }

    /// Gives an error the place of this name.
    pub(super) fn place_name<T>(self, result: Result<T, Error>) -> Result<T, Error> {
        result.map_err(|error| self.misnamed(error.message()))
    }
}

pub(super) struct Items<'d, 's> {
    pub rest: Children<'d>,
    pub search: &'s Search<'d>,
}

impl<'d, 's> Items<'d, 's> {
    fn next_source(&mut self) -> Option<Source<'d, 's>> {
        Some(Source { variable: self.rest.next()?, search: self.search })
    }
}

impl<'d> SeqAccess<'d> for Items<'d, '_> {
    type Error = Error;

    fn next_element_seed<S: DeserializeSeed<'d>>(
        &mut self,
        seed: S,
    ) -> Result<Option<S::Value>, Error> {
        self.next_source().map(|item| item.feed(seed)).transpose()
    }

    fn next_element<T: Deserialize<'d>>(&mut self) -> Result<Option<T>, Error> {
        self.next_source().map(Source::read).transpose()
    }

    fn size_hint(&self) -> Option<usize> {
        Some(self.rest.len())
    }
}

/// The one child of an enum: its name is the variant, and its value the contents.
pub(super) struct Variant<'d, 's> {
    pub child: Source<'d, 's>,
    pub variants: &'static [&'static str],
}

impl<'d> EnumAccess<'d> for Variant<'d, '_> {
    type Error = Error;
    type Variant = Self;

    fn variant_seed<S: DeserializeSeed<'d>>(self, seed: S) -> Result<(S::Value, Self), Error> {
        let child = self.child.variable;
        let variant = seed.deserialize(Name(known(child.name(), self.variants)));
        Ok((child.place_name(variant)?, self))
    }
}

impl<'d> VariantAccess<'d> for Variant<'d, '_> {
    type Error = Error;

    fn unit_variant(self) -> Result<(), Error> {
        self.child.read()
    }

    fn newtype_variant_seed<S: DeserializeSeed<'d>>(self, seed: S) -> Result<S::Value, Error> {
        self.child.feed(seed)
    }

    fn newtype_variant<T: Deserialize<'d>>(self) -> Result<T, Error> {
        self.child.read()
    }

    fn tuple_variant<V: Visitor<'d>>(self, _: usize, visitor: V) -> Result<V::Value, Error> {
        self.child.deserialize_seq(visitor)
    }

    fn struct_variant<V: Visitor<'d>>(
        self,
        fields: &'static [&'static str],
        visitor: V,
    ) -> Result<V::Value, Error> {
        self.child.deserialize_struct("", fields, visitor)
    }
}

/// A name as the key of a map, which may be a number or an enum.
pub(super) struct Name<'d>(pub &'d str);

macro_rules! parsed {
    ($($method:ident $visit:ident)*) => {$(
        fn $method<V: Visitor<'d>>(self, visitor: V) -> Result<V::Value, Error> {
            match self.0.parse() {
                Ok(key) => visitor.$visit(key),
                Err(_) => Err(de::Error::invalid_value(de::Unexpected::Str(self.0), &visitor)),
            }
        }
    )*};
}

impl<'d> Deserializer<'d> for Name<'d> {
    type Error = Error;

    parsed! {
        deserialize_bool visit_bool
        deserialize_i8 visit_i8 deserialize_i16 visit_i16 deserialize_i32 visit_i32
        deserialize_i64 visit_i64 deserialize_i128 visit_i128
        deserialize_u8 visit_u8 deserialize_u16 visit_u16 deserialize_u32 visit_u32
        deserialize_u64 visit_u64 deserialize_u128 visit_u128
    }

    fn deserialize_any<V: Visitor<'d>>(self, visitor: V) -> Result<V::Value, Error> {
        visitor.visit_borrowed_str(self.0)
    }

    fn deserialize_newtype_struct<V: Visitor<'d>>(
        self,
        _: &str,
        visitor: V,
    ) -> Result<V::Value, Error> {
        visitor.visit_newtype_struct(self)
    }

    fn deserialize_enum<V: Visitor<'d>>(
        self,
        _: &str,
        variants: &'static [&'static str],
        visitor: V,
    ) -> Result<V::Value, Error> {
        visitor.visit_enum(BorrowedStrDeserializer::new(known(self.0, variants)))
    }

    serde_core::forward_to_deserialize_any! {
        <V: Visitor<'d>>
        f32 f64 char str string bytes byte_buf option unit unit_struct seq tuple tuple_struct map
        struct identifier ignored_any
    }
}
