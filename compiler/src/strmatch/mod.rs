//! The `strmatch!` language.
//!
//! A pattern is parsed, its modules are loaded, and the whole is checked and lowered to IR. The
//! [engine](crate::engine) plans that, and `emit` writes the match type around its code.

mod arms;
pub(crate) mod ast;
mod builtin;
mod carried;
mod check;
mod convert;
#[cfg(feature = "html")]
pub(crate) mod embedded;
mod emit;
mod expand;
mod explain;
mod export;
pub(crate) mod fields;
mod interpret;
mod lines;
pub(crate) mod lints;
mod lower;
mod modules;
mod parse;
mod standard;
#[cfg(feature = "dynamic")]
mod untrusted;

use crate::{
    diagnostic::{Diagnostic, Diagnostics, Place, Source},
    engine::Plan,
    ir,
    item::Item,
    tokens::{self, Reader, Token},
};
pub use arms::{Arm, Enum};
pub use expand::expand;
pub use export::expand_module;
use fields::Field;
pub use interpret::{Found, Interpreter};
pub use lints::ALL as LINTS;
use modules::{Files, Identity, Loader, Origin, Provided, Request};
use proc_macro2::TokenStream;
use quote::{format_ident, quote};
use std::{
    path::{Path, PathBuf},
    rc::Rc,
};
#[cfg(feature = "dynamic")]
pub(crate) use {
    modules::ModuleLoader,
    untrusted::{compile_regex, compile_untrusted},
};

/// A pattern that has passed every check. For an enum, that is the union of its arms, which has no fields.
pub struct Compiled {
    /// What it means.
    pub ir: ir::Pattern,
    /// How it is run.
    pub plan: Plan,
    /// What is valid in it, but probably not meant.
    pub warnings: Vec<Diagnostic>,
    /// The arms, if it is an enum.
    pub enumeration: Option<Enum>,
    pub(crate) fields: Vec<Field>,
    /// The label of each capture site.
    pub(crate) sites: Vec<ast::Label>,
    /// The module files that it draws on.
    files: Vec<PathBuf>,
}

impl Compiled {
    /// Whether a capture is converted with `as`, so that a match of the IR may yet be rejected.
    pub fn has_conversions(&self) -> bool {
        self.sites.iter().any(|site| site.ty.is_some())
    }

    /// The items that `strmatch!` would expand to, for a public struct or enum that is named `Match`.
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
    let origin = Origin { identity, files: Files::Folder(PathBuf::new()), path: None, unit: None };
    let compiled = tokens::lex(&source, &mut errors).and_then(|tokens| {
        let outcome =
            compile(&tokens, &Place::Text(source, 0..0), &origin, name, None, &mut errors);
        outcome.compiled.ok().flatten()
    });
    compiled.ok_or(errors)
}

struct Outcome {
    item: Option<Item>,
    /// Whether the item has a lifetime, as far as a pattern with mistakes lets that be known.
    has_lifetime: bool,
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
    match (origin.unit, &head.bytes) {
        (Some(ir::Unit::Char), Some(place)) => {
            (errors.error(place, "this pattern is for bytes, but is being compiled for `str`"))
                .help("remove `#[bytes]`, or match bytes: with `Pattern::new_bytes`, or on a binary column");
        }
        (Some(unit), _) => head.unit = unit,
        (None, _) => {}
    }
    let whole = match head.arms {
        Some(_) => reader.last.clone(),
        None => tokens::place_of(reader.rest).unwrap_or_else(|| around.clone()),
    };
    let source = parse::pattern(reader, &mut head, errors);
    let has_lifetime = head.arms.is_none() || source.may_borrow();
    let mut loader = Loader::new(provided, errors);
    let loaded = loader.add(source, origin, name);
    let Loader { modules, files, .. } = loader;
    let compiled = loaded.map(|_| {
        let checked = check::check(&modules, errors);
        let mut compiled = match head.arms.take() {
            Some(heads) => {
                let (enumeration, ir, plan) =
                    arms::compile(heads, &checked, &head, &whole, errors)?;
                let (warnings, fields, sites, files) = Default::default();
                Compiled {
                    ir,
                    plan,
                    warnings,
                    enumeration: Some(enumeration),
                    fields,
                    sites,
                    files,
                }
            }
            None => compile_single(&checked, &head, &whole, errors)?,
        };
        (compiled.warnings, compiled.files) = (errors.warnings().cloned().collect(), files);
        check::run_examples(&head.examples, &compiled, errors);
        errors.is_empty().then_some(compiled)
    });
    Outcome { item: head.item, has_lifetime, compiled }
}

/// Lowers and plans a pattern that is no enum. What concerns it all is reported at `whole`.
fn compile_single(
    checked: &check::Checked,
    head: &parse::Head,
    whole: &Place,
    errors: &mut Diagnostics,
) -> Option<Compiled> {
    let lower::Lowered { pattern: ir, marked, sites, has_regex, .. } =
        lower::lower(checked, &checked.root, head.unit, lower::Kept::All, whole, errors)?;
    let fields = fields::of(&ir, &sites, errors);
    errors.is_empty().then_some(())?;
    if let Err(why) = check::can_match(&ir, has_regex) {
        errors.error(whole, format_args!("this pattern can never match: {why}"));
        return None;
    }
    let plan = Plan::new(&ir, marked.as_ref(), fields::has_list(&fields), head.forced)
        .map_err(|limit| errors.error(whole, limit))
        .ok()?;
    let (warnings, files) = Default::default();
    Some(Compiled { ir, plan, warnings, enumeration: None, fields, sites, files })
}
