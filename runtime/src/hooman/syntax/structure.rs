//! Reads the `structure`.

use super::{Branch, Shape, Syntax, compare};
use crate::hooman::{
    FaultKind, Variable,
    faults::{Faults, excerpt},
    prelude::*,
    tree::Kind,
};

/// What may follow a name in the `structure`, instead of a default.
#[derive(Clone, Copy, Default)]
pub(in crate::hooman) struct Marks {
    is_mandatory: bool,
    is_any: bool,
    is_recursive: bool,
}

impl Marks {
    /// Reads `text` if it is one or more different marks.
    pub fn of(text: &str) -> Option<Self> {
        let (mut marks, mut rest) = (Self::default(), text);
        loop {
            let (mark, after) = Self::split(rest)?;
            let flag = match mark {
                "!" => &mut marks.is_mandatory,
                "*" => &mut marks.is_any,
                _ => &mut marks.is_recursive,
            };
            if core::mem::replace(flag, true) {
                return None;
            }
            rest = after.trim_ascii_start();
            if rest.is_empty() {
                return Some(marks);
            }
        }
    }

    fn split(text: &str) -> Option<(&'static str, &str)> {
        // Word processors make one character of three dots.
        ["!", "*", "...", "…"].into_iter().find_map(|mark| Some((mark, text.strip_prefix(mark)?)))
    }
}

/// An enclosing variable with `...`.
struct Recursion<'s> {
    name: &'s str,
    branch: usize,
    is_any: bool,
    is_repeated: bool,
}

struct Reader<'r, 's> {
    syntax: &'r mut Syntax<'s>,
    faults: &'r mut Faults,
    recursions: Vec<Recursion<'s>>,
}

pub(super) fn read<'s>(structure: Variable<'s>, syntax: &mut Syntax<'s>, faults: &mut Faults) {
    if let Some(header) = structure.child("hooman") {
        let message = "the `structure` describes what is outside the `hooman` branch";
        faults.add(FaultKind::Header, header.record().at, message);
    }
    Reader { syntax, faults, recursions: Vec::new() }.branch(structure);
}

impl<'s> Reader<'_, 's> {
    fn branch(&mut self, variable: Variable<'s>) {
        let index = self.syntax.branches.len();
        self.syntax.branches.to_mut().push(Branch::default());
        let (mut shapes, mut any) = (Vec::<Shape<'s>>::new(), None);
        for child in variable.children() {
            let (shape, is_any) = self.shape(child);
            if is_any && let Some(first) = any.replace(shapes.len()) {
                let first = excerpt(shapes[first].name);
                self.fault(child, &format!("`{first} *` already takes every other name here"));
            }
            shapes.push(shape);
        }
        let start = self.syntax.shapes.len();
        self.syntax.shapes.to_mut().extend(shapes);
        let (all, any) = (start..self.syntax.shapes.len(), any.map(|any| start + any));
        let (shapes, lists) = (&self.syntax.shapes, self.syntax.lists.to_mut());
        let first = lists.len();
        lists.extend(all.clone().filter(|&shape| Some(shape) != any));
        lists[first..]
            .sort_unstable_by(|&one, &other| compare(shapes[one].name, shapes[other].name));
        let named = first..lists.len();
        lists.extend(
            all.clone().filter(|&at| shapes[at].is_mandatory || shapes[at].default.is_some()),
        );
        let needed = named.end..lists.len();
        self.syntax.branches.to_mut()[index] = Branch { shapes: all, named, needed, any };
    }

    /// The shape of `variable`, and whether it takes any name.
    fn shape(&mut self, variable: Variable<'s>) -> (Shape<'s>, bool) {
        let (name, text, is_line) =
            (variable.name(), variable.text(), variable.record().kind == Kind::Line);
        let marks = Marks::of(text).filter(|_| is_line);
        let has_default = marks.is_none() && !(is_line && text.is_empty());
        let default = has_default.then(|| (text, variable.tag().unwrap_or_default()));
        let is_mark = |word: Option<&str>| word.and_then(Marks::of).is_some();
        let mut words = text.split_ascii_whitespace();
        if has_default
            && is_line
            && (is_mark(words.next())
                || is_mark(words.last().filter(|&word| word == "!" || word == "*")))
        {
            let at = variable.record().at.of_value(variable.record().value_at);
            (self.faults.add(FaultKind::Header, at, "a variable has marks or a default, not both"))
                .help("a default that looks like a mark goes between guillemots");
        }
        let Marks { is_mandatory, mut is_any, is_recursive } = marks.unwrap_or_default();
        let mut branch = None;
        if variable.is_complex() {
            let index = *branch.insert(self.syntax.branches.len());
            self.recursions.extend(is_recursive.then_some(Recursion {
                name,
                branch: index,
                is_any,
                is_repeated: false,
            }));
            self.branch(variable);
            if is_recursive && self.recursions.pop().is_some_and(|own| !own.is_repeated) {
                self.never_repeated(variable);
            }
        } else if let Some(outer) = self.recursions.iter_mut().rfind(|outer| outer.name == name) {
            (branch, is_any, outer.is_repeated) =
                (Some(outer.branch), is_any || outer.is_any, true);
            if has_default {
                self.fault(variable, "this repeats a complex variable, so it can have no default");
            }
        } else if is_recursive {
            self.never_repeated(variable);
        }
        (Shape { name, is_mandatory, default, branch }, is_any)
    }

    fn never_repeated(&mut self, variable: Variable<'_>) {
        let name = excerpt(variable.name());
        let message = format_args!("`{name} ...` is not repeated below itself");
        (self.faults.add(FaultKind::Header, variable.record().at, message))
            .help(format_args!("write `{name}`, without children, where it is to recur"));
    }

    fn fault(&mut self, variable: Variable<'_>, message: &str) {
        self.faults.add(FaultKind::Header, variable.record().at, message);
    }
}
