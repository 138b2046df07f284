//! Turns the bytes of a source into text, however they are cut.

use super::{
    DEFAULT_LIMIT, Source,
    source::{Failure, Pulled},
    window::Window,
};
use crate::text::Text;
use alloc::vec::Vec;

/// How many bytes are pulled at once. They and their copy in the window stay in the second level of the cache.
const LARGEST_PULL: usize = 128 << 10;
const SMALLEST_PULL: usize = 1 << 10;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Encoding {
    /// The bytes so far may be the start of a byte-order mark.
    Unknown,
    Utf8,
    Utf16 {
        is_big_endian: bool,
    },
}

const MARKS: [(&[u8], Encoding); 3] = [
    (b"\xEF\xBB\xBF", Encoding::Utf8),
    (b"\xFF\xFE", Encoding::Utf16 { is_big_endian: false }),
    (b"\xFE\xFF", Encoding::Utf16 { is_big_endian: true }),
];

/// What came of asking for more text.
pub(super) enum Filled {
    /// So many bytes were pulled. They may not have completed a character.
    Some(usize),
    Starved,
    /// The window has all that there is.
    Ended,
    Failed(Failure),
}

/// A source, its settings, and how far its decoding has got.
pub(super) struct Input<S> {
    pub source: S,
    /// The most bytes of a line or an attempt.
    pub limit: usize,
    /// Whether bytes that are not valid pass as U+FFFD without an error.
    pub is_lossy: bool,
    decoder: Decoder,
    scratch: Vec<u8>,
}

impl<S: Source> Input<S> {
    pub fn new(source: S) -> Self {
        let decoder = Decoder { encoding: Encoding::Unknown, pending: Vec::new() };
        Self { source, limit: DEFAULT_LIMIT, is_lossy: false, decoder, scratch: Vec::new() }
    }

    /// Adds what the source gives next to `window`.
    pub fn fill<T: ?Sized + Text>(&mut self, window: &mut Window<T>) -> Filled {
        match self.source.pull(&mut self.scratch, self.limit.clamp(SMALLEST_PULL, LARGEST_PULL)) {
            Pulled::Bytes(bytes) => {
                self.decoder.decode(bytes, false, window);
                Filled::Some(bytes.len())
            }
            Pulled::Ended => {
                self.decoder.decode(&[], true, window);
                Filled::Ended
            }
            Pulled::Starved => Filled::Starved,
            Pulled::Failed(failure) => Filled::Failed(failure),
        }
    }

    /// What an error calls the encoding.
    pub fn encoding(&self) -> &'static str {
        if matches!(self.decoder.encoding, Encoding::Utf16 { .. }) { "UTF-16" } else { "UTF-8" }
    }
}

struct Decoder {
    encoding: Encoding,
    /// Bytes that are not yet a whole character, or a whole byte-order mark.
    pending: Vec<u8>,
}

impl Decoder {
    fn decode<T: ?Sized + Text>(
        &mut self,
        mut bytes: &[u8],
        is_last: bool,
        window: &mut Window<T>,
    ) {
        if !T::IS_UTF8 {
            return window.push(T::of_bytes(bytes).expect("any bytes are bytes"));
        }
        // What was cut in two is completed byte by byte, which spares copying the chunk behind it.
        while !self.pending.is_empty() || self.encoding == Encoding::Unknown {
            let next = bytes.split_off_first();
            let mut pending = core::mem::take(&mut self.pending);
            pending.extend(next);
            self.pending = self.decode_whole(&pending, is_last && next.is_none(), window).to_vec();
            if next.is_none() {
                return;
            }
        }
        self.pending = self.decode_whole(bytes, is_last, window).to_vec();
    }

    /// Decodes `bytes` but for an end that later ones may complete, which it gives.
    fn decode_whole<'b, T: ?Sized + Text>(
        &mut self,
        mut bytes: &'b [u8],
        is_last: bool,
        window: &mut Window<T>,
    ) -> &'b [u8] {
        if self.encoding == Encoding::Unknown {
            if let Some(&(mark, encoding)) = MARKS.iter().find(|(mark, _)| bytes.starts_with(mark))
            {
                (self.encoding, bytes) = (encoding, &bytes[mark.len()..]);
                window.pass_mark(if encoding == Encoding::Utf8 { mark.len() } else { 0 });
            } else if !is_last && MARKS.iter().any(|(mark, _)| mark.starts_with(bytes)) {
                return bytes;
            } else {
                self.encoding = Encoding::Utf8;
            }
        }
        match self.encoding {
            Encoding::Utf16 { is_big_endian } => utf16(bytes, is_big_endian, is_last, window),
            Encoding::Utf8 | Encoding::Unknown => utf8(bytes, is_last, window),
        }
    }
}

/// How many bytes at the end of `bytes` are the start of a character of UTF-8 that is not complete.
pub(super) fn unfinished(bytes: &[u8]) -> usize {
    let is_unfinished = |&count: &usize| {
        let error = str::from_utf8(&bytes[bytes.len() - count..]).err();
        error.is_some_and(|error| error.valid_up_to() == 0 && error.error_len().is_none())
    };
    (1..=bytes.len().min(3)).find(is_unfinished).unwrap_or(0)
}

fn utf8<'b, T: ?Sized + Text>(bytes: &'b [u8], is_last: bool, window: &mut Window<T>) -> &'b [u8] {
    let (whole, rest) = bytes.split_at(bytes.len() - if is_last { 0 } else { unfinished(bytes) });
    match T::of_many_bytes(whole) {
        Some(text) => window.push(text),
        None => {
            for chunk in whole.utf8_chunks() {
                window.push(T::of_str(chunk.valid()));
                if !chunk.invalid().is_empty() {
                    window.push_flaw(chunk.invalid().len());
                }
            }
        }
    }
    rest
}

fn utf16<'b, T: ?Sized + Text>(
    bytes: &'b [u8],
    is_big_endian: bool,
    is_last: bool,
    window: &mut Window<T>,
) -> &'b [u8] {
    let unit = if is_big_endian { u16::from_be_bytes } else { u16::from_le_bytes };
    let (mut pairs, odd) = bytes.as_chunks();
    if !is_last && pairs.last().is_some_and(|&pair| (0xD800..0xDC00).contains(&unit(pair))) {
        pairs = &pairs[..pairs.len() - 1];
    }
    // Offsets in UTF-16 count the text as UTF-8, so a flaw stands for as many bytes as it has.
    let flaw = char::REPLACEMENT_CHARACTER.len_utf8();
    for decoded in char::decode_utf16(pairs.iter().copied().map(unit)) {
        match decoded {
            Ok(c) => window.push(T::of_str(c.encode_utf8(&mut [0; 4]))),
            Err(_) => window.push_flaw(flaw),
        }
    }
    if is_last && !odd.is_empty() {
        window.push_flaw(flaw);
        return &[];
    }
    &bytes[2 * pairs.len()..]
}
