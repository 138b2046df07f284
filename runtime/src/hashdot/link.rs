use super::syntax::{self, ParseError, Syntax};
use alloc::{borrow::Cow, string::String, vec::Vec};
use core::{
    hash::{Hash, Hasher},
    str::FromStr,
};

/// A sequence of [`HashDot`]s, such as `#shoes.42#men`.
///
/// Links are equal if their tags and arguments are, however they were prefixed and quoted.
/// `Display` prints text that [`parse`](Self::parse) reads back.
#[derive(Clone, Default, PartialEq, Eq, Hash)]
pub struct Link<'a> {
    /// No name is both a variable and a group.
    pub(super) dots: Vec<HashDot<'a>>,
}

/// A tag with its arguments, such as `#shoes.42`.
#[derive(Clone)]
pub struct HashDot<'a> {
    pub(super) prefix: Cow<'a, str>,
    /// Always a word.
    pub(super) tag: Cow<'a, str>,
    /// A group is the only one.
    pub(super) arguments: Vec<Argument<'a>>,
}

/// What follows a tag.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Argument<'a> {
    /// `.value`, without its quotes and escapes.
    Value(Cow<'a, str>),
    /// `:name`, which stands for one argument.
    Variable(Cow<'a, str>),
    /// `::name`, which stands for all the arguments of a tag.
    Group(Cow<'a, str>),
}

impl<'a> Link<'a> {
    /// Reads a link. It borrows from `text`; only a value with an escape is copied.
    ///
    /// # Errors
    ///
    /// The first mistake, with its offset.
    pub fn parse(text: &'a str) -> Result<Self, ParseError> {
        syntax::link(text, Syntax::Link)
    }

    /// Reads a path or a fragment as a browser sends it.
    ///
    /// A query string and a trailing slash are dropped, and the rest is percent-decoded once. An
    /// encoded character is data, except that `%27` and `%22` quote. In a value, so is the punctuation
    /// that browsers leave unencoded, such as `@`, `,` and `+`, which is not a space. `/` is the
    /// empty link.
    ///
    /// # Errors
    ///
    /// The first mistake, with its offset in `url`. Bad percent-encoding is one, and so is a
    /// variable, which would let a visitor send wildcards.
    pub fn from_url(url: &'a str) -> Result<Self, ParseError> {
        syntax::link(url, Syntax::Url)
    }

    /// The link in ASCII that [`from_url`](Self::from_url) reads back, unless it has variables.
    ///
    /// A link that begins with `#` gives a fragment. Any other gives a path, which begins with one
    /// `/`. In both, a later prefix with a `#` becomes `/`, since a URL may have only the `#` that
    /// begins its fragment.
    #[must_use]
    pub fn to_url(&self) -> String {
        syntax::url(self)
    }

    /// The hashdots, in order.
    #[must_use]
    pub fn hashdots(&self) -> &[HashDot<'a>] {
        &self.dots
    }

    /// Appends a hashdot. Its prefix is the last character of the one before it, or else `/`.
    ///
    /// # Errors
    ///
    /// If `tag` is not a word. A value may be any text.
    pub fn push(&mut self, tag: &'a str, values: &[&'a str]) -> Result<(), ParseError> {
        syntax::check_tag(tag)?;
        let prefix = match self.dots.last().and_then(|last| last.prefix.bytes().last()) {
            Some(b'#') => "#",
            Some(b'!') => "!",
            _ => "/",
        };
        let arguments = values.iter().map(|&value| Argument::Value(value.into())).collect();
        self.dots.push(HashDot { prefix: prefix.into(), tag: tag.into(), arguments });
        Ok(())
    }

    /// The same link, borrowing nothing.
    #[must_use]
    pub fn into_owned(self) -> Link<'static> {
        let dots = self.dots.into_iter().map(|dot| HashDot {
            prefix: owned(dot.prefix),
            tag: owned(dot.tag),
            arguments: dot.arguments.into_iter().map(Argument::into_owned).collect(),
        });
        Link { dots: dots.collect() }
    }
}

impl FromStr for Link<'static> {
    type Err = ParseError;

    fn from_str(text: &str) -> Result<Self, ParseError> {
        Link::parse(text).map(Link::into_owned)
    }
}

impl<'a> HashDot<'a> {
    /// The run of `#`, `!` and `/` before the tag, as it was written.
    #[must_use]
    pub fn prefix(&self) -> &str {
        &self.prefix
    }

    /// The tag, without its prefix.
    #[must_use]
    pub fn tag(&self) -> &str {
        &self.tag
    }

    /// The arguments, in order.
    #[must_use]
    pub fn arguments(&self) -> &[Argument<'a>] {
        &self.arguments
    }

    pub(super) fn variables(&self) -> impl Iterator<Item = &Argument<'a>> {
        self.arguments.iter().filter(|argument| argument.value().is_none())
    }
}

impl PartialEq for HashDot<'_> {
    fn eq(&self, other: &Self) -> bool {
        self.tag == other.tag && self.arguments == other.arguments
    }
}

impl Eq for HashDot<'_> {}

impl Hash for HashDot<'_> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        (&self.tag, &self.arguments).hash(state);
    }
}

impl<'a> Argument<'a> {
    /// The value, unless this is a variable or a group.
    #[must_use]
    pub fn value(&self) -> Option<&str> {
        if let Self::Value(value) = self { Some(value) } else { None }
    }

    /// The name, if this is a variable or a group.
    #[must_use]
    pub fn name(&self) -> Option<&str> {
        if let Self::Variable(name) | Self::Group(name) = self { Some(name) } else { None }
    }

    /// The value or the name.
    pub(super) fn text(&self) -> &Cow<'a, str> {
        let (Self::Value(text) | Self::Variable(text) | Self::Group(text)) = self;
        text
    }

    /// The same argument, borrowing nothing.
    #[must_use]
    pub fn into_owned(self) -> Argument<'static> {
        match self {
            Self::Value(value) => Argument::Value(owned(value)),
            Self::Variable(name) => Argument::Variable(owned(name)),
            Self::Group(name) => Argument::Group(owned(name)),
        }
    }
}

fn owned(text: Cow<'_, str>) -> Cow<'static, str> {
    Cow::Owned(text.into_owned())
}
