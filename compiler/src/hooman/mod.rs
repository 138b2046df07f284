//! Hooman: configuration with schemas.
//!
//! The runtime reads and checks a file. This folder shows its faults as diagnostics, and emits the
//! document, or its syntax and the structs for its structure.

mod fields;
mod input;
mod matchers;
mod report;
mod structs;
mod tables;

use crate::{
    call::Call,
    diagnostic::{Diagnostic, Diagnostics},
    files::rebuild_on,
};
use automatch_runtime::hooman::{Source, syntax::Parsed};
use input::{File, Item};
use proc_macro2::{Literal, TokenStream};
use quote::quote;
pub use report::{Drawing, MOST_DRAWN, describe, lints};
use syn::parse::Parser;

/// Expands `hooman!`.
pub fn expand_document(tokens: TokenStream) -> TokenStream {
    let Call { root, input, .. } = Call::parse(tokens);
    let mut errors = Diagnostics::default();
    let input = input::allow(input, &mut errors);
    if !errors.is_empty() {
        return errors.failed_expression();
    }
    let file = match File::parse.parse2(input) {
        Ok(file) => file,
        Err(error) => return error.to_compile_error(),
    };
    let loader = file.loader();
    let draft = file.read(&loader).validated(&loader);
    let sources = draft.sources.clone();
    match draft.finish() {
        Ok(document) => {
            let ((text, records, links), files) = (document.__parts(), rebuild(&sources, &root));
            let [records, links] = [&records, links].map(Literal::byte_string);
            report::warn_in_macro(&document, &sources, &file.place(), &mut errors);
            let warnings = errors.warning_items();
            quote!({
                #warnings
                #files
                #root::hooman::Document::__embedded(#text, #records, #links)
            })
        }
        Err(error) => report::in_macro(&error, &sources, &file.place()).failed_expression(),
    }
}

/// Expands `hooman_schema!`.
pub fn expand_schema(tokens: TokenStream) -> TokenStream {
    let Call { root, input, .. } = Call::parse(tokens);
    let mut allowed = Diagnostics::default();
    let input = input::allow(input, &mut allowed);
    if !allowed.is_empty() {
        return allowed
            .as_slice()
            .iter()
            .map(Diagnostic::to_compile_error)
            .map(|it| quote!(#it;))
            .collect();
    }
    let items = match Item::parse_all.parse2(input) {
        Ok(items) => items,
        Err(error) => return error.to_compile_error(),
    };
    let expand = |item: &Item| {
        schema(item, &root, allowed.clone()).unwrap_or_else(|errors| {
            // rustc reports nothing more about a type that has an error in it.
            let (Item { visibility, name, .. }, conditions) = (item, &item.attributes.conditions);
            let mut errors =
                Vec::from_iter(errors.as_slice().iter().map(Diagnostic::to_compile_error));
            let last = errors.pop();
            quote!(#(#conditions #errors;)* #conditions #visibility type #name = [(); #last];)
        })
    };
    items.iter().map(expand).collect()
}

/// `errors` knows which warnings are switched off.
fn schema(
    item: &Item,
    root: &TokenStream,
    mut errors: Diagnostics,
) -> Result<TokenStream, Diagnostics> {
    let (loader, place) = (item.file.loader(), item.file.place());
    let mut draft = item.file.read(&loader);
    let (header, sources) = (draft.header(), draft.sources.clone());
    let (parsed, spelled) = (draft.syntax(&header), draft.spelled_syntax());
    parsed.iter().for_each(|parsed| draft.check_schema(parsed, &loader));
    let document = draft.finish().map_err(|error| report::in_macro(&error, &sources, &place))?;

    let Some(parsed) = parsed.filter(|parsed| !parsed.syntax.branches.is_empty()) else {
        (errors.error(&place, "this file has no `structure` to make a struct of"))
            .help("it goes under `hooman` and then `syntax`");
        return Err(errors);
    };
    if let Some(script) = parsed.syntax.formulas.first().filter(|_| !cfg!(feature = "hooman-js")) {
        let message = format_args!(
            "the formula at {}:{} needs the feature `hooman-js`",
            script.file, script.line
        );
        errors.error(&place, message).help("add it to the features of automatch in Cargo.toml");
    }
    let engines = matchers::emit(&parsed, root, &place, &mut errors);
    if !errors.is_empty() {
        return Err(errors);
    }
    report::warn_in_macro(&document, &sources, &place, &mut errors);
    let modules = document.get("hooman/syntax/modules");
    let compiled = tables::emit(&parsed.syntax, &spelled, modules, &quote!(#root::__private));
    let items = [compiled, errors.warning_items(), rebuild(&sources, root), engines];
    Ok(emit(item, &parsed, &items, root))
}

fn emit(
    item: &Item,
    parsed: &Parsed<'_>,
    items: &[TokenStream],
    root: &TokenStream,
) -> TokenStream {
    let (rt, name, conditions) =
        (quote!(#root::__private), &item.name, &item.attributes.conditions);
    let structs::Structs { definitions, impls } = structs::emit(item, parsed, root);
    quote! {
        #definitions
        #conditions
        const _: () = {
            mod __schema {
                #(#items)*
            }

            #impls

            impl #root::hooman::Schema for #name {
                fn __compiled() -> &'static #rt::hooman::Compiled {
                    &__schema::COMPILED
                }
            }

            impl #name {
                /// Reads a Hooman document from `text`, and holds it against the schema. It reads no
                /// files.
                ///
                /// # Errors
                ///
                /// Everything that is wrong with it.
                pub fn parse(text: &#rt::str) -> #rt::Result<Self, #root::hooman::Error> {
                    #root::hooman::Loader::new().parse_as(text)
                }

                /// Reads a Hooman document from a file, and holds it against the schema.
                ///
                /// # Errors
                ///
                /// Everything that is wrong with it.
                pub fn load(path: impl #rt::AsRef<#rt::hooman::Path>) -> #rt::Result<Self, #root::hooman::Error> {
                    #root::hooman::Loader::new().load_as(path)
                }
            }
        };
    }
}

fn rebuild(sources: &[Source], root: &TokenStream) -> TokenStream {
    let files = Vec::from_iter(sources.iter().filter_map(|source| source.path.clone()));
    rebuild_on(&files, &quote!(#root::__private))
}
