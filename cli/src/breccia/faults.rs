//! Shows the faults of a Breccia text.

use crate::report::{Message, Reporter, Severity};
use annotate_snippets::{AnnotationKind, Snippet};
use automatch_compiler::breccia::line_around;
use automatch_runtime::breccia::{Fault, FaultKind};
use std::path::Path;

/// Reports a fault of `text`.
pub fn report(fault: &Fault, text: &str, severity: Severity, reporter: &mut Reporter) {
    let file = fault.file().unwrap_or(Path::new("")).to_string_lossy();
    let message = Message { severity, text: fault.message(), help: fault.help() };
    show(fault, &file, text, message, reporter);
}

/// Reports a fault of an indicator that came as an argument.
pub fn report_indicator(fault: &Fault, indicator: &str, reporter: &mut Reporter) {
    const QUOTE: &str = "put the indicator in single quotes, as in '`^^Notes$`', so that the shell keeps its backticks";
    let lost_backticks = !indicator.contains('`') && fault.kind() == FaultKind::MalformedCommand;
    let help = if lost_backticks { Some(QUOTE) } else { fault.help() };
    let message = Message { severity: Severity::Finding, text: fault.message(), help };
    show(fault, "<indicator>", indicator, message, reporter);
}

/// Only the fault's own lines are drawn from, so many faults in a long text are quick.
fn show(fault: &Fault, file: &str, text: &str, message: Message<'_>, reporter: &mut Reporter) {
    let range = fault.range();
    if reporter.is_short() || text.get(range.clone()).is_none() {
        let place = format!("{file}:{}:{}", fault.line(), fault.column());
        return reporter.line(Some(&place), message);
    }
    let (start, end) = (line_around(text, range.start).start, line_around(text, range.end).end);
    let snippet = Snippet::source(&text[start..end])
        .line_start(fault.line())
        .path(file)
        .annotation(AnnotationKind::Primary.span(range.start - start..range.end - start));
    reporter.draw([snippet], message);
}
