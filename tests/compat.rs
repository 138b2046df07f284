//! What `compat` does beyond the regex crate's answers, which `tests/generated` compares.

use automatch::compat::{Regex, RegexSet, bytes, regex, regex_set};

static DATE: &Regex = regex!(r"(?<year>[0-9]{4})-([0-9]{2})");

#[test]
fn a_regex_is_a_constant_of_one_type() {
    const TABLE: [(&str, &Regex); 2] = [("date", DATE), ("word", regex!(r"\w+",))];
    fn shared<T: Clone + Send + Sync + 'static>(_: &T) {}
    shared::<Regex>(DATE);
    shared::<RegexSet>(regex_set!([]));
    let kind = |text| TABLE.iter().find(|(_, regex)| regex.is_match(text)).map(|(name, _)| *name);
    assert_eq!([kind("due 2026-12"), kind("due"), kind("!")], [Some("date"), Some("word"), None]);
}

#[test]
fn literals_may_be_concatenated_or_passed_on_by_a_macro() {
    macro_rules! anchored {
        ($inner:expr) => {
            regex!(concat!("^(?:", $inner, ")$"))
        };
    }
    assert_eq!(anchored!(std::concat!('a', "{", 2, "}",)).as_str(), "^(?:a{2})$");
    assert_eq!(regex_set!(&["a", concat!("b", "+"),]).patterns(), ["a", "b+"]);
}

#[test]
fn a_repeated_group_keeps_its_last_capture_from_any_turn() {
    let found = regex!(r"(?:(a)|(b))+(c)?").captures("abb").unwrap();
    assert_eq!(
        format!("{found:?}"),
        r#"Captures({0: 0..3/"abb", 1: 0..1/"a", 2: 2..3/"b", 3: None})"#
    );
    // The turn that captured "x" fails, and must leave the group as it was.
    assert_eq!(&regex!(r"(?:(\w),)*").captures("a,b,x").unwrap()[1], "b");
}

#[test]
fn empty_repetitions_follow_the_regex_crate() {
    assert_eq!(regex!(r"(?:|a)*").find("aaa").unwrap().range(), 0..0);
    assert_eq!(regex!(r"(a*)*").captures("-").unwrap().get(1).unwrap().range(), 0..0);
    assert_eq!(regex!(r"(a*?)*b").captures("aab").unwrap().get(1).unwrap().range(), 0..2);
}

#[test]
fn empty_repetitions_nest_deeply() {
    let nested = regex!("((((((((((((((((((((a)*)*)*)*)*)*)*)*)*)*)*)*)*)*)*)*)*)*)*)*");
    let peer = ::regex::Regex::new(nested.as_str()).unwrap();
    for text in ["aab", "b"] {
        assert_eq!(format!("{:?}", nested.captures(text)), format!("{:?}", peer.captures(text)));
    }
}

#[test]
fn look_around_and_atomic_groups_work_and_keep_the_numbers() {
    let price = regex!(r"(?<=\$)(?=(\d))(?>(\d+))(?!\.)");
    let found = price.captures("$1.5 $20").unwrap();
    assert_eq!((found.get(1), &found[2], price.static_captures_len()), (None, "20", Some(2)));
}

#[test]
fn the_shortest_match_is_the_first_end_of_any() {
    assert_eq!(regex!("a+").shortest_match("baaaa"), Some(2));
    assert_eq!(regex!("abcd.|bc").shortest_match("abcde"), Some(3));
    assert_eq!(regex!(r"é+(?=b)").shortest_match_at("éébéb", 1), Some(4));
    assert_eq!(regex!("x").shortest_match("abc"), None);
}

#[test]
fn a_search_from_beyond_the_haystack_finds_nothing() {
    let (empty, set) = (regex!("()"), regex_set!(["", "a"]));
    assert!(empty.is_match_at("a", 1) && !empty.is_match_at("a", 2) && !set.is_match_at("a", 9));
    assert!(empty.captures_at("a", usize::MAX).is_none() && !set.matches_at("a", 2).matched_any());
}

#[test]
fn many_groups_are_kept() {
    let many = regex!(concat!(
        "(a)(b)(c)(d)(e)(f)(g)(h)(i)",
        "(?:(1)(2)(3)(4)(5)(6)(7)(8)(9)(1)(2)(3)(4)(5)(6)(7)(8)(9)?)+"
    ));
    let found = many.captures("abcdefghi12345678912345678912345678912345678").unwrap();
    assert_eq!(
        (found.len(), found.get(26).unwrap().start(), found.get(27).unwrap().start()),
        (28, 43, 26)
    );
}

#[test]
fn bytes_take_arrays_as_templates() {
    assert_eq!(bytes::regex!(r"(?-u)(\xFF)").replace(b"a\xFF", b"[$1]"), &b"a[\xFF]"[..]);
    assert_eq!(
        format!("{:?}", bytes::regex!("(?-u).+").find(b"\xFF\xC3\xA9")),
        r#"Some(Match { start: 0, end: 3, bytes: "\xffé" })"#
    );
}

#[test]
fn iterating_is_linear_where_each_attempt_reads_to_the_end() {
    // The regex crate takes quadratic time for these, which here would be minutes.
    let text = "A".repeat(300_000);
    assert_eq!(regex!(r".*[^A-Z]|[A-Z]").find_iter(&text).count(), text.len());
    assert_eq!(
        regex!(r"(.*)[^A-Z]|([A-Z])").captures_iter(&text).filter(|it| it.get(2).is_some()).count(),
        text.len()
    );
}

#[test]
fn sixteen_groups_allocate_nothing() {
    let sixteen = regex!(r"(?:(\w)(\w)(\w)(\w),)+(\w)(\w)(\w)(\w)(\w)(\w)(\w)(\w)(\w)(\w)(\w)(\w)");
    let heap = allocation_counter::measure(|| {
        let text = "abcd,efgh,0123456789XY";
        assert_eq!(sixteen.captures_iter(text).next().unwrap().get(16).unwrap().as_str(), "Y");
        assert!(sixteen.captures_read(&mut sixteen.capture_locations(), text).is_some());
        assert_eq!(DATE.split("a 2026-12 b").count(), 2);
    });
    assert_eq!(heap.count_total, 0);
}
