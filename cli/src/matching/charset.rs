//! Reads a file in another encoding as UTF-8.

use encoding_rs::{Decoder, DecoderResult, Encoding};
use std::io::{self, BufRead, BufReader, Cursor, Read};

/// What is not valid becomes a byte that UTF-8 never has, so that its line is reported. The transcoding readers on
/// crates.io would replace it silently.
pub struct Transcoder<R> {
    reader: BufReader<R>,
    /// There is none once the end has been decoded.
    decoder: Option<Decoder>,
    decoded: Cursor<Vec<u8>>,
}

impl<R: Read> Transcoder<R> {
    /// Unlike 0xFF and 0xFE, it cannot be taken for part of a byte-order mark.
    const INVALID: u8 = 0xC0;

    /// A byte-order mark overrules the `encoding`.
    pub fn new(reader: R, encoding: &'static Encoding) -> Self {
        let reader = BufReader::with_capacity(64 << 10, reader);
        Self { reader, decoder: Some(encoding.new_decoder()), decoded: Cursor::default() }
    }
}

impl<R: Read> Read for Transcoder<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        while self.decoded.fill_buf()?.is_empty()
            && let Some(decoder) = &mut self.decoder
        {
            let bytes = self.reader.fill_buf()?;
            self.decoded.set_position(0);
            let decoded = self.decoded.get_mut();
            decoded.resize(buffer.len().max(16), 0);
            let (result, read, written) =
                decoder.decode_to_utf8_without_replacement(bytes, decoded, bytes.is_empty());
            decoded.truncate(written);
            match result {
                DecoderResult::Malformed(..) => decoded.push(Self::INVALID),
                DecoderResult::InputEmpty if bytes.is_empty() => self.decoder = None,
                DecoderResult::InputEmpty | DecoderResult::OutputFull => {}
            }
            self.reader.consume(read);
        }
        self.decoded.read(buffer)
    }
}
