use super::{
    Children, Error, Loader, Pos, Variable, Warning,
    faults::Files,
    prelude::*,
    record::Records,
    tree::{HEADER, ROOT},
};
use core::{fmt, str::FromStr};
use std::path::Path;

/// A valid Hooman document, with its inclusions read, its defaults filled in and its formulas
/// computed.
///
/// Two documents are equal if their data is, whatever their files, warnings and `hooman` branches.
#[derive(Clone)]
pub struct Document {
    pub(super) text: Cow<'static, str>,
    pub(super) records: Records,
    /// Indices into `records`, in little-endian bytes.
    pub(super) links: Cow<'static, [[u8; 4]]>,
    pub(super) warnings: Vec<Warning>,
}

impl Document {
    /// Reads a document from `text`. It reads no files, so an inclusion is an error.
    ///
    /// # Errors
    ///
    /// Everything that is wrong with it.
    pub fn parse(text: &str) -> Result<Self, Error> {
        Loader::new().parse(text)
    }

    /// Reads a document from a file. Its inclusions must stay inside that file's folder, unless a
    /// [`Loader`] allows more.
    ///
    /// # Errors
    ///
    /// Everything that is wrong with it.
    pub fn load(path: impl AsRef<Path>) -> Result<Self, Error> {
        Loader::new().load(path)
    }

    /// The variable at `path`, whose names ignore case and are joined by `/`. A path that begins
    /// with `hooman` leads into that branch.
    #[must_use]
    pub fn get(&self, path: &str) -> Option<Variable<'_>> {
        let (first, rest) = path.split_once('/').unwrap_or((path, ""));
        if first.eq_ignore_ascii_case("hooman") {
            return Some(self.header()).filter(Variable::is_complex)?.get(rest);
        }
        self.root().get(path)
    }

    /// The nameless variable that holds the data: everything but the `hooman` branch.
    #[must_use]
    pub fn root(&self) -> Variable<'_> {
        Variable::new(self, ROOT)
    }

    /// The top-level variables in order, without the `hooman` branch.
    pub fn children(&self) -> Children<'_> {
        self.root().children()
    }

    /// What is probably a mistake although the document is valid, in the order of the lines.
    ///
    /// A document from `hooman!` has none, since the build has shown them.
    #[must_use]
    pub fn warnings(&self) -> &[Warning] {
        &self.warnings
    }

    /// The data as JSON on one line.
    #[must_use]
    pub fn to_json(&self) -> String {
        self.root().to_json()
    }

    /// The data as indented JSON.
    #[must_use]
    pub fn to_json_pretty(&self) -> String {
        self.root().to_json_pretty()
    }

    /// Converts the data to a `T`, which may borrow strings from the document.
    ///
    /// # Errors
    ///
    /// The first value that does not fit, with its file and line.
    #[cfg(feature = "serde")]
    pub fn deserialize<'d, T: serde_core::Deserialize<'d>>(&'d self) -> Result<T, Error> {
        self.root().deserialize()
    }

    pub(super) fn header(&self) -> Variable<'_> {
        Variable::new(self, HEADER)
    }

    /// What `hooman!` expands to.
    #[doc(hidden)]
    #[must_use]
    pub const fn __embedded(
        text: &'static str,
        records: &'static [u8],
        links: &'static [u8],
    ) -> Self {
        let records = Records::Embedded(records.as_chunks().0);
        let links = Cow::Borrowed(links.as_chunks().0);
        Self { text: Cow::Borrowed(text), records, links, warnings: Vec::new() }
    }

    /// The arguments of [`Self::__embedded`].
    #[doc(hidden)]
    #[must_use]
    pub fn __parts(&self) -> (&str, Vec<u8>, &[u8]) {
        (&self.text, self.records.to_bytes(), self.links.as_flattened())
    }
}

impl Files for Document {
    fn file(&self, index: u32) -> (&str, Pos) {
        let record = self.records.get(self.records.count() - 1 - index);
        (record.name.of(&self.text), record.at)
    }
}

impl FromStr for Document {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        Self::parse(text)
    }
}

impl PartialEq for Document {
    fn eq(&self, other: &Self) -> bool {
        self.root() == other.root()
    }
}

impl Eq for Document {}

impl fmt::Debug for Document {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.root().fmt(f)
    }
}
