//! Holds the data against a syntax, and fills in its defaults.

mod doubts;
mod rules;

use super::{
    Draft, FaultKind, Format,
    faults::excerpt,
    formula::Assignment,
    limits,
    prelude::*,
    syntax::{Branch, Matchers, Syntax},
    tree::{Id, Kind, ROOT, Span},
};
use core::cell::Cell;

/// A variable, while its branch is validated.
#[derive(Clone, Copy)]
struct Member {
    node: Id,
    shape: Option<usize>,
    /// Whether rules speak of it: the structure, or without one the data, makes it simple.
    is_simple: bool,
    formula: Option<usize>,
}

struct Validator<'v, 's> {
    draft: &'v mut Draft,
    syntax: &'v Syntax<'s>,
    matchers: &'v dyn Matchers,
    /// The members of the branches being validated, the innermost last.
    members: Vec<Member>,
    /// For each node, its index in `members`, while it has one.
    places: Vec<u32>,
    /// The rules to try on one branch, kept for its capacity.
    triggered: Vec<usize>,
    /// The tag of each condition, once the tree has it.
    tags: Vec<Option<Span>>,
    assignments: Vec<Assignment>,
    /// What the rules have done, in bytes.
    work: Cell<u64>,
    /// The same for the search for warnings.
    doubting_work: u64,
}

/// Gives the variables that formulas are to compute, in document order.
pub(super) fn validate(
    draft: &mut Draft,
    syntax: &Syntax<'_>,
    matchers: &dyn Matchers,
) -> Vec<Assignment> {
    let (members, places, triggered, assignments, work, doubting_work) = Default::default();
    let tags = vec![None; syntax.conditions.len()];
    let mut validator = Validator {
        draft,
        syntax,
        matchers,
        members,
        places,
        triggered,
        tags,
        assignments,
        work,
        doubting_work,
    };
    validator.branch(ROOT, syntax.branches.first(), false);
    validator.assignments
}

impl<'v> Validator<'v, '_> {
    fn branch(&mut self, parent: Id, branch: Option<&'v Branch>, is_damaged: bool) {
        let (start, tree) = (self.members.len(), &self.draft.tree);
        let is_damaged = is_damaged || tree[parent].is_damaged;
        self.members.extend(tree.children(parent).map(|node| {
            let is_simple = tree[node].live == 0 && !tree[node].is_damaged;
            Member { node, shape: None, is_simple, formula: None }
        }));
        if let Some(branch) = branch {
            (start..self.members.len()).for_each(|index| self.fit(index, branch));
            self.complete(parent, start, branch, is_damaged);
        }
        self.rules(parent, start, branch);
        for index in start..self.members.len() {
            let Member { node, shape, formula, .. } = self.members[index];
            self.assignments.extend(formula.map(|formula| Assignment { node, formula }));
            let inner = shape.and_then(|shape| self.syntax.shapes[shape].branch);
            if self.draft.faults.has_stopped() {
                break;
            } else if inner.is_some() || (branch.is_none() && self.draft.tree[node].live > 0) {
                self.branch(node, inner.map(|inner| &self.syntax.branches[inner]), is_damaged);
            }
        }
        self.members.truncate(start);
    }

    /// Finds the shape of a member. One that does not fit is left without, and is not looked into.
    fn fit(&mut self, index: usize, branch: &Branch) {
        let (member, Draft { tree, faults, .. }) = (&mut self.members[index], &mut *self.draft);
        let (node, name, shapes) =
            (&tree[member.node], tree.name(member.node), &self.syntax.shapes);
        let was_simple = core::mem::take(&mut member.is_simple);
        let shape = self.syntax.named(branch, name).or(branch.any);
        let (at, problem) = match shape.map(|shape| shapes[shape].branch.is_some()) {
            _ if faults.has_stopped() => return,
            None => {
                let message = format!("{} is not in the structure", tree.subject(member.node));
                let known = shapes[branch.shapes.clone()].iter().map(|shape| shape.name);
                return faults.add(FaultKind::Structure, node.at, message).suggest(name, known);
            }
            Some(true) if node.value.len > 0 => {
                (node.value_pos(), "has a simple value, but the structure gives it children")
            }
            Some(false) if node.live > 0 => {
                let first = tree.children(member.node).next().unwrap_or(member.node);
                (tree[first].at, "has children, but the structure gives it none")
            }
            Some(is_complex) => {
                return (member.shape, member.is_simple) = (shape, was_simple && !is_complex);
            }
        };
        faults.add(
            FaultKind::Structure,
            at,
            format_args!("{} {problem}", tree.subject(member.node)),
        );
    }

    /// Reports the mandatory variables that `parent` lacks, and gives it the defaults.
    fn complete(&mut self, parent: Id, start: usize, branch: &Branch, is_damaged: bool) {
        let (at, written) = (self.draft.tree[parent].at, self.members.len());
        for &index in &self.syntax.lists[branch.needed.clone()] {
            let (shape, tree) = (&self.syntax.shapes[index], &self.draft.tree);
            let is_any = branch.any == Some(index);
            let is_other = |node| self.syntax.named(branch, tree.name(node)).is_none();
            let is_there = if is_any {
                tree.children(parent).any(is_other)
            } else {
                tree.child(parent, shape.name).is_some()
            };
            if is_there || is_damaged {
                continue;
            }
            let Some((value, tag)) = shape.default else {
                let (subject, name) = (tree.subject(parent), excerpt(shape.name));
                let message = if is_any {
                    format!("{subject} needs at least one `{name}`, under any name")
                } else {
                    format!("{subject} lacks the mandatory `{name}`")
                };
                self.draft.faults.add(FaultKind::Structure, at, message);
                continue;
            };
            if tree.nodes.len() >= limits::VARIABLES.most {
                self.draft.faults.stop(at, limits::VARIABLES);
            }
            // Each is charged for its record too, which bounds the memory that a short file can take.
            if !self.draft.grow(64 + shape.name.len() + value.len() + tag.len(), at) {
                return;
            }
            let tree = &mut self.draft.tree;
            let (node, _) = tree.enter(parent, shape.name, at);
            (tree[node].value, tree[node].tag) = (tree.store(value), tree.store(tag));
            tree[node].is_default = true;
            if let Ok(Format::Number(_)) = Format::of(tag) {
                tree[node].kind = Kind::Number;
            }
            self.members.push(Member { node, shape: Some(index), is_simple: true, formula: None });
        }
        if self.members.len() > written {
            self.place_defaults(parent, start, written);
        }
    }

    /// Moves each default before the first written variable that follows it in the structure.
    fn place_defaults(&mut self, parent: Id, start: usize, written: usize) {
        let all = self.members.split_off(start);
        let (written, defaults) = all.split_at(written - start);
        let mut defaults = defaults.iter().peekable();
        for &member in written {
            while let Some(&default) = defaults.next_if(|default| default.shape < member.shape) {
                self.members.push(default);
            }
            self.members.push(member);
        }
        self.members.extend(defaults);
        self.draft.tree.reorder(parent, self.members[start..].iter().map(|member| member.node));
    }
}
