//! Follows the resource indicator of a reference.

use crate::breccia::{
    FaultKind, Index,
    fault::Problem,
    loader::beside,
    syntax::indicator::{BACKTICKS, Resource},
};
use alloc::{string::String, sync::Arc};
use core::ptr;
use std::{io, path::PathBuf};

pub const NON_FRACTAL: &str = "write `non-fractal` before a resource that is not Breccia";

/// A file that a reference names.
#[derive(Clone, Copy)]
pub struct Wanted<'p> {
    /// From the folder of the referring file.
    pub path: &'p str,
    pub non_fractal: bool,
}

/// What became of a [`Wanted`] file.
pub enum Opened {
    Document(Arc<Index<'static>>),
    /// The name of a non-fractal resource.
    Resource(String),
    Unreadable(PathBuf, io::Error),
    Unchecked,
}

pub type Follow<'f> = &'f mut dyn FnMut(Wanted<'_>) -> Opened;

pub enum Located {
    /// Another document, or else the referring one.
    Document(Option<Arc<Index<'static>>>),
    Resource(String),
    Unchecked,
}

/// An opaque resource need only exist, as if it were marked `non-fractal`.
pub fn locate(
    from: &Index<'_>,
    &Resource { uri, non_fractal: is_marked, ref path }: &Resource<'_>,
    is_opaque: bool,
    follow: Follow<'_>,
) -> Result<Located, Problem> {
    let non_fractal = is_marked || is_opaque;
    let Some(path) = path else { return Ok(Located::Unchecked) };
    if path.is_empty() || from.file().is_some_and(|file| beside(file, path) == file) {
        return Ok(match from.file() {
            _ if !non_fractal => Located::Document(None),
            Some(file) => Located::Resource(file.to_string_lossy().into()),
            None => Located::Unchecked,
        });
    }
    let broken = |message: core::fmt::Arguments<'_>| {
        Problem::new(FaultKind::BrokenReference, uri.range(), message)
    };
    match follow(Wanted { path, non_fractal }) {
        Opened::Document(other) if ptr::addr_eq(&*other, from) => Ok(Located::Document(None)),
        Opened::Document(other) if other.text().is_empty() => {
            Err(broken(format_args!("{} is empty, so it has no fractum", uri.text))
                .help(NON_FRACTAL))
        }
        Opened::Document(other) => Ok(Located::Document(Some(other))),
        Opened::Resource(file) => Ok(Located::Resource(file)),
        Opened::Unchecked => Ok(Located::Unchecked),
        Opened::Unreadable(file, reason) if reason.kind() == io::ErrorKind::NotFound => {
            Err(broken(format_args!("the file {} does not exist", file.display()))
                .maybe_help((!is_marked && !path.contains(['.', '/'])).then_some(BACKTICKS)))
        }
        Opened::Unreadable(file, reason) => {
            let is_breccia = file.extension().is_some_and(|extension| extension == "brec");
            Err(broken(format_args!("cannot read {}: {reason}", file.display()))
                .maybe_help((!non_fractal && !is_breccia).then_some(NON_FRACTAL)))
        }
    }
}
