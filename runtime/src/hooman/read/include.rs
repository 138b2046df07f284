//! The main text, and `<--`.

use super::{
    Line, Reader,
    files::{self, Folder, Found, Refusal},
};
use crate::hooman::{
    FaultKind, Inclusion, Input, Pos, Resolution, Source,
    faults::{Files, excerpt},
    limits,
    prelude::*,
    tree::{File, HEADER, ROOT},
};
use alloc::rc::Rc;
use std::{collections::HashMap, path::PathBuf};

/// What the inclusions of one document share.
#[derive(Default)]
pub(super) struct Included {
    /// The folders that files may be in, with links resolved.
    allowed: Vec<PathBuf>,
    known: HashMap<Identity, usize>,
    /// For each source, where its inclusions start, if they may read files.
    folders: Vec<Option<Folder>>,
    count: usize,
    repeated: usize,
}

/// What makes two inclusions the same document.
#[derive(PartialEq, Eq, Hash)]
enum Identity {
    File(PathBuf),
    /// A key and its text, since a resolver may give one key several meanings.
    Virtual(String, String),
}

/// A text that is about to become a source.
struct Fetched {
    name: String,
    path: Option<PathBuf>,
    folder: Option<Folder>,
    bytes: Vec<u8>,
}

impl Reader<'_> {
    pub(super) fn main(&mut self, input: Input<'_>) {
        let (name, bytes) = match input {
            Input::Text(text) => {
                return self.borrowed(text.strip_prefix('\u{FEFF}').unwrap_or(text));
            }
            Input::Bytes { name, bytes } => (name.to_owned(), Ok(bytes.into())),
            Input::File { path, name } => (name.display().to_string(), files::read(path)),
        };
        let bytes = bytes.unwrap_or_else(|error| {
            self.draft.faults.add(
                FaultKind::Read,
                Pos::START,
                format_args!("cannot read the file: {error}"),
            );
            self.mark_damaged();
            Vec::new()
        });
        let mut fetched = Fetched { name, path: None, folder: None, bytes };
        if let Input::File { path, name } = input
            && let Some(found) = Found::main(path, name)
        {
            let folder = found.folder();
            self.included.allowed.push(folder.real().to_owned());
            for allowed in &self.loader.allowed {
                match allowed.canonicalize() {
                    Ok(real) => self.included.allowed.push(real),
                    Err(error) => {
                        let message = format_args!(
                            "cannot find the allowed folder `{}`: {error}",
                            allowed.display()
                        );
                        self.draft.faults.add(FaultKind::Read, Pos::START, message);
                    }
                }
            }
            self.included.known.insert(Identity::File(found.real), 0);
            (fetched.path, fetched.folder) = (Some(found.path), Some(folder));
        }
        if let Some((text, file)) = self.add_source(fetched, Pos::START) {
            self.file(&text, file);
        }
    }

    /// Nobody draws the lines of a text without a name, so it needs no copy.
    fn borrowed(&mut self, text: &str) {
        let nameless = Fetched { name: String::new(), path: None, folder: None, bytes: Vec::new() };
        self.add_source(nameless, Pos::START);
        if self.draft.grow(text.len(), Pos::START) {
            self.file(text, 0);
        }
    }

    pub(super) fn include_variables(&mut self, line: &Line<'_>) {
        match self.include(line, false) {
            Some((text, file)) => self.file(&text, file),
            None => {
                self.mark_damaged();
                self.draft.lacks_syntax |= self.top().node == ROOT;
            }
        }
    }

    pub(super) fn include_text(&mut self, line: &Line<'_>) -> Option<Rc<String>> {
        let included = self.include(line, true);
        if included.is_none() {
            self.mark_damaged();
        }
        Some(included?.0)
    }

    /// The text that `line` asks for, and the number of its inclusion.
    fn include(&mut self, line: &Line<'_>, is_text: bool) -> Option<(Rc<String>, u32)> {
        const EXPLOSION: &str = "files that include each other several times over explode in size";
        let (written, at) = line.after("<--".len());
        if written.is_empty() {
            self.damage(line.at, "expected a path after `<--`");
            return None;
        }
        self.included.count += 1;
        if self.included.count > limits::INCLUSIONS.most {
            self.draft.faults.stop(at, limits::INCLUSIONS).help(EXPLOSION);
            return None;
        }
        if self.draft.tree.chain(at).count() > limits::INCLUSION_DEPTH.most {
            self.draft.faults.stop(at, limits::INCLUSION_DEPTH);
            return None;
        }
        let source = match self.fetch(written, at, is_text) {
            Ok(Ok(fetched)) => return self.add_source(fetched, at),
            Ok(Err(known)) => known,
            Err(Refusal { kind, message, help }) => {
                self.draft.faults.add(kind, at, message).help = help.map(str::to_owned);
                return None;
            }
        };
        if !is_text && self.is_cycle(source, at) {
            return None;
        }
        let text = Rc::clone(&self.draft.sources[source].text);
        self.included.repeated += text.len();
        if self.included.repeated > limits::REPEATED.most {
            self.draft.faults.stop(at, limits::REPEATED).help(EXPLOSION);
        }
        self.draft.grow(text.len(), at).then(|| (text, self.add_file(source, at)))
    }

    /// A new text, or else the index of a source that has been read before.
    fn fetch(
        &mut self,
        written: &str,
        at: Pos,
        is_text: bool,
    ) -> Result<Result<Fetched, usize>, Refusal> {
        let includer = self.draft.source_of(at);
        let from = Some(self.draft.sources[includer].name.as_str()).filter(|name| !name.is_empty());
        let inclusion = Inclusion { path: written, from, is_text };
        let answer = (self.loader.resolver)(&inclusion);
        let Included { folders, known, allowed, .. } = &mut self.included;
        let refuse = |why: &str, help| {
            let message = format!("cannot include `{}`: {why}", excerpt(written));
            Err(Refusal { kind: FaultKind::Inclusion, message, help })
        };
        let (identity, fetched) = match (answer, &folders[includer]) {
            (Resolution::Block(why), _) => return refuse(&why, None),
            (Resolution::Text(text), folder) => {
                let identity = Identity::Virtual(written.to_owned(), text.clone());
                if let Some(&source) = known.get(&identity) {
                    return Ok(Err(source));
                }
                let (name, folder) = (written.to_owned(), folder.clone());
                (identity, Fetched { name, path: None, folder, bytes: text.into() })
            }
            (Resolution::File, None) => {
                let help = "load the document from a file, or give the loader a resolver";
                return refuse("a document that is not a file reads no files", Some(help));
            }
            (Resolution::File, Some(folder)) => {
                let found = folder.find(written, allowed)?;
                let identity = Identity::File(found.real.clone());
                if let Some(&source) = known.get(&identity) {
                    return Ok(Err(source));
                }
                let bytes =
                    files::read(&found.real).map_err(|error| files::unreadable(written, &error))?;
                let (name, folder) = (found.shown.display().to_string(), Some(found.folder()));
                (identity, Fetched { name, path: Some(found.path), folder, bytes })
            }
        };
        known.insert(identity, self.draft.sources.len());
        Ok(Ok(fetched))
    }

    fn is_cycle(&mut self, source: usize, at: Pos) -> bool {
        let open = Vec::from_iter(self.draft.tree.chain(at).map(|at| self.draft.source_of(at)));
        let Some(length) = open.iter().position(|&open| open == source) else { return false };
        let cycle = open[..=length].iter().rev().chain([&source]);
        let names = Vec::from_iter(cycle.map(|&source| self.draft.sources[source].name.as_str()));
        let message = format_args!("this inclusion makes a cycle: {}", names.join(" -> "));
        self.draft.faults.add(FaultKind::Inclusion, at, message);
        true
    }

    fn add_source(&mut self, fetched: Fetched, from: Pos) -> Option<(Rc<String>, u32)> {
        let (Fetched { name, path, folder, bytes }, source) = (fetched, self.draft.sources.len());
        self.draft.sources.push(Source { name, path, text: Rc::default() });
        self.included.folders.push(folder);
        let file = self.add_file(source, from);
        self.draft.grow(bytes.len(), from).then_some(())?;
        match files::decode(bytes) {
            Ok(text) => {
                self.draft.sources[source].text = Rc::new(text);
                Some((Rc::clone(&self.draft.sources[source].text), file))
            }
            Err(error) => {
                let at = Pos { file, line: error.line as u32, column: 1 };
                self.draft.faults.add(FaultKind::Read, at, error);
                self.draft.tree[ROOT].is_damaged |= file == 0;
                None
            }
        }
    }

    fn add_file(&mut self, source: usize, from: Pos) -> u32 {
        let tree = &mut self.draft.tree;
        let file = tree.files.len() as u32;
        let header =
            if file == 0 { HEADER } else { tree.detached("hooman", Pos { file, ..Pos::START }) };
        let name = tree.store(&self.draft.sources[source].name);
        tree.files.push(File { name, from, source, header, has_variables: false });
        file
    }
}
