//! The reader against a plain model, on random documents.

use automatch::hooman::{Document, Loader, Resolution, Variable};
use fastrand::Rng;

/// A variable that is searched and counted the slow way. A pruned one keeps its place.
#[derive(Default)]
struct Model {
    name: String,
    value: String,
    children: Vec<Model>,
    is_pruned: bool,
}

impl Model {
    fn live(&self) -> impl Iterator<Item = &Self> {
        self.children.iter().filter(|child| !child.is_pruned)
    }

    /// Writes random lines under this variable, and does to it what they say.
    fn write(&mut self, random: &mut Rng, unit: &str, depth: usize, text: &mut String) {
        // Lists of nothing but `+` take a path of their own, and so do those that are nearly so.
        let rarity = [1, 1, 6, 100][random.usize(..4)];
        for _ in 0..random.usize(1..[80, 30, 4][depth]) {
            let written = match random.u16(..4 * rarity) {
                0 | 4.. => "+".to_owned(),
                1 => random.u8(..25).to_string(),
                2 if rarity > 1 => format!("{:02}", random.u8(..25)),
                _ => format!("{}{}", ["n", "N"][random.usize(..2)], random.u8(..16)),
            };
            let numbers = self.live().filter_map(|child| child.name.parse::<u32>().ok());
            let next = (numbers.max().unwrap_or(0) + 1).to_string();
            let name = if written == "+" { next } else { written.to_lowercase() };
            let known = self.children.iter().position(|child| child.name == name);
            *text += &(unit.repeat(depth) + &written);
            if written != "+" && random.u8(..4) == 0 {
                *text += " @\n";
                if let Some(known) = known {
                    self.children[known] = Self { name, is_pruned: true, ..Self::default() };
                }
                continue;
            }
            let index = known.unwrap_or(self.children.len());
            self.children.extend(known.is_none().then(|| Self { name, ..Self::default() }));
            let child = &mut self.children[index];
            (child.is_pruned, child.value) = (false, String::new());
            match random.u8(..6) {
                0 if depth < 2 => {
                    text.push('\n');
                    child.write(random, unit, depth + 1, text);
                }
                1 | 2 if child.live().count() == 0 => {
                    child.value = format!("V {}", random.u16(..));
                    *text += &format!("  {}\n", child.value);
                }
                3 if child.live().count() == 0 => {
                    child.value = format!("{}\n >>", random.u16(..));
                    let (outer, inner) = (unit.repeat(depth + 1), unit.repeat(depth + 2));
                    let lines = child.value.replace('\n', &format!("\n{inner}"));
                    *text += &format!("\n{outer}<<\n{inner}{lines}\n{outer}>>\n");
                }
                _ => *text += "\n\n *** a remark\n",
            }
        }
    }

    fn check(&self, variable: Variable<'_>, text: &str) {
        let names = Vec::from_iter(self.live().map(|child| child.name.as_str()));
        assert_eq!(Vec::from_iter(variable.children().map(|it| it.name())), names, "{text}");
        assert_eq!(variable.as_str().unwrap_or_default(), self.value, "{text}");
        for absent in ["000", "001", "1000", "x"] {
            assert_eq!(variable.get(absent), None, "{text}");
        }
        for child in &self.children {
            let found = variable.get(&child.name.to_uppercase());
            assert_eq!(found.is_none(), child.is_pruned, "{} in\n{text}", child.name);
            found.into_iter().for_each(|found| child.check(found, text));
        }
    }
}

#[test]
fn random_documents_read_as_the_model_says() {
    let mut random = Rng::with_seed(1);
    for round in 0..300 {
        let (mut model, mut text) = (Model::default(), String::new());
        model.write(&mut random, ["\t", " ", "   "][round % 3], 0, &mut text);
        model.check(Document::parse(&text).unwrap().root(), &text);
    }
}

#[test]
fn random_lines_give_json_or_faults_within_the_text() {
    const LINES: [&str; 34] = [
        "hooman",
        "syntax",
        "structure",
        "rules",
        "modules",
        "library",
        "locked",
        "classifier a",
        "a",
        "a 1",
        "b *",
        "a ...",
        "b !",
        "a @",
        "syntax @",
        "+",
        "+ é",
        "==>",
        "type a",
        "value (",
        "<<",
        "<<number[.]",
        "<<date[ymd]",
        ">>",
        "<-- 0",
        "<-- 1",
        "<--",
        "***",
        "",
        "é",
        "a é(b)",
        "value",
        "structure @",
        "1 @",
    ];
    let mut random = Rng::with_seed(2);
    let mut accepted = 0;
    for _ in 0..6000 {
        let mut text = || {
            let starts = [
                "",
                "hooman\n syntax\n  structure\n   a\n",
                "a 1\nhooman\n syntax\n  rules\n   +\n",
            ];
            let start = random.usize(..3);
            let (mut text, mut depth) = (starts[start].to_owned(), [0, 4, 4][start]);
            for _ in 0..random.usize(..9) {
                let indent = [" ", " ", " ", "\t"][random.usize(..4)].repeat(depth);
                text += &format!("{indent}{}\n", LINES[random.usize(..LINES.len())]);
                depth = (depth + 1).saturating_sub([0, 0, 1, 1, 2, 4][random.usize(..6)]);
            }
            text
        };
        let texts = [text(), text(), text()];
        let text_of = |key: Option<&str>| &texts[key.map_or(2, |key| key.parse().unwrap())];
        let loader = Loader::new().resolver(|it| Resolution::Text(text_of(Some(it.path)).clone()));
        match loader.parse(&texts[2]) {
            Ok(document) => {
                accepted += 1;
                assert_eq!(document.to_json(), serde_json::to_string(&document).unwrap());
            }
            Err(error) => {
                for at in error.faults().iter().map(|fault| fault.location()) {
                    let line = text_of(at.file().and_then(|file| file.to_str()))
                        .lines()
                        .nth(at.line() - 1)
                        .unwrap_or_default();
                    assert!(at.column() <= line.chars().count() + 1, "{error} in {texts:?}");
                }
            }
        }
    }
    assert!(accepted > 300, "{accepted}");
}
