//! Compiles a run-time pattern with other than the usual settings.

use super::{Error, Pattern};
use crate::{
    diagnostic::Diagnostics,
    ir::Unit,
    limits::{self, Limit},
    strmatch::{self, Compiled, ModuleLoader},
};
use automatch_runtime::strmatch::Text;
use std::{fmt, io, sync::Arc};

/// The settings with which a [`Pattern`] is compiled.
#[derive(Clone)]
#[must_use = "a builder does nothing until it builds"]
pub struct Builder {
    loader: Option<ModuleLoader>,
    size: Limit,
}

impl Builder {
    /// The settings of [`Pattern::new`].
    pub fn new() -> Self {
        Self { loader: None, size: limits::RUN_TIME_SOURCE }
    }

    /// Lets the source import from files. For `use … from "name"`, `loader` is called with that name, and gives the
    /// text. The name comes from the source, so if that may be hostile, do not open it as a path unchecked.
    pub fn loader(
        self,
        loader: impl Fn(&str) -> io::Result<String> + Send + Sync + 'static,
    ) -> Self {
        Self { loader: Some(Arc::new(loader)), ..self }
    }

    /// Sets how many `bytes` the source may have, with all that it loads. The time and the memory that compiling
    /// can take grow with that.
    pub fn size_limit(self, bytes: usize) -> Self {
        Self { size: Limit { most: bytes, ..self.size }, ..self }
    }

    /// Compiles `source`, for `str` or for `[u8]`.
    ///
    /// # Errors
    ///
    /// The first mistake in the source, or the limit that it exceeds.
    pub fn build<T: ?Sized + Text>(&self, source: &str) -> Result<Pattern<T>, Error> {
        let compiled =
            strmatch::compile_untrusted(source, unit::<T>(), self.size, self.loader.clone());
        finish(compiled, source)
    }

    /// Compiles a pattern in the regex crate's syntax, for `str` or for `[u8]`.
    ///
    /// # Errors
    ///
    /// The first mistake, with its place in `regex`.
    pub fn build_regex<T: ?Sized + Text>(&self, regex: &str) -> Result<Pattern<T>, Error> {
        finish(strmatch::compile_regex(regex, unit::<T>(), self.size), regex)
    }
}

fn unit<T: ?Sized + Text>() -> Unit {
    if T::IS_UTF8 { Unit::Char } else { Unit::Byte }
}

fn finish<T: ?Sized + Text>(
    compiled: Result<Compiled, Diagnostics>,
    source: &str,
) -> Result<Pattern<T>, Error> {
    let compiled = compiled.map_err(|errors| Error::of_first(&errors))?;
    Ok(Pattern::__load(&compiled, source).expect("the front end holds a pattern to its unit"))
}

impl Default for Builder {
    fn default() -> Self {
        Self::new()
    }
}

impl fmt::Debug for Builder {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        (f.debug_struct("Builder").field("has_loader", &self.loader.is_some()))
            .field("size_limit", &self.size.most)
            .finish()
    }
}
