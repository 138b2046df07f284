//! The same data in both languages.

use anyhow::Result;
use automatch::hooman::Variable;
use fastrand::Rng;
use std::{fs, path::Path};
use toml::Value;

pub enum Data {
    /// A string, an integer or a boolean.
    Simple(Value),
    List(Vec<Data>),
    Table(Vec<(String, Data)>),
}

fn simple(value: impl Into<Value>) -> Data {
    Data::Simple(value.into())
}

fn table<const N: usize>(members: [(&str, Data); N]) -> Data {
    Data::Table(members.map(|(name, data)| (name.to_owned(), data)).into())
}

impl Data {
    fn members(&self) -> Vec<(&str, &Self)> {
        match self {
            Self::Simple(_) => Vec::new(),
            Self::List(items) => items.iter().map(|item| ("+", item)).collect(),
            Self::Table(members) => members.iter().map(|(name, data)| (&**name, data)).collect(),
        }
    }

    fn text(&self) -> String {
        match self {
            Self::Simple(Value::String(text)) => text.clone(),
            Self::Simple(value) => value.to_string(),
            _ => String::new(),
        }
    }

    pub fn to_hooman(&self) -> String {
        let mut text = String::new();
        self.write(&mut text, "");
        text
    }

    fn write(&self, text: &mut String, indent: &str) {
        let inner = format!("{indent}    ");
        for (name, data) in self.members() {
            let value = data.text();
            *text += &if value.contains('\n') {
                let lines = value.replace('\n', &format!("\n{inner}    "));
                format!("{indent}{name}\n{inner}<<\n{inner}    {lines}\n{inner}>>\n")
            } else {
                format!("{indent}{name} {value}").trim_end().to_owned() + "\n"
            };
            data.write(text, &inner);
        }
    }

    pub fn to_value(&self) -> Value {
        let members = self.members().into_iter().map(|(name, data)| (name.into(), data.to_value()));
        match self {
            Self::Simple(value) => value.clone(),
            Self::List(items) => Value::Array(items.iter().map(Self::to_value).collect()),
            Self::Table(_) => Value::Table(members.collect()),
        }
    }

    /// As the toml crate writes it.
    pub fn to_toml(&self) -> String {
        toml::to_string(&self.to_value()).expect("the top is a table")
    }

    pub fn is(&self, variable: Variable<'_>) -> bool {
        let members = self.members();
        let is_same = |(((name, data), child), number): ((&(&str, &Self), Variable<'_>), u32)| {
            child.name() == name.replace('+', &number.to_string()) && data.is(child)
        };
        variable.as_str().unwrap_or_default() == self.text()
            && variable.children().len() == members.len()
            && members.iter().zip(variable.children()).zip(1..).all(is_same)
    }
}

fn word(random: &mut Rng) -> String {
    (0..random.u8(3..10)).map(|_| random.lowercase()).collect()
}

fn words(random: &mut Rng, count: usize) -> String {
    Vec::from_iter((0..count).map(|_| word(random))).join(" ")
}

pub fn staff(count: usize) -> Data {
    let random = &mut Rng::with_seed(1);
    let person = |_| {
        let [first, last] = [word(random), word(random)];
        let born =
            format!("{}-{:02}-{:02}", random.u16(1950..2005), random.u8(1..13), random.u8(1..29));
        table([
            ("name", simple(format!("{}{first} {}{last}", random.uppercase(), random.uppercase()))),
            ("email", simple(format!("{first}.{last}@example.org"))),
            ("born", simple(born)),
            ("grade", simple(random.u8(1..20))),
            ("active", simple(random.bool())),
        ])
    };
    table([("staff", Data::List((0..count).map(person).collect()))])
}

/// Tables within tables, with `widths` members at each depth.
pub fn settings(random: &mut Rng, widths: &[usize]) -> Data {
    let Some((&width, inner)) = widths.split_first() else {
        return match random.u8(..3) {
            0 => simple(random.u32(..10_000)),
            1 => simple(random.bool()),
            _ => simple(words(random, 2)),
        };
    };
    Data::Table(
        (0..width).map(|at| (format!("{}_{at}", word(random)), settings(random, inner))).collect(),
    )
}

pub fn numbers(count: u32) -> Data {
    table([(
        "numbers",
        Data::List((0..count).map(|at| simple(at % 10_000 * 7919 % 10_000)).collect()),
    )])
}

pub fn texts(count: usize) -> Data {
    let random = &mut Rng::with_seed(2);
    let mut text = || Vec::from_iter((0..20).map(|_| words(random, 11))).join("\n");
    Data::Table((0..count).map(|at| (format!("text_{at}"), simple(text()))).collect())
}

pub fn jobs(corpus: Option<&Path>) -> Result<Vec<(&'static str, Data)>> {
    let random = &mut Rng::with_seed(3);
    let mut jobs = vec![
        ("settings, 5 × 6", settings(random, &[5, 6])),
        ("10,000 records", staff(10_000)),
        ("a tree, 7 levels of 4", settings(random, &[4; 7])),
        ("100,000 names", settings(random, &[100_000])),
        ("100,000 `+`", numbers(100_000)),
        ("1,000 texts of 20 lines", texts(1000)),
    ];
    if let Some(corpus) = corpus {
        let lines = fs::read_to_string(corpus.join("text/UnicodeData-15.0.0.txt"))?;
        let character = |line: &str| {
            let fields =
                ["code", "name", "category", "class", "direction"].into_iter().zip(line.split(';'));
            Data::Table(fields.map(|(name, field)| (name.into(), simple(field))).collect())
        };
        let characters = Data::List(lines.lines().map(character).collect());
        jobs.push(("UnicodeData, 5 fields", table([("characters", characters)])));
    }
    Ok(jobs)
}
