//! The sets, classes and tables that generated code names.

use super::bytes;
use crate::{
    engine::{intern, tables::OwnedTable},
    ir::{ByteSet, Class, Unit, Wide},
};
use proc_macro2::{Ident, Literal, TokenStream};
use quote::{format_ident, quote};

pub(super) struct Types {
    unit: Unit,
    sets: Vec<ByteSet>,
    classes: Vec<Class>,
    tables: Vec<Wide>,
}

/// The two halves of `set`, as the runtime takes them.
pub(super) fn halves(set: ByteSet) -> [Literal; 2] {
    let (low, high) = set.halves();
    [low, high].map(Literal::u128_unsuffixed)
}

impl Types {
    pub fn new(unit: Unit) -> Self {
        Self { unit, sets: Vec::new(), classes: Vec::new(), tables: Vec::new() }
    }

    pub fn set(&mut self, set: ByteSet) -> Ident {
        format_ident!("Set{}", intern(&mut self.sets, set))
    }

    pub fn class(&mut self, class: &Class) -> TokenStream {
        let narrow = self.set(class.narrow);
        if class.wide.is_empty() {
            quote!(#narrow)
        } else if class.wide.is_all() && self.unit == Unit::Char {
            quote!(OrWide<#narrow>)
        } else {
            let name = format_ident!("Class{}", intern(&mut self.classes, class.clone()));
            quote!(#name)
        }
    }

    /// A reference to the table of `wide`.
    pub fn table(&mut self, wide: &Wide) -> TokenStream {
        if wide.is_empty() {
            return quote!(&CharTable::EMPTY);
        }
        let name = format_ident!("TABLE{}", intern(&mut self.tables, wide.clone()));
        quote!(&#name)
    }

    pub fn emit(mut self) -> TokenStream {
        let mut items = TokenStream::new();
        for (index, class) in std::mem::take(&mut self.classes).iter().enumerate() {
            let (name, narrow, table) =
                (format_ident!("Class{index}"), self.set(class.narrow), self.table(&class.wide));
            items.extend(quote! {
                struct #name;
                impl Class for #name {
                    type Narrow = #narrow;
                    const WIDE: Wide = Wide::Table(#table);
                }
            });
        }
        for (index, &set) in self.sets.iter().enumerate() {
            let (name, doc, [low, high]) =
                (format_ident!("Set{index}"), format!(" `{set:?}`"), halves(set));
            items.extend(quote! {
                #[doc = #doc]
                type #name = Set<#low, #high>;
            });
        }
        for (index, wide) in self.tables.iter().enumerate() {
            let (name, owned) = (format_ident!("TABLE{index}"), OwnedTable::new(wide));
            let table = owned.borrow();
            let [index, words, ranges] = [table.index, table.words, table.ranges].map(bytes);
            items.extend(quote! {
                static #name: CharTable<'static> = CharTable { index: #index, words: #words, ranges: #ranges };
            });
        }
        items
    }
}
