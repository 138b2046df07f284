//! Breccia, through the public API.

mod built;
mod commands;
mod definitions;
mod files;
mod later;
mod limits;
mod outline;
mod patterns;
mod random_later;
mod random_outlines;
mod random_searches;
mod references;
mod simulacra;

use automatch::breccia::{FaultKind, Index, Library, Loader, Referent};
use std::{io, path::Path};

fn index(text: &str) -> Index<'_> {
    Index::parse(text).unwrap()
}

/// The kind, line and column of each fault.
fn faults(text: &str) -> Vec<(FaultKind, usize, usize)> {
    index(text)
        .diagnostics()
        .iter()
        .map(|fault| (fault.kind(), fault.line(), fault.column()))
        .collect()
}

/// The one fault of `text`, as it is displayed.
#[track_caller]
fn fault(text: &str) -> String {
    match index(text).diagnostics() {
        [fault] => fault.to_string(),
        faults => panic!("{text:?} has the faults {faults:#?}"),
    }
}

/// What each reference resolves to, in a few words.
fn referents(index: &Index<'_>) -> Vec<String> {
    let describe = |referent| match referent {
        Some(Referent::Fractum(fractum)) => fractum.line().to_string(),
        Some(Referent::Text(fractum, ranges)) => {
            let texts = Vec::from_iter(ranges.iter().map(|range| &index.text()[range.clone()]));
            format!("{} {}", fractum.line(), texts.join("|"))
        }
        Some(Referent::Foreign { file, line, .. }) => format!("{}:{line}", file.display()),
        Some(Referent::Resource(file)) => format!("resource {}", file.display()),
        Some(Referent::Unchecked(url)) => format!("unchecked {url}"),
        _ => "broken".into(),
    };
    index.references().map(|reference| describe(reference.referent())).collect()
}

/// A library of files in memory.
fn library<'f>(files: &'f [(&str, impl AsRef<[u8]>)]) -> Library<impl Loader + 'f> {
    Library::with_loader(|path: &Path| {
        let file = files.iter().find(|(name, _)| Path::new(name) == path);
        file.map(|(_, bytes)| bytes.as_ref().to_vec()).ok_or(io::ErrorKind::NotFound.into())
    })
}
