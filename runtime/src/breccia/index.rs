use super::{
    Audience, Definition, Error, Fault, Fractum, Kind, Link, Node, Reference, Simulacrum,
    definition::{Evidence, Reading},
    limits,
    resolve::{self, Checked, Opened},
    search::Plain,
    syntax::{
        lines::{Line, Role, collapse_plain},
        outline::{self, Table},
    },
};
use alloc::{borrow::Cow, boxed::Box, string::String};
use core::fmt;
use std::{path::Path, sync::OnceLock};

/// A Breccian document, with a flat table of its fracta.
///
/// It comes from [`Index::parse`], from a [`Library`](super::Library) of files, or from `breccia!`.
pub struct Index<'t> {
    text: Cow<'t, str>,
    file: Option<Cow<'static, str>>,
    nodes: Cow<'static, [Node]>,
    lines: u32,
    /// The references as the build resolved them. Such a text has no faults.
    built: Option<&'static [Link]>,
    pub(super) checked: OnceLock<Checked>,
    /// The definition that the caller chose.
    chosen: Option<Definition>,
    evidence: OnceLock<Evidence>,
    plain: OnceLock<Box<Plain>>,
    commented: OnceLock<Box<Plain>>,
}

impl<'t> Index<'t> {
    /// Indexes `text` in one pass. Its lines may end at LF, CRLF or CR, and it may begin with a
    /// byte-order mark.
    ///
    /// # Errors
    ///
    /// Only that the text is longer than 1 GiB. Its faults are in [`diagnostics`](Self::diagnostics).
    pub fn parse(text: &'t str) -> Result<Self, Error> {
        Self::new(text.into(), None, None)
    }

    /// Indexes `text` as [`parse`](Self::parse) does, but whatever the two definitions of Breccia
    /// read differently has the meaning that `definition` gives it.
    ///
    /// # Errors
    ///
    /// Only that the text is longer than 1 GiB.
    pub fn parse_as(text: &'t str, definition: Definition) -> Result<Self, Error> {
        Self::new(text.into(), None, Some(definition))
    }

    pub(super) fn new(
        text: Cow<'t, str>,
        file: Option<String>,
        chosen: Option<Definition>,
    ) -> Result<Self, Error> {
        limits::TEXT.check(text.len()).map_err(Error::limit)?;
        let Table { nodes, lines, has_disputed_command } =
            outline::read(&text, chosen == Some(Definition::February2025));
        let mut index = Self {
            text,
            file: file.map(Cow::Owned),
            nodes: nodes.into(),
            lines,
            built: None,
            checked: OnceLock::new(),
            chosen,
            evidence: OnceLock::new(),
            plain: OnceLock::new(),
            commented: OnceLock::new(),
        };
        // Telling the date takes a pass over the commands, so only a text that needs it pays for it.
        if has_disputed_command && chosen.is_none() && index.is_later() {
            index.nodes = outline::read(&index.text, true).nodes.into();
        }
        Ok(index)
    }

    #[doc(hidden)]
    #[must_use]
    pub const fn __built(
        file: &'static str,
        text: &'t str,
        (nodes, lines, links): (&'static [Node], u32, &'static [Link]),
        chosen: Option<Definition>,
    ) -> Self {
        Self {
            text: Cow::Borrowed(text),
            file: Some(Cow::Borrowed(file)),
            nodes: Cow::Borrowed(nodes),
            lines,
            built: Some(links),
            checked: OnceLock::new(),
            chosen,
            evidence: OnceLock::new(),
            plain: OnceLock::new(),
            commented: OnceLock::new(),
        }
    }

    #[doc(hidden)]
    pub fn __tables(&self) -> (&[Node], u32, &[Link]) {
        (&self.nodes, self.lines, self.links())
    }

    /// The same index with a copy of the text, so that it borrows nothing.
    pub fn into_owned(self) -> Index<'static> {
        let Self { text, file, nodes, lines, built, checked, chosen, evidence, plain, commented } =
            self;
        let text = text.into_owned().into();
        Index { text, file, nodes, lines, built, checked, chosen, evidence, plain, commented }
    }

    /// The text, to which every range refers.
    #[inline]
    pub fn text(&self) -> &str {
        &self.text
    }

    /// The path of the file, if the text came from one.
    pub fn file(&self) -> Option<&Path> {
        self.file.as_deref().map(Path::new)
    }

    /// The document fractum. That of an empty text has neither head nor body.
    #[inline]
    pub fn document(&self) -> Fractum<'_> {
        Fractum::new(self, 0)
    }

    /// Every fractum in linear order, the document first. Their heads tile the text.
    pub fn fracta(&self) -> impl ExactSizeIterator<Item = Fractum<'_>> + DoubleEndedIterator {
        (0..self.nodes.len()).map(|number| Fractum::new(self, number))
    }

    /// The fractum with this [`number`](Fractum::number).
    pub fn get(&self, number: usize) -> Option<Fractum<'_>> {
        (number < self.nodes.len()).then(|| Fractum::new(self, number))
    }

    /// The fractum whose head has this line, counted from 1.
    pub fn at_line(&self, line: usize) -> Option<Fractum<'_>> {
        (1..=self.lines as usize).contains(&line).then(|| self.last(|node| node.line, line))
    }

    /// The fractum whose head has the byte at `offset`.
    pub fn at_offset(&self, offset: usize) -> Option<Fractum<'_>> {
        (offset < self.text.len()).then(|| self.last(|node| node.start, offset))
    }

    fn last(&self, key: fn(&Node) -> u32, most: usize) -> Fractum<'_> {
        Fractum::new(self, self.nodes.partition_point(|node| key(node) as usize <= most) - 1)
    }

    /// The title of the document: the first head that has words, or for a divider its first label.
    /// By the definition of 2025, a divider gives its first title, and another head ends at a blind.
    pub fn title(&self) -> Option<String> {
        let mut titles = self.fracta().map(|fractum| match (fractum.kind(), self.is_later()) {
            (Kind::Division, false) => fractum.first_label(),
            (Kind::Division, true) => fractum.titles().into_iter().next().unwrap_or_default(),
            (_, false) => fractum.summary(),
            (_, true) => {
                let lines = fractum.head_lines().take_while(|line| line.role() != Role::Blind);
                collapse_plain(lines.map(Line::content))
            }
        });
        titles.find(|title| !title.is_empty())
    }

    /// Every well-formed reference, private ones too, in linear order.
    pub fn references(&self) -> impl Iterator<Item = Reference<'_>> {
        self.fracta().filter_map(Fractum::reference)
    }

    /// Every fault, in linear order.
    ///
    /// After [`parse`](Self::parse), the first call checks the text and resolves its references,
    /// and those to other files stay unchecked.
    pub fn diagnostics(&self) -> &[Fault] {
        if self.built.is_some() { &[] } else { &self.checked().faults }
    }

    /// The fractum that an indicator names, such as `` `^^head$` @ `^^ Fractum$` ``.
    ///
    /// # Errors
    ///
    /// The indicator is malformed, matches no head or several, or names another file, for which
    /// there is [`Library::resolve`](super::Library::resolve).
    pub fn resolve(&self, indicator: &str) -> Result<Fractum<'_>, Error> {
        let (_, number) = resolve::indicator(self, indicator, &mut |_| Opened::Unchecked)?;
        Ok(Fractum::new(self, number))
    }

    /// Runs the jointers and privatizers.
    ///
    /// # Errors
    ///
    /// Any fault but a dead pointer, a limit, or a jointer to another file, for which there is
    /// [`Library::simulacrum`](super::Library::simulacrum).
    pub fn simulacrum(&self, audience: Audience) -> Result<Simulacrum<'_>, Error> {
        Simulacrum::run(&[self], audience)
    }

    #[inline]
    pub(super) fn nodes(&self) -> &[Node] {
        &self.nodes
    }

    pub(super) fn line_count(&self) -> usize {
        self.lines as usize
    }

    pub(super) fn links(&self) -> &[Link] {
        self.built.unwrap_or_else(|| &self.checked().links)
    }

    fn checked(&self) -> &Checked {
        self.checked.get_or_init(|| resolve::check(self, &mut |_| Opened::Unchecked))
    }

    pub(super) fn chosen(&self) -> Option<Definition> {
        self.chosen
    }

    pub(super) fn evidence(&self) -> Evidence {
        *self.evidence.get_or_init(|| Evidence::of(self))
    }

    /// Whether the definition of 2025 was chosen, or else the spellings of the text are its alone.
    pub(super) fn is_later(&self) -> bool {
        self.chosen.or_else(|| self.evidence().definition()) == Some(Definition::February2025)
    }

    /// The text without comments.
    pub(super) fn plain(&self) -> &Plain {
        self.plain.get_or_init(|| Box::new(Plain::new(self, false)))
    }

    /// The text as the patterns of `reading` see it.
    pub(super) fn seen_by(&self, reading: Reading) -> &Plain {
        match reading {
            Reading::Earlier | Reading::Later => self.plain(),
            Reading::LaterWithComments => {
                self.commented.get_or_init(|| Box::new(Plain::new(self, true)))
            }
        }
    }
}

impl Clone for Index<'_> {
    fn clone(&self) -> Self {
        Self {
            text: self.text.clone(),
            file: self.file.clone(),
            nodes: self.nodes.clone(),
            checked: self.checked.clone(),
            evidence: self.evidence.clone(),
            plain: OnceLock::new(),
            commented: OnceLock::new(),
            ..*self
        }
    }
}

impl fmt::Debug for Index<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Index")
            .field("file", &self.file)
            .field("lines", &self.lines)
            .field("fracta", &self.nodes.len())
            .finish_non_exhaustive()
    }
}
