use core::{fmt, ops::Range};

/// Why a text is not a link.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct ParseError {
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

impl ParseError {
    pub(super) fn new(range: Range<usize>, problem: Problem) -> Self {
        Self { range, problem }
    }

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

    /// What is wrong, without its place.
    #[doc(hidden)]
    #[must_use]
    pub fn message(&self) -> impl fmt::Display + use<> {
        self.problem
    }

    /// How to mend it.
    #[doc(hidden)]
    #[must_use]
    pub fn help(&self) -> &'static str {
        use Problem::*;
        match self.problem {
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
        write!(f, "offset {}: {} ({})", self.offset(), self.problem, self.help())
    }
}

impl core::error::Error for ParseError {}
