//! The entry point of `hashdot_rules!`.

use super::{RULE_LINTS, RuleSet, emit::emit};
use crate::{
    call::Call,
    diagnostic::{Diagnostics, Place, Source},
    files::{crate_folder, read_file, rebuild_on},
    tokens::{self, Reader},
};
use proc_macro2::{Span, TokenStream};
use quote::quote;
use std::{path::PathBuf, rc::Rc};

/// Expands `hashdot_rules!`.
pub fn expand_rules(tokens: TokenStream) -> TokenStream {
    let Call { root, input, .. } = Call::parse(tokens);
    let (mut errors, mut files) = (Diagnostics::default(), Vec::new());
    let source = source(input, &mut files, &mut errors).map(Rc::new);
    let set = source.as_ref().and_then(|source| RuleSet::compile(source, &mut errors));
    let Some(set) = set.filter(|_| errors.is_empty()) else { return errors.failed_expression() };
    let (rebuild, warnings) =
        (rebuild_on(&files, &quote!(#root::__private)), errors.warning_items());
    let rules = emit(&set);
    quote!({
        use #root::__private::hashdot as rt;
        #rebuild
        #warnings
        #rules
    })
}

/// The text of the rules, from a string or from a file, which is added to `files`.
fn source(
    input: TokenStream,
    files: &mut Vec<PathBuf>,
    errors: &mut Diagnostics,
) -> Option<Source> {
    let (tokens, around) = (tokens::from_stream(input, errors)?, Place::of(Span::call_site()));
    let mut reader = Reader::new(&tokens, &around);
    while tokens::allow(&mut reader, &RULE_LINTS, errors) {}
    let is_file = reader.keyword("include");
    let place = reader.place();
    let Some(string) = reader.string() else {
        errors.error(place, "expected a string literal").help(
            r##"write `hashdot_rules!("#a = #b")` or `hashdot_rules!(include "site.hashdot")`"##,
        );
        return None;
    };
    reader.eat(",");
    if !reader.is_empty() {
        errors
            .error(reader.place(), "expected nothing more")
            .help("one string holds all the rules");
    }
    let origin = Some(place.clone());
    if is_file {
        let path = crate_folder().join(string);
        let text = read_file(&path).map_err(|why| {
            let message = format!("cannot read `{string}`: {why}");
            let error = errors.error(place, message);
            if !path.exists() {
                error.help(crate::files::WHERE_PATHS_START);
            }
        });
        files.push(path);
        Some(Source { name: Some(string.into()), text: text.ok()?, origin })
    } else if string.ends_with(".hashdot") && !string.contains('=') {
        errors.error(place, "this is a path, not rules").help("put `include` before it");
        None
    } else {
        Some(Source { name: None, text: string.into(), origin })
    }
}
