//! The entry point of `strmatch!`, and the round trips that fetch `strmatch_module!`s.

use super::{
    Outcome, compile, emit,
    modules::{Files, Identity, Origin, Provided, Request},
};
use crate::{
    call::Call,
    diagnostic::{Diagnostics, Place},
    files::crate_folder,
    tokens,
};
use proc_macro2::{Delimiter, Span, TokenStream, TokenTree};

/// Expands `strmatch!`.
pub fn expand(tokens: TokenStream) -> TokenStream {
    let call = Call::parse(tokens);
    let mut errors = Diagnostics::default();
    let origin = Origin {
        identity: Identity::Pattern,
        files: Files::Folder(crate_folder()),
        path: None,
        unit: None,
    };
    let (around, provided) = (Place::of(Span::call_site()), Some(Provided::all(&call)));
    let Outcome { item, has_lifetime, compiled } = match tokens::from_stream(
        call.input.clone(),
        &mut errors,
    ) {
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
            Outcome { item: head.item, has_lifetime: true, compiled: Ok(None) }
        }
    };
    match compiled {
        Ok(Some(compiled)) => {
            emit::emit(&compiled, item.as_ref(), &call.root, &errors.warning_items())
        }
        Err(Request(module)) => call.fetch(&module, "strmatch"),
        Ok(None) => item
            .map_or_else(|| errors.failed_expression(), |item| item.failed(has_lifetime, &errors)),
    }
}
