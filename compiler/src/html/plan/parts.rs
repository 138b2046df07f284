//! The steps of each kind of part.

use super::{Context, Looks, Planner, Repetition, Step, Subject, Test, then, values};
use crate::html::ast::{Kind, Part, Site};

impl<'f> Planner<'f> {
    /// The steps of `part`, and then `rest`.
    pub(super) fn part(&mut self, part: &Part, context: Context<'f>, rest: Vec<Step>) -> Vec<Step> {
        let own = match &part.kind {
            Kind::Element(element) if self.is_open(part) => {
                return self.element(part, element, context, rest);
            }
            Kind::Element(element) => {
                let steps = self.element(part, element, context.sealed(), Vec::new());
                if matches!(steps.last(), Some(Step::Leave { .. })) {
                    steps
                } else {
                    vec![Step::Call(self.function(steps))]
                }
            }
            Kind::Attribute(_, test) | Kind::Child(test) => self.test(part, test, context),
            Kind::Has(inner) => {
                let miss = self.expect(part, Looks::Descendants, context);
                vec![Step::Has {
                    memo: self.memo(part, true),
                    seek: self.seek(inner),
                    code: self.unit(inner, context.anywhere(miss)),
                    miss,
                }]
            }
            Kind::All(_) if part.sites.is_empty() => Vec::new(),
            Kind::All(inner) => {
                let context = context.anywhere(self.expect(part, Looks::Descendants, context));
                let all = Step::All {
                    memo: self.memo(part, true),
                    seek: self.seek(inner),
                    code: self.unit(inner, context.repeated()),
                };
                then(self.lists(inner.own_sites(), context), vec![all])
            }
            Kind::Not(inner) => self.negation(part, inner, context),
            Kind::Optional(_) | Kind::Or(_) if self.has_ways(part) => {
                return self.choice(part, context, rest);
            }
            Kind::Optional(_) | Kind::Or(_) => {
                let steps = self.choice(part, context.sealed(), Vec::new());
                vec![Step::Call(self.function(steps))]
            }
            Kind::Skip(site) => return self.run(part, site.as_ref(), context, rest),
            Kind::Repeat { body, at_least_once } => {
                let repetition = Repetition { part, body, at_least_once: *at_least_once };
                let steps = self.repetition(repetition, context, rest);
                return then(self.lists(body.own_sites(), context), steps);
            }
            Kind::Group(parts) => {
                let parts = Vec::from_iter(parts);
                let contexts = self.contexts(&parts, context);
                return (parts.iter().zip(contexts).rev())
                    .fold(rest, |rest, (part, context)| self.part(part, context, rest));
            }
            Kind::Record(site, inner) => return self.record(site, inner, context, rest),
            Kind::Bound(site, inner) => {
                let steps = self.part(inner, context, rest);
                let bind =
                    Step::Test(Subject::Next, self.bind(site, context), self.expect_instead(part));
                return then(vec![bind], steps);
            }
        };
        then(own, rest)
    }

    /// Whether what follows `part` may send the match back into it.
    fn has_ways(&self, part: &Part) -> bool {
        match &part.kind {
            _ if part.is_condition() => false,
            Kind::Group(_) | Kind::Record(..) => {
                part.inner().into_iter().any(|inner| self.has_ways(inner))
            }
            _ => !part.is_single() || self.is_open(part),
        }
    }

    /// The context of each of `parts` in a row. Those after the first with several ways are retried.
    pub(super) fn contexts(&self, parts: &[&Part], mut context: Context<'f>) -> Vec<Context<'f>> {
        Vec::from_iter(parts.iter().map(|part| {
            let own = context;
            context.is_retried |= self.has_ways(part);
            own
        }))
    }

    fn negation(&mut self, part: &Part, inner: &Part, context: Context<'f>) -> Vec<Step> {
        fn is_attribute(part: &Part) -> bool {
            match &part.kind {
                Kind::Attribute(..) => true,
                Kind::Has(_) => false,
                _ => part.inner().into_iter().any(is_attribute),
            }
        }
        let of_condition = if is_attribute(inner) { Looks::Attributes } else { Looks::Absence };
        let looks = if inner.is_single() { Looks::Child } else { of_condition };
        let miss = self.expect(part, looks, context);
        let code = self.unit(inner, Context { within: Some(miss.0), ..context });
        let mut steps = vec![Step::Not { code, miss }];
        steps.extend(inner.is_single().then_some(Step::Test(Subject::Child, Test::Any, miss)));
        steps
    }

    fn record(
        &mut self,
        site: &Site,
        inner: &Part,
        context: Context<'f>,
        rest: Vec<Step>,
    ) -> Vec<Step> {
        let variable = &context.variables[values::number(site, context)];
        let fields = variable.fields.as_deref().unwrap_or_default();
        let names = Vec::from_iter(fields.iter().map(|field| field.name.clone()));
        let rest = then(vec![Step::EndRecord(self.slot(site, context), names)], rest);
        // No two variables share a site, so the first of those tells the record from every other.
        let within = Context {
            variables: fields,
            record: variable.sites[0] as u16 + 1,
            depth: 0,
            ..context
        };
        then(vec![Step::BeginRecord], self.part(inner, within, rest))
    }

    fn choice(&mut self, part: &Part, context: Context<'f>, rest: Vec<Step>) -> Vec<Step> {
        let next = (!rest.is_empty()).then(|| self.function(rest));
        let after = || Vec::from_iter(next.map(Step::Call));
        let arms = if let Kind::Optional(inner) = &part.kind {
            vec![&**inner]
        } else {
            part.alternatives()
        };
        let mut ways = Vec::new();
        for arm in arms {
            ways.push(self.part(arm, context, after()));
            if matches!(part.kind, Kind::Or(_))
                && matches!(arm.kind, Kind::Element(_) | Kind::Child(_) | Kind::Attribute(..))
            {
                self.expect_instead(part);
            }
        }
        ways.extend(matches!(part.kind, Kind::Optional(_)).then(after));
        if context.turns > 0 {
            return self.deferred_choice(part, context, ways);
        }
        let ways = ways.into_iter().map(|steps| self.function(steps)).collect();
        vec![Step::Choose { memo: self.memo(part, context.is_retried), ways }]
    }

    fn run(
        &mut self,
        part: &Part,
        site: Option<&Site>,
        context: Context<'f>,
        rest: Vec<Step>,
    ) -> Vec<Step> {
        if context.turns > 0 {
            return self.deferred_run(part, site, context, rest);
        }
        let run = site.map(|site| self.slot(site, context));
        vec![Step::Skip {
            memo: self.memo(part, context.is_retried),
            run,
            next: self.function(rest),
        }]
    }

    /// If every way through its body ends at the same place, only the first counts, and a plain repetition will do.
    fn repetition(
        &mut self,
        repetition: Repetition<'_>,
        context: Context<'f>,
        rest: Vec<Step>,
    ) -> Vec<Step> {
        let Repetition { part, body, at_least_once } = repetition;
        if context.turns > 0 {
            return self.deferred_repetition(repetition, context, rest);
        } else if !body.is_fixed() {
            return self.whole_loop(repetition, context, rest);
        }
        let body = self.unit(body, context.repeated());
        let repeat = Step::Repeat {
            memo: self.memo(part, context.is_retried),
            body,
            next: self.function(rest),
        };
        at_least_once.then_some(Step::Turn(body)).into_iter().chain([repeat]).collect()
    }
}
