use crate::{files::crate_folder, limits};
use automatch_runtime::breccia::{Files, Loader};
use std::{
    fs, io,
    path::{Path, PathBuf},
};

/// Takes paths from the folder of the crate, so that the program holds none of the build machine's.
pub struct CrateFiles<'r> {
    folder: PathBuf,
    /// The files whose change must build the crate again.
    read: &'r mut Vec<PathBuf>,
}

impl<'r> CrateFiles<'r> {
    pub fn new(read: &'r mut Vec<PathBuf>) -> Self {
        Self { folder: crate_folder(), read }
    }
}

impl Loader for CrateFiles<'_> {
    fn load(&mut self, path: &Path) -> io::Result<Vec<u8>> {
        let path = self.folder.join(path);
        Files::new().load(&path).inspect(|_| self.read.push(path))
    }

    /// Cargo watches a file only if rustc reads it, so folders and large files are left unwatched.
    fn find(&mut self, path: &Path) -> io::Result<()> {
        let path = self.folder.join(path);
        let metadata = fs::metadata(&path)?;
        if metadata.is_file() && metadata.len() <= limits::FILE_SIZE.most as u64 {
            self.read.push(path);
        }
        Ok(())
    }

    fn identify(&mut self, path: &Path) -> PathBuf {
        Files::new().identify(&self.folder.join(path))
    }
}
