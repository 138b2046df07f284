//! `automatch match`.
//!
//! | File | Does |
//! |---|---|
//! | `open`, `charset` | turn an argument into a reader of UTF-8 or UTF-16, with gzip undone |
//! | `sift` | rules out most of a large file on other threads |
//! | `search` | matches that by lines, or across them |
//! | `output` | buffers what is printed, and keeps it apart from the progress bar |
//! | `plain`, `json`, `table`, `template` | each write a match in one way |

mod charset;
mod json;
mod open;
mod output;
mod plain;
mod search;
#[cfg(unix)]
mod sift;
mod table;
mod template;

use crate::{
    input,
    pattern::Source,
    report::{Message, Reporter, Severity},
};
use automatch_compiler::{
    dynamic::{Found, Pattern},
    ir::Unit,
    strmatch::Compiled,
};
use automatch_runtime::strmatch::Text;
use encoding_rs::Encoding;
use output::Output;
use plain::Plain;
use search::Search;
use std::{cell::RefCell, io, path::PathBuf};
use table::Table;
use template::Template;

/// The name of the warning for a pattern that wants a line end, in a search by lines.
pub const LINE_ENDS: &str = "line_ends";

#[derive(clap::Args)]
#[command(after_help = r#"Examples:
  automatch match '!" "(1..):host; " " any(..)' access.log
  automatch match --find --json 'use ipv4 from std  ipv4:address;' access.log.gz
  automatch match --multiline --csv '"BEGIN" any(,):body; "END"' jobs.log
  automatch match --find --replace '$key=***' '{ "token" | "password" }:key; "=" word(1..)' app.log
  automatch match --why -f record.strmatch < records.txt"#)]
pub struct Options {
    #[command(flatten)]
    source: Source,
    /// The files to read, which may be compressed with gzip; none, or `-`, is standard input
    #[arg(value_name = "FILE")]
    files: Vec<PathBuf>,
    /// Find every match within each line, instead of matching the whole line
    #[arg(long)]
    find: bool,
    /// Find every match in the whole file, so that a match may span lines
    #[arg(long)]
    multiline: bool,
    /// Print a JSON object for each match
    #[arg(long, group = "style")]
    json: bool,
    /// Print the fields as CSV, with a header
    #[arg(long, group = "style")]
    csv: bool,
    /// Print only the number of matches
    #[arg(short, long, group = "style")]
    count: bool,
    /// Print each line with this in place of each match; `$name` stands for a capture, and `$0` for the match
    #[arg(long, group = "style", value_name = "TEMPLATE", allow_hyphen_values = true)]
    replace: Option<String>,
    /// With --replace, print the lines without a match too; not with --multiline
    #[arg(long, requires = "replace", conflicts_with_all = ["multiline", "json", "csv", "count"])]
    passthru: bool,
    /// Begin each match with its file, as with several files; not with --replace
    #[arg(short = 'H', long, conflicts_with = "replace")]
    with_filename: bool,
    /// Say on standard error why each other line does not match
    #[arg(long, conflicts_with_all = ["find", "multiline"])]
    why: bool,
    /// The encoding of files without a byte-order mark, such as windows-1252
    #[arg(long, value_name = "LABEL", value_parser = input::encoding)]
    charset: Option<&'static Encoding>,
    /// Undo gzip for a pattern with `#[bytes]` too, which otherwise sees a file as it is
    #[arg(long)]
    gzip: bool,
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

/// What is printed for a match.
enum Style<'p> {
    Plain(Plain),
    Json,
    Csv(Box<Table<'p>>),
    Count,
    Replace(Template),
}

/// Tells whether anything matched. Fails only if the output cannot be written.
pub fn run(mut options: Options, reporter: &mut Reporter) -> io::Result<bool> {
    options.files = options.source.inputs(std::mem::take(&mut options.files));
    options.with_filename |= options.files.len() > 1;
    let Some(compiled) = options.source.compile(reporter) else { return Ok(false) };
    let is_hopeless = !options.multiline && compiled.needs_line_end();
    if is_hopeless {
        hint(reporter, "this pattern needs a line end, which no line holds");
    }
    let matched = match compiled.ir.unit {
        Unit::Char => run_on::<str>(&compiled, &options, reporter),
        Unit::Byte => run_on::<[u8]>(&compiled, &options, reporter),
    }?;
    if !(matched || is_hopeless || options.multiline || reporter.has_errors())
        && compiled.names_line_end()
    {
        hint(reporter, "nothing has matched, and this pattern has a line end, which no line holds");
    }
    Ok(matched)
}

fn hint(reporter: &mut Reporter, text: &str) {
    if !reporter.is_allowed(LINE_ENDS) {
        let help = Some("with `--multiline`, a match may span lines");
        reporter.line(None, Message { severity: Severity::Warning, text, help });
    }
}

fn run_on<T: ?Sized + Text>(
    compiled: &Compiled,
    options: &Options,
    reporter: &mut Reporter,
) -> io::Result<bool> {
    let load =
        |compiled: &Compiled| Pattern::<T>::__load(compiled, "").expect("`T` follows its unit");
    let (pattern, mut output) = (&load(compiled), Output::new());
    let style = match &options.replace {
        Some(template) => match Template::parse(template, compiled) {
            Ok(template) => Style::Replace(template),
            Err(why) => {
                reporter.error(Some("--replace"), &why);
                return Ok(false);
            }
        },
        None if options.json => Style::Json,
        None if options.csv => {
            Style::Csv(Table::new(pattern, options.with_filename, &mut output.buffer).into())
        }
        None if options.count => Style::Count,
        None => Style::Plain(Plain::new(options.with_filename)),
    };
    let needs_every_line = options.why || options.passthru || options.multiline;
    let filter = (!needs_every_line).then(|| compiled.line_filter(!options.find)).flatten();
    let (filter, output) = (filter.as_ref().map(load), &RefCell::new(output));
    let mut search = Search { options, pattern, filter, style, output, reporter, count: 0 };
    let mut matched = false;
    for file in &options.files {
        matched |= search.file(file)?;
    }
    output.borrow_mut().flush().map(|()| matched)
}
