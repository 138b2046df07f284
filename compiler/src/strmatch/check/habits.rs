//! The warning about regex's spellings that are valid here too, but mean something else.

use super::scopes::Scopes;
use crate::{
    diagnostic::Diagnostics,
    ir::{Class, Unit},
    strmatch::{
        ast::{Atom, Choice, CountsExpr, Item, Source, Step, Value},
        builtin::Builtin,
        lints::REGEX_HABITS,
    },
};

/// How many steps are read to learn how one begins. Blocks may be recursive, or mention others
/// exponentially often.
const MOST_STEPS: usize = 100;

/// Checks `source`, which is the module with this number.
pub(super) fn check(
    source: &Source,
    scopes: &Scopes<'_>,
    module: usize,
    warnings: &mut Diagnostics,
) {
    let mut habits = Habits { scopes, module, warnings };
    habits.choice(&source.matching);
    for declaration in &source.declarations {
        if let Value::Step(step) = &declaration.value {
            habits.step(step);
        }
    }
}

struct Habits<'a> {
    scopes: &'a Scopes<'a>,
    module: usize,
    warnings: &'a mut Diagnostics,
}

impl Habits<'_> {
    fn choice(&mut self, choice: &Choice) {
        for Item { conditions, step } in choice.iter().flatten() {
            if let Some(condition) = conditions.last().filter(|it| self.excludes(it, step)) {
                let message =
                    "this `?` makes a branch, whose block cannot match where its condition holds";
                (self.warnings.warning(REGEX_HABITS, &condition.place, message))
                    .help("for an optional step, write `(..1)` in place of the `?`");
            }
            conditions.iter().chain([step]).for_each(|step| self.step(step));
        }
    }

    fn step(&mut self, step: &Step) {
        let habit = match &step.atom {
            Atom::Block(choice) | Atom::Group(_, choice) => return self.choice(choice),
            Atom::Text(text) => in_text(text.as_bytes()),
            Atom::Bytes(bytes) => in_text(bytes),
            Atom::Chars(listed) => {
                in_list(String::from_iter(listed.iter().map(|range| range.0)).as_bytes())
            }
            Atom::ByteRanges(listed) => {
                in_list(&Vec::from_iter(listed.iter().map(|range| range.0)))
            }
            _ => None,
        };
        if let Some((message, help)) = habit {
            self.warnings.warning(REGEX_HABITS, &step.place, message).help(help);
        }
    }

    /// Whether the two steps are sure to begin differently, even within an `ignoreCase()`.
    fn excludes(&self, condition: &Step, block: &Step) -> bool {
        let first = |step| self.first(step, self.module, &mut { MOST_STEPS });
        first(condition).zip(first(block)).is_some_and(|(condition, block)| {
            condition.is_disjoint(&block) && condition.fold_case().is_disjoint(&block)
        })
    }

    /// A class that `step` must begin with, where that is plain to see. `ir::Facts` knows more, but the
    /// IR has no places, and a module is not lowered where it is defined.
    fn first(&self, step: &Step, module: usize, steps: &mut usize) -> Option<Class> {
        *steps = steps.checked_sub(1)?;
        let is_due = (step.repeat.as_ref()).is_none_or(
            |repeat| matches!(&repeat.counts, CountsExpr::Known(counts) if counts.min > 0),
        );
        (is_due && !step.negated && step.methods.is_empty()).then_some(())?;
        match &step.atom {
            Atom::Text(text) => text.chars().next().map(|c| Class::of_ranges([(c, c)])),
            Atom::Chars(ranges) => Some(Class::of_ranges(ranges.iter().copied())),
            Atom::Block(choice) => choice.iter().try_fold(Class::EMPTY, |all, sequence| {
                let item = sequence.first().filter(|item| item.conditions.is_empty())?;
                Some(all.union(&self.first(&item.step, module, steps)?))
            }),
            Atom::Name(name) => match Builtin::named(name) {
                Some(builtin) => builtin.node(Unit::Char, false).as_class(),
                None => {
                    let number = (*self.scopes.names[module].get(name.as_str())?)?;
                    let (declaration, module) = self.scopes.declarations[number];
                    let Value::Step(step) = &declaration.value else { return None };
                    self.first(step, module, steps)
                }
            },
            _ => None,
        }
    }
}

/// The message and the help for a string that reads as a regex.
fn in_text(text: &[u8]) -> Option<(String, String)> {
    let repeated_class = || {
        text.windows(5).find(
            |part| matches!(part, [range @ .., b']', b'+' | b'*' | b'?' | b'{'] if is_range(range)),
        )
    };
    let whole_class = matches!(text, [b'[', inner @ .., b']'] if inner.windows(3).any(is_range));
    let has_wildcard =
        text.windows(3).any(|part| matches!(part, b"(.*" | b"(.+" | b".*?" | b".+?"));
    (class_escape(text).is_some() || repeated_class().is_some() || whole_class || has_wildcard)
        .then(|| {
            let help =
                "write steps, as in `digit(1..)` or `'a'..'z'`, or put the string in `regex(…)`";
            (
                "this looks like a regex, but a string matches only itself".to_owned(),
                help.to_owned(),
            )
        })
}

/// The same for the string of a `oneOf`.
fn in_list(listed: &[u8]) -> Option<(String, String)> {
    if let Some(&[first, _, last]) = listed.windows(3).find(|part| is_range(part)) {
        let (first, last) = (char::from(first), char::from(last));
        return Some((
            format!("`oneOf` has no ranges, so `{first}-{last}` is three characters"),
            format!("write `'{first}'..'{last}'`, or for a hyphen, list that last"),
        ));
    }
    let (letter, name) = class_escape(listed)?;
    Some((
        format!("`oneOf` has no classes, so `\\{letter}` is two characters"),
        format!("write `{{ {name} | oneOf(\"…\") }}`, or for a backslash, list that last"),
    ))
}

/// Whether `part` is a range such as `a-f`, `A-Z` or `1-9`.
fn is_range(part: &[u8]) -> bool {
    let &[first, b'-', last] = part else { return false };
    let kinds = [u8::is_ascii_lowercase, u8::is_ascii_uppercase, u8::is_ascii_digit];
    first < last && kinds.iter().any(|is| is(&first) && is(&last))
}

/// The letter of the first `\d`, `\s` or `\w`, and our name for it. One that begins a word, as in
/// `C:\data`, does not count.
fn class_escape(text: &[u8]) -> Option<(char, &'static str)> {
    text.split(|&byte| byte == b'\\').skip(1).find_map(|after| {
        let (&letter, rest) = after.split_first()?;
        let name = match letter {
            b'd' => "digit",
            b'D' => "!digit",
            b's' => "whitespace",
            b'S' => "!whitespace",
            b'w' => "word",
            b'W' => "!word",
            _ => return None,
        };
        (!rest.first().is_some_and(u8::is_ascii_alphanumeric)).then_some((char::from(letter), name))
    })
}
