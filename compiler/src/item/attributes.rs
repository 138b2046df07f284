//! Sorts the user's attributes by where they are to go.

use proc_macro2::{TokenStream, TokenTree};
use quote::quote;

#[derive(Default)]
pub(crate) struct Attributes {
    /// For the match itself.
    pub own: TokenStream,
    /// For nested structs, which must derive what the match does.
    pub shared: TokenStream,
    /// For everything: the `cfg`s, and leave to use the struct if that is deprecated.
    pub conditions: TokenStream,
    /// For the hidden field.
    pub hidden: TokenStream,
}

impl Attributes {
    /// Those of a match, which is `Debug` and `Clone` where it can be.
    pub fn new(attributes: &[TokenStream]) -> Self {
        Self::beside(&["Clone", "Debug"], attributes)
    }

    /// Those of an enum. Its nested structs get only what means the same for a struct.
    pub fn of_enum(attributes: &[TokenStream]) -> Self {
        let suited = Vec::from_iter(attributes.iter().filter_map(for_any_item));
        Self { shared: Self::new(&suited).shared, ..Self::new(attributes) }
    }

    /// Those of a struct for which the macro itself implements the traits `given`.
    pub fn beside(given: &[&str], attributes: &[TokenStream]) -> Self {
        let mut sorted = Self::default();
        for attribute in attributes.iter().filter_map(|it| without_derives(given, it)) {
            let name = attribute
                .clone()
                .into_iter()
                .next()
                .map(|name| name.to_string())
                .unwrap_or_default();
            let whole = quote!(#[#attribute]);
            if name == "cfg" {
                sorted.conditions.extend(whole.clone());
            }
            if name == "deprecated" {
                sorted.conditions.extend(quote!(#[allow(deprecated)]));
            } else if name != "doc" {
                sorted.shared.extend(whole.clone());
            }
            sorted.own.extend(whole);
            sorted.hidden.extend(serde_skip(&attribute).map(|skip| quote!(#[#skip])));
        }
        sorted
    }
}

/// An attribute's name, and what its brackets hold between commas.
fn split(attribute: &TokenStream) -> Option<(String, Vec<TokenStream>)> {
    let [TokenTree::Ident(name), TokenTree::Group(group)] = &Vec::from_iter(attribute.clone())[..]
    else {
        return None;
    };
    let tokens = Vec::from_iter(group.stream());
    let parts =
        tokens.split(|token| matches!(token, TokenTree::Punct(comma) if comma.as_char() == ','));
    Some((
        name.to_string(),
        parts.filter(|part| !part.is_empty()).map(|part| part.iter().cloned().collect()).collect(),
    ))
}

fn last_word(path: &TokenStream) -> String {
    path.clone().into_iter().last().map(|word| word.to_string()).unwrap_or_default()
}

/// What `attribute` says of derives, conditions and lints. A helper such as `serde(untagged)` is left out.
fn for_any_item(attribute: &TokenStream) -> Option<TokenStream> {
    let (name, parts) = split(attribute)?;
    match name.as_str() {
        "derive" | "cfg" | "allow" | "warn" | "deny" => Some(attribute.clone()),
        "cfg_attr" => {
            let (condition, inner) = parts.split_first()?;
            let inner = inner.iter().filter_map(for_any_item);
            Some(quote!(cfg_attr(#condition, #(#inner),*)))
        }
        _ => None,
    }
}

/// To derive the traits `given` again would clash.
fn without_derives(given: &[&str], attribute: &TokenStream) -> Option<TokenStream> {
    let first = attribute.clone().into_iter().next();
    match split(attribute) {
        Some((name, mut traits)) if name == "derive" => {
            traits.retain(|path| !given.contains(&last_word(path).as_str()));
            (!traits.is_empty()).then(|| quote!(#first(#(#traits),*)))
        }
        Some((name, parts)) if name == "cfg_attr" => {
            let (condition, inner) = parts.split_first()?;
            let inner = inner.iter().filter_map(|it| without_derives(given, it));
            Some(quote!(#first(#condition, #(#inner),*)))
        }
        _ => Some(attribute.clone()),
    }
}

/// What keeps the hidden field from serde, if `attribute` derives `Serialize`.
fn serde_skip(attribute: &TokenStream) -> Option<TokenStream> {
    let (name, parts) = split(attribute)?;
    match name.as_str() {
        "derive" => {
            parts.iter().any(|path| last_word(path) == "Serialize").then(|| quote!(serde(skip)))
        }
        "cfg_attr" => {
            let (condition, inner) = parts.split_first()?;
            inner.iter().find_map(serde_skip).map(|skip| quote!(cfg_attr(#condition, #skip)))
        }
        _ => None,
    }
}
