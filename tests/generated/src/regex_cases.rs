//! Reads the regex crate's test data. The build script and the test share this file.

use std::{fs, path::Path};

/// Every case in the `regex` folder of `corpus`, after its file and name.
pub fn read(corpus: &Path) -> Vec<(String, toml::Table)> {
    let folder = corpus.join("regex");
    let entries =
        fs::read_dir(&folder).unwrap_or_else(|error| panic!("{}: {error}", folder.display()));
    let mut files: Vec<_> = entries.map(|entry| entry.unwrap().path()).collect();
    files.retain(|file| file.extension().is_some_and(|extension| extension == "toml"));
    files.sort();
    let mut cases = Vec::new();
    for file in files {
        let table: toml::Table = fs::read_to_string(&file).unwrap().parse().unwrap();
        for test in table["test"].as_array().unwrap() {
            let name = format!(
                "{}/{}",
                file.file_stem().unwrap().display(),
                test["name"].as_str().unwrap()
            );
            cases.push((name, test.as_table().unwrap().clone()));
        }
    }
    cases
}

fn is(test: &toml::Table, key: &str, value: bool) -> bool {
    test.get(key).and_then(toml::Value::as_bool) == Some(value)
}

/// Whether a case may match bytes that are not UTF-8.
pub fn is_for_bytes(test: &toml::Table) -> bool {
    is(test, "utf8", false)
}

/// The regex of a case, with its options as flags.
pub fn regex(test: &toml::Table) -> String {
    let flags =
        [(is(test, "case-insensitive", true), "(?i)"), (is(test, "unicode", false), "(?-u)")];
    let flags: String = flags.iter().filter(|(on, _)| *on).map(|(_, flag)| *flag).collect();
    flags + test["regex"].as_str().unwrap()
}

/// The strmatch pattern that runs a case, or why it is left out.
pub fn pattern(test: &toml::Table) -> Result<String, &'static str> {
    if test.contains_key("bounds") {
        return Err("left to `compat`: they search part of a haystack");
    }
    Ok(format!("{}regex({:?})", if is_for_bytes(test) { "#[bytes] " } else { "" }, regex(test)))
}
