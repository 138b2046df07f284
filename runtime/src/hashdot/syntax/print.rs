//! Links as text and as URLs.

use super::text::is_word;
use crate::hashdot::{Argument, HashDot, Link};
use alloc::string::{String, ToString};
use core::fmt::{self, Display, Formatter, Write};
use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, utf8_percent_encode};

const NOT_IN_WORDS: &AsciiSet = &NON_ALPHANUMERIC.remove(b'-').remove(b'_');

impl Display for Link<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        self.dots.iter().try_for_each(|dot| write!(f, "{dot}"))
    }
}

impl fmt::Debug for Link<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        write!(f, "Link({self})")
    }
}

impl Display for HashDot<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        write!(f, "{}{}", self.prefix, self.tag)?;
        self.arguments.iter().try_for_each(|argument| argument.fmt(f))
    }
}

impl fmt::Debug for HashDot<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        write!(f, "HashDot({self})")
    }
}

/// Prints `.value`, `:name` or `::name`.
impl Display for Argument<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        write!(f, "{}{}", if self.value().is_some() { "." } else { "" }, Bare(self))
    }
}

/// Prints an argument without the dot of a value.
pub struct Bare<'l>(pub &'l Argument<'l>);

impl Display for Bare<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match self.0 {
            Argument::Value(value) if is_word(value) => f.write_str(value),
            Argument::Value(value) => Quoted(value).fmt(f),
            Argument::Variable(name) => write!(f, ":{name}"),
            Argument::Group(name) => write!(f, "::{name}"),
        }
    }
}

/// Prints a value in quotes, on one line.
struct Quoted<'l>(&'l str);

impl Display for Quoted<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.write_char('\'')?;
        for c in self.0.chars() {
            match c {
                '\'' | '\\' | '\n' | '\r' | '\t' => write!(f, "{}", c.escape_default()),
                _ if c.is_control() => write!(f, "{}", c.escape_unicode()),
                _ => f.write_char(c),
            }?;
        }
        f.write_char('\'')
    }
}

pub fn url(link: &Link<'_>) -> String {
    let Some(first) = link.dots.first() else { return "/".into() };
    let is_path = !first.prefix.starts_with('#');
    let mut url = String::new();
    for dot in &link.dots {
        // RFC 3986 allows one `#`, which begins the fragment.
        match (url.is_empty(), is_path) {
            // A path that began with `//` would name another host.
            (true, true) => url.push('/'),
            (true, false) => url.extend(["#", &dot.prefix[1..].replace('#', "/")]),
            (false, _) if dot.prefix.contains('#') => url.push('/'),
            (false, _) => url.push_str(&dot.prefix),
        }
        url.extend(utf8_percent_encode(&dot.tag, NOT_IN_WORDS));
        for argument in &dot.arguments {
            url.push_str(match argument {
                Argument::Value(_) => ".",
                Argument::Variable(_) => ":",
                Argument::Group(_) => "::",
            });
            // Browsers and proxies are free to decode `.`, which only quotes then protect.
            let text = argument.text();
            if text.is_empty() || text.contains(['\'', '"', '.']) {
                url.extend(utf8_percent_encode(&Quoted(text).to_string(), NOT_IN_WORDS));
            } else {
                url.extend(utf8_percent_encode(text, NOT_IN_WORDS));
            }
        }
    }
    url
}
