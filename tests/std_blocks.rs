//! Each block of `std` against its standard's examples, and against an independent parser on those
//! examples changed at random.

use automatch::{Matcher, Pattern, strmatch};
use std::net::{Ipv4Addr, Ipv6Addr};

type PrefixLength = fn(&str) -> Option<usize>;

/// `judge` gives the independent verdict, or none where that parser departs from the standard.
fn check<P: Pattern<Text = str>>(
    (matcher, prefix_length): (Matcher<P>, PrefixLength),
    valid: &[&str],
    invalid: &[&str],
    judge: impl Fn(&str) -> Option<bool>,
) {
    valid.iter().for_each(|text| assert!(matcher.is_match(text), "{text:?} is valid"));
    invalid.iter().for_each(|text| assert!(!matcher.is_match(text), "{text:?} is not valid"));
    let examples: Vec<Vec<char>> =
        valid.iter().chain(invalid).map(|text| text.chars().collect()).collect();
    let (alphabet, mut random, mut verdicts) =
        (examples.concat(), fastrand::Rng::with_seed(1), [0; 2]);
    for _ in 0..10_000 {
        let mut text = examples[random.usize(..examples.len())].clone();
        for _ in 0..random.u8(..3) {
            let at = random.usize(..=text.len());
            let end = text.len().min(at + random.usize(..3));
            text.splice(
                at..end,
                (0..random.u8(..3)).map(|_| alphabet[random.usize(..alphabet.len())]),
            );
        }
        let text = String::from_iter(text);
        if let Some(verdict) = judge(&text) {
            assert_eq!(matcher.is_match(&text), verdict, "{text:?}");
            verdicts[usize::from(verdict)] += 1;
            assert!(
                !verdict || prefix_length(&text) == Some(text.len()),
                "a search stops short in {text:?}"
            );
        }
    }
    assert!(verdicts.iter().all(|&count| count > 500), "{verdicts:?}");
}

macro_rules! block {
    ($name:ident) => {{
        strmatch! { struct Block = use $name from std  $name }
        (Block::MATCHER, |text| Block::prefix_match(text).map(|found| found.range().end))
    }};
}

#[test]
fn integer() {
    check(block!(integer), &["0", "-12", "+007"], &["", "-", "1.0", "１"], |text| {
        Some(text.parse::<i128>().is_ok())
    });
}

#[test]
fn float() {
    let (valid, invalid) =
        (["1", "-3.25", ".5", "5.", "+6.02E+23", "1e-9"], [".", "e5", "1e", "1_0", "--1"]);
    check(block!(float), &valid, &invalid, |text| Some(text.parse::<f64>().is_ok()));
}

#[test]
fn identifier() {
    check(
        block!(identifier),
        &["x1", "_", "größe", "変数_2"],
        &["", "1x", "a-b", "a€"],
        |text| {
            let mut chars = text.chars();
            let starts = chars.next().is_some_and(|c| c == '_' || unicode_ident::is_xid_start(c));
            Some(starts && chars.all(unicode_ident::is_xid_continue))
        },
    );
}

#[test]
fn quoted() {
    // JSON has the same quotes, but fewer escapes and spaces around them.
    check(
        block!(quoted),
        &[r#""""#, r#""n\"t\\""#, r#""b\n""#],
        &[r#""n"#, r#""\""#, r#""n"t""#],
        |text| Some(serde_json::from_str::<String>(text).is_ok()),
    );
}

#[test]
fn ipv4() {
    let (valid, invalid) = (
        ["0.0.0.0", "255.249.199.10", "1.20.3.255"],
        ["256.1.1.1", "1.2.3", "01.2.3.4", "1.2.3.4."],
    );
    check(block!(ipv4), &valid, &invalid, |text| Some(text.parse::<Ipv4Addr>().is_ok()));
}

#[test]
fn ipv6() {
    // From RFC 4291, section 2.2, and the ends of each form.
    let valid = [
        "ABCD:EF01:2345:6789:ABCD:EF01:2345:6789",
        "2001:DB8::8:800:200C:417A",
        "FF01::101",
        "::1",
        "::",
        "0:0:0:0:0:0:13.1.68.3",
        "::FFFF:129.144.52.38",
        "1:2:3:4:5:6:7::",
        "::2:3:4:5:6:7:8",
        "1:2:3:4:5::1.2.3.4",
    ];
    let invalid = ["1::2::3", ":::", "1:2:3:4:5:6:7", "12345::", "1:2:3:4::5:6:7:8", "::1.2.3"];
    check(block!(ipv6), &valid, &invalid, |text| Some(text.parse::<Ipv6Addr>().is_ok()));
}

#[test]
fn uuid() {
    let valid = ["f81d4fae-7dec-11d0-a765-00a0c91e6bf6", "FFFFFFFF-FFFF-FFFF-FFFF-FFFFFFFFFFFF"];
    check(block!(uuid), &valid, &["g81d4fae-7dec-11d0-a765-00a0c91e6bf6"], |text| {
        Some(text.parse::<uuid::fmt::Hyphenated>().is_ok())
    });
}

#[test]
fn email() {
    let valid = [
        "a@b",
        "first.last+tag@sub.ex-ample.org",
        "o'neil@1.example",
        r#""a b\"c"@example.org"#,
        "a@[192.0.2.1]",
        "a@[IPv6:2001:db8::1]",
    ];
    let invalid =
        ["a", "a@", "@b", "a..b@c", ".a@b", "a@-b", "a@b-", "a@b..c", "a b@c", "a@[300.0.0.1]"];
    check(block!(email), &valid, &invalid, |text| {
        // That crate follows RFC 5322, whose domains and quoted strings are looser.
        let domain = text.rsplit('@').next()?;
        let is_plain = domain.chars().all(|c| c.is_ascii_alphanumeric() || ".-".contains(c))
            && !text.contains('"');
        is_plain.then(|| email_address::EmailAddress::is_valid(text))
    });
}

#[test]
fn url() {
    // From RFC 3986, sections 1.1.2 and 3.
    let valid = [
        "ftp://ftp.is.co.za/rfc/rfc1808.txt",
        "ldap://[2001:db8::7]/c=GB?objectClass?one",
        "telnet://192.0.2.16:80/",
        "foo://example.com:8042/over/there?name=ferret#nose",
        "file:///etc/hosts",
        "svn+ssh://me:pw@host/a%20b",
        "postgresql://ann:pw@/shop",
    ];
    let invalid = [
        "http://",
        "example.com",
        "http://a b",
        "http://a/%2",
        "1a://b",
        "http://a:b",
        "mailto:a@b",
        "http://a/#b#c",
    ];
    check(block!(url), &valid, &invalid, |text| {
        let uri = fluent_uri::Uri::parse(text).ok();
        let parts = uri.and_then(|uri| Some((uri.authority()?.host(), uri.path())));
        Some(parts.is_some_and(|(host, path)| !host.is_empty() || !path.is_empty()))
    });
}

#[test]
fn iso_date() {
    let (matcher, _): (_, fn(&str) -> _) = block!(isoDate);
    for year in (0..=9999).filter(|year| year % 100 == 0 || (1890..2110).contains(year)) {
        for (month, day) in (0..=13).flat_map(|month| (0..=32).map(move |day| (month, day))) {
            let text = format!("{year:04}-{month:02}-{day:02}");
            assert_eq!(
                matcher.is_match(&text),
                jiff::civil::Date::new(year, month, day).is_ok(),
                "{text}"
            );
        }
    }
    assert!(!matcher.is_match("2026-1-01") && !matcher.is_match("20260101"));
}

#[test]
fn iso_date_time() {
    // From RFC 3339, section 5.8.
    let valid = [
        "1985-04-12T23:20:50.52Z",
        "1996-12-19T16:39:57-08:00",
        "1990-12-31T23:59:60Z",
        "1937-01-01T12:00:27.87+00:20",
        "2024-02-29T00:00:00",
    ];
    let invalid = [
        "2026-02-29T00:00:00Z",
        "2026-01-01T24:00:00Z",
        "2026-01-01T10:00Z",
        "2026-01-01T10:00:00+24:00",
        "2026-01-01T10:00:00.Z",
    ];
    // jiff takes more of ISO 8601's forms, so it judges only the values in this one.
    let form =
        regex::Regex::new(r"^\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d(\.\d+)?(Z|[+-]([01]\d|2[0-3]):\d\d)?$")
            .unwrap();
    check(block!(isoDateTime), &valid, &invalid, |text| {
        Some(form.is_match(text) && jiff::fmt::temporal::Pieces::parse(text).is_ok())
    });
}

#[test]
fn semver() {
    let valid = [
        "0.0.0",
        "1.0.0-alpha.1",
        "1.0.0-0.3.7",
        "1.0.0-x-y-z.--",
        "1.0.0-0a+001",
        "10.2.30-beta+exp.sha.5114f85",
    ];
    let invalid = ["1.0", "01.0.0", "1.0.0-01", "1.0.0-", "1.0.0+a..b", "v1.0.0"];
    check(block!(semver), &valid, &invalid, |text| Some(semver::Version::parse(text).is_ok()));
}
