//! Writes errors and warnings to standard error.

use annotate_snippets::{Annotation, AnnotationKind, Level, Renderer, Snippet};
use automatch_compiler::diagnostic::{Diagnostic, Place};
use clap::{ValueEnum, builder::PossibleValuesParser};
use std::io::Write;

#[derive(clap::Args)]
#[group(skip)]
pub struct Options {
    /// How errors are shown
    #[arg(long, global = true, default_value = "full")]
    format: Format,
    /// Switch off a warning
    #[arg(long, global = true, value_name = "WARNING", value_parser = warnings())]
    allow: Vec<String>,
}

fn warnings() -> PossibleValuesParser {
    use automatch_compiler::{hashdot::RULE_LINTS, hooman, html, strmatch};
    PossibleValuesParser::new(
        RULE_LINTS
            .into_iter()
            .chain(hooman::lints())
            .chain(strmatch::LINTS)
            .chain([crate::html::REPAIRS, crate::matching::LINE_ENDS])
            .chain(html::LINTS),
    )
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
enum Format {
    /// With the offending line drawn
    Full,
    /// One line each: `file:line:column: error: message`
    Short,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Severity {
    /// It keeps the command from doing its work, which then exits with 2.
    Error,
    /// A mistake that the command was asked to look for. It reads as an error.
    Finding,
    Warning,
}

/// What is wrong, and how to mend it.
#[derive(Clone, Copy)]
pub struct Message<'m> {
    pub severity: Severity,
    pub text: &'m str,
    pub help: Option<&'m str>,
}

pub struct Reporter {
    options: Options,
    has_errors: bool,
}

impl Reporter {
    pub fn new(options: Options) -> Self {
        Self { options, has_errors: false }
    }

    pub fn is_short(&self) -> bool {
        self.options.format == Format::Short
    }

    /// Whether the warning `lint` is switched off.
    pub fn is_allowed(&self, lint: &str) -> bool {
        self.options.allow.iter().any(|allowed| allowed == lint)
    }

    pub fn has_errors(&self) -> bool {
        self.has_errors
    }

    /// Says something that is no error.
    pub fn note(&self, place: &str, message: &str) {
        write(&format!("{place}: {message}"));
    }

    pub fn error(&mut self, place: Option<&str>, text: &str) {
        self.line(place, Message { severity: Severity::Error, text, help: None });
    }

    /// Writes `message` on one line.
    pub fn line(&mut self, place: Option<&str>, Message { severity, text, help }: Message<'_>) {
        self.has_errors |= severity == Severity::Error;
        let word = if severity == Severity::Warning { "warning" } else { "error" };
        let help = help.map(|help| format!(" ({help})")).unwrap_or_default();
        self.note(place.unwrap_or("automatch"), &format!("{word}: {text}{help}"));
    }

    /// Writes `message` with the lines that it is about.
    pub fn draw<'s>(
        &mut self,
        snippets: impl IntoIterator<Item = Snippet<'s, Annotation<'s>>>,
        Message { severity, text, help }: Message<'s>,
    ) {
        self.has_errors |= severity == Severity::Error;
        let level = if severity == Severity::Warning { Level::WARNING } else { Level::ERROR };
        let help = help.map(|help| Level::HELP.message(help));
        let report = level.primary_title(text).elements(snippets).elements(help);
        write(&format!("{}\n", Renderer::styled().render(&[report])));
    }

    pub fn diagnostic(&mut self, diagnostic: &Diagnostic) {
        self.diagnostic_as(Severity::Error, diagnostic);
    }

    /// Writes a warning unless it is switched off, and anything else with `severity`.
    pub fn diagnostic_as(&mut self, severity: Severity, diagnostic: &Diagnostic) {
        let severity = match diagnostic.lint {
            Some(lint) if self.is_allowed(lint) => return,
            Some(_) => Severity::Warning,
            None => severity,
        };
        let message =
            Message { severity, text: &diagnostic.message, help: diagnostic.help.as_deref() };
        // The place, the string or import that holds it, and so on outwards.
        let places = std::iter::successors(Some(&diagnostic.place), |place| match place {
            Place::Text(source, _) => source.origin.as_ref(),
            Place::Tokens(..) => None,
        });
        let mut texts = places.filter_map(|place| match place {
            Place::Text(source, range) => Some((source, range)),
            Place::Tokens(..) => None,
        });
        if self.is_short() {
            let place = texts.find_map(|(source, range)| {
                let position = source.position(range.start);
                Some(format!("{}:{}:{}", source.name.as_ref()?, position.line, position.column))
            });
            return self.line(place.as_deref(), message);
        }
        let snippets = texts.zip([AnnotationKind::Primary, AnnotationKind::Context]).map(
            |((source, range), kind)| {
                Snippet::source(&source.text)
                    .path(source.name.as_deref())
                    .annotation(kind.span(range.clone()))
            },
        );
        self.draw(snippets, message);
    }
}

fn write(line: &str) {
    // If standard error is gone, there is nowhere left to say so.
    let _ = writeln!(anstream::stderr(), "{line}");
}
