//! Writes errors to standard error.

use annotate_snippets::{AnnotationKind, Level, Renderer, Snippet};
use automatch_compiler::diagnostic::{Diagnostic, Place};
use clap::ValueEnum;
use std::io::Write;

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum Format {
    /// With the line of the pattern drawn
    Full,
    /// One line each: `file:line:column: error: message`
    Short,
}

pub struct Reporter {
    format: Format,
    has_errors: bool,
}

impl Reporter {
    pub fn new(format: Format) -> Self {
        Self { format, has_errors: false }
    }

    pub fn format(&self) -> Format {
        self.format
    }

    pub fn has_errors(&self) -> bool {
        self.has_errors
    }

    /// Says something that is no error.
    pub fn note(&self, place: &str, message: &str) {
        write(&format!("{place}: {message}"));
    }

    pub fn error(&mut self, place: Option<&str>, message: &str) {
        self.has_errors = true;
        self.note(place.unwrap_or("automatch"), &format!("error: {message}"));
    }

    pub fn diagnostic(&mut self, Diagnostic { place, message, help, lint, .. }: &Diagnostic) {
        self.has_errors |= lint.is_none();
        let (level, word) =
            if lint.is_none() { (Level::ERROR, "error") } else { (Level::WARNING, "warning") };
        // The place, the string or import that holds it, and so on outwards.
        let places = std::iter::successors(Some(place), |place| match place {
            Place::Text(source, _) => source.origin.as_ref(),
            Place::Tokens(..) => None,
        });
        let mut texts = places.filter_map(|place| match place {
            Place::Text(source, range) => Some((source, range)),
            Place::Tokens(..) => None,
        });
        if self.format == Format::Short {
            let place = texts.find_map(|(source, range)| {
                let position = source.position(range.start);
                Some(format!("{}:{}:{}", source.name.as_ref()?, position.line, position.column))
            });
            let help = help.as_ref().map(|help| format!(" ({help})")).unwrap_or_default();
            return self.note(
                place.as_deref().unwrap_or("automatch"),
                &format!("{word}: {message}{help}"),
            );
        }
        let snippets = texts.zip([AnnotationKind::Primary, AnnotationKind::Context]).map(
            |((source, range), kind)| {
                Snippet::source(&source.text)
                    .path(source.name.as_deref())
                    .annotation(kind.span(range.clone()))
            },
        );
        let report = level
            .primary_title(message)
            .elements(snippets)
            .elements(help.iter().map(|help| Level::HELP.message(help)));
        write(&format!("{}\n", Renderer::styled().render(&[report])));
    }
}

fn write(line: &str) {
    // If standard error is gone, there is nowhere left to say so.
    let _ = writeln!(anstream::stderr(), "{line}");
}
