//! Hands the children of a variable to serde.

use crate::hooman::{Children, Error, Variable};
use serde_core::de::{
    self, DeserializeSeed, Deserializer, EnumAccess, MapAccess, SeqAccess, VariantAccess, Visitor,
    value::BorrowedStrDeserializer,
};

/// The spelling of `name` among `names`. Hooman ignores case, and has no `-` in a name.
pub(super) fn known<'n>(name: &'n str, names: &[&'n str]) -> &'n str {
    let plain = |byte: u8| if byte == b'-' { b'_' } else { byte.to_ascii_lowercase() };
    let is_alike = |other: &&&str| other.bytes().map(plain).eq(name.bytes().map(plain));
    if names.contains(&name) { name } else { names.iter().find(is_alike).unwrap_or(&name) }
}

impl<'d> Variable<'d> {
    /// The error for a name that does not fit.
    pub(super) fn misnamed(self, why: &str) -> Error {
        let mut error = self.misfit(why);
        error.faults[0].location = self.location();
        error
    }

    fn key<S: DeserializeSeed<'d>>(
        self,
        seed: S,
        names: &[&'static str],
    ) -> Result<S::Value, Error> {
        let key = seed.deserialize(Name(known(self.name(), names)));
        key.map_err(|error| self.misnamed(&error.faults[0].message))
    }
}

pub(super) struct Items<'d>(pub Children<'d>);

impl<'d> SeqAccess<'d> for Items<'d> {
    type Error = Error;

    fn next_element_seed<S: DeserializeSeed<'d>>(
        &mut self,
        seed: S,
    ) -> Result<Option<S::Value>, Error> {
        self.0.next().map(|item| item.place(seed.deserialize(item))).transpose()
    }

    fn size_hint(&self) -> Option<usize> {
        Some(self.0.len())
    }
}

pub(super) struct Members<'d> {
    rest: Children<'d>,
    /// The child whose name was read last, and before that the parent.
    current: Variable<'d>,
    fields: &'static [&'static str],
}

impl<'d> Members<'d> {
    pub fn new(parent: Variable<'d>, fields: &'static [&'static str]) -> Self {
        Self { rest: parent.children(), current: parent, fields }
    }
}

impl<'d> MapAccess<'d> for Members<'d> {
    type Error = Error;

    fn next_key_seed<S: DeserializeSeed<'d>>(
        &mut self,
        seed: S,
    ) -> Result<Option<S::Value>, Error> {
        let Some(child) = self.rest.next() else { return Ok(None) };
        self.current = child;
        child.key(seed, self.fields).map(Some)
    }

    fn next_value_seed<S: DeserializeSeed<'d>>(&mut self, seed: S) -> Result<S::Value, Error> {
        self.current.place(seed.deserialize(self.current))
    }

    fn size_hint(&self) -> Option<usize> {
        Some(self.rest.len())
    }
}

/// The one child of an enum: its name is the variant, and its value the contents.
pub(super) struct Variant<'d> {
    pub child: Variable<'d>,
    pub variants: &'static [&'static str],
}

impl<'d> EnumAccess<'d> for Variant<'d> {
    type Error = Error;
    type Variant = Self;

    fn variant_seed<S: DeserializeSeed<'d>>(self, seed: S) -> Result<(S::Value, Self), Error> {
        Ok((self.child.key(seed, self.variants)?, self))
    }
}

impl<'d> VariantAccess<'d> for Variant<'d> {
    type Error = Error;

    fn unit_variant(self) -> Result<(), Error> {
        self.child.deserialize()
    }

    fn newtype_variant_seed<S: DeserializeSeed<'d>>(self, seed: S) -> Result<S::Value, Error> {
        self.child.place(seed.deserialize(self.child))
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
struct Name<'d>(&'d str);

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
