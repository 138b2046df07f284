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

/// The strmatch pattern that runs a case, or why it is left out.
pub fn pattern(test: &toml::Table) -> Result<String, &'static str> {
    let is = |key: &str, value: bool| test.get(key).and_then(toml::Value::as_bool) == Some(value);
    if test.contains_key("bounds") {
        return Err("left out: they search part of a haystack, for which there is no call");
    }
    let regex = test["regex"].as_str().unwrap();
    let flags = [(is("case-insensitive", true), "(?i)"), (is("unicode", false), "(?-u)")];
    let flags: String = flags.iter().filter(|(on, _)| *on).map(|(_, flag)| *flag).collect();
    Ok(format!("{}regex({:?})", if is("utf8", false) { "#[bytes] " } else { "" }, flags + regex))
}
