//! Parsing, printing and comparing links.

use crate::{
    link,
    patterns::{pick, seeded},
};
use automatch::hashdot::{Argument, Link};
use std::{borrow::Cow, collections::HashSet};

#[test]
fn only_a_value_with_an_escape_is_copied() {
    let link = link(r#"#a.b.'c d'."e\"f":X"#);
    let arguments = link.hashdots()[0].arguments();
    assert!(matches!(
        arguments,
        [
            Argument::Value(Cow::Borrowed("b")),
            Argument::Value(Cow::Borrowed("c d")),
            Argument::Value(Cow::Owned(copied)),
            Argument::Variable(Cow::Borrowed("X")),
        ] if copied == "e\"f"
    ));
}

#[test]
fn quotes_and_prefixes_do_not_tell_links_apart() {
    let links = ["#a.b", "/a.'b'", r#"#!/a."\u{62}""#].map(link);
    assert_eq!(HashSet::from(links.clone()).len(), 1);
    assert_eq!(links.map(|link| link.to_string()), ["#a.b", "/a.b", "#!/a.b"]);
    assert_ne!(link("#a.X"), link("#a:X"));
    assert_ne!(link("#a.1"), link("#a.01"));
}

#[test]
fn words_of_any_script_need_no_quotes() {
    for text in ["#by.tromsø", "#हिन्दी.ไม้", "#語.٣", "#e\u{301}._-"] {
        assert_eq!(link(text).to_string(), text);
    }
    assert_eq!(link("#a.'·'.'🙂'").to_string(), "#a.'·'.'🙂'");
}

#[test]
fn escapes_are_read_and_printed() {
    let link = link(r#"#a."\\\'\"\n\r\t\0\u{1F642}\#""#);
    assert_eq!(link.hashdots()[0].arguments()[0].value(), Some("\\'\"\n\r\t\0🙂#"));
    assert_eq!(link.to_string(), r#"#a.'\\\'"\n\r\t\u{0}🙂#'"#);
}

#[test]
fn mistakes_have_their_offset_and_cause() {
    for (text, offset, cause) in [
        ("shoes", 0, "expected `#`, `!` or `/`, found 's'"),
        (" .x", 1, "expected `#`, `!` or `/`, found '.'"),
        ("#a#", 2, "expected a tag, found the end"),
        ("/a/", 2, "expected a tag, found the end"),
        ("# a", 1, "expected a tag, found ' '"),
        ("#é.", 3, "expected a value, found the end"),
        ("#a..b", 3, "expected a value, found '.'"),
        ("#a:'x'", 3, "expected a name, found '\\''"),
        ("#a:::X", 4, "expected a name, found ':'"),
        ("#a.b c", 5, "expected an argument or a hashdot, found 'c'"),
        ("#a.'b'c", 6, "expected an argument or a hashdot, found 'c'"),
        ("#a.b%20", 4, "expected an argument or a hashdot, found '%'"),
        ("#a = #b", 3, "expected an argument or a hashdot, found '='"),
        ("#a.'open\"", 3, "this quote is never closed"),
        (r"#a.'\q'", 4, "this is not an escape"),
        (r"#a.'\u{D800}'", 4, "this is not an escape"),
        (r"#a.'\u{0000061}'", 4, "this is not an escape"),
        (r"#a.'\", 4, "this is not an escape"),
        ("#a.b::C", 4, "a `::` variable must be its tag's only argument"),
        ("#a::C.b", 5, "a `::` variable must be its tag's only argument"),
        ("#a:X#b::X", 6, "this name is used with both `:` and `::`"),
    ] {
        let error = Link::parse(text).unwrap_err();
        assert_eq!((error.offset(), error.message()), (offset, cause), "{text}");
    }
}

#[test]
fn links_are_built_from_any_values_but_only_from_words() {
    let mut built = Link::default();
    built.push("search", &["#admin", ""]).unwrap();
    built.push("all", &[]).unwrap();
    assert_eq!(built.to_string(), "/search.'#admin'.''/all");
    assert_eq!(built.push("a/b", &[]).unwrap_err().offset(), 1);
    assert!(built.push("", &[]).is_err());
    assert_eq!(String::from("/search.'#admin'.''/all").parse::<Link<'_>>().unwrap(), built);
}

#[test]
fn variables_are_equal_within_a_side_and_apart_across_sides() {
    let bindings = |left, right| {
        let found = link(left).find(&link(right))?;
        Some(format!("{} {}", found.left(), found.right()))
    };
    assert_eq!(bindings("#a:A.b", "#a.c:A").unwrap(), "{A => c} {A => b}");
    assert_eq!(bindings("#a:P.1", "#a:X:X").unwrap(), "{P => 1} {X => 1}");
    assert_eq!(bindings("#a:P", "#a:X").unwrap(), "{} {X => :P}");
    assert_eq!(bindings("#a::P#b", "#a::X#b::X").unwrap(), "{P => []} {X => []}");
    assert_eq!(bindings("#a:P:P", "#a.1.2"), None);
    assert_eq!(bindings("#a.1#b.1.2", "#a::X#b::X"), None);
}

#[test]
fn printing_and_urls_give_back_any_value() {
    let random = &mut seeded();
    let marks = Vec::from_iter("#!/.:;=?&%+~'\"\\ \n\r\0u{}27Fa".chars());
    for _ in 0..5_000 {
        let mut value = |_| -> String {
            let len = random.usize(..7);
            (0..len)
                .map(|_| if random.u8(..5) == 0 { random.char(..) } else { pick(random, &marks) })
                .collect()
        };
        let values = [0, 1, 2].map(&mut value);
        let mut built = link(pick(random, &["", "#a", "!a", "//a#!b", "#!/å", "#!##a#b"]));
        built.push("x", &[&values[0], &values[1]]).and(built.push("ø", &[&values[2]])).unwrap();

        let (text, url) = (built.to_string(), built.to_url());
        assert_eq!(Link::parse(&text).as_ref(), Ok(&built), "{values:?}");
        assert_eq!(Link::from_url(&url).as_ref(), Ok(&built), "{values:?}");
        assert!(url.bytes().all(|byte| byte.is_ascii_alphanumeric() || b"#!/.%-_".contains(&byte)));
        assert!(!url[1..].contains('#') && !url.starts_with("//"), "{url}");
        // RFC 3986 lets any client decode the characters that it leaves unreserved.
        let normalised = url.replace("%2E", ".").replace("%7E", "~");
        assert_eq!(Link::from_url(&normalised).as_ref(), Ok(&built), "{values:?}");
    }
}

#[test]
fn any_text_parses_or_has_a_mistake_within_it() {
    let (random, mut valid) = (&mut seeded(), 0);
    let pieces = [
        "#", "/", ".", ":", "a", "a", "é", "'", "\\", "u{", "}", " ", "?", "%", "%27", "%5C",
        "%C3", "%A9",
    ];
    for _ in 0..30_000 {
        let text = String::from_iter((0..random.usize(..7)).map(|_| pick(random, &pieces)));
        let text = format!("{}{text}", pick(random, &["", "#a", "/a.", "/a.'"]));
        for parsed in [Link::parse(&text), Link::from_url(&text)] {
            match parsed {
                Ok(parsed) => {
                    assert_eq!(link(&parsed.to_string()), parsed, "{text}");
                    valid += 1;
                }
                Err(error) => {
                    assert!(text.get(error.range()).is_some_and(|it| !it.is_empty()), "{text}")
                }
            }
        }
    }
    assert!(valid > 3_000, "only {valid} were links");
}
