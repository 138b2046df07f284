//! Random patterns.

use fastrand::Rng;
use std::fmt;

pub(crate) const TAGS: [&str; 3] = ["div", "span", "x-y"];
pub(crate) const TEXTS: [&str; 4] = ["1", "2", "a", "1 a"];
const ATTRIBUTES: [&str; 2] = ["id", "class"];

/// What a child or the value of an attribute must be.
#[derive(Clone, Debug)]
pub enum Test {
    /// `_`.
    Any,
    /// A string.
    Literal(&'static str),
    /// A variable.
    Bind(String),
    /// A variable `as u8`.
    Number(String),
    /// A variable for the digits that a text begins with.
    Digits(String),
}

/// What is asked of an attribute beside its test.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Presence {
    /// `(name test)`.
    Required,
    /// `(name test)?`.
    Optional,
    /// `!(name test)`.
    Negated,
    /// `(or (name test) !(name))`.
    OrAbsent,
}

/// A part of a pattern.
#[derive(Clone, Debug)]
pub enum Part {
    /// A tag or `_`, attributes, and children.
    Element(&'static str, Vec<(&'static str, Test, Presence)>, Vec<Part>),
    /// One child.
    Child(Test),
    /// `...`, or `var...`.
    Skip(Option<String>),
    /// A part with `?`, `*` or `+`.
    Marked(Box<Part>, char),
    /// `(or …)`.
    Or(Vec<Part>),
    /// `(has …)`.
    Has(Box<Part>),
    /// `(all …)`.
    All(Box<Part>),
    /// `{ … }`, or `name @ { … }`.
    Group(Option<String>, Vec<Part>),
    /// `name @ (…)`.
    Bound(String, Box<Part>),
    /// `!(…)`.
    Not(Box<Part>),
}

impl Part {
    /// Whether it takes no child.
    pub fn is_condition(&self) -> bool {
        match self {
            Self::Has(_) | Self::All(_) => true,
            Self::Marked(inner, _) | Self::Not(inner) => inner.is_condition(),
            Self::Or(parts) | Self::Group(_, parts) => parts[0].is_condition(),
            _ => false,
        }
    }
}

impl fmt::Display for Test {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Any => write!(f, "_"),
            Self::Literal(text) => write!(f, "{text:?}"),
            Self::Bind(name) => write!(f, "{name}"),
            Self::Number(name) => write!(f, "{name} as u8"),
            Self::Digits(name) => write!(f, "(text digit(1..):{name}; any(,))"),
        }
    }
}

impl fmt::Display for Part {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let spaced =
            |parts: &[Self]| String::from_iter(parts.iter().map(|part| format!(" {part}")));
        match self {
            Self::Element(tag, attributes, children) => {
                let attribute = |(name, test, presence): &(_, _, Presence)| match presence {
                    Presence::Required => format!("({name} {test})"),
                    Presence::Optional => format!("({name} {test})?"),
                    Presence::Negated => format!("!({name} {test})"),
                    Presence::OrAbsent => format!("(or ({name} {test}) !({name}))"),
                };
                write!(
                    f,
                    "({tag} ({}){})",
                    String::from_iter(attributes.iter().map(attribute)),
                    spaced(children)
                )
            }
            Self::Child(test) => write!(f, "{test}"),
            Self::Skip(name) => write!(f, "{}...", name.as_deref().unwrap_or_default()),
            Self::Marked(part, mark) => write!(f, "{part}{mark}"),
            Self::Or(arms) => write!(f, "(or{})", spaced(arms)),
            Self::Has(part) => write!(f, "(has {part})"),
            Self::All(part) => write!(f, "(all {part})"),
            Self::Group(None, parts) => write!(f, "{{{} }}", spaced(parts)),
            Self::Group(Some(name), parts) => write!(f, "{name} @ {{{} }}", spaced(parts)),
            Self::Bound(name, part) => write!(f, "{name} @ {part}"),
            Self::Not(part) => write!(f, "!{part}"),
        }
    }
}

/// An endless supply of patterns, most of which compile.
pub struct Patterns {
    random: Rng,
    names: usize,
    /// How many repetitions lie around the part being made.
    depth: usize,
    /// Whether the pattern being made uses some variables twice.
    ties: bool,
    /// Whether the part being made lies within `!`, and so can have no variables.
    is_negated: bool,
}

pub(crate) fn pick(random: &mut Rng, options: &[&'static str]) -> &'static str {
    options[random.usize(..options.len())]
}

impl Patterns {
    /// The patterns of `seed`.
    pub fn new(seed: u64) -> Self {
        Self { random: Rng::with_seed(seed), names: 0, depth: 0, ties: false, is_negated: false }
    }

    fn name(&mut self) -> String {
        self.names += 1;
        if self.ties && self.random.u8(..3) > 0 {
            format!("tied{}", self.depth)
        } else {
            format!("v{}", self.names)
        }
    }

    fn test(&mut self) -> Test {
        match self.random.u8(if self.is_negated { 3..10 } else { 0..24 }) {
            0 => Test::Digits(self.name()),
            1..3 if !self.ties => Test::Number(self.name()),
            3..6 => Test::Any,
            6..10 => Test::Literal(pick(&mut self.random, &TEXTS)),
            _ => Test::Bind(self.name()),
        }
    }

    fn element(&mut self, tag: &'static str, room: u8) -> Part {
        let mut attributes = Vec::new();
        for name in ATTRIBUTES {
            if self.random.u8(..8) == 0 {
                attributes.push(match self.random.u8(..8) {
                    0 => (name, self.negated(Self::test), Presence::Negated),
                    1 => (name, self.test(), Presence::OrAbsent),
                    2..4 => (name, self.test(), Presence::Optional),
                    _ => (name, self.test(), Presence::Required),
                });
            }
        }
        let count = self.random.u8(..=2 + room);
        Part::Element(tag, attributes, (0..count).map(|_| self.part(tag, room)).collect())
    }

    fn single(&mut self, parent: &str, room: u8) -> Part {
        let tag = match (parent, self.random.u8(..12)) {
            ("table", 0..2) => "thead",
            ("table" | "thead", 2..) => "tr",
            ("tr", 2..) => "td",
            (_, 0) => "table",
            (_, 1) => "_",
            _ => pick(&mut self.random, &TAGS),
        };
        match self.random.u8(..if self.is_negated { 8 } else { 10 }) {
            8 if room > 0 => Part::Bound(self.name(), self.element(tag, room - 1).into()),
            9 if room > 0 => Part::Group(self.record(), vec![self.element(tag, room - 1)]),
            0 => Part::Or(vec![self.single(parent, room / 2), self.single(parent, room / 2)]),
            1..6 if room > 0 => self.element(tag, room - 1),
            _ => Part::Child(self.test()),
        }
    }

    fn repeated(&mut self, parent: &str, room: u8) -> Box<Part> {
        self.depth += 1;
        let part = self.single(parent, room);
        self.depth -= 1;
        part.into()
    }

    fn negated<T>(&mut self, make: impl FnOnce(&mut Self) -> T) -> T {
        let outer = std::mem::replace(&mut self.is_negated, true);
        let made = make(self);
        self.is_negated = outer;
        made
    }

    /// A name for a group, or none.
    fn record(&mut self) -> Option<String> {
        self.names += 1;
        (!self.is_negated && self.random.bool()).then(|| format!("r{}", self.names))
    }

    /// A group of conditions, or of parts that take children.
    fn group(&mut self, parent: &str, room: u8) -> Part {
        let (name, count) = (self.record(), self.random.usize(1..=3));
        let mut parts = vec![self.part(parent, room)];
        while parts.len() < count {
            let part = self.part(parent, room);
            parts.extend((part.is_condition() == parts[0].is_condition()).then_some(part));
        }
        Part::Group(name, parts)
    }

    fn repeated_group(&mut self, parent: &str, room: u8) -> Part {
        self.depth += 1;
        let body = match self.random.u8(..8) {
            0 => {
                let other = Part::Not(self.negated(|this| this.element("div", 0)).into());
                Part::Or(vec![self.single(parent, room), other])
            }
            1 => Part::Or(vec![self.group(parent, room), self.group(parent, room)]),
            _ => self.group(parent, room),
        };
        self.depth -= 1;
        Part::Marked(body.into(), if self.random.bool() { '*' } else { '+' })
    }

    fn part(&mut self, parent: &str, room: u8) -> Part {
        match self.random.u8(..if room > 0 { 33 } else { 25 }) {
            24 => Part::Not(Part::Has(self.negated(|this| this.single("", room)).into()).into()),
            25..31 => self.repeated_group(parent, room - 1),
            31 => self.group(parent, room - 1),
            32 => Part::Marked(self.group(parent, room - 1).into(), '?'),
            4..6 if !self.is_negated => Part::Skip(Some(self.name())),
            0..6 => Part::Skip(None),
            6..8 => Part::Marked(self.single(parent, room).into(), '?'),
            8..12 => Part::Marked(
                self.repeated(parent, room),
                if self.random.bool() { '*' } else { '+' },
            ),
            12 => Part::Or(vec![self.part(parent, room / 2), self.part(parent, room / 2)]),
            13 => Part::Has(self.single("", room).into()),
            14 => Part::All(self.repeated("", room)),
            15 if self.random.bool() => {
                Part::Marked(Part::Has(self.single("", room).into()).into(), '?')
            }
            _ => self.single(parent, room),
        }
    }
}

impl Iterator for Patterns {
    type Item = Part;

    fn next(&mut self) -> Option<Part> {
        (self.names, self.ties) = (0, self.random.u8(..3) == 0);
        let (tag, room) =
            (pick(&mut self.random, &["div", "div", "x-y", "_", "table"]), self.random.u8(..3));
        let first = self.element(tag, room);
        Some(match self.random.u8(..24) {
            0..3 => Part::Or(vec![first, self.element("div", 1)]),
            3 => Part::Or(vec![first, Part::Child(self.test())]),
            4 => Part::Bound(self.name(), first.into()),
            5 => Part::Group(self.record(), vec![first]),
            _ => first,
        })
    }
}
