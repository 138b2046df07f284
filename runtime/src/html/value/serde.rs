//! `Serialize` for values and match maps.

use super::{Held, Value};
use crate::html::matching::MatchMap;
use serde_core::ser::{Serialize, SerializeMap, Serializer};

/// A list is a sequence, and a record is a map of the fields that have a value. Anything else is its
/// [text](Value::text), and so is a record whose pattern has no variables.
impl Serialize for Value<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match &self.held {
            Held::List(items) => serializer.collect_seq(items),
            Held::Record(record) if record.has_variables() => map(record.entries(), serializer),
            _ => serializer.serialize_str(&self.text()),
        }
    }
}

/// A map of the variables that have a value, in the order of [`MatchMap::iter`].
impl Serialize for MatchMap<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        map(self.iter(), serializer)
    }
}

/// Counts the entries first, unlike `collect_map`, because binary formats write the length before them.
fn map<'v, 'd: 'v, S: Serializer>(
    entries: impl Iterator<Item = (&'static str, &'v Value<'d>)> + Clone,
    serializer: S,
) -> Result<S::Ok, S::Error> {
    let mut map = serializer.serialize_map(Some(entries.clone().count()))?;
    for (name, value) in entries {
        map.serialize_entry(name, value)?;
    }
    map.end()
}
