//! Compiles the regexes of rules with the string engine.

use crate::{
    diagnostic::{Diagnostics, Place},
    engine::Plan,
    ir::{self, Unit},
    limits::Limit,
};
use automatch_runtime::hooman::syntax::{Parsed, Pattern, Test};
use proc_macro2::TokenStream;
use quote::{format_ident, quote};

/// A module for each regex, and the array `MATCHERS`.
pub(super) fn emit(
    parsed: &Parsed<'_>,
    root: &TokenStream,
    place: &Place,
    errors: &mut Diagnostics,
) -> TokenStream {
    let rt = quote!(#root::__private);
    let (mut modules, mut names) = (TokenStream::new(), Vec::new());
    for (index, pattern) in parsed.patterns().iter().enumerate() {
        let engine = match plan(pattern) {
            Ok(plan) => plan.emit(&rt),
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
        let (name, run) = (
            format_ident!("regex{index}"),
            if pattern.is_date { quote!(groups) } else { quote!(is_match) },
        );
        modules.extend(quote! {
            mod #name {
                pub(super) const RUN: #rt::hooman::Matcher = #rt::hooman::#run::<__engine::Engine>;
                #engine
            }
        });
        names.push(name);
    }
    quote! {
        const MATCHERS: &[#rt::hooman::Matcher] = &[#(#names::RUN),*];
        #modules
    }
}

/// Only a date's regex captures, and only its first three groups.
fn plan(pattern: &Pattern) -> Result<Plan, Limit> {
    let mut names = Vec::new();
    let root = ir::from_regex(&pattern.hir, &mut |_| {
        (pattern.is_date && names.len() < 3).then(|| {
            names.push(None);
            names.len() - 1
        })
    })?;
    Plan::new(
        &ir::Pattern { root, rules: Vec::new(), names, unit: Unit::Char },
        pattern.is_date,
        None,
    )
}
