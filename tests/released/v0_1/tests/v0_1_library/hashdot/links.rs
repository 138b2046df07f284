//! Links, as text and as URLs.

use super::link;
use crate::{Failure, Shared, all, assert_shows, strings};
use automatch::hashdot::{Argument, Bindings, Found, HashDot, Link, ParseError};
use std::{fmt::Display, hash::Hash};

implements!(Link, HashDot, Argument => Shared + Clone + Eq + Hash + Display);
implements!(Found, Bindings => Shared + Clone + Eq);
implements!(Link, Bindings => Default + Display);
implements!(ParseError => Failure);

#[test]
fn the_parts_of_a_link() {
    let parsed = link(r#"#!/größe-2_b.1.5 ."a b" :X /rest::R !end"#);
    let dots: &[HashDot] = parsed.hashdots();
    let heads = all(dots.iter().map(|dot| (dot.prefix(), dot.tag())));
    assert_eq!(heads, [("#!/", "größe-2_b"), ("/", "rest"), ("!", "end")]);
    let arguments = all(dots.iter().flat_map(HashDot::arguments));
    // The match has no wildcard, as a user's need not.
    let spelled = arguments.iter().map(|argument| match argument {
        Argument::Value(value) => format!("value {value}"),
        Argument::Variable(name) => format!("variable {name}"),
        Argument::Group(name) => format!("group {name}"),
    });
    assert_eq!(all(spelled), ["value 1", "value 5", "value a b", "variable X", "group R"]);
    assert_eq!(strings(&arguments), [".1", ".5", ".'a b'", ":X", "::R"]);
    assert_eq!((arguments[0].value(), arguments[0].name()), (Some("1"), None));
    assert_eq!((arguments[4].value(), arguments[4].name()), (None, Some("R")));
    assert_eq!(arguments[3].clone().into_owned(), Argument::Variable("X".into()));
    assert_eq!(dots[1].to_string(), "/rest::R");
    assert_eq!(parsed.to_string(), "#!/größe-2_b.1.5.'a b':X/rest::R!end");
}

#[test]
fn quotes_and_escapes() {
    let escaped = link(r#"#a.'\n\r\t\0\u{e9}\'\"\\\#'.''"#);
    let values = escaped.hashdots()[0].arguments().iter().map(Argument::value);
    assert_eq!(all(values), [Some("\n\r\t\0é'\"\\#"), Some("")]);
    assert_eq!(link(&escaped.to_string()), escaped);
    assert_eq!(link("#a.'1'#b"), link("/a.1 !b"));
    assert_ne!(link("#a.1"), link("#a.01"));
}

#[test]
fn building_and_owning() {
    let mut built = Link::default();
    built.push("search", &["#admin", "x"]).unwrap();
    assert_eq!(built.to_string(), "/search.'#admin'.x");
    assert!(built.push("no word", &[]).is_err());
    let owned: Link<'static> = link(&String::from("#a.1")).into_owned();
    assert_eq!("#a.1".parse::<Link>(), Ok(owned));
}

#[test]
fn a_mistake_has_a_place() {
    let error = Link::parse("#a\n#é*").unwrap_err();
    assert_eq!((error.offset(), error.range().start, error.line(), error.column()), (6, 6, 2, 3));
    assert_shows(&error, error.message());
    assert_ne!(error.help(), Some(""));
}

#[test]
fn finding_one_link_in_another() {
    let found = link("#top#one:X#two.d.e").find(&link("#one.abc#two::X")).unwrap();
    assert_eq!((found.position(), found.range()), (1, 1..3));
    let (left, right): (&Bindings, &Bindings) = (found.left(), found.right());
    assert_eq!((left.value("X"), left.value("Y"), right.value("X")), (Some("abc"), None, None));
    assert_eq!(strings(right.get("X").unwrap()), [".d", ".e"]);
    assert_eq!(all(right.iter().map(|(name, values)| (name, values.len()))), [("X", 2)]);
    assert_eq!((right.len(), right.iter().len(), right.is_empty()), (1, 1, false));
    assert_eq!(format!("{left} {right}"), "{X => abc} {X => [d, e]}");
    assert_eq!(link("#a.1.2#a.3.3").find(&link("#a:N:N")).unwrap().position(), 1);
    assert_eq!(link("#a.1.2").find(&link("#a:N")), None);
}

/// Each line has a URL that a user may have stored and, after a tab, the link that it is.
#[test]
fn stored_urls() {
    let lines = all(include_str!("../../../files/hashdot/urls.tsv").lines());
    assert!(lines.len() > 15);
    for (url, expected) in lines.iter().map(|line| line.split_once('\t').unwrap()) {
        let read = Link::from_url(url).unwrap();
        assert_eq!(read.to_string(), expected, "{url}");
        let written = read.to_url();
        assert!(written.is_ascii());
        assert_eq!(Link::from_url(&written).unwrap(), read, "{url}");
    }
}

#[test]
fn urls_that_are_written_and_refused() {
    assert_eq!(link("#!/a.1#b.é").to_url().chars().next(), Some('#'));
    assert_eq!(link("!a.1#b.é").to_url(), "/a.1/b.%C3%A9");
    assert_eq!(link("#a.1").to_url(), "#a.1");
    for url in ["/f:X", "/f.%zz", "/f.%E9", "/a+b", "/a%2Fb", "/f.O'Brien"] {
        assert!(Link::from_url(url).is_err(), "{url}");
    }
}
