//! Reads a large file on several threads, and empties the stretches of lines in which nothing can match.
//!
//! In a search for something rare, the kernel's copying takes as long as all else together. Mapping the file would spare
//! that, but a log that is truncated meanwhile would kill the process. What this gives has the same number of lines as
//! the file, so the search that reads it need not know of it.

use automatch_compiler::dynamic::Pattern;
use automatch_runtime::{scan::count_line_ends, stream::room_to_read, strmatch::Text};
use indicatif::ProgressBar;
use std::{
    fs::File,
    io::{self, Read},
    ops::Range,
    os::unix::fs::FileExt,
    sync::{
        Arc,
        mpsc::{Receiver, Sender, channel},
    },
    thread,
};

/// A smaller file is read before threads have paid for themselves.
pub const LARGE_FILE: u64 = 4 << 20;
/// A chunk stays in the second level of the cache while it is checked, searched and counted.
const CHUNK: usize = 256 << 10;
/// With more, the memory's bandwidth is the limit.
const MOST_THREADS: usize = 4;
/// How many chunks each thread may be ahead.
const LEAD: usize = 8;

/// What is left of one chunk.
struct Chunk {
    /// They begin at the cursor's position.
    bytes: io::Cursor<Vec<u8>>,
    /// How long it is in the file. All but the last are [`CHUNK`] bytes long.
    length: usize,
}

/// One thread. It takes every nth chunk, needs a buffer for each, and ends when no more can come.
struct Worker {
    chunks: Receiver<io::Result<Chunk>>,
    buffers: Sender<Vec<u8>>,
}

pub struct Sifted {
    /// There are none once the last chunk has come.
    workers: Vec<Worker>,
    next: usize,
    current: io::Cursor<Vec<u8>>,
    progress: ProgressBar,
}

impl Sifted {
    /// Begins on `file`, in which the `filter` finds each line that matters. It must find no empty line.
    pub fn new<T: ?Sized + Text>(
        file: File,
        filter: &Pattern<T>,
        progress: ProgressBar,
    ) -> io::Result<Self> {
        let count = thread::available_parallelism().map_or(1, usize::from).min(MOST_THREADS);
        let file = Arc::new(file);
        let spawn = |first: usize| {
            let (file, filter) = (Arc::clone(&file), filter.clone());
            let ((done, chunks), (buffers, spare)) = (channel(), channel());
            thread::Builder::new().spawn(move || {
                let mut scratch = Vec::new();
                let buffers = std::iter::repeat_n(Vec::new(), LEAD).chain(spare);
                for (buffer, number) in buffers.zip((first as u64..).step_by(count)) {
                    let chunk = read(&file, number * CHUNK as u64, &mut scratch);
                    let chunk = chunk.map(|range| Chunk {
                        length: range.len(),
                        bytes: sift(&mut scratch, range.start, &filter, buffer),
                    });
                    let is_last = !matches!(chunk, Ok(Chunk { length: CHUNK, .. }));
                    if done.send(chunk).is_err() || is_last {
                        return;
                    }
                }
            })?;
            Ok(Worker { chunks, buffers })
        };
        let workers = (0..count).map(spawn).collect::<io::Result<_>>()?;
        Ok(Self { workers, next: 0, current: io::Cursor::default(), progress })
    }
}

/// Makes `bytes` end with the chunk at `offset`, and gives the chunk's place in them.
fn read(file: &File, offset: u64, bytes: &mut Vec<u8>) -> io::Result<Range<usize>> {
    let Range { start, end } = room_to_read(bytes, CHUNK);
    let mut length = 0;
    while length < CHUNK {
        match file.read_at(&mut bytes[start + length..end], offset + length as u64) {
            Ok(0) => break,
            Ok(count) => length += count,
            Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
            Err(error) => return Err(error),
        }
    }
    bytes.truncate(start + length);
    Ok(start..start + length)
}

/// What must be searched of the chunk that begins at `start` in `bytes`. Either that is written into `buffer`, or the two
/// change places.
fn sift<T: ?Sized + Text>(
    bytes: &mut Vec<u8>,
    start: usize,
    filter: &Pattern<T>,
    mut buffer: Vec<u8>,
) -> io::Cursor<Vec<u8>> {
    let chunk = &bytes[start..];
    // The first line and the last may go on in other chunks. Cutting only after an LF never parts it from its CR.
    let is_lf = |&byte: &u8| byte == b'\n';
    if let Some((first, last)) = chunk.iter().position(is_lf).zip(chunk.iter().rposition(is_lf))
        && let lines = &chunk[first + 1..=last]
        && T::of_many_bytes(lines).is_some_and(|lines| !filter.contains(lines))
    {
        buffer.clear();
        buffer.extend_from_slice(&chunk[..=first]);
        buffer.resize(buffer.len() + count_line_ends(lines, false) as usize, b'\n');
        buffer.extend_from_slice(&chunk[last + 1..]);
        return io::Cursor::new(buffer);
    }
    let mut whole = io::Cursor::new(std::mem::replace(bytes, buffer));
    whole.set_position(start as u64);
    whole
}

impl Read for Sifted {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        if self.current.position() == self.current.get_ref().len() as u64
            && let Some(worker) = self.workers.get(self.next)
        {
            let Chunk { bytes, length } = worker.chunks.recv().map_err(io::Error::other)??;
            let used = std::mem::replace(&mut self.current, bytes);
            // The thread may have ended, and then needs no buffer.
            _ = worker.buffers.send(used.into_inner());
            self.progress.inc(length as u64);
            self.next = (self.next + 1) % self.workers.len();
            if length < CHUNK {
                self.workers.clear();
            }
        }
        self.current.read(buffer)
    }
}
