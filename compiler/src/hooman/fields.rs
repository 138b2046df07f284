//! Works out what the rules make of each simple variable.

use automatch_runtime::hooman::{
    Format,
    syntax::{Branch, Condition, Parsed, Rule, Test},
};
use regex_syntax::hir::{Class, Hir, HirKind};

/// The Rust type of a simple variable.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Simple {
    Text,
    /// A whole number that always fits `i64`.
    Whole,
    Integer,
    Number,
    Date,
    /// It depends on the document.
    Value,
}

impl Simple {
    fn is_number(self) -> bool {
        matches!(self, Self::Whole | Self::Integer | Self::Number)
    }
}

/// Whether a post-condition applies to a variable.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Applies {
    Never,
    Maybe,
    Always,
}

/// The type of the simple `shape` of `branch`: the narrowest that every valid document fits.
pub(super) fn simple(parsed: &Parsed<'_>, branch: &Branch, shape: usize) -> Simple {
    let (mut found, mut is_certain) = (Simple::Text, false);
    for rule in parsed.syntax.rules.iter() {
        for condition in &parsed.syntax.conditions[rule.after.clone()] {
            let (made, is_always_made) = made_by(parsed, condition);
            let applies = if made == Simple::Text {
                Applies::Never
            } else {
                applies(parsed, branch, shape, rule, condition)
            };
            if applies == Applies::Never {
                continue;
            }
            is_certain |= applies == Applies::Always && is_always_made;
            found = match (found, made) {
                (Simple::Text, _) => made,
                _ if found == made => made,
                (Simple::Whole | Simple::Integer, Simple::Whole | Simple::Integer) => {
                    Simple::Integer
                }
                _ if found.is_number() && made.is_number() => Simple::Number,
                _ => Simple::Value,
            };
        }
    }
    if is_certain || found == Simple::Text { found } else { Simple::Value }
}

/// What a condition makes of a value, and whether it does so of every value that it accepts.
fn made_by(parsed: &Parsed<'_>, condition: &Condition<'_>) -> (Simple, bool) {
    let word;
    let hir = match condition.test {
        Test::Formula(_) => return (Simple::Value, true),
        Test::Pattern(index) => &parsed.patterns()[index].hir,
        Test::Word => {
            word = Hir::literal(condition.source.as_bytes());
            &word
        }
    };
    match condition.format {
        Format::Text => (Simple::Text, true),
        Format::Number(point) => {
            let is_whole = ![point.unwrap_or('.'), 'e', 'E'].into_iter().any(|c| may_hold(hir, c));
            let made = match most_digits(hir) {
                _ if !is_whole => Simple::Number,
                digits if digits <= i64::MAX.ilog10() => Simple::Whole,
                _ => Simple::Integer,
            };
            (made, hir.properties().minimum_len() != Some(0))
        }
        Format::Date(_) => (Simple::Date, takes_a_group(hir)),
    }
}

/// Whether a match can have the ASCII character `c`.
fn may_hold(hir: &Hir, c: char) -> bool {
    match hir.kind() {
        HirKind::Literal(literal) => literal.0.contains(&(c as u8)),
        HirKind::Class(Class::Unicode(class)) => {
            class.iter().any(|it| (it.start()..=it.end()).contains(&c))
        }
        HirKind::Class(Class::Bytes(class)) => {
            class.iter().any(|it| (it.start()..=it.end()).contains(&(c as u8)))
        }
        kind => kind.subs().iter().any(|hir| may_hold(hir, c)),
    }
}

/// How many ASCII digits a match can have.
fn most_digits(hir: &Hir) -> u32 {
    match hir.kind() {
        HirKind::Literal(literal) => {
            literal.0.iter().map(|it| u32::from(it.is_ascii_digit())).sum()
        }
        HirKind::Class(_) => ('0'..='9').any(|digit| may_hold(hir, digit)).into(),
        HirKind::Repetition(repetition) => {
            most_digits(&repetition.sub).saturating_mul(repetition.max.unwrap_or(u32::MAX))
        }
        HirKind::Alternation(arms) => arms.iter().map(most_digits).max().unwrap_or(0),
        kind => kind.subs().iter().map(most_digits).fold(0, u32::saturating_add),
    }
}

/// Whether every match goes through one of the first three groups.
fn takes_a_group(hir: &Hir) -> bool {
    match hir.kind() {
        HirKind::Capture(group) => group.index <= 3,
        HirKind::Alternation(arms) => arms.iter().all(takes_a_group),
        HirKind::Repetition(repetition) if repetition.min == 0 => false,
        kind => kind.subs().iter().any(takes_a_group),
    }
}

fn applies(
    parsed: &Parsed<'_>,
    branch: &Branch,
    shape: usize,
    rule: &Rule,
    condition: &Condition<'_>,
) -> Applies {
    let syntax = &parsed.syntax;
    let name = syntax.shapes[shape].name;
    let selector = rule.selector.filter(|_| syntax.named(branch, "type").is_none());
    let selects = |name| selector.is_some_and(|selector| syntax.selects(selector, name, parsed));
    if branch.any == Some(shape) {
        // A rule on some name could meet an entry by chance. That is no reason to give up `String`,
        // which holds any value, so only a selector that takes the label or a `+` counts.
        let is_meant = condition.name == "value" && (selects(name) || selects("1"));
        return if is_meant { Applies::Maybe } else { Applies::Never };
    }
    let may_have = |name: &str| {
        let shape = syntax.named(branch, name).or(branch.any);
        shape.is_some_and(|shape| syntax.shapes[shape].branch.is_none())
    };
    let before = &syntax.conditions[rule.before.clone()];
    let certain_if = |is_certain| if is_certain { Applies::Always } else { Applies::Maybe };
    if condition.name == "value" && selects(name) {
        // Under a `*`, a document may bring a `type` of its own.
        certain_if(before.len() == 1 && !may_have("type"))
    } else if condition.name != name {
        Applies::Never
    } else if before.iter().all(|it| may_have(it.name)) {
        certain_if(before.is_empty())
    } else if selector.is_some() && name != "value" {
        Applies::Maybe
    } else {
        Applies::Never
    }
}
