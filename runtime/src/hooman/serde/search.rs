//! Finds the fields of names that serde buffers.
//!
//! For a flattened field, and for an untagged or internally tagged enum, serde copies a branch and
//! then matches the names itself, letter for letter. It never tells us the fields, so `max_size`
//! would miss `max-size` in silence. To hand over every spelling would not do, since a flattened map
//! would keep them all.
//!
//! So the type is deserialized again in *trials*, whose results are thrown away. A trial adds a
//! [`Decoy`] for each guess at a spelling, and ends at the first that is read. Once none is, a last
//! pass has the spellings that were found. Types that buffer nothing take one pass.

use super::{
    decoys::{self, Bite, Decoy, Kind},
    spelling::guesses,
};
use crate::hooman::{Variable, limits, prelude::*};
use alloc::collections::{BTreeMap, BTreeSet};
use core::{
    cell::{Cell, RefCell},
    mem,
};

/// What one call of `deserialize` has learnt. Variables go by their indices.
#[derive(Default)]
pub(super) struct Search<'d> {
    fields: RefCell<BTreeMap<u32, Field>>,
    /// The variables that have been buffered. None is searched for twice, or each level of nesting
    /// would multiply the passes.
    seen: RefCell<BTreeSet<u32>>,
    /// The variables whose field is not known yet, in the innermost [`Self::run`].
    open: RefCell<BTreeMap<u32, Open<'d>>>,
    pass: Cell<Pass>,
    /// The entries that the trials of the innermost [`Self::run`] have handed to serde.
    work: Cell<usize>,
}

/// The field of a variable, if it is spelled otherwise.
struct Field {
    name: String,
    kind: Kind,
}

#[derive(Clone, Copy)]
struct Open<'d> {
    variable: Variable<'d>,
    parent: u32,
}

#[derive(Clone, Copy, Default, PartialEq)]
enum Pass {
    /// One without decoys, whose result counts.
    #[default]
    Real,
    /// A trial of every guess for every open variable.
    Guesses,
    /// A trial of one variable's own name.
    OwnName(u32),
}

impl<'d> Search<'d> {
    /// The result of `deserialize`, once the names that it buffers have found their fields.
    /// There is none if the search ran out of time while it was still finding some.
    pub fn run<T>(&self, deserialize: impl Fn() -> T) -> Option<T> {
        let outer = (self.open.take(), self.pass.take(), self.work.take());
        let mut result = Some(deserialize());
        let is_open = !self.open.borrow().is_empty();
        if is_open && self.find_fields(&|| drop(deserialize())) {
            let is_complete = self.has_time(0) || self.open.borrow().is_empty();
            result = is_complete.then(deserialize);
        }
        let (open, pass, work) = outer;
        self.open.replace(open);
        self.pass.set(pass);
        self.work.set(work);
        result
    }

    /// Notes that serde buffers `variable`.
    pub fn buffer(&self, variable: Variable<'d>, parent: Variable<'d>) {
        self.work.update(|work| work + 1);
        if self.seen.borrow_mut().insert(variable.index()) {
            let open = Open { variable, parent: parent.index() };
            self.open.borrow_mut().insert(variable.index(), open);
        }
    }

    /// The spelling that was found for `variable`.
    pub fn spelling(&self, variable: Variable<'d>) -> Option<String> {
        self.fields.borrow().get(&variable.index()).map(|field| field.name.clone())
    }

    /// What the field that was found for `variable` wants. Without this, to find the field would
    /// turn a flattened `Option` of its struct into `None`, if the value is a number in a string.
    pub fn kind(&self, variable: Variable<'d>) -> Kind {
        self.fields.borrow().get(&variable.index()).map_or(Kind::Other, |field| field.kind)
    }

    /// The decoys that go before the children of `branch`, the last first.
    pub fn decoys(&self, branch: Variable<'d>) -> Vec<Decoy> {
        let (pass, open, mut decoys) = (self.pass.get(), self.open.borrow(), Vec::new());
        if pass == Pass::Real {
            return decoys;
        }
        for child in branch.children().filter(|child| open.contains_key(&child.index())) {
            let decoy = |name| Decoy { variable: child.index(), name };
            if pass == Pass::OwnName(child.index()) {
                decoys.push(decoy(child.name().to_owned()));
            } else if pass == Pass::Guesses && self.has_time(decoys.len()) {
                decoys.extend(guesses(child, branch).into_iter().map(decoy));
            }
        }
        // A map reads whatever comes first, which must not pass for a field.
        if !decoys.is_empty() {
            decoys.push(Decoy::stranger(branch.index()));
        }
        self.work.update(|work| work + decoys.len());
        decoys
    }

    fn has_time(&self, more: usize) -> bool {
        self.work.get() + more < limits::SPELLING_WORK
    }

    /// Tells whether any field was found. Each round closes a variable or is the last.
    fn find_fields(&self, deserialize: &dyn Fn()) -> bool {
        let trial = |pass| {
            self.pass.set(pass);
            decoys::watch(deserialize)
        };
        let mut has_found = false;
        self.work.set(0);
        while self.has_time(0) && !self.open.borrow().is_empty() {
            let open_before = self.open.borrow().len();
            let (strangers, guesses): (Vec<_>, Vec<_>) =
                trial(Pass::Guesses).into_iter().partition(|bite| bite.decoy.is_stranger());
            strangers.iter().for_each(|bite| self.close_branch(bite));
            for bite in guesses {
                let index = bite.decoy.variable;
                if !self.open.borrow().contains_key(&index) {
                    continue;
                }
                // The guess may be only an alias, or belong to another variant of an untagged enum.
                let is_own =
                    |bite: &Bite| bite.decoy.variable == index && !bite.decoy.is_stranger();
                if !trial(Pass::OwnName(index)).iter().any(is_own) {
                    let field = Field { kind: bite.kind(), name: bite.decoy.name };
                    self.fields.borrow_mut().insert(index, field);
                    has_found = true;
                }
                self.open.borrow_mut().remove(&index);
            }
            if self.open.borrow().len() == open_before {
                break;
            }
        }
        self.pass.set(Pass::Real);
        has_found
    }

    /// Leaves the names of a branch as they are, since what read its stranger will keep them or
    /// refuse them. Either way none is lost in silence.
    fn close_branch(&self, stranger: &Bite) {
        let mut open = self.open.borrow_mut();
        let (closed, rest): (BTreeMap<_, _>, _) = mem::take(&mut *open)
            .into_iter()
            .partition(|(_, child)| child.parent == stranger.decoy.variable);
        *open = rest;
        if stranger.takes_anything() {
            let mut below = Vec::from_iter(closed.values().flat_map(|it| it.variable.children()));
            while let Some(variable) = below.pop() {
                open.remove(&variable.index());
                below.extend(variable.children());
            }
        }
    }
}
