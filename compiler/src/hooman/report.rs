//! Shows a document's faults with their lines drawn.

use crate::diagnostic::{self, Diagnostic, Diagnostics, Place};
use automatch_runtime::hooman::{
    Document, Error, Fault, FaultKind, Location, Source, Warning, WarningKind,
};
use std::{collections::HashMap, ops::Range, path::Path, rc::Rc};

/// How many faults or warnings are worth drawing. Each takes a pass over its file.
pub const MOST_DRAWN: usize = 50;

/// The names of the warnings.
#[must_use]
pub fn lints() -> [&'static str; WarningKind::__ALL.len()] {
    WarningKind::__ALL.map(WarningKind::name)
}

/// The message of a fault or a warning, with the inclusions that led to it.
#[must_use]
pub fn describe(message: &str, included_from: &[Location]) -> String {
    let chain = Vec::from_iter(included_from.iter().map(Location::to_string));
    if chain.is_empty() {
        return message.to_owned();
    }
    format!("{message} (included from {})", chain.join(", from "))
}

/// Turns the locations in a document into places that can be drawn.
pub struct Drawing<'d> {
    sources: &'d [Source],
    origin: Option<Place>,
    known: HashMap<&'d str, Rc<diagnostic::Source>>,
}

impl<'d> Drawing<'d> {
    /// `origin` is the mention of the main file.
    #[must_use]
    pub fn new(sources: &'d [Source], origin: Option<Place>) -> Self {
        Self { sources, origin, known: HashMap::new() }
    }

    /// The place of `location`, unless its line could not be read.
    fn place(&mut self, location: &Location) -> Option<Place> {
        let Source { name, text, .. } = self
            .sources
            .iter()
            .find(|it| Some(it.name.as_ref()) == location.file().map(Path::as_os_str))?;
        let source = self.known.entry(name).or_insert_with(|| {
            let (name, origin) = (Some(name.clone()), self.origin.clone());
            Rc::new(diagnostic::Source { name, text: text.to_string(), origin })
        });
        Some(Place::Text(source.clone(), marked(text, location)?))
    }

    /// Whether `error` is that the main file cannot be read, or is not text.
    #[must_use]
    pub fn is_unread(&self, error: &Error) -> bool {
        error.kind() == FaultKind::Read && self.sources[0].text.is_empty()
    }

    /// `fault` as a diagnostic, unless its line could not be read.
    pub fn fault(&mut self, fault: &Fault) -> Option<Diagnostic> {
        let (place, help) = (self.place(fault.location())?, fault.help().map(str::to_owned));
        let message = describe(fault.message(), fault.included_from());
        Some(Diagnostic { place, message, help, lint: None })
    }

    /// The same for a warning.
    pub fn warning(&mut self, warning: &Warning) -> Option<Diagnostic> {
        let (place, help) = (self.place(warning.location())?, warning.help().map(str::to_owned));
        let message = describe(warning.message(), warning.included_from());
        Some(Diagnostic { place, message, help, lint: Some(warning.kind().name()) })
    }
}

/// The name at `location`, or if that is further along its line, the rest of the line.
fn marked(text: &str, location: &Location) -> Option<Range<usize>> {
    let mut lines = text.split_inclusive('\n');
    let start: usize = lines.by_ref().take(location.line() - 1).map(str::len).sum();
    let line = lines.next()?.trim_ascii_end();
    let column = line.char_indices().nth(location.column() - 1).map_or(line.len(), |(at, _)| at);
    let (before, rest) = line.split_at(column);
    let name = rest.find([' ', '\t']).filter(|_| before.trim_ascii().is_empty());
    Some(start + column..start + column + name.unwrap_or(rest.len()))
}

/// All of `error`, on the macro's mention of the file.
pub(super) fn in_macro(error: &Error, sources: &[Source], origin: &Place) -> Diagnostics {
    let (mut errors, mut drawing) =
        (Diagnostics::default(), Drawing::new(sources, Some(origin.clone())));
    for (index, fault) in error.faults().iter().enumerate() {
        match (index < MOST_DRAWN).then(|| drawing.fault(fault)).flatten() {
            Some(drawn) => errors.error(&drawn.place, drawn.message).help = drawn.help,
            None if fault.kind() == FaultKind::Read
                && fault.included_from().is_empty()
                && sources[0].path.is_none() =>
            {
                errors.error(origin, fault).help(crate::files::WHERE_PATHS_START);
            }
            None => _ = errors.error(origin, fault),
        }
    }
    errors
}

/// Adds the warnings of `document` to `diagnostics`, on the macro's mention of the file.
pub(super) fn warn_in_macro(
    document: &Document,
    sources: &[Source],
    origin: &Place,
    diagnostics: &mut Diagnostics,
) {
    let mut drawing = Drawing::new(sources, Some(origin.clone()));
    for (index, warning) in document.warnings().iter().enumerate() {
        let lint = warning.kind().name();
        match (index < MOST_DRAWN).then(|| drawing.warning(warning)).flatten() {
            Some(drawn) => diagnostics.warning(lint, &drawn.place, drawn.message).help = drawn.help,
            None => _ = diagnostics.warning(lint, origin, warning),
        }
    }
}
