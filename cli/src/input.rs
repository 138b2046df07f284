//! The files that a command reads. `-` is standard input.

use std::{
    fs::File,
    io::{self, Read},
    path::Path,
};

/// The argument for standard input.
pub const DASH: &str = "-";
/// What messages call it.
pub const STDIN: &str = "<stdin>";

pub fn is_stdin(argument: &Path) -> bool {
    argument == Path::new(DASH)
}

pub fn open(argument: &Path) -> io::Result<Box<dyn Read>> {
    Ok(if is_stdin(argument) { Box::new(io::stdin()) } else { Box::new(File::open(argument)?) })
}

/// What messages call an argument.
pub fn name(argument: &Path) -> &Path {
    if is_stdin(argument) { Path::new(STDIN) } else { argument }
}
