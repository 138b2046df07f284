//! Entries that are added to a branch to learn whether a type reads them.
//!
//! A decoy's value is bytes that are not UTF-8, which next to no type accepts. So if anything reads
//! it, serde makes one of our errors, and shows us the bytes. They say which decoy it was.

use crate::hooman::prelude::*;
use core::cell::RefCell;
use serde_core::de::{Expected, Unexpected};

/// Begins a decoy's value. UTF-8 never has this byte.
const VALUE_MARK: u8 = 0xFF;
/// Encloses a stranger's name. No name in a document has this character, and no field will.
const NAME_MARK: char = '\u{FFFF}';

std::thread_local! {
    /// What has been read, while decoys are out. The error cannot carry this, since an untagged
    /// enum or a flattened `Option` drops the errors of its contents.
    static BITES: RefCell<Option<Vec<Bite>>> = const { RefCell::new(None) };
}

/// An entry that the document does not have.
#[derive(Clone, PartialEq)]
pub(super) struct Decoy {
    /// The index of the variable that `name` would stand for, or for a stranger of the branch.
    pub variable: u32,
    pub name: String,
}

impl Decoy {
    /// One whose name is no field, so that it is read only by what takes or refuses all names.
    pub fn stranger(branch: u32) -> Self {
        Self { variable: branch, name: format!("{NAME_MARK}{branch}{NAME_MARK}") }
    }

    pub fn is_stranger(&self) -> bool {
        self.name.starts_with(NAME_MARK)
    }

    pub fn value(&self) -> Vec<u8> {
        [&[VALUE_MARK], &self.variable.to_le_bytes()[..], self.name.as_bytes()].concat()
    }

    fn of_value(bytes: &[u8]) -> Option<Self> {
        let (variable, name) = bytes.strip_prefix(&[VALUE_MARK])?.split_first_chunk()?;
        let name = str::from_utf8(name).ok()?.to_owned();
        Some(Self { variable: u32::from_le_bytes(*variable), name })
    }
}

/// A decoy that was read.
pub(super) struct Bite {
    pub decoy: Decoy,
    /// What its reader wanted, in serde's words.
    expected: String,
    /// The fields of a struct that refused it by name. Other readers tell none.
    pub fields: &'static [&'static str],
}

/// The types that serde does not make of a string once it has buffered that.
#[derive(Clone, Copy)]
pub(super) enum Kind {
    Unsigned,
    Signed,
    Float,
    Bool,
    Other,
}

impl Bite {
    pub fn kind(&self) -> Kind {
        match self.expected.trim_start_matches("a nonzero ") {
            "u8" | "u16" | "u32" | "u64" | "usize" => Kind::Unsigned,
            "i8" | "i16" | "i32" | "i64" | "isize" => Kind::Signed,
            "f32" | "f64" => Kind::Float,
            "a boolean" => Kind::Bool,
            _ => Kind::Other,
        }
    }

    /// Whether its reader is a type such as `serde_json::Value`, which has no fields at any depth.
    pub fn takes_anything(&self) -> bool {
        self.expected.starts_with("any ")
    }
}

/// Runs `trial`, and gives the decoys that it read.
pub(super) fn watch(trial: &dyn Fn()) -> Vec<Bite> {
    let outer = BITES.replace(Some(Vec::new()));
    trial();
    BITES.replace(outer).unwrap_or_default()
}

/// Looks at a value that serde refuses.
pub(super) fn notice_value(found: Unexpected<'_>, expected: &dyn Expected) {
    if let Unexpected::Bytes(bytes) = found
        && let Some(decoy) = Decoy::of_value(bytes)
    {
        record(Bite { decoy, expected: expected.to_string(), fields: &[] });
    }
}

/// Looks at the message of an error, which names a stranger if unknown fields are denied.
/// `fields` are those that the error lists.
pub(super) fn notice_name(message: &str, fields: &'static [&'static str]) {
    if let Some(Ok(branch)) = message.split(NAME_MARK).nth(1).map(str::parse) {
        record(Bite { decoy: Decoy::stranger(branch), expected: String::new(), fields });
    }
}

fn record(bite: Bite) {
    BITES.with_borrow_mut(|bites| {
        if let Some(bites) = bites {
            bites.push(bite);
        }
    });
}
