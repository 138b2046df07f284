//! Finds and applies one rule.

use super::{Code, Direction, Program, RuleSide, Writer, program::Directed};
use crate::hashdot::{
    Argument, HashDot, Link,
    automaton::NONE,
    unify::{Side, Unifier},
};
use alloc::{borrow::Cow, collections::BTreeMap, format, vec::Vec};

/// How often each variable occurs in a link.
#[derive(Clone, Debug, Default)]
pub(super) struct Names<'a>(BTreeMap<Cow<'a, str>, usize>);

impl<'a> Names<'a> {
    pub fn of(dots: &[HashDot<'a>]) -> Self {
        let mut names = Self::default();
        names.add(dots);
        names
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn add(&mut self, dots: &[HashDot<'a>]) {
        for variable in dots.iter().flat_map(HashDot::variables) {
            *self.0.entry(variable.text().clone()).or_default() += 1;
        }
    }

    pub fn remove(&mut self, dots: &[HashDot<'a>]) {
        for name in dots.iter().flat_map(HashDot::variables).map(Argument::text) {
            match self.0.get_mut(name) {
                Some(count @ 2..) => *count -= 1,
                _ => drop(self.0.remove(name)),
            }
        }
    }
}

/// The rule's variables that stay unbound, under names that the link does not use.
struct Renamed<'n, 'a> {
    link: &'n Names<'a>,
    given: Names<'a>,
    names: BTreeMap<Cow<'a, str>, Cow<'a, str>>,
}

impl<'a> Renamed<'_, 'a> {
    fn name(&mut self, name: &Cow<'a, str>) -> Cow<'a, str> {
        if let Some(given) = self.names.get(name) {
            return given.clone();
        }
        let numbered = |n: usize| if n == 1 { name.clone() } else { format!("{name}{n}").into() };
        let is_taken =
            |n| [self.link, &self.given].iter().any(|all| all.0.contains_key(&numbered(n)));
        // Bisecting for a free number keeps a long run of steps from being quadratic.
        let (mut taken, mut free) = (0, 1);
        while is_taken(free) {
            (taken, free) = (free, 2 * free);
        }
        while taken + 1 < free {
            let middle = taken.midpoint(free);
            *if is_taken(middle) { &mut taken } else { &mut free } = middle;
        }
        self.given.0.insert(numbered(free), 1);
        self.names.entry(name.clone()).or_insert(numbered(free)).clone()
    }

    /// Writes `arguments` with their variables replaced.
    fn write<'l>(
        &mut self,
        (side, arguments): (Side, &'l [Argument<'a>]),
        unifier: &mut Unifier<'l, 'a>,
        writer: &mut Writer<'_, 'a>,
    ) {
        for argument in arguments {
            if writer.room().is_none() {
                return;
            }
            for flat in unifier.flatten(side, argument) {
                match flat {
                    (Side::Right, Argument::Variable(name)) => {
                        writer.add(&Argument::Variable(self.name(name)));
                    }
                    (Side::Right, Argument::Group(name)) => {
                        writer.add(&Argument::Group(self.name(name)));
                    }
                    (_, argument) => writer.add(argument),
                }
            }
        }
    }
}

/// The hashdots before and after a match.
pub(super) type Around<'l, 'a> = [&'l [HashDot<'a>]; 2];

/// What a step has written.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Written {
    /// What replaces the match.
    Replacement,
    /// The whole link, since the step has bound a variable that is used outside the match too.
    Whole,
}

impl<'a> Directed<'a> {
    /// The first rule that `dots` begin with, and on how many of them that depends.
    ///
    /// The automaton does not compare the uses of a variable. `must_compare` is asked whether that is
    /// to be done for a rule and the hashdots that it would match.
    pub fn first_rule(
        self,
        dots: &[HashDot<'a>],
        mut must_compare: impl FnMut(u32, &[HashDot<'a>]) -> bool,
    ) -> (u32, usize) {
        self.automaton().first_with_reach(dots, |rule| {
            let (source, _) = self.sides(rule);
            let matched = &dots[..source.patterns.len()];
            !must_compare(rule, matched)
                || match code(source, matched) {
                    Code::Constant => true,
                    Code::Compiled { holds, .. } => holds.is_none_or(|holds| holds(matched)),
                    Code::Unified => unify(source, matched).is_some(),
                }
        })
    }

    /// Applies `rule`, which matches where `writer` says. `names` are those of the whole link.
    pub fn apply(
        self,
        rule: u32,
        around: Around<'_, 'a>,
        names: &Names<'a>,
        writer: &mut Writer<'_, 'a>,
    ) -> Written {
        let (source, target) = self.sides(rule);
        match code(source, writer.matched()) {
            Code::Constant => target.patterns.iter().for_each(|pattern| {
                writer.tag(pattern.prefix, pattern.tag);
                pattern.arguments.iter().for_each(|argument| writer.add(argument));
            }),
            Code::Compiled { write, .. } => write(writer),
            Code::Unified => return apply_unified(source, target, around, names, writer),
        }
        Written::Replacement
    }
}

fn code(source: &RuleSide<'_>, matched: &[HashDot<'_>]) -> Code {
    let has_variables = matched.iter().any(|dot| dot.variables().next().is_some());
    if has_variables { Code::Unified } else { source.code }
}

fn unify<'l, 'a>(source: &RuleSide<'a>, matched: &'l [HashDot<'a>]) -> Option<Unifier<'l, 'a>> {
    let pairs = matched.iter().zip(source.patterns);
    Unifier::of(pairs.map(|(dot, pattern)| (dot.arguments(), pattern.arguments)))
}

fn apply_unified<'a>(
    source: &RuleSide<'a>,
    target: &RuleSide<'a>,
    around: Around<'_, 'a>,
    names: &Names<'a>,
    writer: &mut Writer<'_, 'a>,
) -> Written {
    let inside = Names::of(writer.matched());
    let mut unifier = unify(source, writer.matched()).expect("the rule was found to match");
    let mut variables = writer.matched().iter().flat_map(HashDot::variables).map(Argument::text);
    let spreads =
        variables.any(|name| unifier.is_bound(Side::Left, name) && names.0[name] > inside.0[name]);
    let [before, after] = if spreads { around } else { [&[][..]; 2] };

    let mut renamed = Renamed { link: names, given: Names::default(), names: BTreeMap::new() };
    let kept = |dot: &'_ HashDot<'a>| (dot.prefix.clone(), dot.tag.clone(), Side::Left);
    let [before, after] =
        [before, after].map(|dots| dots.iter().map(|dot| (kept(dot), dot.arguments())));
    let new = (target.patterns.iter()).map(|pattern| {
        ((pattern.prefix.into(), pattern.tag.into(), Side::Right), pattern.arguments)
    });
    for ((prefix, tag, side), arguments) in before.chain(new).chain(after) {
        writer.begin(prefix, tag);
        renamed.write((side, arguments), &mut unifier, writer);
    }
    if spreads { Written::Whole } else { Written::Replacement }
}

impl<'a> Program<'a> {
    /// Takes one step. Gives the index of its rule too.
    #[must_use]
    pub fn rewrite(&'a self, link: &Link<'a>, direction: Direction) -> Option<(usize, Link<'a>)> {
        let rules = Directed { program: self, direction };
        let (rule, at) = rules.next_step(&link.dots)?;
        let (before, rest) = link.dots.split_at(at);
        let (matched, after) = rest.split_at(rules.sides(rule).0.patterns.len());
        let mut dots = Vec::new();
        let mut writer = Writer::new(matched, &mut dots, usize::MAX);
        let names = Names::of(&link.dots);
        if rules.apply(rule, [before, after], &names, &mut writer) == Written::Replacement {
            dots.splice(..0, before.iter().cloned());
            dots.extend_from_slice(after);
        }
        Some((rule as usize, Link { dots }))
    }

    /// For each place in `link` where a left side matches, the first such rule.
    pub fn first_rules(&'a self, link: &'a Link<'a>) -> impl Iterator<Item = usize> {
        let rules = Directed { program: self, direction: Direction::Forward };
        let firsts =
            (0..link.dots.len()).map(move |at| rules.first_rule(&link.dots[at..], |_, _| true).0);
        firsts.filter(|&rule| rule != NONE).map(|rule| rule as usize)
    }
}

impl<'a> Directed<'a> {
    /// The rule that a step would apply, and where.
    fn next_step(self, dots: &[HashDot<'a>]) -> Option<(u32, usize)> {
        let best = (0..dots.len()).fold((NONE, 0), |best, at| {
            // A rule that could not win is of no interest.
            best.min((self.first_rule(&dots[at..], |rule, _| rule < best.0).0, at))
        });
        (best.0 != NONE).then_some(best)
    }
}
