//! Writes a regex or a set as a constant expression.

use super::{groups::Groups, input::Source};
use crate::{
    engine::{Emitted, EnumPlan, Plan},
    ir::Unit,
};
use proc_macro2::{Literal, TokenStream};
use quote::{ToTokens, quote};

/// The module that has the types for `unit`. `root` is the path of the `automatch` crate.
fn module(unit: Unit, root: &TokenStream) -> TokenStream {
    match unit {
        Unit::Char => quote!(#root::compat),
        Unit::Byte => quote!(#root::compat::bytes),
    }
}

pub(super) fn regex(
    source: &str,
    groups: &Groups,
    plan: &Plan,
    unit: Unit,
    root: &TokenStream,
) -> TokenStream {
    let (rt, module) = (&quote!(#root::__private), module(unit, root));
    let option = |value: Option<TokenStream>| {
        value.map_or_else(|| quote!(#rt::None), |value| quote!(#rt::Some(#value)))
    };
    let names =
        groups.names.iter().map(|name| option(name.as_ref().map(ToTokens::to_token_stream)));
    let in_every_match = option(
        groups.in_every_match.map(|count| Literal::usize_unsuffixed(count).into_token_stream()),
    );
    let engine = plan.emit(rt);
    quote!({
        #engine
        const {
            &#module::Regex::__new::<__engine::Engine>(&#rt::Description {
                source: #source,
                names: &[#(#names),*],
                in_every_match: #in_every_match,
            })
        }
    })
}

pub(super) fn empty_set(unit: Unit, root: &TokenStream) -> TokenStream {
    let module = module(unit, root);
    quote!(const { &#module::RegexSet::empty() })
}

/// A set is an enum whose arms have the regexes as names, and their positions as values.
pub(super) fn set(
    sources: &[Source],
    plan: &EnumPlan,
    union: &Plan,
    unit: Unit,
    root: &TokenStream,
) -> TokenStream {
    let (rt, types) = (&quote!(#root::__private), module(unit, root));
    let text = if unit == Unit::Char { quote!(#rt::str) } else { quote!([#rt::u8]) };
    let names = Vec::from_iter(sources.iter().map(|source| &*source.text));
    let values = Vec::from_iter(
        (0..names.len()).map(|arm| Literal::usize_unsuffixed(arm).into_token_stream()),
    );
    let Emitted { module, items } = plan.emit(union, (&names, &values), false, rt);
    let arms = values.iter().enumerate().filter_map(|(arm, value)| {
        let engine = plan.engine(arm)?;
        Some(quote! {
            impl #rt::Arm<__Set> for #engine {
                fn read<'a>(_: #rt::Scope<'_, 'a, #text>) -> #rt::Option<#rt::usize> {
                    #rt::Some(#value)
                }
            }
        })
    });
    quote!({
        struct __Set;

        impl #root::enums::Pattern for __Set {
            type Text = #text;
            type Value<'a> = #rt::usize;
            #items

            fn of_literal<'a>(__arm: #rt::usize) -> #rt::Option<Self::Value<'a>> {
                #rt::Some(__arm)
            }

            fn is_skipped(_: &#rt::usize) -> #rt::bool {
                false
            }
        }

        #(#arms)*
        #module
        const { &#types::RegexSet::__new::<__Set>() }
    })
}
