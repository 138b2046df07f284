//! The texts that random searches run on.

use crate::{options::Options, stand_ins};
use anyhow::Result;
use regex::Regex;
use std::{collections::BTreeSet, rc::Rc};

/// Every text is cut to about this many bytes, which is as many as the shortest has.
const SIZE: usize = 600_000;

/// What a text is written in, which decides the classes that someone would search it with.
#[derive(Clone, Copy)]
pub enum Script {
    Latin,
    Cyrillic,
    Han,
    Code,
    Log,
}

/// A text, and its words.
pub struct Text {
    pub name: &'static str,
    pub script: Script,
    pub bytes: Rc<[u8]>,
    /// The lines that are long enough to take a phrase from.
    pub lines: Vec<String>,
    /// Every word in order, so that a random one is most likely a common one.
    pub words: Vec<String>,
    /// Each word once, so that a random one is most likely a rare one.
    pub vocabulary: Vec<String>,
}

/// All the texts. The log is there twice, since logs are searched most.
pub fn all(options: &Options) -> Result<Vec<Text>> {
    let read = |name| options.read(&format!("rebar/haystacks/{name}.txt"));
    let log = super::log::generate(SIZE);
    Ok(vec![
        Text::new("english", Script::Latin, &read("opensubtitles/en-sampled")?),
        Text::new("sherlock", Script::Latin, &read("sherlock")?),
        Text::new("russian", Script::Cyrillic, &read("opensubtitles/ru-sampled")?),
        Text::new("chinese", Script::Han, &read("opensubtitles/zh-sampled")?),
        Text::new("python", Script::Code, str::from_utf8(&stand_ins::python()?)?),
        Text::new("rust", Script::Code, str::from_utf8(&stand_ins::rust()?)?),
        Text::new("log", Script::Log, &log),
        Text::new("log", Script::Log, &log),
    ])
}

impl Text {
    fn new(name: &'static str, script: Script, whole: &str) -> Self {
        let mut size = 0;
        let fits = |line: &&str| {
            size += line.len() + 1;
            size <= SIZE
        };
        let lines: Vec<_> = whole.lines().take_while(fits).collect();
        // PCRE2's `$` also matches before a last line break, so the text ends without one.
        let text = lines.join("\n").trim_end().to_owned();
        // Chinese has no spaces, and most of its words have two or three characters.
        let word = if matches!(script, Script::Han) { r"\p{Han}{2,3}" } else { r"\w{2,24}" };
        let word = Regex::new(word).expect("the regex is valid");
        let words: Vec<_> = word.find_iter(&text).map(|found| found.as_str().to_owned()).collect();
        let vocabulary = BTreeSet::from_iter(&words).into_iter().cloned().collect();
        let lines = lines.iter().map(|line| line.trim()).filter(|line| line.len() >= 24);
        let lines = lines.map(str::to_owned).collect();
        Self { name, script, bytes: text.as_bytes().into(), lines, words, vocabulary }
    }
}
