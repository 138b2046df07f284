//! Random patterns over a small alphabet, so that their parts often overlap.

use fastrand::Rng;

const LITERALS: [&str; 16] = [
    r#""a""#,
    r#""a""#,
    r#""b""#,
    r#""ab""#,
    r#""ba""#,
    r#""aab""#,
    r#""k""#,
    r#""1""#,
    r#"" ""#,
    r#"";""#,
    r#""é""#,
    r#""è""#,
    r#""€""#,
    r#""\n""#,
    r#""""#,
    r#""ab1; ""#,
];
const CLASSES: [&str; 19] = [
    "any",
    "any",
    "anyButNewline",
    "digit",
    "hexDigit",
    "asciiLetter",
    "letter",
    "uppercase",
    "word",
    "whitespace",
    "'a'..'b'",
    "'à'..'é'",
    "'€'..'龥'",
    r#"oneOf("a1")"#,
    r#"oneOf("; ")"#,
    r#"oneOf("é€b")"#,
    r#"oneOf("acegikmoqsuwy13")"#,
    "newline",
    r#"regex(r"[^a\pL]")"#,
];
const LOOKS: [&str; 10] = [
    "start",
    "end",
    "lineStart",
    "lineEnd",
    "wordBoundary",
    "wordBoundary",
    r#"regex(r"(?-u:\b)")"#,
    r#"regex(r"(?m:^)")"#,
    r#"regex(r"(?m:$)")"#,
    r#"regex(r"\b{end}")"#,
];
const BYTES: [&str; 6] = [
    r#"b"\xA9""#,
    r#"regex(".")"#,
    r#"b"\xFF""#,
    r"b'\x80'..b'\xC3'",
    r#"b"\xC3a""#,
    r#"oneOf(b"a\xA9")"#,
];
const COUNTS: [&str; 22] = [
    "",
    "",
    "..",
    "..",
    "1..",
    "1..",
    "1..",
    "1..",
    "..1",
    "..1",
    "..1",
    "2",
    "4",
    "0",
    "2..",
    "1..3",
    "..2",
    "3..20",
    "17",
    "1...map(x => x * 2)",
    "0..2.map(x => x * x + x)",
    "1..3.map(x => x * 2 - 1)",
];

/// An endless supply of patterns, most of which compile.
pub struct Patterns {
    random: Rng,
    /// What the pattern being made may use.
    bytes: bool,
    recursive: bool,
    branches: bool,
    looks_around: bool,
    /// One in so many steps is captured.
    capture_odds: u8,
}

impl Patterns {
    /// The patterns of `seed`.
    pub fn new(seed: u64) -> Self {
        Self {
            random: Rng::with_seed(seed),
            bytes: false,
            recursive: false,
            branches: false,
            looks_around: false,
            capture_odds: 1,
        }
    }

    /// A small block that names no capture and no other block.
    pub fn block(&mut self, bytes: bool) -> String {
        (self.bytes, self.recursive, self.branches) = (bytes, false, self.one_in(4));
        (self.looks_around, self.capture_odds) = (self.one_in(2), u8::MAX);
        let depth = self.random.u8(0..=1);
        let steps =
            [":x;", ":y;", ":z;"].iter().fold(self.choice(depth), |it, name| it.replace(name, ";"));
        format!("{{ {steps} }}")
    }

    fn one_in(&mut self, odds: u8) -> bool {
        self.random.u8(..odds) == 0
    }

    fn pick(&mut self, options: &[&str]) -> String {
        options[self.random.usize(..options.len())].to_owned()
    }

    fn choice(&mut self, depth: u8) -> String {
        let arms = [1, 1, 1, 1, 2, 2, 3, 5][self.random.usize(..8)];
        let longest = if arms > 2 { 2 } else { 2 + depth };
        let mut arm = || {
            (0..self.random.u8(1..=longest)).map(|_| self.item(depth)).collect::<Vec<_>>().join(" ")
        };
        (0..arms).map(|_| arm()).collect::<Vec<_>>().join(" | ")
    }

    fn item(&mut self, depth: u8) -> String {
        let step = if depth > 0 && self.branches && self.one_in(5) {
            let conditions: Vec<_> =
                (0..self.random.u8(1..=2)).map(|_| self.step(depth - 1)).collect();
            format!(
                "{} ? {{ {} }}{}",
                conditions.join(" & "),
                self.choice(depth - 1),
                self.repeat()
            )
        } else {
            self.step(depth)
        };
        let captured = self.one_in(self.capture_odds);
        step + &if captured { self.pick(&[";", ";", ":x;", ":y;", ":z;"]) } else { String::new() }
    }

    fn step(&mut self, depth: u8) -> String {
        let atom = match self.random.u8(..20) {
            0..6 if depth > 0 => format!("{{ {} }}", self.choice(depth - 1)),
            6..9 if self.recursive => self.pick(&["first", "second"]),
            6..8 if self.bytes => self.pick(&BYTES),
            9 => return self.pick(&LOOKS),
            10 if depth > 0 => return self.idiom(depth),
            11 | 12 if self.looks_around => return self.look_around(depth),
            13 if self.looks_around => format!("atomic({})", self.choice(depth.saturating_sub(1))),
            choice if choice % 2 == 0 => self.pick(&LITERALS),
            _ => self.pick(&CLASSES),
        };
        let negated = if !atom.starts_with("any") && self.one_in(8) { "!" } else { "" };
        let method = if self.one_in(16) { ".ignoreCase()" } else { "" };
        format!("{negated}{atom}{method}{}", self.repeat())
    }

    fn look_around(&mut self, depth: u8) -> String {
        let (negated, is_behind) = (self.pick(&["", "!", "!"]), self.random.bool());
        let body = match self.random.u8(..4) {
            0 | 1 => self.pick(&CLASSES),
            2 => format!("{} | {}", self.pick(&CLASSES), self.pick(&LOOKS)),
            _ if is_behind => {
                Vec::from_iter((0..self.random.u8(1..3)).map(|_| self.bounded(depth))).join(" | ")
            }
            _ => self.choice(depth.saturating_sub(1)),
        };
        format!("{negated}{}({body})", if is_behind { "behind" } else { "ahead" })
    }

    /// Steps with a greatest length.
    fn bounded(&mut self, depth: u8) -> String {
        let steps = (0..self.random.u8(1..4)).map(|_| {
            let atom = match self.random.u8(..6) {
                0 if depth > 0 => return self.look_around(depth - 1),
                1 if self.bytes => self.pick(&BYTES),
                2 | 3 => self.pick(&LITERALS),
                _ => self.pick(&CLASSES),
            };
            atom + &self.pick(&["", "", "", "(..1)", "(2)", "(1..3)", "(..4, ungreedy)"])
        });
        Vec::from_iter(steps).join(" ")
    }

    /// Shapes that the planner treats in ways of their own, and that chance would seldom make.
    fn idiom(&mut self, depth: u8) -> String {
        let literal = self.pick(&LITERALS);
        match self.random.u8(..14) {
            9 => {
                let (class, between) = (self.pick(&CLASSES), self.pick(&["", "", &literal]));
                let mut run =
                    || format!("{class}({})", self.pick(&["..", "..", "1..", "2..", "..3", ","]));
                format!("{{ {} {between} {} }}{}", run(), run(), self.repeat())
            }
            10 => format!(
                "{{ {}({}) }}({})",
                self.pick(&CLASSES),
                self.pick(&["..", "1..", "2.."]),
                self.pick(&["..", "1..", "2..", "..2", "2..3"])
            ),
            11 => format!(
                "{{ {}(1..) {} }}",
                self.pick(&CLASSES),
                self.pick(&["end", "lineEnd", r#"regex("(?m:$)")"#, r#""k1" digit"#])
            ),
            12 => format!("{{ {}(1..3) {}(..) }}(3..)", self.pick(&CLASSES), self.pick(&CLASSES)),
            7 => {
                let mut fixed = || {
                    format!(
                        "{}({}) whitespace",
                        self.pick(&["word", "letter"]),
                        self.random.u8(1..5)
                    )
                };
                format!("{{ {} {} {} }}", fixed(), fixed(), fixed())
            }
            8 => {
                let mut run = || format!("{}(..) {}", self.pick(&CLASSES), self.pick(&LITERALS));
                format!(r#"{{ {{ {} }}; {} {{ "a"(1..) "b"(..1) }}(1..) "aak" }}"#, run(), run())
            }
            4 => {
                const FIELDS: [&str; 8] = [
                    r#"!";"(,);"#,
                    r#"!";"(1..);"#,
                    r#"!";"(,)"#,
                    "digit(,);",
                    r#""a""#,
                    r#"{ "ab" | "1"; }"#,
                    "any",
                    "letter(1..)",
                ];
                let fields = Vec::from_iter(
                    (0..self.random.u8(4..12))
                        .map(|index| self.pick(&FIELDS[..if index % 2 == 0 { 3 } else { 8 }])),
                );
                format!("{{ {} }}", fields.join(r#" ";" "#))
            }
            5 | 6 => {
                let mut run = || {
                    format!(
                        "{}({}) {}",
                        self.pick(&CLASSES),
                        self.pick(&["..", ".., ungreedy", "1.."]),
                        self.pick(&LITERALS)
                    )
                };
                format!("{{ {} {} {} }}{}", run(), run(), run(), self.repeat())
            }
            0 => format!("{{ any(,) {} any(,) }}(,)", self.item(depth - 1)),
            1 => format!("{{ !{literal}(,) {literal} }}"),
            2 => format!(r#"{{ {{ ";" any | !{literal} }}(,) {literal} }}"#),
            _ => {
                let fold = if self.one_in(3) { ".ignoreCase()" } else { "" };
                // The longer list is one instruction of the machine.
                let (count, least) = if self.one_in(3) { (260, 3) } else { (40, 1) };
                let mut word = || {
                    (0..self.random.u8(least..least + 5))
                        .map(|_| self.pick(&["a", "b", "k", "1", "é"]))
                        .collect::<String>()
                };
                format!(
                    "{{ {} }}{fold}",
                    (0..count).map(|_| format!("{:?}", word())).collect::<Vec<_>>().join(" | ")
                )
            }
        }
    }

    fn repeat(&mut self) -> String {
        if self.one_in(2) {
            return String::new();
        }
        format!("({}{})", self.pick(&COUNTS), self.pick(&[",", ",", ",", ", ungreedy"]))
    }
}

impl Iterator for Patterns {
    type Item = String;

    fn next(&mut self) -> Option<String> {
        (self.bytes, self.recursive, self.branches) =
            (self.one_in(6), self.one_in(7), self.one_in(3));
        self.looks_around = self.one_in(3);
        self.capture_odds = [2, 4, 4, 200][self.random.usize(..4)];
        let depth = self.random.u8(0..=2);
        let mut pattern =
            format!("{}{}", if self.bytes { "#[bytes] " } else { "" }, self.choice(depth));
        // These shapes decide how a search goes only at the top of a pattern.
        if self.one_in(4) {
            pattern = format!(
                "{}{} {}",
                if self.bytes { "#[bytes] " } else { "" },
                self.idiom(1),
                self.pick(&["", "", ";", ":x; digit", "; digit(..); end"])
            );
        }
        if self.recursive {
            let (literal, first, second) = (self.pick(&LITERALS), self.choice(1), self.choice(0));
            pattern +=
                &format!(r#" "" first {{ {literal} {first} | "b" }} second {{ "a" {second} }}"#);
        }
        Some(pattern)
    }
}
