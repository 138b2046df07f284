//! Errors in patterns, independent of how they are shown.

mod effort;
mod place;

pub(crate) use automatch_runtime::spelling::{DidYouMean, nearest};
pub(crate) use effort::cost;
pub use place::{Place, Source};
use proc_macro2::{Ident, Span, TokenStream};
use quote::{quote, quote_spanned};
use std::fmt::{Display, Write};

/// One mistake in a pattern.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Diagnostic {
    /// The offending token.
    pub place: Place,
    /// What is wrong.
    pub message: String,
    /// How to mend it.
    pub help: Option<String>,
    /// For a warning, the name by which `#[allow(…)]` in the macro's input switches it off.
    pub lint: Option<&'static str>,
}

impl Diagnostic {
    /// The mistake as a `compile_error!`.
    pub fn to_compile_error(&self) -> TokenStream {
        let (text, first, last) = self.for_rustc();
        let mut tokens = quote_spanned!(first=> ::core::compile_error!);
        tokens.extend(quote_spanned!(last=> (#text)));
        tokens
    }

    /// An item that makes rustc warn. A stable macro can do so only by using something deprecated.
    fn to_warning(&self, lint: &str) -> TokenStream {
        let (text, place, _) = self.for_rustc();
        let note = format!(
            "{text}\nnote: `#[allow({lint})]` at the start of the macro's input switches this off"
        );
        let (declared, used) = (Ident::new(lint, Span::call_site()), Ident::new(lint, place));
        quote! {
            const _: () = {
                #[deprecated(note = #note)]
                const fn #declared() {}
                #used();
            };
        }
    }

    /// The message, and the tokens that it is about. rustc cannot point into a string or a file, so
    /// there the message draws the line itself.
    fn for_rustc(&self) -> (String, Span, Span) {
        let mut text = self.message.clone();
        let mut place = &self.place;
        let (first, last) = loop {
            match place {
                Place::Tokens(first, last) => break (*first, *last),
                Place::Text(source, range) => {
                    text.push_str(&source.draw(range));
                    let Some(origin) = &source.origin else {
                        break (Span::call_site(), Span::call_site());
                    };
                    place = origin;
                }
            }
        };
        if let Some(help) = &self.help {
            let _ = write!(text, "\nhelp: {help}");
        }
        (text, first, last)
    }

    /// Says how to mend it.
    pub(crate) fn help(&mut self, help: impl Display) {
        self.help = Some(help.to_string());
    }
}

/// The mistakes and warnings found so far.
#[derive(Clone, Debug, Default)]
pub struct Diagnostics {
    errors: Vec<Diagnostic>,
    warnings: Vec<Diagnostic>,
    allowed: Vec<&'static str>,
    /// The work that compiling may still take, if the source may be hostile.
    effort: Option<usize>,
}

impl Diagnostics {
    /// Records a mistake.
    pub(crate) fn error(&mut self, place: &Place, message: impl Display) -> &mut Diagnostic {
        record(&mut self.errors, self.effort.is_some(), place, message, None)
    }

    /// Records a warning of the kind `lint`.
    pub fn warning(
        &mut self,
        lint: &'static str,
        place: &Place,
        message: impl Display,
    ) -> &mut Diagnostic {
        record(&mut self.warnings, self.effort.is_some(), place, message, Some(lint))
    }

    /// Adds the mistakes of `other`, and the warnings that it has not switched off.
    pub fn append(&mut self, other: Self) {
        self.warnings.extend(other.warnings().cloned());
        self.errors.extend(other.errors);
    }

    /// Switches off the warnings of the kind `lint`.
    pub fn allow(&mut self, lint: &'static str) {
        self.allowed.push(lint);
    }

    /// The kinds of warning that have been switched off.
    pub fn allowed(&self) -> &[&'static str] {
        &self.allowed
    }

    /// The mistakes, in the order they were found.
    pub fn as_slice(&self) -> &[Diagnostic] {
        &self.errors
    }

    /// The mistakes after the first `known`.
    pub fn since(&mut self, known: usize) -> &mut [Diagnostic] {
        self.errors.get_mut(known..).unwrap_or_default()
    }

    /// The warnings that have not been switched off.
    pub fn warnings(&self) -> impl Iterator<Item = &Diagnostic> {
        self.warnings
            .iter()
            .filter(|warning| !self.allowed.iter().any(|&lint| warning.lint == Some(lint)))
    }

    /// Whether there are no mistakes. There may be warnings.
    pub fn is_empty(&self) -> bool {
        self.errors.is_empty()
    }

    /// Items that make rustc show the warnings.
    pub fn warning_items(&self) -> TokenStream {
        self.warnings().filter_map(|warning| Some(warning.to_warning(warning.lint?))).collect()
    }

    /// An expression that reports the mistakes. About its type rustc reports nothing more.
    pub fn failed_expression(&self) -> TokenStream {
        let errors = self.errors.iter().map(Diagnostic::to_compile_error);
        quote!({ #(#errors);* })
    }
}

/// Adds to `list`. If that `is_bounded` and full, the new one takes the place of the last.
fn record<'l>(
    list: &'l mut Vec<Diagnostic>,
    is_bounded: bool,
    place: &Place,
    message: impl Display,
    lint: Option<&'static str>,
) -> &'l mut Diagnostic {
    if is_bounded {
        list.truncate(effort::MOST_KEPT);
    }
    list.push(Diagnostic { place: place.clone(), message: message.to_string(), help: None, lint });
    list.last_mut().expect("one was just pushed")
}
