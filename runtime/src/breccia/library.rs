use super::{
    Audience, Definition, Error, Files, Fractum, Index, Loader, Referent, ReferentialCommand,
    Simulacrum,
    loader::{beside, tidy},
    resolve::{self, Opened, Wanted},
};
use crate::text;
use alloc::{
    string::{String, ToString},
    sync::Arc,
    vec,
    vec::Vec,
};
use core::fmt;
use std::{
    collections::{HashMap, HashSet},
    io,
    path::{Path, PathBuf},
};

/// Files that may refer to one another. Each is read once, when it is first needed, and then kept.
pub struct Library<L = Files> {
    loader: L,
    definition: Option<Definition>,
    documents: Vec<(PathBuf, Arc<Index<'static>>)>,
    by_path: HashMap<PathBuf, usize>,
    by_identity: HashMap<PathBuf, usize>,
    /// Why a file that a reference names cannot be read, so that the next need not try again.
    failures: HashMap<PathBuf, (io::ErrorKind, String)>,
}

impl Library {
    /// A library on the file system.
    #[must_use]
    pub fn new() -> Self {
        Self::with_loader(Files)
    }
}

impl Default for Library {
    fn default() -> Self {
        Self::new()
    }
}

impl<L: Loader> Library<L> {
    /// A library that takes its files from `loader`.
    pub fn with_loader(loader: L) -> Self {
        let (documents, by_path, by_identity, failures) = Default::default();
        Self { loader, definition: None, documents, by_path, by_identity, failures }
    }

    /// A library with the same loader, which reads every file as [`Index::parse_as`] does. Files
    /// that were read before are read again.
    #[must_use]
    pub fn definition(self, definition: Definition) -> Self {
        Self { definition: Some(definition), ..Self::with_loader(self.loader) }
    }

    /// Reads and indexes a file, and resolves its references, those to other files too.
    ///
    /// The file is UTF-8, or UTF-16 with a byte-order mark. In the index, its lines end at LF.
    ///
    /// # Errors
    ///
    /// The file cannot be read or is not text. Its faults are in [`Index::diagnostics`].
    pub fn open(&mut self, path: impl AsRef<Path>) -> Result<Arc<Index<'static>>, Error> {
        let document = self.opened(path.as_ref())?;
        Ok(self.documents[document].1.clone())
    }

    /// The fractum that an indicator names when it is written in the file at `path`.
    ///
    /// # Errors
    ///
    /// A file cannot be read, or the indicator is malformed or matches no head or several.
    pub fn resolve(
        &mut self,
        path: impl AsRef<Path>,
        indicator: &str,
    ) -> Result<Fractum<'_>, Error> {
        let mut document = self.read_or_fail(path.as_ref())?;
        let index = self.documents[document].1.clone();
        let (other, number) =
            resolve::indicator(&index, indicator, &mut |wanted| self.follow(document, wanted))?;
        if let Some(file) = other.as_ref().and_then(|other| other.file()) {
            document = self.read_or_fail(file)?;
        }
        self.check(document);
        Ok(Fractum::new(&self.documents[document].1, number))
    }

    /// Runs the jointers and privatizers of a file.
    ///
    /// # Errors
    ///
    /// The file cannot be read, it or a file that it joins has any fault but a dead pointer, or
    /// the result is beyond a limit.
    pub fn simulacrum(
        &mut self,
        path: impl AsRef<Path>,
        audience: Audience,
    ) -> Result<Simulacrum<'_>, Error> {
        let mut joined = vec![self.opened(path.as_ref())?];
        let (mut seen, mut done) = (HashSet::from([joined[0]]), 0);
        while let Some(&document) = joined.get(done) {
            for reference in self.documents[document].1.clone().references() {
                if reference.command() == ReferentialCommand::Join
                    && let Some(Referent::Foreign { file, .. }) = reference.referent()
                {
                    joined.extend(Some(self.opened(file)?).filter(|&other| seen.insert(other)));
                }
            }
            done += 1;
        }
        let indexes = Vec::from_iter(joined.iter().map(|&document| &*self.documents[document].1));
        Simulacrum::run(&indexes, audience)
    }

    fn opened(&mut self, path: &Path) -> Result<usize, Error> {
        self.read_or_fail(path).inspect(|&document| self.check(document))
    }

    /// No index is handed out before this, so none resolves its references without the library.
    fn check(&mut self, document: usize) {
        let index = self.documents[document].1.clone();
        let mut follow = |wanted: Wanted<'_>| self.follow(document, wanted);
        index.checked.get_or_init(|| resolve::check(&index, &mut follow));
    }

    fn follow(&mut self, from: usize, Wanted { path, non_fractal }: Wanted<'_>) -> Opened {
        let path = beside(&self.documents[from].0, path);
        let opened = if non_fractal {
            self.loader.find(&path).map(|()| Opened::Resource(name(&path)))
        } else if let Some((kind, reason)) = self.failures.get(&path) {
            Err(io::Error::new(*kind, reason.clone()))
        } else {
            let document = self.read(&path).inspect_err(|reason| {
                self.failures.insert(path.clone(), (reason.kind(), reason.to_string()));
            });
            document.map(|document| Opened::Document(self.documents[document].1.clone()))
        };
        opened.unwrap_or_else(|reason| Opened::Unreadable(path, reason))
    }

    fn read_or_fail(&mut self, path: &Path) -> Result<usize, Error> {
        self.read(&tidy(path)).map_err(|reason| Error::read(path, &reason))
    }

    fn read(&mut self, path: &Path) -> io::Result<usize> {
        if let Some(&document) = self.by_path.get(path) {
            return Ok(document);
        }
        let identity = self.loader.identify(path);
        let document = match self.by_identity.get(&identity) {
            Some(&document) => document,
            None => {
                let text = text::decode(&self.loader.load(path)?)
                    .map_err(|error| io::Error::new(io::ErrorKind::InvalidData, error))?;
                let index = Index::new(text.into(), Some(name(path)), self.definition)
                    .map_err(io::Error::other)?;
                let document = self.documents.len();
                self.documents.push((path.into(), Arc::new(index)));
                self.by_identity.insert(identity, document);
                // Links have the name, which differs from a path that is not Unicode.
                self.by_path.entry(name(path).into()).or_insert(document);
                document
            }
        };
        self.by_path.insert(path.into(), document);
        Ok(document)
    }
}

fn name(path: &Path) -> String {
    path.to_string_lossy().into()
}

impl<L> fmt::Debug for Library<L> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let files = Vec::from_iter(self.documents.iter().map(|(path, _)| path));
        f.debug_struct("Library").field("files", &files).finish_non_exhaustive()
    }
}
