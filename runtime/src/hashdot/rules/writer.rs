use crate::hashdot::{Argument, HashDot};
use alloc::{borrow::Cow, vec::Vec};

/// What the limits measure: each tag and argument, and each 64 bytes of one.
#[must_use]
pub fn size(dots: &[HashDot<'_>]) -> usize {
    let arguments = dots.iter().flat_map(|dot| &dot.arguments);
    dots.iter().map(|dot| weight(&dot.tag)).sum::<usize>()
        + arguments.map(|argument| weight(argument.text())).sum::<usize>()
}

fn weight(text: &str) -> usize {
    1 + text.len() / 64
}

/// Takes down the hashdots that replace a match.
#[derive(Debug)]
pub struct Writer<'w, 'a> {
    matched: &'w [HashDot<'a>],
    written: &'w mut Vec<HashDot<'a>>,
    /// The [`size`] that may yet be written, or `None` once that is exceeded. Nothing is written
    /// from then on, since one step can multiply a link.
    room: Option<usize>,
}

impl<'w, 'a> Writer<'w, 'a> {
    pub(super) fn new(
        matched: &'w [HashDot<'a>],
        written: &'w mut Vec<HashDot<'a>>,
        room: usize,
    ) -> Self {
        Self { matched, written, room: Some(room) }
    }

    pub(super) fn matched(&self) -> &'w [HashDot<'a>] {
        self.matched
    }

    pub(super) fn room(&self) -> Option<usize> {
        self.room
    }

    /// Begins a hashdot.
    pub fn tag(&mut self, prefix: &'a str, tag: &'a str) {
        self.begin(prefix.into(), tag.into());
    }

    /// Adds a value.
    pub fn value(&mut self, value: &'a str) {
        self.add(&Argument::Value(value.into()));
    }

    /// Adds an argument of a matched hashdot.
    pub fn copy(&mut self, dot: usize, argument: usize) {
        self.add(&self.matched[dot].arguments[argument]);
    }

    /// Adds all the arguments of a matched hashdot.
    pub fn copy_all(&mut self, dot: usize) {
        if self.room.is_some() {
            self.matched[dot].arguments.iter().for_each(|argument| self.add(argument));
        }
    }

    pub(super) fn begin(&mut self, prefix: Cow<'a, str>, tag: Cow<'a, str>) {
        if self.spend(&tag) {
            self.written.push(HashDot { prefix, tag, arguments: Vec::new() });
        }
    }

    pub(super) fn add(&mut self, argument: &Argument<'a>) {
        if let (true, Some(dot)) = (self.spend(argument.text()), self.written.last_mut()) {
            dot.arguments.push(argument.clone());
        }
    }

    fn spend(&mut self, text: &str) -> bool {
        self.room = self.room.and_then(|room| room.checked_sub(weight(text)));
        self.room.is_some()
    }
}
