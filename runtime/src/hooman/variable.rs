use super::{
    Date, Document, Error, FaultKind, Location,
    faults::{self, Files, Pending},
    json, number,
    prelude::*,
    record::{Record, hash},
    tree::{FEW, Kind, ROOT, Span, position},
};
use core::{
    fmt::{self, Display},
    iter::{self, FusedIterator},
    slice,
    str::FromStr,
};

/// A name and its value, borrowed from a [`Document`].
///
/// A simple value displays as its text and compares with strings; a complex one displays as JSON.
/// Two variables are equal if their values are.
#[derive(Clone, Copy)]
pub struct Variable<'d> {
    document: &'d Document,
    index: u32,
}

impl<'d> Variable<'d> {
    pub(super) fn new(document: &'d Document, index: u32) -> Self {
        Self { document, index }
    }

    #[inline(always)]
    pub(super) fn record(&self) -> Record {
        self.document.records.get(self.index)
    }

    /// Its name, in lower case. A `+` has become its number.
    #[inline]
    #[must_use]
    pub fn name(&self) -> &'d str {
        self.record().name.of(&self.document.text)
    }

    /// The names that lead to it, joined by `/`.
    #[must_use]
    pub fn path(&self) -> String {
        let parent = |it: &Self| (it.index != ROOT).then(|| it.at(it.record().parent));
        faults::path(iter::successors(Some(*self), parent).map(|variable| variable.name()))
    }

    /// Where it is written. A default has the place of the branch that took it.
    #[must_use]
    pub fn location(&self) -> Location {
        self.document.location(self.record().at)
    }

    /// Whether it has children, or is the root.
    #[inline]
    #[must_use]
    pub fn is_complex(&self) -> bool {
        self.index == ROOT || self.record().children.len > 0
    }

    /// A simple value as it is written, also when it is a number or a date.
    #[inline]
    #[must_use]
    pub fn as_str(&self) -> Option<&'d str> {
        (!self.is_complex()).then(|| self.text())
    }

    /// The value, if a `number` tag or a formula made it a number. [`Self::parse`] converts strings
    /// too.
    #[must_use]
    pub fn as_f64(&self) -> Option<f64> {
        self.number()?.parse().ok()
    }

    /// The value, if a rule's `date` tag has checked it.
    #[must_use]
    pub fn as_date(&self) -> Option<Date> {
        if let Kind::Date(date) = self.record().kind { Some(date) } else { None }
    }

    /// The tag of its guillemots, or of the rule that made it a number or a date, in lower case.
    #[must_use]
    pub fn tag(&self) -> Option<&'d str> {
        Some(self.record().tag.of(&self.document.text)).filter(|tag| !tag.is_empty())
    }

    /// Converts a simple value with [`FromStr`]. A number is first spelled as in JSON.
    ///
    /// # Errors
    ///
    /// Why it does not convert, with its file and line.
    pub fn parse<T: FromStr<Err: Display>>(&self) -> Result<T, Error> {
        let text = self.as_str().ok_or_else(|| self.misfit("expected a simple value"))?;
        let parsed = self.number().map_or_else(|| text.parse(), |number| number.parse());
        parsed.map_err(|why| self.misfit(format_args!("{}: {why}", faults::quoted(text))))
    }

    /// The variable at `path` below this one. Names ignore case and are joined by `/`.
    #[must_use]
    pub fn get(&self, path: &str) -> Option<Self> {
        let mut names = path.split('/').filter(|name| !name.is_empty());
        names.try_fold(*self, |parent, name| parent.child(name))
    }

    /// Its children, in order.
    #[inline]
    pub fn children(&self) -> Children<'d> {
        let Span { start, len } = self.record().children;
        let links =
            if len == 0 { &[] } else { &self.document.links[start as usize..][..len as usize] };
        Children { document: self.document, rest: links.iter() }
    }

    /// The value as JSON on one line.
    #[must_use]
    pub fn to_json(&self) -> String {
        json::write(*self, false)
    }

    /// The value as indented JSON.
    #[must_use]
    pub fn to_json_pretty(&self) -> String {
        json::write(*self, true)
    }

    pub(super) fn child(&self, name: &str) -> Option<Self> {
        let is_it = |child: &Self| child.name().eq_ignore_ascii_case(name);
        let Record { children: Span { start, len }, is_list, .. } = self.record();
        if is_list {
            return self.children().nth(position(name)?);
        } else if len <= FEW {
            return self.children().find(is_it);
        }
        let (sorted, wanted) =
            (&self.document.links[(start + len) as usize..][..len as usize], hash(name));
        let linked = |link: &[u8; 4]| self.at(u32::from_le_bytes(*link));
        let first = sorted.partition_point(|link| hash(linked(link).name()) < wanted);
        let alike = sorted[first..].iter().map(linked);
        alike.take_while(|child| hash(child.name()) == wanted).find(is_it)
    }

    fn at(&self, index: u32) -> Self {
        Self { index, ..*self }
    }

    /// What tells it from the document's other variables.
    #[cfg(feature = "serde")]
    pub(super) fn index(&self) -> u32 {
        self.index
    }

    /// Its name with the capitals that it was first written with, as `Tree::keep_spelling` left it.
    #[cfg(feature = "serde")]
    pub(super) fn written_name(&self) -> &'d str {
        let Span { start, len } = self.record().name;
        let behind = self.document.text[(start + len) as usize..].get(..len as usize);
        behind.filter(|text| text.eq_ignore_ascii_case(self.name())).unwrap_or(self.name())
    }

    /// What follows the name. In the `structure` it may have children too.
    #[inline]
    pub(super) fn text(&self) -> &'d str {
        self.record().value.of(&self.document.text)
    }

    /// The value in JSON's syntax, if it is a number.
    pub(super) fn number(&self) -> Option<Cow<'d, str>> {
        (self.record().kind == Kind::Number).then_some(())?;
        number::canonical(self.text(), self.tag().unwrap_or_default())
    }

    /// The error for a value that does not fit a Rust type.
    #[cold]
    pub(super) fn misfit(&self, why: impl Display) -> Error {
        let (Record { at, value_at, .. }, subject) = (self.record(), faults::subject(&self.path()));
        let (at, message) = (at.of_value(value_at), format!("in {subject}: {why}"));
        let help = faults::trailing_remark(self.text()).map(str::to_owned);
        let fault = Pending { kind: FaultKind::Conversion, at, message, help };
        Error { faults: vec![self.document.fault(fault)] }
    }
}

impl PartialEq for Variable<'_> {
    fn eq(&self, other: &Self) -> bool {
        let alike = |(a, b): (Self, Self)| a.name() == b.name() && a == b;
        let is_same_text = match (self.number(), other.number()) {
            (None, None) => self.text() == other.text(),
            (number, other) => number == other,
        };
        is_same_text
            && self.children().len() == other.children().len()
            && self.children().zip(other.children()).all(alike)
    }
}

impl Eq for Variable<'_> {}

impl PartialEq<str> for Variable<'_> {
    fn eq(&self, text: &str) -> bool {
        self.as_str() == Some(text)
    }
}

impl PartialEq<&str> for Variable<'_> {
    fn eq(&self, text: &&str) -> bool {
        self == *text
    }
}

impl Display for Variable<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.as_str() {
            Some(text) => f.pad(text),
            None => f.pad(&self.to_json()),
        }
    }
}

impl fmt::Debug for Variable<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&json::write(*self, f.alternate()))
    }
}

/// The children of a [`Variable`], in order.
#[derive(Clone)]
#[must_use = "iterators are lazy"]
pub struct Children<'d> {
    document: &'d Document,
    rest: slice::Iter<'d, [u8; 4]>,
}

impl<'d> Iterator for Children<'d> {
    type Item = Variable<'d>;

    #[inline]
    fn next(&mut self) -> Option<Variable<'d>> {
        self.nth(0)
    }

    #[inline]
    fn nth(&mut self, n: usize) -> Option<Variable<'d>> {
        self.rest.nth(n).map(|link| Variable::new(self.document, u32::from_le_bytes(*link)))
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        self.rest.size_hint()
    }
}

impl DoubleEndedIterator for Children<'_> {
    fn next_back(&mut self) -> Option<Self::Item> {
        self.rest.next_back().map(|link| Variable::new(self.document, u32::from_le_bytes(*link)))
    }
}

impl ExactSizeIterator for Children<'_> {}

impl FusedIterator for Children<'_> {}

impl fmt::Debug for Children<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_map().entries(self.clone().map(|child| (child.name(), child))).finish()
    }
}
