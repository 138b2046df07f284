//! The steps that capture a value or test one.

use super::{Context, Looks, Planner, Slot, Step, Subject, Test, then};
use crate::html::ast::{self, Part, Site};

/// The attributes whose values the HTML standard has selectors compare without case.
const KEYWORDS: &str = "\
    accept accept-charset align alink axis bgcolor charset checked clear codetype color compact declare defer \
    dir direction disabled enctype face frame hreflang http-equiv lang language link media method multiple \
    nohref noresize noshade nowrap readonly rel rev rules scope scrolling selected shape target text type \
    valign valuetype vlink";

/// The number of the variable of `site` in its record.
pub(super) fn number(site: &Site, context: Context<'_>) -> usize {
    let number = context.variables.iter().position(|variable| variable.name == site.name);
    number.expect("every site has its variable")
}

/// The test that `subject` has the text `literal`.
fn equality(subject: &Subject, literal: &str) -> Test {
    match subject {
        Subject::Attribute(name) if name.eq_ignore_ascii_case("class") => Test::Classes(
            literal.to_owned(),
            literal.split_ascii_whitespace().map(str::to_owned).collect(),
        ),
        Subject::Attribute(name)
            if KEYWORDS.split(' ').any(|known| known.eq_ignore_ascii_case(name)) =>
        {
            Test::Keyword(literal.to_owned())
        }
        _ => Test::Equals(literal.to_owned()),
    }
}

impl<'f> Planner<'f> {
    pub(super) fn slot(&self, site: &Site, context: Context<'f>) -> Slot {
        let (variable, is_tied) = (number(site, context) as u16, self.is_tied(site));
        Slot { variable, depth: context.depth, record: context.record, is_tied }
    }

    /// The step that begins a list for the variable of each of `sites`, if there are any.
    pub(super) fn lists<'s>(
        &self,
        sites: impl IntoIterator<Item = &'s Site>,
        context: Context<'f>,
    ) -> Vec<Step> {
        let mut slots = Vec::from_iter(sites.into_iter().map(|site| self.slot(site, context)));
        slots.sort_unstable_by_key(|slot| slot.variable);
        slots.dedup_by_key(|slot| slot.variable);
        Vec::from_iter((!slots.is_empty()).then_some(Step::Lists(slots)))
    }

    pub(super) fn bind(&self, site: &Site, context: Context<'f>) -> Test {
        Test::Bind(self.slot(site, context), site.ty.clone().filter(ast::may_fail))
    }

    /// The step with which `part` captures some of an element's content as `site`.
    pub(super) fn capture(
        &mut self,
        part: &Part,
        subject: Subject,
        site: &Site,
        context: Context<'f>,
    ) -> Step {
        Step::Test(subject, self.bind(site, context), self.expect(part, Looks::Content, context))
    }

    /// The steps of `part`, which is an attribute or a child with this `test`.
    pub(super) fn test(
        &mut self,
        part: &Part,
        test: &ast::Test,
        context: Context<'f>,
    ) -> Vec<Step> {
        let (subject, looks) = match (&part.kind, test) {
            (ast::Kind::Attribute(name, _), _) => match self.dialect.resolve(name) {
                Some((namespace, local)) => {
                    (Subject::AttributeIn(namespace, local), Looks::Attributes)
                }
                None => (Subject::Attribute(name.clone()), Looks::Attributes),
            },
            (_, ast::Test::Any | ast::Test::Bind(_)) => (Subject::Child, Looks::Child),
            (_, ast::Test::Literal(_) | ast::Test::Text(..)) => (Subject::Text, Looks::Child),
        };
        let test = match test {
            ast::Test::Any => Test::Any,
            ast::Test::Literal(text) => equality(&subject, text),
            ast::Test::Bind(site) => self.bind(site, context),
            ast::Test::Text(pattern, sites) => {
                let slot = |site: &Site| {
                    self.slot(site, if site.is_list { context.repeated() } else { context })
                };
                Test::Pattern(
                    *pattern,
                    sites.iter().map(|site| (site.name.clone(), slot(site))).collect(),
                )
            }
        };
        let lists = self.lists(part.direct_sites().iter().filter(|site| site.is_list), context);
        then(lists, vec![Step::Test(subject, test, self.expect(part, looks, context))])
    }
}
