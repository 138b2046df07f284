//! `automatch html`.

use crate::{input, pattern::Source, report::Reporter, rows::Rows};
use automatch_compiler::html::{Field, Interpreter, compile_text};
use automatch_runtime::{Limit, html::Document, read, text::Position};
use encoding_rs::{Encoding, UTF_8};
use serde_json::Value;
use std::{
    borrow::Cow,
    io,
    path::{Path, PathBuf},
};

/// A page can be no larger than this, so that an endless one cannot take all memory.
const PAGE: Limit = Limit { most: 1 << 30, what: "bytes in a page" };
/// The column for `--with-filename`. No variable can have this name.
const FILE: &str = "file-name";

#[derive(clap::Args)]
#[command(after_help = r#"Examples:
  automatch html '(a ((href url)) label)' page.html
  automatch html --csv '(tr (td name) (td year as u16) ...)' films.html
  automatch html --xml '(item (has (title title)) (has (link url)))' feed.rss"#)]
pub struct Options {
    #[command(flatten)]
    source: Source,
    /// The pages to read; none, or `-`, is standard input
    #[arg(value_name = "FILE")]
    files: Vec<PathBuf>,
    /// Print CSV with a header, instead of a JSON object on each line
    #[arg(long)]
    csv: bool,
    /// Print each variable's markup, instead of its text
    #[arg(long)]
    markup: bool,
    /// Begin each match with its file, as `file-name`
    #[arg(short = 'H', long)]
    with_filename: bool,
    /// Read XML, such as a feed or a sitemap
    #[arg(long)]
    xml: bool,
    /// The encoding of files without a byte-order mark, whatever they declare
    #[arg(long, value_name = "LABEL", value_parser = encoding)]
    charset: Option<&'static Encoding>,
}

fn encoding(label: &str) -> Result<&'static Encoding, &'static str> {
    Encoding::for_label_no_replacement(label.as_bytes())
        .ok_or("no encoding has this name; try utf-8, windows-1252 or shift_jis")
}

/// Tells whether anything matched. Fails only if the output cannot be written.
pub fn run(mut options: Options, reporter: &mut Reporter) -> io::Result<bool> {
    let files = options.source.inputs(std::mem::take(&mut options.files));
    let Some((name, text)) = options.source.read(reporter) else { return Ok(false) };
    let (compiled, diagnostics) = compile_text(&text, &name, options.xml);
    diagnostics
        .as_slice()
        .iter()
        .chain(diagnostics.warnings())
        .for_each(|diagnostic| reporter.diagnostic(diagnostic));
    let Some(compiled) = compiled else { return Ok(false) };
    for ty in compiled.untried_types() {
        reporter
            .note(&name, &format!("warning: `{ty}` is not known here, so any text passes for it"));
    }
    let columns =
        Vec::from_iter(options.with_filename.then_some(FILE).into_iter().chain(compiled.names()));
    if options.csv && columns.is_empty() {
        reporter.error(Some(&name), "the pattern has no variables, so CSV would have no columns");
        return Ok(false);
    }
    let (mut rows, mut matched) = (Rows::new(columns, options.csv)?, false);
    compiled.interpret(|pattern| {
        files.iter().try_for_each(|file| {
            matched |= options.search(file, pattern, &mut rows, reporter)?;
            rows.flush()
        })
    })?;
    Ok(matched)
}

impl Options {
    fn search(
        &self,
        path: &Path,
        pattern: &Interpreter<'_>,
        rows: &mut Rows<'_>,
        reporter: &mut Reporter,
    ) -> io::Result<bool> {
        let (file, mut matched) = (input::name(path).display().to_string(), false);
        let bytes = input::open(path).and_then(|page| read::within(page, PAGE));
        let Ok(bytes) = bytes.map_err(|error| reporter.error(Some(&file), &error.to_string()))
        else {
            return Ok(false);
        };
        let mut fault = |line, column, message: &str| {
            reporter.error(Some(&format!("{file}:{line}:{column}")), message)
        };
        let text;
        let document = match self.charset {
            _ if self.xml => {
                let Ok(decoded) = decode_xml(&bytes, self.charset)
                    .map_err(|(at, why)| fault(at.line, at.column, &why))
                else {
                    return Ok(false);
                };
                text = decoded;
                let Ok(document) = Document::parse_xml(&text)
                    .map_err(|error| fault(error.line(), error.column(), error.message()))
                else {
                    return Ok(false);
                };
                document
            }
            Some(charset) => Document::from_bytes_with_charset(&bytes, charset.name()),
            None => Document::from_bytes(&bytes),
        };
        for fields in pattern.matches(&document) {
            matched = true;
            let file = self.with_filename.then(|| file.as_str().into());
            rows.write(file.into_iter().chain(fields.into_iter().map(|field| self.json(field))))?;
        }
        Ok(matched)
    }

    fn json(&self, field: Field<'_>) -> Value {
        match field {
            Field::Value(value) if self.markup => value.html().into(),
            Field::Value(value) => value.text().into(),
            Field::Scalar(scalar) => crate::output::scalar(scalar),
            Field::Absent => Value::Null,
            Field::List(items) => items.into_iter().map(|item| self.json(item)).collect(),
        }
    }
}

/// XML in the encoding of its byte-order mark, else in `charset`, else in the one that it declares.
fn decode_xml<'b>(
    bytes: &'b [u8],
    charset: Option<&'static Encoding>,
) -> Result<Cow<'b, str>, (Position, String)> {
    let head = String::from_utf8_lossy(&bytes[..bytes.len().min(200)]);
    let declaration =
        head.strip_prefix("<?xml").and_then(|rest| rest.split_once("?>")?.0.split_once("encoding"));
    let declared = declaration
        .and_then(|(_, rest)| encoding(rest.split(['"', '\'']).nth(1)?).ok())
        .filter(|declared| declared.is_ascii_compatible());
    let (text, used, has_faults) = charset.or(declared).unwrap_or(UTF_8).decode(bytes);
    match text.find(if has_faults { char::REPLACEMENT_CHARACTER } else { '\0' }) {
        Some(at) => Err((
            Position::of(text.as_bytes(), at),
            format!("this is not valid XML in {}; name the encoding with --charset", used.name()),
        )),
        None => Ok(text),
    }
}
