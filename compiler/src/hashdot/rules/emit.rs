//! Writes rules as Rust. `rt` is `automatch::__private::hashdot`.

use super::{RuleSet, is_constant};
use crate::hashdot::{Use, uses};
use automatch_runtime::hashdot::{Argument, Link};
use proc_macro2::{Literal, TokenStream};
use quote::{format_ident, quote};
use std::collections::HashMap;

/// Items, and then an expression of the type `Rules`.
pub(super) fn emit(set: &RuleSet<'_>) -> TokenStream {
    let (mut functions, mut rules) = (Vec::new(), Vec::new());
    for (rule, number) in set.rules.iter().zip(1..) {
        let mut side = |name: String, source, target| {
            let (code, patterns) = (code(&name, source, target, &mut functions), patterns(source));
            quote!(rt::RuleSide { patterns: &[#(#patterns),*], code: #code })
        };
        let left = side(format!("rule_{number}"), &rule.left, &rule.right);
        let right = side(format!("rule_{number}_back"), &rule.right, &rule.left);
        rules.push(quote!(rt::Rule { left: #left, right: #right }));
    }
    let [lefts, rights, parts] = [&set.lefts, &set.rights, &set.parts].map(|tables| tables.emit());
    let size = set.size();
    quote! {
        #(#functions)*
        static PROGRAM: rt::Program<'static> = rt::Program {
            rules: &[#(#rules),*],
            lefts: #lefts,
            rights: #rights,
            parts: #parts,
            size: #size,
        };
        rt::Rules::__new(&PROGRAM)
    }
}

fn patterns(side: &Link<'_>) -> impl Iterator<Item = TokenStream> {
    side.hashdots().iter().map(|dot| {
        let arguments = dot.arguments().iter().map(|argument| match argument {
            Argument::Value(value) => quote!(rt::value(#value)),
            Argument::Variable(name) => quote!(rt::variable(#name)),
            Argument::Group(name) => quote!(rt::group(#name)),
        });
        let (prefix, tag) = (dot.prefix(), dot.tag());
        quote!(rt::Pattern { prefix: #prefix, tag: #tag, arguments: &[#(#arguments),*] })
    })
}

/// How `source` is replaced by `target`. Adds the functions that this takes.
fn code(
    name: &str,
    source: &Link<'_>,
    target: &Link<'_>,
    functions: &mut Vec<TokenStream>,
) -> TokenStream {
    if is_constant(source, target) {
        return quote!(rt::Code::Constant);
    }
    let bound = uses(source.hashdots());
    // A variable that stays one needs a name that the link does not use.
    let Some(statements) = write(target, &bound) else { return quote!(rt::Code::Unified) };
    let write = format_ident!("{name}");
    functions.push(quote!(fn #write(rule_output: &mut rt::Writer<'_, '_>) { #(#statements)* }));

    let tests: Vec<_> = bound.iter().filter(|it| it.is_repeat()).map(differs_from_first).collect();
    if tests.is_empty() {
        return quote!(rt::Code::Compiled { holds: rt::None, write: #write });
    }
    let holds = format_ident!("{name}_holds");
    functions.push(quote! {
        fn #holds(rule_input: &[rt::HashDot<'_>]) -> rt::bool {
            #(if #tests { return false; })*
            true
        }
    });
    quote!(rt::Code::Compiled { holds: rt::Some(#holds), write: #write })
}

/// The statements that write `target`, if all its variables are `bound`.
fn write(target: &Link<'_>, bound: &[Use<'_>]) -> Option<Vec<TokenStream>> {
    let spots: HashMap<_, _> = bound.iter().map(|it| (it.name, it.first)).collect();
    let spot =
        |name: &str| spots.get(name).map(|&(dot, at)| [dot, at].map(Literal::usize_unsuffixed));
    let mut statements = Vec::new();
    for dot in target.hashdots() {
        let (prefix, tag) = (dot.prefix(), dot.tag());
        statements.push(quote!(rule_output.tag(#prefix, #tag);));
        for argument in dot.arguments() {
            statements.push(match argument {
                Argument::Value(value) => quote!(rule_output.value(#value);),
                Argument::Variable(name) => {
                    spot(name).map(|[dot, at]| quote!(rule_output.copy(#dot, #at);))?
                }
                Argument::Group(name) => {
                    spot(name).map(|[dot, _]| quote!(rule_output.copy_all(#dot);))?
                }
            });
        }
    }
    Some(statements)
}

fn differs_from_first(repeat: &Use<'_>) -> TokenStream {
    let [here, first] = [repeat.spot, repeat.first].map(|(dot, at)| {
        let [dot, at] = [dot, at].map(Literal::usize_unsuffixed);
        let index = (!repeat.is_group).then(|| quote!([#at]));
        quote!(rule_input[#dot].arguments() #index)
    });
    quote!(#here != #first)
}
