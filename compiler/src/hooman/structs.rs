//! Writes a struct for each branch of the structure.

use super::{
    fields::{self, Simple},
    input::{DERIVED, Item},
};
use automatch_runtime::hooman::syntax::{Parsed, Shape};
use heck::ToUpperCamelCase;
use proc_macro2::{Ident, Span, TokenStream};
use quote::quote;
use std::collections::{HashMap, HashSet};
use syn::ext::IdentExt;

#[derive(Default)]
pub(super) struct Structs {
    pub definitions: TokenStream,
    pub impls: TokenStream,
}

struct Writer<'w, 's> {
    item: &'w Item,
    parsed: &'w Parsed<'s>,
    root: &'w TokenStream,
    /// The struct of each branch that has been entered.
    names: HashMap<usize, Ident>,
    taken: HashSet<String>,
    structs: Structs,
}

pub(super) fn emit(item: &Item, parsed: &Parsed<'_>, root: &TokenStream) -> Structs {
    let (names, taken, structs) = Default::default();
    let mut writer = Writer { item, parsed, root, names, taken, structs };
    writer.branch(0, &item.name.unraw().to_string(), "");
    writer.structs
}

impl Writer<'_, '_> {
    /// Branches are numbered outer first, so only a recursion leads to a number that is not higher.
    fn is_recursion(&self, from: usize, shape: usize) -> bool {
        self.parsed.syntax.shapes[shape].branch.is_some_and(|to| to <= from)
    }

    /// The `*` of a branch that has nothing else, and so is its `Entries`. A recursion keeps its
    /// struct, or the type would have no end.
    fn only_any(&self, index: usize) -> Option<usize> {
        let branch = &self.parsed.syntax.branches[index];
        branch
            .any
            .filter(|&any| index > 0 && branch.shapes.len() == 1 && !self.is_recursion(index, any))
    }

    /// The type of a variable with `shape`, which is declared in the branch `from`, named `outer`.
    fn type_of(&mut self, from: usize, shape: usize, outer: &str, path: &str) -> TokenStream {
        let (syntax, root) = (&self.parsed.syntax, self.root);
        let Shape { name, branch, .. } = syntax.shapes[shape];
        let Some(branch) = branch else {
            return match fields::simple(self.parsed, &syntax.branches[from], shape) {
                Simple::Text => quote!(#root::__private::hooman::String),
                Simple::Whole => quote!(#root::__private::hooman::i64),
                Simple::Integer => quote!(#root::hooman::Integer),
                Simple::Number => quote!(#root::__private::hooman::f64),
                Simple::Date => quote!(#root::hooman::Date),
                Simple::Value => quote!(#root::hooman::Value),
            };
        };
        let name = format!("{outer}{}", name.to_upper_camel_case());
        if let Some(any) = self.only_any(branch) {
            let entry = self.type_of(branch, any, &name, &format!("{path}/*"));
            return quote!(#root::hooman::Entries<#entry>);
        }
        if !self.names.contains_key(&branch) {
            self.branch(branch, &name, path);
        }
        let name = &self.names[&branch];
        quote!(#name)
    }

    fn branch(&mut self, index: usize, wanted: &str, path: &str) {
        let (item, root, syntax) = (self.item, self.root, &self.parsed.syntax);
        let (rt, branch) = (quote!(#root::__private), &syntax.branches[index]);
        let numbered = (2..).map(|number| format!("{wanted}{number}"));
        let spelled = std::iter::once(wanted.to_owned())
            .chain(numbered)
            .find(|name| self.taken.insert(name.clone()));
        let spelled = spelled.expect("numbers do not run out");
        let name =
            if index == 0 { item.name.clone() } else { Ident::new(&spelled, item.name.span()) };
        self.names.insert(index, name.clone());

        let (mut fields, mut values, mut taken) = (Vec::new(), Vec::new(), HashSet::new());
        for at in branch.shapes.clone() {
            let shape = syntax.shapes[at];
            let (key, is_any) = (shape.name, branch.any == Some(at));
            let path =
                [path, if is_any { "*" } else { key }].join(if index == 0 { "" } else { "/" });
            let mut inner = self.type_of(index, at, &spelled, &path);
            let is_entries = shape.branch.is_some_and(|branch| self.only_any(branch).is_some());
            if self.is_recursion(index, at) && !is_any && !is_entries {
                inner = quote!(#rt::hooman::Box<#inner>);
            }
            let (field_type, value) = if is_any {
                let named =
                    syntax.lists[branch.named.clone()].iter().map(|&it| syntax.shapes[it].name);
                (quote!(#root::hooman::Entries<#inner>), quote!(entries(__branch, &[#(#named),*])?))
            } else if shape.is_mandatory || shape.default.is_some() {
                (inner, quote!(required(__branch, #key)?))
            } else if is_entries {
                (inner, quote!(optional(__branch, #key)?.unwrap_or_default()))
            } else {
                (quote!(#rt::Option<#inner>), quote!(optional(__branch, #key)?))
            };
            let is_declared = |name: &str| name != key && syntax.named(branch, name).is_some();
            let (field, doc) = (field_name(key, is_declared, &mut taken), format!("`{path}`"));
            fields.push(quote!(#[doc = #doc] pub #field: #field_type));
            values.push(quote!(#field: #rt::hooman::#value));
        }

        let (attributes, doc) = match index {
            0 => (&item.attributes.own, (!item.has_doc).then(|| "A Hooman document.".to_owned())),
            _ => (&item.attributes.shared, Some(format!("The branch `{path}`."))),
        };
        let derives = DERIVED.map(|name| Ident::new(name, Span::call_site()));
        let (doc, visibility) = (doc.into_iter(), &item.visibility);
        self.structs.definitions.extend(quote! {
            #(#[doc = #doc])*
            #[derive(#(::core::prelude::v1::#derives),*)]
            #attributes
            #visibility struct #name { #(#fields),* }
        });
        self.structs.impls.extend(quote! {
            impl #rt::hooman::FromVariable for #name {
                fn __from_variable(__branch: #root::hooman::Variable<'_>) -> #rt::Result<Self, #root::hooman::Error> {
                    #rt::Result::Ok(Self { #(#values),* })
                }
            }
        });
    }
}

/// `name` as a field. One that Rust cannot spell gets a `_`, and more until no sibling has it.
fn field_name(
    name: &str,
    is_declared: impl Fn(&str) -> bool,
    taken: &mut HashSet<String>,
) -> Ident {
    let mut spelled = match name {
        "self" | "super" | "crate" | "_" => format!("{name}_"),
        _ if name.starts_with(|c: char| c.is_ascii_digit()) => format!("_{name}"),
        _ => name.to_owned(),
    };
    while is_declared(&spelled) || !taken.insert(spelled.clone()) {
        spelled.push('_');
    }
    // Raw, since which words are keywords depends on the user's edition.
    Ident::new_raw(&spelled, Span::call_site())
}
