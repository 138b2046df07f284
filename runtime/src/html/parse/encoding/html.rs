//! The encoding of a page, by section 13.2.3 of the HTML standard.

use super::{Decoded, Utf8Census, in_xml_declaration, is_utf16, transport, unmarked_utf16};
use crate::html::{
    Tag,
    parse::tokenizer::{Markup, Tokenizer},
    tree::attributes::Attributes,
};
use alloc::string::String;
use encoding_rs::{Encoding, UTF_8, WINDOWS_1252, X_USER_DEFINED};

/// Nearly every page declares its encoding within so many bytes, which spares a pass over the rest.
const USUAL_HEAD: usize = 4096;

/// The text of a page whose transport named this `charset`, if any.
pub(in crate::html) fn decode_html<'a>(bytes: &'a [u8], charset: Option<&str>) -> Decoded<'a> {
    let certain = (Encoding::for_bom(bytes).map(|(marked, _)| marked))
        .or_else(|| transport::encoding(charset?))
        .or_else(|| unmarked_utf16(bytes));
    if let Some(encoding) = certain {
        return Decoded::lossy(bytes, encoding);
    }
    let declared = declared(bytes);
    if let Some(encoding) = declared.filter(|&declared| declared != UTF_8) {
        return Decoded::lossy(bytes, encoding);
    }
    Decoded::if_valid(bytes, UTF_8).unwrap_or_else(|| {
        // A page that was saved again in another encoding keeps its `<meta>`.
        let census = Utf8Census::of(bytes);
        let is_utf8 = match declared {
            Some(_) => census.is_mostly_valid(),
            None => census.is_cut_off && census.valid > 0,
        };
        Decoded::lossy(bytes, if is_utf8 { UTF_8 } else { WINDOWS_1252 })
    })
}

/// The encoding of the first `<meta>` that names one, or else that of an XML declaration.
///
/// The standard's prescan stops after 1,024 bytes, but its parser then starts again at any later `<meta>`.
fn declared(bytes: &[u8]) -> Option<&'static Encoding> {
    let has_meta = |tail: &[u8]| {
        let is_meta = |name: &[u8; 4]| name.eq_ignore_ascii_case(b"meta");
        memchr::memchr_iter(b'<', tail).any(|at| tail[at + 1..].first_chunk().is_some_and(is_meta))
    };
    let encoding = first_meta(&bytes[..bytes.len().min(USUAL_HEAD)])
        .or_else(|| (bytes.len() > USUAL_HEAD && has_meta(bytes)).then(|| first_meta(bytes))?)
        .or_else(|| {
            let label = in_xml_declaration(bytes)?;
            label.iter().all(|&byte| byte > b' ').then(|| Encoding::for_label(label))?
        })?;
    // A page that could be read this far is not in UTF-16.
    Some(if is_utf16(encoding) { UTF_8 } else { encoding })
}

fn first_meta(bytes: &[u8]) -> Option<&'static Encoding> {
    let mut tokenizer = Tokenizer::new(bytes);
    loop {
        tokenizer.text();
        let token = match tokenizer.markup(|| false) {
            Markup::Start(token) => token,
            Markup::Eof => return None,
            _ => continue,
        };
        if token.tag.is(Tag::RAW) || matches!(token.tag, Tag::Title | Tag::Textarea) {
            tokenizer.raw_text(token.tag);
        } else if token.tag == Tag::Meta
            && let Some(encoding) = in_meta(&String::from_utf8_lossy(&bytes[token.range()]))
        {
            return Some(if encoding == X_USER_DEFINED { WINDOWS_1252 } else { encoding });
        }
    }
}

fn in_meta(tag: &str) -> Option<&'static Encoding> {
    let get = |name| Attributes::of(tag).get(name);
    get("charset").and_then(|label| Encoding::for_label(label.as_bytes())).or_else(|| {
        get("http-equiv").filter(|header| header.eq_ignore_ascii_case("content-type"))?;
        in_content(&get("content")?)
    })
}

/// The encoding in the `content` of a `<meta>`, such as `text/html; charset=koi8-r`. Its rules are looser than
/// those for a header.
pub(super) fn in_content(content: &str) -> Option<&'static Encoding> {
    let content = content.to_ascii_lowercase();
    let mut rests = content.match_indices("charset").map(|(at, word)| &content[at + word.len()..]);
    let value =
        rests.find_map(|rest| rest.trim_ascii_start().strip_prefix('='))?.trim_ascii_start();
    let label = match value.chars().next()? {
        quote @ ('"' | '\'') => value[1..].split_once(quote)?.0,
        _ => value.split(|c: char| c == ';' || c.is_ascii_whitespace()).next()?,
    };
    Encoding::for_label(label.as_bytes())
}
