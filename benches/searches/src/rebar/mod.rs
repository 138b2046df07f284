//! The benchmarks of rebar that search.

mod definition;

use crate::{
    case::{Case, Counted, Verdict},
    options::{Options, Suite},
    work::Work,
};
use anyhow::{Context, Result};
use definition::{Definition, File};
use std::fs;
use walkdir::WalkDir;

const CURATED: &str = "rebar, curated";
const SEVERAL: &str = "rebar, several patterns";

/// The selected benchmarks, the curated ones first.
pub fn cases(options: &Options) -> Result<Vec<Case>> {
    let folder = options.corpus.join("rebar/definitions");
    let mut cases = Vec::new();
    for entry in WalkDir::new(&folder).sort_by_file_name() {
        let path = entry?.into_path();
        if path.extension().is_none_or(|extension| extension != "toml") {
            continue;
        }
        let file: File = toml::from_str(&fs::read_to_string(&path)?)
            .with_context(|| format!("cannot read {}", path.display()))?;
        let group = path.strip_prefix(&folder)?.with_extension("");
        for definition in &file.bench {
            let name = format!("{}/{}", group.display(), definition.name).replace('\\', "/");
            if options.selects(&name) {
                cases.extend(case(&name, definition, options).context(name)?);
            }
        }
    }
    cases.sort_by_key(|case| case.group != CURATED);
    Ok(cases)
}

/// Gives `None` for a benchmark of something other than a search.
fn case(name: &str, definition: &Definition, options: &Options) -> Result<Option<Case>> {
    let (work, counted) = match definition.model.as_str() {
        "count" => (Work::Spans, Counted::Matches),
        "count-spans" => (Work::Spans, Counted::Bytes),
        "grep" => (Work::Presence, Counted::Matches),
        "count-captures" | "grep-captures" => (Work::Captures, Counted::Groups),
        _ => return Ok(None),
    };
    let regexes = definition.regex.all(options)?;
    if (regexes.len() > 1) != (options.suite == Suite::RebarMany) {
        return Ok(None);
    }
    let haystack = definition.haystack.load(options)?;
    let is_listed = |engine| definition.engines.iter().any(|listed| listed == engine);
    // A definition's counts hold only for the real haystack.
    let count = |engine| definition.count.of(engine).filter(|_| !haystack.is_stand_in);
    let pcre2 = if !is_listed("pcre2/jit") {
        None
    } else if definition.count.of("pcre2/jit") == definition.count.of("rust/regex") {
        Some(Verdict::AsRegex)
    } else {
        // It is known to match otherwise, so on a stand-in nothing could check it.
        count("pcre2/jit").map(Verdict::Count)
    };
    let hyperscan =
        is_listed("hyperscan").then(|| count("hyperscan").map_or(Verdict::AsRegex, Verdict::Count));
    let regex_count = count("rust/regex");
    Ok(Some(Case {
        name: name.to_owned(),
        group: match regexes.len() {
            2.. => SEVERAL,
            _ if name.starts_with("curated/") => CURATED,
            _ => "rebar, the others",
        },
        regexes,
        unicode: definition.unicode,
        ignore_case: definition.case_insensitive,
        work,
        by_line: definition.model.starts_with("grep"),
        haystack: haystack.bytes.into(),
        stand_in: haystack.is_stand_in,
        as_text: false,
        counted,
        regex_count,
        pcre2,
        hyperscan,
    }))
}
