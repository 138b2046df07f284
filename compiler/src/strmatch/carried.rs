//! The files that a `strmatch_module!` imports, which it carries with it.
//!
//! Another crate cannot find them: the module's macro would have to hold the folder that it was built in, which
//! makes a build depend on its place and may be gone by the time that the macro is called.

use super::{ast::From, parse};
use crate::{
    diagnostic::{Diagnostics, Place, Source},
    files::read_file,
    limits,
    tokens::{self, Reader, Token},
};
use proc_macro2::{Literal, Span, TokenStream};
use quote::quote;
use std::{
    io,
    path::{Path, PathBuf},
    rc::Rc,
};
use syn::{LitInt, LitStr, parse::ParseStream};

/// The texts of some files, and which import leads to which.
#[derive(Default)]
pub(super) struct Carried {
    texts: Vec<String>,
    /// The importer, the name that it gives, and the file. Files are numbered from 1, and 0 is the module itself.
    imports: Vec<(usize, String, usize)>,
}

/// Looks for the file `name` from a crate's `folder`, and then beside the file that is its `importer`.
pub(super) fn locate(name: &str, folder: &Path, importer: Option<&Path>) -> io::Result<PathBuf> {
    folder.join(name).canonicalize().or_else(|error| {
        let beside = importer.and_then(Path::parent);
        beside.and_then(|folder| folder.join(name).canonicalize().ok()).ok_or(error)
    })
}

impl Carried {
    /// The files that the module with this `body` draws on, in the crate at `folder`. Those that cannot be read
    /// are left out, and reported when the module is checked.
    pub fn gather(body: &[Token], folder: &Path) -> Self {
        let (mut carried, mut paths) = (Self::default(), Vec::<PathBuf>::new());
        let (mut names, mut importer) = (imported_files(body), 0_usize);
        loop {
            for name in names {
                let beside = importer.checked_sub(1).map(|index| paths[index].as_path());
                let Ok(path) = locate(&name, folder, beside) else { continue };
                if !paths.contains(&path) && limits::MODULES.check(paths.len()).is_ok() {
                    let Ok(text) = read_file(&path) else { continue };
                    carried.texts.push(text);
                    paths.push(path.clone());
                }
                let file = paths.iter().position(|known| *known == path);
                carried.imports.extend(file.map(|index| (importer, name, index + 1)));
            }
            let Some(text) = carried.texts.get(importer).cloned() else { return carried };
            let source = Rc::new(Source { name: None, text, origin: None });
            names = imported_files(
                &tokens::lex(&source, &mut Diagnostics::default()).unwrap_or_default(),
            );
            importer += 1;
        }
    }

    /// The number and the text of the file that `importer` calls `name`.
    pub fn find(&self, importer: usize, name: &str) -> Option<(usize, &str)> {
        let &(.., file) = self.imports.iter().find(|it| it.0 == importer && it.1 == name)?;
        Some((file, self.texts.get(file.checked_sub(1)?)?))
    }

    /// The tokens that [`Self::parse`] reads.
    pub fn to_tokens(&self) -> TokenStream {
        let texts = &self.texts;
        let imports = self.imports.iter().map(|(importer, name, file)| {
            let [importer, file] = [*importer, *file].map(Literal::usize_unsuffixed);
            quote!(#importer #name #file)
        });
        quote!([#(#texts)* #(#imports)*])
    }

    pub fn parse(input: ParseStream<'_>) -> syn::Result<Self> {
        let (mut carried, list);
        carried = Self::default();
        syn::bracketed!(list in input);
        while list.peek(LitStr) {
            carried.texts.push(list.parse::<LitStr>()?.value());
        }
        let number = || list.parse::<LitInt>()?.base10_parse();
        while !list.is_empty() {
            carried.imports.push((number()?, list.parse::<LitStr>()?.value(), number()?));
        }
        Ok(carried)
    }
}

fn imported_files(module: &[Token]) -> Vec<String> {
    let around = Place::of(Span::call_site());
    let uses = parse::module(Reader::new(module, &around), &mut Diagnostics::default()).uses;
    let files = uses
        .into_iter()
        .filter_map(|import| if let From::File(name) = import.from { Some(name) } else { None });
    files.collect()
}
