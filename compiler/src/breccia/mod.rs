//! `breccia!`: checks a file with the runtime's parser, and emits its index as static data.

mod emit;
mod loader;

use crate::{
    call::Call,
    diagnostic::{Diagnostics, Place, Source},
    tokens::{self, Reader},
};
use automatch_runtime::breccia::{Definition, Fault, Library};
use loader::CrateFiles;
use proc_macro2::{Span, TokenStream};
use std::{ops::Range, path::Path, rc::Rc};

/// Expands `breccia!`.
pub fn expand(tokens: TokenStream) -> TokenStream {
    let mut errors = Diagnostics::default();
    compile(Call::parse(tokens), &mut errors).unwrap_or_else(|| errors.failed_expression())
}

fn compile(Call { root, input, .. }: Call, errors: &mut Diagnostics) -> Option<TokenStream> {
    let (tokens, around) = (tokens::from_stream(input, errors)?, Place::of(Span::call_site()));
    let Input { path, place, definition } = Input::read(Reader::new(&tokens, &around), errors)?;
    let mut read = Vec::new();
    let mut library = Library::with_loader(CrateFiles::new(&mut read));
    if let Some(definition) = definition {
        library = library.definition(definition);
    }
    let opened = library.open(path);
    let index = match opened {
        Ok(index) => index,
        Err(error) => {
            let diagnostic = errors.error(place, &error);
            if error.io_kind() == Some(std::io::ErrorKind::NotFound) {
                diagnostic.help(crate::files::WHERE_PATHS_START);
            }
            return None;
        }
    };
    for fault in index.diagnostics() {
        report(fault, index.text(), place, errors);
    }
    errors.is_empty().then(|| emit::emit(&index, definition, &read, &root))
}

/// The macro's input: a string, and perhaps `definition = YEAR`.
struct Input<'t> {
    path: &'t str,
    place: &'t Place,
    definition: Option<Definition>,
}

impl<'t> Input<'t> {
    fn read(mut reader: Reader<'t>, errors: &mut Diagnostics) -> Option<Self> {
        let place = reader.place();
        let Some(path) = reader.string() else {
            errors
                .error(place, "expected the path of a file, as a string")
                .help("as in `breccia!(\"docs/guide.brec\")`");
            return None;
        };
        let mut definition = None;
        if reader.eat(",") && reader.keyword("definition") {
            definition = Some(year(&mut reader, errors)?);
            reader.eat(",");
        }
        if !reader.is_empty() {
            errors.error(
                reader.place(),
                "expected nothing after the path but one `definition = YEAR`",
            );
        } else if path.contains('\n') {
            errors
                .error(place, "expected the path of a file, not its text")
                .help("`breccia::Index::parse` takes a text");
        }
        errors.is_empty().then_some(Self { path, place, definition })
    }
}

/// Reads what follows `definition`.
fn year(reader: &mut Reader<'_>, errors: &mut Diagnostics) -> Option<Definition> {
    let has_sign = reader.eat("=");
    let place = reader.place();
    match reader.number() {
        Some(2021) if has_sign => Some(Definition::January2021),
        Some(2025) if has_sign => Some(Definition::February2025),
        _ => {
            errors.error(place, "expected `definition = 2021` or `definition = 2025`");
            None
        }
    }
}

/// The diagnostic gets only the fault's line, so that many faults do not each count the lines of
/// a long file.
fn report(fault: &Fault, text: &str, mention: &Place, errors: &mut Diagnostics) {
    let (file, range) = (fault.file().unwrap_or(Path::new("")).display(), fault.range());
    let (line, column, message) = (fault.line(), fault.column(), fault.message());
    let Range { start, end } = line_around(text, range.start);
    let source =
        Source { name: None, text: text[start..end].into(), origin: Some(mention.clone()) };
    let place = Place::Text(Rc::new(source), range.start - start..range.end.min(end) - start);
    errors.error(&place, format_args!("{message}\n--> {file}:{line}:{column}")).help =
        fault.help().map(str::to_owned);
}

/// The line that has `offset`, in a text whose lines end at LF.
pub fn line_around(text: &str, offset: usize) -> Range<usize> {
    let start = text[..offset].rfind('\n').map_or(0, |newline| newline + 1);
    start..text[offset..].find('\n').map_or(text.len(), |length| offset + length)
}
