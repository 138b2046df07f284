//! `automatch match`.

mod json;
mod plain;

use crate::{input, lines::Lines, pattern::Source, report::Reporter};
use automatch_compiler::dynamic::{Found, Pattern};
use automatch_runtime::strmatch::Text;
use plain::Plain;
use std::{
    io::{self, BufWriter, StdoutLock, Write},
    path::{Path, PathBuf},
};

#[derive(clap::Args)]
#[command(after_help = r#"Examples:
  automatch match '!" "(1..):host; " " any(..)' access.log
  automatch match --find --json 'use ipv4 from std  ipv4:address;' access.log
  automatch match --why -f record.strmatch < records.txt"#)]
pub struct Options {
    #[command(flatten)]
    source: Source,
    /// The files to read; none, or `-`, is standard input
    #[arg(value_name = "FILE")]
    files: Vec<PathBuf>,
    /// Find every match within each line, instead of matching the whole line
    #[arg(long)]
    find: bool,
    /// Print a JSON object for each match
    #[arg(long)]
    json: bool,
    /// Begin each match with its file, as with several files
    #[arg(short = 'H', long)]
    with_filename: bool,
    /// Say on standard error why each other line does not match
    #[arg(long, conflicts_with = "find")]
    why: bool,
}

/// A match, and where it was found.
struct Hit<'h, T: ?Sized> {
    file: &'h str,
    line: u64,
    /// The offset that is reported for the start of the match.
    offset: u64,
    found: &'h Found<'h, 'h, T>,
}

impl<'h, T: ?Sized + Text> Hit<'h, T> {
    fn text(&self) -> &'h T {
        self.found.__text()
    }

    /// The offset that is reported for the position `at` within the match.
    fn offset_of(&self, at: usize) -> u64 {
        self.offset + (at - self.found.range().start) as u64
    }
}

struct Run<'a, T: ?Sized> {
    options: &'a Options,
    pattern: &'a Pattern<T>,
    out: BufWriter<StdoutLock<'static>>,
    plain: Plain,
    reporter: &'a mut Reporter,
    matched: bool,
}

/// Tells whether anything matched. Fails only if the output cannot be written.
pub fn run(mut options: Options, reporter: &mut Reporter) -> io::Result<bool> {
    options.files = options.source.inputs(std::mem::take(&mut options.files));
    let Some(compiled) = options.source.compile(reporter) else { return Ok(false) };
    match Pattern::<str>::__load(&compiled, "") {
        Some(pattern) => run_on(&pattern, &options, reporter),
        None => run_on(
            &Pattern::<[u8]>::__load(&compiled, "").expect("it is for bytes"),
            &options,
            reporter,
        ),
    }
}

fn run_on<T: ?Sized + Text>(
    pattern: &Pattern<T>,
    options: &Options,
    reporter: &mut Reporter,
) -> io::Result<bool> {
    let has_colour = anstream::AutoStream::choice(&io::stdout()) != anstream::ColorChoice::Never;
    let plain = Plain { has_colour, names_files: options.with_filename || options.files.len() > 1 };
    let out = BufWriter::new(io::stdout().lock());
    let mut run = Run { options, pattern, out, plain, reporter, matched: false };
    options.files.iter().try_for_each(|file| run.file(file))?;
    run.out.flush().map(|()| run.matched)
}

impl<T: ?Sized + Text> Run<'_, T> {
    fn open(&self, path: &Path) -> io::Result<(Lines<'static>, &'static str)> {
        let reader = input::open(path)?;
        if T::IS_UTF8 { Lines::text(reader) } else { Ok((Lines::raw(reader), "bytes")) }
    }

    fn file(&mut self, path: &Path) -> io::Result<()> {
        let file = &*input::name(path).to_string_lossy();
        let (mut lines, encoding) = match self.open(path) {
            Ok(opened) => opened,
            Err(error) => return self.error(file, &error.to_string()),
        };
        for number in 1.. {
            if lines.may_block() {
                self.out.flush()?;
            }
            match lines.next() {
                Ok(Some(text)) => self.line(file, number, text, encoding)?,
                Ok(None) => break,
                Err(error) => return self.error(file, &error.to_string()),
            }
        }
        Ok(())
    }

    fn error(&mut self, place: &str, message: &str) -> io::Result<()> {
        self.reporter.error(Some(place), message);
        Ok(())
    }

    fn print(&mut self, file: &str, line: u64, found: &Found<'_, '_, T>) -> io::Result<()> {
        self.matched = true;
        let hit = &Hit { file, line, offset: found.range().start as u64, found };
        if self.options.json {
            json::write(&mut self.out, hit)
        } else {
            self.plain.write(&mut self.out, hit)
        }
    }

    fn line(&mut self, file: &str, line: u64, bytes: &[u8], encoding: &str) -> io::Result<()> {
        let place = |column: usize| format!("{file}:{line}:{column}");
        let Some(text) = T::of_bytes(bytes) else {
            let column =
                bytes.utf8_chunks().take(1).flat_map(|chunk| chunk.valid().chars()).count() + 1;
            let message = format!(
                "this is not valid {encoding}; convert the file to UTF-8, or put `#[bytes]` before the pattern"
            );
            return self.error(&place(column), &message);
        };
        if self.options.find {
            return self
                .pattern
                .find_iter(text)
                .try_for_each(|found| self.print(file, line, &found));
        }
        match self.pattern.parse(text) {
            Ok(found) => self.print(file, line, &found)?,
            Err(why) if self.options.why => {
                self.out.flush()?;
                let column = if why.field().is_some() { 1 } else { why.column() };
                self.reporter.note(&place(column), why.message());
            }
            Err(_) => {}
        }
        Ok(())
    }
}
