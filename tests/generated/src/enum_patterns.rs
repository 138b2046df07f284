//! Random enums. Their arms often begin alike and overlap, which is what the decision trees and the sieve are for.

use crate::patterns::Patterns;
use fastrand::Rng;

/// What lexers, routes and templates are made of, over the alphabet of the random inputs.
const PIECES: [&str; 30] = [
    r#""a""#,
    r#""a""#,
    r#""ab""#,
    r#""aab""#,
    r#""b""#,
    r#""k""#,
    r#"";""#,
    r#"";""#,
    r#"" ""#,
    r#"" ""#,
    r#""é""#,
    r#""abab;k""#,
    r#""k1; ba 1""#,
    r#""akak".ignoreCase()"#,
    r#""éak".ignoreCase()"#,
    r#"{ "kab" | "1;1" digit | "a€" }"#,
    r#"{ "a" | "ab" }"#,
    r#"{ ";" any(..) }(..1) end"#,
    r#"" "(..1)"#,
    "digit(1..)",
    "digit(2)",
    "asciiLetter(1..)",
    "word(1..)",
    r#"!";"(1..)"#,
    r#"!oneOf("; ")(1..)"#,
    r#"!" "(..)"#,
    "'à'..'é'",
    "any(,)",
    "any",
    "wordBoundary",
];

/// An endless supply of enums, most of which compile. An arm's fields are among `text`, the list `list`, and
/// `one` and `small`, which are converted to `char` and `u8`.
pub struct Enums {
    random: Rng,
    patterns: Patterns,
}

impl Enums {
    /// The enums of `seed`.
    pub fn new(seed: u64) -> Self {
        Self { random: Rng::with_seed(seed), patterns: Patterns::new(seed) }
    }

    fn piece(&mut self, bytes: bool) -> String {
        if self.random.u8(..6) == 0 {
            return self.patterns.block(bytes);
        }
        PIECES[self.random.usize(..PIECES.len())].to_owned()
    }

    /// The steps of an arm, which may begin with some of an `earlier` one's.
    fn arm(&mut self, earlier: &[Vec<String>], bytes: bool) -> Vec<String> {
        let model = self.random.choice(earlier).filter(|_| self.random.bool());
        let mut steps =
            model.map_or(Vec::new(), |model| model[..self.random.usize(..=model.len())].to_vec());
        for _ in 0..self.random.u8(1..4) {
            let piece = self.piece(bytes);
            let (field, step) = match self.random.u8(..16) {
                0..3 => (":text", format!("{{ {piece} }}:text;")),
                3 => (":list", format!("{{ {{ {piece} }}:list; }}(..3)")),
                4 => (":one", format!("{{ {piece} }}:one as char;")),
                5 => (":small", "digit(1..):small as u8;".to_owned()),
                6 => ("nest", "nest".to_owned()),
                _ => ("", piece.clone()),
            };
            steps.push(if steps.iter().any(|it| it.contains(field)) { piece } else { step });
        }
        steps
    }
}

impl Iterator for Enums {
    type Item = String;

    fn next(&mut self) -> Option<String> {
        let (bytes, longest) = (self.random.u8(..5) == 0, self.random.u8(..3) == 0);
        let mut arms = Vec::new();
        for _ in 0..[2, 3, 5, 8, 12][self.random.usize(..5)] {
            arms.push(self.arm(&arms, bytes));
        }
        let written = arms.iter().enumerate().map(|(index, steps)| {
            let skip = if self.random.u8(..6) == 0 { "#[skip] " } else { "" };
            format!("{skip}A{index} {{ {} }}", steps.join(" "))
        });
        Some(format!(
            r#"{}{}enum E {{ {} }} nest {{ "a" nest(..1) "b" }}"#,
            if bytes { "#[bytes] " } else { "" },
            if longest { "#[longest] " } else { "" },
            Vec::from_iter(written).join(", ")
        ))
    }
}
