//! Seeded documents, with the line that each of their references must resolve to.

use fastrand::Rng;

const WORDS: [&str; 24] = [
    "the", "a", "of", "to", "and", "is", "each", "when", "request", "cache", "replica", "index",
    "answers", "keeps", "before", "after", "timeout", "queue", "retry", "never", "shard", "writes",
    "naïve", "reader",
];

pub struct Document {
    pub text: String,
    pub fracta: usize,
    /// For each reference, the line of its referent, or `None` if it is dead.
    pub referents: Vec<Option<usize>>,
}

/// How the references of a manual are written.
#[derive(Clone, Copy)]
pub enum Style {
    Anchored,
    Contained,
    Unanchored,
    Alternative,
    InferredHead,
    InferredTerm,
    /// All to one head, whose words are everywhere.
    Repeated,
    Dead,
    /// This and those after it have the spellings of 2025.
    Modified,
    Implied,
    Possessive,
    DeadLater,
}

pub const STYLES: [(&str, Style); 12] = [
    ("`^^ Title$`", Style::Anchored),
    ("`^^Summary$` @ `^^ Title$`", Style::Contained),
    ("a phrase within a line", Style::Unanchored),
    ("with `.+` and `\\|`", Style::Alternative),
    ("inferred heads", Style::InferredHead),
    ("inferred terms", Style::InferredTerm),
    ("all to one head", Style::Repeated),
    ("all dead, with suggestions", Style::Dead),
    ("2025: `^*summary$`i @ `^+${same}$`i", Style::Modified),
    ("2025: implied patterns", Style::Implied),
    ("2025: possessive", Style::Possessive),
    ("2025: all dead", Style::DeadLater),
];

/// The lines before the first section, and those of each.
const PREFACE: usize = 2;
const SECTION: usize = 15;

fn sentence(rng: &mut Rng) -> String {
    Vec::from_iter((0..rng.usize(5..12)).map(|_| WORDS[rng.usize(..WORDS.len())])).join(" ")
}

/// A name of its own for each section, made of words that many share.
fn name(section: usize) -> String {
    let word = |place: u32| WORDS[section / WORDS.len().pow(place) % WORDS.len()];
    [0, 1, 2, 3].map(word).join("-")
}

/// A manual in which each section has eight fracta, and refers to a random one.
pub fn manual(sections: usize, style: Style) -> Document {
    let mut rng = Rng::with_seed(7);
    let (mut text, mut referents) = (String::from("the reader\n\n"), Vec::new());
    for section in 0..sections {
        let other = rng.usize(..sections);
        let (own, wanted, line) = (name(section), name(other), PREFACE + 1 + other * SECTION);
        let (command, referent) = match style {
            Style::Anchored => (format!("see `^^ About {wanted}$`"), Some(line)),
            Style::Contained => {
                (format!("cf. `^^Summary$` @ `^^ About {wanted}$`"), Some(line + 3))
            }
            Style::Unanchored => (format!("see `fines {wanted} \\bas`"), Some(line + 4)),
            Style::Alternative => (format!("see `^^ A.+ (?:{wanted}|{other})$`"), Some(line)),
            Style::InferredHead => (format!("re `about {wanted}` see head"), Some(line)),
            Style::InferredTerm => {
                (format!("re `about {wanted}` see @ `^^ About {wanted}$`"), Some(line))
            }
            Style::Repeated => ("see `^the.*reader$`".into(), Some(1)),
            Style::Dead => (format!("see `^^ Abuot {wanted}$`"), None),
            Style::Modified => {
                (format!("re `about {wanted}` see `^*summary$`i @ `^+${{same}}$`i"), Some(line + 3))
            }
            Style::Implied => (format!("re `about {wanted}` cf. : It has more."), Some(line)),
            Style::Possessive => (format!("see `^+About ++{wanted}$`"), Some(line)),
            Style::DeadLater => (format!("see `^+Abuot {wanted}$`"), None),
        };
        let [a, b, c, d, e] = [(); 5].map(|()| sentence(&mut rng));
        text += &format!(
            "    ━━━━━━━━━━━━━━━━
     About {own}
    ────────────────
        Summary
            - This defines {own} as {a},
              {b}. \\ {c}
            - There is more about {wanted}.
                : {command}
        Steps
            + Check {d}.
            / {e}.
             \u{A0}  client ──▶ cache
             \u{A0}     └─────▶ replica
            \\ A comment block.

"
        );
        referents.push(referent);
    }
    Document { text, fracta: 1 + 8 * sections, referents }
}

/// A list of very short points, which has the most fracta for its size.
pub fn list(points: usize) -> Document {
    let (mut rng, mut text, mut depth) = (Rng::with_seed(7), String::new(), 0);
    for _ in 0..points {
        let bullet = ["- ", "- ", "+ ", "/ ", ""][rng.usize(..5)];
        let words = Vec::from_iter((0..rng.usize(1..4)).map(|_| WORDS[rng.usize(..WORDS.len())]));
        text += &format!("{}{bullet}{}\n", "    ".repeat(depth), words.join(" "));
        depth = rng.usize(..=(depth + 1).min(4));
    }
    Document { text, fracta: points, referents: Vec::new() }
}
