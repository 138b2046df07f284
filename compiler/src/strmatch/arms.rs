//! Compiles the enum form. Each arm goes through the stages of a pattern, and is then planned with the others.

use super::{
    ast::Label,
    check::{self, Checked, Term},
    fields::{self, Field},
    lints::UNREACHABLE_ARM,
    lower::{self, Kept},
    parse::{ArmHead, Head},
};
use crate::{
    diagnostic::{Diagnostics, Place},
    engine::{self, EnumPlan, Plan},
    ir, limits,
};

/// An enum that has passed every check.
pub struct Enum {
    /// Its arms, in order.
    pub arms: Vec<Arm>,
    /// How they are run.
    pub plan: EnumPlan,
}

/// One arm of an enum.
pub struct Arm {
    /// What it means.
    pub ir: ir::Pattern,
    marked: Option<ir::Marked>,
    pub(super) head: ArmHead,
    pub(crate) fields: Vec<Field>,
    /// The label of each capture site.
    pub(crate) sites: Vec<Label>,
}

impl Arm {
    /// The name of its variant.
    pub fn name(&self) -> &str {
        &self.head.name.text
    }

    /// Whether it has `#[skip]`.
    pub fn is_skipped(&self) -> bool {
        self.head.is_skipped
    }

    /// The type and the function that each capture site is converted with, as the pattern spells them.
    fn types(&self) -> impl Iterator<Item = Option<(&str, Option<&str>)>> {
        self.sites.iter().map(|site| {
            let ty = site.ty.as_ref()?;
            Some((&*ty.text, ty.function.as_ref().map(|function| &*function.text)))
        })
    }

    pub(super) fn converts(&self) -> bool {
        self.types().any(|ty| ty.is_some())
    }
}

impl Enum {
    pub(super) fn names(&self) -> Vec<&str> {
        self.arms.iter().map(Arm::name).collect()
    }

    fn warn_of_unreachable_arms(&self, warnings: &mut Diagnostics) {
        let converts_alike = |a: usize, b: usize| self.arms[a].types().eq(self.arms[b].types());
        for (arm, earlier) in self.plan.shadows(|arm| self.arms[arm].converts(), converts_alike) {
            let ArmHead { name, may_be_unreachable: false, .. } = &self.arms[arm].head else {
                continue;
            };
            let names = Vec::from_iter(
                earlier.iter().map(|&other| format!("`{}`", self.arms[other].name())),
            );
            let verb =
                if names.len() == 1 { "comes first and matches" } else { "come first and match" };
            let message = format!(
                "`{}` is never taken, since {} {verb} all that it does",
                name.text,
                names.join(" and ")
            );
            (warnings.warning(UNREACHABLE_ARM, &name.place, message))
                .help(format_args!("move it before {}, or remove it", names[0]));
        }
    }
}

/// The enum with these `heads`, and the IR and plan of the union of its arms. Limits that concern them all are
/// reported at `whole`.
pub(super) fn compile(
    heads: Vec<ArmHead>,
    checked: &Checked,
    head: &Head,
    whole: &Place,
    errors: &mut Diagnostics,
) -> Option<(Enum, ir::Pattern, Plan)> {
    let Term::Choice(terms) = &checked.root else { unreachable!("each arm is an alternative") };
    let (mut arms, mut size) = (Vec::new(), 0);
    for (own, term) in heads.into_iter().zip(terms) {
        let place = &own.name.place;
        let Some(lowered) = lower::lower(checked, term, head.unit, Kept::Fields, place, errors)
        else {
            continue;
        };
        size += lowered.size;
        limits::ENUM_STEPS.check(size).map_err(|limit| errors.error(place, limit)).ok()?;
        let fields = fields::of(&lowered.pattern, &lowered.sites, errors);
        if errors.is_empty()
            && let Err(why) = check::can_match(&lowered.pattern, lowered.has_regex)
        {
            errors.error(place, format_args!("this arm can never match: {why}"));
        }
        arms.push(Arm {
            ir: lowered.pattern,
            marked: lowered.marked,
            head: own,
            fields,
            sites: lowered.sites,
        });
    }
    errors.is_empty().then_some(())?;

    let planned = arms.iter().map(|arm| engine::Arm {
        pattern: &arm.ir,
        marked: arm.marked.as_ref(),
        needs_log: fields::has_list(&arm.fields),
        is_skipped: arm.is_skipped(),
    });
    let plan = EnumPlan::new(&Vec::from_iter(planned), head.longest.is_some(), head.forced)
        .map_err(|(arm, limit)| errors.error(&arms[arm].head.name.place, limit))
        .ok()?;
    let union = plan.union();
    let union_plan = (limits::RULES.check(union.rules.len()))
        .and_then(|()| Plan::new(&union, None, false, head.forced))
        .map_err(|limit| errors.error(whole, limit))
        .ok()?;
    let compiled = Enum { arms, plan };
    compiled.warn_of_unreachable_arms(errors);
    Some((compiled, union, union_plan))
}
