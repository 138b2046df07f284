//! Finds and decodes files.

use crate::{
    hooman::{FaultKind, faults::excerpt, limits, prelude::*},
    read,
    text::{self, DecodeError},
};
use std::{
    fs, io,
    path::{Component, Path, PathBuf},
};

/// Why an inclusion gives no text.
pub(super) struct Refusal {
    pub kind: FaultKind,
    pub message: String,
    pub help: Option<&'static str>,
}

/// The folder that a file's inclusions start from.
#[derive(Clone)]
pub(super) struct Folder {
    /// With links resolved.
    real: PathBuf,
    /// As errors show it.
    shown: PathBuf,
}

/// A file that an inclusion may read.
pub(super) struct Found {
    /// With links resolved.
    pub real: PathBuf,
    /// With the links that the inclusion names.
    pub path: PathBuf,
    pub shown: PathBuf,
}

impl Found {
    /// The main file, if it is in a folder. A pipe is not.
    pub fn main(path: &Path, shown: &Path) -> Option<Self> {
        Some(Self { real: path.canonicalize().ok()?, path: path.into(), shown: shown.into() })
    }

    pub fn folder(&self) -> Folder {
        let parent = |path: &Path| path.parent().unwrap_or(path).to_owned();
        Folder { real: parent(&self.real), shown: parent(&self.shown) }
    }
}

impl Folder {
    pub fn real(&self) -> &Path {
        &self.real
    }

    /// Finds `written`, which must lie within one of `allowed`.
    pub fn find(&self, written: &str, allowed: &[PathBuf]) -> Result<Found, Refusal> {
        let relative = written.replace('\\', "/");
        let path = self.real.join(&relative);
        let is_allowed = |path: &Path| allowed.iter().any(|folder| path.starts_with(folder));
        // A missing file is judged by its nearest folder, so errors tell nothing of what is outside.
        let nearest = || path.ancestors().find_map(|folder| folder.canonicalize().ok());
        match path.canonicalize() {
            Ok(real) if is_allowed(&real) && real.is_file() => {
                Ok(Found { real, path, shown: tidy(&self.shown.join(relative)) })
            }
            Ok(real) if is_allowed(&real) => {
                Err(unreadable(written, &io::Error::other("not a file")))
            }
            Err(error) if path.as_os_str().len() > 4096 => Err(unreadable(written, &error)),
            Err(error)
                if is_allowed(&tidy(&path)) && nearest().is_some_and(|real| is_allowed(&real)) =>
            {
                Err(unreadable(written, &error))
            }
            _ => Err(Refusal {
                kind: FaultKind::Inclusion,
                message: format!("`{}` is outside the main file's folder", excerpt(written)),
                help: Some(
                    "allow its folder: `Loader::allow_folder`, `allow_folder = \"…\"` in a macro, or `--allow-folder`",
                ),
            }),
        }
    }
}

/// `path` without `.`, and without each `..` that has a name to undo.
fn tidy(path: &Path) -> PathBuf {
    let mut tidied = PathBuf::new();
    for component in path.components() {
        match component {
            Component::CurDir => {}
            Component::ParentDir if tidied.file_name().is_some() => drop(tidied.pop()),
            _ => tidied.push(component),
        }
    }
    tidied
}

pub(super) fn unreadable(written: &str, error: &io::Error) -> Refusal {
    let help = match written.as_bytes() {
        [b'"' | b'\'', ..] => Some("a path takes no quotation marks"),
        [_, b':', b'/' | b'\\', ..] if !cfg!(windows) => Some("only Windows has drive letters"),
        _ => None,
    };
    let message = format!("cannot read `{}`: {error}", excerpt(written));
    Refusal { kind: FaultKind::Read, message, help }
}

/// The bytes of a file, or one more than a document may have.
pub(super) fn read(path: &Path) -> io::Result<Vec<u8>> {
    read::up_to(fs::File::open(path)?, limits::SIZE)
}

/// What [`text::decode`] gives, without its copies where there is nothing to change.
pub(super) fn decode(bytes: Vec<u8>) -> Result<String, DecodeError> {
    if bytes.starts_with("\u{FEFF}".as_bytes()) || memchr::memchr2(b'\r', 0, &bytes).is_some() {
        return text::decode(&bytes);
    }
    String::from_utf8(bytes).or_else(|error| text::decode(error.as_bytes()))
}
