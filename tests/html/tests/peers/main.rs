//! The manual and the examples against other libraries: scraper, and Python's html5lib, pandas and feedparser.
//!
//! `AUTOMATCH_CORPUS` names a folder with `html/`, and `AUTOMATCH_PYTHON` a Python that has `requirements.txt`.

mod feeds;
mod links;
mod selectors;
mod wiki;

use std::{
    env,
    ffi::OsStr,
    path::{Path, PathBuf},
    process::Command,
};

fn pages() -> PathBuf {
    Path::new(&env::var("AUTOMATCH_CORPUS").expect("AUTOMATCH_CORPUS names the corpus folder"))
        .join("html")
}

/// The JSON that a script in this folder prints.
fn python(script: &str, arguments: &[&OsStr]) -> serde_json::Value {
    let python = env::var("AUTOMATCH_PYTHON").unwrap_or_else(|_| "python3".into());
    let script = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/peers").join(script);
    let output = Command::new(python).arg(script).args(arguments).output().unwrap();
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    serde_json::from_slice(&output.stdout).unwrap()
}
