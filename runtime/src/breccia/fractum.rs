use super::{
    Index, Kind, Node,
    syntax::lines::{Line, Lines, Role, collapse},
};
use alloc::string::String;
use core::{
    fmt,
    hash::{Hash, Hasher},
    iter::successors,
    ops::Range,
    ptr,
};

/// A head, and the body of fracta that are indented under it.
///
/// Two are equal if they are the same fractum of the same [`Index`].
#[derive(Clone, Copy)]
pub struct Fractum<'i> {
    index: &'i Index<'i>,
    number: usize,
}

impl<'i> Fractum<'i> {
    #[inline]
    pub(super) fn new(index: &'i Index<'i>, number: usize) -> Self {
        Self { index, number }
    }

    /// The index of its document.
    #[inline]
    #[must_use]
    pub fn index(self) -> &'i Index<'i> {
        self.index
    }

    /// Its place in linear order. The document is 0.
    #[inline]
    #[must_use]
    pub fn number(self) -> usize {
        self.number
    }

    /// Its type.
    #[inline]
    #[must_use]
    pub fn kind(self) -> Kind {
        let node = self.node();
        if node.disputed && self.index.is_later() { Kind::GenericPoint } else { node.kind }
    }

    /// The line on which it starts, counted from 1.
    #[inline]
    #[must_use]
    pub fn line(self) -> usize {
        self.node().line as usize
    }

    /// The lines of its head and body.
    pub fn lines(self) -> Range<usize> {
        let after = self.index.get(self.node().end as usize);
        self.line()..after.map_or(self.index.line_count() + 1, Self::line)
    }

    /// The number of spaces that it starts with.
    #[inline]
    #[must_use]
    pub fn indent(self) -> usize {
        self.node().indent as usize
    }

    /// The bytes of its head and body.
    #[inline]
    #[must_use]
    pub fn range(self) -> Range<usize> {
        self.node().start as usize..self.start_of(self.node().end as usize)
    }

    /// The bytes of its head.
    #[inline]
    #[must_use]
    pub fn head_range(self) -> Range<usize> {
        self.node().start as usize..self.start_of(self.number + 1)
    }

    /// Its head and body.
    #[inline]
    #[must_use]
    pub fn text(self) -> &'i str {
        &self.index.text()[self.range()]
    }

    /// Its text up to the next fractum, with indentation, comments and newlines. A byte-order mark
    /// is in the head of the document.
    #[inline]
    #[must_use]
    pub fn head(self) -> &'i str {
        &self.index.text()[self.head_range()]
    }

    /// The text of its children.
    #[inline]
    #[must_use]
    pub fn body(self) -> &'i str {
        &self.index.text()[self.head_range().end..self.range().end]
    }

    /// The bullet of a point.
    #[inline]
    #[must_use]
    pub fn bullet(self) -> Option<&'i str> {
        let Node { kind, start, indent, descriptor, .. } = *self.node();
        kind.is_point().then(|| &self.index.text()[(start + indent) as usize..descriptor as usize])
    }

    /// What follows the bullet in the head of a point, or the head of the document, unless that is
    /// nothing.
    #[inline]
    #[must_use]
    pub fn descriptor(self) -> Option<&'i str> {
        let text = &self.index.text()[self.descriptor_range()];
        (self.kind() != Kind::Division && !text.is_empty()).then_some(text)
    }

    /// Its head on one line, without comment carriers and blinds. For a division, it is the first
    /// title, or else the first label.
    pub fn summary(self) -> String {
        match self.kind() {
            Kind::Division => {
                self.titles().first().map_or_else(|| self.first_label(), |t| collapse([&**t]))
            }
            _ => collapse(self.text_lines().map(Line::content)),
        }
    }

    /// Whether it or an ancestor is an autoprivatizer, or has a parental privatizer as a child.
    #[inline]
    #[must_use]
    pub fn is_private(self) -> bool {
        self.node().private
    }

    /// The nearest fractum before it with less indentation, or else the document, which has none.
    #[inline]
    #[must_use]
    pub fn parent(self) -> Option<Self> {
        (self.number != 0).then(|| self.other(self.node().parent))
    }

    /// Its parent, the parent of that, and so on to the document.
    pub fn ancestors(self) -> impl Iterator<Item = Self> + Clone {
        successors(self.parent(), |fractum| fractum.parent())
    }

    /// The number of its ancestors.
    #[must_use]
    pub fn depth(self) -> usize {
        self.ancestors().count()
    }

    /// The fracta of which it is the parent.
    pub fn children(self) -> impl Iterator<Item = Self> + Clone {
        successors(self.descendants().next(), |child| child.next_sibling())
    }

    /// Every fractum in its body, in linear order.
    #[must_use]
    pub fn descendants(self) -> impl ExactSizeIterator<Item = Self> + DoubleEndedIterator + Clone {
        self.body_numbers().map(move |number| Self { number, ..self })
    }

    /// The next child of its parent.
    #[inline]
    #[must_use]
    pub fn next_sibling(self) -> Option<Self> {
        let end = self.node().end;
        (end < self.parent()?.node().end).then(|| self.other(end))
    }

    /// The previous child of its parent.
    #[inline]
    #[must_use]
    pub fn previous_sibling(self) -> Option<Self> {
        let previous = self.node().previous;
        (previous != 0).then(|| self.other(previous))
    }

    #[inline]
    pub(super) fn node(self) -> &'i Node {
        &self.index.nodes()[self.number]
    }

    #[inline]
    pub(super) fn body_numbers(self) -> Range<usize> {
        self.number + 1..self.node().end as usize
    }

    #[inline]
    pub(super) fn descriptor_range(self) -> Range<usize> {
        self.node().descriptor as usize..self.head_range().end
    }

    /// The lines of its head, without a byte-order mark.
    pub(super) fn head_lines(self) -> Lines<'i> {
        let range = if self.number == 0 { self.descriptor_range() } else { self.head_range() };
        Lines::new(self.index.text(), range, self.line())
    }

    /// The lines of its head that are in no comment block or blind.
    pub(super) fn text_lines(self) -> impl Iterator<Item = Line<'i>> {
        self.head_lines().filter(|line| line.role() == Role::Text)
    }

    #[inline]
    fn other(self, number: u32) -> Self {
        Self { number: number as usize, ..self }
    }

    #[inline]
    fn start_of(self, number: usize) -> usize {
        self.index.nodes().get(number).map_or(self.index.text().len(), |node| node.start as usize)
    }
}

impl PartialEq for Fractum<'_> {
    fn eq(&self, other: &Self) -> bool {
        ptr::eq(self.index, other.index) && self.number == other.number
    }
}

impl Eq for Fractum<'_> {}

impl Hash for Fractum<'_> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        (ptr::from_ref(self.index), self.number).hash(state);
    }
}

impl fmt::Debug for Fractum<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Fractum")
            .field("kind", &self.kind())
            .field("line", &self.line())
            .field("head", &self.head())
            .finish()
    }
}
