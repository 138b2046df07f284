//! What stands before a pattern: attributes, and the typed form's `struct Name =`.

use crate::{
    diagnostic::Diagnostics, html::UNKNOWN_TAGS, item::Item, strmatch::REGEX_HABITS,
    tokens::Reader, tokens::allow_among_others,
};

#[derive(Default)]
pub(in crate::html) struct Head {
    pub item: Option<Item>,
    /// Whether it has `#[xml]`.
    pub is_xml: bool,
}

pub(in crate::html) fn head(reader: &mut Reader<'_>, errors: &mut Diagnostics) -> Head {
    let mut head = Head::default();
    let mut others = attributes(reader, &mut head, errors);
    head.item = Item::parse(
        reader,
        &mut others,
        "a pattern alone is a value, for `let` or `static`",
        errors,
    );
    others.extend(attributes(reader, &mut head, errors));
    for mut other in others {
        let (place, name) = (other.place(), other.name().unwrap_or_default());
        if name != "doc" {
            (errors.error(place, format_args!("a pattern has no attribute `{name}`")))
                .help(format_args!("it has `#[xml]` and `#[allow({UNKNOWN_TAGS})]`; others go before `struct Name =`"));
        }
    }
    head
}

/// Reads attributes, and gives those that are not ours.
fn attributes<'t>(
    reader: &mut Reader<'t>,
    head: &mut Head,
    errors: &mut Diagnostics,
) -> Vec<Reader<'t>> {
    let mut others = Vec::new();
    loop {
        while allow_among_others(reader, &[UNKNOWN_TAGS, REGEX_HABITS], errors) {}
        let Some(attribute) = reader.attribute() else { return others };
        let mut words = attribute;
        match words.name() {
            Some("xml") if words.is_empty() => head.is_xml = true,
            _ => others.push(attribute),
        }
    }
}
