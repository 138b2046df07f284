//! A regex of `compat` that is compiled at run time. It has the plan that `regex!` would make, and the interpreter runs it.

mod builder;

use super::loaded::Owner;
use crate::{
    compat::Groups,
    engine::{
        Plan,
        interpret::{Interpreted, Loaded, Marks},
    },
    ir::Unit,
};
use automatch_runtime::{
    compat::{Description, Interpreter, Iteration, LastCaptures, calls},
    engine::{Program, Span, Spans, Wanted},
    strmatch::Text,
};
pub use builder::{bytes, text};
use self_cell::self_cell;

/// `text` with a backslash before each character that has a meaning in a regex. The result is a regex that matches just `text`.
#[must_use]
pub fn escape(text: &str) -> String {
    regex_syntax::escape(text)
}

struct Tables<'p> {
    description: Description<'p>,
    plan: &'p Loaded<'p>,
}

self_cell! {
    /// The arena, and the tables that lie in it.
    struct LoadedRegex {
        owner: Owner,
        #[covariant]
        dependent: Tables,
    }
}

impl LoadedRegex {
    fn load(source: &str, groups: &Groups, plan: &Plan, unit: Unit) -> Self {
        Self::new(Owner::new(), |owner| {
            let loader = &mut owner.loader(unit);
            let names =
                loader.each(&groups.names, |loader, name| Some(loader.text(name.as_ref()?)));
            let description = Description {
                source: loader.text(source),
                names,
                in_every_match: groups.in_every_match,
            };
            Tables { description, plan: loader.plan(plan) }
        })
    }
}

impl<T: ?Sized + Text> Interpreter<T> for LoadedRegex {
    fn description(&self) -> &Description<'_> {
        &self.borrow_dependent().description
    }

    fn program(&self) -> &Program<'_> {
        self.borrow_dependent().plan.traits.program
    }

    fn find(
        &self,
        text: &T,
        from: usize,
        wanted: Wanted,
        iteration: Option<&mut Iteration>,
    ) -> Option<Span> {
        calls::find(Interpreted::new(self.borrow_dependent().plan), text, from, wanted, iteration)
    }

    fn captures(
        &self,
        text: &T,
        from: usize,
        iteration: Option<&mut Iteration>,
        groups: &mut Spans,
    ) -> Option<Span> {
        let Tables { description, plan } = self.borrow_dependent();
        let count = description.names.len() - 1;
        let find = |text: &T, from, wanted, iteration: Option<&mut Iteration>| {
            self.find(text, from, wanted, iteration)
        };
        calls::captures(Interpreted::new(plan), text, (from, count), iteration, groups, find)
    }
}

impl LastCaptures for Marks {
    fn write(&self, count: usize, span: Span, spans: &mut Spans) {
        match self {
            Self::Ignored => spans.reset(count, span),
            Self::Slots(slots) => {
                spans.reset(count, span);
                for site in 0..count {
                    if let Some(captured) = slots.get(site) {
                        spans.set(site, captured);
                    }
                }
            }
            Self::Log(log) => log.write(count, span, spans),
        }
    }
}
