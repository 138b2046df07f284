//! `Regex::new` and `RegexBuilder`, for `str` and for bytes.

use super::LoadedRegex;
use crate::{
    compat,
    dynamic::{
        Error,
        builder::{may_be_deep, with_enough_stack},
    },
    ir::Unit,
    limits::{self, Limit},
    regex::Flags,
};
use std::sync::Arc;

#[derive(Clone, Debug)]
struct Settings {
    source: String,
    flags: Flags,
    size: Limit,
}

impl Settings {
    fn compile(&self, unit: Unit) -> Result<Arc<LoadedRegex>, Error> {
        let Self { ref source, flags, size } = *self;
        with_enough_stack(may_be_deep(source), || {
            let compiled = compat::compile_untrusted(source, unit, flags, size);
            let (groups, plan) = compiled.map_err(|errors| Error::of_first(&errors, source))?;
            Ok(Arc::new(LoadedRegex::load(source, &groups, &plan, unit)))
        })
    }
}

/// Defines the setter of each flag.
macro_rules! flags {
    ($($(#[$doc:meta])* $flag:ident)*) => {$(
        $(#[$doc])*
        pub fn $flag(&mut self, yes: bool) -> &mut Self {
            self.0.flags.$flag = yes;
            self
        }
    )*};
}

/// Defines a module with the builder for the `Regex` in the module of the same name in `compat`.
macro_rules! builder {
    ($(#[$doc:meta])* $module:ident, $unit:expr) => {
        $(#[$doc])*
        pub mod $module {
            use super::{Error, Flags, Settings, Unit, limits};
            use automatch_runtime::compat::{CompiledAtRunTime, $module::Regex};

            /// Compiles a [`Regex`] at run time, with flags. The regex's own inline flags override them.
            #[derive(Clone, Debug)]
            pub struct RegexBuilder(Settings);

            impl RegexBuilder {
                /// The settings of [`Regex::new`], for `pattern`.
                #[must_use]
                pub fn new(pattern: &str) -> Self {
                    let (flags, size) = (Flags::DEFAULT, limits::RUN_TIME_SOURCE);
                    Self(Settings { source: pattern.to_owned(), flags, size })
                }

                /// Compiles the regex.
                ///
                /// # Errors
                ///
                /// The first mistake in it, or the limit that it exceeds.
                pub fn build(&self) -> Result<Regex, Error> {
                    Ok(Regex::__interpreted(self.0.compile($unit)?))
                }

                flags! {
                    /// The flag `i`: letters match in any case.
                    case_insensitive
                    /// The flag `m`: `^` and `$` match at the start and the end of each line.
                    multi_line
                    /// The flag `s`: `.` matches a line end too.
                    dot_matches_new_line
                    /// The flag `R`: CR and CRLF end a line, as LF does.
                    crlf
                    /// The flag `U`: `a*` is lazy, and `a*?` is greedy.
                    swap_greed
                    /// The flag `x`: whitespace is ignored, and `#` begins a comment.
                    ignore_whitespace
                    /// The flag `u`, which is on at first: classes and case folding follow Unicode.
                    unicode
                }

                /// Sets how many `bytes` the regex may have. The time and the memory that compiling can take grow
                /// with that. It takes the place of the regex crate's `size_limit`, which bounds the compiled size.
                pub fn source_limit(&mut self, bytes: usize) -> &mut Self {
                    self.0.size.most = bytes;
                    self
                }
            }

            impl CompiledAtRunTime<Error> for Regex {
                fn compile(source: &str) -> Result<Self, Error> {
                    RegexBuilder::new(source).build()
                }
            }
        }
    };
}

builder! {
    /// The builder for haystacks of `str`.
    text, Unit::Char
}

builder! {
    /// The builder for haystacks of bytes.
    bytes, Unit::Byte
}
