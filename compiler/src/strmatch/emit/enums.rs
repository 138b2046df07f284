//! The enum form: the enum, its functions, and what ties it to its arms' engines.

use super::{
    columns::Columns,
    structs::{self, Structs},
};
use crate::{
    engine::Emitted,
    item::{Attributes, Item},
    strmatch::{
        Arm, Compiled, Enum,
        fields::{self, Value},
    },
};
use proc_macro2::{Ident, Literal, TokenStream};
use quote::{format_ident, quote};

/// Writes the enum `item`. `root` is the path of the `automatch` crate, and `warnings` are items.
pub(super) fn emit(
    compiled: &Compiled,
    Enum { arms, plan }: &Enum,
    item: &Item,
    root: &TokenStream,
    warnings: &TokenStream,
) -> TokenStream {
    let rt = &quote!(#root::__private);
    let (Item { visibility, name, .. }, attributes) =
        (item, &Attributes::of_enum(&item.attributes));
    let (text, as_text) = super::text_type(compiled.ir.unit, rt);
    let borrows = arms
        .iter()
        .flat_map(|arm| &arm.fields)
        .any(|field| !matches!(&field.value, Value::Converted(ty) if !ty.borrows()));
    let (named, elided) = if borrows {
        (quote!(#name<'a>), quote!(#name<'_>))
    } else {
        (quote!(#name), quote!(#name))
    };
    let paths =
        Vec::from_iter(arms.iter().map(|arm| &arm.head.ident).map(|arm| quote!(#name::#arm)));

    let mut structs = Structs::new(rt, &text, as_text, visibility, attributes, true);
    let (mut variants, mut readers, mut literals) =
        <(TokenStream, TokenStream, TokenStream)>::default();
    for (index, (Arm { head, fields, .. }, path)) in arms.iter().zip(&paths).enumerate() {
        let (own, ident) = (&head.attributes, &head.ident);
        let is_documented = own
            .iter()
            .any(|it| it.clone().into_iter().next().is_some_and(|it| it.to_string() == "doc"));
        let doc = (!is_documented).then(|| format!(" The arm `{}`.", head.name.text)).into_iter();
        variants.extend(quote!(#(#[doc = #doc])* #(#[#own])* #ident));
        let (scope, value) = if fields.is_empty() {
            variants.extend(quote!(,));
            (quote!(_), path.clone())
        } else {
            let owner = format_ident!("{name}{ident}");
            let (declared, filled) = structs.fields(&owner, fields, &TokenStream::new());
            variants.extend(quote!({ #declared },));
            (quote!(__scope), quote!(#path { #filled }))
        };
        if let Some(engine) = plan.engine(index) {
            let indexing = super::structs::indexing(fields);
            readers.extend(quote! {
                impl #rt::Arm<#elided> for #engine {
                    #[inline(always)]
                    fn read<'a>(#scope: #rt::Scope<'_, 'a, #text>) -> #rt::Option<#named> {
                        #indexing
                        #rt::Some(#value)
                    }
                }
            });
        } else {
            let index = Literal::usize_unsuffixed(index);
            literals.extend(quote!(#index => #rt::Some(#path),));
        }
    }
    let Structs { definitions, impls, .. } = structs;

    let converts = arms.iter().any(Arm::converts);
    let names = Vec::from_iter(arms.iter().map(Arm::name));
    let Emitted { module, items } = plan.emit(&compiled.plan, (&names, &paths), converts, rt);
    let wordings = converts.then(|| quote!(use #rt::wordings::*;));
    let files = crate::files::rebuild_on(&compiled.files, rt);
    let skipped = arms.iter().zip(&paths).filter(|(arm, _)| arm.is_skipped()).map(|(_, path)| path);
    let indexes = (0..arms.len()).map(Literal::usize_unsuffixed);
    let functions = functions(name, borrows, &text, root);
    let traits = debug_and_clone(arms, &named, rt);
    let columns = Columns { rt, text: &text }.of_enum(&named, arms);
    let Attributes { own, conditions, .. } = attributes;
    quote! {
        #own
        #visibility enum #named {
            #variants
        }

        #definitions

        #conditions
        const _: () = { #warnings };

        #conditions
        #[allow(deprecated, unreachable_patterns)]
        const _: () = {
            #files
            #wordings
            #impls
            #functions
            #traits
            #columns

            impl #elided {
                /// The name of the arm.
                #[inline]
                #[must_use]
                pub fn name(&self) -> &'static #rt::str {
                    __engine::NAMES[self.index()]
                }

                /// The position of the arm among the others, from 0.
                #[inline]
                #[must_use]
                pub fn index(&self) -> #rt::usize {
                    match self {
                        #(#paths { .. } => #indexes,)*
                    }
                }
            }

            impl #root::enums::Pattern for #elided {
                type Text = #text;
                type Value<'a> = #named;
                #items

                #[inline]
                fn of_literal<'a>(__arm: #rt::usize) -> #rt::Option<<Self as #root::enums::Pattern>::Value<'a>> {
                    match __arm {
                        #literals
                        _ => #rt::None,
                    }
                }

                #[inline(always)]
                fn is_skipped(__value: &<Self as #root::enums::Pattern>::Value<'_>) -> #rt::bool {
                    match __value {
                        #(#skipped { .. } => true,)*
                        _ => false,
                    }
                }
            }

            #readers
            #module
        };
    }
}

/// The bounds name a lifetime so that one which does not hold disables the impl, and is no error.
fn debug_and_clone(arms: &[Arm], named: &TokenStream, rt: &TokenStream) -> TokenStream {
    let types = structs::distinct(arms.iter().flat_map(|arm| fields::types(&arm.fields)));
    let (mut shown, mut cloned) = (TokenStream::new(), TokenStream::new());
    for Arm { head, fields, .. } in arms {
        let (ident, name) = (&head.ident, &head.name.text);
        if fields.is_empty() {
            cloned.extend(quote!(Self::#ident => Self::#ident,));
            continue;
        }
        let idents = Vec::from_iter(fields.iter().map(structs::ident));
        let labels = fields.iter().map(|field| &field.name.text);
        // A field may have the name of a constant, which a binding of that name would be taken for.
        let locals = Vec::from_iter((0..fields.len()).map(|index| format_ident!("__{index}")));
        let pattern = quote!(Self::#ident { #(#idents: #locals),* });
        shown.extend(
            quote!(#pattern => #rt::debug_variant(__f, #name, &[#((#labels, #locals)),*]),),
        );
        cloned
            .extend(quote!(#pattern => Self::#ident { #(#idents: #rt::Clone::clone(#locals)),* },));
    }
    quote! {
        impl<'a> #rt::Debug for #named where #(for<'x> #types: #rt::Debug),* {
            #[inline]
            fn fmt(&self, __f: &mut #rt::Formatter<'_>) -> #rt::FmtResult {
                match self {
                    #shown
                    _ => __f.write_str(self.name()),
                }
            }
        }

        impl<'a> #rt::Clone for #named where #(for<'x> #types: #rt::Clone),* {
            #[inline]
            fn clone(&self) -> Self {
                match self {
                    #cloned
                }
            }
        }
    }
}

/// The methods of a matcher, as associated functions of the enum.
fn functions(name: &Ident, borrows: bool, text: &TokenStream, root: &TokenStream) -> TokenStream {
    let rt = quote!(#root::__private);
    // The lifetime of the input belongs to the enum if that has one, and else to each function.
    let (outer, inner) =
        if borrows { (Some(quote!(<'a>)), None) } else { (None, Some(quote!('a,))) };
    let found = quote!(#root::Found<'a, Self, #text>);
    quote! {
        impl #outer #name #outer {
            /// The patterns as a value.
            pub const MATCHER: #root::enums::Matcher<Self> = #root::enums::Matcher::__NEW;

            /// Whether any arm matches the whole of `input`.
            #[inline]
            #[must_use]
            pub fn is_match(input: &#text) -> #rt::bool {
                Self::MATCHER.is_match(input)
            }

            /// The first arm that matches the whole of `input`. It spends nothing on explaining a miss.
            #[inline]
            #[must_use]
            pub fn full_match<#inner>(input: &'a #text) -> #rt::Option<Self> {
                Self::MATCHER.full_match(input)
            }

            /// The first arm that matches the whole of `input`.
            ///
            /// # Errors
            ///
            /// The arm that came furthest, and what it expected there or which field did not convert.
            #[inline]
            pub fn parse<#inner>(input: &'a #text) -> #rt::Result<Self, #root::Error> {
                Self::MATCHER.parse(input)
            }

            /// Matches from the start of `input`, ending anywhere.
            #[inline]
            #[must_use]
            pub fn prefix_match<#inner>(input: &'a #text) -> #rt::Option<#found> {
                Self::MATCHER.prefix_match(input)
            }

            /// The leftmost match in `input`.
            #[inline]
            #[must_use]
            pub fn find<#inner>(input: &'a #text) -> #rt::Option<#found> {
                Self::MATCHER.find(input)
            }

            /// The leftmost matches that do not overlap.
            #[inline]
            pub fn find_iter<#inner>(input: &'a #text) -> #root::enums::Matches<'a, Self> {
                Self::MATCHER.find_iter(input)
            }

            /// The leftmost match of each arm that occurs in `input`, in the order of the arms.
            #[inline]
            pub fn find_each<#inner>(input: &'a #text) -> #root::enums::Each<'a, Self> {
                Self::MATCHER.find_each(input)
            }

            /// The tokens of `input`, and an error for each stretch in which none begins.
            #[inline]
            pub fn tokens<#inner>(input: &'a #text) -> #root::enums::Tokens<'a, Self> {
                Self::MATCHER.tokens(input)
            }

            /// `input`, with each match replaced by what `replacement` makes of it.
            #[inline]
            pub fn replace_all<#inner __R: #rt::AsRef<#text>>(
                input: &'a #text,
                replacement: impl #rt::FnMut(#found) -> __R,
            ) -> #rt::Cow<'a, #text> {
                Self::MATCHER.replace_all(input, replacement)
            }

            /// The pieces of `input` before, between and after the matches.
            #[inline]
            pub fn split<#inner>(input: &'a #text) -> #root::enums::Split<'a, Self> {
                Self::MATCHER.split(input)
            }
        }
    }
}
