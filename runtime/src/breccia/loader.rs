//! Where the bytes of files come from.

use super::limits;
use crate::read;
use alloc::vec::Vec;
use std::{
    fs::{self, File},
    io,
    path::{Component, Path, PathBuf},
};

/// Supplies the files of a [`Library`](super::Library). A closure from a path to its bytes is one.
///
/// A path is the one that was opened, or the folder of a referring file with a reference's path
/// added. It may lead out of that folder, or be absolute. A remote URL never gets here.
pub trait Loader {
    /// The bytes of a file.
    ///
    /// # Errors
    ///
    /// Why it cannot be read.
    fn load(&mut self, path: &Path) -> io::Result<Vec<u8>>;

    /// Makes sure that a `non-fractal` resource exists. By default it is loaded.
    ///
    /// # Errors
    ///
    /// Why it cannot be found.
    fn find(&mut self, path: &Path) -> io::Result<()> {
        self.load(path).map(drop)
    }

    /// A name that all the paths of one file share. By default it is the path.
    fn identify(&mut self, path: &Path) -> PathBuf {
        path.into()
    }
}

impl<F: FnMut(&Path) -> io::Result<Vec<u8>>> Loader for F {
    fn load(&mut self, path: &Path) -> io::Result<Vec<u8>> {
        self(path)
    }
}

/// The [`Loader`] that reads the file system.
#[derive(Clone, Copy, Debug, Default)]
#[non_exhaustive]
pub struct Files;

impl Files {
    /// A loader that takes each path as it is.
    #[must_use]
    pub const fn new() -> Self {
        Self
    }
}

impl Loader for Files {
    fn load(&mut self, path: &Path) -> io::Result<Vec<u8>> {
        // A pipe or a device might never end.
        match fs::metadata(path)? {
            metadata if metadata.is_dir() => Err(io::Error::other("it is a folder")),
            metadata if !metadata.is_file() => Err(io::Error::other("it is not a regular file")),
            metadata => {
                read::check(metadata.len().try_into().unwrap_or(usize::MAX), limits::TEXT)?;
                read::within(File::open(path)?, limits::TEXT)
            }
        }
    }

    fn find(&mut self, path: &Path) -> io::Result<()> {
        fs::metadata(path).map(drop)
    }

    fn identify(&mut self, path: &Path) -> PathBuf {
        fs::canonicalize(path).unwrap_or_else(|_| path.into())
    }
}

/// The file that `path` names from within `file`. As in any URI, `..` takes away the name before it.
pub(super) fn beside(file: &Path, path: &str) -> PathBuf {
    let mut joined = PathBuf::from(file.parent().unwrap_or(file));
    for part in Path::new(path).components() {
        match part {
            Component::CurDir => {}
            Component::ParentDir if joined.file_name().is_some() => drop(joined.pop()),
            part => joined.push(part),
        }
    }
    if joined.as_os_str().is_empty() { ".".into() } else { joined }
}

/// `path` without `.` and doubled separators.
pub(super) fn tidy(path: &Path) -> PathBuf {
    path.components().filter(|part| *part != Component::CurDir || path == Path::new(".")).collect()
}
