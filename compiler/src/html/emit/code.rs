//! The functions of a pattern. They stand among the user's items, whose types they name.

use super::Emitter;
use crate::html::plan::{Function, Miss, Name, Remember, Seek, Slot, Step, Subject};
use automatch_runtime::html::Tag;
use proc_macro2::{Ident, Literal, TokenStream};
use quote::{format_ident, quote};

pub(super) fn name(Function(index): Function) -> Ident {
    format_ident!("__hml_part{index}")
}

/// The code of one step.
enum Code {
    /// The next position, unless the step fails.
    Expression(TokenStream),
    Statements(TokenStream),
}

impl Emitter<'_> {
    pub(super) fn seek(&self, seek: Seek) -> TokenStream {
        let rt = &self.rt;
        match seek {
            Seek::Tag(tag) => {
                let tag = self.tag(tag);
                quote!(#rt::Seek::Tag(#tag))
            }
            Seek::Elements => quote!(#rt::Seek::Elements),
            Seek::Nodes => quote!(#rt::Seek::Nodes),
        }
    }

    fn tag(&self, tag: Tag) -> TokenStream {
        let (rt, tag) = (&self.rt, format_ident!("{}", format!("{tag:?}")));
        quote!(#rt::Tag::#tag)
    }

    pub(super) fn functions(&self) -> TokenStream {
        let rt = &self.rt;
        let functions = self.compiled.plan.functions.iter().enumerate().map(|(index, steps)| {
            let name = name(Function(index));
            let mut steps = Vec::from_iter(steps.iter().map(|step| self.step(step)));
            let last = match steps.pop_if(|last| matches!(last, Code::Expression(_))) {
                Some(Code::Expression(last)) => last,
                _ => quote!(__c.pass(__at)),
            };
            let statements = steps.into_iter().map(|step| match step {
                Code::Expression(next) => quote!(let __at = #next?;),
                Code::Statements(statements) => statements,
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

    pub(super) fn slot(&self, Slot { variable, depth, record, .. }: Slot) -> TokenStream {
        let (rt, numbers) =
            (&self.rt, [variable, depth.into(), record].map(Literal::u16_unsuffixed));
        quote!(#rt::Variable(#(#numbers),*))
    }

    fn memo(&self, memo: Remember) -> TokenStream {
        let rt = &self.rt;
        match memo {
            Remember::Never => quote!(#rt::Remember::Never),
            Remember::Always(number) => quote!(#rt::Remember::Always(#number)),
            Remember::WhileTied(number) => quote!(#rt::Remember::WhileTied(#number)),
        }
    }

    /// The statement that binds `pattern` to what `option` holds, or else notes the `miss` and fails.
    pub(super) fn unwrap(
        &self,
        pattern: &TokenStream,
        option: &TokenStream,
        miss: Miss,
    ) -> TokenStream {
        let (rt, fail) = (&self.rt, fail(miss));
        quote!(let #rt::Some(#pattern) = #option else { #fail };)
    }

    fn step(&self, step: &Step) -> Code {
        use Code::{Expression, Statements};
        let (rt, at) = (&self.rt, quote!(__at));
        match step {
            Step::Enter { name, through, miss } => {
                let name = match name {
                    Name::Any => quote!(Any),
                    Name::Is(tag, name) => {
                        let tag = self.tag(*tag);
                        quote!(Is(#tag, #name))
                    }
                    Name::In(namespace, local) => quote!(In(#namespace, #local)),
                };
                let enter = quote!(__c.enter(__at, #rt::Name::#name, #rt::Through(#through)));
                Statements(self.unwrap(&at, &enter, *miss))
            }
            Step::Test(subject, test, miss) => {
                let (value, test) = (self.subject(subject, *miss), self.test(test, *miss));
                let consumes = matches!(subject, Subject::Child | Subject::Text);
                let advance = consumes.then(|| quote!(let __at = __after;));
                Statements(quote!(#value #test #advance))
            }
            Step::End(miss) => Statements(require(&quote!(__c.is_end(__at)), *miss)),
            Step::Leave { through } => {
                Statements(quote!(let __at = __c.leave(__at, #rt::Through(#through));))
            }
            Step::Lists(slots) => {
                let slots = slots.iter().map(|&slot| self.slot(slot));
                Statements(quote!(__c.lists(__at, &[#(#slots),*]);))
            }
            Step::BeginRecord => Statements(quote!(__c.begin_record(__at);)),
            Step::EndRecord(slot, names) => {
                let slot = self.slot(*slot);
                Statements(quote!(__c.end_record(__at, #slot, &[#(#names),*]);))
            }
            Step::Call(function) => {
                let function = name(*function);
                Expression(quote!(#function(__c, __at)))
            }
            Step::Turn(body) => {
                let body = name(*body);
                Expression(quote!(__c.turn(__at, #body)))
            }
            Step::Has { memo, seek, code, miss } => {
                let (memo, seek, code) = (self.memo(*memo), self.seek(*seek), name(*code));
                Statements(require(&quote!(__c.has(__at, #memo, #seek, #code)), *miss))
            }
            Step::All { memo, seek, code } => {
                let (memo, seek, code) = (self.memo(*memo), self.seek(*seek), name(*code));
                Statements(quote!(__c.all(__at, #memo, #seek, #code);))
            }
            Step::Not { code, miss } => {
                let code = name(*code);
                Statements(require(&quote!(__c.fails(__at, #code)), *miss))
            }
            Step::Choose { memo, ways } => {
                let (memo, ways) = (self.memo(*memo), ways.iter().copied().map(name));
                Expression(quote!(__c.choose(__at, #memo, &[#(#ways),*])))
            }
            Step::Repeat { memo, body, next } => {
                let (memo, body, next) = (self.memo(*memo), name(*body), name(*next));
                Expression(quote!(__c.repeat(__at, #memo, #body, #next)))
            }
            Step::Skip { memo, run, next } => {
                let run = self.optional(run.map(|run| {
                    let (slot, is_tied) = (self.slot(run), run.is_tied);
                    quote!((#slot, #is_tied))
                }));
                let (memo, next) = (self.memo(*memo), name(*next));
                Expression(quote!(__c.skip(__at, #memo, #run, #next)))
            }
            Step::RunLoop { functions } => {
                let functions = functions.iter().copied().map(name);
                Expression(quote!(__c.run_loop(__at, &[#(#functions),*])))
            }
            Step::Defer { memo, ways } => {
                let (memo, first, end) = (self.memo(*memo), ways.start, ways.end);
                Expression(quote!(__c.defer(__at, #memo, #first..#end)))
            }
            Step::BeginTurn => Statements(quote!(__c.begin_turn(__at);)),
            Step::EndTurn => Expression(quote!(__c.end_turn(__at))),
            Step::BeginRun => Statements(quote!(__c.begin_run(__at);)),
        }
    }
}

fn fail(Miss(number): Miss) -> TokenStream {
    quote!(return __c.miss(#number, __at))
}

pub(super) fn require(condition: &TokenStream, miss: Miss) -> TokenStream {
    let fail = fail(miss);
    quote!(if !#condition { #fail; })
}
