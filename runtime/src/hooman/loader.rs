use super::{Document, Draft, Error, Input, Schema, Warning, limits, prelude::*, schema};
use core::{fmt, time::Duration};
use std::path::{Path, PathBuf};

/// Reads documents with other settings than [`Document::load`] and [`Document::parse`] have.
///
/// It is `Send`, `Sync` and `Clone` if its resolver is.
#[derive(Clone)]
#[must_use]
pub struct Loader<R: ?Sized = fn(&Inclusion<'_>) -> Resolution> {
    pub(super) allowed: Vec<PathBuf>,
    pub(super) runs_formulas: bool,
    pub(super) time: Duration,
    pub(super) memory: usize,
    pub(super) resolver: R,
}

/// A loader with any resolver.
pub type AnyLoader<'r> = Loader<dyn Fn(&Inclusion<'_>) -> Resolution + 'r>;

/// A `<--` line, as a resolver sees it.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Inclusion<'i> {
    /// What follows the arrow.
    pub path: &'i str,
    /// The file or key that holds the line. Text given to `parse` has none.
    pub from: Option<&'i str>,
    /// Whether the line stands between guillemots, where it includes text and not variables.
    pub is_text: bool,
}

/// A resolver's answer to an [`Inclusion`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Resolution {
    /// Include this text. Errors in it name the inclusion's path as their file.
    Text(String),
    /// Read the file, as if there were no resolver.
    File,
    /// Fail, for this reason.
    Block(String),
}

impl Loader {
    /// A loader with the default settings.
    pub fn new() -> Self {
        let (time, memory) = (limits::SCRIPT_TIME, limits::SCRIPT_MEMORY);
        Self {
            allowed: Vec::new(),
            runs_formulas: true,
            time,
            memory,
            resolver: |_| Resolution::File,
        }
    }
}

impl<R: Fn(&Inclusion<'_>) -> Resolution> Loader<R> {
    /// Lets inclusions reach into `folder`, beside the main file's own.
    pub fn allow_folder(mut self, folder: impl Into<PathBuf>) -> Self {
        self.allowed.push(folder.into());
        self
    }

    /// Asks `resolver` about every inclusion, before any file is looked for.
    pub fn resolver<F: Fn(&Inclusion<'_>) -> Resolution>(self, resolver: F) -> Loader<F> {
        let Self { allowed, runs_formulas, time, memory, resolver: _ } = self;
        Loader { allowed, runs_formulas, time, memory, resolver }
    }

    /// Sets whether JavaScript may run. By default it does, if the feature `hooman-js` is on.
    ///
    /// Any crate in a build can switch that feature on, so pass `false` for documents that you do not
    /// trust. The engine is then never started, and a variable that a formula would compute is an
    /// error. `true` does not stand in for the feature.
    pub fn formulas(mut self, are_allowed: bool) -> Self {
        self.runs_formulas = are_allowed;
        self
    }

    /// Sets how long a document's JavaScript may run. The default is 2 seconds, and each formula
    /// that finishes earns back 0.25 ms.
    pub fn formula_time(mut self, time: Duration) -> Self {
        self.time = time;
        self
    }

    /// Sets how many bytes a document's JavaScript may use beside the document. The default is
    /// 32 MiB.
    pub fn formula_memory(mut self, bytes: usize) -> Self {
        self.memory = bytes;
        self
    }

    /// Reads a document from `text`. It reads no files: only the resolver can supply inclusions.
    ///
    /// # Errors
    ///
    /// Everything that is wrong with it.
    pub fn parse(&self, text: &str) -> Result<Document, Error> {
        Draft::read(self, Input::Text(text)).validated(self).finish()
    }

    /// Reads a document from a file.
    ///
    /// # Errors
    ///
    /// Everything that is wrong with it.
    pub fn load(&self, path: impl AsRef<Path>) -> Result<Document, Error> {
        Draft::read(self, Input::file(path.as_ref())).validated(self).finish()
    }

    /// Reads a struct of `hooman_schema!` from `text`, as [`Self::parse`] does a document.
    ///
    /// # Errors
    ///
    /// Everything that is wrong with it.
    pub fn parse_as<S: Schema>(&self, text: &str) -> Result<S, Error> {
        self.parse_as_with_warnings(text).map(|(value, _)| value)
    }

    /// Reads a struct of `hooman_schema!` from a file.
    ///
    /// # Errors
    ///
    /// Everything that is wrong with it.
    pub fn load_as<S: Schema>(&self, path: impl AsRef<Path>) -> Result<S, Error> {
        self.load_as_with_warnings(path).map(|(value, _)| value)
    }

    /// Like [`Self::parse_as`], and also gives what [`Document::warnings`] would.
    ///
    /// # Errors
    ///
    /// Everything that is wrong with it.
    pub fn parse_as_with_warnings<S: Schema>(
        &self,
        text: &str,
    ) -> Result<(S, Vec<Warning>), Error> {
        schema::read(self, Input::Text(text))
    }

    /// Like [`Self::load_as`], and also gives what [`Document::warnings`] would.
    ///
    /// # Errors
    ///
    /// Everything that is wrong with it.
    pub fn load_as_with_warnings<S: Schema>(
        &self,
        path: impl AsRef<Path>,
    ) -> Result<(S, Vec<Warning>), Error> {
        schema::read(self, Input::file(path.as_ref()))
    }
}

impl Default for Loader {
    fn default() -> Self {
        Self::new()
    }
}

impl<R> fmt::Debug for Loader<R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Loader")
            .field("allowed", &self.allowed)
            .field("formulas", &self.runs_formulas)
            .field("formula_time", &self.time)
            .field("formula_memory", &self.memory)
            .finish_non_exhaustive()
    }
}
