//! Warns of values that the rules let through, although their author hardly meant them to.

use super::{
    Validator,
    rules::{Case, Scope},
};
use crate::hooman::{
    WarningKind,
    faults::{excerpt, quoted, written_at},
    prelude::*,
    syntax::{Condition, Rule},
    tree::Id,
};

impl Validator<'_, '_> {
    #[cold]
    pub(super) fn doubt_time(&mut self, node: Id, why: &str) {
        let tree = &self.draft.tree;
        let (subject, value) = (tree.subject(node), quoted(tree.value(node)));
        let message = format_args!("{subject} is {value}, whose time of day is impossible: {why}");
        self.draft.doubts.add(WarningKind::ImpossibleTime, tree[node].value_pos(), message, None);
    }

    /// Looks at why the pre-conditions of `rule` do not hold.
    ///
    /// This work has an account of its own and just stops at the limit, since a search for warnings
    /// must never make a document fail.
    pub(super) fn doubt_skipped(&mut self, rule: &Rule, scope: Scope) {
        if self.doubting_work <= self.most_work() {
            let work = self.work.replace(self.doubting_work);
            self.doubt_pre_conditions(rule, scope);
            self.doubting_work = self.work.replace(work);
        }
    }

    fn doubt_pre_conditions(&mut self, rule: &Rule, scope: Scope) {
        let conditions = &self.syntax.conditions;
        let before = &conditions[rule.before.clone()];
        // A structure says which variables a branch may do without, so there absence is no slip.
        let is_missing = |condition: &Condition<'_>| {
            !scope.has_structure && self.member(scope, condition.name).is_none()
        };
        if !before.iter().all(|it| self.holds(it, scope, Case::Any) || is_missing(it)) {
            return;
        }
        let simple = |condition: &Condition<'_>| {
            let member = self.members[self.member(scope, condition.name)?];
            member.is_simple.then_some(member.node)
        };
        let Some(unchecked) = conditions[rule.after.clone()].iter().find_map(simple) else {
            return;
        };
        if let Some(missing) = before.iter().find(|it| !self.holds(it, scope, Case::Any)) {
            self.doubt_missing(missing, unchecked);
        } else if let Some(near) = before.iter().find(|it| !self.holds(it, scope, Case::Exact))
            && let Some(node) = simple(near)
        {
            self.doubt_case(near, node, scope);
        }
    }

    /// The specification wants the names of pre-conditions to be in the branch.
    #[cold]
    fn doubt_missing(&mut self, condition: &Condition<'_>, unchecked: Id) {
        let (kind, tree) = (WarningKind::MissingPrecondition, &self.draft.tree);
        if self.draft.doubts.has_room(kind) {
            let (subject, name) = (tree.subject(unchecked), excerpt(condition.name));
            let message = format_args!(
                "a rule on {subject} is skipped, since there is no `{name}` beside it"
            );
            let help = format!(
                "the rule is {}; if `{name}` is optional, declare it in a `structure`",
                written_at(condition.file, condition.line)
            );
            self.draft.doubts.add(kind, tree[unchecked].at, message, Some(&help));
        }
    }

    #[cold]
    fn doubt_case(&mut self, condition: &Condition<'_>, node: Id, scope: Scope) {
        let (kind, tree) = (WarningKind::PreconditionCase, &self.draft.tree);
        if self.draft.doubts.has_room(kind) && !self.has_exact_twin(condition, scope) {
            let (subject, value) = (tree.subject(node), quoted(tree.value(node)));
            let message = format_args!(
                "{subject} is {value}, which misses the pre-condition `{}` only by letter case, so its rule is skipped",
                excerpt(condition.source)
            );
            let help = format!(
                "the rule is {}; `(?i)` before a pre-condition's regex makes it ignore case",
                written_at(condition.file, condition.line)
            );
            self.draft.doubts.add(kind, tree[node].value_pos(), message, Some(&help));
        }
    }

    /// Whether another pre-condition differs from this one only in case, and holds. Rules for
    /// `unit m` and `unit M` tell the two apart on purpose.
    fn has_exact_twin(&self, condition: &Condition<'_>, scope: Scope) -> bool {
        let rules = self.syntax.rules.iter();
        let mut others = rules.flat_map(|rule| &self.syntax.conditions[rule.before.clone()]);
        others.any(|other| {
            self.charge(other.source);
            other.name == condition.name
                && other.source.eq_ignore_ascii_case(condition.source)
                && self.holds(other, scope, Case::Exact)
        })
    }
}
