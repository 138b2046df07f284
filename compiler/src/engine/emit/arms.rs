//! The engines of an enum's arms, and the code and tables that they share.

use super::{
    bytes, number, option, pattern_of,
    types::{Types, halves},
};
use crate::engine::{
    Plan,
    arms::{ArmPlan, Decision, EnumPlan, Move, Selector, Table, Tables, Tree},
};
use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

/// Up to so many literals are compared by code of their own, which knows their length. More are looked up.
const MOST_INLINED_LITERALS: usize = 256;

/// What an enum's implementation of the runtime's trait is made of.
pub(crate) struct Emitted {
    /// The module `__engine`, with a module for each arm that has an engine.
    pub module: TokenStream,
    /// The items of the trait, but for those that only deal with variants.
    pub items: TokenStream,
}

/// The module of the arm with this number.
fn module(arm: usize) -> Ident {
    format_ident!("arm{arm}")
}

impl EnumPlan {
    /// The path of the engine of `arm`, if it has one.
    pub(crate) fn engine(&self, arm: usize) -> Option<TokenStream> {
        let module = module(arm);
        matches!(self.arms[arm], ArmPlan::Engine(_)).then(|| quote!(__engine::#module::Engine))
    }

    /// Writes the plan. `variants` are the paths of the arms, which have these `names`. `rt` is the path of the
    /// runtime's hidden module.
    pub(crate) fn emit(
        &self,
        union: &Plan,
        (names, variants): (&[&str], &[TokenStream]),
        converts: bool,
        rt: &TokenStream,
    ) -> Emitted {
        // The arms share their tables, since each one for a Unicode class takes kilobytes.
        let mut types = Types::in_parent(union.machine.unit);
        let mut modules = union.module(&format_ident!("union"), rt, &mut types);
        for (arm, plan) in self.arms.iter().enumerate() {
            if let ArmPlan::Engine(plan) = plan {
                modules.extend(plan.module(&module(arm), rt, &mut types));
            }
        }
        let select = select(&self.selector, &mut types);
        let (types, [blanks, _]) = (types.emit(), halves(self.blanks));

        let (words, longest) = (number(self.arms.len().div_ceil(64)), self.longest);
        let is_literal = |arm: &&ArmPlan| matches!(arm, ArmPlan::Literal(_));
        let count = self.arms.iter().rposition(|arm| is_literal(&arm));
        let literals = self.arms[..count.map_or(0, |last| last + 1)].iter().map(|arm| match arm {
            ArmPlan::Literal(literal) => bytes(literal),
            ArmPlan::Engine(_) => bytes(&[]),
        });
        let sieve = option(self.sieve.as_ref().map(sieve));
        let module = quote! {
            mod __engine {
                use #rt::{self as rt, prelude::*};

                pub type ArmSet = [u64; #words];

                pub static NAMES: &[&str] = &[#(#names),*];
                pub static LITERALS: &[&[u8]] = &[#(#literals),*];
                pub const SIEVE: Option<&rt::Sieve<'static>> = #sieve;

                #select
                #modules
                #types
            }
        };
        let has_few_literals = self.arms.iter().filter(is_literal).count() <= MOST_INLINED_LITERALS;
        let visits = self.arms.iter().enumerate().filter_map(|(arm, plan)| {
            let (engine, arm) = (self.engine(arm), number(arm));
            match plan {
                ArmPlan::Engine(_) => Some(quote!(#arm => __visitor.engine::<#engine>(),)),
                ArmPlan::Literal(literal) => has_few_literals
                    .then(|| bytes(literal))
                    .map(|it| quote!(#arm => __visitor.literal(#it),)),
            }
        });
        let contend = self.contest.as_ref().map(|tree| {
            let body = self.contest(tree, variants, rt);
            quote! {
                #[cfg_attr(not(debug_assertions), inline(always))]
                fn contend(__contest: &mut #rt::Contest<'_, '_, Self>) -> #rt::Option<()> {
                    #body
                    #rt::Some(())
                }
            }
        });
        let items = quote! {
            type Union = __engine::union::Engine;
            type Set = __engine::ArmSet;
            type Blank = #rt::prelude::Set<#blanks>;
            const ARMS: #rt::Arms = #rt::Arms {
                names: __engine::NAMES,
                sieve: __engine::SIEVE,
                longest: #longest,
                converts: #converts,
            };

            #[inline(always)]
            fn select(__selection: &mut #rt::Selection<'_, __engine::ArmSet>, __at: #rt::usize) -> #rt::Option<()> {
                __engine::selector::select(__selection, __at)
            }

            #[inline]
            fn visit<__V: #rt::Visitor<Self>>(__arm: #rt::usize, __visitor: __V) -> __V::Output {
                match __arm {
                    #(#visits)*
                    _ => __visitor.literal(__engine::LITERALS[__arm]),
                }
            }

            #contend
        };
        Emitted { module, items }
    }

    /// The statements that enter the arms of `tree` into a contest.
    fn contest(&self, tree: &Tree, variants: &[TokenStream], rt: &TokenStream) -> TokenStream {
        let enter = |&arm: &usize| match &self.arms[arm] {
            ArmPlan::Literal(literal) => {
                let (literal, variant) = (bytes(literal), &variants[arm]);
                quote!(__contest.literal(#literal, #variant)?;)
            }
            ArmPlan::Engine(_) => {
                let (engine, arm) = (self.engine(arm), number(arm));
                quote!(__contest.arm::<#engine>(#arm)?;)
            }
        };
        let decision = |decision: &Decision| match decision {
            Decision::Try(arms) => arms.iter().map(enter).collect(),
            Decision::Switch { offset, cases } => {
                let cases = cases.iter().map(|(set, case)| {
                    let (set, case) = (pattern_of(*set), self.contest(case, variants, rt));
                    quote!(#rt::Some(#set) => { #case })
                });
                let offset = number(*offset);
                quote!(match __contest.peek(#offset) { #(#cases)* _ => {} })
            }
        };
        tree.iter().map(decision).collect()
    }
}

/// The module with the function of `selector`.
fn select(selector: &Selector, types: &mut Types) -> TokenStream {
    let probe = |table: &Table| {
        let (numbers, rows) = (bytes(&table.numbers), bytes(&table.encoded_rows()));
        quote!(Probe { numbers: #numbers, rows: #rows })
    };
    let steps = selector.moves().into_iter().map(|step| match step {
        Move::ProbeEnd { back, table } => {
            let (back, probe) = (number(back), probe(table));
            quote!(c.probe_end(#back, #probe);)
        }
        Move::Field { offset, held } => {
            let (at, held) = (position(offset), types.set(held));
            quote!(let at = c.field(#at, #held)?;)
        }
        Move::FindDelimiters { offset, field } => {
            let (at, field) = (position(offset), types.set(field));
            quote!(c.find_delimiters(#at, #field);)
        }
        Move::Delimiter => quote!(let at = c.delimiter()?;),
        Move::Probe { offset, table } => {
            let (at, probe) = (position(offset), probe(table));
            quote!(c.probe(#at, #probe);)
        }
    });
    quote! {
        #[allow(unused)]
        pub mod selector {
            use super::{Option, Some, rt::{Probe, Selection}};

            #[cfg_attr(not(debug_assertions), inline(always))]
            pub fn select(c: &mut Selection<'_, super::ArmSet>, at: usize) -> Option<()> {
                #(#steps)*
                Some(())
            }
        }
    }
}

fn position(offset: usize) -> TokenStream {
    let literal = number(offset);
    if offset == 0 { quote!(at) } else { quote!(at + #literal) }
}

fn sieve(tables: &Tables) -> TokenStream {
    let Tables { grams, buckets, clues, clueless, rare_cases, .. } = tables;
    let [grams, buckets, clues, clueless, rare_cases] =
        [grams, buckets, clues, clueless, rare_cases].map(|table| bytes(table));
    let break_even = number(tables.break_even);
    quote! {
        &rt::Sieve {
            grams: #grams,
            buckets: #buckets,
            clues: #clues,
            clueless: #clueless,
            rare_cases: #rare_cases,
            break_even: #break_even,
        }
    }
}
