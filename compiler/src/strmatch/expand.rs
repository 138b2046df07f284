//! The entry point of `strmatch!`, and the round trips that fetch `strmatch_module!`s.

use super::{
    Outcome, compile, emit,
    modules::{Identity, Origin, Provided, Request},
};
use crate::{
    diagnostic::{Diagnostics, Place},
    files::crate_folder,
    tokens,
};
use proc_macro2::{Delimiter, Ident, Span, TokenStream, TokenTree};
use quote::quote;
use syn::{LitStr, parse::Parser};

/// The input of both macros: `[crate path] {module}… (what the user wrote)`. The wrappers in
/// `automatch` supply the path, so that the dependency may be renamed.
pub(super) struct Call {
    pub root: TokenStream,
    pub provided: Vec<Provided>,
    pub input: TokenStream,
    /// The modules as they came.
    modules: TokenStream,
}

impl Call {
    pub fn parse(tokens: TokenStream) -> Self {
        let (root, provided, input, modules) = Default::default();
        let mut call = Self { root, provided, input, modules };
        for tree in tokens {
            let TokenTree::Group(group) = &tree else { continue };
            match group.delimiter() {
                Delimiter::Bracket => call.root = group.stream(),
                Delimiter::Brace => {
                    call.provided.extend(provided_module.parse2(group.stream()));
                    call.modules.extend([tree]);
                }
                _ => call.input = group.stream(),
            }
        }
        call
    }

    /// Calls the macro of a module, which calls `callback` with this call and itself added.
    pub fn fetch(&self, Request(module): Request, callback: &str) -> TokenStream {
        let Self { root, modules, input, .. } = self;
        let callback = Ident::new(callback, Span::call_site());
        quote!(#module! { [#root::__private::#callback] [#root] #modules (#input) })
    }
}

fn provided_module(input: syn::parse::ParseStream<'_>) -> syn::Result<Provided> {
    let (id, folder) = (input.parse::<LitStr>()?.value(), input.parse::<LitStr>()?.value().into());
    Ok(Provided { id, folder, body: input.parse()? })
}

/// Expands `strmatch!`.
pub fn expand(tokens: TokenStream) -> TokenStream {
    let mut call = Call::parse(tokens);
    let mut errors = Diagnostics::default();
    let origin = Origin { identity: Identity::Pattern, folder: crate_folder(), path: None };
    let (around, provided) =
        (Place::of(Span::call_site()), Some(std::mem::take(&mut call.provided)));
    let Outcome { item, compiled } = match tokens::from_stream(call.input.clone(), &mut errors) {
        Some(tokens) => compile(&tokens, &around, &origin, "the pattern", provided, &mut errors),
        None => {
            // Too deep to read, but its head still tells which form the error must take.
            let flat = call.input.clone().into_iter().filter(|tree| !matches!(tree, TokenTree::Group(group) if group.delimiter() == Delimiter::Brace));
            let tokens = tokens::from_stream(flat.collect(), &mut Diagnostics::default())
                .unwrap_or_default();
            let head = super::parse::head(
                &mut tokens::Reader::new(&tokens, &around),
                &mut Diagnostics::default(),
            );
            Outcome { item: head.item, compiled: Ok(None) }
        }
    };
    match compiled {
        Ok(Some(compiled)) => {
            emit::emit(&compiled, item.as_ref(), &call.root, &errors.warning_items())
        }
        Err(request) => call.fetch(request, "strmatch"),
        Ok(None) => {
            item.map_or_else(|| errors.failed_expression(), |item| item.failed(true, &errors))
        }
    }
}
