//! What a fault and a warning have in common.

/// Defines a remark on a document: a struct with a kind, a place and a message, their accessors, and `Display`.
macro_rules! remark {
    ($(#[$doc:meta])* $name:ident, $kind:ty) => {
        $(#[$doc])*
        #[derive(Clone, Debug, PartialEq, Eq)]
        #[non_exhaustive]
        pub struct $name {
            pub(super) kind: $kind,
            pub(super) message: String,
            pub(super) help: Option<String>,
            pub(super) location: Location,
            pub(super) included_from: Vec<Location>,
        }

        impl $name {
            /// Which part of the language it concerns.
            #[must_use]
            pub fn kind(&self) -> $kind {
                self.kind
            }

            /// Its file, line and column.
            #[must_use]
            pub fn location(&self) -> &Location {
                &self.location
            }

            /// The file of its [`location`](Self::location).
            #[must_use]
            pub fn file(&self) -> Option<&std::path::Path> {
                self.location.file()
            }

            /// The line, counted from 1.
            #[must_use]
            pub fn line(&self) -> usize {
                self.location.line()
            }

            /// The character within the line, counted from 1.
            #[must_use]
            pub fn column(&self) -> usize {
                self.location.column()
            }

            /// The `<--` lines that led there, from the nearest out to the main file's.
            #[must_use]
            pub fn included_from(&self) -> &[Location] {
                &self.included_from
            }

            /// What is wrong, without its place.
            #[must_use]
            pub fn message(&self) -> &str {
                &self.message
            }

            /// How to fix it.
            #[must_use]
            pub fn help(&self) -> Option<&str> {
                self.help.as_deref()
            }
        }

        impl core::fmt::Display for $name {
            fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
                write!(f, "{}: {}", self.location, self.message)?;
                for from in &self.included_from {
                    write!(f, "\n  included from {from}")?;
                }
                self.help.iter().try_for_each(|help| write!(f, "\n  help: {help}"))
            }
        }
    };
}

pub(super) use remark;
