//! Splits a stream into lines, whichever way it was saved.

use std::io::{self, BufRead, BufReader, Read};

/// A line can be no longer than this, so that an endless one cannot take all memory.
const LONGEST_LINE: usize = 1 << 30;
const BUFFER_SIZE: usize = 64 << 10;

/// Lines that end at LF, CRLF or CR.
pub struct Lines<'r> {
    reader: BufReader<Box<dyn Read + 'r>>,
    line: Vec<u8>,
    /// Whether the last line ended at a CR, to which an LF may yet belong.
    after_cr: bool,
}

impl<'r> Lines<'r> {
    /// The lines of `reader`, byte for byte.
    pub fn raw(reader: impl Read + 'r) -> Self {
        Self {
            reader: BufReader::with_capacity(BUFFER_SIZE, Box::new(reader)),
            line: Vec::new(),
            after_cr: false,
        }
    }

    /// The lines of `reader` as UTF-8, and the name of the encoding that its byte-order mark gives.
    pub fn text(mut reader: impl Read + 'r) -> io::Result<(Self, &'static str)> {
        let mut head = Vec::new();
        // A short first line must not wait for more input.
        while head.len() < 3
            && !head.contains(&b'\n')
            && reader.by_ref().take(1).read_to_end(&mut head)? > 0
        {}
        let after = |mark: usize| io::Cursor::new(head[mark..].to_vec()).chain(reader);
        Ok(match head[..] {
            [0xFF, 0xFE, ..] => (Self::raw(Utf16::new(after(2), u16::from_le_bytes)), "UTF-16"),
            [0xFE, 0xFF, ..] => (Self::raw(Utf16::new(after(2), u16::from_be_bytes)), "UTF-16"),
            [0xEF, 0xBB, 0xBF] => (Self::raw(after(3)), "UTF-8"),
            [0, _, ..] | [_, 0, ..] => {
                let why =
                    "it has a NUL, as UTF-16 without a byte-order mark does; save it as UTF-8";
                return Err(io::Error::other(why));
            }
            _ => (Self::raw(after(0)), "UTF-8"),
        })
    }

    /// Whether the next line may have to be waited for.
    pub fn may_block(&self) -> bool {
        let buffered = self.reader.buffer();
        let buffered = buffered.strip_prefix(b"\n").filter(|_| self.after_cr).unwrap_or(buffered);
        memchr::memchr2(b'\n', b'\r', buffered).is_none()
    }

    pub fn next(&mut self) -> io::Result<Option<&[u8]>> {
        self.line.clear();
        loop {
            let buffered = self.reader.fill_buf()?;
            if buffered.is_empty() {
                return Ok((!self.line.is_empty()).then_some(&self.line));
            }
            if std::mem::take(&mut self.after_cr) && buffered[0] == b'\n' {
                self.reader.consume(1);
                continue;
            }
            let end = memchr::memchr2(b'\n', b'\r', buffered);
            self.line.extend_from_slice(&buffered[..end.unwrap_or(buffered.len())]);
            self.after_cr = end.is_some_and(|end| buffered[end] == b'\r');
            let consumed = end.map_or(buffered.len(), |end| end + 1);
            self.reader.consume(consumed);
            if self.line.len() > LONGEST_LINE {
                return Err(io::Error::other(format!(
                    "a line exceeds the limit of {LONGEST_LINE} bytes"
                )));
            } else if end.is_some() {
                return Ok(Some(&self.line));
            }
        }
    }
}

/// Reads UTF-16 as UTF-8. What is not valid becomes a byte that UTF-8 never has, so that its line
/// is reported; the transcoding readers on crates.io would replace it silently.
struct Utf16<R> {
    reader: R,
    unit: fn([u8; 2]) -> u16,
    /// Bytes that are not yet a whole character.
    pending: Vec<u8>,
    decoded: io::Cursor<Vec<u8>>,
}

impl<R: Read> Utf16<R> {
    const INVALID: u8 = 0xFF;

    fn new(reader: R, unit: fn([u8; 2]) -> u16) -> Self {
        Self { reader, unit, pending: Vec::new(), decoded: io::Cursor::default() }
    }

    fn decode(&mut self, bytes: &[u8]) -> Vec<u8> {
        self.pending.extend(bytes);
        let mut units: Vec<_> = self.pending.as_chunks().0.iter().copied().map(self.unit).collect();
        units.pop_if(|unit| (0xD800..0xDC00).contains(unit));
        self.pending.drain(..2 * units.len());
        let mut decoded = Vec::new();
        for c in char::decode_utf16(units) {
            match c {
                Ok(c) => decoded.extend(c.encode_utf8(&mut [0; 4]).as_bytes()),
                Err(_) => decoded.push(Self::INVALID),
            }
        }
        decoded
    }
}

impl<R: Read> Read for Utf16<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        while self.decoded.fill_buf()?.is_empty() {
            let read = self.reader.read(buffer)?;
            self.decoded = io::Cursor::new(match read {
                0 if std::mem::take(&mut self.pending).is_empty() => return Ok(0),
                0 => vec![Self::INVALID],
                _ => self.decode(&buffer[..read]),
            });
        }
        self.decoded.read(buffer)
    }
}
