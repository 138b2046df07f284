//! Links as browsers send them.

use crate::link;
use automatch::hashdot::Link;

#[test]
fn a_url_is_decoded_once_and_what_was_encoded_is_data() {
    for (url, text) in [
        ("/f.a%2Fb", "/f.'a/b'"),
        ("/f.%252F", "/f.'%2F'"),
        ("/f.a%2eb%23c%21%3A%3F", "/f.'a.b#c!:?'"),
        ("/f.a%20b%5Cn", r"/f.'a b\\n'"),
        ("/f.%27a/b.c%27.%22it's%22", r"/f.'a/b.c'.'it\'s'"),
        ("/f.'a%27.%27%5C%27%5Cn'", r"/f.a.'\'\n'"),
        ("/f.%2527", "/f.'%27'"),
        ("/troms%C3%B8.tromsø", "/tromsø.tromsø"),
        ("/%61", "/a"),
    ] {
        assert_eq!(Link::from_url(url).unwrap().to_string(), text, "{url}");
    }
}

#[test]
fn punctuation_that_browsers_leave_unencoded_is_data_in_a_value() {
    for c in "$&()*+,;=@[]^{|}~".chars() {
        let expected = Ok(link(&format!("/f.'{c}a{c}'.b/g")).into_owned());
        assert_eq!(Link::from_url(&format!("/f.{c}a{c}.b/g")), expected);
        assert_eq!(Link::from_url(&format!("/f.%{:X}a{c}.b/g", c as u8)), expected);
        assert!(Link::parse(&format!("/f.a{c}")).is_err(), "{c}");
    }
    assert_eq!(Link::from_url("/f.a!b"), Ok(link("/f.a/b")));
    assert_eq!(Link::from_url("/f.%22O'Brien%22"), Ok(link(r"/f.'O\'Brien'")));
}

#[test]
fn a_query_string_and_a_trailing_slash_are_dropped() {
    for url in ["/a.1", "/a.1/", "/a.1//", "/a.1?x=%zz:Y/b", "/a.1/?", "#a.1?x", "#!/a.1/"] {
        assert_eq!(Link::from_url(url), Ok(link("/a.1")), "{url}");
    }
    for url in ["", "/", "#", "#!/", "/?x", "?x"] {
        assert_eq!(Link::from_url(url), Ok(Link::default()), "{url}");
    }
    assert_eq!(Link::from_url("#q.'why?'?x"), Ok(link("#q.'why?'")));
}

#[test]
fn bad_urls_have_their_offset_and_cause() {
    for (url, offset, cause) in [
        ("/f.%", 3, "`%` is not followed by two hexadecimal digits"),
        ("/f.a%2", 4, "`%` is not followed by two hexadecimal digits"),
        ("/f.'%é'", 4, "`%` is not followed by two hexadecimal digits"),
        ("/f.%+1", 3, "`%` is not followed by two hexadecimal digits"),
        ("/f.%C3%G9", 6, "`%` is not followed by two hexadecimal digits"),
        ("/f.caf%E9", 6, "these percent-encoded bytes are not UTF-8"),
        ("/f.%C0%AF", 3, "these percent-encoded bytes are not UTF-8"),
        ("/f.%ED%A0%80", 3, "these percent-encoded bytes are not UTF-8"),
        ("/f:X", 2, "a URL cannot hold a variable"),
        ("/f::X", 2, "a URL cannot hold a variable"),
        ("/f%3AX", 2, "a tag cannot hold ':'"),
        ("/a%2Fb", 2, "a tag cannot hold '/'"),
        ("%2Fa", 0, "expected `#`, `!` or `/`, found '%'"),
        ("/a+b", 2, "expected an argument or a hashdot, found '+'"),
        ("/f.'a'+b", 6, "expected an argument or a hashdot, found '+'"),
        ("/f.a<b", 4, "expected an argument or a hashdot, found '<'"),
        ("/f.O%27Brien", 4, r"expected an argument or a hashdot, found '\''"),
        ("/f.'a?b'", 3, "this quote is never closed"),
        ("/../a", 1, "expected a tag, found '.'"),
        ("/a#", 2, "expected a tag, found the end"),
    ] {
        let error = Link::from_url(url).unwrap_err();
        assert_eq!((error.offset(), error.message()), (offset, cause), "{url}");
    }
}

#[test]
fn a_link_becomes_a_path_or_a_fragment() {
    for (text, url) in [
        ("", "/"),
        ("#!/a.1#b", "#!/a.1/b"),
        ("#shoes.42#color.red", "#shoes.42/color.red"),
        ("##!#a!b!#c.'#'", "#/!/a!b/c.%23"),
        ("//a#b!c", "/a/b!c"),
        ("/ø.'a/b c'", "/%C3%B8.a%2Fb%20c"),
        ("/f.'a.pdf'.''", "/f.%27a%2Epdf%27.%27%27"),
        ("/f.'~a+b!'", "/f.%7Ea%2Bb%21"),
        ("/f:X/g::Y", "/f:X/g::Y"),
    ] {
        assert_eq!(link(text).to_url(), url);
    }
}
