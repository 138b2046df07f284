//! rebar's TOML format, which its `FORMAT.md` describes.

use crate::{options::Options, stand_ins};
use anyhow::{Context, Result};
use serde::Deserialize;
use std::fs;

/// One group of benchmarks.
#[derive(Deserialize)]
pub struct File {
    #[serde(default)]
    pub bench: Vec<Definition>,
}

/// One benchmark.
#[derive(Deserialize)]
#[serde(rename_all = "kebab-case")]
pub struct Definition {
    pub model: String,
    pub name: String,
    pub regex: Regexes,
    #[serde(default)]
    pub case_insensitive: bool,
    #[serde(default)]
    pub unicode: bool,
    pub haystack: Haystack,
    pub count: Counts,
    pub engines: Vec<String>,
}

#[derive(Deserialize)]
#[serde(untagged)]
pub enum Regexes {
    One(String),
    Several(Vec<String>),
    File(RegexFile),
}

#[derive(Deserialize)]
#[serde(rename_all = "kebab-case", deny_unknown_fields)]
pub struct RegexFile {
    path: String,
    per_line: Option<PerLine>,
    #[serde(default)]
    literal: bool,
    #[serde(default)]
    prepend: String,
    #[serde(default)]
    append: String,
}

#[derive(Deserialize)]
#[serde(rename_all = "kebab-case")]
enum PerLine {
    Alternate,
    Pattern,
}

impl Regexes {
    /// The regexes.
    pub fn all(&self, options: &Options) -> Result<Vec<String>> {
        let file = match self {
            Self::One(regex) => return Ok(vec![regex.clone()]),
            Self::Several(all) => return Ok(all.clone()),
            Self::File(file) => file,
        };
        let text = options.read(&format!("rebar/regexes/{}", file.path))?;
        let dress = |regex: &str| {
            let regex = if file.literal { &regex::escape(regex) } else { regex };
            format!("{}{regex}{}", file.prepend, file.append)
        };
        Ok(match file.per_line {
            None => vec![dress(text.trim())],
            Some(PerLine::Alternate) => {
                // The group keeps a line's flags from reaching the lines after it.
                let arms = text.lines().map(|line| format!("(?:{})", dress(line)));
                vec![Vec::from_iter(arms).join("|")]
            }
            Some(PerLine::Pattern) => text.lines().map(dress).collect(),
        })
    }
}

#[derive(Deserialize)]
#[serde(untagged)]
pub enum Haystack {
    Text(String),
    Recipe(Recipe),
}

/// The options apply in the order of the fields.
#[derive(Default, Deserialize)]
#[serde(default, rename_all = "kebab-case", deny_unknown_fields)]
pub struct Recipe {
    contents: Option<String>,
    path: Option<String>,
    utf8_lossy: bool,
    trim: bool,
    line_start: usize,
    line_end: Option<usize>,
    repeat: Option<usize>,
    prepend: String,
    append: String,
}

/// A haystack's bytes.
pub struct Loaded {
    pub bytes: Vec<u8>,
    pub is_stand_in: bool,
}

impl Haystack {
    /// Reads the haystack, or a stand-in if the corpus lacks its file.
    pub fn load(&self, options: &Options) -> Result<Loaded> {
        let recipe = match self {
            Self::Text(text) => {
                return Ok(Loaded { bytes: text.clone().into(), is_stand_in: false });
            }
            Self::Recipe(recipe) => recipe,
        };
        let Some(path) = &recipe.path else {
            let contents = recipe.contents.clone().context("the haystack has no contents")?;
            return Ok(Loaded { bytes: recipe.apply(contents.into()), is_stand_in: false });
        };
        let file = options.corpus.join("rebar/haystacks").join(path);
        let is_stand_in = !file.exists();
        let bytes =
            if is_stand_in { stand_ins::replacing(path, options)? } else { fs::read(file)? };
        Ok(Loaded { bytes: recipe.apply(bytes), is_stand_in })
    }
}

impl Recipe {
    fn apply(&self, mut bytes: Vec<u8>) -> Vec<u8> {
        if self.utf8_lossy {
            bytes = String::from_utf8_lossy(&bytes).into_owned().into();
        }
        let bytes = if self.trim { bytes.trim_ascii() } else { &bytes };
        let lines = bytes.split_inclusive(|&byte| byte == b'\n');
        let lines = lines.take(self.line_end.unwrap_or(usize::MAX)).skip(self.line_start);
        let middle = Vec::from_iter(lines).concat().repeat(self.repeat.unwrap_or(1));
        [self.prepend.as_bytes(), &middle, self.append.as_bytes()].concat()
    }
}

#[derive(Deserialize)]
#[serde(untagged)]
pub enum Counts {
    Shared(usize),
    ByEngine(Vec<EngineCount>),
}

#[derive(Deserialize)]
pub struct EngineCount {
    /// A regex for the whole of an engine's name.
    engine: String,
    count: usize,
}

impl Counts {
    /// The first count that applies to `engine`.
    pub fn of(&self, engine: &str) -> Option<usize> {
        let applies = |count: &&EngineCount| {
            regex::Regex::new(&format!("^(?:{})$", count.engine))
                .is_ok_and(|it| it.is_match(engine))
        };
        match self {
            Self::Shared(count) => Some(*count),
            Self::ByEngine(counts) => counts.iter().find(applies).map(|count| count.count),
        }
    }
}
