//! A pattern that stands within another language's macro, and lends it its names.

use super::{
    Compiled, compile, emit,
    fields::{self, Arity, Field},
    modules::{Files, Identity, Origin},
};
use crate::{
    diagnostic::{Diagnostics, Place},
    files::crate_folder,
    ir::Unit,
    item::Type,
    tokens::{self, Reader},
};
use proc_macro2::TokenStream;

pub(crate) struct Embedded {
    pub compiled: Compiled,
    pub names: Vec<Captured>,
}

/// A name in the pattern, at any depth.
pub(crate) struct Captured {
    pub name: String,
    pub place: Place,
    pub ty: Option<Type>,
    pub is_optional: bool,
    pub is_list: bool,
}

impl Embedded {
    /// Compiles all that is left to `reader`.
    pub fn new(reader: Reader<'_>, errors: &mut Diagnostics) -> Option<Self> {
        let origin = Origin {
            identity: Identity::Pattern,
            files: Files::Folder(crate_folder()),
            path: None,
            unit: None,
        };
        // Its later stages run only without mistakes, and those of the pattern around it are not its own.
        let mut own = Diagnostics::default();
        let outcome = compile(reader.rest, reader.last, &origin, "the pattern", None, &mut own);
        errors.append(own);
        let compiled = outcome.compiled.ok().flatten()?;
        if outcome.item.is_some() || compiled.ir.unit == Unit::Byte {
            let place = tokens::place_of(reader.rest)?;
            errors.error(&place, "a pattern for text takes neither `struct` nor `#[bytes]` here");
            return None;
        }
        if let Some(function) =
            compiled.sites.iter().find_map(|site| site.ty.as_ref()?.function.as_ref())
        {
            (errors.error(&function.place, "a pattern for text within HML takes no `with`"))
                .help("convert to a type of your own, whose `FromStr` calls the function");
            return None;
        }
        let mut names = Vec::new();
        collect(&compiled.fields, (false, false), &mut names, errors);
        Some(Self { compiled, names })
    }

    /// An expression for its matcher. `root` is the path of the `automatch` crate.
    pub fn emit(&self, root: &TokenStream) -> TokenStream {
        emit::emit(&self.compiled, None, root, &TokenStream::new())
    }
}

/// Adds the names of `fields`, which lie in a capture that may be optional, and may be a list.
fn collect(
    fields: &[Field],
    around: (bool, bool),
    names: &mut Vec<Captured>,
    errors: &mut Diagnostics,
) {
    for field in fields {
        let (is_optional, is_list) = (
            around.0 || field.arity() == Arity::Optional,
            around.1 || field.arity() == Arity::List,
        );
        let ty =
            if let fields::Value::Converted(ty) = &field.value { Some(ty.clone()) } else { None };
        match names.iter_mut().find(|known| known.name == field.name.text) {
            Some(known)
                if known.ty.as_ref().map(|ty| &ty.text) != ty.as_ref().map(|ty| &ty.text) =>
            {
                (errors.error(
                    &field.name.place,
                    format_args!("`{}` has two types in this pattern", known.name),
                ))
                .help("give both the same type, or different names");
            }
            Some(known) => known.is_list = true,
            None => names.push(Captured {
                name: field.name.text.clone(),
                place: field.name.place.clone(),
                ty,
                is_optional,
                is_list,
            }),
        }
        if let fields::Value::Nested(inner) = &field.value {
            collect(inner, (is_optional, is_list), names, errors);
        }
    }
}
