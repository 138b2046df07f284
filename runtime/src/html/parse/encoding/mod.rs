//! Finds the encoding of a page or of XML, and decodes it with encoding_rs.
//!
//! The manual lists where this departs from the standards. A byte-order mark stays in the text, for the parsers
//! to pass over.

mod html;
mod transport;
mod xml;

use alloc::borrow::Cow;
use encoding_rs::{Encoding, UTF_16BE, UTF_16LE};
pub(in crate::html) use {html::decode_html, xml::decode_xml};

/// A text, and the encoding that it had.
pub(in crate::html) struct Decoded<'a> {
    pub text: Cow<'a, str>,
    pub encoding: &'static Encoding,
}

impl<'a> Decoded<'a> {
    /// With U+FFFD for what is not valid.
    fn lossy(bytes: &'a [u8], encoding: &'static Encoding) -> Self {
        Self { text: encoding.decode_without_bom_handling(bytes).0, encoding }
    }

    fn if_valid(bytes: &'a [u8], encoding: &'static Encoding) -> Option<Self> {
        let text = encoding.decode_without_bom_handling_and_without_replacement(bytes)?;
        Some(Self { text, encoding })
    }
}

/// The UTF-16 in which `bytes` begin with markup or whitespace.
fn unmarked_utf16(bytes: &[u8]) -> Option<&'static Encoding> {
    match bytes {
        [b'<' | b'\t' | b'\n' | b'\r' | b' ', 0, ..] => Some(UTF_16LE),
        [0, b'<' | b'\t' | b'\n' | b'\r' | b' ', ..] => Some(UTF_16BE),
        _ => None,
    }
}

fn is_utf16(encoding: &'static Encoding) -> bool {
    encoding == UTF_16LE || encoding == UTF_16BE
}

/// The name of the encoding in the XML declaration that `bytes` begin with.
fn in_xml_declaration(bytes: &[u8]) -> Option<&[u8]> {
    let rest = bytes.strip_prefix(b"<?xml")?;
    let declaration = &rest[..memchr::memchr(b'>', rest)?];
    let rest = &declaration[memchr::memmem::find(declaration, b"encoding")? + "encoding".len()..];
    let rest = rest.trim_ascii_start().strip_prefix(b"=")?.trim_ascii_start();
    let (&quote, rest) = rest.split_first().filter(|(quote, _)| matches!(quote, b'"' | b'\''))?;
    Some(&rest[..memchr::memchr(quote, rest)?])
}

/// How bytes fare as UTF-8.
struct Utf8Census {
    /// The characters beyond ASCII, and the sequences that are no character.
    valid: usize,
    invalid: usize,
    /// Whether the only fault is that they end within a character.
    is_cut_off: bool,
}

impl Utf8Census {
    fn of(bytes: &[u8]) -> Self {
        let is_cut_off = str::from_utf8(bytes).is_err_and(|error| error.error_len().is_none());
        let mut census = Self { valid: 0, invalid: 0, is_cut_off };
        for chunk in bytes.utf8_chunks() {
            census.valid += chunk.valid().bytes().filter(|&byte| byte >= 0xC0).count();
            census.invalid += usize::from(!chunk.invalid().is_empty());
        }
        census
    }

    /// Text in another encoding is UTF-8 only here and there, by chance.
    fn is_mostly_valid(&self) -> bool {
        self.is_cut_off || self.valid >= self.invalid
    }
}
