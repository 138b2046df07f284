//! What each name means in each module.

use crate::{
    diagnostic::{Diagnostics, DidYouMean, nearest},
    strmatch::{
        ast::{Declaration, Name},
        builtin::Builtin,
        modules::Module,
    },
};
use std::collections::BTreeMap;

pub(super) struct Scopes<'m> {
    /// Every declaration, and the index of its module.
    pub declarations: Vec<(&'m Declaration, usize)>,
    /// For each module, the number of the declaration behind each name, unless its import failed.
    pub names: Vec<BTreeMap<&'m str, Option<usize>>>,
}

impl<'m> Scopes<'m> {
    pub fn new(modules: &'m [Module], errors: &mut Diagnostics) -> Self {
        let mut scopes = Self { declarations: Vec::new(), names: Vec::new() };
        for (index, module) in modules.iter().enumerate() {
            let mut names = BTreeMap::new();
            for (import, from) in module.source.uses.iter().zip(&module.imports) {
                for name in &import.names {
                    let found = from.and_then(|from| scopes.exported(from, name, errors));
                    if names.insert(name.text.as_str(), found).is_some() {
                        errors
                            .error(&name.place, format_args!("`{}` is imported twice", name.text));
                    }
                }
            }
            let imported = names.clone();
            let declarations = &module.source.declarations;
            let mut times = BTreeMap::<&str, usize>::new();
            declarations
                .iter()
                .for_each(|declaration| *times.entry(&declaration.name.text).or_default() += 1);
            for declaration in declarations {
                let (text, place) = (declaration.name.text.as_str(), &declaration.name.place);
                let clash = match names.insert(text, Some(scopes.declarations.len())) {
                    _ if Builtin::named(text).is_some() => Some("built in"),
                    _ if imported.contains_key(text) => Some("imported"),
                    earlier => earlier.map(|_| "declared already"),
                };
                if let Some(clash) = clash {
                    errors
                        .error(place, format_args!("`{text}` is {clash}"))
                        .help("choose another name");
                } else if declaration.misplaced
                    && !errors.has_enough()
                    && times[text] == 1
                    && !follows_clash(declaration, module)
                {
                    (errors.error(
                        place,
                        format_args!("`{text}` is declared before the end of the matching part"),
                    ))
                    .help(format_args!("declarations come last, outside any braces, and one with several steps reads `{text} {{ … }}`"));
                }
                scopes.declarations.push((declaration, index));
            }
            scopes.names.push(names);
        }
        scopes
    }

    /// Why `module` cannot declare `name`, if it is built in or imported.
    pub fn why_taken(&self, name: &str, module: usize) -> Option<&'static str> {
        let is_imported = |found: &Option<usize>| {
            found.is_none_or(|number| self.declarations[number].1 != module)
        };
        match Builtin::named(name) {
            Some(_) => Some("built in"),
            None => self.names[module].get(name).is_some_and(is_imported).then_some("imported"),
        }
    }

    fn exported(&self, module: usize, name: &Name, errors: &mut Diagnostics) -> Option<usize> {
        errors.spend(|| self.declarations.len() / 64, &name.place)?;
        if errors.has_enough() {
            return None;
        }
        let own =
            || self.declarations.iter().enumerate().filter(|(_, (_, owner))| *owner == module);
        let (text, place) = (&name.text, &name.place);
        match own().find(|(_, (declaration, _))| declaration.name.text == *text) {
            Some((number, (declaration, _))) => {
                if !declaration.public {
                    (errors.error(place, format_args!("`{text}` is private to its module")))
                        .help(format_args!("declare it there as `pub {text}`"));
                }
                Some(number)
            }
            None => {
                let public = own()
                    .map(|(_, (declaration, _))| declaration)
                    .filter(|declaration| declaration.public);
                let public: Vec<_> =
                    public.map(|declaration| declaration.name.text.as_str()).collect();
                let error = errors.error(place, format_args!("the module has no `{text}`"));
                match nearest(text, public.iter().copied()) {
                    _ if Builtin::named(text).is_some() => {
                        error.help("it is built in, and needs no import")
                    }
                    Some(known) => error.help(DidYouMean(known)),
                    None if public.is_empty() => error.help("it declares nothing as `pub`"),
                    None => error.help(format_args!(
                        "it has `{}`",
                        public[..public.len().min(20)].join("`, `")
                    )),
                }
                None
            }
        }
    }
}

/// Whether `declaration` is out of place only because a later one, whose name is taken, ended the
/// tail of declarations early.
fn follows_clash(declaration: &Declaration, module: &Module) -> bool {
    let declarations = &module.source.declarations;
    let imported = |text: &str| {
        module.source.uses.iter().flat_map(|import| &import.names).any(|name| name.text == text)
    };
    let later = declarations
        .iter()
        .skip_while(|other| !std::ptr::eq(*other, declaration))
        .filter(|other| other.misplaced);
    later.last().map(|last| last.name.text.as_str()).is_some_and(|text| {
        Builtin::named(text).is_some()
            || imported(text)
            || declarations.iter().filter(|other| other.name.text == text).count() > 1
    })
}
