//! Opens a file to be matched.

use super::{Options, charset::Transcoder, output::Output};
use crate::input::{self, Reader, peek};
use automatch_compiler::dynamic::Pattern;
use automatch_runtime::strmatch::Text;
use flate2::read::MultiGzDecoder;
use indicatif::ProgressBar;
use std::{
    cell::RefCell,
    fs::File,
    io::{self, Read},
    path::Path,
};

/// What every gzip file begins with.
const GZIP: [u8; 3] = [0x1F, 0x8B, 0x08];

/// The contents of the file at `path`. For a `T` of text, they are UTF-8, or UTF-16 with a byte-order mark. Lines in
/// which a `filter` finds nothing may come empty.
pub fn open<'r, T: ?Sized + Text>(
    path: &Path,
    options: &Options,
    filter: Option<&Pattern<T>>,
    output: &'r RefCell<Output>,
) -> io::Result<Reader<'r>> {
    let is_text = T::IS_UTF8;
    let reader = if input::is_stdin(path) {
        Box::new(io::stdin())
    } else {
        let file = File::open(path)?;
        let size = file.metadata()?.len();
        let progress = output.borrow_mut().begin_progress(&path.to_string_lossy(), size);
        read_file(file, size, filter.filter(|_| options.charset.is_none()), progress)?
    };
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

/// Reads a `file` of some `size`, and sifts it if that pays.
#[cfg_attr(not(unix), expect(unused_variables, reason = "sifting needs `pread`"))]
fn read_file<T: ?Sized + Text>(
    file: File,
    size: u64,
    filter: Option<&Pattern<T>>,
    progress: ProgressBar,
) -> io::Result<Box<dyn Read>> {
    #[cfg(unix)]
    if let Some(filter) =
        filter.filter(|filter| size >= super::sift::LARGE_FILE && !filter.contains(T::of_str("\n")))
    {
        let mut head = [0; 3];
        std::os::unix::fs::FileExt::read_exact_at(&file, &mut head, 0)?;
        // The bytes of gzip and of UTF-16 are not yet the lines.
        if head != GZIP && head[0] < 0xFE {
            return Ok(Box::new(super::sift::Sifted::new(file, filter, progress)?));
        }
    }
    Ok(Box::new(progress.wrap_read(file)))
}

/// Prints what has been found before each read, since that may have to wait.
struct Watched<'o> {
    reader: Box<dyn Read>,
    output: &'o RefCell<Output>,
}

impl Read for Watched<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        if !self.output.borrow_mut().flush_before_read() {
            return Err(io::Error::other("the output cannot be written"));
        }
        self.reader.read(buffer)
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
