//! HML: the language of `hml_pattern!` and `match_html!`.
//!
//! A pattern is parsed, its shape and its variables are checked, and it is planned as functions of the
//! steps that the runtime offers. Those are emitted as Rust, or interpreted.

mod ast;
mod describe;
mod emit;
mod expand;
#[cfg(feature = "html-interpreter")]
mod interpret;
mod lints;
mod parse;
mod plan;
mod shape;
mod variables;

use crate::{
    diagnostic::{Diagnostics, Place, Source},
    strmatch::embedded::Embedded,
    tokens::{self, Reader},
};
use ast::Part;
pub use expand::{expand_match, expand_pattern};
#[cfg(feature = "html-interpreter")]
pub use interpret::{Field, Interpreter};
pub use lints::LINTS;
use parse::Dialect;
use plan::Plan;
use std::rc::Rc;
use variables::Variable;

/// A pattern that has passed every check.
pub struct Compiled {
    variables: Vec<Variable>,
    /// The patterns of `(text …)`, by number.
    texts: Vec<Embedded>,
    plan: Plan,
}

impl Compiled {
    /// Checks and plans the `alternatives` at the top of a pattern.
    fn new(
        alternatives: &[&Part],
        texts: Vec<Embedded>,
        dialect: &Dialect,
        errors: &mut Diagnostics,
    ) -> Option<Self> {
        alternatives
            .iter()
            .for_each(|alternative| shape::check(alternative, dialect.is_xml, errors));
        let found = variables::find(alternatives, errors);
        let plan = errors.is_empty().then(|| Plan::new(alternatives, &found, dialect))?;
        alternatives.iter().for_each(|alternative| lints::parallel_lists(alternative, errors));
        Some(Self { variables: found.variables, texts, plan })
    }

    /// The names of the variables, in the order that the pattern first has them.
    pub fn names(&self) -> impl Iterator<Item = &str> {
        self.variables.iter().map(|variable| variable.name.as_str())
    }
}

/// Compiles the pattern `text` outside any macro, as if it had `#[xml]` if `is_xml`. Errors call it `name`.
/// Gives the pattern, unless it has mistakes, and those and any warnings.
pub fn compile_text(text: &str, name: &str, is_xml: bool) -> (Option<Compiled>, Diagnostics) {
    let mut errors = Diagnostics::default();
    let source =
        Rc::new(Source { name: Some(name.to_owned()), text: text.to_owned(), origin: None });
    let compiled = tokens::lex(&source, &mut errors).and_then(|tokens| {
        let around = Place::Text(source, 0..0);
        let mut reader = Reader::new(&tokens, &around);
        let mut dialect = parse::head(&mut reader, &mut errors).dialect;
        dialect.is_xml |= is_xml;
        let (pattern, texts) = parse::pattern(reader, dialect.is_xml, &mut errors);
        Compiled::new(&pattern?.alternatives(), texts, &dialect, &mut errors)
    });
    (compiled, errors)
}
