//! Opens a file to be matched.

use super::{Options, charset::Transcoder, output::Output};
use crate::input::{self, Reader, peek};
use flate2::read::MultiGzDecoder;
use std::{
    cell::RefCell,
    io::{self, Read},
    path::Path,
};

/// What every gzip file begins with.
const GZIP: [u8; 3] = [0x1F, 0x8B, 0x08];

/// The contents of the file at `path`. If it `is_text`, they are UTF-8, or UTF-16 with a byte-order mark.
pub fn open<'r>(
    path: &Path,
    options: &Options,
    is_text: bool,
    output: &'r RefCell<Output>,
) -> io::Result<Reader<'r>> {
    let reader = input::open(path)?;
    if let Some(metadata) = path.metadata().ok().filter(|_| !input::is_stdin(path)) {
        output.borrow_mut().begin_progress(&path.to_string_lossy(), metadata.len());
    }
    let mut reader: Reader<'r> = Box::new(Watched { reader, output });
    if is_text || options.gzip {
        let head;
        (head, reader) = peek(reader)?;
        if head == GZIP {
            reader = Box::new(Unzipped(MultiGzDecoder::new(reader)));
        }
    }
    if let Some(charset) = options.charset {
        return Ok(Box::new(Transcoder::new(reader, charset)));
    }
    if is_text { input::text(reader) } else { Ok(reader) }
}

/// Prints what has been found before each read, since that may have to wait, and moves the progress bar.
struct Watched<'o> {
    reader: Box<dyn Read>,
    output: &'o RefCell<Output>,
}

impl Read for Watched<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let mut output = self.output.borrow_mut();
        if !output.flush_before_read() {
            return Err(io::Error::other("the output cannot be written"));
        }
        let count = self.reader.read(buffer)?;
        output.advance_progress(count);
        Ok(count)
    }
}

/// Words the errors of gzip.
struct Unzipped<'r>(MultiGzDecoder<Reader<'r>>);

impl Read for Unzipped<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.0.read(buffer).map_err(|error| match error.kind() {
            io::ErrorKind::UnexpectedEof => io::Error::other("the gzip data is cut off"),
            io::ErrorKind::InvalidInput | io::ErrorKind::InvalidData => {
                io::Error::other(format!("the gzip data is damaged ({error})"))
            }
            _ => error,
        })
    }
}
