//! Makes two lists of arguments equal by binding the variables of both.

use super::Argument;
use alloc::collections::BTreeMap;
use core::slice;

/// Whose variable a name is. The left is the link that is searched.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Side {
    Left,
    Right,
}

/// Arguments, and whose their variables are.
pub(super) type Terms<'l, 'a> = (Side, &'l [Argument<'a>]);

#[derive(Default)]
pub(super) struct Unifier<'l, 'a> {
    /// A variable is bound to one argument that is no group, so lists never nest.
    bound: BTreeMap<(Side, &'l str), Terms<'l, 'a>>,
}

impl<'l, 'a> Unifier<'l, 'a> {
    /// Unifies the arguments of each pair of a left and a right hashdot.
    pub fn of(
        pairs: impl IntoIterator<Item = (&'l [Argument<'a>], &'l [Argument<'a>])>,
    ) -> Option<Self> {
        let mut unifier = Self::default();
        let mut pairs = pairs.into_iter();
        pairs
            .all(|(left, right)| unifier.unify((Side::Left, left), (Side::Right, right)))
            .then_some(unifier)
    }

    fn unify(&mut self, one: Terms<'l, 'a>, other: Terms<'l, 'a>) -> bool {
        let (mut one, mut other) = (self.resolve(one), self.resolve(other));
        // Of two variables the right one is bound, so that the left keeps its names.
        if let Some((Side::Right, _)) = as_variable(other) {
            (one, other) = (other, one);
        }
        match (one.1, other.1) {
            ([Argument::Group(name)], _) => self.bind((one.0, name), other),
            (_, [Argument::Group(name)]) => self.bind((other.0, name), one),
            ([Argument::Variable(name)], [_]) => self.bind((one.0, name), other),
            ([_], [Argument::Variable(name)]) => self.bind((other.0, name), one),
            ([first], [second]) => first == second,
            (first, second) => {
                first.len() == second.len()
                    && (first.chunks(1).zip(second.chunks(1)))
                        .all(|(first, second)| self.unify((one.0, first), (other.0, second)))
            }
        }
    }

    fn bind(&mut self, variable: (Side, &'l str), terms: Terms<'l, 'a>) -> bool {
        if as_variable(terms) != Some(variable) {
            self.bound.insert(variable, terms);
        }
        true
    }

    /// What a lone variable stands for. It shortens the way there, so chains cost nothing twice.
    fn resolve(&mut self, start: Terms<'l, 'a>) -> Terms<'l, 'a> {
        let mut end = start;
        while let Some(&next) = as_variable(end).and_then(|variable| self.bound.get(&variable)) {
            end = next;
        }
        let mut on = start;
        while let Some(next) = as_variable(on).and_then(|variable| self.bound.get_mut(&variable)) {
            on = core::mem::replace(next, end);
        }
        end
    }

    pub fn is_bound(&self, side: Side, name: &'l str) -> bool {
        self.bound.contains_key(&(side, name))
    }

    /// The values and unbound variables that `argument` stands for.
    pub fn flatten(
        &mut self,
        side: Side,
        argument: &'l Argument<'a>,
    ) -> impl Iterator<Item = (Side, &'l Argument<'a>)> {
        let (side, arguments) = self.resolve((side, slice::from_ref(argument)));
        arguments.chunks(1).map(move |argument| {
            let (side, argument) = self.resolve((side, argument));
            (side, &argument[0])
        })
    }
}

fn as_variable<'l>((side, arguments): Terms<'l, '_>) -> Option<(Side, &'l str)> {
    if let [argument] = arguments { Some((side, argument.name()?)) } else { None }
}
