//! A document on its way through the stages.

use super::{
    AnyLoader, Document, Error, Pos, WarningKind,
    doubts::Doubts,
    faults::Faults,
    formula, limits,
    prelude::*,
    read,
    syntax::{self, Matchers, Parsed, Syntax},
    tree::{HEADER, Id, Kind, ROOT, Tree},
    validate,
};
use alloc::rc::Rc;
use std::path::{Path, PathBuf};

/// The main text of a document.
#[derive(Clone, Copy, Debug)]
pub enum Input<'i> {
    /// Text without a name, which may include no files.
    Text(&'i str),
    /// Bytes with a name, which may include no files.
    Bytes {
        /// What errors call them.
        name: &'i str,
        /// In any encoding that a file may have.
        bytes: &'i [u8],
    },
    /// A file.
    File {
        /// Where it is.
        path: &'i Path,
        /// What errors call it.
        name: &'i Path,
    },
}

impl<'i> Input<'i> {
    /// A file that errors call by its path.
    #[must_use]
    pub fn file(path: &'i Path) -> Self {
        Self::File { path, name: path }
    }
}

/// A text that went into a document, however often it was included.
#[derive(Clone, Debug)]
pub struct Source {
    /// What errors call it.
    pub name: String,
    /// The path by which it was opened, if it is a file.
    pub path: Option<PathBuf>,
    /// Its lines, which end at LF. Those of [`Input::Text`] are left out.
    pub text: Rc<String>,
}

/// A document that has been read, with the faults found so far.
pub struct Draft {
    /// The main text, and then those that were included.
    pub sources: Vec<Source>,
    pub(super) tree: Tree,
    pub(super) faults: Faults,
    pub(super) doubts: Doubts,
    /// Whether the main file has `syntax !`, and so needs no data.
    pub(super) is_syntax_file: bool,
    /// Whether a fault may have cost part of the `hooman` branch. Validation would then mislead.
    pub(super) lacks_syntax: bool,
    /// The bytes that have gone into it.
    pub(super) size: usize,
}

impl Draft {
    /// Reads `input` with all that it includes.
    #[must_use]
    pub fn read(loader: &AnyLoader<'_>, input: Input<'_>) -> Self {
        Self::read_with(loader, input, None)
    }

    /// The same, given the `modules` of a compiled schema.
    pub(super) fn read_with(
        loader: &AnyLoader<'_>,
        input: Input<'_>,
        modules: Option<&[&str]>,
    ) -> Self {
        let mut draft = Self {
            sources: Vec::new(),
            tree: Tree::new(),
            faults: Faults::default(),
            doubts: Doubts::default(),
            is_syntax_file: false,
            lacks_syntax: false,
            size: 0,
        };
        read::read(&mut draft, loader, input, modules);
        draft
    }

    /// Counts `bytes` more, and tells whether the document is still within its limits.
    pub(super) fn grow(&mut self, bytes: usize, at: Pos) -> bool {
        self.size = self.size.saturating_add(bytes);
        if self.size > limits::SIZE.most {
            self.faults.stop(at, limits::SIZE);
        }
        !self.faults.has_stopped()
    }

    /// The index of the source that `at` lies in.
    pub(super) fn source_of(&self, at: Pos) -> usize {
        self.tree.files[at.file as usize].source
    }

    /// Whether two places lie in the same text, if perhaps in different inclusions of it.
    #[inline]
    pub(super) fn is_one_source(&self, one: Pos, other: Pos) -> bool {
        one.file == other.file || self.source_of(one) == self.source_of(other)
    }

    /// Whether the file that `at` lies in has said so far that it is `locked`.
    pub(super) fn is_locked(&self, at: Pos) -> bool {
        self.tree.child(self.tree.files[at.file as usize].header, "locked").is_some()
    }

    /// Whether there is anything beside the `hooman` branch.
    fn has_data(&self) -> bool {
        self.tree[ROOT].live > 0
    }

    /// The `hooman` branch by itself, for [`Self::syntax`] to borrow from.
    #[must_use]
    pub fn header(&self) -> Document {
        self.tree.header().finish()
    }

    /// The `structure`, `rules` and `library` as one string, which tells whether two documents have
    /// the same ones without compiling them. It is empty if there are none.
    #[must_use]
    pub fn spelled_syntax(&self) -> String {
        let (mut spelled, syntax) = (String::new(), self.tree.child(HEADER, "syntax"));
        for name in ["structure", "rules", "library"] {
            let section = syntax.and_then(|syntax| self.tree.child(syntax, name));
            if let Some(section) = section.filter(|&section| self.tree[section].live > 0) {
                self.spell(section, &mut spelled);
            }
        }
        spelled
    }

    /// A carriage return ends each part, since no name, tag or value has one.
    fn spell(&self, id: Id, spelled: &mut String) {
        let (tree, node) = (&self.tree, &self.tree[id]);
        let opening = if node.kind == Kind::Line { "" } else { "<<" };
        let tag = node.tag.of(&tree.text);
        spelled.extend([tree.name(id), "\r", opening, tag, "\r", tree.value(id), "\r"]);
        tree.children(id).for_each(|child| self.spell(child, spelled));
        spelled.push('\r');
    }

    /// The tables of the `syntax`, unless it has a fault.
    pub fn syntax<'h>(&mut self, header: &'h Document) -> Option<Parsed<'h>> {
        let before = self.faults.count();
        let parsed = self.is_sound().then(|| Parsed::new(header, &mut self.faults));
        let parsed = parsed.filter(|_| self.faults.count() == before)?;
        syntax::warn_of_unused_rules(header, &mut self.doubts);
        Some(parsed)
    }

    fn is_sound(&self) -> bool {
        !self.lacks_syntax && !self.faults.has_stopped()
    }

    /// Validates the data, and if all is well, runs the formulas.
    pub(super) fn apply(
        &mut self,
        syntax: &Syntax<'_>,
        matchers: &dyn Matchers,
        loader: &AnyLoader<'_>,
    ) {
        let assignments = validate::validate(self, syntax, matchers);
        if self.faults.count() == 0 {
            formula::run(self, syntax, assignments, loader);
        }
    }

    /// Checks the scripts of a schema, and any data that stands beside it.
    pub fn check_schema(&mut self, parsed: &Parsed<'_>, loader: &AnyLoader<'_>) {
        if self.has_data() {
            self.apply(&parsed.syntax, parsed, loader);
        } else if self.faults.count() == 0 {
            // Without data, the list speaks of the documents that will use this syntax.
            self.doubts.forget(WarningKind::MissingModule);
            formula::run(self, &parsed.syntax, Vec::new(), loader);
        }
    }

    /// Holds the document against its own `syntax`.
    #[must_use]
    pub fn validated(mut self, loader: &AnyLoader<'_>) -> Self {
        if self.tree.child(HEADER, "syntax").is_some() {
            let header = self.header();
            if let Some(parsed) = self.syntax(&header) {
                if self.is_syntax_file {
                    self.check_schema(&parsed, loader);
                } else {
                    self.apply(&parsed.syntax, &parsed, loader);
                }
            }
        }
        self
    }

    /// The finished document.
    ///
    /// # Errors
    ///
    /// The faults of all stages.
    pub fn finish(self) -> Result<Document, Error> {
        let Self { sources, tree, faults, doubts, .. } = self;
        drop(sources);
        faults.finish(&tree)?;
        let warnings = doubts.finish(&tree);
        Ok(Document { warnings, ..tree.finish() })
    }
}
