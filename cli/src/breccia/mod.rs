//! `automatch breccia`: checks, outlines and runs Breccia files.

mod check;
mod faults;
mod outline;

use crate::{
    input,
    report::{Reporter, Severity},
};
use automatch_runtime::{
    breccia::{Audience, Definition, ErrorKind, Files, Index, Library, Loader, TEXT_LIMIT},
    read,
};
use clap::{Args, Subcommand, ValueEnum};
use std::{
    io::{self, BufWriter, Write},
    path::{Path, PathBuf},
    sync::Arc,
};

#[derive(Args)]
#[command(after_help = "A FILE may be `-`, for standard input.
Exit status: 0 if all is well, 1 if the text has a fault, 2 after any other error.

Examples:
  automatch breccia check docs
  automatch breccia outline --depth 2 guide.brec
  automatch breccia show guide.brec '`^^Notes$`'
  automatch breccia run --public guide.brec")]
pub struct Options {
    #[command(subcommand)]
    command: Command,
    /// The definition of Breccia that settles what the two read differently [default: the one
    /// whose spellings a file has, or else 2021]
    #[arg(long, global = true, value_name = "YEAR")]
    definition: Option<Year>,
}

#[derive(Clone, Copy, ValueEnum)]
enum Year {
    #[value(name = "2021")]
    Earlier,
    #[value(name = "2025")]
    Later,
}

#[derive(Subcommand)]
enum Command {
    /// Report every fault in some files, dead references among them
    Check(check::Options),
    /// Print the fracta of a file as a tree, or as JSON
    Outline(outline::Options),
    /// Print the fractum that an indicator names
    Show {
        file: PathBuf,
        /// A fractum indicator in single quotes, such as '`^^head$` @ `^^ Fractum$`'
        indicator: String,
    },
    /// Run the jointers and privatizers of a file, and print the result
    Run {
        file: PathBuf,
        /// Leave out private matter
        #[arg(long)]
        public: bool,
    },
}

/// Whether all was well.
pub fn run(options: Options, reporter: &mut Reporter) -> io::Result<bool> {
    let mut out = BufWriter::new(io::stdout().lock());
    let year = options.definition;
    let is_well = match options.command {
        Command::Check(options) => return Ok(check::run(options, year, reporter)),
        Command::Outline(options) => outline::run(&options, year, &mut out, reporter),
        Command::Show { file, indicator } => show(&file, &indicator, year, &mut out, reporter),
        Command::Run { file, public } => {
            let audience = if public { Audience::Public } else { Audience::Authors };
            simulacrum(&file, audience, year, &mut out, reporter)
        }
    }?;
    out.flush().map(|()| is_well)
}

fn show(
    file: &Path,
    indicator: &str,
    year: Option<Year>,
    out: &mut impl Write,
    reporter: &mut Reporter,
) -> io::Result<bool> {
    match library([file], year).resolve(input::name(file), indicator) {
        Ok(fractum) => {
            let (text, file) =
                (fractum.text().trim_end_matches(['\n', ' ']), fractum.index().file());
            let place = format!("{}:{}", file.unwrap_or(Path::new("")).display(), fractum.line());
            reporter.note(&place, &fractum.kind().to_string());
            writeln!(out, "{text}")?;
            return Ok(true);
        }
        Err(error) if error.kind() == ErrorKind::Unresolved => {
            faults::report_indicator(&error.faults()[0], indicator, reporter);
        }
        Err(error) => reporter.error(None, &error.to_string()),
    }
    Ok(false)
}

fn simulacrum(
    file: &Path,
    audience: Audience,
    year: Option<Year>,
    out: &mut impl Write,
    reporter: &mut Reporter,
) -> io::Result<bool> {
    let mut library = library([file], year);
    let Some(index) = open(&mut library, file, reporter) else { return Ok(false) };
    let error = match library.simulacrum(input::name(file), audience) {
        Ok(simulacrum) => {
            for dead_pointer in index.diagnostics() {
                faults::report(dead_pointer, index.text(), Severity::Warning, reporter);
            }
            return write!(out, "{simulacrum}").map(|()| true);
        }
        Err(error) if error.kind() == ErrorKind::Faults => error,
        Err(error) => {
            reporter.error(Some(&input::name(file).to_string_lossy()), &error.to_string());
            return Ok(false);
        }
    };
    for fault in error.faults() {
        let index = fault.file().and_then(|file| library.open(file).ok());
        faults::report(
            fault,
            index.as_ref().map_or("", |index| index.text()),
            Severity::Finding,
            reporter,
        );
    }
    Ok(false)
}

/// The file system, on which the files that the user named may also be pipes.
struct Inputs {
    streams: Vec<PathBuf>,
}

impl Loader for Inputs {
    fn load(&mut self, path: &Path) -> io::Result<Vec<u8>> {
        let is_it =
            |stream: &&PathBuf| input::name(stream.strip_prefix(".").unwrap_or(stream)) == path;
        match self.streams.iter().find(is_it) {
            Some(stream) => read::within(input::open(stream)?, TEXT_LIMIT),
            None => Files::new().load(path),
        }
    }

    fn find(&mut self, path: &Path) -> io::Result<()> {
        Files::new().find(path)
    }

    fn identify(&mut self, path: &Path) -> PathBuf {
        Files::new().identify(path)
    }
}

fn library<'a>(
    arguments: impl IntoIterator<Item = &'a Path>,
    year: Option<Year>,
) -> Library<Inputs> {
    let is_stream = |path: &&Path| input::is_stdin(path) || !(path.is_file() || path.is_dir());
    let streams = arguments.into_iter().filter(is_stream).map(PathBuf::from).collect();
    let library = Library::with_loader(Inputs { streams });
    match year {
        None => library,
        Some(Year::Earlier) => library.definition(Definition::January2021),
        Some(Year::Later) => library.definition(Definition::February2025),
    }
}

fn open(
    library: &mut Library<Inputs>,
    argument: &Path,
    reporter: &mut Reporter,
) -> Option<Arc<Index<'static>>> {
    library
        .open(input::name(argument))
        .map_err(|error| reporter.error(None, &error.to_string()))
        .ok()
}
