//! The added blocks of `std`.

#[test]
fn routes() {
    let route =
        automatch::strmatch! { use pathSegment, pathEnd from std  "/" pathSegment:name; pathEnd };
    let names = ["/a.b", "/é?x=/1", "/", "/a/", "/a#b"]
        .map(|path| route.full_match(path).map(|found| found.name));
    assert_eq!(names, [Some("a.b"), Some("é"), None, None, None]);
    assert!(!route.contains("/a/"));
}

#[test]
fn ip_addresses_in_text() {
    let text =
        "1.3.6.1.4 Chrome/120.0.0.0 10.0.0.1.443 host/10.0.0.2:80 地址10.0.0.3 from 10.0.0.4.";
    assert_eq!(
        found!({ use ipv4InText from std  ipv4InText } in text),
        ["10.0.0.2", "10.0.0.3", "10.0.0.4"]
    );
    assert_eq!(
        found!({ use ipv6InText from std  ipv6InText } in "std::vec :: [::1]:80, fe80::2."),
        ["::1", "fe80::2"]
    );
}

#[test]
fn urls_in_text() {
    let text =
        "(see https://example.org/Mars_(planet)), “https://example.org/é” end.ftp://example.org.";
    assert_eq!(
        found!({ use urlInText from std  urlInText } in text),
        ["https://example.org/Mars_(planet)", "https://example.org/é", "ftp://example.org"]
    );
}

#[test]
fn email_addresses_in_text() {
    let text = "user=bob@example.org 'ann@example.org' root@localhost react@18.2.0";
    assert_eq!(
        found!({ use emailInText from std  emailInText } in text),
        ["bob@example.org", "ann@example.org"]
    );
}

#[test]
fn timestamps() {
    let stamp = automatch::strmatch! { use timestamp from std  timestamp };
    for end in [
        "T10:20:30",
        " 10:20:30,5",
        "T10:20:30.25Z",
        " 10:20:30+01",
        "T10:20:30+0100",
        "T10:20:30+01:00",
    ] {
        assert!(stamp.is_match(&format!("2026-12-20{end}")), "{end}");
    }
    assert!(!stamp.is_match("2026-12-20") && !stamp.is_match("2026-12-20T25:00:00"));
}
