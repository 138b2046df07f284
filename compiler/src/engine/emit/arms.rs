//! The engines of an enum's arms, and the code and tables that they share.

use super::{bytes, number, option, pattern_of, types::Types};
use crate::engine::{
    Plan,
    arms::{ArmPlan, Decision, EnumPlan, Tables, Tree},
};
use proc_macro2::{Ident, Literal, TokenStream};
use quote::{format_ident, quote};

/// A case with more decisions than this becomes a function. rustc's time grows faster than the size of one.
const MOST_DECISIONS: usize = 200;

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
        let mut selector = Selector { types: &mut types, functions: Vec::new() };
        let (select, _) = selector.tree(&self.selection);
        let functions = selector.functions;
        let types = types.emit();

        let (words, longest) = (number(self.arms.len().div_ceil(64)), self.longest);
        let count = self.arms.iter().rposition(|arm| matches!(arm, ArmPlan::Literal(_)));
        let literals = self.arms[..count.map_or(0, |last| last + 1)].iter().map(|arm| match arm {
            ArmPlan::Literal(literal) => bytes(literal),
            ArmPlan::Engine(_) => bytes(&[]),
        });
        let sieve = option(self.sieve.as_ref().map(sieve));
        let module = quote! {
            mod __engine {
                use #rt::{self as rt, prelude::*};

                pub type ArmSet = [u64; #words];
                type Selection<'a> = rt::Selection<'a, ArmSet>;

                pub static NAMES: &[&str] = &[#(#names),*];
                pub static LITERALS: &[&[u8]] = &[#(#literals),*];
                pub const SIEVE: Option<&rt::Sieve<'static>> = #sieve;

                pub mod tree {
                    use super::Selection;
                    use #rt::prelude::Some;

                    #[inline]
                    pub fn select(c: &mut Selection<'_>, at: usize) {
                        #select
                    }

                    #(#functions)*
                }

                #modules
                #types
            }
        };
        let visits = (0..self.arms.len()).filter_map(|arm| {
            let (engine, arm) = (self.engine(arm)?, number(arm));
            Some(quote!(#arm => __visitor.engine::<#engine>(),))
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
            const ARMS: #rt::Arms = #rt::Arms {
                names: __engine::NAMES,
                sieve: __engine::SIEVE,
                longest: #longest,
                converts: #converts,
            };

            #[inline(always)]
            fn select(__selection: &mut #rt::Selection<'_, __engine::ArmSet>, __at: #rt::usize) {
                __engine::tree::select(__selection, __at);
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

    /// The statements that enter the arms of an ordered `tree` into a contest.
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
            Decision::Pass(arms) => arms.iter().map(enter).collect(),
            Decision::Switch { offset, cases } => {
                let cases = cases.iter().map(|(set, case)| {
                    let (set, case) = (pattern_of(*set), self.contest(case, variants, rt));
                    quote!(#rt::Some(#set) => { #case })
                });
                let offset = number(*offset);
                quote!(match __contest.peek(#offset) { #(#cases)* _ => {} })
            }
            Decision::PassAtEnd { .. } | Decision::Seek { .. } => {
                unreachable!("an ordered tree has only switches")
            }
        };
        tree.iter().map(decision).collect()
    }
}

/// Writes the tree that collects arms.
struct Selector<'t> {
    types: &'t mut Types,
    functions: Vec<TokenStream>,
}

impl Selector<'_> {
    /// The statements of `tree`, and how many decisions they hold.
    fn tree(&mut self, tree: &Tree) -> (TokenStream, usize) {
        let (mut code, mut size) = (TokenStream::new(), tree.len());
        for decision in tree {
            code.extend(match decision {
                Decision::Pass(arms) => pass(arms),
                Decision::PassAtEnd { offset, arms } => {
                    let (at, pass) = (position(*offset), pass(arms));
                    quote!(if c.may_end(#at) { #pass })
                }
                Decision::Switch { offset, cases } => {
                    let cases = cases.iter().map(|(set, case)| {
                        let (set, case) = (pattern_of(*set), self.subtree(case, &mut size));
                        quote!(Some(#set) => { #case })
                    });
                    let (cases, at) = (TokenStream::from_iter(cases), position(*offset));
                    quote!(match c.peek(#at) { #cases _ => {} })
                }
                Decision::Seek { offset, field, then } => {
                    let (field, at) = (self.types.set(*field), position(*offset));
                    let then = self.subtree(then, &mut size);
                    quote!({ let at = c.seek::<#field>(#at); #then })
                }
            });
        }
        (code, size)
    }

    /// The statements of `tree`, or if they would make the `size` of their function too large, a call.
    fn subtree(&mut self, tree: &Tree, size: &mut usize) -> TokenStream {
        let (code, own_size) = self.tree(tree);
        if *size + own_size <= MOST_DECISIONS || own_size <= MOST_DECISIONS / 20 {
            *size += own_size;
            return code;
        }
        let name = format_ident!("branch{}", self.functions.len());
        self.functions.push(quote! {
            #[inline]
            fn #name(c: &mut Selection<'_>, at: usize) {
                #code
            }
        });
        quote!(#name(c, at);)
    }
}

fn position(offset: usize) -> TokenStream {
    let literal = number(offset);
    if offset == 0 { quote!(at) } else { quote!(at + #literal) }
}

/// The statements that pass `arms`, with one for each word of the set.
fn pass(arms: &[usize]) -> TokenStream {
    let mut arms = arms.to_vec();
    arms.sort_unstable();
    let words = arms.chunk_by(|a, b| a / 64 == b / 64).map(|word| {
        let bits = word.iter().fold(0, |bits, arm| bits | 1 << (arm % 64));
        let (index, bits) = (number(word[0] / 64), Literal::u64_unsuffixed(bits));
        quote!(c.pass(#index, #bits);)
    });
    words.collect()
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
