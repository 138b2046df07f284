//! Finds the encoding of a page, and decodes it with encoding_rs.

use super::tokenizer::{Markup, Tokenizer};
use crate::html::{Tag, tree::attributes::Attributes};
use alloc::{borrow::Cow, string::String};
use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252, X_USER_DEFINED};

/// A `<meta>` counts anywhere before the first of these offsets, and up to the second until the body begins.
const PRESCAN: usize = 1024;
const LONGEST_HEAD: usize = 128 << 10;

/// The text of a page whose transport named this `charset`, if any.
pub(in crate::html) fn decode<'a>(bytes: &'a [u8], charset: Option<&str>) -> Cow<'a, str> {
    let transport =
        || charset.and_then(|charset| label(charset).or_else(|| in_content_type(charset)));
    // The mark stays, for the tokenizer to pass over.
    let encoding =
        match (Encoding::for_bom(bytes).map(|(marked, _)| marked).or_else(transport), bytes) {
            (Some(known), _) => known,
            (_, [b'<' | b'\t' | b'\n' | b'\r' | b' ', 0, ..]) => UTF_16LE,
            (_, [0, b'<' | b'\t' | b'\n' | b'\r' | b' ', ..]) => UTF_16BE,
            _ => match declared(bytes) {
                Some(declared) if declared != UTF_8 => declared,
                declared => {
                    match UTF_8.decode_without_bom_handling_and_without_replacement(bytes) {
                        Some(text) => return text,
                        None => guess(bytes, declared.is_some()),
                    }
                }
            },
        };
    encoding.decode_without_bom_handling(bytes).0
}

/// The encoding of bytes that are not valid UTF-8, and that may have `declared` that they are.
fn guess(bytes: &[u8], declared: bool) -> &'static Encoding {
    let is_cut_off = str::from_utf8(bytes).is_err_and(|error| error.error_len().is_none());
    let (mut valid, mut invalid) = (0, 0);
    for chunk in bytes.utf8_chunks() {
        valid += chunk.valid().bytes().filter(|&byte| byte >= 0xC0).count();
        invalid += usize::from(!chunk.invalid().is_empty());
    }
    // A page that was saved again in another encoding keeps its `<meta>`, but is UTF-8 only by chance.
    let is_utf8 = if declared { is_cut_off || valid >= invalid } else { is_cut_off && valid > 0 };
    if is_utf8 { UTF_8 } else { WINDOWS_1252 }
}

fn declared(bytes: &[u8]) -> Option<&'static Encoding> {
    let (mut tokenizer, mut in_body) =
        (Tokenizer::new(&bytes[..bytes.len().min(LONGEST_HEAD)]), false);
    while !in_body || tokenizer.at < PRESCAN {
        tokenizer.text();
        match tokenizer.markup(|| false) {
            Markup::Start(token) if token.tag == Tag::Meta => {
                if let Some(encoding) = in_meta(&String::from_utf8_lossy(&bytes[token.range()])) {
                    // A page that could be read this far is not in UTF-16.
                    return Some(if encoding == X_USER_DEFINED {
                        WINDOWS_1252
                    } else if encoding == UTF_16LE || encoding == UTF_16BE {
                        UTF_8
                    } else {
                        encoding
                    });
                }
            }
            Markup::Start(token) if token.tag.is(Tag::RAW) || token.tag == Tag::Title => {
                tokenizer.raw_text(token.tag);
            }
            Markup::Start(token) => {
                in_body |=
                    token.tag == Tag::Body || token.tag.is(Tag::CONTAINER) || token.tag == Tag::P
            }
            Markup::Eof => break,
            _ => {}
        }
    }
    None
}

fn in_meta(tag: &str) -> Option<&'static Encoding> {
    let get = |name| Attributes::of(tag).get(name);
    if let Some(charset) = get("charset") {
        return label(&charset);
    }
    get("http-equiv").filter(|header| header.eq_ignore_ascii_case("content-type"))?;
    in_content_type(&get("content")?)
}

/// The encoding in a value such as `text/html; charset=koi8-r`.
fn in_content_type(value: &str) -> Option<&'static Encoding> {
    let value = value.to_ascii_lowercase();
    let after = value
        .split("charset")
        .skip(1)
        .find_map(|rest| rest.trim_ascii_start().strip_prefix('='))?;
    label(
        after
            .trim_ascii_start()
            .trim_start_matches(['"', '\''])
            .split(['"', '\'', ';', ' ', '\t'])
            .next()?,
    )
}

fn label(name: &str) -> Option<&'static Encoding> {
    Encoding::for_label(name.as_bytes())
}
