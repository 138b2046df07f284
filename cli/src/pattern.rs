//! The pattern that a command is given.

use crate::{input, report::Reporter};
use automatch_compiler::strmatch::{self, Compiled};
use std::{ffi::OsString, path::PathBuf};

#[derive(clap::Args)]
pub struct Source {
    /// The pattern, as it would stand in its macro
    #[arg(required_unless_present = "pattern_file")]
    pub pattern: Option<OsString>,
    /// Read the pattern from this file instead
    #[arg(short = 'f', long = "file", value_name = "PATTERN_FILE")]
    pub pattern_file: Option<PathBuf>,
}

impl Source {
    /// The files to read. With a pattern file, the first argument is one of them.
    pub fn inputs(&mut self, mut files: Vec<PathBuf>) -> Vec<PathBuf> {
        if self.pattern_file.is_some() {
            files.splice(0..0, self.pattern.take().map(PathBuf::from));
        }
        if files.is_empty() { vec![input::DASH.into()] } else { files }
    }

    /// What errors call the pattern, and its text. Fails after reporting why.
    pub fn read(&self, reporter: &mut Reporter) -> Option<(String, String)> {
        let (name, text) = match (&self.pattern_file, &self.pattern) {
            (Some(file), _) => {
                (file.display().to_string(), automatch_compiler::files::read_file(file))
            }
            (None, text) => {
                let text = text.as_ref().and_then(|text| text.to_str()).map(str::to_owned);
                ("<pattern>".to_owned(), text.ok_or_else(|| "it is not UTF-8".to_owned()))
            }
        };
        let text = text.map_err(|why| reporter.error(Some(&name), &why)).ok()?;
        Some((name, text))
    }

    /// Compiles a strmatch pattern. Fails after reporting why.
    pub fn compile(&self, reporter: &mut Reporter) -> Option<Compiled> {
        let (name, text) = self.read(reporter)?;
        match strmatch::compile_text(&text, &name, self.pattern_file.as_deref()) {
            Ok(compiled) => {
                compiled.warnings.iter().for_each(|warning| reporter.diagnostic(warning));
                Some(compiled)
            }
            Err(errors) => {
                let all = errors.as_slice().iter().chain(errors.warnings());
                all.for_each(|diagnostic| reporter.diagnostic(diagnostic));
                None
            }
        }
    }
}
