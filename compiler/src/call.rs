//! What the wrappers in `automatch` hand to a macro.

use proc_macro2::{Delimiter, Group, Ident, Span, TokenStream, TokenTree};
use quote::quote;

/// A macro's input: `[crate path] {fetched}… (what the user wrote)`.
pub(crate) struct Call {
    /// The path of `automatch`. The wrappers supply it, so that the dependency may be renamed.
    pub root: TokenStream,
    /// What other macros have added on [request](Self::fetch), oldest first.
    pub fetched: Vec<Group>,
    /// What the user wrote.
    pub input: TokenStream,
}

impl Call {
    pub fn parse(tokens: TokenStream) -> Self {
        let mut call =
            Self { root: TokenStream::new(), fetched: Vec::new(), input: TokenStream::new() };
        for tree in tokens {
            let TokenTree::Group(group) = tree else { continue };
            match group.delimiter() {
                Delimiter::Bracket => call.root = group.stream(),
                Delimiter::Brace => call.fetched.push(group),
                Delimiter::Parenthesis | Delimiter::None => call.input = group.stream(),
            }
        }
        call
    }

    /// Calls the macro at `path`, which adds its tokens to this call and passes that to `callback`.
    /// A macro cannot read another item, so this round trip is the only way to learn of one.
    pub fn fetch(&self, path: &TokenStream, callback: &str) -> TokenStream {
        let Self { root, fetched, input } = self;
        let callback = Ident::new(callback, Span::call_site());
        quote!(#path! { [#root::__private::#callback] [#root] #(#fetched)* (#input) })
    }
}
