//! Standard output, and the progress bar that shares the terminal with it.

use indicatif::{ProgressBar, ProgressStyle};
use std::io::{self, IsTerminal, Write};

/// So much is written at once, which is what a pipe holds.
const FULL: usize = 64 << 10;
/// A smaller file is done before anyone could read a bar.
const LARGE_FILE: u64 = 64 << 20;

pub struct Output {
    /// What has yet to be written.
    pub buffer: Vec<u8>,
    /// An error in writing that happened where it could not be returned.
    failure: Option<io::Error>,
    progress: Option<ProgressBar>,
    is_terminal: bool,
}

impl Output {
    pub fn new() -> Self {
        Self {
            buffer: Vec::new(),
            failure: None,
            progress: None,
            is_terminal: io::stdout().is_terminal(),
        }
    }

    #[inline]
    pub fn flush_if_full(&mut self) -> io::Result<()> {
        if self.buffer.len() >= FULL { self.flush() } else { Ok(()) }
    }

    pub fn flush(&mut self) -> io::Result<()> {
        if let Some(failure) = self.failure.take() {
            return Err(failure);
        }
        if self.buffer.is_empty() {
            return Ok(());
        }
        let write = || {
            let mut out = io::stdout().lock();
            out.write_all(&self.buffer).and_then(|()| out.flush())
        };
        let outcome = if self.is_terminal { self.without_progress(write) } else { write() };
        self.buffer.clear();
        outcome
    }

    /// Flushes before a read that may have to wait, and tells whether that has worked. If not, the next
    /// [`Self::flush`] gives the error.
    pub fn flush_before_read(&mut self) -> bool {
        self.failure = self.flush().err();
        self.failure.is_none()
    }

    /// The bar for a file of so many bytes. It is shown if that is large and standard error is a terminal.
    pub fn begin_progress(&mut self, name: &str, size: u64) -> ProgressBar {
        if size >= LARGE_FILE && io::stderr().is_terminal() {
            let style =
                ProgressStyle::with_template("{msg} {wide_bar} {bytes}/{total_bytes}, {eta} left");
            let bar = ProgressBar::new(size).with_style(style.expect("the template is valid"));
            self.progress = Some(bar.with_message(name.to_owned()));
        }
        self.progress.clone().unwrap_or_else(ProgressBar::hidden)
    }

    pub fn end_progress(&mut self) {
        self.progress.take().iter().for_each(ProgressBar::finish_and_clear);
    }

    /// Hides any bar while `write` runs.
    pub fn without_progress<R>(&self, write: impl FnOnce() -> R) -> R {
        match &self.progress {
            Some(bar) => bar.suspend(write),
            None => write(),
        }
    }
}
