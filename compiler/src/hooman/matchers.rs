//! Compiles the regexes of rules with the string engine.

use crate::{
    diagnostic::{Diagnostics, Place},
    engine::Plan,
    ir::{self, Unit},
    limits::Limit,
};
use automatch_runtime::hooman::syntax::{GROUPS, Parsed, Test};
use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};
use regex_syntax::hir::Hir;

/// A module for each regex, and the arrays `MATCHERS` and `CASELESS`.
pub(super) fn emit(
    parsed: &Parsed<'_>,
    root: &TokenStream,
    place: &Place,
    errors: &mut Diagnostics,
) -> TokenStream {
    let rt = quote!(#root::__private);
    let (mut modules, mut names, mut twins) = (TokenStream::new(), Vec::new(), Vec::new());
    for (index, pattern) in parsed.patterns().iter().enumerate() {
        let exact = match plan(&pattern.hir, pattern.is_date) {
            Ok(plan) => plan,
            Err(limit) => {
                // A regex that only selects names is a twin of one that a condition has.
                let mut conditions = parsed.syntax.conditions.iter();
                if let Some(condition) = conditions.find(|it| it.test == Test::Pattern(index)) {
                    let (file, line) = (condition.file, condition.line);
                    errors.error(place, format_args!("in the regex at {file}:{line}: {limit}"));
                    continue;
                }
                errors.error(place, format_args!("in a regex for `type`: {limit}"));
                continue;
            }
        };
        let name = format_ident!("regex{index}");
        modules.extend(module(&name, &exact, pattern.is_date, &rt));
        names.push(name);

        // As at run time, a twin that is beyond a limit matches nothing and refuses no schema.
        twins.push(match pattern.caseless_hir().and_then(|hir| plan(&hir, pattern.is_date).ok()) {
            Some(twin) => {
                let name = format_ident!("caseless{index}");
                modules.extend(module(&name, &twin, pattern.is_date, &rt));
                quote!(Some(#name::RUN))
            }
            None => quote!(None),
        });
    }
    quote! {
        const MATCHERS: &[#rt::hooman::Matcher] = &[#(#names::RUN),*];
        const CASELESS: &[Option<#rt::hooman::Matcher>] = &[#(#twins),*];
        #modules
    }
}

/// The module `name`, whose `RUN` is the matcher.
fn module(name: &Ident, plan: &Plan, is_date: bool, rt: &TokenStream) -> TokenStream {
    let run = if is_date { quote!(groups) } else { quote!(is_match) };
    let engine = plan.emit(rt);
    quote! {
        mod #name {
            pub(super) const RUN: #rt::hooman::Matcher = #rt::hooman::#run::<__engine::Engine>;
            #engine
        }
    }
}

/// Only a date's regex captures, and only its first [`GROUPS`] groups.
fn plan(hir: &Hir, is_date: bool) -> Result<Plan, Limit> {
    let mut names = Vec::new();
    let root = ir::from_regex(hir, &mut |_| {
        (is_date && names.len() < GROUPS).then(|| {
            names.push(None);
            names.len() - 1
        })
    })?;
    Plan::new(
        &ir::Pattern { root, rules: Vec::new(), names, unit: Unit::Char },
        None,
        is_date,
        None,
    )
}
