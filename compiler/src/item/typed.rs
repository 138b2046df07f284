//! The types that captures are converted to.

use crate::{
    diagnostic::{Diagnostics, Place},
    limits,
    tokens::{self, Kind, Reader},
};
use proc_macro2::{TokenStream, TokenTree};

/// What follows `as`.
#[derive(Clone, Debug)]
pub(crate) struct Type {
    pub tokens: TokenStream,
    /// The type as messages show it.
    pub text: String,
    pub place: Place,
    /// What converts to it, unless `FromStr` does.
    pub function: Option<Function>,
}

/// What follows `with`: a path, or an expression in round brackets.
#[derive(Clone, Debug)]
pub(crate) struct Function {
    pub tokens: TokenStream,
    /// The same without spaces.
    pub text: String,
    pub place: Place,
}

impl Type {
    /// Parses a type that can implement `FromStr`: a path, or something in brackets. An error shows the `example`.
    #[cfg(feature = "html")]
    pub fn parse(reader: &mut Reader<'_>, example: &str, errors: &mut Diagnostics) -> Option<Self> {
        Self::read(reader, errors)?.checked(example, errors)
    }

    /// Parses the type of a capture in strmatch, and any `with` after it. With a function, it may be any type.
    pub fn parse_with_function(reader: &mut Reader<'_>, errors: &mut Diagnostics) -> Option<Self> {
        let mut ty = Self::read(reader, errors)?;
        if reader.keyword("with") {
            let Self { tokens, text, place, .. } = Self::read_any(reader);
            if !text.starts_with('(')
                && (size(&tokens) > limits::TYPE.most
                    || syn::parse2::<syn::TypePath>(tokens.clone()).is_err())
            {
                (errors.error(&place, "expected a function")).help(
                    "write its path, as in `with convert::hex`, or a closure in round brackets",
                );
                // The rest of a bare closure would be taken for steps, each with an error of its own.
                while !reader.sees(";") && reader.next().is_some() {}
                return None;
            }
            ty.function = Some(Function { tokens, text, place });
        }
        if ty.text.contains("'_")
            || (ty.function.is_some() && ty.text.starts_with('&') && !ty.text.starts_with("&'"))
        {
            errors.error(&ty.place, "this lifetime needs a name").help("that of the input is `'a`");
            return None;
        }
        ty.checked(":name as u32;", errors)
    }

    fn read(reader: &mut Reader<'_>, errors: &mut Diagnostics) -> Option<Self> {
        let ty = Self::read_any(reader);
        limits::TYPE
            .check(size(&ty.tokens))
            .map_err(|limit| errors.error(&ty.place, limit))
            .ok()?;
        Some(ty)
    }

    /// Reads a path, or something in brackets, after any `&` and lifetime.
    fn read_any(reader: &mut Reader<'_>) -> Self {
        let start = *reader;
        let (mut depth, mut wants_more, mut in_lifetime) = (0_usize, true, false);
        while let Some(kind) = reader.peek().filter(|_| !reader.sees(";")) {
            match kind {
                Kind::Punct('<') => depth += 1,
                Kind::Punct('>') => depth = depth.saturating_sub(1),
                Kind::Punct(':' | '&') => {}
                _ if depth == 0 && !wants_more => break,
                _ => {}
            }
            wants_more = matches!(kind, Kind::Punct(':' | '&' | '\'')) || in_lifetime;
            in_lifetime = matches!(kind, Kind::Punct('\''));
            reader.next();
        }
        let written = reader.since(start);
        let (tokens, place) = (tokens::to_stream(written), tokens::place_of(written));
        let place = place.unwrap_or_else(|| Place::clone(reader.last));
        let text = tokens
            .to_string()
            .replace(' ', "")
            .replace("&'a", "&'a ")
            .replace("&'static", "&'static ");
        Self { tokens, text, place, function: None }
    }

    fn checked(self, example: &str, errors: &mut Diagnostics) -> Option<Self> {
        let Self { tokens, text, place, function } = &self;
        let mut names = tokens.clone().into_iter();
        match syn::parse2(tokens.clone()) {
            Ok(syn::Type::Reference(_)) if function.is_none() => {
                (errors.error(place, "a capture cannot be converted to a reference"))
                    .help("leave out `as …`: the field then borrows the text");
            }
            Ok(_) if names.any(|token| token.to_string() == "Self") => {
                errors
                    .error(place, "`Self` would mean the match itself here")
                    .help("write the name of the type");
            }
            Ok(_)
                if function.is_none()
                    && (text.starts_with("Option<") || text.starts_with("Vec<")) =>
            {
                errors.error(place, format_args!("no text converts to `{text}`")).help(
                    "name the type of one item: the field is an `Option` where the part is optional, and a list where it repeats",
                );
            }
            Ok(_) => return Some(self),
            Err(_) => {
                errors.error(place, "expected a type").help(format_args!("write `{example}`"))
            }
        }
        None
    }

    /// Whether it names the lifetime of the input.
    pub fn borrows(&self) -> bool {
        self.text
            .split('\'')
            .skip(1)
            .any(|after| after.split(|c| !unicode_ident::is_xid_continue(c)).next() == Some("a"))
    }

    /// Whether it is one of Rust's own integer types.
    pub fn is_integer(&self) -> bool {
        self.text
            .strip_prefix(['u', 'i'])
            .is_some_and(|bits| ["8", "16", "32", "64", "128", "size"].contains(&bits))
    }
}

/// How many tokens there are, with those in brackets.
fn size(tokens: &TokenStream) -> usize {
    let size =
        |tree| if let TokenTree::Group(group) = tree { 1 + size(&group.stream()) } else { 1 };
    tokens.clone().into_iter().map(size).sum()
}
