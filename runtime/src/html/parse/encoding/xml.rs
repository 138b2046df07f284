//! The encoding of XML, by section 4.3.3 and appendix F of XML 1.0.

use super::{Decoded, Utf8Census, in_xml_declaration, is_utf16, transport, unmarked_utf16};
use crate::{
    html::{
        XmlError,
        parse::{Faults, Strictness},
    },
    text::abridged,
};
use alloc::string::String;
use encoding_rs::{DecoderResult, Encoding, REPLACEMENT, UTF_8, WINDOWS_1252};

/// How many characters of an unknown label a message quotes.
const QUOTED: usize = 40;

/// The text of XML whose transport named this `charset`, if any, and the faults that were mended in it.
pub(in crate::html) fn decode_xml<'a>(
    bytes: &'a [u8],
    charset: Option<&str>,
    strictness: Strictness,
) -> Result<(Decoded<'a>, Faults), XmlError> {
    let mut faults = Faults::new(strictness);
    if let Some(text) = from_utf32(bytes, &mut faults) {
        return Ok((Decoded { text: text?.into(), encoding: UTF_8 }, faults));
    }
    if bytes.starts_with(b"\x4C\x6F\xA7\x94") {
        return Err(XmlError::new("", 0, "this is in EBCDIC, which is not supported".into()));
    }
    let certain = (Encoding::for_bom(bytes).map(|(marked, _)| marked))
        .or_else(|| transport::encoding(charset?).filter(|&named| named != REPLACEMENT))
        .or_else(|| unmarked_utf16(bytes));
    let encoding = certain.map_or_else(|| declared(bytes, &mut faults), Ok)?;

    let name = encoding.name();
    if faults.are_mended()
        && let Some(decoded) = as_utf8_instead(bytes, encoding)
    {
        let cause = format_args!("this is said to be in {name}, but is in UTF-8");
        faults.mend(0, cause, "it was read as that");
        return Ok((decoded, faults));
    }
    if let Some(decoded) = Decoded::if_valid(bytes, encoding) {
        return Ok((decoded, faults));
    }
    let before = valid_prefix(bytes, encoding);
    let (decoded, remedy) = mended(bytes, encoding);
    // What came before the fault may have another length in the mended text.
    let at = decoded.text.char_indices().nth(before.chars().count());
    let (text, at) = match strictness {
        Strictness::Strict => (&*before, before.len()),
        Strictness::Mending => (&*decoded.text, at.map_or(decoded.text.len(), |(at, _)| at)),
    };
    let cause = format_args!("this is not valid XML in {name}");
    faults.report(at, cause, remedy).map_err(|fault| fault.within(text))?;
    Ok((decoded, faults))
}

/// The encoding of the XML declaration, before which there may be whitespace, or else UTF-8.
fn declared(bytes: &[u8], faults: &mut Faults) -> Result<&'static Encoding, XmlError> {
    let body = bytes.trim_ascii_start();
    // `<?xml-stylesheet` is no declaration.
    let label = in_xml_declaration(body).filter(|_| body[5].is_ascii_whitespace());
    let Some(label) = label else { return Ok(UTF_8) };
    let at = bytes.len() - body.len();
    let label = String::from_utf8_lossy(label);
    // Programs write names such as `windows_1251` and `euc_jp` as their language spells them.
    let labels = [&*label, &label.replace('_', "-")];
    match labels.iter().find_map(|label| Encoding::for_label_no_replacement(label.as_bytes())) {
        // What could be read this far is not in UTF-16. Programs that write XML to a string often declare that.
        Some(encoding) if is_utf16(encoding) => {
            faults.mend(
                at,
                format_args!("this is said to be in UTF-16, but is not"),
                "the declaration was ignored",
            );
            Ok(UTF_8)
        }
        Some(encoding) => Ok(encoding),
        None => {
            let label = abridged(&label, QUOTED);
            let cause = format_args!("the encoding {label:?} is not known");
            (faults.report(at, cause, "the declaration was ignored"))
                .map_err(|fault| fault.within(&String::from_utf8_lossy(&bytes[..at])))?;
            Ok(UTF_8)
        }
    }
}

/// The text as UTF-8, if it is that although `encoding` was named. Text in an encoding with one byte for each
/// character has no faults to tell by, but beyond ASCII it is next to never valid UTF-8.
fn as_utf8_instead<'a>(bytes: &'a [u8], encoding: &'static Encoding) -> Option<Decoded<'a>> {
    let is_suspect = match encoding {
        _ if encoding == UTF_8 => false,
        _ if is_utf16(encoding) => {
            bytes.trim_ascii_start().starts_with(b"<") && !bytes.contains(&0)
        }
        // ISO-2022-JP is all ASCII.
        _ if bytes.is_ascii() => false,
        _ => encoding.is_single_byte() || Decoded::if_valid(bytes, encoding).is_none(),
    };
    let is_utf8 = || {
        let census = Utf8Census::of(bytes);
        census.invalid == 0 || (census.is_cut_off && census.valid > 0)
    };
    (is_suspect && is_utf8()).then(|| Decoded::lossy(bytes, UTF_8))
}

/// The text before the first sequence that is not valid.
fn valid_prefix(mut bytes: &[u8], encoding: &'static Encoding) -> String {
    let (mut decoder, mut text) = (encoding.new_decoder_without_bom_handling(), String::new());
    loop {
        text.reserve(bytes.len() + 4);
        let (result, read) = decoder.decode_to_string_without_replacement(bytes, &mut text, true);
        if result != DecoderResult::OutputFull {
            return text;
        }
        bytes = &bytes[read..];
    }
}

/// The best reading of `bytes` that are not valid in `encoding`, and what was done.
fn mended<'a>(bytes: &'a [u8], encoding: &'static Encoding) -> (Decoded<'a>, &'static str) {
    let census = Utf8Census::of(bytes);
    if encoding != UTF_8 || census.is_cut_off {
        return (Decoded::lossy(bytes, encoding), "what is not valid became U+FFFD");
    } else if !census.is_mostly_valid() {
        let bytes = bytes.strip_prefix(b"\xEF\xBB\xBF").unwrap_or(bytes);
        return (Decoded::lossy(bytes, WINDOWS_1252), "all was read as windows-1252");
    }
    // A feed is put together from many sources, and one of them may have been pasted in unconverted.
    let mut text = String::with_capacity(bytes.len());
    for chunk in bytes.utf8_chunks() {
        text.extend([chunk.valid(), &Decoded::lossy(chunk.invalid(), WINDOWS_1252).text]);
    }
    (Decoded { text: text.into(), encoding }, "what is not valid was read as windows-1252")
}

/// The text, if it begins with a byte-order mark or a `<` in UTF-32, which encoding_rs lacks.
fn from_utf32(bytes: &[u8], faults: &mut Faults) -> Option<Result<String, XmlError>> {
    let read = match bytes {
        [0xFF, 0xFE, 0, 0, ..] | [b'<', 0, 0, 0, ..] => u32::from_le_bytes,
        [0, 0, 0xFE, 0xFF, ..] | [0, 0, 0, b'<', ..] => u32::from_be_bytes,
        _ => return None,
    };
    let mut text = String::new();
    for unit in bytes.chunks(4) {
        let c = unit.try_into().ok().map(read).and_then(char::from_u32);
        let cause = format_args!("this is not valid XML in UTF-32");
        if c.is_none()
            && let Err(fault) = faults.report(text.len(), cause, "it became U+FFFD")
        {
            return Some(Err(fault.within(&text)));
        }
        text.push(c.unwrap_or(char::REPLACEMENT_CHARACTER));
    }
    Some(Ok(text))
}
