//! The `strmatch!` language.
//!
//! A pattern is parsed, its modules are loaded, and the whole is checked and lowered to IR. The
//! [engine](crate::engine) plans that, and `emit` writes the match type around its code.

mod ast;
mod builtin;
mod check;
mod convert;
#[cfg(feature = "html")]
pub(crate) mod embedded;
mod emit;
mod expand;
mod export;
mod fields;
mod interpret;
mod lower;
mod modules;
mod parse;
mod regex;

use crate::{
    diagnostic::{Diagnostic, Diagnostics, Place, Source},
    engine::Plan,
    ir,
    item::Item,
    tokens::{self, Reader, Token},
};
pub use expand::expand;
pub use export::expand_module;
use fields::{Arity, Field};
pub use interpret::{Found, Interpreter, Value};
use modules::{Identity, Loader, Origin, Provided, Request};
use proc_macro2::TokenStream;
use quote::{format_ident, quote};
use std::{
    path::{Path, PathBuf},
    rc::Rc,
};

/// The name of the warning about regex's spellings that mean something else here.
pub const REGEX_HABITS: &str = "regex_habits";

/// A pattern that has passed every check.
pub struct Compiled {
    /// What it means.
    pub ir: ir::Pattern,
    /// How it is run.
    pub plan: Plan,
    /// What is valid in it, but probably not meant.
    pub warnings: Vec<Diagnostic>,
    fields: Vec<Field>,
    /// The label of each capture site.
    sites: Vec<ast::Label>,
    /// The module files that it draws on.
    files: Vec<PathBuf>,
}

impl Compiled {
    /// Whether a capture is converted with `as`, so that a match of the IR may yet be rejected.
    pub fn has_conversions(&self) -> bool {
        self.sites.iter().any(|site| site.ty.is_some())
    }

    /// The items that `strmatch! { pub struct Match = … }` would expand to.
    pub fn to_rust(&self) -> TokenStream {
        let item =
            Item { attributes: Vec::new(), visibility: quote!(pub), name: format_ident!("Match") };
        emit::emit(self, Some(&item), &quote!(::automatch), &TokenStream::new())
    }
}

/// Compiles the pattern `text` outside any macro. Errors call it `name`, and if it is the contents
/// of a `file`, its imports may lie beside that.
///
/// # Errors
///
/// Every mistake in the pattern and its modules.
pub fn compile_text(text: &str, name: &str, file: Option<&Path>) -> Result<Compiled, Diagnostics> {
    let mut errors = Diagnostics::default();
    let source =
        Rc::new(Source { name: Some(name.to_owned()), text: text.to_owned(), origin: None });
    let identity =
        file.and_then(|file| file.canonicalize().ok()).map_or(Identity::Pattern, Identity::File);
    let origin = Origin { identity, folder: PathBuf::new(), path: None };
    let compiled = tokens::lex(&source, &mut errors).and_then(|tokens| {
        let outcome =
            compile(&tokens, &Place::Text(source, 0..0), &origin, name, None, &mut errors);
        outcome.compiled.ok().flatten()
    });
    compiled.ok_or(errors)
}

struct Outcome {
    item: Option<Item>,
    /// `None` after mistakes.
    compiled: Result<Option<Compiled>, Request>,
}

fn compile(
    tokens: &[Token],
    around: &Place,
    origin: &Origin,
    name: &str,
    provided: Option<Vec<Provided>>,
    errors: &mut Diagnostics,
) -> Outcome {
    let mut reader = Reader::new(tokens, around);
    let mut head = parse::head(&mut reader, errors);
    let whole = tokens::place_of(reader.rest).unwrap_or_else(|| around.clone());
    let source = parse::pattern(reader, std::mem::take(&mut head.uses), errors);
    let mut loader = Loader::new(provided, errors);
    let loaded = loader.add(source, origin, name);
    let Loader { modules, files, .. } = loader;
    let compiled = loaded.map(|_| {
        let checked = check::check(&modules, errors);
        let lowered = lower::lower(&checked, head.unit, &whole, errors)?;
        let fields = fields::of(&lowered.pattern, &lowered.sites, errors);
        errors.is_empty().then_some(())?;
        if let Err(why) = check::can_match(&lowered.pattern, lowered.has_regex) {
            errors.error(&whole, format_args!("this pattern can never match: {why}"));
            return None;
        }
        let needs_log = fields::all(&fields).iter().any(|field| field.arity() == Arity::List);
        let plan = Plan::new(&lowered.pattern, needs_log, head.forced)
            .map_err(|limit| errors.error(&whole, limit))
            .ok()?;
        let warnings = errors.warnings().cloned().collect();
        let compiled =
            Compiled { ir: lowered.pattern, plan, warnings, fields, sites: lowered.sites, files };
        check::run_examples(&head.examples, &compiled, errors);
        errors.is_empty().then_some(compiled)
    });
    Outcome { item: head.item, compiled }
}
