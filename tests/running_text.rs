//! The blocks of `std` that find things in running text. Those for links are held against the linkify crate.

use automatch::strmatch;
use fastrand::Rng;
use linkify::{LinkFinder, LinkKind};

macro_rules! finder {
    ($function:ident, $block:ident) => {
        fn $function(text: &str) -> Vec<&str> {
            Vec::from_iter(
                strmatch! { use $block from std  $block }
                    .find_iter(text)
                    .map(|found| found.as_str()),
            )
        }
    };
}

finder!(ipv4s, ipv4InText);
finder!(ipv6s, ipv6InText);
finder!(urls, urlInText);
finder!(emails, emailInText);
finder!(timestamps, timestamp);

fn by_linkify(kind: LinkKind, text: &str) -> Vec<&str> {
    LinkFinder::new().kinds(&[kind]).links(text).map(|link| link.as_str()).collect()
}

#[test]
fn an_ipv4_address_is_no_part_of_something_longer() {
    assert_eq!(
        ipv4s("from 10.0.0.1:22, (192.168.1.255) to 8.8.8.8."),
        ["10.0.0.1", "192.168.1.255", "8.8.8.8"]
    );
    assert_eq!(
        ipv4s("http://10.0.0.1/a 10.0.0.0/8 1.1.1.1-1.1.1.9"),
        ["10.0.0.1", "10.0.0.0", "1.1.1.1", "1.1.1.9"]
    );
    assert_eq!(
        ipv4s("1.3.6.1.4.1.9 1.2.3.256 v1.2.3.4 lib-1.2.3.4 Chrome/120.0.0.0 1.2.3.4.jar"),
        [""; 0]
    );
}

#[test]
fn nor_is_an_ipv6_address() {
    assert_eq!(ipv6s("from ::1 port 22"), ["::1"]);
    assert_eq!(
        ipv6s("[2001:db8::1]:443 addr:fe80::1%eth0 ::ffff:1.2.3.4."),
        ["2001:db8::1", "fe80::1", "::ffff:1.2.3.4"]
    );
    assert_eq!(ipv6s("std::vec Foo::add x :: y 10:20:30 1:2:3:4:5:6:7:8:9"), [""; 0]);
}

#[test]
fn a_timestamp_is_taken_whole() {
    for tail in [
        "T10:20:30+0100",
        " 10:20:30,456",
        "T10:20:30.1Z",
        " 10:20:30-07",
        "T10:20:30+01:00",
        "T10:20:30",
    ] {
        let timestamp = format!("2026-03-04{tail}");
        assert_eq!(
            timestamps(&format!("[{timestamp}] at {timestamp}, ok")),
            [&timestamp, &timestamp]
        );
    }
    assert_eq!(
        timestamps("12026-03-04 10:20:30 2026-02-30 10:20:30 2026-03-04 10:20:301"),
        [""; 0]
    );
}

#[test]
fn links_lose_the_punctuation_around_them() {
    assert_eq!(
        urls("(see https://example.org/Mars_(planet)), https://example.org/Köln/."),
        ["https://example.org/Mars_(planet)", "https://example.org/Köln/"]
    );
    assert_eq!(emails("react@18.2.0 root@localhost"), [""; 0]);
    assert_eq!(
        emails("user=bob@example.org, 'ann.o'neil@example.co.uk'"),
        ["bob@example.org", "ann.o'neil@example.co.uk"]
    );
}

#[test]
fn brackets_of_any_kind_nest_in_a_url() {
    for tail in ["?q=rate(x[5m])&tab=0", "?f={a:[1,2]}&p=2", "#/?_a=(q:(m:(k:!(v))),n:1)&z=1"] {
        let url = format!("https://example.org/{tail}");
        assert_eq!(urls(&format!("(see {url}), {url}—and")), [&url, &url]);
    }
}

#[test]
fn some_scripts_need_no_space_before_an_address() {
    let text = "地址是10.0.0.1的主机2001:db8::1的请联系bob@example.org获取サーバー10.0.0.2で";
    assert_eq!(
        [ipv4s(text), ipv6s(text), emails(text)].concat(),
        ["10.0.0.1", "10.0.0.2", "2001:db8::1", "bob@example.org"]
    );
}

#[test]
fn a_port_or_a_second_date_settles_a_doubt() {
    assert_eq!(ipv4s("db.example.org/10.0.0.6:5432 v/10.0.0.7"), ["10.0.0.6"]);
    assert_eq!(
        timestamps("2026-01-02 03:04:05-2026-01-02 04:00:00"),
        ["2026-01-02 03:04:05", "2026-01-02 04:00:00"]
    );
}

/// Each of `links` in sentences, with random punctuation around it.
fn prose(links: &[&str]) -> impl Iterator<Item = String> {
    let wraps = [("", ""), ("(", ")"), ("<", ">"), ("[", "]"), ("\"", "\""), ("(see ", ")")];
    let ends = ["", ".", ",", "!", "?", ":", ";", "...", "\n"];
    let mut random = Rng::with_seed(1);
    (0..1000).map(move |_| {
        String::from_iter((0..3).map(|_| {
            let (link, (open, close)) =
                (links[random.usize(..links.len())], wraps[random.usize(..wraps.len())]);
            format!("Größe {open}{link}{close}{} ", ends[random.usize(..ends.len())])
        }))
    })
}

#[test]
fn everyday_links_are_those_of_linkify() {
    let links = [
        "https://example.org",
        "http://example.org:8080/a/b.html?c=1&d=%20#e",
        "https://de.example.org/wiki/Köln_(Stadt)",
        "ftp://ann:pw@10.0.0.1/~ann/",
        "https://example.org/?a[]=1,2",
        "git+ssh://example.org/a-b_c",
        "https://例え.jp/日本語",
    ];
    for text in prose(&links) {
        assert_eq!(
            (urls(&text), 3),
            (by_linkify(LinkKind::Url, &text), urls(&text).len()),
            "{text}"
        );
    }
    for text in
        prose(&["ann@example.org", "a.b+c@mail.example.co.uk", "jürgen_1@bücher.de", "x-y@a-b.io"])
    {
        assert_eq!(
            (emails(&text), 3),
            (by_linkify(LinkKind::Email, &text), emails(&text).len()),
            "{text}"
        );
    }
}

/// The rows of the table in the manual.
#[test]
fn where_linkify_differs() {
    let both = |text: &'static str| {
        let (ours, kind) = if text.contains('@') {
            (emails(text), LinkKind::Email)
        } else {
            (urls(text), LinkKind::Url)
        };
        (
            text,
            ours.first().copied().unwrap_or(""),
            by_linkify(kind, text).first().copied().unwrap_or(""),
        )
    };
    let rows = [
        ("user=bob@example.org", "bob@example.org", "user=bob@example.org"),
        ("'bob@example.org'", "bob@example.org", "'bob@example.org"),
        ("{bob@example.org}", "bob@example.org", "{bob@example.org"),
        ("https://example.org/a。次", "https://example.org/a", "https://example.org/a。次"),
        ("“https://example.org/a”", "https://example.org/a", "https://example.org/a”"),
        ("end.https://example.org", "https://example.org", "end.https://example.org"),
        ("https://-a..b/", "https://-a..b/", ""),
    ];
    assert_eq!(rows.map(|(text, ..)| both(text)), rows);
}
