//! The steps of an element: into it, its attributes and its children, and out again.

use super::{Context, Looks, Name, Planner, Step, Subject, then};
use crate::html::ast::{self, Element, Kind, Part};
use automatch_runtime::html::Tag;

/// The sections that the children of `element` look through: a bit for each of [`Tag::SECTIONS`].
fn sections(element: &Element) -> u8 {
    let names = |tag| element.children.iter().any(|child| child.names(tag));
    if element.tag() != Some(Tag::Table) || !names(Tag::Tr) {
        return 0;
    }
    Tag::SECTIONS.iter().rfold(0, |bits, &section| bits << 1 | u8::from(!names(section)))
}

impl<'f> Planner<'f> {
    pub(super) fn name(&self, element: &Element) -> Name {
        let (Some(tag), Some(name)) = (element.tag(), &element.name) else { return Name::Any };
        match self.dialect.resolve(&name.text) {
            Some((namespace, local)) => Name::In(namespace, local),
            None => Name::Is(tag, name.text.clone()),
        }
    }

    /// The steps of `whole`, which is `element`, and then `rest`.
    pub(super) fn element(
        &mut self,
        whole: &Part,
        element: &Element,
        outer: Context<'f>,
        rest: Vec<Step>,
    ) -> Vec<Step> {
        let through = sections(element);
        let context = Context { through, is_candidate: false, ..outer };

        // Other conditions come first, to be tried just once, unless what they capture or compare depends on
        // the order. An `all` cannot fail and its lists are its own, so it waits until all else has matched.
        let (lists, mut parts): (Vec<_>, Vec<_>) =
            whole.inner().into_iter().partition(|part| matches!(part.kind, Kind::All(_)));
        if !(whole.sites.start..=whole.sites.end).any(|site| self.is_tied_across(site)) {
            parts.sort_by_key(|part| !part.is_condition());
        }
        let consuming =
            Vec::from_iter(element.children.iter().filter(|child| !child.is_condition()));
        let content = consuming.first().filter(|only| {
            consuming.len() == 1 && matches!(only.kind, Kind::Child(ast::Test::Bind(_)))
        });
        let final_run = parts.last().filter(|last| matches!(last.kind, Kind::Skip(_)));
        let is_free = content.is_some()
            || final_run.is_some()
            || (consuming.is_empty() && !element.children.is_empty());

        let leave = then(vec![Step::Leave { through: outer.through }], rest);
        let steps = lists.iter().rfold(leave, |steps, all| self.part(all, context, steps));
        let end = (!is_free).then(|| Step::End(self.expect(whole, Looks::End, context)));
        let mut steps = then(Vec::from_iter(end), steps);
        for (part, context) in parts.iter().zip(self.contexts(&parts, context)).rev() {
            let is = |special: Option<&&Part>| {
                special.is_some_and(|special| std::ptr::eq(*special, *part))
            };
            steps = match &part.kind {
                Kind::Child(ast::Test::Bind(site)) if is(content) => {
                    then(vec![self.capture(part, Subject::Content, site, context)], steps)
                }
                Kind::Skip(Some(site)) if is(final_run) => {
                    then(vec![self.capture(part, Subject::Rest, site, context)], steps)
                }
                Kind::Skip(None) if is(final_run) => steps,
                _ => self.part(part, context, steps),
            };
        }
        let miss = self.expect(whole, Looks::Child, outer);
        then(vec![Step::Enter { name: self.name(element), through, miss }], steps)
    }
}
