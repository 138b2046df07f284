//! Serializes data in the form that it has in JSON.

use crate::hooman::{Date, Document, Entries, Integer, Value, Variable};
use serde_core::{Serialize, Serializer};

impl Serialize for Document {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.root().serialize(serializer)
    }
}

impl Serialize for Variable<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let number = self.number().unwrap_or_default();
        if let Ok(number) = number.parse() {
            serializer.serialize_i64(number)
        } else if let Ok(number) = number.parse() {
            serializer.serialize_u64(number)
        } else if let Ok(number) = number.parse() {
            serializer.serialize_f64(number)
        } else if let Some(text) = self.as_str() {
            serializer.serialize_str(text)
        } else {
            serializer.collect_map(self.children().map(|child| (child.name(), child)))
        }
    }
}

impl<T: Serialize> Serialize for Entries<T> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_map(self)
    }
}

impl Serialize for Value {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match self {
            Self::Text(text) => text.serialize(serializer),
            Self::Number(number) => number.serialize(serializer),
            Self::Date(date) => date.serialize(serializer),
        }
    }
}

impl Serialize for Integer {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match (self.as_i64(), self.as_u64()) {
            (Some(number), _) => serializer.serialize_i64(number),
            (_, Some(number)) => serializer.serialize_u64(number),
            _ => serializer.serialize_f64(self.to_f64()),
        }
    }
}

impl Serialize for Date {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(self)
    }
}
