//! Matches one file.

use super::{Hit, Options, Style, json, open::open, output::Output};
use crate::{input, report::Reporter};
use automatch_compiler::dynamic::{Mismatch, Pattern};
use automatch_runtime::{
    stream::{Error, ErrorKind, LineReader},
    strmatch::Text,
};
use std::{
    cell::RefCell,
    io::{self, Read, Write},
    path::Path,
};

/// Where the filter passes over fewer lines than this, it costs more than matching them would.
const WORTH_SKIPPING: u64 = 2;
/// The most lines that are then matched one by one, before it gets another try.
const LONGEST_PAUSE: u32 = 256;

pub struct Search<'s, T: ?Sized> {
    pub options: &'s Options,
    pub pattern: &'s Pattern<T>,
    /// Finds the lines that are worth matching, in a whole buffer at once.
    pub filter: Option<Pattern<T>>,
    pub style: Style<'s>,
    pub output: &'s RefCell<Output>,
    pub reporter: &'s mut Reporter,
    /// The matches in this file so far.
    pub count: u64,
}

impl<T: ?Sized + Text> Search<'_, T> {
    /// Tells whether anything in the file matches.
    pub fn file(&mut self, path: &Path) -> io::Result<bool> {
        let file = &*input::name(path).to_string_lossy();
        self.count = 0;
        let outcome = match open(path, self.options, self.filter.as_ref(), self.output) {
            Ok(reader) if self.options.multiline => self.across_lines(file, reader).map(|()| true),
            Ok(reader) => self.by_lines(file, reader).map(|()| true),
            Err(error) => self
                .report(|reporter| reporter.error(Some(file), &error.to_string()))
                .map(|()| false),
        };
        let mut output = self.output.borrow_mut();
        output.end_progress();
        if outcome? && matches!(self.style, Style::Count) {
            let name = if self.options.with_filename { format!("{file}:") } else { String::new() };
            writeln!(output.buffer, "{name}{}", self.count)?;
        }
        Ok(self.count > 0)
    }

    fn across_lines(&mut self, file: &str, reader: impl Read) -> io::Result<()> {
        let mut matches = self.pattern.read_matches(reader).limit(input::LONGEST_LINE);
        while let Some(next) = matches.next_with_place() {
            match next {
                Ok((place, found)) => {
                    self.print(&Hit {
                        file,
                        line: place.line,
                        offset: place.offset,
                        found: &found,
                    })?;
                    self.end_line()?;
                }
                Err(error) => self.error(file, &error)?,
            }
        }
        Ok(())
    }

    fn by_lines(&mut self, file: &str, reader: impl Read) -> io::Result<()> {
        let mut lines = LineReader::<T, _>::new(reader);
        lines.set_limit(input::LONGEST_LINE);
        // How many lines are matched before the filter is next asked, and how many that was last time.
        let (mut wait, mut pause) = (0_u32, 0);
        loop {
            if let (0, Some(filter)) = (wait, &self.filter) {
                let passed = lines.skip(|text| Some(filter.find_iter(text).ranges().next()?.start));
                pause = if passed < WORTH_SKIPPING { LONGEST_PAUSE.min(2 * pause + 1) } else { 0 };
                // Two or three such lines in a row happen by chance.
                wait = pause / 8;
            } else {
                wait = wait.saturating_sub(1);
            }
            match lines.advance() {
                Some(Ok(())) => self.line(file, lines.number(), lines.text())?,
                Some(Err(error)) => {
                    self.error(file, &error)?;
                    // The rest of a line that long may never come.
                    if error.kind() == ErrorKind::TooLong {
                        return Ok(());
                    }
                }
                None => return Ok(()),
            }
        }
    }

    fn line(&mut self, file: &str, line: u64, text: &T) -> io::Result<()> {
        let (pattern, earlier) = (self.pattern, self.count);
        // How much of the line has been printed, where matches are replaced.
        let mut copied = 0;
        let mut print = |this: &mut Self, found: &_| {
            let hit = Hit { file, line, offset: 0, found };
            let range = hit.found.range();
            this.copy(&text.as_ref()[std::mem::replace(&mut copied, range.end)..range.start]);
            this.print(&Hit { offset: range.start as u64, ..hit })
        };
        if self.options.find {
            pattern.find_iter(text).try_for_each(|found| print(self, &found))?;
        } else if let Some(found) = pattern.full_match(text) {
            print(self, &found)?;
        } else if let Some(why) = self.options.why.then(|| pattern.parse(text).err()).flatten() {
            let column = if why.field().is_some() { 1 } else { why.column() };
            self.report(|reporter| {
                reporter.note(&format!("{file}:{line}:{column}"), why.message())
            })?;
        }
        if self.count > earlier || self.options.passthru {
            self.copy(&text.as_ref()[copied..]);
            self.end_line()?;
        }
        Ok(())
    }

    /// Prints text that lies between matches, if those are being replaced.
    fn copy(&self, text: &[u8]) {
        if matches!(self.style, Style::Replace(_)) {
            self.output.borrow_mut().buffer.extend_from_slice(text);
        }
    }

    /// Ends a line in which matches have been replaced.
    fn end_line(&self) -> io::Result<()> {
        self.copy(b"\n");
        self.output.borrow_mut().flush_if_full()
    }

    fn print(&mut self, hit: &Hit<'_, T>) -> io::Result<()> {
        self.count += 1;
        let mut output = self.output.borrow_mut();
        let out = &mut output.buffer;
        match &mut self.style {
            Style::Plain(plain) => plain.write(out, hit)?,
            Style::Json => json::write(out, hit)?,
            Style::Csv(table) => table.write(out, hit)?,
            Style::Replace(template) => template.write(out, hit),
            Style::Count => {}
        }
        output.flush_if_full()
    }

    /// Says something on standard error, after all that has been printed so far.
    fn report(&mut self, say: impl FnOnce(&mut Reporter)) -> io::Result<()> {
        let mut output = self.output.borrow_mut();
        output.flush()?;
        output.without_progress(|| say(self.reporter));
        Ok(())
    }

    fn error(&mut self, file: &str, error: &Error<Mismatch>) -> io::Result<()> {
        let column = error.column().map(|column| format!(":{column}")).unwrap_or_default();
        let place = format!("{file}:{}{column}", error.line());
        let (place, message) = match (error.kind(), error.io(), self.options.charset) {
            (_, Some(cause), _) if error.offset() == 0 => (file, cause.to_string()),
            (_, Some(cause), _) => (&*place, cause.to_string()),
            (ErrorKind::Encoding, _, Some(charset)) => {
                (&*place, format!("this is not valid {}", charset.name()))
            }
            (ErrorKind::Encoding, _, None) => {
                let help = "name the file's encoding with `--charset`, or put `#[bytes]` before the pattern";
                (&*place, format!("{}; {help}", error.message()))
            }
            _ => (&*place, error.message().to_owned()),
        };
        self.report(|reporter| reporter.error(Some(place), &message))
    }
}
