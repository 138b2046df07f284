//! Random patterns, and pages that come close to matching them.

use fastrand::Rng;
use std::fmt::{self, Write};

const TAGS: [&str; 3] = ["div", "span", "x-y"];
const TEXTS: [&str; 4] = ["1", "2", "a", "1 a"];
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

/// A part of a pattern.
#[derive(Clone, Debug)]
pub enum Part {
    /// A tag or `_`, attributes that may be optional, and children.
    Element(&'static str, Vec<(&'static str, Test, bool)>, Vec<Part>),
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
                let attribute = |(name, test, optional): &(_, _, bool)| {
                    format!("({name} {test}){}", if *optional { "?" } else { "" })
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
}

fn pick(random: &mut Rng, options: &[&'static str]) -> &'static str {
    options[random.usize(..options.len())]
}

impl Patterns {
    /// The patterns of `seed`.
    pub fn new(seed: u64) -> Self {
        Self { random: Rng::with_seed(seed), names: 0, depth: 0, ties: false }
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
        match self.random.u8(..24) {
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
                attributes.push((name, self.test(), self.random.u8(..4) == 0));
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
        match self.random.u8(..8) {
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

    fn part(&mut self, parent: &str, room: u8) -> Part {
        match self.random.u8(..24) {
            0..4 => Part::Skip(None),
            4..6 => Part::Skip(Some(self.name())),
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
        Some(if self.random.u8(..6) == 0 {
            Part::Or(vec![first, self.element("div", 1)])
        } else {
            first
        })
    }
}

impl Part {
    /// A page with some pieces that were written to match, but not with care.
    pub fn page(&self, random: &mut Rng) -> String {
        let mut page = String::new();
        (0..3).for_each(|_| self.write(random, &mut page));
        page
    }

    fn write(&self, random: &mut Rng, page: &mut String) {
        page.push_str(match random.u8(..40) {
            0 => return,
            1..5 => " ",
            5 => "<!--c-->",
            6 => "<span>1</span>",
            7 => "&#32;<script>2</script>",
            _ => "",
        });
        let any = |random: &mut Rng| {
            pick(
                random,
                &["1", "2", "<span>1</span>", "<div>2</div>", "<div> 1<br>a</div>", "<x-y></x-y>"],
            )
        };
        let mut times = |part: &Self, most: u8, random: &mut Rng| {
            (0..random.u8(..=most)).for_each(|_| part.write(random, page))
        };
        match self {
            Self::Marked(part, '?') => times(part, 1, random),
            Self::Marked(part, _) | Self::All(part) => times(part, 3, random),
            Self::Skip(_) => times(&Self::Child(Test::Any), 2, random),
            Self::Child(Test::Literal(text)) => page.push_str(text),
            Self::Child(_) => page.push_str(any(random)),
            Self::Or(arms) => arms[random.usize(..arms.len())].write(random, page),
            Self::Has(part) => {
                Self::Element("div", Vec::new(), vec![(**part).clone(), (**part).clone()])
                    .write(random, page)
            }
            Self::Element(tag, attributes, children) => {
                let tag = if *tag == "_" { pick(random, &TAGS) } else { tag };
                page.push_str(if tag == "tr" {
                    pick(random, &["", "", "", "<tbody>", "<tfoot>", "<thead>"])
                } else {
                    ""
                });
                write!(page, "<{tag}").unwrap();
                for (name, test, _) in attributes {
                    let value = if let (Test::Literal(text), 1..) = (test, random.u8(..4)) {
                        text
                    } else {
                        pick(random, &TEXTS)
                    };
                    page.push_str(&if random.u8(..8) > 0 {
                        format!(" {name}='{value}'")
                    } else {
                        String::new()
                    });
                }
                page.push('>');
                children.iter().for_each(|child| child.write(random, page));
                write!(page, "</{tag}>").unwrap();
            }
        }
    }
}
