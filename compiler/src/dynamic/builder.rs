//! Compiles a run-time pattern with other than the usual settings.

use super::{Error, Pattern};
use crate::{
    diagnostic::Diagnostics,
    ir::Unit,
    limits::{self, Limit},
    strmatch::{self, Compiled, ModuleLoader},
};
use automatch_runtime::strmatch::Text;
use std::{fmt, io, panic::resume_unwind, sync::Arc, thread};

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

    /// Lets the source import from files. For `use … from "name"`, `loader` is called with that name, on another thread, and gives the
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
        // A setting may have been read from a file that begins with a byte-order mark.
        let body = source.strip_prefix('\u{FEFF}').unwrap_or(source);
        with_enough_stack(self.loader.is_some() || may_be_deep(source), || {
            let loader = self.loader.clone();
            finish(strmatch::compile_untrusted(body, unit::<T>(), self.size, loader), source)
        })
    }

    /// Compiles a pattern in the regex crate's syntax, for `str` or for `[u8]`.
    ///
    /// # Errors
    ///
    /// The first mistake, with its place in `regex`.
    pub fn build_regex<T: ?Sized + Text>(&self, regex: &str) -> Result<Pattern<T>, Error> {
        with_enough_stack(may_be_deep(regex), || {
            finish(strmatch::compile_regex(regex, unit::<T>(), self.size), regex)
        })
    }
}

/// Whether compiling `source` could recurse far. Each level of nesting takes at least one of these characters, and the planner
/// also recurses along a sequence.
pub(super) fn may_be_deep(source: &str) -> bool {
    const SHALLOW: usize = 48;
    const SHORT: usize = 512;
    source.len() > SHORT
        || source.bytes().filter(|byte| b"([{<!&?*+-".contains(byte)).nth(SHALLOW).is_some()
}

/// Runs `compile`, on a thread of its own if it `is_deep`. Within its limits a pattern can take more stack than a
/// thread has by default, above all in a debug build.
pub(super) fn with_enough_stack<R: Send>(is_deep: bool, compile: impl Fn() -> R + Sync) -> R {
    /// It is only address space until it is used.
    const STACK: usize = 64 << 20;
    if !is_deep {
        return compile();
    }
    thread::scope(|scope| {
        match thread::Builder::new().stack_size(STACK).spawn_scoped(scope, &compile) {
            Ok(thread) => thread.join().unwrap_or_else(|panic| resume_unwind(panic)),
            // A platform without threads still compiles all that its stack allows.
            Err(_) => compile(),
        }
    })
}

fn unit<T: ?Sized + Text>() -> Unit {
    if T::IS_UTF8 { Unit::Char } else { Unit::Byte }
}

fn finish<T: ?Sized + Text>(
    compiled: Result<Compiled, Diagnostics>,
    source: &str,
) -> Result<Pattern<T>, Error> {
    let compiled = compiled.map_err(|errors| Error::of_first(&errors, source))?;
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
