//! What a match has captured so far, and how that becomes the values of its variables.

use super::{At, Cursor};
use crate::html::{
    Value,
    tree::Id,
    value::{Held, Record},
};
use alloc::{boxed::Box, vec::Vec};
use core::mem;

/// A variable: its number among those of its record, how many lists lie around the place that it is set,
/// and a number for that record, which is 0 for the match itself.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Variable(pub u16, pub u8, pub u16);

/// One event of a match. A list comes before its items, and a record's fields lie between its two ends.
pub(super) enum Entry<'d> {
    Value(Variable, Value<'d>),
    /// The node at which a record begins.
    RecordStart(Id),
    RecordEnd {
        variable: Variable,
        at: At,
        names: &'static [&'static str],
    },
}

impl<'d> Cursor<'d> {
    /// A number for the values of the variables that are used again.
    pub(super) fn tie(&self) -> u64 {
        self.ties.last().map_or(u64::MAX, |&(_, tie)| tie)
    }

    #[inline(always)]
    pub(super) fn untie(&mut self, logged: usize) {
        while self.ties.pop_if(|(index, _)| *index >= logged).is_some() {}
    }

    /// Forgets what was captured since the log had this length.
    #[inline(always)]
    pub(super) fn rewind(&mut self, logged: usize) {
        self.log.truncate(logged);
        self.untie(logged);
    }

    /// Captures `value`. If the variable `is_tied` to another use of it that has a value, this instead
    /// tells whether their texts are equal.
    #[inline(always)]
    pub fn bind(&mut self, variable: Variable, is_tied: bool, value: Value<'d>) -> bool {
        if is_tied {
            let earlier = self.log[self.turn..].iter().find_map(|entry| match entry {
                Entry::Value(other, earlier) if *other == variable => Some(earlier),
                _ => None,
            });
            if let Some(earlier) = earlier {
                return earlier.text() == value.text();
            }
            self.last_tie += 1;
            self.ties.push((self.log.len(), self.last_tie));
        }
        self.log.push(Entry::Value(variable, value));
        true
    }

    /// Begins a list for each of `variables`.
    #[inline]
    pub fn lists(&mut self, at: At, variables: &[Variable]) {
        for &variable in variables {
            self.bind(variable, false, self.value(at.parent, Held::List(Vec::new())));
        }
    }

    /// Makes what is captured from here on the fields of a record.
    #[inline]
    pub fn begin_record(&mut self, at: At) {
        self.log.push(Entry::RecordStart(at.node));
    }

    /// Captures that record, whose fields have these `names`, as `variable`.
    #[inline]
    pub fn end_record(&mut self, at: At, variable: Variable, names: &'static [&'static str]) {
        self.log.push(Entry::RecordEnd { variable, at, names });
    }

    /// Empties the log into `values`, which has a place for each variable of the match.
    #[inline]
    pub(super) fn collect(&mut self, values: &mut Vec<Option<Value<'d>>>) {
        // For each record that has begun: its first node, and the values of what lies around it.
        let mut around = Vec::new();
        for entry in self.log.drain(..) {
            match entry {
                Entry::Value(variable, value) => store(values, variable, value),
                Entry::RecordStart(start) => around.push((start, mem::take(values))),
                Entry::RecordEnd { variable, at, names } => {
                    let (start, outer) = around.pop().expect("a record begins before it ends");
                    let fields = mem::replace(values, outer);
                    let record =
                        Record { nodes: start..at.node, through: at.through, names, fields };
                    let held = Held::Record(Box::new(record));
                    store(values, variable, Value { tree: self.tree, within: at.parent, held });
                }
            }
        }
    }
}

/// Sets `variable`, or adds to the last list that was begun for it at its depth.
#[inline(always)]
fn store<'d>(values: &mut Vec<Option<Value<'d>>>, variable: Variable, value: Value<'d>) {
    let Variable(index, depth, _) = variable;
    let index = usize::from(index);
    if values.len() <= index {
        values.resize_with(index + 1, || None);
    }
    let slot = &mut values[index];
    if depth == 0 {
        *slot = Some(value);
    } else if let Some(list) =
        (1..depth).fold(slot.as_mut().and_then(items), |list, _| items(list?.last_mut()?))
    {
        list.push(value);
    }
}

fn items<'v, 'd>(list: &'v mut Value<'d>) -> Option<&'v mut Vec<Value<'d>>> {
    if let Held::List(items) = &mut list.held { Some(items) } else { None }
}
