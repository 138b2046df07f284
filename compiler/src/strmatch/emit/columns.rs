//! The code that describes a match as Arrow columns, and appends it to them.
//!
//! Its functions are `#[inline]`, so rustc generates no machine code for a pattern that never meets a column.

use super::structs::ident;
use crate::strmatch::{
    Arm,
    fields::{self, Arity, Field, HIDDEN_FIELD, Value},
};
use proc_macro2::{Ident, Literal, TokenStream};
use quote::{format_ident, quote};

/// Whether the feature `arrow` is on. Without it nothing here is emitted.
const IS_ON: bool = cfg!(feature = "arrow");

pub(super) struct Columns<'a> {
    pub rt: &'a TokenStream,
    /// The type of the input.
    pub text: &'a TokenStream,
}

impl Columns<'_> {
    /// The implementation for the struct `name`, which has these `fields`.
    pub fn of_struct(&self, name: &Ident, fields: &[Field]) -> Option<TokenStream> {
        if !IS_ON {
            return None;
        }
        let Self { rt, text } = self;
        let (layout, append) = if fields.is_empty() {
            let hidden = format_ident!("{HIDDEN_FIELD}");
            (
                quote!(#rt::arrow::Layout::text(<#text as #rt::arrow::Scalar>::KIND)),
                quote!(#rt::arrow::Scalar::write(self.#hidden.part.text(), &mut __columns[0], __home)),
            )
        } else {
            let described = self.describe(fields);
            (
                quote!(#rt::arrow::Layout::Fields(#described)),
                self.append_members(fields, &quote!(self)),
            )
        };
        Some(self.implementation(
            &quote!(#name<'a>),
            !fields::types(fields).is_empty(),
            &layout,
            &append,
        ))
    }

    /// The implementation for the enum `named`, which has these `arms`.
    pub fn of_enum(&self, named: &TokenStream, arms: &[Arm]) -> Option<TokenStream> {
        if !IS_ON {
            return None;
        }
        let rt = self.rt;
        let (mut described, mut cases) = (Vec::new(), TokenStream::new());
        for arm in arms.iter().filter(|arm| !arm.fields.is_empty()) {
            let (name, variant, own) = (arm.name(), &arm.head.ident, self.describe(&arm.fields));
            described.push(quote!((#name, #own)));
            // The column of the arms' names comes first.
            let index = Literal::usize_unsuffixed(described.len());
            let idents = arm.fields.iter().map(ident);
            let locals = Vec::from_iter((0..arm.fields.len()).map(|at| format_ident!("__{at}")));
            let append = self.append(&arm.fields, locals.iter().map(|local| quote!(#local)));
            cases.extend(quote! {
                Self::#variant { #(#idents: #locals),* } => {
                    let __columns = #rt::arrow::arm(__columns, #name, #index)?;
                    #append
                }
            });
        }
        let layout = quote!(#rt::arrow::Layout::Arms(#rt::arrow::vec![#(#described),*]));
        let append = quote! {
            match self {
                #cases
                _ => #rt::arrow::arm(__columns, self.name(), 0).map(|_| ()),
            }
        };
        let has_types = arms.iter().any(|arm| !fields::types(&arm.fields).is_empty());
        Some(self.implementation(named, has_types, &layout, &append))
    }

    fn implementation(
        &self,
        named: &TokenStream,
        has_types: bool,
        layout: &TokenStream,
        append: &TokenStream,
    ) -> TokenStream {
        let rt = self.rt;
        let ways = has_types.then(|| quote!(use #rt::arrow::ways::*;));
        quote! {
            #ways

            impl<'a> #rt::arrow::Fields for #named {
                #[inline]
                fn __layout() -> #rt::arrow::Layout<'static> {
                    #layout
                }

                #[inline]
                fn __append(&self, __columns: &mut [#rt::arrow::Column], __home: #rt::arrow::Home<'_>) -> #rt::arrow::Written {
                    #append
                }
            }
        }
    }

    /// An expression for the name and the kind of each of `fields`.
    fn describe(&self, fields: &[Field]) -> TokenStream {
        let Self { rt, text } = self;
        let described = fields.iter().map(|field| {
            let kind = match &field.value {
                Value::Text => quote!(<#text as #rt::arrow::Scalar>::KIND),
                Value::Converted(ty) => {
                    let (tokens, spelled) = (&ty.tokens, &ty.text);
                    quote!((&&&#rt::arrow::probe::<#tokens>()).__kind(#spelled))
                }
                Value::Nested(inner) => {
                    let inner = self.describe(inner);
                    quote!(#rt::arrow::Kind::Record(#inner))
                }
            };
            let list = (field.arity() == Arity::List).then(|| quote!(.list()));
            let name = &field.name.text;
            quote!((#name, #kind #list))
        });
        quote!(#rt::arrow::vec![#(#described),*])
    }

    /// The statements that append the `fields` of the struct `owner` to `__columns`.
    fn append_members(&self, fields: &[Field], owner: &TokenStream) -> TokenStream {
        self.append(fields, fields.iter().map(ident).map(|member| quote!(&#owner.#member)))
    }

    /// The statements that append `fields` to `__columns`, given a reference to the value of each.
    fn append(&self, fields: &[Field], values: impl Iterator<Item = TokenStream>) -> TokenStream {
        let rt = self.rt;
        let steps = fields.iter().zip(values).enumerate().map(|(index, (field, value))| {
            let (index, one) = (Literal::usize_unsuffixed(index), self.append_one(field));
            match field.arity() {
                Arity::One => quote!({ let (__column, __value) = (&mut __columns[#index], #value); #one }),
                Arity::Optional => {
                    quote!(__columns[#index].optional(#rt::Option::as_ref(#value), |__column, __value| { #one }))
                }
                Arity::List => quote!(__columns[#index].list(#value, |__column, __value| { #one })),
            }
        });
        quote!(#((#steps)?;)* #rt::arrow::Ok(()))
    }

    /// The statements that append `__value`, which is one capture of `field`, to `__column`.
    fn append_one(&self, field: &Field) -> TokenStream {
        let rt = self.rt;
        match &field.value {
            Value::Text => quote!(#rt::arrow::Scalar::write(__value, __column, __home)),
            Value::Converted(ty) => {
                let tokens = &ty.tokens;
                quote!((&&&#rt::arrow::probe::<#tokens>()).__write(__value, __column, __home))
            }
            Value::Nested(inner) => {
                let append = self.append_members(inner, &quote!(__value));
                quote!(let __columns = __column.record()?; #append)
            }
        }
    }
}
