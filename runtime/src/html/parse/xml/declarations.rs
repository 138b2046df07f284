//! The entities and attributes that a doctype has declared.

use alloc::{
    borrow::Cow,
    collections::{BTreeMap, BTreeSet},
    rc::Rc,
    string::String,
    vec::Vec,
};

/// What an attribute costs beside its name and its value: a space, `=` and two quotes.
const ATTRIBUTE_COST: usize = 4;

/// Of two declarations of one name, the first counts.
#[derive(Default)]
pub(super) struct Declarations {
    pub entities: BTreeMap<String, Entity>,
    pub parameter_entities: BTreeMap<String, Entity>,
    /// By the name of their element.
    pub attributes: BTreeMap<String, AttributeList>,
    /// Whether the doctype is XHTML's, which declares the references of HTML.
    pub is_xhtml: bool,
    /// Whether a parameter entity was not read. It may declare anything first, so XML has later declarations
    /// ignored, unless the document says that it stands alone.
    pub has_gap: bool,
    pub stands_alone: bool,
}

impl Declarations {
    /// None yet, for a document with this `source`.
    pub fn new(source: &str) -> Self {
        let rest = source.trim_start_matches('\u{FEFF}').trim_ascii_start().strip_prefix("<?xml");
        let value = rest.and_then(|rest| rest.split_once('>')?.0.split_once("standalone"));
        Self {
            stands_alone: value.is_some_and(|(_, value)| value.contains("yes")),
            ..Self::default()
        }
    }
}

pub(super) enum Entity {
    Internal(Rc<str>),
    External,
}

#[derive(Default)]
pub(super) struct AttributeList {
    /// Whether each attribute is of another type than `CDATA`, so that its spaces are collapsed.
    is_tokenized: BTreeMap<String, bool>,
    defaults: Vec<(String, String)>,
}

impl AttributeList {
    pub fn declare(&mut self, name: &str, is_tokenized: bool, default: Option<String>) {
        if !self.is_tokenized.contains_key(name) {
            self.is_tokenized.insert(name.into(), is_tokenized);
            self.defaults.extend(default.map(|value| (name.into(), value)));
        }
    }

    /// Adds the defaults that `attributes` lack, and collapses the tokenized ones. Gives how many bytes it added.
    pub fn apply(&self, attributes: &mut Vec<(Cow<'_, str>, String)>) -> usize {
        let written = BTreeSet::from_iter(attributes.iter().map(|(name, _)| &**name));
        let lacking =
            Vec::from_iter(self.defaults.iter().filter(|(name, _)| !written.contains(&**name)));
        attributes.extend(lacking.iter().map(|(name, value)| (name.clone().into(), value.clone())));
        for (name, value) in attributes {
            if self.is_tokenized.get(&**name) == Some(&true) {
                *value = Vec::from_iter(value.split(' ').filter(|word| !word.is_empty())).join(" ");
            }
        }
        lacking.iter().map(|(name, value)| name.len() + value.len() + ATTRIBUTE_COST).sum()
    }
}
