//! From tokens to the parts of a pattern.

mod attributes;
mod groups;
mod habits;
mod head;
mod words;

use super::ast::{Element, Kind, Part, Site, Test};
use crate::{
    diagnostic::{Diagnostic, Diagnostics, Place},
    item::Type,
    limits,
    strmatch::embedded::Embedded,
    tokens::{self, Reader},
};
pub(super) use head::{Dialect, Head, head};
use proc_macro2::Delimiter;

struct Parser<'e> {
    errors: &'e mut Diagnostics,
    texts: Vec<Embedded>,
    is_xml: bool,
    sites: usize,
    parts: usize,
}

/// Parses all that is left to `reader`. A part with a mistake is left out of what holds it.
pub(super) fn pattern(
    mut reader: Reader<'_>,
    is_xml: bool,
    errors: &mut Diagnostics,
) -> (Option<Part>, Vec<Embedded>) {
    if reader.is_empty() {
        reader
            .expected("a pattern", errors)
            .help("write an element, as in `(a ((href link)) ...)`");
        return (None, Vec::new());
    }
    let mut parser = Parser { errors, is_xml, texts: Vec::new(), sites: 0, parts: 0 };
    let pattern = parser.part(&mut reader);
    if let (Some(part), Some(rest)) = (&pattern, tokens::place_of(reader.rest)) {
        if matches!(part.kind, Kind::Child(_)) {
            let whole = part.place.to(&rest);
            parser.errors.error(&whole, "a pattern is one element, in parentheses").help(
                "`div.price > span` is written `(div ((class \"price\")) ... (span price) ...)`",
            );
            return (None, parser.texts);
        }
        parser
            .errors
            .error(&rest, "the pattern has ended before this")
            .help("for either of two elements, write `(or (…) (…))`");
    }
    (pattern, parser.texts)
}

impl Parser<'_> {
    /// The part that `read` reads.
    fn spanning<'t>(
        &mut self,
        reader: &mut Reader<'t>,
        read: impl FnOnce(&mut Self, &mut Reader<'t>) -> Option<Kind>,
    ) -> Option<Part> {
        let (first, sites) = (reader.place(), self.sites);
        self.parts += 1;
        if self.parts == limits::HML_PARTS.most + 1 {
            self.errors.error(first, limits::HML_PARTS);
        }
        let kind = read(self, reader)?;
        Some(Part { kind, place: first.to(reader.last), sites: sites..self.sites })
    }

    fn parts(&mut self, mut reader: Reader<'_>) -> Vec<Part> {
        std::iter::from_fn(|| (!reader.is_empty()).then(|| self.part(&mut reader)))
            .flatten()
            .collect()
    }

    /// Reads at least one token.
    fn part(&mut self, reader: &mut Reader<'_>) -> Option<Part> {
        let atom = self.spanning(reader, Self::atom);
        let mark = ["?", "*", "+"].into_iter().find(|mark| reader.eat(mark));
        if mark.is_some() && ["?", "*", "+"].iter().any(|mark| reader.sees(mark)) {
            self.errors
                .error(reader.place(), "a part takes only one of `?`, `*` and `+`")
                .help("they take most first; `...` takes fewest first");
            while ["?", "*", "+"].iter().any(|mark| reader.eat(mark)) {}
        }
        let atom = atom?;
        let (place, sites) = (atom.place.to(reader.last), atom.sites.clone());
        let kind = match mark {
            None => return Some(atom),
            Some("?") => Kind::Optional(atom.into()),
            Some(mark) => Kind::Repeat { body: atom.into(), at_least_once: mark == "+" },
        };
        Some(Part { kind, place, sites })
    }

    fn atom(&mut self, reader: &mut Reader<'_>) -> Option<Kind> {
        if let Some(inner) = reader.group(Delimiter::Parenthesis) {
            return self.form(inner);
        } else if let Some(inner) = groups::braces(reader) {
            return self.group(inner);
        } else if reader.eat("!") {
            return self.operand("!", reader).map(Kind::Not);
        } else if reader.eat("...") {
            return Some(Kind::Skip(None));
        } else if let Some(literal) = words::literal(reader) {
            return Some(Kind::Child(Test::Literal(
                Vec::from_iter(literal.split_ascii_whitespace()).join(" "),
            )));
        }
        let Some(name) = reader.name() else {
            self.stray(reader);
            return None;
        };
        let place = reader.last;
        let is_run = reader.sees("...") && self.is_run(name, reader) && reader.eat("...");
        let site = self.site(name, place, reader)?;
        if !is_run && reader.eat("@") {
            return self.named(site, place, reader);
        }
        Some(if is_run {
            Kind::Skip(site)
        } else {
            Kind::Child(site.map_or(Test::Any, Test::Bind))
        })
    }

    /// Whether the dots that come next belong to `name`. With a space between, they are a run of their own.
    fn is_run(&mut self, name: &str, reader: &Reader<'_>) -> bool {
        let mut ahead = *reader;
        (ahead.eat("...") && ahead.keyword("as"))
            || words::touches(reader).unwrap_or_else(|| {
                (self.errors.error(
                reader.place(),
                format_args!("through a macro, `{name}...` cannot be told from `{name} ...`"),
            ))
            .help(
                "for a run write `$name... as Value`, and for one child before a run `$name _...`",
            );
                true
            })
    }

    /// The variable `name` and any type after it, unless that is `_`.
    fn site(&mut self, name: &str, place: &Place, reader: &mut Reader<'_>) -> Option<Option<Site>> {
        let ty = if reader.keyword("as") {
            Some(Type::parse(reader, "year as u16", self.errors)?)
        } else {
            None
        };
        match (name, &ty) {
            ("_", None) => return Some(None),
            ("_", _) => self
                .errors
                .error(place, "a typed variable needs a name")
                .help("write `year as u16`"),
            _ if !crate::item::is_identifier(name) => {
                self.errors.error(place, format_args!("a variable cannot be called `{name}`"));
            }
            _ => {
                self.sites += 1;
                let (name, place) = (name.to_owned(), place.clone());
                return Some(Some(Site {
                    name,
                    place,
                    number: self.sites - 1,
                    ty,
                    is_optional: false,
                    is_list: false,
                }));
            }
        }
        None
    }

    /// What stands in parentheses.
    fn form(&mut self, mut reader: Reader<'_>) -> Option<Kind> {
        let whole = reader.last;
        let Some(name) = self.name(&mut reader) else {
            self.errors.error(reader.place(), "expected a tag").help(habits::for_no_tag(reader));
            return None;
        };
        let keyword = if name.is_quoted { "" } else { name.text.as_str() };
        if matches!(keyword, "or" | "has" | "all" | "text") && reader.is_empty() {
            (self.errors.error(whole, format_args!("`{keyword}` needs a pattern")))
                .help(format_args!("for an element with that name, write `(\"{keyword}\" …)`"));
            return None;
        }
        match keyword {
            "text" => self.text(reader).map(Kind::Child),
            "or" => Some(self.parts(reader)).filter(|arms| !arms.is_empty()).map(Kind::Or),
            "has" | "all" => {
                let inner = self.part(&mut reader)?.into();
                if let Some(rest) = tokens::place_of(reader.rest) {
                    (self.errors.error(&rest, format_args!("`{keyword}` takes one pattern")))
                        .help(format_args!("write `({keyword} p) ({keyword} q)` for both, or `({keyword} (or p q))` for either"));
                }
                Some(if keyword == "has" { Kind::Has(inner) } else { Kind::All(inner) })
            }
            _ => {
                let is_any = keyword == "_";
                let attributes = self.attributes(&mut reader);
                Some(Kind::Element(Element {
                    name: (!is_any).then_some(name),
                    attributes,
                    children: self.sequence(reader),
                }))
            }
        }
    }

    /// What follows `text`.
    fn text(&mut self, reader: Reader<'_>) -> Option<Test> {
        let known = self.errors.as_slice().len();
        let Some(embedded) = Embedded::new(reader, self.errors) else {
            let is_bare = |error: &&mut Diagnostic| {
                error.help.as_ref().is_some_and(|help| help.starts_with("declare it"))
            };
            for error in self.errors.since(known).iter_mut().filter(is_bare) {
                error.help("`(text …)` holds a strmatch pattern, which captures as in `(text \"$\" any(..):price as f64;)`");
            }
            return None;
        };
        let sites = embedded.names.iter().zip(self.sites..).map(|(captured, number)| Site {
            name: captured.name.clone(),
            place: captured.place.clone(),
            number,
            ty: captured.ty.clone(),
            is_optional: captured.is_optional,
            is_list: captured.is_list,
        });
        let test = Test::Text(self.texts.len(), sites.collect());
        self.sites += embedded.names.len();
        self.texts.push(embedded);
        Some(test)
    }
}
