//! Random regexes in the regex crate's syntax, and texts for them. The build script and the tests share this file.

use fastrand::Rng;

const ATOMS: [&str; 22] = [
    "a", "a", "a", "b", "b", "c", "ab", "é", "-", " ", ".", "[ab]", "[^a]", r"\w", r"\d", r"\s",
    r"\pL", "(?i:A)", "(?s:.)", r"\n", "", "[a-c1]",
];
const LOOKS: [&str; 11] = [
    "^",
    "$",
    r"\b",
    r"\B",
    "(?m:^)",
    "(?m:$)",
    "(?mR:$)",
    r"(?-u:\b)",
    r"\<",
    r"\b{end-half}",
    r"\z",
];
/// These can match bytes that are not UTF-8.
const BYTES: [&str; 3] = [r"(?-u:\xFF)", r"(?-u:.)", r"(?-u:[^a])"];
const COUNTS: [&str; 12] =
    ["*", "*", "*", "+", "+", "?", "?", "{2}", "{0,2}", "{1,3}", "{2,}", "{0}"];

/// An endless supply of valid regexes. Many repeat something that can be empty, or that holds groups.
pub struct Regexes {
    random: Rng,
    is_for_bytes: bool,
    names: usize,
}

impl Regexes {
    /// Those of `seed`.
    pub fn new(seed: u64, is_for_bytes: bool) -> Self {
        Self { random: Rng::with_seed(seed), is_for_bytes, names: 0 }
    }

    fn pick(&mut self, among: &[&str]) -> String {
        among[self.random.usize(..among.len())].to_owned()
    }

    fn choice(&mut self, depth: usize) -> String {
        let arms = [1, 1, 1, 2, 2, 3][self.random.usize(..6)];
        let arm = |_| (0..self.random.usize(1..=3)).map(|_| self.part(depth)).collect::<String>();
        Vec::from_iter((0..arms).map(arm)).join("|")
    }

    fn part(&mut self, depth: usize) -> String {
        let atom = match self.random.u8(..12) {
            0..=2 if depth > 0 => format!("({})", self.choice(depth - 1)),
            3 if depth > 0 => format!("(?:{})", self.choice(depth - 1)),
            4 if depth > 0 => {
                self.names += 1;
                let name = self.names;
                format!("(?<g{name}>{})", self.choice(depth - 1))
            }
            5 => self.pick(&LOOKS),
            6 if self.is_for_bytes => self.pick(&BYTES),
            _ => self.pick(&ATOMS),
        };
        if self.random.bool() {
            return atom;
        }
        let ungreedy = if self.random.u8(..5) == 0 { "?" } else { "" };
        format!("(?:{atom}){}{ungreedy}", self.pick(&COUNTS))
    }
}

impl Iterator for Regexes {
    type Item = String;

    fn next(&mut self) -> Option<String> {
        self.names = 0;
        let depth = self.random.usize(1..=3);
        std::iter::repeat_with(|| self.choice(depth)).find(|regex| regex.len() <= 120)
    }
}

/// A text of up to `most` pieces. One for bytes may not be UTF-8, but has no stray continuation byte: the regex crate may
/// take that for part of the character before it.
pub fn text(random: &mut Rng, most: usize, is_for_bytes: bool) -> Vec<u8> {
    const PIECES: [&[u8]; 14] = [
        b"a",
        b"a",
        b"a",
        b"b",
        b"b",
        b"c",
        b"A",
        b"1",
        b"-",
        b" ",
        b"\n",
        b"\r\n",
        "é".as_bytes(),
        b"\xFF",
    ];
    let pieces = &PIECES[..PIECES.len() - usize::from(!is_for_bytes)];
    (0..random.usize(..=most)).flat_map(|_| pieces[random.usize(..pieces.len())]).copied().collect()
}
