//! What the user writes in `hooman!` and `hooman_schema!`.

use super::lints;
use crate::{
    diagnostic::{Diagnostics, Place},
    files::crate_folder,
    item::Attributes,
    tokens::{self, Reader},
};
use automatch_runtime::hooman::{Draft, Input, Loader};
use proc_macro2::{Ident, Span, TokenStream};
use quote::ToTokens;
use std::path::Path;
use syn::{Attribute, Error, LitStr, Result, Token, Visibility, parse::ParseStream};

/// Reads any `#[allow(…)]` that begins `input`, and gives the rest.
pub(super) fn allow(input: TokenStream, errors: &mut Diagnostics) -> TokenStream {
    let (tokens, around) =
        (tokens::from_stream(input, errors).unwrap_or_default(), Place::of(Span::call_site()));
    let mut reader = Reader::new(&tokens, &around);
    while tokens::allow(&mut reader, &lints(), errors) {}
    tokens::to_stream(reader.rest)
}

/// `"path", allow_folder = "folder", …`
pub(super) struct File {
    path: LitStr,
    allowed: Vec<String>,
}

impl File {
    pub fn parse(input: ParseStream<'_>) -> Result<Self> {
        let path: LitStr = input.parse().map_err(|error| {
            Error::new(
                error.span(),
                "expected the path of a file, from the folder of Cargo.toml, as a string",
            )
        })?;
        if path.value().contains('\n') {
            let message = "expected the path of a file, not its text; `Document::parse` takes text";
            return Err(Error::new(path.span(), message));
        }
        let mut allowed = Vec::new();
        while input.parse::<Option<Token![,]>>()?.is_some() && !input.is_empty() {
            let span = input.span();
            if !input.parse::<Ident>().is_ok_and(|option| option == "allow_folder") {
                return Err(Error::new(span, "expected `allow_folder = \"folder\"`"));
            }
            input.parse::<Token![=]>()?;
            allowed.push(input.parse::<LitStr>()?.value());
        }
        Ok(Self { path, allowed })
    }

    pub fn place(&self) -> Place {
        Place::of(self.path.span())
    }

    pub fn loader(&self) -> Loader {
        let folders = self.allowed.iter().map(|folder| crate_folder().join(folder));
        folders.fold(Loader::new(), Loader::allow_folder)
    }

    /// Names stay as they are written, so the program holds no path of the machine that built it.
    pub fn read(&self, loader: &Loader) -> Draft {
        let name = self.path.value();
        Draft::read(
            loader,
            Input::File { path: &crate_folder().join(&name), name: Path::new(&name) },
        )
    }
}

/// The traits that every struct of a schema has.
pub(super) const DERIVED: [&str; 3] = ["Clone", "Debug", "PartialEq"];

/// `#[…] pub struct Name = "path"`
pub(super) struct Item {
    pub attributes: Attributes,
    pub has_doc: bool,
    pub visibility: Visibility,
    pub name: Ident,
    pub file: File,
}

impl Item {
    /// One or more, with semicolons between.
    pub fn parse_all(input: ParseStream<'_>) -> Result<Vec<Self>> {
        let mut items = vec![Self::parse(input)?];
        while input.parse::<Option<Token![;]>>()?.is_some() && !input.is_empty() {
            items.push(Self::parse(input)?);
        }
        Ok(items)
    }

    fn parse(input: ParseStream<'_>) -> Result<Self> {
        let (attributes, visibility) = (Attribute::parse_outer(input)?, input.parse()?);
        let head = || {
            input.parse::<Token![struct]>()?;
            let name = input.parse()?;
            input.parse::<Token![=]>().map(|_| name)
        };
        let name = head()
            .map_err(|error| Error::new(error.span(), "expected `struct Name = \"file.fud\"`"))?;
        let has_doc = attributes.iter().any(|attribute| attribute.path().is_ident("doc"));
        let attributes = Vec::from_iter(attributes.iter().map(|it| it.meta.to_token_stream()));
        let attributes = Attributes::beside(&DERIVED, &attributes);
        Ok(Self { attributes, has_doc, visibility, name, file: File::parse(input)? })
    }
}
