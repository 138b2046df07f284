//! `automatch hooman`.

use crate::{
    input,
    report::{Message, Reporter, Severity},
};
use automatch_compiler::hooman::{Drawing, MOST_DRAWN, describe};
use automatch_runtime::{
    hooman::{Document, Draft, Error, Input, Loader, limits},
    read,
};
use std::{
    io::{self, Write},
    path::{Path, PathBuf},
};

#[derive(clap::Args)]
#[command(after_help = "A FILE of `-` is standard input, which can include no files.
Exit status: 0 if all is well, 1 if `check` finds a fault or `get` no such variable, 2 after any other error.

Examples:
  automatch hooman check site.fud
  automatch hooman json --allow-folder ../common site.fud
  automatch hooman get site.fud company/employees/1/name")]
pub struct Options {
    #[command(subcommand)]
    command: Command,
    /// Let inclusions reach into this folder too
    #[arg(long, global = true, value_name = "FOLDER")]
    allow_folder: Vec<PathBuf>,
    /// Run no JavaScript: a variable that a formula would compute is an error
    #[arg(long, global = true)]
    no_formulas: bool,
}

#[derive(clap::Subcommand)]
enum Command {
    /// Report every mistake in some documents
    Check {
        /// The main file of each
        #[arg(required = true, value_name = "FILE")]
        files: Vec<PathBuf>,
    },
    /// Print a document's data as JSON
    Json {
        /// The main file
        file: PathBuf,
        /// Print one line
        #[arg(long)]
        compact: bool,
    },
    /// Print one variable: a simple value as it is, and a complex one as JSON
    Get {
        /// The main file
        file: PathBuf,
        /// The names that lead to it, joined by `/`
        path: String,
    },
}

pub fn run(options: &Options, reporter: &mut Reporter) -> io::Result<bool> {
    let loader = options.allow_folder.iter().fold(Loader::new(), Loader::allow_folder);
    let loader = loader.formulas(!options.no_formulas);
    let is_check = matches!(options.command, Command::Check { .. });
    let severity = if is_check { Severity::Finding } else { Severity::Error };
    let mut load = |file| load(file, &loader, severity, reporter);
    let output = match &options.command {
        Command::Check { files } => {
            return Ok(files.iter().filter_map(|file| load(file)).count() == files.len());
        }
        Command::Json { file, compact } => load(file)
            .map(|document| if *compact { document.to_json() } else { document.to_json_pretty() }),
        Command::Get { file, path } => {
            load(file).and_then(|document| get(&document, file, path, reporter))
        }
    };
    output.map_or(Ok(false), |output| writeln!(io::stdout(), "{output}").map(|()| true))
}

fn get(document: &Document, file: &Path, path: &str, reporter: &Reporter) -> Option<String> {
    let Some(variable) = document.get(path) else {
        let help = if path.contains(['.', '\\']) { " (names are joined by `/`)" } else { "" };
        reporter.note(&file.display().to_string(), &format!("there is no `{path}`{help}"));
        return None;
    };
    Some(variable.as_str().map_or_else(|| variable.to_json_pretty(), str::to_owned))
}

fn load(
    file: &Path,
    loader: &Loader,
    severity: Severity,
    reporter: &mut Reporter,
) -> Option<Document> {
    let bytes;
    let input = if input::is_stdin(file) {
        let read = read::up_to(io::stdin(), limits::SIZE);
        bytes =
            read.map_err(|error| reporter.error(Some(input::STDIN), &error.to_string())).ok()?;
        Input::Bytes { name: input::STDIN, bytes: &bytes }
    } else {
        Input::file(file)
    };
    let draft = Draft::read(loader, input).validated(loader);
    let sources = draft.sources.clone();
    let mut drawing = Drawing::new(&sources, None);
    let document =
        draft.finish().map_err(|error| report(&error, severity, &mut drawing, reporter)).ok()?;
    warn(&document, &mut drawing, reporter);
    Some(document)
}

fn warn(document: &Document, drawing: &mut Drawing<'_>, reporter: &mut Reporter) {
    let wanted = document.warnings().iter().filter(|it| !reporter.is_allowed(it.kind().name()));
    for (index, warning) in Vec::from_iter(wanted).into_iter().enumerate() {
        if index < MOST_DRAWN
            && let Some(drawn) = drawing.warning(warning)
        {
            reporter.diagnostic(&drawn);
        } else {
            let text = &describe(warning.message(), warning.included_from());
            let message = Message { severity: Severity::Warning, text, help: warning.help() };
            reporter.line(Some(&warning.location().to_string()), message);
        }
    }
}

fn report(error: &Error, severity: Severity, drawing: &mut Drawing<'_>, reporter: &mut Reporter) {
    let severity = if drawing.is_unread(error) { Severity::Error } else { severity };
    for (index, fault) in error.faults().iter().enumerate() {
        if index < MOST_DRAWN
            && let Some(drawn) = drawing.fault(fault)
        {
            reporter.diagnostic_as(severity, &drawn);
        } else {
            let text = &describe(fault.message(), fault.included_from());
            let message = Message { severity, text, help: fault.help() };
            reporter.line(Some(&fault.location().to_string()), message);
        }
    }
}
