//! A folder of logs as a table with one column, `line`.
//!
//! DataFusion has no format for plain lines. Its CSV reader serves, since Ballista can send that to executors and it
//! splits large files among them. It drops a byte-order mark and empty lines, and takes LF, CRLF and CR.

use crate::Result;
use datafusion::{
    arrow::datatypes::{DataType, Field, Schema},
    datasource::file_format::file_compression_type::FileCompressionType,
    error::DataFusionError,
    prelude::{CsvReadOptions, DataFrame, SessionContext},
};
use flate2::read::MultiGzDecoder;
use std::{
    fs::File,
    io::{self, BufRead, BufReader, Read},
    path::{Path, PathBuf},
};
use url::Url;
use walkdir::WalkDir;

/// The reader needs a delimiter. Servers escape control characters, so no line has this one.
const DELIMITER: u8 = 0x1f;
/// It needs a quote too. That counts only at the start of a field, where a line feed never stands.
const QUOTE: u8 = b'\n';
const GZIP_MAGIC: [u8; 2] = [0x1f, 0x8b];
/// Each error of the CSV reader and of its decompressor has one of these.
const READERS_WORDS: [&str; 7] =
    ["Csv error", "CsvError", "gzip", "deflate", "CRC", "end of file", "UnexpectedEof"];

/// The files in a folder and in those below it, but for the hidden ones.
pub struct Logs(Vec<Log>);

struct Log {
    path: PathBuf,
    is_gzip: bool,
}

impl Logs {
    pub fn in_folder(folder: &Path) -> Result<Self> {
        let is_shown = |entry: &walkdir::DirEntry| {
            entry.depth() == 0 || !entry.file_name().as_encoded_bytes().starts_with(b".")
        };
        let mut logs = Vec::new();
        for entry in WalkDir::new(folder)
            .follow_links(true)
            .sort_by_file_name()
            .into_iter()
            .filter_entry(is_shown)
        {
            let entry = entry?;
            if entry.file_type().is_file() {
                let path = entry.path();
                logs.push(Log::open(path).map_err(|error| format!("{}: {error}", path.display()))?);
            }
        }
        if logs.is_empty() {
            return Err(format!("{} holds no files", folder.display()).into());
        }
        Ok(Self(logs))
    }

    /// Their lines, in no particular order.
    pub async fn lines(&self, context: &SessionContext) -> Result<DataFrame> {
        let schema = Schema::new(vec![Field::new("line", DataType::Utf8, true)]);
        let plain = (CsvReadOptions::new().schema(&schema).has_header(false).file_extension(""))
            .delimiter(DELIMITER)
            .quote(QUOTE);
        let gzip = plain.clone().file_compression_type(FileCompressionType::GZIP);
        let mut all: Option<DataFrame> = None;
        for (is_gzip, options) in [(false, plain), (true, gzip)] {
            let logs = self.0.iter().filter(|log| log.is_gzip == is_gzip);
            let urls = logs.map(|log| url(&log.path)).collect::<Result<Vec<_>>>()?;
            if !urls.is_empty() {
                let more = context.read_csv(urls, options).await?;
                all = Some(if let Some(all) = all { all.union(more)? } else { more });
            }
        }
        Ok(all.expect("there is a file"))
    }

    /// The message for a query's `error`. The reader's own errors name no file, so if it is one of those, this reads the
    /// files again to find the place.
    pub fn explain(&self, error: &DataFusionError) -> String {
        // An error from a cluster arrives as text.
        let message = error.to_string();
        if !READERS_WORDS.iter().any(|words| message.contains(words)) {
            return message;
        }
        let fault = |log: &Log| Some(format!("{}: {}", log.path.display(), log.check().err()?));
        self.0.iter().find_map(fault).unwrap_or(message)
    }
}

impl Log {
    fn open(path: &Path) -> io::Result<Self> {
        let mut start = Vec::new();
        File::open(path)?.take(2).read_to_end(&mut start)?;
        Ok(Self { path: path.to_owned(), is_gzip: start == GZIP_MAGIC })
    }

    fn check(&self) -> Result<()> {
        let file = File::open(&self.path)?;
        let bytes: Box<dyn Read> =
            if self.is_gzip { Box::new(MultiGzDecoder::new(file)) } else { Box::new(file) };
        for (number, line) in (1_u64..).zip(BufReader::new(bytes).split(b'\n')) {
            let line = line?;
            if str::from_utf8(&line).is_err() {
                return Err(
                    format!("line {number} is not UTF-8; convert the file, as with iconv").into()
                );
            }
            if line.contains(&DELIMITER) {
                return Err(format!(
                    "line {number} has the control character U+{DELIMITER:04X}; remove it"
                )
                .into());
            }
        }
        Ok(())
    }
}

/// An absolute URL means the same on an executor, and DataFusion takes no `*` or `[` in it for a wildcard.
pub fn url(path: &Path) -> Result<String> {
    let url = Url::from_file_path(path.canonicalize()?);
    Ok(url.map_err(|()| format!("{} cannot be written as a URL", path.display()))?.into())
}
