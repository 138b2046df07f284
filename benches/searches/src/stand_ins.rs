//! Haystacks made from what is at hand, for those of rebar's that are too large for the corpus.
//!
//! Those drawn from the machine's own files are kept in the target folder, so that they stay the same
//! from run to run while Cargo's registry grows.

use crate::options::{self, Options};
use anyhow::{Context, Result, bail, ensure};
use std::{
    env, fs,
    path::{Path, PathBuf},
    process::Command,
};
use walkdir::WalkDir;

const PYTHON_SIZE: usize = 4_000_000;
/// `curated/03-date` takes its haystack from the lines just before this one.
const RUST_LINES: usize = 200_000;
/// A larger source file is most likely a generated table.
const LARGEST_SOURCE: usize = 150_000;

/// The stand-in for the file at `path` among rebar's haystacks.
pub fn replacing(path: &str, options: &Options) -> Result<Vec<u8>> {
    let is = |part| path.contains(part);
    Ok(if is("cpython") {
        python()?
    } else if is("rust-src-tools") {
        rust()?
    } else if is("bstr-ext-slice") || is("i787") {
        // These are single files.
        rust()?.split_inclusive(|&byte| byte == b'\n').take(4000).flatten().copied().collect()
    } else if is("leipzig") {
        prose(options)?.into()
    } else if is("lh3lh3") || is("mariomka") {
        // These are technical prose, with some URLs, mail addresses, dates and IP addresses.
        [prose(options)?.into(), python()?].concat()
    } else if is("allcodepoints") {
        String::from_iter('\0'..=char::MAX).into()
    } else if is("linux-musl.bin") {
        program()?
    } else if is("windows-msvc.bin") {
        program()?.into_iter().map(|byte| if byte == b'/' { b'\\' } else { byte }).collect()
    } else {
        bail!("the corpus lacks {path}, and nothing stands in for it")
    })
}

/// The start of Python's standard library.
pub fn python() -> Result<Vec<u8>> {
    kept("python.txt", || {
        let script = "import sysconfig; print(sysconfig.get_path('stdlib'))";
        let output = Command::new("python3").args(["-c", script]).output();
        let folder = String::from_utf8(output.context("cannot run python3")?.stdout)?;
        sources(Path::new(folder.trim()), "py", |bytes, _| bytes >= PYTHON_SIZE)
    })
}

/// The first sources in Cargo's registry.
pub fn rust() -> Result<Vec<u8>> {
    kept("rust.txt", || {
        let home = env::var_os("CARGO_HOME").map(PathBuf::from);
        let home = home.or_else(|| Some(env::home_dir()?.join(".cargo")));
        let folder = home.context("cannot find Cargo's home")?.join("registry/src");
        sources(&folder, "rs", |_, lines| lines >= RUST_LINES)
    })
}

/// English prose, with the names that searches of Mark Twain's works look for.
fn prose(options: &Options) -> Result<String> {
    let mut text = options.read("rebar/haystacks/sherlock.txt")?;
    let names = [
        ("Sherlock", "Tom"),
        ("Holmes", "Sawyer"),
        ("Watson", "Huckleberry Finn"),
        ("Lestrade", "Twain"),
    ];
    for (old, new) in names {
        text = text.replace(old, new);
    }
    text += &options.read("rebar/haystacks/opensubtitles/en-huge.txt")?;
    text += &options.read("rebar/haystacks/opensubtitles/en-sampled.txt")?;
    Ok(text)
}

/// This very program. Like any built by Cargo, it holds the paths of its dependencies' sources.
fn program() -> Result<Vec<u8>> {
    kept("program.bin", || Ok(fs::read(env::current_exe()?)?))
}

fn kept(name: &str, make: impl FnOnce() -> Result<Vec<u8>>) -> Result<Vec<u8>> {
    let file = options::work_folder()?.join(name);
    if !file.exists() {
        fs::write(&file, make()?)?;
    }
    Ok(fs::read(file)?)
}

/// Joins the files under `folder` in sorted order, until their bytes and lines are `enough`.
fn sources(folder: &Path, extension: &str, enough: fn(usize, usize) -> bool) -> Result<Vec<u8>> {
    let (mut all, mut lines) = (String::new(), 0);
    for entry in WalkDir::new(folder).sort_by_file_name() {
        let path = entry?.into_path();
        if enough(all.len(), lines) {
            break;
        }
        if path.extension().is_some_and(|found| found == extension)
            && let Ok(text) = fs::read_to_string(&path)
            && text.len() <= LARGEST_SOURCE
        {
            lines += text.lines().count();
            all += &text;
        }
    }
    ensure!(enough(all.len(), lines), "{} holds too little source code", folder.display());
    Ok(all.into())
}
