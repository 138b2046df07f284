//! The functions of a pattern. They stand among the user's items, whose types they name.

use super::Emitter;
use crate::html::plan::{Function, Remember, Slot, Step, Subject, Test};
use automatch_runtime::html::Tag;
use proc_macro2::{Ident, Literal, TokenStream};
use quote::{format_ident, quote};

pub(super) fn name(Function(index): Function) -> Ident {
    format_ident!("__hml_part{index}")
}

impl Emitter<'_> {
    pub(super) fn tag(&self, tag: Tag) -> TokenStream {
        let (rt, tag) = (&self.rt, format_ident!("{}", format!("{tag:?}")));
        quote!(#rt::Tag::#tag)
    }

    pub(super) fn functions(&self) -> TokenStream {
        let rt = &self.rt;
        let functions = self.compiled.plan.functions.iter().enumerate().map(|(index, steps)| {
            let name = name(Function(index));
            let mut steps = Vec::from_iter(steps.iter().map(|step| self.step(step)));
            let last = steps
                .pop_if(|last| last.is_ok())
                .and_then(Result::ok)
                .unwrap_or_else(|| quote!(__c.pass(__at)));
            let statements = steps.into_iter().map(|step| {
                step.map_or_else(|statement| statement, |next| quote!(let __at = #next?;))
            });
            quote! {
                #[inline]
                fn #name(__c: &mut #rt::Cursor<'_>, __at: #rt::At) -> #rt::Option<#rt::At> {
                    #(#statements)*
                    #last
                }
            }
        });
        functions.collect()
    }

    fn slot(&self, slot: Slot) -> TokenStream {
        let (rt, variable, depth) =
            (&self.rt, Literal::u16_unsuffixed(slot.variable), Literal::u8_unsuffixed(slot.depth));
        quote!(#rt::Variable(#variable, #depth))
    }

    /// An expression for the next position that may fail, or else statements.
    fn step(&self, step: &Step) -> Result<TokenStream, TokenStream> {
        let rt = &self.rt;
        let memo = |memo: &Remember| match memo {
            Remember::Never => quote!(#rt::Remember::Never),
            Remember::Always(number) => quote!(#rt::Remember::Always(#number)),
            Remember::WhileTied(number) => quote!(#rt::Remember::WhileTied(#number)),
        };
        Ok(match step {
            Step::Enter { name, through } => {
                let name = name.as_ref().map_or_else(
                    || quote!(Any),
                    |(tag, name)| {
                        let tag = self.tag(*tag);
                        quote!(Is(#tag, #name))
                    },
                );
                quote!(__c.enter(__at, #rt::Name::#name, #rt::Through(#through)))
            }
            Step::Test(subject, test) => {
                let (subject, test) = (subject_of(subject), self.test(test));
                return Err(quote!(#subject #test));
            }
            Step::End => return Err(require(&quote!(__c.is_end(__at)))),
            Step::Leave { through } => {
                return Err(quote!(let __at = __c.leave(__at, #rt::Through(#through));));
            }
            Step::Lists(slots) => {
                let slots = slots.iter().map(|&slot| self.slot(slot));
                return Err(quote!(__c.lists(__at, &[#(#slots),*]);));
            }
            Step::Call(function) => {
                let function = name(*function);
                quote!(#function(__c, __at))
            }
            Step::Turn(body) => {
                let body = name(*body);
                quote!(__c.turn(__at, #body))
            }
            Step::Has { memo: number, code } => {
                let (memo, code) = (memo(number), name(*code));
                quote!(__c.has(__at, #memo, #code))
            }
            Step::All { memo: number, code } => {
                let (memo, code) = (memo(number), name(*code));
                return Err(quote!(__c.all(__at, #memo, #code);));
            }
            Step::Choose { memo: number, ways } => {
                let (memo, ways) = (memo(number), ways.iter().copied().map(name));
                quote!(__c.choose(__at, #memo, &[#(#ways),*]))
            }
            Step::Repeat { memo: number, body, next } => {
                let (memo, body, next) = (memo(number), name(*body), name(*next));
                quote!(__c.repeat(__at, #memo, #body, #next))
            }
            Step::Skip { memo: number, run, next } => {
                let run = self.optional(
                    run.map(|run| (self.slot(run), run.is_tied))
                        .map(|(slot, is_tied)| quote!((#slot, #is_tied))),
                );
                let (memo, next) = (memo(number), name(*next));
                quote!(__c.skip(__at, #memo, #run, #next))
            }
        })
    }

    /// Statements that test `__value`.
    fn test(&self, test: &Test) -> TokenStream {
        let rt = &self.rt;
        match test {
            Test::Any => TokenStream::new(),
            Test::Classes(classes) if classes.is_empty() => TokenStream::new(),
            Test::Equals(text) => require(&quote!((__value.text() == #text))),
            Test::Classes(classes) => require(&quote!(__c.has_classes(&__value, &[#(#classes),*]))),
            Test::Bind(slot, ty) => {
                let converts = ty
                    .as_ref()
                    .map(|ty| &ty.tokens)
                    .map(|ty| quote!(#rt::fields::converted::<#ty>(&__value)?;));
                let (variable, is_tied) = (self.slot(*slot), slot.is_tied);
                let bind = require(&quote!(__c.bind(#variable, #is_tied, __value)));
                quote!(#converts #bind)
            }
            Test::Pattern(pattern, slots) => {
                let matcher = self.compiled.texts[*pattern].emit(self.root);
                let slots = slots.iter().map(|(name, slot)| {
                    let (variable, is_tied) = (self.slot(*slot), slot.is_tied);
                    quote!((#name, #variable, #is_tied))
                });
                let bind =
                    require(&quote!(__c.pieces(&__value, &__text, __pieces, &[#(#slots),*])));
                quote! {
                    let (__matcher, __text) = (#matcher, __value.text());
                    let __found = __matcher.full_match(&__text)?;
                    let __pieces = #rt::pieces(__found.captures());
                    #bind
                }
            }
        }
    }
}

/// The statement that makes `__value`.
fn subject_of(subject: &Subject) -> TokenStream {
    match subject {
        Subject::Attribute(name) => quote!(let __value = __c.attribute(__at, #name)?;),
        Subject::Content => quote!(let __value = __c.content(__at);),
        Subject::Rest => quote!(let __value = __c.rest(__at);),
        Subject::Child => quote!(let (__value, __at) = __c.child(__at)?;),
        Subject::Text => quote!(let (__value, __at) = __c.text(__at)?;),
    }
}

fn require(condition: &TokenStream) -> TokenStream {
    quote!(#condition.then_some(())?;)
}
