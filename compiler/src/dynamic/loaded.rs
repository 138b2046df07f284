//! A compiled pattern in its arena.

use super::fields::{self, Field, Site};
use crate::{
    engine::interpret::{Lease, Loaded, LoadedArms, Loader, Means},
    ir::Unit,
    strmatch::Compiled,
};
use bumpalo::Bump;
use self_cell::{MutBorrow, self_cell};
use std::panic::{RefUnwindSafe, UnwindSafe};

/// One arm of an enum, or all of a pattern that is no enum.
#[derive(Clone, Copy)]
pub(super) struct Arm<'p> {
    /// Its position and its name, in an enum.
    pub variant: Option<(usize, &'p str)>,
    pub means: Means<'p>,
    pub sites: &'p [Site<'p>],
    pub fields: &'p [Field<'p>],
    /// Whether it has a conversion that can fail.
    pub converts: bool,
    pub is_skipped: bool,
}

/// All that matching needs.
#[derive(Clone, Copy)]
pub(super) struct Program<'p> {
    pub source: &'p str,
    /// The plan of the pattern, or of the union of an enum's arms.
    pub plan: &'p Loaded<'p>,
    /// A pattern that is no enum is its own only arm.
    pub arms: &'p [Arm<'p>],
    /// What the arms of an enum share.
    pub shared: Option<LoadedArms<'p>>,
    /// Whether any arm has a conversion that can fail.
    pub converts: bool,
}

/// What owns the tables of a run-time pattern.
pub(super) struct Owner {
    /// Only loading gets at it. After that the tables are just read, so threads can share them.
    arena: MutBorrow<Bump>,
    lease: Lease,
}

impl Owner {
    pub fn new() -> Self {
        Self { arena: MutBorrow::new(Bump::new()), lease: Lease::new() }
    }

    /// What copies a plan for `unit` into the arena. There can be only one.
    pub fn loader(&self, unit: Unit) -> Loader<'_> {
        Loader::new(self.arena.borrow_mut(), &self.lease, unit)
    }
}

/// The arena does not change after loading, so a panic cannot leave it half changed.
impl RefUnwindSafe for Owner {}
impl UnwindSafe for Owner {}

self_cell! {
    /// The arena, and the program that lies in it.
    struct Cell {
        owner: Owner,
        #[covariant]
        dependent: Program,
    }
}

/// A [`Program`] that owns its tables.
pub(super) struct Owned(Cell);

impl Owned {
    pub fn load(compiled: &Compiled, source: &str) -> Self {
        Self(Cell::new(Owner::new(), |owner| {
            load(&mut owner.loader(compiled.ir.unit), compiled, source)
        }))
    }

    #[inline]
    pub fn program(&self) -> &Program<'_> {
        self.0.borrow_dependent()
    }
}

fn load<'p>(loader: &mut Loader<'p>, compiled: &Compiled, source: &str) -> Program<'p> {
    let plan = loader.plan(&compiled.plan);
    let arm = |loader: &mut Loader<'p>, means, sites, fields| {
        let sites = fields::load_sites(loader, sites);
        let converts = sites.iter().any(|site| site.conversion.is_some());
        let fields = fields::load_fields(loader, fields);
        Arm { variant: None, means, sites, fields, converts, is_skipped: false }
    };
    let (arms, shared) = match &compiled.enumeration {
        None => {
            let only = arm(loader, Means::Plan(plan), &compiled.sites, &compiled.fields);
            (loader.slice(&[only]), None)
        }
        Some(enumeration) => {
            let shared = loader.arms(&enumeration.plan);
            let arms =
                loader.each(enumeration.arms.iter().enumerate(), |loader, (index, own)| Arm {
                    variant: Some((index, loader.text(own.name()))),
                    is_skipped: own.is_skipped(),
                    ..arm(loader, shared.means[index], &own.sites, &own.fields)
                });
            (arms, Some(shared))
        }
    };
    let converts = arms.iter().any(|arm| arm.converts);
    Program { source: loader.text(source), plan, arms, shared, converts }
}
