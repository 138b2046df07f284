//! Applies the rules to the variables of one branch.

use super::Validator;
use crate::hooman::{
    Date, FaultKind, Format,
    faults::{excerpt, quoted, trailing_remark, written_at},
    limits, number,
    prelude::*,
    syntax::{Branch, Condition, Groups, Rule, Test, compare},
    time,
    tree::{Id, Kind},
};

/// The variables that the names in a rule refer to.
#[derive(Clone, Copy)]
pub(super) struct Scope {
    pub parent: Id,
    pub has_structure: bool,
    /// The member that `value` stands for, if `type` has selected one.
    pub selected: Option<usize>,
}

/// How a regex treats letter case.
#[derive(Clone, Copy)]
pub(super) enum Case {
    Exact,
    /// The value may match as it is or with case ignored. The second alone would not do: it takes
    /// the capitals from `[^a-z]`, and so refuses values that match as written.
    Any,
}

/// What a condition makes of a value that satisfies it.
#[derive(Default)]
pub(super) struct Accepted {
    kind: Option<Kind>,
    /// Why the time beside a date is impossible.
    time_flaw: Option<&'static str>,
}

impl Validator<'_, '_> {
    /// The members from `start` on are the children of `parent`.
    pub(super) fn rules(&mut self, parent: Id, start: usize, branch: Option<&Branch>) {
        let (syntax, tree) = (self.syntax, &self.draft.tree);
        let mut triggered = core::mem::take(&mut self.triggered);
        triggered.clear();
        if !syntax.rules.is_empty() {
            for name in
                self.members[start..].iter().map(|member| tree.name(member.node)).chain([""])
            {
                let first =
                    syntax.triggers.partition_point(|&(other, _)| compare(other, name).is_lt());
                let alike = syntax.triggers[first..]
                    .iter()
                    .take_while(|&&(other, _)| compare(other, name).is_eq());
                triggered.extend(alike.map(|&(_, rule)| rule));
            }
        }
        if !triggered.is_empty() {
            triggered.sort_unstable();
            triggered.dedup();
            self.places.resize(tree.nodes.len(), 0);
            for (index, member) in self.members.iter().enumerate().skip(start) {
                self.places[member.node as usize] = index as u32;
            }
            let scope = Scope { parent, has_structure: branch.is_some(), selected: None };
            let has_type = branch.is_some_and(|branch| syntax.named(branch, "type").is_some())
                || self.member(scope, "type").is_some_and(|index| self.members[index].is_simple);
            for rule in triggered.iter().map(|&rule| &syntax.rules[rule]) {
                match rule.selector.filter(|_| !has_type) {
                    Some(selector) => self.select(rule, selector, scope, start),
                    None => self.rule(rule, scope),
                }
                if !self.can_go_on(parent) {
                    break;
                }
            }
        }
        self.triggered = triggered;
    }

    pub(super) fn charge(&self, text: &str) {
        self.work.set(self.work.get() + (limits::TEST_COST + text.len()) as u64);
    }

    pub(super) fn most_work(&self) -> u64 {
        self.draft.size.max(limits::LEAST_SIZE) as u64 * limits::RULE_PASSES.most as u64
    }

    fn can_go_on(&mut self, parent: Id) -> bool {
        self.charge("");
        if self.work.get() > self.most_work() {
            self.draft.faults.stop(self.draft.tree[parent].at, limits::RULE_PASSES);
        }
        !self.draft.faults.has_stopped()
    }

    /// Applies `rule` to each simple variable whose name its `type` matches.
    fn select(&mut self, rule: &Rule, selector: (usize, Test), scope: Scope, start: usize) {
        let mut candidates = start..self.members.len();
        if let (condition, Test::Word) = selector {
            let name = self.syntax.conditions[condition].source.to_ascii_lowercase();
            candidates = self.member(scope, &name).map_or(0..0, |index| index..index + 1);
        }
        let mut has_selected = false;
        for index in candidates {
            let member = self.members[index];
            self.charge(self.draft.tree.name(member.node));
            if member.is_simple
                && self.syntax.selects(selector, self.draft.tree.name(member.node), self.matchers)
            {
                has_selected = true;
                self.rule(rule, Scope { selected: Some(index), ..scope });
                // Its other conditions would only be said again, for each further variable.
                let conditions = &self.syntax.conditions[rule.before.start..rule.after.end];
                let is_repeated = conditions.iter().any(|condition| condition.name == "value");
                if !is_repeated || !self.can_go_on(scope.parent) {
                    break;
                }
            }
        }
        if !has_selected {
            self.doubt_skipped(rule, scope);
        }
    }

    pub(super) fn member(&self, scope: Scope, name: &str) -> Option<usize> {
        self.charge("");
        let named =
            || Some(self.places[self.draft.tree.child(scope.parent, name)? as usize] as usize);
        scope.selected.filter(|_| name == "value").or_else(named)
    }

    /// Whether a pre-condition holds.
    pub(super) fn holds(&self, condition: &Condition<'_>, scope: Scope, case: Case) -> bool {
        let member = || self.member(scope, condition.name).map(|index| self.members[index]);
        (scope.selected.is_some() && condition.name == "type")
            || member().is_some_and(|member| {
                member.is_simple && self.test(condition, member.node, case).is_ok()
            })
    }

    fn rule(&mut self, rule: &Rule, scope: Scope) {
        let before = &self.syntax.conditions[rule.before.clone()];
        if !before.iter().all(|condition| self.holds(condition, scope, Case::Exact)) {
            return self.doubt_skipped(rule, scope);
        }
        for (at, condition) in rule.after.clone().zip(&self.syntax.conditions[rule.after.clone()]) {
            let Some(index) = self.member(scope, condition.name) else { continue };
            let member = self.members[index];
            if !member.is_simple {
                // A structure has already said which variables are complex.
                if !scope.has_structure && self.draft.tree[member.node].live > 0 {
                    self.broken(condition, member.node, "but the rule wants a simple value");
                }
            } else if let Test::Formula(formula) = condition.test {
                self.members[index].formula = Some(formula);
            } else {
                match self.test(condition, member.node, Case::Any) {
                    Ok(Accepted { kind: None, .. }) => {}
                    Ok(Accepted { kind: Some(kind), time_flaw }) => {
                        if let Some(why) = time_flaw {
                            self.doubt_time(member.node, why);
                        }
                        let tree = &mut self.draft.tree;
                        let tag = *self.tags[at].get_or_insert_with(|| tree.store(condition.tag));
                        (tree[member.node].kind, tree[member.node].tag) = (kind, tag);
                    }
                    Err(why) => {
                        let why = why.unwrap_or_else(|| {
                            format!("which does not match `{}`", excerpt(condition.source))
                        });
                        self.broken(condition, member.node, &why);
                    }
                }
            }
        }
    }

    /// What the condition's tag makes of the value. If the regex matches but the tag does not fit,
    /// the error says why.
    fn test(
        &self,
        condition: &Condition<'_>,
        node: Id,
        case: Case,
    ) -> Result<Accepted, Option<String>> {
        let text = self.draft.tree.value(node);
        self.charge(text);
        let groups = self.groups(condition, text, case).ok_or(None)?;
        match condition.format {
            Format::Number(_) if !text.is_empty() => match number::canonical(text, condition.tag) {
                Some(_) => Ok(Accepted { kind: Some(Kind::Number), time_flaw: None }),
                None => Err(Some(format!("which is not a `{}`", excerpt(condition.tag)))),
            },
            Format::Date(order) if groups[..3] != [None; 3] => {
                let parts = order.map(|group| groups[usize::from(group)].unwrap_or_default());
                let date = Date::new(parts).map_err(|why| format!("which is not a date: {why}"))?;
                Ok(Accepted { kind: Some(Kind::Date(date)), time_flaw: time::flaw(text, &groups) })
            }
            _ => Ok(Accepted::default()),
        }
    }

    /// The groups of the condition's regex, if that matches `text`.
    fn groups<'t>(
        &self,
        condition: &Condition<'_>,
        text: &'t str,
        case: Case,
    ) -> Option<Groups<'t>> {
        match (condition.test, case) {
            (Test::Pattern(pattern), Case::Exact) => self.matchers.run(pattern, text),
            (Test::Pattern(pattern), Case::Any) => self.matchers.run(pattern, text).or_else(|| {
                // Without a letter the answer is the same, and the twin need not be compiled.
                let has_letter = text.chars().any(char::is_alphabetic);
                has_letter.then(|| self.matchers.run_caseless(pattern, text)).flatten()
            }),
            (_, Case::Exact) => (text == condition.source).then(Groups::default),
            (_, Case::Any) => text.eq_ignore_ascii_case(condition.source).then(Groups::default),
        }
    }

    #[cold]
    fn broken(&mut self, condition: &Condition<'_>, id: Id, why: &str) {
        let (tree, node) = (&self.draft.tree, &self.draft.tree[id]);
        let state = match quoted(tree.value(id)) {
            _ if node.live > 0 => "has children".to_owned(),
            value if node.is_default => format!("has the default {value}"),
            value => format!("is {value}"),
        };
        let message = format_args!("{} {state}, {why}", tree.subject(id));
        let rule = format!("the rule is {}", written_at(condition.file, condition.line));
        let help = Vec::from_iter(trailing_remark(tree.value(id)).into_iter().chain([&*rule]));
        self.draft.faults.add(FaultKind::Rule, node.value_pos(), message).help(help.join("; "));
    }
}
