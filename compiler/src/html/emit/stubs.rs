//! What the typed form defines if its pattern has errors, so that rustc reports no more where it is used.

use super::record::struct_name;
use crate::{
    diagnostic::Diagnostics,
    html::ast::{Kind, Part},
    item::Item,
};
use proc_macro2::{Ident, Span, TokenStream};
use quote::quote;
use std::collections::BTreeMap;

/// Items that report `errors`, and stand in for the struct `item` and for those of its records. `pattern` is
/// as much as could be parsed.
pub(in crate::html) fn stubs(
    item: &Item,
    pattern: Option<&Part>,
    errors: &Diagnostics,
) -> TokenStream {
    let Item { visibility, name: outer, .. } = item;
    let has_lifetime = pattern.is_none_or(Part::borrows);
    let mut records = BTreeMap::new();
    if let Some(pattern) = pattern {
        find_records(pattern, &syn::ext::IdentExt::unraw(outer).to_string(), &mut records);
    }
    // The outer stub is a type that rustc knows to be erroneous, and so is any alias of it.
    let aliases = records.into_iter().map(|(name, borrows)| {
        let name = Ident::new(&name, Span::call_site());
        match (borrows, has_lifetime) {
            (true, _) => quote!(#visibility type #name<'a> = #outer<'a>;),
            (false, true) => quote!(#visibility type #name = #outer<'static>;),
            (false, false) => quote!(#visibility type #name = #outer;),
        }
    });
    let failed = item.failed(has_lifetime, errors);
    quote!(#failed #(#aliases)*)
}

/// Adds the struct of each record in `part`, which lies in the struct `owner`, with whether it borrows.
fn find_records(part: &Part, owner: &str, records: &mut BTreeMap<String, bool>) {
    match &part.kind {
        // A record `as Value` has no struct, and nor have the records within it.
        Kind::Record(site, _) if site.ty.is_some() => {}
        Kind::Record(site, inner) => {
            let name = struct_name(owner, &site.name);
            find_records(inner, &name, records);
            // A name such as `__` adds nothing to the owner's, and an alias must not clash with that.
            if name != owner {
                *records.entry(name).or_default() |= inner.borrows();
            }
        }
        _ => part.inner().into_iter().for_each(|inner| find_records(inner, owner, records)),
    }
}
