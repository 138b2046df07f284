//! `automatch match`.

use crate::{
    input,
    lines::Lines,
    output::{Line, Printer},
    pattern::Source,
    report::Reporter,
};
use automatch_compiler::{ir::Unit, strmatch::Interpreter};
use std::{
    io,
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

struct Run<'a> {
    options: &'a Options,
    pattern: &'a Interpreter<'a>,
    unit: Unit,
    printer: Printer,
    reporter: &'a mut Reporter,
    matched: bool,
}

/// Tells whether anything matched. Fails only if the output cannot be written.
pub fn run(mut options: Options, reporter: &mut Reporter) -> io::Result<bool> {
    options.files = options.source.inputs(std::mem::take(&mut options.files));
    let Some(compiled) = options.source.compile(reporter) else { return Ok(false) };
    compiled.interpret(|pattern| {
        let printer = Printer::new(options.json, options.with_filename || options.files.len() > 1);
        let mut run = Run {
            options: &options,
            pattern,
            unit: compiled.ir.unit,
            printer,
            reporter,
            matched: false,
        };
        options.files.iter().try_for_each(|file| run.file(file))?;
        run.printer.flush().map(|()| run.matched)
    })
}

impl Run<'_> {
    fn open(&self, path: &Path) -> io::Result<(Lines<'static>, &'static str)> {
        let reader = input::open(path)?;
        match self.unit {
            Unit::Char => Lines::text(reader),
            Unit::Byte => Ok((Lines::raw(reader), "bytes")),
        }
    }

    fn file(&mut self, path: &Path) -> io::Result<()> {
        let file = &*input::name(path).to_string_lossy();
        let (mut lines, encoding) = match self.open(path) {
            Ok(opened) => opened,
            Err(error) => return self.error(file, &error.to_string()),
        };
        for number in 1.. {
            if lines.may_block() {
                self.printer.flush()?;
            }
            match lines.next() {
                Ok(Some(text)) => self.line(&Line { file, number, text }, encoding)?,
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

    fn line(&mut self, line: &Line<'_>, encoding: &str) -> io::Result<()> {
        let place = |column: Option<usize>| {
            format!("{}:{}:{}", line.file, line.number, column.unwrap_or(1))
        };
        if let (Unit::Char, Err(error)) = (self.unit, str::from_utf8(line.text)) {
            let column =
                String::from_utf8_lossy(&line.text[..error.valid_up_to()]).chars().count() + 1;
            let message = format!(
                "this is not valid {encoding}; convert the file to UTF-8, or put `#[bytes]` before the pattern"
            );
            return self.error(&place(Some(column)), &message);
        }
        if self.options.find {
            for found in self.pattern.find_iter(line.text) {
                self.matched = true;
                self.printer.print(line, &found)?;
            }
        } else if let Some(found) = self.pattern.full_match(line.text) {
            self.matched = true;
            self.printer.print(line, &found)?;
        } else if let Some((column, why)) =
            self.options.why.then(|| self.pattern.why_not(line.text)).flatten()
        {
            self.printer.flush()?;
            self.reporter.note(&place(column), &why);
        }
        Ok(())
    }
}
