//! The steps that match in one way or not at all.

use super::{At, Through, memo::Memo};
use crate::html::{
    Tag, Value,
    tree::{Id, Tree},
    value::Held,
};
use alloc::{borrow::Cow, vec::Vec};
use core::ops::Range;

/// The tag of an element in a pattern.
#[derive(Clone, Copy, Debug)]
pub enum Name<'n> {
    /// `_`.
    Any,
    /// A tag's number, and its name as the pattern has it.
    Is(Tag, &'n str),
}

/// A variable's number, and how many lists lie around the place that it is set.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Variable(pub u16, pub u8);

/// The state of a pattern's code, but for its position.
pub struct Cursor<'d> {
    pub(super) tree: &'d Tree<'d>,
    /// What has been captured so far. A list comes before its items.
    pub(super) log: Vec<(Variable, Value<'d>)>,
    /// Where the innermost repetition's present turn begins in the log.
    pub(super) turn: usize,
    /// The positions that repetitions may go back to, each with the length of the log there.
    pub(super) stack: Vec<(Id, usize)>,
    /// Where the log has variables that are used again, each with a number that no other has had.
    pub(super) ties: Vec<(usize, u64)>,
    pub(super) last_tie: u64,
    pub(super) memo: Memo,
}

impl<'d> Cursor<'d> {
    #[inline(always)]
    pub(super) fn value(&self, within: Id, held: Held<'d>) -> Value<'d> {
        Value { tree: self.tree, within, held }
    }

    /// A number for the values of the variables that are used again.
    pub(super) fn tie(&self) -> u64 {
        self.ties.last().map_or(u64::MAX, |&(_, tie)| tie)
    }

    #[inline(always)]
    pub(super) fn untie(&mut self, logged: usize) {
        while self.ties.pop_if(|(index, _)| *index >= logged).is_some() {}
    }

    /// Forgets what was captured since the log had this length.
    #[inline(always)]
    pub(super) fn rewind(&mut self, logged: usize) {
        self.log.truncate(logged);
        self.untie(logged);
    }

    /// A function without steps.
    #[inline(always)]
    pub fn pass(&self, at: At) -> Option<At> {
        Some(at)
    }

    /// Goes into the next child, which must be an element with this name.
    #[inline(always)]
    pub fn enter(&self, at: At, name: Name<'_>, through: Through) -> Option<At> {
        let child = at.child(self.tree)?;
        let element = self.tree.node(child.start);
        let fits = match name {
            Name::Any => element.is_element(),
            Name::Is(tag, _) if tag != element.tag => false,
            Name::Is(tag, name) => {
                (tag != Tag::Other && !self.tree.is_xml) || self.tree.is_named(element, name)
            }
        };
        fits.then_some(At { node: child.start + 1, end: child.end, parent: child.start, through })
    }

    /// Whether no child is left.
    #[inline]
    pub fn is_end(&self, at: At) -> bool {
        at.child(self.tree).is_none()
    }

    /// Goes on behind the element, among children that look `through` some sections.
    #[inline(always)]
    pub fn leave(&self, at: At, through: Through) -> At {
        let mut parent = self.tree.node(at.parent).parent;
        while through.contains(self.tree.node(parent).tag) {
            parent = self.tree.node(parent).parent;
        }
        At { node: at.end, end: self.tree.node(parent).end, parent, through }
    }

    /// An attribute of the element.
    #[inline]
    pub fn attribute(&self, at: At, name: &str) -> Option<Value<'d>> {
        let written = self.tree.attribute(self.tree.node(at.parent), name)?;
        Some(self.value(at.parent, Held::Attribute(written)))
    }

    /// All that is in the element.
    #[inline]
    pub fn content(&self, at: At) -> Value<'d> {
        self.value(at.parent, Held::Content)
    }

    /// The next child, and the position behind it.
    #[inline]
    pub fn child(&self, at: At) -> Option<(Value<'d>, At)> {
        let nodes = at.child(self.tree)?;
        Some((
            self.value(self.tree.node(nodes.start).parent, Held::Child(nodes.clone())),
            at.on_to(nodes.end),
        ))
    }

    /// The same, if that is text.
    #[inline]
    pub fn text(&self, at: At) -> Option<(Value<'d>, At)> {
        self.child(at).filter(|(child, _)| !self.tree.node(child.nodes().start).is_element())
    }

    /// The children that are left.
    #[inline]
    pub fn rest(&self, at: At) -> Value<'d> {
        self.value(at.parent, Held::Run(at.node..at.end, at.through))
    }

    /// Captures pieces of `text`, which is the text of `whole`. `found` has the name and range of each, and
    /// `variables` the variable for each name, with whether it is used twice.
    #[inline]
    #[expect(clippy::ptr_arg, reason = "a borrowed text has borrowed pieces")]
    pub fn pieces<'n>(
        &mut self,
        whole: &Value<'d>,
        text: &Cow<'d, str>,
        mut found: impl Iterator<Item = (Option<&'n str>, Range<usize>)>,
        variables: &[(&str, Variable, bool)],
    ) -> bool {
        found.all(|(name, range)| {
            let Some(&(_, variable, is_tied)) =
                variables.iter().find(|(known, ..)| Some(*known) == name)
            else {
                return true;
            };
            let piece = match *text {
                Cow::Borrowed(text) => Cow::Borrowed(&text[range]),
                Cow::Owned(ref text) => Cow::Owned(text[range].into()),
            };
            self.bind(variable, is_tied, self.value(whole.within, Held::Piece(piece)))
        })
    }

    /// Whether `value` has each of `classes` among its words.
    #[inline]
    pub fn has_classes(&self, value: &Value<'d>, classes: &[impl AsRef<str>]) -> bool {
        let text = value.text();
        classes.iter().map(AsRef::as_ref).all(|class| {
            text.len() >= class.len() && text.split_ascii_whitespace().any(|word| word == class)
        })
    }

    /// Captures `value`. If the variable `is_tied` to another use of it that has a value, this instead
    /// tells whether their texts are equal.
    #[inline(always)]
    pub fn bind(&mut self, variable: Variable, is_tied: bool, value: Value<'d>) -> bool {
        if is_tied
            && let Some((_, earlier)) =
                self.log[self.turn..].iter().find(|(other, _)| *other == variable)
        {
            return earlier.text() == value.text();
        } else if is_tied {
            self.last_tie += 1;
            self.ties.push((self.log.len(), self.last_tie));
        }
        self.log.push((variable, value));
        true
    }

    /// Begins a list for each of `variables`.
    #[inline]
    pub fn lists(&mut self, at: At, variables: &[Variable]) {
        for &variable in variables {
            self.bind(variable, false, self.value(at.parent, Held::List(Vec::new())));
        }
    }
}
