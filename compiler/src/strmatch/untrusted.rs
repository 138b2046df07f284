//! Compiles text that a program gets at run time. It may be hostile, so its size is limited and it reads no file.

use super::{
    Compiled, Origin,
    ast::Label,
    modules::{Files, Identity, ModuleLoader},
};
use crate::{
    diagnostic::{Diagnostics, Place, Source},
    ir::Unit,
    limits::Limit,
    tokens::{self, Kind, Token},
};
use proc_macro2::Delimiter;
use std::{cell::Cell, rc::Rc};

/// Compiles `text` for inputs of `unit`. It and all that `loader` gives may have `size` bytes.
pub(crate) fn compile_untrusted(
    text: &str,
    unit: Unit,
    size: Limit,
    loader: Option<ModuleLoader>,
) -> Result<Compiled, Diagnostics> {
    let files = Files::Loaded { loader, size, used: Rc::new(Cell::new(text.len())) };
    compile(text, Some("<pattern>"), unit, size, files, tokens::lex)
}

/// Compiles `regex("…")` with `regex` as its string.
pub(crate) fn compile_regex(regex: &str, unit: Unit, size: Limit) -> Result<Compiled, Diagnostics> {
    let files = Files::Loaded { loader: None, size, used: Rc::default() };
    let call = |source: &Rc<Source>, _: &mut Diagnostics| {
        let token = |kind| Token { kind, place: Place::Text(source.clone(), 0..0), rust: None };
        let argument = vec![token(Kind::Str(regex.to_owned()))];
        Some(vec![
            token(Kind::Name("regex".into())),
            token(Kind::Group(Delimiter::Parenthesis, argument)),
        ])
    };
    compile(regex, None, unit, size, files, call).map_err(Diagnostics::within_bare_regex)
}

fn compile(
    text: &str,
    name: Option<&str>,
    unit: Unit,
    size: Limit,
    files: Files,
    lex: impl FnOnce(&Rc<Source>, &mut Diagnostics) -> Option<Vec<Token>>,
) -> Result<Compiled, Diagnostics> {
    let (mut errors, source) = Diagnostics::for_untrusted(text, name, size)?;
    let start = Place::Text(source.clone(), 0..0);
    let origin = Origin { identity: Identity::Pattern, files, path: None, unit: Some(unit) };
    let compiled = lex(&source, &mut errors).and_then(|tokens| {
        super::compile(&tokens, &start, &origin, "the pattern", None, &mut errors).compiled.ok()?
    });
    if let Some(compiled) = &compiled {
        let of_arms =
            compiled.enumeration.iter().flat_map(|it| &it.arms).flat_map(|arm| &arm.sites);
        compiled.sites.iter().chain(of_arms).for_each(|site| check_conversion(site, &mut errors));
    }
    compiled.filter(|_| errors.is_empty()).ok_or(errors)
}

/// The program's own types and functions have no names at run time.
fn check_conversion(site: &Label, errors: &mut Diagnostics) {
    let Some(ty) = site.ty.as_ref().filter(|ty| ty.conversion().is_none()) else { return };
    match &ty.function {
        Some(function) => errors
            .error(&function.place, format_args!("`{}` is no conversion to `{}` that is known at run time", function.text, ty.text))
            .help("use one of the functions of `convert`, or convert the text in the program"),
        None => errors
            .error(&ty.place, format_args!("the type `{}` is not known at run time", ty.text))
            .help("use a primitive type, `String` or an address of `std::net`, or convert the text in the program"),
    }
}
