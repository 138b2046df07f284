//! The pieces that random searches are put together from. Each is the source of a regex.

use super::texts::{Script, Text};
use fastrand::Rng;
use std::ops::RangeInclusive;

/// A source of pieces that suit one text.
pub struct Parts<'t> {
    pub rng: Rng,
    pub text: &'t Text,
}

impl<'t> Parts<'t> {
    pub fn one_in(&mut self, odds: u32) -> bool {
        self.rng.u32(..odds) == 0
    }

    pub fn pick<T: Copy>(&mut self, choices: &[T]) -> T {
        choices[self.rng.usize(..choices.len())]
    }

    fn any_of(&mut self, choices: &'t [String]) -> &'t str {
        &choices[self.rng.usize(..choices.len())]
    }

    pub fn common_word(&mut self) -> String {
        self.any_of(&self.text.words).to_owned()
    }

    pub fn rare_word(&mut self) -> String {
        self.any_of(&self.text.vocabulary).to_owned()
    }

    pub fn word(&mut self) -> String {
        if self.one_in(3) { self.common_word() } else { self.rare_word() }
    }

    /// The first or the last few characters of a word.
    pub fn fragment(&mut self, lengths: RangeInclusive<usize>) -> String {
        let word: Vec<_> = self.word().chars().collect();
        let length = self.rng.usize(lengths).min(word.len());
        let start = if self.rng.bool() { 0 } else { word.len() - length };
        String::from_iter(&word[start..start + length])
    }

    /// Characters in a row from one line, not yet escaped.
    pub fn excerpt(&mut self, lengths: RangeInclusive<usize>) -> String {
        let line: Vec<_> = self.any_of(&self.text.lines).chars().collect();
        let length = self.rng.usize(lengths).min(line.len());
        let start = self.rng.usize(..=line.len() - length);
        String::from_iter(&line[start..start + length])
    }

    pub fn phrase(&mut self) -> String {
        regex::escape(&self.excerpt(6..=24))
    }

    /// Some words with `|` between them: all rare, all common or mixed.
    pub fn words(&mut self, counts: RangeInclusive<usize>) -> String {
        let word = self.pick(&[Self::rare_word, Self::rare_word, Self::word, Self::common_word]);
        self.alternatives(counts, word)
    }

    pub fn alternatives(
        &mut self,
        counts: RangeInclusive<usize>,
        arm: fn(&mut Self) -> String,
    ) -> String {
        let count = self.rng.usize(counts);
        Vec::from_iter((0..count).map(|_| arm(self))).join("|")
    }

    /// A word, a phrase or a choice of a few words.
    pub fn needle(&mut self) -> String {
        match self.rng.u8(..6) {
            0 => self.phrase(),
            1 | 2 => format!("(?:{})", self.words(2..=6)),
            _ => self.word(),
        }
    }

    /// A class that much of the text belongs to.
    pub fn class(&mut self) -> &'static str {
        self.pick(match self.text.script {
            Script::Latin => &[r"\w", "[a-z]", "[A-Za-z]", r"\p{L}", r"\S", "[a-z']", r"[^\s,.]"],
            Script::Cyrillic => &[r"\w", "[а-я]", "[А-Яа-яЁё]", r"\p{Cyrillic}", r"\p{Ll}", r"\S"],
            Script::Han => &[r"\w", "[一-龥]", r"\p{Lo}", r"\p{L}", r"[^\x00-\x7F]", r"\S"],
            Script::Code => &[r"\w", "[a-z_]", "[A-Za-z0-9_]", r"[\w.]", r"\S", r"[^\s()]"],
            Script::Log => &[r"\w", "[0-9a-f]", "[[:xdigit:]]", r"\d", "[0-9.]", r"[\w-]", r"\S"],
        })
    }

    /// A class that little of the text belongs to.
    pub fn rare_class(&mut self) -> &'static str {
        self.pick(match self.text.script {
            Script::Latin => {
                &["[A-Z]", r"\p{Lu}", r"\d", "[.!?]", r"\p{P}", "[jqxz]", r"[^\x00-\x7F]"]
            }
            Script::Cyrillic => &["[А-Я]", r"\p{Lu}", r"\d", "[A-Za-z]", "[ёъэф]", r"\p{P}"],
            Script::Han => &[r"\d", "[，。！？]", r"\p{P}", "[A-Z]", "[一二三四五六七八九十]"],
            Script::Code => &["[A-Z]", r"\d", r"[(\[{]", "[<>=!]", "[\"']", "[-+*/%]"],
            Script::Log => &["[A-Z]", "[:=]", "[g-z]", r"[\[\]]", "[/@]", "[5-9]"],
        })
    }

    pub fn count(&mut self) -> String {
        let least = self.rng.u32(1..=8);
        match self.rng.u8(..8) {
            0 => "*".to_owned(),
            1 => format!("{{{}}}", least + 1),
            2 => format!("{{{least},}}"),
            3 => format!("{{{least},{}}}", least + self.rng.u32(1..=12)),
            _ => "+".to_owned(),
        }
    }

    /// A class with a count.
    pub fn run(&mut self) -> String {
        let class = if self.one_in(4) { self.rare_class() } else { self.class() };
        format!("{class}{}", self.count())
    }

    /// Something loose that may lie between two needles.
    pub fn gap(&mut self) -> String {
        let most = self.pick(&[10, 20, 40, 40, 80, 200]);
        match self.rng.u8(..10) {
            0 | 1 => format!(".{{0,{most}}}"),
            2 => format!(".{{1,{most}}}?"),
            3 => format!(r"[\s\S]{{0,{most}}}"),
            4 => format!(r"\W+(?:\w+\W+){{0,{}}}", self.rng.u8(1..=8)),
            5 | 6 => ".*".to_owned(),
            _ => self.pick(&[".*?", ".+", r"[^\n]*", r"[^.\n]*", r"\s+\w+\s+"]).to_owned(),
        }
    }

    pub fn separator(&mut self) -> &'static str {
        self.pick(&[" ", r"\s+", r"\s*", r"\W+", "[ ,]+", r"\s*[:=]\s*", "[-_ ]?"])
    }

    /// A well-known regex that someone might try on this text.
    pub fn idiom(&mut self) -> &'static str {
        const ANYWHERE: &[&str] = &[
            r"[\w.+-]+@[\w-]+\.[\w.-]+",
            r#"https?://[^\s"'<>]+"#,
            r#""(?:[^"\\\n]|\\.)*""#,
            r"\([^()]*\)",
            r"-?\d+(?:\.\d+)?(?:[eE][-+]?\d+)?",
            r"\b(?:19|20)\d\d\b",
            r"(?m)[ \t]+$",
            r"\s{2,}",
        ];
        const PROSE: &[&str] = &[
            r"\p{Lu}\p{Ll}+(?: \p{Lu}\p{Ll}+)+",
            r"[^.!?\n]+[.!?]",
            r"\w+(?:-\w+)+",
            r"\b\p{Lu}{2,}\b",
            r"(\w+)['’](\w+)",
            r"(?m)^- .*\?$",
        ];
        const CODE: &[&str] = &[
            r"(?:fn|def)\s+(\w+)\s*\(([^)]*)\)",
            r"(?m)^\s*(?:use|import|from)\s+([\w:.]+)",
            r"(?m)(?://|#).*$",
            r"(?s)/\*.*?\*/",
            r"\b[a-z]+(?:_[a-z]+){2,}\b",
            r"(?:[A-Z][a-z]+){2,}",
            r"(\w+)\s*=\s*([^;\n]+)",
            r"\w+(?:\.\w+)+\(",
        ];
        const LOG: &[&str] = &[
            r"\b(?:\d{1,3}\.){3}\d{1,3}\b",
            r"[0-9a-f]{8}(?:-[0-9a-f]{4}){3}-[0-9a-f]{12}",
            r"(\d{2}):(\d{2}):(\d{2})",
            r"\b[0-9a-f]{40}\b",
            r"(\w+)=(\S+)",
            r"status=5\d\d took=\d{4,}ms",
            r"(?m)^(\S+) (WARN|ERROR) (\w+)\[\d+\] (.*)$",
            r"(?:/[\w.-]+){3,}",
        ];
        let own = match self.text.script {
            Script::Latin | Script::Cyrillic | Script::Han => PROSE,
            Script::Code => CODE,
            Script::Log => LOG,
        };
        let idioms = if self.one_in(3) { ANYWHERE } else { own };
        self.pick(idioms)
    }
}
