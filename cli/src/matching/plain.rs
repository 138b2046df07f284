//! Writes a match as a line for people to read.

use super::Hit;
use anstyle::{AnsiColor, Style};
use automatch_runtime::strmatch::Text;
use std::io::{self, Write};

const PLACE: Style = AnsiColor::Green.on_default();
const NAME: Style = AnsiColor::Cyan.on_default();
const ARM: Style = AnsiColor::Yellow.on_default();
const TEXT: Style = AnsiColor::Red.on_default().bold();

/// How the lines look.
#[derive(Clone, Copy)]
pub struct Plain {
    has_colour: bool,
    names_files: bool,
}

impl Plain {
    /// A stream that strips colours would parse every byte, so they are left out here instead.
    pub fn new(names_files: bool) -> Self {
        let has_colour =
            anstream::AutoStream::choice(&io::stdout()) != anstream::ColorChoice::Never;
        Self { has_colour, names_files }
    }

    pub fn write<T: ?Sized + Text>(self, out: &mut impl Write, hit: &Hit<'_, T>) -> io::Result<()> {
        self.styled(out, PLACE, |out| {
            if self.names_files {
                out.write_all(hit.file.as_bytes())?;
                out.write_all(b":")?;
            }
            out.write_all(itoa::Buffer::new().format(hit.line).as_bytes())?;
            out.write_all(b":")
        })?;
        if let Some(arm) = hit.found.arm() {
            out.write_all(b" ")?;
            self.styled(out, ARM, |out| out.write_all(arm.as_bytes()))?;
        }
        let mut has_captures = false;
        for capture in hit.found.captures() {
            has_captures = true;
            self.capture(out, capture.name, capture.text)?;
        }
        if !has_captures {
            self.capture(out, None, hit.text())?;
        }
        out.write_all(b"\n")
    }

    fn capture<T: ?Sized + Text>(
        self,
        out: &mut impl Write,
        name: Option<&str>,
        text: &T,
    ) -> io::Result<()> {
        out.write_all(b" ")?;
        if let Some(name) = name {
            // A name may be any string, and must not reach the terminal with controls in it.
            self.styled(out, NAME, |out| escaped(out, name, |_| false))?;
            out.write_all(b"=")?;
        }
        self.styled(out, TEXT, |out| match text.to_str() {
            Some(text) => {
                out.write_all(b"\"")?;
                escaped(out, text, |c| matches!(c, '"' | '\\'))?;
                out.write_all(b"\"")
            }
            None => write!(out, "b\"{}\"", text.as_ref().escape_ascii()),
        })
    }

    #[inline]
    fn styled<W: Write>(
        self,
        out: &mut W,
        style: Style,
        write: impl FnOnce(&mut W) -> io::Result<()>,
    ) -> io::Result<()> {
        if !self.has_colour {
            return write(out);
        }
        write!(out, "{style}")?;
        write(out)?;
        write!(out, "{style:#}")
    }
}

/// Writes `text` with Rust's escapes for control characters, and for those that are `also` meant.
fn escaped(out: &mut impl Write, text: &str, also: impl Fn(char) -> bool) -> io::Result<()> {
    // This has no branch, so it is vectorised. The controls beyond ASCII begin with 0xC2.
    let is_suspect = |byte: u8| (byte < b' ') | matches!(byte, b'"' | b'\\' | 0x7F | 0xC2);
    let mut copied = 0;
    if text.bytes().fold(false, |any, byte| any | is_suspect(byte)) {
        for (at, c) in text.char_indices().filter(|&(_, c)| c.is_control() || also(c)) {
            write!(out, "{}{}", &text[copied..at], c.escape_debug())?;
            copied = at + c.len_utf8();
        }
    }
    out.write_all(&text.as_bytes()[copied..])
}
