//! Groups, and the forms with `@` and `!`.

use super::Parser;
use crate::{
    diagnostic::Place,
    html::ast::{Kind, Part, Site, is_value},
    item::Type,
    tokens::Reader,
};
use proc_macro2::Delimiter;

/// Reads braces, unless they hold a count such as a regex's `{3}` or `{1,3}`.
pub(super) fn braces<'t>(reader: &mut Reader<'t>) -> Option<Reader<'t>> {
    let is_count =
        |mut inner: Reader<'_>| inner.number().is_some() && (inner.is_empty() || inner.sees(","));
    reader.attempt(|ahead| ahead.group(Delimiter::Brace).filter(|&inner| !is_count(inner)))
}

impl Parser<'_> {
    /// Reads parts in a row. Among those, a group without a name or a mark is just its parts.
    pub(super) fn sequence(&mut self, reader: Reader<'_>) -> Vec<Part> {
        let parts = self.parts(reader).into_iter();
        parts
            .flat_map(|part| if let Kind::Group(parts) = part.kind { parts } else { vec![part] })
            .collect()
    }

    /// What stands in braces.
    pub(super) fn group(&mut self, reader: Reader<'_>) -> Option<Kind> {
        if reader.is_empty() {
            self.errors
                .error(reader.last, "a group needs a part")
                .help("write `{ (dt term) (dd meaning) }`");
        }
        Some(self.sequence(reader)).filter(|parts| !parts.is_empty()).map(Kind::Group)
    }

    /// What follows `mark`, without any `?`, `*` or `+`, which apply to both.
    pub(super) fn operand(&mut self, mark: &str, reader: &mut Reader<'_>) -> Option<Box<Part>> {
        // Brackets bound the depth of every other form.
        let is_chained = reader.sees("!") || { *reader }.name().is_some();
        if reader.is_empty() || is_chained {
            let help = if mark == "!" {
                "write `!(has (s ...))`"
            } else {
                "write `name @ { … }` or `name @ (tag …)`"
            };
            self.errors
                .error(reader.place(), format_args!("expected brackets after `{mark}`"))
                .help(help);
            while reader.eat("!") {}
            reader.name();
            return None;
        }
        self.spanning(reader, Self::atom).map(Box::new)
    }

    /// What follows the `@` after the variable `site`, which is `None` for a `_` at `place`.
    pub(super) fn named(
        &mut self,
        site: Option<Site>,
        place: &Place,
        reader: &mut Reader<'_>,
    ) -> Option<Kind> {
        let inner = self.operand("@", reader)?;
        let Some(mut site) = site else {
            self.errors.error(place, "`@` needs a name before it").help("leave out `_ @`");
            return None;
        };
        if site.ty.is_none() && reader.keyword("as") {
            site.ty = Some(Type::parse(reader, "cell as Value @ (td ...)", self.errors)?);
        }
        if !matches!(inner.kind, Kind::Group(_)) {
            return Some(Kind::Bound(site, inner));
        }
        if let Some(ty) = site.ty.take_if(|ty| !is_value(ty)) {
            self.errors
                .error(&ty.place, "a record cannot be converted")
                .help("write `as Value` to keep the children that it matches, or give types to its variables");
        }
        Some(Kind::Record(site, inner))
    }
}
