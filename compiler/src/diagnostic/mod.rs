//! Errors in patterns, independent of how they are shown.

mod place;

pub use place::{Place, Source};
use proc_macro2::{Span, TokenStream};
use quote::quote_spanned;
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
}

impl Diagnostic {
    /// The mistake as a `compile_error!`. rustc cannot point into a string or a file, so there the
    /// message draws the line itself.
    pub fn to_compile_error(&self) -> TokenStream {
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
        let mut tokens = quote_spanned!(first=> ::core::compile_error!);
        tokens.extend(quote_spanned!(last=> (#text)));
        tokens
    }

    /// Says how to mend it.
    pub(crate) fn help(&mut self, help: impl Display) {
        self.help = Some(help.to_string());
    }
}

/// The mistakes found so far.
#[derive(Clone, Debug, Default)]
pub struct Diagnostics(Vec<Diagnostic>);

impl Diagnostics {
    /// Records a mistake.
    pub(crate) fn error(&mut self, place: &Place, message: impl Display) -> &mut Diagnostic {
        self.0.push(Diagnostic { place: place.clone(), message: message.to_string(), help: None });
        self.0.last_mut().expect("one was just pushed")
    }

    /// The mistakes, in the order they were found.
    pub fn as_slice(&self) -> &[Diagnostic] {
        &self.0
    }

    /// Whether there are none.
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }
}

/// The known name that `name` is most likely a slip for.
pub(crate) fn nearest<'k>(name: &str, known: impl IntoIterator<Item = &'k str>) -> Option<&'k str> {
    let plain = |name: &str| name.to_lowercase().replace('_', "");
    let name = plain(name);
    let distance = |known: &str| {
        let known = plain(known);
        let edits = strsim::osa_distance(&name, &known);
        let part =
            name.len().min(known.len()) >= 3 && (known.contains(&name) || name.contains(&known));
        (edits <= name.chars().count().div_ceil(3) || part).then_some(edits)
    };
    known
        .into_iter()
        .filter_map(|known| Some((distance(known)?, known)))
        .min()
        .map(|(_, known)| known)
}
