//! Finds and parses the modules that a pattern draws on.
//!
//! `std` and files are read here. A `strmatch_module!` is known only to rustc, so loading stops at
//! the first one that is missing, and the macro calls it to be called back with its tokens. Loading
//! is repeatable, so the modules given back answer the requests in order.

use super::{
    ast::{From, Source, Use},
    carried::{self, Carried},
    parse, standard,
};
use crate::{
    call::Call,
    diagnostic::{self, Diagnostics, Place},
    files::read_file,
    ir::Unit,
    limits,
    tokens::{self, Reader},
};
use proc_macro2::TokenStream;
use quote::{format_ident, quote};
use std::{
    collections::VecDeque,
    path::{Path, PathBuf},
    rc::Rc,
};
use syn::{
    LitStr,
    parse::{ParseStream, Parser},
};

/// The macro that each `strmatch_module!` holds.
pub(super) const EXPORT: &str = "__strmatch_module";

/// A `strmatch_module!` that has called back.
#[derive(Clone)]
pub(super) struct Provided {
    pub id: String,
    pub files: Rc<Carried>,
    pub body: TokenStream,
}

impl Provided {
    /// The modules that `call` has fetched so far.
    pub fn all(call: &Call) -> Vec<Self> {
        call.fetched.iter().flat_map(|group| Self::parse.parse2(group.stream())).collect()
    }

    fn parse(input: ParseStream<'_>) -> syn::Result<Self> {
        let id = input.parse::<LitStr>()?.value();
        let files = Rc::new(Carried::parse(input)?);
        Ok(Self { id, files, body: input.parse()? })
    }
}

/// Tells modules apart.
#[derive(Clone, PartialEq, Eq)]
pub(super) enum Identity {
    Pattern,
    Std,
    File(PathBuf),
    Macro(String),
    /// A file that the macro with this identity carries, by its number.
    Carried(String, usize),
    /// What the program's loader has given for this name.
    #[cfg(feature = "dynamic")]
    Loaded(String),
}

pub(super) struct Module {
    pub identity: Identity,
    pub source: Source,
    /// For each import, the index of its module, unless that could not be loaded.
    pub imports: Vec<Option<usize>>,
}

/// Where a module's own imports are looked up.
#[derive(Clone)]
pub(super) struct Origin {
    pub identity: Identity,
    pub files: Files,
    /// The Rust path of the `strmatch_module!`, which re-exports the modules that it imports.
    pub path: Option<TokenStream>,
    /// What the pattern must be for, if that is not left to its attributes.
    pub unit: Option<Unit>,
}

/// Where a module finds the files that it imports.
#[derive(Clone)]
pub(super) enum Files {
    /// From this folder on.
    Folder(PathBuf),
    /// Among those that the macro with this identity carries.
    Carried(String, Rc<Carried>),
    /// From the program's `loader`, or nowhere. All texts together may have `size` bytes, of which some are `used`.
    #[cfg(feature = "dynamic")]
    Loaded { loader: Option<ModuleLoader>, size: limits::Limit, used: Rc<std::cell::Cell<usize>> },
}

/// Gives the text of the module that a run-time pattern imports by some name.
#[cfg(feature = "dynamic")]
pub(crate) type ModuleLoader =
    std::sync::Arc<dyn Fn(&str) -> std::io::Result<String> + Send + Sync>;

impl Files {
    /// `std`, for a module with these `imports`. A pattern that can load no other module needs only what it names.
    #[cfg_attr(not(feature = "dynamic"), expect(unused_variables))]
    fn text_of_std(&self, imports: &[Use]) -> String {
        #[cfg(feature = "dynamic")]
        if let Self::Loaded { loader: None, .. } = self {
            let from_std = imports.iter().filter(|import| matches!(import.from, From::Std));
            return standard::excerpt(
                from_std.flat_map(|import| &import.names).map(|name| &*name.text),
            );
        }
        standard::STD.to_owned()
    }
}

/// The path of a module's macro, which must be called before loading can go on.
pub(super) struct Request(pub TokenStream);

pub(super) struct Loader<'e> {
    /// Each module comes after those that it imports.
    pub modules: Vec<Module>,
    /// The files that were read.
    pub files: Vec<PathBuf>,
    /// `None` where there is no rustc to ask.
    provided: Option<VecDeque<Provided>>,
    /// The modules being loaded, each imported by the one before, and what they were called.
    loading: Vec<(Identity, String)>,
    requests: usize,
    errors: &'e mut Diagnostics,
}

/// The name under which a `strmatch_module!` re-exports the macro of its import number `index`.
pub(super) fn import_name(index: usize) -> proc_macro2::Ident {
    format_ident!("__strmatch_import_{index}")
}

impl<'e> Loader<'e> {
    pub fn new(provided: Option<Vec<Provided>>, errors: &'e mut Diagnostics) -> Self {
        let provided = provided.map(VecDeque::from);
        Self {
            modules: Vec::new(),
            files: Vec::new(),
            provided,
            loading: Vec::new(),
            requests: 0,
            errors,
        }
    }

    /// Adds a module, called `name` by its importer, after all that it imports.
    pub fn add(&mut self, source: Source, origin: &Origin, name: &str) -> Result<usize, Request> {
        self.loading.push((origin.identity.clone(), name.to_owned()));
        let imports = source
            .uses
            .iter()
            .enumerate()
            .map(|(index, import)| self.import(import, index, origin, &source.uses));
        let imports = imports.collect::<Result<_, _>>()?;
        self.loading.pop();
        self.modules.push(Module { identity: origin.identity.clone(), source, imports });
        Ok(self.modules.len() - 1)
    }

    /// Loads the `import` with this `index` among `all` of a module.
    fn import(
        &mut self,
        import: &Use,
        index: usize,
        importer: &Origin,
        all: &[Use],
    ) -> Result<Option<usize>, Request> {
        let place = &import.place;
        if let Err(limit) = limits::MODULES
            .check(self.modules.len() + self.loading.len())
            .and(limits::MODULES.check(self.requests + 1))
        {
            self.errors.error(place, limit);
            return Ok(None);
        }
        let origin =
            |identity| Origin { identity, files: importer.files.clone(), path: None, unit: None };
        match &import.from {
            From::Unknown => Ok(None),
            From::Std => self.load(&origin(Identity::Std), "std", place, |loader| {
                loader.lex("std", importer.files.text_of_std(all), place)
            }),
            From::File(name) => match (&importer.files, &importer.identity) {
                (Files::Folder(folder), identity) => {
                    let Some(file) = self.locate(name, folder, identity, place) else {
                        return Ok(None);
                    };
                    self.load(&origin(Identity::File(file.clone())), name, place, |loader| {
                        loader.read(file, name, place)
                    })
                }
                #[cfg(feature = "dynamic")]
                (Files::Loaded { loader: None, .. }, _) => {
                    (self.errors.error(place, "this pattern may not import from files"))
                        .help("declare the block in the pattern itself, or import it from `std`");
                    Ok(None)
                }
                #[cfg(feature = "dynamic")]
                (Files::Loaded { loader: Some(load), size, used }, _) => {
                    self.load(&origin(Identity::Loaded(name.clone())), name, place, |loader| {
                        let text = load(name).map_err(|error| error.to_string()).and_then(|text| {
                            used.set(used.get().saturating_add(text.len()));
                            size.check(used.get()).map_err(|limit| limit.to_string())?;
                            automatch_runtime::text::decode(text.as_bytes())
                                .map_err(|error| error.to_string())
                        });
                        loader.lex_if_read(name, text, place)
                    })
                }
                (Files::Carried(id, carried), identity) => {
                    let own = if let Identity::Carried(_, own) = identity { *own } else { 0 };
                    let Some((file, text)) = carried.find(own, name) else {
                        self.errors.error(
                            place,
                            format_args!("`{name}` could not be read where its module is defined"),
                        );
                        return Ok(None);
                    };
                    self.load(&origin(Identity::Carried(id.clone(), file)), name, place, |loader| {
                        loader.lex(name, text.to_owned(), place)
                    })
                }
            },
            From::Path(written) => {
                let Some(provided) = &mut self.provided else {
                    (self.errors.error(
                        place,
                        "a `strmatch_module!` can be imported only by a `strmatch!` in a crate",
                    ))
                    .help("import from `std`, or from a file in quotes");
                    return Ok(None);
                };
                let path = match &importer.path {
                    Some(importer) => {
                        let import = import_name(index);
                        quote!(#importer::#import)
                    }
                    None => written.clone(),
                };
                let export = format_ident!("{EXPORT}", span = place.span());
                let Provided { id, files, body } =
                    provided.pop_front().ok_or_else(|| Request(quote!(#path::#export)))?;
                self.requests += 1;
                let files = Files::Carried(id.clone(), files);
                let origin =
                    Origin { identity: Identity::Macro(id), files, path: Some(path), unit: None };
                self.load(&origin, &written.to_string().replace(' ', ""), place, |loader| {
                    tokens::from_stream(body, loader.errors)
                })
            }
        }
    }

    fn load(
        &mut self,
        origin: &Origin,
        name: &str,
        place: &Place,
        tokens: impl FnOnce(&mut Self) -> Option<Vec<tokens::Token>>,
    ) -> Result<Option<usize>, Request> {
        if let Some(start) =
            self.loading.iter().position(|(identity, _)| *identity == origin.identity)
        {
            let cycle: Vec<_> =
                self.loading[start..].iter().map(|(_, name)| name.as_str()).chain([name]).collect();
            (self.errors.error(
                place,
                format_args!("these modules import one another: {}", cycle.join(" → ")),
            ))
            .help("move what they share into a module of its own");
            return Ok(None);
        }
        if let Some(known) =
            self.modules.iter().position(|module| module.identity == origin.identity)
        {
            return Ok(Some(known));
        }
        let Some(tokens) = tokens(self) else { return Ok(None) };
        let source = parse::module(Reader::new(&tokens, place), self.errors);
        self.add(source, origin, name).map(Some)
    }

    fn locate(
        &mut self,
        name: &str,
        folder: &Path,
        importer: &Identity,
        place: &Place,
    ) -> Option<PathBuf> {
        let importer =
            if let Identity::File(file) = importer { Some(file.as_path()) } else { None };
        carried::locate(name, folder, importer)
            .map_err(|error| {
                let error = self.errors.error(place, format_args!("cannot read `{name}`: {error}"));
                error.help(format_args!(
                    "the path starts from {}",
                    if self.provided.is_some() {
                        "the folder of the crate's Cargo.toml"
                    } else {
                        "the current folder"
                    }
                ));
            })
            .ok()
    }

    fn read(&mut self, file: PathBuf, name: &str, place: &Place) -> Option<Vec<tokens::Token>> {
        let text = read_file(&file);
        self.files.push(file);
        self.lex_if_read(name, text, place)
    }

    fn lex_if_read(
        &mut self,
        name: &str,
        text: Result<String, String>,
        place: &Place,
    ) -> Option<Vec<tokens::Token>> {
        let text = text
            .map_err(|why| self.errors.error(place, format_args!("cannot read `{name}`: {why}")))
            .ok()?;
        self.lex(name, text, place)
    }

    fn lex(&mut self, name: &str, text: String, place: &Place) -> Option<Vec<tokens::Token>> {
        let source =
            diagnostic::Source { name: Some(name.to_owned()), text, origin: Some(place.clone()) };
        tokens::lex(&Rc::new(source), self.errors)
    }
}
