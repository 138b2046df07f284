//! `automatch html`.

use crate::{
    input,
    pattern::Source,
    report::Reporter,
    rows::{FILE_COLUMN, Rows},
};
use automatch_compiler::html::{Field, Interpreter, compile_text};
use automatch_runtime::{
    Limit,
    html::{Document, XmlError},
    read,
};
use encoding_rs::Encoding;
use serde_json::Value;
use std::{
    io,
    path::{Path, PathBuf},
};

/// A page can be no larger than this, so that an endless one cannot take all memory.
const PAGE: Limit = Limit { most: 1 << 30, what: "bytes in a page" };
/// The warning for each thing that `--feed` repairs.
pub const REPAIRS: &str = "feed_repairs";

#[derive(clap::Args)]
#[command(after_help = r#"Examples:
  automatch html '(a ((href url)) label)' page.html
  automatch html --csv '(tr (td name) (td year as u16) ...)' films.html
  automatch html --why '(dl entries @ { (dt term) (dd meanings)* }*)' glossary.html
  automatch html --feed '(item (has (title title)) (has (link url)))' feed.rss"#)]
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
    /// Read XML, such as a sitemap
    #[arg(long)]
    xml: bool,
    /// Read XML as feed readers do, and warn of each error that is repaired
    #[arg(long)]
    feed: bool,
    /// Tell on standard error which elements came closest to matching, and what failed in each
    #[arg(long)]
    why: bool,
    /// The encoding of files without a byte-order mark, whatever they declare
    #[arg(long, value_name = "LABEL", value_parser = input::encoding)]
    charset: Option<&'static Encoding>,
}

/// Tells whether anything matched. Fails only if the output cannot be written.
pub fn run(mut options: Options, reporter: &mut Reporter) -> io::Result<bool> {
    let files = options.source.inputs(std::mem::take(&mut options.files));
    let Some((name, text)) = options.source.read(reporter) else { return Ok(false) };
    let (compiled, diagnostics) = compile_text(&text, &name, options.xml || options.feed);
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
    let columns = Vec::from_iter(
        options.with_filename.then_some(FILE_COLUMN).into_iter().chain(compiled.names()),
    );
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
        let place = |line, column| format!("{file}:{line}:{column}");
        let document = match self.parse(&bytes) {
            Ok(document) => document,
            Err(error) => {
                let mut message = error.message().replace("`Document::from_feed`", "--feed");
                if message.starts_with("this is not valid XML in")
                    || message.starts_with("the encoding")
                {
                    message += ", and --charset names another encoding";
                }
                reporter.error(Some(&place(error.line(), error.column())), &message);
                return Ok(false);
            }
        };
        for repair in document.repairs().iter().filter(|_| !reporter.is_allowed(REPAIRS)) {
            let message = format!("warning: {}", repair.message());
            reporter.note(&place(repair.line(), repair.column()), &message);
        }
        if self.why {
            let explanation = pattern.explain(&document);
            reporter.note(&file, &explanation.summary());
            for miss in explanation.near_misses() {
                reporter.note(&place(miss.line(), miss.column()), miss.message());
            }
        }
        for fields in pattern.matches(&document) {
            matched = true;
            let file = self.with_filename.then(|| file.as_str().into());
            rows.write(file.into_iter().chain(fields.into_iter().map(|field| self.json(field))))?;
        }
        Ok(matched)
    }

    fn parse<'b>(&self, bytes: &'b [u8]) -> Result<Document<'b>, XmlError> {
        // An empty charset names no encoding, and so is ignored.
        let charset = self.charset.map_or("", Encoding::name);
        if self.feed {
            Document::from_feed_with_charset(bytes, charset)
        } else if self.xml {
            Document::from_xml_bytes_with_charset(bytes, charset)
        } else {
            Ok(Document::from_bytes_with_charset(bytes, charset))
        }
    }

    fn json(&self, field: Field<'_>) -> Value {
        match field {
            Field::Value(value) if self.markup => value.html().into(),
            Field::Value(value) => value.text().into(),
            Field::Scalar(scalar) => crate::rows::scalar(scalar),
            Field::Absent => Value::Null,
            Field::List(items) => items.into_iter().map(|item| self.json(item)).collect(),
            Field::Record(fields) => {
                fields.into_iter().map(|(name, field)| (name, self.json(field))).collect()
            }
        }
    }
}
