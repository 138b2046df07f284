//! What the wrappers in `automatch` hand to a macro, and the attributes that may begin it.

use crate::{
    diagnostic::{Diagnostics, nearest},
    tokens::Reader,
};
use proc_macro2::{Delimiter, TokenStream, TokenTree};

/// A macro's input: `[crate path] (what the user wrote)`. The wrappers supply the path, so that the
/// dependency may be renamed.
pub(crate) struct Call {
    pub root: TokenStream,
    pub input: TokenStream,
}

impl Call {
    pub fn parse(tokens: TokenStream) -> Self {
        let mut groups = tokens.into_iter().filter_map(|tree| match tree {
            TokenTree::Group(group) => Some(group.stream()),
            _ => None,
        });
        Self { root: groups.next().unwrap_or_default(), input: groups.last().unwrap_or_default() }
    }
}

/// Reads an `#[allow(…)]` if one comes next, and switches off those of `lints` that it names.
#[cfg_attr(not(any(feature = "hashdot", feature = "hooman", feature = "html")), expect(dead_code))]
pub(crate) fn allow(
    reader: &mut Reader<'_>,
    lints: &[&'static str],
    errors: &mut Diagnostics,
) -> bool {
    let names = reader.attempt(|ahead| {
        let mut attribute = ahead.attribute()?;
        attribute.keyword("allow").then_some(())?;
        attribute.group(Delimiter::Parenthesis)
    });
    let Some(mut names) = names else { return false };
    while !names.is_empty() {
        let (place, name) = (names.place(), names.name().unwrap_or_default());
        let Some(lint) = lints.iter().find(|&&lint| lint == name) else {
            let help = match nearest(name, lints.iter().copied()) {
                Some(lint) => format!("did you mean `{lint}`?"),
                None => format!(
                    "it has `{}`; Rust's own go in an attribute of their own",
                    lints.join("`, `")
                ),
            };
            errors.error(place, format_args!("this macro has no warning `{name}`")).help(help);
            break;
        };
        errors.allow(lint);
        names.eat(",");
    }
    true
}
