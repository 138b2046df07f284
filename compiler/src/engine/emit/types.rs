//! The sets, classes and tables that generated code names.

use super::bytes;
use crate::{
    engine::{direct::WideClass, intern, keywords::Trie, tables::OwnedTable},
    ir::{ByteSet, Class, Unit, Wide},
};
use proc_macro2::{Literal, TokenStream};
use quote::{format_ident, quote};
use std::rc::Rc;

/// Gives each a name when it is first used.
pub(super) struct Types {
    pub unit: Unit,
    /// The path from the code that names them to the module that defines them.
    path: TokenStream,
    /// The classes that direct code needs tables for.
    classes: Vec<WideClass>,
    sets: Vec<ByteSet>,
    tables: Vec<Wide>,
    tries: Vec<Rc<Trie>>,
}

/// The two halves of `set`, as the runtime takes them.
pub(super) fn halves(set: ByteSet) -> [Literal; 2] {
    let (low, high) = set.halves();
    [low, high].map(Literal::u128_unsuffixed)
}

impl Types {
    /// For one engine, in whose module they are defined.
    pub fn new(unit: Unit) -> Self {
        let (path, classes, sets, tables, tries) = Default::default();
        Self { unit, path, classes, sets, tables, tries }
    }

    /// For several engines, each in a module within the one that defines them.
    pub fn in_parent(unit: Unit) -> Self {
        Self { path: quote!(super::), ..Self::new(unit) }
    }

    /// Makes the `classes` of some direct code known.
    pub fn add_classes(&mut self, classes: &[WideClass]) {
        for class in classes {
            intern(&mut self.classes, class.clone());
        }
    }

    fn name(&self, kind: &str, index: usize) -> TokenStream {
        let (path, name) = (&self.path, format_ident!("{kind}{index}"));
        quote!(#path #name)
    }

    /// The value of `set`. Braces make one from the alias of its type, where a constant would be another item.
    pub fn set(&mut self, set: ByteSet) -> TokenStream {
        let index = intern(&mut self.sets, set);
        let name = self.name("Set", index);
        quote!(#name {})
    }

    pub fn class(&mut self, class: &Class) -> TokenStream {
        let narrow = self.set(class.narrow);
        if class.wide.is_empty() {
            quote!(#narrow)
        } else if class.wide.is_all() && self.unit == Unit::Char {
            quote!(OrWide(#narrow))
        } else {
            let wide = self.classes.iter().find(|wide| wide.class == *class);
            let sure = self.set(wide.expect("the plan lists every wide class").skipped);
            let table = self.table(&class.wide);
            quote!(Tabled(#narrow, #sure, #table))
        }
    }

    /// A reference to the table of `wide`.
    pub fn table(&mut self, wide: &Wide) -> TokenStream {
        if wide.is_empty() {
            return quote!(&CharTable::EMPTY);
        }
        let index = intern(&mut self.tables, wide.clone());
        let name = self.name("TABLE", index);
        quote!(&#name)
    }

    pub fn keywords(&mut self, trie: &Rc<Trie>) -> TokenStream {
        let index = intern(&mut self.tries, trie.clone());
        self.name("KEYWORDS", index)
    }

    pub fn emit(self) -> TokenStream {
        let mut items = TokenStream::new();
        for (index, &set) in self.sets.iter().enumerate() {
            let (name, doc, [low, high]) =
                (format_ident!("Set{index}"), format!(" `{set:?}`"), halves(set));
            // Each constant argument is an item that rustc checks, so the usual ones are left out.
            let set = match set.halves().1 {
                0 => quote!(Set<#low>),
                u128::MAX => quote!(SetAndHigh<#low>),
                _ => quote!(Set<#low, #high>),
            };
            items.extend(quote! {
                #[doc = #doc]
                type #name = #set;
            });
        }
        for (index, wide) in self.tables.iter().enumerate() {
            let (name, owned) = (format_ident!("TABLE{index}"), OwnedTable::new(wide));
            let table = owned.borrow();
            let [index, words, edges, planes] =
                [table.index, table.words, table.edges, table.planes].map(bytes);
            items.extend(quote! {
                static #name: CharTable<'static> = CharTable { index: #index, words: #words, edges: #edges, planes: #planes };
            });
        }
        for (index, trie) in self.tries.iter().enumerate() {
            let name = format_ident!("KEYWORDS{index}");
            let (columns, cells) = (bytes(&trie.columns), bytes(&trie.cells));
            items.extend(quote! {
                static #name: Keywords<'static> = Keywords { columns: #columns, cells: #cells };
            });
        }
        items
    }
}
