//! Logstash's patterns as regexes. The build script shares this.

use std::{collections::BTreeMap, fs, io, path::Path};

/// The patterns that are timed.
pub const MEASURED: [&str; 10] = [
    "COMBINEDAPACHELOG",
    "HTTPD24_ERRORLOG",
    "SYSLOGLINE",
    "SYSLOG5424LINE",
    "CRONLOG",
    "HAPROXYHTTP",
    "HAPROXYTCP",
    "JAVASTACKTRACEPART",
    "CATALINALOG",
    "TOMCATLOG",
];

/// Each pattern of the `corpus` by its name, with the patterns that it names written out.
pub fn expanded(corpus: &Path) -> io::Result<BTreeMap<String, String>> {
    let mut files: Vec<_> = fs::read_dir(corpus.join("patterns/grok"))?
        .map(|it| Ok(it?.path()))
        .collect::<io::Result<_>>()?;
    files.sort();
    let mut written = BTreeMap::new();
    for file in files {
        let text = fs::read_to_string(file)?;
        let definitions = text
            .lines()
            .filter(|line| !line.starts_with('#'))
            .filter_map(|line| line.split_once(' '));
        written.extend(
            definitions.map(|(name, body)| (name.to_owned(), body.trim_start().to_owned())),
        );
    }
    written.remove("");
    Ok(written
        .iter()
        .map(|(name, body)| (name.clone(), expand(body, &written, &mut Vec::new())))
        .collect())
}

/// Writes `%{NAME}` as a plain group, and `%{NAME:field}` as a named one whose name is none of the earlier `fields`.
fn expand(body: &str, written: &BTreeMap<String, String>, fields: &mut Vec<String>) -> String {
    let mention = |(before, after): (_, &'_ str)| {
        let (inner, rest) = after.split_once('}')?;
        let mut parts = inner.split(':');
        Some((
            before,
            written.get(parts.next()?)?,
            parts.next().map(str::to_owned),
            rest.to_owned(),
        ))
    };
    let Some((before, named, field, rest)) = body.split_once("%{").and_then(mention) else {
        return body.to_owned();
    };
    let opening = field.map_or("?:".to_owned(), |field| {
        let mut name = format!("f_{}", field.replace(|c: char| !c.is_ascii_alphanumeric(), "_"));
        while fields.contains(&name) {
            name.push('_');
        }
        fields.push(name.clone());
        format!("?<{name}>")
    });
    format!(
        "{before}({opening}{}){}",
        expand(named, written, fields),
        expand(&rest, written, fields)
    )
}
