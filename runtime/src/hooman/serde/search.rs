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
    spelling::{guesses, is_free, known},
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
    /// The fields of the branches that deny unknown ones. There a wrong guess would end the trial.
    strict: RefCell<BTreeMap<u32, &'static [&'static str]>>,
    /// The variables that have been buffered. None is searched for twice, or each level of nesting
    /// would multiply the passes.
    seen: RefCell<BTreeSet<u32>>,
    /// The variables whose field is not known yet, in the innermost [`Self::run`].
    open: RefCell<BTreeMap<u32, Open<'d>>>,
    pass: RefCell<Pass>,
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

#[derive(Default, PartialEq)]
enum Pass {
    /// One without decoys, whose result counts.
    #[default]
    Real,
    /// A trial of every guess for every open variable.
    Guesses,
    /// A trial of one variable's own name.
    OwnName(u32),
    /// A trial of one guess, with the stranger behind it.
    Taken(Decoy),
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
        self.pass.replace(pass);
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
        let open = self.open.borrow();
        let find = |index| open.get(&index).filter(|it| it.parent == branch.index());
        let stranger = || Decoy::stranger(branch.index());
        let mut decoys = match &*self.pass.borrow() {
            Pass::Real => return Vec::new(),
            Pass::Guesses => self.guesses(branch),
            &Pass::OwnName(variable) => Vec::from_iter(
                find(variable).map(|it| Decoy { variable, name: it.variable.name().to_owned() }),
            ),
            Pass::Taken(guess) if find(guess.variable).is_some() => {
                return vec![stranger(), guess.clone()];
            }
            Pass::Taken(_) => return Vec::new(),
        };
        // A map reads whatever comes first, which must not pass for a field.
        if !decoys.is_empty() && !self.strict.borrow().contains_key(&branch.index()) {
            decoys.push(stranger());
        }
        self.work.update(|work| work + decoys.len());
        decoys
    }

    /// A decoy for each spelling that an open child of `branch` might have.
    fn guesses(&self, branch: Variable<'d>) -> Vec<Decoy> {
        let (open, mut decoys) = (self.open.borrow(), Vec::new());
        let strict = self.strict.borrow().get(&branch.index()).copied();
        for child in branch.children().filter(|child| open.contains_key(&child.index())) {
            if !self.has_time(decoys.len()) {
                break;
            }
            let decoy = |name| Decoy { variable: child.index(), name };
            match strict.map(|fields| known(child.name(), fields)) {
                None => decoys.extend(guesses(child, branch).into_iter().map(decoy)),
                Some(field) if field == child.name() || !is_free(field, child, branch) => {}
                Some(field) => decoys.push(decoy(field.to_owned())),
            }
        }
        decoys
    }

    fn has_time(&self, more: usize) -> bool {
        self.work.get() + more < limits::SPELLING_WORK
    }

    /// Tells whether any field was found. Each round closes a variable, finds a strict branch, or
    /// is the last.
    fn find_fields(&self, deserialize: &dyn Fn()) -> bool {
        let trial = |pass| {
            self.pass.replace(pass);
            decoys::watch(deserialize)
        };
        let progress = || (self.open.borrow().len(), self.strict.borrow().len());
        let known_before = self.fields.borrow().len();
        self.work.set(0);
        while self.has_time(0) && !self.open.borrow().is_empty() {
            let before = progress();
            self.round(&trial);
            if progress() == before {
                break;
            }
        }
        self.pass.replace(Pass::Real);
        self.fields.borrow().len() > known_before
    }

    /// Tries all guesses, and closes what was read. That is more than one decoy only where serde
    /// drops an error and goes on.
    fn round(&self, trial: &dyn Fn(Pass) -> Vec<Bite>) {
        let (strangers, guesses): (Vec<_>, Vec<_>) =
            trial(Pass::Guesses).into_iter().partition(|bite| bite.decoy.is_stranger());
        let mut has_more_fields = BTreeSet::new();
        for bite in guesses {
            let index = bite.decoy.variable;
            let Some(Open { parent, .. }) = self.open.borrow().get(&index).copied() else {
                continue;
            };
            has_more_fields.insert(parent);
            let is_stranger = |bite: &Bite| bite.decoy == Decoy::stranger(parent);
            let is_own = |bite: &Bite| bite.decoy.variable == index && !bite.decoy.is_stranger();
            // The guess may be only an alias, or belong to another variant of an untagged enum.
            let is_needed = !trial(Pass::OwnName(index)).iter().any(is_own);
            // If a map reads the branch too, the field must take the entry away before that. The
            // map would otherwise get a key that the document does not have.
            let is_taken = || trial(Pass::Taken(bite.decoy.clone())).iter().any(is_stranger);
            if is_needed && (!strangers.iter().any(is_stranger) || is_taken()) {
                let field = Field { kind: bite.kind(), name: bite.decoy.name };
                self.fields.borrow_mut().insert(index, field);
            }
            self.open.borrow_mut().remove(&index);
        }
        for bite in strangers.iter().filter(|it| !has_more_fields.contains(&it.decoy.variable)) {
            match bite.fields {
                [] => self.close_branch(bite),
                fields => _ = self.strict.borrow_mut().insert(bite.decoy.variable, fields),
            }
        }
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
