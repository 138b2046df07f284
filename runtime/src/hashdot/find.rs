//! One link within another.

use super::{
    Argument, HashDot, Link,
    syntax::Bare,
    unify::{Side, Unifier},
};
use alloc::{collections::BTreeSet, vec::Vec};
use core::{fmt, ops::Range};

/// Where [`Link::find`] found a link, and what the variables of both stand for.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Found<'a> {
    range: Range<usize>,
    pub(super) left: Bindings<'a>,
    pub(super) right: Bindings<'a>,
}

/// What the variables of one link stand for. Those that stay unbound are left out.
///
/// `Display` prints them as in `{X => abc, Z => [:A, 3]}`.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Bindings<'a>(Vec<(Argument<'a>, Vec<Argument<'a>>)>);

impl<'a> Link<'a> {
    /// Looks for `right` as a contiguous run of hashdots, leftmost first.
    ///
    /// Both links may have variables, and each has its own: `:X` here is not `:X` there.
    #[must_use]
    pub fn find(&self, right: &Link<'a>) -> Option<Found<'a>> {
        let len = right.dots.len();
        (0..=self.dots.len().checked_sub(len)?).find_map(|at| {
            let run = &self.dots[at..at + len];
            let pairs = || run.iter().zip(&right.dots);
            pairs().all(|(left, right)| left.tag == right.tag).then_some(())?;
            let mut unifier =
                Unifier::of(pairs().map(|(left, right)| (left.arguments(), right.arguments())))?;
            Some(Found {
                range: at..at + len,
                left: Bindings::of(run, Side::Left, &mut unifier),
                right: Bindings::of(&right.dots, Side::Right, &mut unifier),
            })
        })
    }
}

impl<'a> Found<'a> {
    /// How many hashdots come before the run.
    #[must_use]
    pub fn position(&self) -> usize {
        self.range.start
    }

    /// The run, as indices of [`Link::hashdots`].
    #[must_use]
    pub fn range(&self) -> Range<usize> {
        self.range.clone()
    }

    /// The variables of the link that was searched.
    #[must_use]
    pub fn left(&self) -> &Bindings<'a> {
        &self.left
    }

    /// The variables of the link that was looked for.
    #[must_use]
    pub fn right(&self) -> &Bindings<'a> {
        &self.right
    }
}

impl<'a> Bindings<'a> {
    fn of<'l>(dots: &'l [HashDot<'a>], side: Side, unifier: &mut Unifier<'l, 'a>) -> Self {
        let (mut seen, mut bindings) = (BTreeSet::new(), Vec::new());
        for variable in dots.iter().flat_map(HashDot::variables) {
            if unifier.is_bound(side, variable.text()) && seen.insert(variable.text()) {
                let arguments = unifier.flatten(side, variable).map(|(_, found)| found.clone());
                bindings.push((variable.clone(), arguments.collect()));
            }
        }
        Self(bindings)
    }

    /// What `name` stands for: one argument for `:name`, and any number for `::name`. A variable
    /// among them is one that stays unbound.
    #[must_use]
    pub fn get(&self, name: &str) -> Option<&[Argument<'a>]> {
        self.iter().find_map(|(known, arguments)| (known == name).then_some(arguments))
    }

    /// What `name` stands for, if that is one value.
    #[must_use]
    pub fn value(&self, name: &str) -> Option<&str> {
        if let [argument] = self.get(name)? { argument.value() } else { None }
    }

    /// Each name with what it stands for, in the order of their first use.
    pub fn iter(&self) -> impl ExactSizeIterator<Item = (&str, &[Argument<'a>])> {
        self.0.iter().map(|(variable, arguments)| (&**variable.text(), &**arguments))
    }

    /// How many variables are bound.
    #[must_use]
    pub fn len(&self) -> usize {
        self.0.len()
    }

    /// Whether nothing is bound.
    #[must_use]
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }
}

impl fmt::Display for Bindings<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let comma = |index| if index == 0 { "" } else { ", " };
        f.write_str("{")?;
        for (index, (variable, arguments)) in self.0.iter().enumerate() {
            let is_group = matches!(variable, Argument::Group(_));
            let (open, close) = if is_group { ("[", "]") } else { ("", "") };
            write!(f, "{}{} => {open}", comma(index), variable.text())?;
            for (index, argument) in arguments.iter().enumerate() {
                write!(f, "{}{}", comma(index), Bare(argument))?;
            }
            f.write_str(close)?;
        }
        f.write_str("}")
    }
}
