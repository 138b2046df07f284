//! The procedural macros of `automatch`. Depend on `automatch`, whose wrappers call these.

use automatch_compiler::{compat, ir::Unit, strmatch};
use proc_macro::TokenStream;

/// What `automatch::strmatch!` calls.
#[proc_macro]
pub fn strmatch(input: TokenStream) -> TokenStream {
    strmatch::expand(input.into()).into()
}

/// What `automatch::compat::regex!` calls.
#[proc_macro]
pub fn regex(input: TokenStream) -> TokenStream {
    compat::expand_regex(input.into(), Unit::Char).into()
}

/// What `automatch::compat::regex_set!` calls.
#[proc_macro]
pub fn regex_set(input: TokenStream) -> TokenStream {
    compat::expand_set(input.into(), Unit::Char).into()
}

/// What `automatch::compat::bytes::regex!` calls.
#[proc_macro]
pub fn bytes_regex(input: TokenStream) -> TokenStream {
    compat::expand_regex(input.into(), Unit::Byte).into()
}

/// What `automatch::compat::bytes::regex_set!` calls.
#[proc_macro]
pub fn bytes_regex_set(input: TokenStream) -> TokenStream {
    compat::expand_set(input.into(), Unit::Byte).into()
}

/// What `automatch::breccia!` calls.
#[cfg(feature = "breccia")]
#[proc_macro]
pub fn breccia(input: TokenStream) -> TokenStream {
    automatch_compiler::breccia::expand(input.into()).into()
}

/// What `automatch::hashdot_rules!` calls.
#[cfg(feature = "hashdot")]
#[proc_macro]
pub fn hashdot_rules(input: TokenStream) -> TokenStream {
    automatch_compiler::hashdot::expand_rules(input.into()).into()
}

/// What `automatch::hashdot_match!` calls.
#[cfg(feature = "hashdot")]
#[proc_macro]
pub fn hashdot_match(input: TokenStream) -> TokenStream {
    automatch_compiler::hashdot::expand_match(input.into()).into()
}

/// What `automatch::hooman!` calls.
#[cfg(feature = "hooman")]
#[proc_macro]
pub fn hooman(input: TokenStream) -> TokenStream {
    automatch_compiler::hooman::expand_document(input.into()).into()
}

/// What `automatch::hooman_schema!` calls.
#[cfg(feature = "hooman")]
#[proc_macro]
pub fn hooman_schema(input: TokenStream) -> TokenStream {
    automatch_compiler::hooman::expand_schema(input.into()).into()
}

/// What `automatch::strmatch_module!` calls.
#[proc_macro]
pub fn strmatch_module(input: TokenStream) -> TokenStream {
    strmatch::expand_module(input.into()).into()
}

/// What `automatch::hml_pattern!` calls.
#[cfg(feature = "html")]
#[proc_macro]
pub fn hml_pattern(input: TokenStream) -> TokenStream {
    automatch_compiler::html::expand_pattern(input.into()).into()
}

/// What `automatch::match_html!` calls.
#[cfg(feature = "html")]
#[proc_macro]
pub fn match_html(input: TokenStream) -> TokenStream {
    automatch_compiler::html::expand_match(input.into()).into()
}
