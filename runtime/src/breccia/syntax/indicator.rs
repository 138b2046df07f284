//! Fractum indicators, and the URI references that end them.

use super::words::{Word, Words};
use crate::breccia::fault::{Problem, abridged};
use alloc::{string::String, vec::Vec};

pub const BACKTICKS: &str = "a pattern goes between backticks";

/// A series of patterns, a resource, both, or for the present document, neither.
#[derive(Clone, Debug, Default)]
pub struct Indicator<'t> {
    /// As they are written: the innermost comes first.
    pub patterns: Vec<Word<'t>>,
    pub resource: Option<Resource<'t>>,
}

#[derive(Clone, Debug)]
pub struct Resource<'t> {
    pub uri: Word<'t>,
    pub non_fractal: bool,
    /// The decoded path, unless the resource is remote. An empty one is the present document.
    pub path: Option<String>,
}

impl Resource<'_> {
    /// Whether it is the present document, or a file whose name ends with `.brec`.
    pub fn is_named_breccia(&self) -> bool {
        let is_breccia =
            |path: &str| path.is_empty() || path.to_ascii_lowercase().ends_with(".brec");
        self.path.as_deref().is_some_and(is_breccia)
    }
}

impl<'t> Indicator<'t> {
    /// Reads all of `words`, which follow the word `after`.
    pub fn parse(mut words: Words<'t>, after: Word<'_>) -> Result<Self, Problem> {
        let first = words.expect("a pattern or a URI reference", after)?;
        Self::starting_with(first, words)
    }

    /// Reads a text that is nothing but an indicator.
    pub fn parse_alone(text: &'t str) -> Result<Self, Problem> {
        let mut words = Words::new(text, 0..text.len());
        let empty = || Word { text, start: 0 }.malformed("the indicator is empty");
        Self::starting_with(words.next()?.ok_or_else(empty)?, words)
    }

    fn starting_with(mut word: Word<'t>, mut words: Words<'t>) -> Result<Self, Problem> {
        let mut patterns = Vec::new();
        while word.is_pattern() {
            patterns.push(word);
            word = match words.next()? {
                None => return Ok(Self { patterns, resource: None }),
                Some(at) if at.text == "@" => words.expect("a pattern or a URI reference", at)?,
                Some(other) => {
                    return Err(other.malformed("expected `@` or nothing after a pattern").help(
                        "` @ ` goes between a pattern and what contains it, ` : ` before an appendage, and ` \\ ` before a comment",
                    ));
                }
            };
        }
        let non_fractal = word.text == "non-fractal";
        let uri = if non_fractal { words.expect("a URI reference", word)? } else { word };
        let path = local_path(uri)?;
        if let Some(extra) = words.next()? {
            let uri = abridged(uri.text);
            return Err(extra
                .malformed(format_args!("expected nothing after the URI reference `{uri}`"))
                .help(format_args!("{BACKTICKS}, a space in a file's name is `%20`, and ` : ` goes before an appendage")));
        }
        Ok(Self { patterns, resource: Some(Resource { uri, non_fractal, path }) })
    }
}

/// The path in `uri`, without its query and fragment, or `None` if it has a scheme or a host.
///
/// Characters beyond ASCII may stand as they are, as they do in the names of files.
fn local_path(uri: Word<'_>) -> Result<Option<String>, Problem> {
    let remote = uri.text.starts_with("//")
        || uri.text.split_once(':').is_some_and(|(scheme, _)| is_scheme(scheme));
    let forbidden = if remote { "`\"<>\\" } else { "`\"<>\\^|{}" };
    if let Some(c) = uri.text.chars().find(|&c| forbidden.contains(c)) {
        let help = if c == '\\' { "folders are separated by `/`" } else { BACKTICKS };
        return Err(uri.malformed(format_args!("a URI reference cannot have {c:?}")).help(help));
    } else if uri.text == "@" {
        return Err(uri.malformed("expected a pattern or a URI reference, found `@`"));
    } else if remote {
        return Ok(None);
    }
    let path = uri.text.split(['?', '#']).next().unwrap_or_default();
    percent_decode(path).map(Some).ok_or_else(|| {
        uri.malformed("the `%` escapes of this URI reference do not spell UTF-8")
            .help("a percent sign itself is `%25`")
    })
}

/// One letter alone is a drive.
fn is_scheme(text: &str) -> bool {
    text.len() > 1
        && text.starts_with(|c: char| c.is_ascii_alphabetic())
        && text.chars().all(|c| c.is_ascii_alphanumeric() || "+-.".contains(c))
}

fn percent_decode(text: &str) -> Option<String> {
    let (mut bytes, mut decoded) = (text.bytes(), Vec::new());
    while let Some(byte) = bytes.next() {
        let mut digit = || char::from(bytes.next()?).to_digit(16);
        decoded.push(if byte == b'%' { (digit()? * 16 + digit()?) as u8 } else { byte });
    }
    String::from_utf8(decoded).ok()
}
