//! Reads a large file on another thread.
//!
//! In a search for something rare, the kernel's copying takes longer than all else together. Mapping the file would
//! spare that too, but it needs `unsafe`, and the process is killed if the log is truncated meanwhile.

use std::{
    fs::File,
    io::{self, BufRead, Cursor, Read},
    sync::mpsc::{Receiver, Sender, channel},
    thread,
};

/// A smaller file is read before a thread has paid for itself.
const LARGE_FILE: u64 = 4 << 20;
const BUFFER: usize = 512 << 10;
const BUFFERS: usize = 4;

/// The bytes of a file, some of which have already been read.
pub struct ReadAhead {
    /// Buffers with their lengths. The thread ends after an empty one or an error, or when this is dropped.
    full: Receiver<io::Result<(Vec<u8>, usize)>>,
    empty: Sender<Vec<u8>>,
    current: io::Take<Cursor<Vec<u8>>>,
}

impl ReadAhead {
    /// `file`, which is read ahead if its `size` and a second core make that worthwhile.
    pub fn of(mut file: File, size: u64) -> io::Result<Box<dyn Read>> {
        if size < LARGE_FILE || thread::available_parallelism().map_or(1, usize::from) < 2 {
            return Ok(Box::new(file));
        }
        let ((filled, full), (empty, emptied)) = (channel(), channel());
        thread::Builder::new().spawn(move || {
            for mut buffer in std::iter::repeat_n(Vec::new(), BUFFERS - 1).chain(emptied) {
                buffer.resize(BUFFER, 0);
                let read = loop {
                    match file.read(&mut buffer) {
                        Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
                        read => break read,
                    }
                };
                let is_last = !matches!(read, Ok(1..));
                if filled.send(read.map(|count| (buffer, count))).is_err() || is_last {
                    return;
                }
            }
        })?;
        Ok(Box::new(Self { full, empty, current: Cursor::new(Vec::new()).take(0) }))
    }
}

impl Read for ReadAhead {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        if self.current.fill_buf()?.is_empty()
            && let Ok(next) = self.full.recv()
        {
            let (bytes, count) = next?;
            let used = std::mem::replace(&mut self.current, Cursor::new(bytes).take(count as u64));
            // The thread may have ended, and then needs no buffer.
            _ = self.empty.send(used.into_inner().into_inner());
        }
        self.current.read(buffer)
    }
}
