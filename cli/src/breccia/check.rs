//! `automatch breccia check`.

use super::{Year, faults, library};
use crate::{
    input,
    report::{Reporter, Severity},
};
use automatch_runtime::breccia::{Index, Referent};
use clap::Args;
use indicatif::{ProgressBar, ProgressStyle};
use std::{
    collections::HashSet,
    path::{Path, PathBuf},
    sync::Arc,
};
use walkdir::{DirEntry, WalkDir};

/// So many files get a progress bar, if standard error is a terminal.
const MANY_FILES: usize = 20;

#[derive(Args)]
pub struct Options {
    /// Files, or folders to search for `.brec` files
    #[arg(value_name = "PATH", default_value = ".")]
    paths: Vec<PathBuf>,
    /// Print only the faults, without the unchecked URLs and the totals
    #[arg(short, long)]
    quiet: bool,
}

#[derive(Default)]
struct Totals {
    files: usize,
    references: usize,
    unchecked: usize,
    faults: usize,
}

/// Whether no file has a fault.
pub fn run(Options { paths, quiet }: Options, year: Option<Year>, reporter: &mut Reporter) -> bool {
    let files = Vec::from_iter(paths.iter().flat_map(|path| files_of(path, reporter)));
    let mut library = library(paths.iter().map(PathBuf::as_path), year);
    let (progress, mut totals, mut seen) =
        (progress(files.len()), Totals::default(), HashSet::new());
    for file in &files {
        match library.open(input::name(file)) {
            // Two paths may lead to one file.
            Ok(index) if !seen.insert(Arc::as_ptr(&index)) => {}
            Ok(index) => report(&index, quiet, &progress, &mut totals, reporter),
            Err(error) => progress.suspend(|| reporter.error(None, &error.to_string())),
        }
        progress.inc(1);
    }
    progress.finish_and_clear();
    let Totals { files, references, unchecked, faults } = totals;
    if !quiet && files > 0 {
        let unchecked =
            if unchecked > 0 { format!(", {unchecked} unchecked") } else { String::new() };
        reporter.note(
            &format!("checked {}", count(files, "file")),
            &format!("{}{unchecked}, {}", count(references, "reference"), count(faults, "fault")),
        );
    }
    faults == 0
}

fn report(
    index: &Index<'_>,
    quiet: bool,
    progress: &ProgressBar,
    totals: &mut Totals,
    reporter: &mut Reporter,
) {
    let mut unchecked = Vec::new();
    for reference in index.references() {
        totals.references += 1;
        if let Some(Referent::Unchecked(url)) = reference.referent() {
            unchecked.push((reference.fractum(), url));
        }
    }
    totals.files += 1;
    totals.unchecked += unchecked.len();
    totals.faults += index.diagnostics().len();
    unchecked.retain(|_| !quiet);
    if unchecked.is_empty() && index.diagnostics().is_empty() {
        return;
    }
    let file = index.file().unwrap_or(Path::new("")).display();
    progress.suspend(|| {
        for fault in index.diagnostics() {
            faults::report(fault, index.text(), Severity::Finding, reporter);
        }
        for (point, url) in unchecked {
            let place = format!("{file}:{}:{}", point.line(), point.indent() + 1);
            reporter.note(&place, &format!("unchecked: {url}"));
        }
    });
}

/// The path itself, or the `.brec` files under a folder, in the order of their names.
fn files_of(path: &Path, reporter: &mut Reporter) -> Vec<PathBuf> {
    if !path.is_dir() {
        return vec![path.into()];
    }
    let is_hidden = |entry: &DirEntry| entry.file_name().as_encoded_bytes().starts_with(b".");
    let is_breccia =
        |path: &Path| path.extension().is_some_and(|end| end.eq_ignore_ascii_case("brec"));
    let (walk, mut files) = (WalkDir::new(path).sort_by_file_name().into_iter(), Vec::new());
    for entry in walk.filter_entry(|entry| entry.depth() == 0 || !is_hidden(entry)) {
        match entry.map(DirEntry::into_path) {
            Ok(path) => files.extend((is_breccia(&path) && !path.is_dir()).then_some(path)),
            Err(error) => reporter.error(None, &error.to_string()),
        }
    }
    if files.is_empty() {
        reporter.error(None, &format!("the folder {} has no `.brec` file", path.display()));
    }
    files
}

fn progress(files: usize) -> ProgressBar {
    if files < MANY_FILES {
        return ProgressBar::hidden();
    }
    let style = ProgressStyle::with_template("checking [{bar:30}] {pos}/{len} files");
    ProgressBar::new(files as u64)
        .with_style(style.expect("the template is valid").progress_chars("=> "))
}

fn count(number: usize, noun: &str) -> String {
    format!("{number} {noun}{}", if number == 1 { "" } else { "s" })
}
