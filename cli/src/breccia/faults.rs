//! Writes faults to standard error. They are findings, so they are not among the reporter's errors.

use crate::report::{Format, Reporter};
use annotate_snippets::{AnnotationKind, Level, Renderer, Snippet};
use automatch_compiler::breccia::line_around;
use automatch_runtime::breccia::Fault;
use std::{io::Write, path::Path};

#[derive(Clone, Copy)]
pub enum Severity {
    Error,
    Warning,
}

/// Reports a fault of `text`. Only its own lines are drawn from, so many faults in a long text are quick.
pub fn report(fault: &Fault, text: &str, severity: Severity, reporter: &Reporter) {
    let Fault { line, column, range, message, help, .. } = fault;
    let file = fault.file.as_deref().unwrap_or(Path::new("")).to_string_lossy();
    let (level, word) = match severity {
        Severity::Error => (Level::ERROR, "error"),
        Severity::Warning => (Level::WARNING, "warning"),
    };
    if reporter.format() == Format::Short || text.get(range.clone()).is_none() {
        let help = help.as_ref().map(|help| format!(" ({help})")).unwrap_or_default();
        return reporter
            .note(&format!("{file}:{line}:{column}"), &format!("{word}: {message}{help}"));
    }
    let (start, end) = (line_around(text, range.start).start, line_around(text, range.end).end);
    let snippet = Snippet::source(&text[start..end])
        .line_start(*line)
        .path(&*file)
        .annotation(AnnotationKind::Primary.span(range.start - start..range.end - start));
    let report = level
        .primary_title(message)
        .element(snippet)
        .elements(help.iter().map(|help| Level::HELP.message(help)));
    // If standard error is gone, there is nowhere left to say so.
    let _ = writeln!(anstream::stderr(), "{}\n", Renderer::styled().render(&[report]));
}
