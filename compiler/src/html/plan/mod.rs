//! Plans a pattern as functions, each a list of the steps that the runtime's `Cursor` offers.
//!
//! A list of children is planned from its end, since a step with several ways to match takes what
//! follows it as a function. An element is never returned to, unless it captures a variable that is
//! used again after it.

mod step;

use super::{
    ast::{self, Element, Kind, Part, Site},
    variables::Found,
};
use automatch_runtime::html::Tag;
use std::ops::Range;
pub(super) use step::{Function, Remember, Slot, Step, Subject, Test};

pub(super) struct Plan {
    /// Each comes after those that it names.
    pub functions: Vec<Vec<Step>>,
    /// For each alternative at the top, its tag and its function.
    pub alternatives: Vec<(Option<Tag>, Function)>,
}

/// Where a part stands.
#[derive(Clone, Copy, Default)]
struct Context {
    /// How many repetitions lie around it.
    depth: u8,
    /// The sections that its list of children looks through.
    through: u8,
    /// Whether it can be reached at one position in several ways.
    is_retried: bool,
}

impl Context {
    /// That of a descendant.
    fn anywhere(self) -> Self {
        Self { depth: self.depth, ..Self::default() }
    }

    fn repeated(self) -> Self {
        Self { depth: self.depth + 1, is_retried: false, ..self }
    }
}

struct Planner<'f> {
    found: &'f Found,
    functions: Vec<Vec<Step>>,
    memos: usize,
}

impl Plan {
    pub fn new(alternatives: &[&Part], found: &Found) -> Self {
        let mut planner = Planner { found, functions: Vec::new(), memos: 0 };
        let alternatives = Vec::from_iter(alternatives.iter().map(|&top| {
            planner.memos = 0;
            let tag = if let Kind::Element(element) = &top.kind { element.tag() } else { None };
            (tag, planner.unit(top, Context::default()))
        }));
        Self { functions: planner.functions, alternatives }
    }
}

fn then(mut steps: Vec<Step>, rest: Vec<Step>) -> Vec<Step> {
    steps.extend(rest);
    steps
}

impl Planner<'_> {
    fn function(&mut self, steps: Vec<Step>) -> Function {
        if let [Step::Call(function)] = steps[..] {
            return function;
        }
        self.functions.push(steps);
        Function(self.functions.len() - 1)
    }

    /// A function that takes the first way through `part`.
    fn unit(&mut self, part: &Part, context: Context) -> Function {
        let steps = self.part(part, Context { is_retried: false, ..context }, Vec::new());
        self.function(steps)
    }

    /// Whether what is captured before the site `next` must agree with something from there on.
    fn is_tied_across(&self, next: usize) -> bool {
        self.found.ties.iter().any(|(_, sites)| *sites.start() < next && next <= *sites.end())
    }

    /// Whether another way through `part` could matter to what follows it, even if it ends at the same place.
    fn is_open(&self, part: &Part) -> bool {
        !part.sites.is_empty() && self.is_tied_across(part.sites.end)
    }

    fn memo(&mut self, part: &Part, is_retried: bool) -> Remember {
        // Whether a run that is compared fails depends on where it began.
        let is_tied_run = matches!(&part.kind, Kind::Skip(Some(site)) if self.is_tied(site));
        if !is_retried || is_tied_run {
            return Remember::Never;
        }
        self.memos += 1;
        (if self.is_tied_across(part.sites.start) { Remember::WhileTied } else { Remember::Always })(
            self.memos - 1,
        )
    }

    fn is_tied(&self, site: &Site) -> bool {
        self.found
            .ties
            .iter()
            .any(|(name, sites)| *name == site.name && sites.contains(&site.number))
    }

    fn slot(&self, site: &Site, depth: u8) -> Slot {
        let variable = self.found.variables.iter().position(|variable| variable.name == site.name);
        Slot {
            variable: variable.expect("every site has its variable") as u16,
            depth,
            is_tied: self.is_tied(site),
        }
    }

    /// The step that begins a list for each variable in a repetition of `body`, if there are any.
    fn lists(&self, body: &Part, context: Context) -> Vec<Step> {
        let mut slots =
            Vec::from_iter(body.all_sites().into_iter().map(|site| self.slot(site, context.depth)));
        slots.sort_unstable_by_key(|slot| slot.variable);
        slots.dedup_by_key(|slot| slot.variable);
        Vec::from_iter((!slots.is_empty()).then_some(Step::Lists(slots)))
    }

    fn bind(&self, site: &Site, context: Context) -> Test {
        Test::Bind(self.slot(site, context.depth), site.ty.clone().filter(ast::may_fail))
    }

    fn test(&self, subject: Subject, test: &ast::Test, context: Context) -> Vec<Step> {
        let is_class =
            matches!(&subject, Subject::Attribute(name) if name.eq_ignore_ascii_case("class"));
        let (mut steps, slot) =
            (Vec::new(), |site: &Site| self.slot(site, context.depth + u8::from(site.is_list)));
        let test = match test {
            ast::Test::Any => Test::Any,
            ast::Test::Literal(classes) if is_class => {
                Test::Classes(classes.split_ascii_whitespace().map(str::to_owned).collect())
            }
            ast::Test::Literal(text) => Test::Equals(text.clone()),
            ast::Test::Bind(site) => self.bind(site, context),
            ast::Test::Text(pattern, sites) => {
                let lists = Vec::from_iter(
                    sites
                        .iter()
                        .filter(|site| site.is_list)
                        .map(|site| self.slot(site, context.depth)),
                );
                steps.extend((!lists.is_empty()).then_some(Step::Lists(lists)));
                Test::Pattern(
                    *pattern,
                    sites.iter().map(|site| (site.name.clone(), slot(site))).collect(),
                )
            }
        };
        then(steps, vec![Step::Test(subject, test)])
    }

    /// The steps of `part`, and then `rest`.
    fn part(&mut self, part: &Part, context: Context, rest: Vec<Step>) -> Vec<Step> {
        let own = match &part.kind {
            Kind::Element(element) if self.is_open(part) => {
                return self.element(element, &part.sites, context, rest);
            }
            Kind::Element(element) => {
                let steps = self.element(
                    element,
                    &part.sites,
                    Context { is_retried: false, ..context },
                    Vec::new(),
                );
                if matches!(steps.last(), Some(Step::Leave { .. })) {
                    steps
                } else {
                    vec![Step::Call(self.function(steps))]
                }
            }
            Kind::Attribute(name, test) => {
                self.test(Subject::Attribute(name.clone()), test, context)
            }
            Kind::Child(test @ (ast::Test::Any | ast::Test::Bind(_))) => {
                self.test(Subject::Child, test, context)
            }
            Kind::Child(test) => self.test(Subject::Text, test, context),
            Kind::Has(inner) => vec![Step::Has {
                memo: self.memo(part, true),
                code: self.unit(inner, context.anywhere()),
            }],
            Kind::All(_) if part.sites.is_empty() => Vec::new(),
            Kind::All(inner) => {
                let all = Step::All {
                    memo: self.memo(part, true),
                    code: self.unit(inner, context.anywhere().repeated()),
                };
                then(self.lists(inner, context), vec![all])
            }
            Kind::Optional(_) | Kind::Or(_) if self.has_ways(part) => {
                return self.choice(part, context, rest);
            }
            Kind::Optional(_) | Kind::Or(_) => {
                let steps = self.choice(part, Context { is_retried: false, ..context }, Vec::new());
                vec![Step::Call(self.function(steps))]
            }
            Kind::Skip(site) => {
                let run = site.as_ref().map(|site| self.slot(site, context.depth));
                return vec![Step::Skip {
                    memo: self.memo(part, context.is_retried),
                    run,
                    next: self.function(rest),
                }];
            }
            Kind::Repeat { body, at_least_once } => {
                let (code, mut steps) =
                    (self.unit(body, context.repeated()), self.lists(body, context));
                steps.extend(at_least_once.then_some(Step::Turn(code)));
                steps.push(Step::Repeat {
                    memo: self.memo(part, context.is_retried),
                    body: code,
                    next: self.function(rest),
                });
                return steps;
            }
        };
        then(own, rest)
    }

    /// Whether what follows `part` may send the match back into it.
    fn has_ways(&self, part: &Part) -> bool {
        !part.is_condition() && (!part.is_single() || self.is_open(part))
    }

    fn choice(&mut self, part: &Part, context: Context, rest: Vec<Step>) -> Vec<Step> {
        let next = (!rest.is_empty()).then(|| self.function(rest));
        let after = || Vec::from_iter(next.map(Step::Call));
        let arms = if let Kind::Optional(inner) = &part.kind {
            vec![&**inner]
        } else {
            part.alternatives()
        };
        let mut ways = Vec::from_iter(arms.into_iter().map(|arm| self.part(arm, context, after())));
        ways.extend(matches!(part.kind, Kind::Optional(_)).then(after));
        let ways = ways.into_iter().map(|steps| self.function(steps)).collect();
        vec![Step::Choose { memo: self.memo(part, context.is_retried), ways }]
    }

    fn element(
        &mut self,
        element: &Element,
        sites: &Range<usize>,
        outer: Context,
        rest: Vec<Step>,
    ) -> Vec<Step> {
        let names = |tag| element.children.iter().any(|child| child.names(tag));
        let sections =
            Tag::SECTIONS.iter().rfold(0, |bits, &section| bits << 1 | u8::from(!names(section)));
        let through =
            if element.tag() == Some(Tag::Table) && names(Tag::Tr) { sections } else { 0 };
        let context = Context { through, ..outer };

        // Other conditions come first, to be tried just once, unless what they capture or compare depends on
        // the order. An `all` cannot fail and its lists are its own, so it waits until all else has matched.
        let (lists, mut parts): (Vec<_>, Vec<_>) = element
            .attributes
            .iter()
            .chain(&element.children)
            .partition(|part| matches!(part.kind, Kind::All(_)));
        if !(sites.start..=sites.end).any(|site| self.is_tied_across(site)) {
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
        let mut steps = then(Vec::from_iter((!is_free).then_some(Step::End)), steps);
        let first_choice = parts.iter().position(|part| self.has_ways(part)).unwrap_or(parts.len());
        for (index, part) in parts.iter().enumerate().rev() {
            let is = |special: Option<&&Part>| {
                special.is_some_and(|special| std::ptr::eq(*special, *part))
            };
            steps = match &part.kind {
                Kind::Child(ast::Test::Bind(site)) if is(content) => {
                    then(vec![Step::Test(Subject::Content, self.bind(site, context))], steps)
                }
                Kind::Skip(Some(site)) if is(final_run) => {
                    then(vec![Step::Test(Subject::Rest, self.bind(site, context))], steps)
                }
                Kind::Skip(None) if is(final_run) => steps,
                _ => self.part(
                    part,
                    Context { is_retried: context.is_retried || index > first_choice, ..context },
                    steps,
                ),
            };
        }
        let name = element.tag().zip(element.name.as_ref().map(|name| name.text.clone()));
        then(vec![Step::Enter { name, through }], steps)
    }
}
