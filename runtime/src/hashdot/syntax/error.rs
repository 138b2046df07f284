use crate::text::Position;
use alloc::string::{String, ToString};
use core::{fmt, ops::Range};

/// Why a text is not a link.
#[derive(Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct ParseError {
    range: Range<usize>,
    position: Position,
    message: String,
    help: &'static str,
}

/// A [`ParseError`] before it is worded, which a router's miss never is.
#[derive(Debug)]
pub(in crate::hashdot) struct Mistake {
    range: Range<usize>,
    problem: Problem,
}

/// A character that a problem holds is the one found, and `None` is the end of the text.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Problem {
    NoPrefix(char),
    Stray(char),
    StrayInUrl(char),
    NoTag(Option<char>),
    InTag(char),
    NoValue(Option<char>),
    NoName(Option<char>),
    OpenQuote,
    Escape,
    Percent,
    NotUtf8,
    VariableInUrl,
    CrowdedGroup,
    TwoKinds,
}

impl Mistake {
    pub(super) fn new(range: Range<usize>, problem: Problem) -> Self {
        Self { range, problem }
    }

    #[cold]
    pub(super) fn within(self, text: &str) -> ParseError {
        let Self { range, problem } = self;
        let position = Position::of(text.as_bytes(), range.start);
        ParseError { range, position, message: problem.to_string(), help: problem.help() }
    }
}

impl ParseError {
    /// Where the mistake begins, in bytes from the start of the text.
    #[must_use]
    pub fn offset(&self) -> usize {
        self.range.start
    }

    /// The bytes of the text that are at fault.
    #[must_use]
    pub fn range(&self) -> Range<usize> {
        self.range.clone()
    }

    /// The line of [`Self::offset`], counted from 1.
    #[must_use]
    pub fn line(&self) -> usize {
        self.position.line
    }

    /// The column of [`Self::offset`] in characters, counted from 1.
    #[must_use]
    pub fn column(&self) -> usize {
        self.position.column
    }

    /// What is wrong, without its place.
    #[must_use]
    pub fn message(&self) -> &str {
        &self.message
    }

    /// How to mend it.
    #[must_use]
    pub fn help(&self) -> Option<&str> {
        Some(self.help)
    }
}

impl Problem {
    fn help(self) -> &'static str {
        use Problem::*;
        match self {
            NoPrefix(_) => "a link begins with a prefix and a tag, as in `#shoes` or `/shoes`",
            StrayInUrl('\'' | '"') => {
                r#"a quote encloses a whole value, encoded or not, as in `."O'Brien"`"#
            }
            StrayInUrl(_) => {
                "a tag is a word, and a value is either wholly in quotes or percent-encoded"
            }
            Stray('{') | NoTag(Some(':' | '{')) | NoValue(Some(':' | '{')) => {
                "a variable follows its tag directly, as in `/users:id`"
            }
            Stray('*') | NoTag(Some('*')) | NoValue(Some('*')) => {
                "`::name` takes all the arguments of a tag, as in `/files::path`"
            }
            Stray(_) => {
                "a tag follows `#`, `!` or `/`; a value follows `.`, in quotes unless it is a word"
            }
            NoTag(Some(c)) if c.is_whitespace() => {
                "a tag follows its prefix directly, and HashDot has no comments"
            }
            NoTag(_) | InTag(_) => "a tag is a word: letters, digits, `_` and `-`",
            NoValue(_) => "a value is a word or a quote, as in `.42`, `.'a b'` or `.''`",
            NoName(_) => "a variable's name is a word, as in `:size`",
            OpenQuote => "end it with the same mark",
            Escape => r#"write `\\`, `\'`, `\"`, `\n`, `\r`, `\t`, `\0` or `\u{…}`"#,
            Percent => "a percent sign itself is `%25`",
            NotUtf8 => "encode text as UTF-8, so that `é` is `%C3%A9`",
            VariableInUrl => "a value follows `.`, and a colon in one is `%3A`",
            CrowdedGroup => "it takes all the arguments; `:name` takes one",
            TwoKinds => "rename one of them",
        }
    }
}

impl fmt::Display for Problem {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut expected = |what, found| match found {
            Some(c) => write!(f, "expected {what}, found {c:?}"),
            None => write!(f, "expected {what}, found the end"),
        };
        match *self {
            Self::NoPrefix(c) => expected("`#`, `!` or `/`", Some(c)),
            Self::Stray(c) | Self::StrayInUrl(c) => expected("an argument or a hashdot", Some(c)),
            Self::NoTag(found) => expected("a tag", found),
            Self::NoValue(found) => expected("a value", found),
            Self::NoName(found) => expected("a name", found),
            Self::InTag(c) => write!(f, "a tag cannot hold {c:?}"),
            Self::OpenQuote => f.write_str("this quote is never closed"),
            Self::Escape => f.write_str("this is not an escape"),
            Self::Percent => f.write_str("`%` is not followed by two hexadecimal digits"),
            Self::NotUtf8 => f.write_str("these percent-encoded bytes are not UTF-8"),
            Self::VariableInUrl => f.write_str("a URL cannot hold a variable"),
            Self::CrowdedGroup => f.write_str("a `::` variable must be its tag's only argument"),
            Self::TwoKinds => f.write_str("this name is used with both `:` and `::`"),
        }
    }
}

impl fmt::Display for ParseError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { position, message, help, .. } = self;
        write!(f, "{position}: {message} ({help})")
    }
}

/// The same as `Display`, since this is what `unwrap` and a `main` that fails will print.
impl fmt::Debug for ParseError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl core::error::Error for ParseError {}
