//! Hands the children of a branch to serde as a map, each by the name that its field has.

use super::{
    access::Name,
    de::Source,
    decoys::Decoy,
    spelling::{guesses, is_free, known},
};
use crate::hooman::{Children, Error, Variable, prelude::*};
use core::{any::type_name, cell::Cell, marker::PhantomData, mem::discriminant};
use serde_core::de::{
    self, Deserialize, DeserializeSeed, Deserializer, MapAccess, Visitor,
    value::{BytesDeserializer, StrDeserializer},
};

pub(super) struct Members<'d, 's> {
    parent: Source<'d, 's>,
    /// It is empty for a map, and wherever serde does not tell a struct's fields.
    fields: &'static [&'static str],
    /// They come before the children, the last first.
    decoys: Vec<Decoy>,
    rest: Children<'d>,
    /// The index of a child that was handed over ahead of its turn.
    early: Option<u32>,
    /// What the last key belongs to.
    current: Entry<'d>,
}

enum Entry<'d> {
    None,
    Child(Variable<'d>),
    Decoy(Decoy),
}

impl<'d, 's> Members<'d, 's> {
    pub fn new(parent: Source<'d, 's>, fields: &'static [&'static str]) -> Self {
        let (decoys, rest) = (parent.search.decoys(parent.variable), parent.variable.children());
        Self { parent, fields, decoys, rest, early: None, current: Entry::None }
    }

    fn advance(&mut self) {
        let early = self.early;
        self.current = match self.decoys.pop() {
            Some(decoy) => Entry::Decoy(decoy),
            None => (self.rest.find(|child| Some(child.index()) != early))
                .map_or(Entry::None, Entry::Child),
        };
    }

    /// The child to begin with, if this may be an adjacently tagged enum. serde buffers content that
    /// comes before its tag, and then no longer makes a number of a string.
    fn tag(&self) -> Option<Variable<'d>> {
        let (&[tag, _content], Entry::None, None) = (self.fields, &self.current, self.early) else {
            return None;
        };
        self.rest.clone().find(|&child| self.field(child) == tag)
    }

    fn field(&self, child: Variable<'d>) -> &'d str {
        let field = known(child.name(), self.fields);
        if is_free(field, child, self.parent.variable) { field } else { child.name() }
    }

    fn key<S: DeserializeSeed<'d>>(&self, seed: S) -> Result<Option<S::Value>, Error> {
        let key = match &self.current {
            Entry::None => return Ok(None),
            Entry::Decoy(decoy) => seed.deserialize(StrDeserializer::new(&decoy.name)),
            &Entry::Child(child) => child.place_name(match self.parent.search.spelling(child) {
                Some(spelling) => seed.deserialize(StrDeserializer::new(&spelling)),
                None => seed.deserialize(Name(self.field(child))),
            }),
        };
        key.map(Some)
    }

    /// The field for `child`, if `K` is the enum that serde derives for a struct's fields, and has
    /// one only by another spelling. A field is any variant but the one that a stranger gets.
    fn guess_field<K: Deserialize<'d>>(&self, child: Variable<'d>) -> Option<K> {
        let is_asked = Cell::new(false);
        let key = |name: &str| K::deserialize(Identifier { name, is_asked: &is_asked }).ok();
        let other = key(" ").as_ref().map(discriminant);
        let field = |name: &str| key(name).filter(|key| Some(discriminant(key)) != other);
        if !is_asked.get() || field(child.name()).is_some() {
            return None;
        }
        guesses(child, self.parent.variable).iter().find_map(|guess| field(guess))
    }
}

impl<'d> MapAccess<'d> for Members<'d, '_> {
    type Error = Error;

    // Derived structs call `next_key` instead, and so keep the order of the document.
    fn next_key_seed<S: DeserializeSeed<'d>>(
        &mut self,
        seed: S,
    ) -> Result<Option<S::Value>, Error> {
        match self.tag() {
            Some(tag) => (self.current, self.early) = (Entry::Child(tag), Some(tag.index())),
            None => self.advance(),
        }
        self.key(seed)
    }

    fn next_key<K: Deserialize<'d>>(&mut self) -> Result<Option<K>, Error> {
        self.advance();
        if let ([], &Entry::Child(child)) = (self.fields, &self.current)
            && let Some(key) = self.guess_field(child)
        {
            return Ok(Some(key));
        }
        self.key(PhantomData)
    }

    fn next_value_seed<S: DeserializeSeed<'d>>(&mut self, seed: S) -> Result<S::Value, Error> {
        match &self.current {
            Entry::None => Err(de::Error::custom("a value was asked for without a name")),
            Entry::Decoy(decoy) => seed.deserialize(BytesDeserializer::new(&decoy.value())),
            &Entry::Child(variable) => {
                // serde has no public sign that it buffers. The tests fail if this name changes.
                if self.fields.is_empty() && type_name::<S>().contains("::ContentVisitor") {
                    self.parent.search.buffer(variable, self.parent.variable);
                }
                Source { variable, ..self.parent }.feed(seed)
            }
        }
    }

    fn next_value<V: Deserialize<'d>>(&mut self) -> Result<V, Error> {
        match self.current {
            Entry::Child(variable) => Source { variable, ..self.parent }.read(),
            _ => self.next_value_seed(PhantomData),
        }
    }

    fn next_entry<K: Deserialize<'d>, V: Deserialize<'d>>(
        &mut self,
    ) -> Result<Option<(K, V)>, Error> {
        self.advance();
        self.key(PhantomData)?.map(|key| Ok((key, self.next_value()?))).transpose()
    }

    fn size_hint(&self) -> Option<usize> {
        let is_ahead = |early| self.rest.clone().any(|child| child.index() == early);
        Some(self.decoys.len() + self.rest.len() - usize::from(self.early.is_some_and(is_ahead)))
    }
}

/// Gives a name only to a type that asks for a field's. The key of a map never sees a guess.
struct Identifier<'n> {
    name: &'n str,
    is_asked: &'n Cell<bool>,
}

impl<'d> Deserializer<'d> for Identifier<'_> {
    type Error = de::value::Error;

    fn deserialize_identifier<V: Visitor<'d>>(self, visitor: V) -> Result<V::Value, Self::Error> {
        self.is_asked.set(true);
        visitor.visit_str(self.name)
    }

    fn deserialize_any<V: Visitor<'d>>(self, _: V) -> Result<V::Value, Self::Error> {
        Err(de::Error::custom(""))
    }

    serde_core::forward_to_deserialize_any! {
        <V: Visitor<'d>>
        bool i8 i16 i32 i64 i128 u8 u16 u32 u64 u128 f32 f64 char str string bytes byte_buf option
        unit unit_struct newtype_struct seq tuple tuple_struct map struct enum ignored_any
    }
}
