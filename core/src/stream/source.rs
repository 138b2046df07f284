//! Where the bytes of a stream come from.

use alloc::vec::Vec;

/// What a source has to give.
pub enum Pulled<'s> {
    /// At least one byte.
    Bytes(&'s [u8]),
    /// Nothing until more is pushed.
    Starved,
    Ended,
    Failed(Failure),
}

/// An error of a reader.
#[cfg(feature = "std")]
pub type Failure = std::io::Error;
#[cfg(not(feature = "std"))]
pub type Failure = core::convert::Infallible;

/// Whether a reader that has failed so may be asked again.
pub(super) fn is_passing(failure: &Failure) -> bool {
    #[cfg(feature = "std")]
    return matches!(failure.kind(), std::io::ErrorKind::WouldBlock | std::io::ErrorKind::TimedOut);
    #[cfg(not(feature = "std"))]
    match *failure {}
}

/// What a stream is read from: any `std::io::Read`, or [`Chunks`]. Nothing else can implement it.
pub trait Source {
    /// Up to `most` bytes, which may be put into `scratch`.
    #[doc(hidden)]
    fn pull<'s>(&'s mut self, scratch: &'s mut Vec<u8>, most: usize) -> Pulled<'s>;
}

/// Resizes `buffer`, and gives a range of `length` bytes in it that begins on a cache line.
///
/// The allocator puts a large block 16 bytes after the start of a page. On AMD's Zen 3, the kernel takes four times as
/// long to copy a file to just such an address.
#[cfg(feature = "std")]
pub fn room_to_read(buffer: &mut Vec<u8>, length: usize) -> core::ops::Range<usize> {
    const CACHE_LINE: usize = 64;
    buffer.resize(length + CACHE_LINE, 0);
    let start = buffer.as_ptr().addr().wrapping_neg() % CACHE_LINE;
    start..start + length
}

#[cfg(feature = "std")]
impl<R: std::io::Read> Source for R {
    fn pull<'s>(&'s mut self, scratch: &'s mut Vec<u8>, most: usize) -> Pulled<'s> {
        let room = room_to_read(scratch, most);
        let buffer = &mut scratch[room];
        loop {
            return match self.read(buffer) {
                Ok(0) => Pulled::Ended,
                Ok(count) => Pulled::Bytes(&buffer[..count]),
                // A signal has come before any byte did, which says nothing of the stream.
                Err(error) if error.kind() == std::io::ErrorKind::Interrupted => continue,
                Err(error) => Pulled::Failed(error),
            };
        }
    }
}

/// The source of a stream that does no I/O, and is handed its bytes.
#[derive(Debug)]
pub struct Chunks {
    queue: Vec<u8>,
    /// How much of the queue has been pulled.
    taken: usize,
    is_finished: bool,
}

impl Chunks {
    #[doc(hidden)]
    pub const __EMPTY: Self = Self { queue: Vec::new(), taken: 0, is_finished: false };

    pub(super) fn push(&mut self, chunk: &[u8]) {
        assert!(!self.is_finished, "a stream takes no chunk after `finish`");
        // Moving what is left costs no more than pulling the rest has.
        if self.taken >= self.queue.len() - self.taken {
            self.queue.drain(..core::mem::take(&mut self.taken));
        }
        self.queue.extend_from_slice(chunk);
    }

    pub(super) fn finish(&mut self) {
        self.is_finished = true;
    }
}

impl Source for Chunks {
    fn pull<'s>(&'s mut self, _: &'s mut Vec<u8>, most: usize) -> Pulled<'s> {
        let left = &self.queue[self.taken..];
        let bytes = &left[..left.len().min(most)];
        self.taken += bytes.len();
        match bytes {
            [] if self.is_finished => Pulled::Ended,
            [] => Pulled::Starved,
            _ => Pulled::Bytes(bytes),
        }
    }
}
