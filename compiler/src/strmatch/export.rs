//! The entry point of `strmatch_module!`.
//!
//! A module becomes a Rust module that holds one macro. Called by a pattern that imports from it,
//! that macro calls back with the module's tokens.

use super::{
    ast::From,
    carried::Carried,
    check, lints,
    modules::{EXPORT, Files, Identity, Loader, Origin, Provided, Request, import_name},
    parse,
};
use crate::{
    call::Call,
    diagnostic::{Diagnostics, Place},
    files::crate_folder,
    tokens::{self, Reader},
};
use proc_macro2::{Group, Ident, Span, TokenStream, TokenTree};
use quote::{format_ident, quote};
use std::{
    env,
    hash::{DefaultHasher, Hash, Hasher},
    sync::atomic::{AtomicUsize, Ordering},
};
use syn::{
    Attribute, Token, Visibility,
    parse::{ParseStream, Parser},
    punctuated::Punctuated,
};

/// One `mod name { … }`.
struct Written {
    attributes: Vec<Attribute>,
    visibility: Visibility,
    name: Ident,
    body: TokenStream,
}

fn written(input: ParseStream<'_>) -> syn::Result<Vec<Written>> {
    let mut modules = Vec::new();
    while !input.is_empty() {
        let (attributes, visibility) = (input.call(Attribute::parse_outer)?, input.parse()?);
        let (own, attributes): (Vec<_>, _) = attributes.into_iter().partition(allows_ours);
        input
            .parse::<Token![mod]>()
            .map_err(|error| syn::Error::new(error.span(), "expected `mod name { … }`"))?;
        let (name, body);
        name = input.parse()?;
        syn::braced!(body in input);
        let body: TokenStream = body.parse()?;
        modules.push(Written { attributes, visibility, name, body: quote!(#(#own)* #body) });
    }
    Ok(modules)
}

fn allows_ours(attribute: &Attribute) -> bool {
    let names = attribute.parse_args_with(Punctuated::<Ident, Token![,]>::parse_terminated);
    attribute.path().is_ident("allow")
        && names.is_ok_and(|names| {
            names.iter().any(|name| lints::OF_SPELLING.iter().any(|lint| name == lint))
        })
}

/// Expands `strmatch_module!`.
pub fn expand_module(tokens: TokenStream) -> TokenStream {
    let call = Call::parse(tokens);
    // The second pass comes from the module's own macro, and checks it.
    if call.input.is_empty() && !call.fetched.is_empty() {
        return check_module(&call);
    }
    match written.parse2(call.input) {
        Ok(modules) => modules.iter().map(|module| define(module, &call.root)).collect(),
        Err(error) => error.into_compile_error(),
    }
}

fn define(
    Written { attributes, visibility, name, body }: &Written,
    root: &TokenStream,
) -> TokenStream {
    // Another macro may expand the same tokens twice, so only their turn tells two modules apart. rustc expands
    // a crate in one process and in a fixed order, which keeps that the same from build to build.
    static DEFINED: AtomicUsize = AtomicUsize::new(0);
    let package = ["CARGO_PKG_NAME", "CARGO_PKG_VERSION", "CARGO_CRATE_NAME"].map(env::var_os);
    let mut hasher = DefaultHasher::new();
    (package, DEFINED.fetch_add(1, Ordering::Relaxed), body.to_string()).hash(&mut hasher);
    let id = format!("{name}:{:016x}", hasher.finish());
    // Exported macros share the crate's root, so each needs a name of its own.
    let unique =
        format_ident!("__strmatch_{}_{:016x}", name, hasher.finish(), span = Span::call_site());
    let export = format_ident!("{EXPORT}");

    // Mistakes are reported by the second pass.
    let (around, ignored) = (Place::of(name.span()), &mut Diagnostics::default());
    let tokens = tokens::from_stream(body.clone(), ignored).unwrap_or_default();
    let uses = parse::module(Reader::new(&tokens, &around), ignored).uses;
    let files = Carried::gather(&tokens, &crate_folder()).to_tokens();
    let imports = uses.iter().enumerate().filter_map(|(index, import)| {
        let (From::Path(path), alias) = (&import.from, import_name(index)) else { return None };
        // Here the path is one module deeper than where it was written.
        let first = path.clone().into_iter().next().map(|first| first.to_string());
        let up = (first.as_deref() == Some("super")).then(|| quote!(super::));
        Some(quote! {
            #[doc(hidden)]
            pub mod #alias {
                use super::super::*;
                pub use #up #path::*;
            }
        })
    });
    let (body, undocumented) = (
        exportable(body.clone()),
        !attributes.iter().any(|attribute| attribute.path().is_ident("doc")),
    );
    let doc = undocumented.then(|| quote!(#[doc = " Patterns that `strmatch!` can import."]));
    quote! {
        #(#attributes)*
        #doc
        #visibility mod #name {
            #[doc(hidden)]
            #[macro_export]
            macro_rules! #unique {
                ([$($callback:tt)*] $($call:tt)*) => { $($callback)*! { $($call)* { #id #files #body } } };
            }
            #[doc(hidden)]
            pub use #unique as #export;
            #(#imports)*
            #unique! { [#root::__private::strmatch_module] [#root] () }
        }
    }
}

/// The tokens as a `macro_rules!` can hold them: `crate` keeps its meaning in other crates, and a
/// stray `$` becomes another mistake.
fn exportable(tokens: TokenStream) -> TokenStream {
    let convert = |tree| match tree {
        TokenTree::Ident(name) if name == "crate" => quote!($#name),
        TokenTree::Punct(dollar) if dollar.as_char() == '$' => {
            quote::quote_spanned!(dollar.span()=> @)
        }
        TokenTree::Group(group) => {
            let mut converted = Group::new(group.delimiter(), exportable(group.stream()));
            converted.set_span(group.span());
            quote!(#converted)
        }
        other => other.into(),
    };
    tokens.into_iter().map(convert).collect()
}

/// Reports the mistakes of the module that called first, in the crate that defines it.
fn check_module(call: &Call) -> TokenStream {
    let mut errors = Diagnostics::default();
    let mut provided = Provided::all(call);
    let module = provided.remove(0);
    let (around, mut files) = (Place::of(Span::call_site()), Vec::new());
    if let Some(tokens) = tokens::from_stream(module.body, &mut errors) {
        let source = parse::module(Reader::new(&tokens, &around), &mut errors);
        let name = module.id.split(':').next().unwrap_or_default().to_owned();
        let origin = Origin {
            identity: Identity::Macro(module.id),
            files: Files::Folder(crate_folder()),
            path: Some(quote!(self)),
            unit: None,
        };
        let mut loader = Loader::new(Some(provided), &mut errors);
        if let Err(Request(module)) = loader.add(source, &origin, &name) {
            return call.fetch(&module, "strmatch_module");
        }
        let modules;
        Loader { modules, files, .. } = loader;
        check::check(&modules, &mut errors);
    }
    let (root, files) = (&call.root, files.iter().map(|file| file.to_string_lossy()));
    let warnings = errors.warning_items();
    let errors = errors.as_slice().iter().map(|error| error.to_compile_error());
    quote! {
        #warnings
        #(#errors;)*
        #(const _: &[::core::primitive::u8] = #root::__private::include_bytes!(#files);)*
    }
}
