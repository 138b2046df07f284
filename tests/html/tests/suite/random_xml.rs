//! Random XML against roxmltree, as it is and with damage.

use automatch::{hml_pattern, html::Document, match_html};
use automatch_html_tests::xml::{self, by_roxmltree, expected_root, root};
use fastrand::Rng;

#[test]
fn trees_namespaces_and_ranges_are_those_of_roxmltree() {
    let mut random = Rng::with_seed(1);
    for round in 0..crate::documents::rounds(1000) {
        let has_entities = round % 2 == 0;
        let source = xml::document(&mut random, has_entities);
        let (doc, expected) =
            (Document::parse_xml(&source).unwrap(), by_roxmltree(&source).unwrap());
        assert_eq!(Some(root(&doc)), expected_root(&source), "{source:?}");

        let titles = expected.descendants().filter(|node| node.has_tag_name(("urn:a", "title")));
        assert_eq!(
            match_html!(#[namespace(n = "urn:a")] (n:title ((n:id id)?) ...), &doc, id.map(|id| id.to_string())).unwrap_or_default(),
            Vec::from_iter(titles.map(|node| node.attribute(("urn:a", "id")).map(str::to_owned))),
            "{source:?}"
        );
        if !has_entities {
            assert_eq!(
                match_html!(element @ (_ ...), &doc, element.range()).unwrap(),
                Vec::from_iter(
                    expected
                        .descendants()
                        .filter(|node| node.is_element())
                        .map(|node| node.range())
                ),
                "{source:?}"
            );
        }
    }
}

#[test]
fn damage_is_an_error_exactly_where_a_feed_has_a_repair() {
    let (mut random, mut refused) = (Rng::with_seed(2), 0);
    let rounds = crate::documents::rounds(2000);
    for round in 0..rounds {
        // To a feed, this reference alone is a fault.
        let mut chars = Vec::from_iter(
            xml::document(&mut random, round % 2 == 0).replace("&#146;", "").chars(),
        );
        for _ in 0..random.u8(1..4) {
            let at = random.usize(..chars.len());
            match random.u8(..8) {
                0 => chars.truncate(at.max(4)),
                1..4 if chars.len() > 1 => _ = chars.remove(at),
                _ => chars.insert(
                    at,
                    random.choice("<>/&;\"'= []!?-%é".chars().collect::<Vec<_>>()).unwrap(),
                ),
            }
        }
        let source = String::from_iter(chars);
        let (strict, feed) = (Document::parse_xml(&source), Document::from_feed(source.as_bytes()));
        match (&strict, &feed) {
            (Ok(strict), Ok(feed)) => {
                assert!(feed.repairs().is_empty() && feed.html() == strict.html(), "{source:?}")
            }
            (Err(error), Ok(feed)) => assert!(!feed.repairs().is_empty(), "{source:?}: {error}"),
            (_, Err(error)) => assert!(
                strict.is_err() && !error.message().contains("from_feed"),
                "{source:?}: {error}"
            ),
        }
        refused += usize::from(strict.is_err());
        if let (Ok(doc), Some(expected)) =
            (&strict, expected_root(&source).filter(|_| round % 2 == 1))
        {
            assert_eq!(root(doc), expected, "{source:?}");
        }
        for mm in feed.iter().flat_map(|feed| hml_pattern!(node).matches(feed)) {
            assert!(source.get(mm.get("node").unwrap().range()).is_some(), "{source:?}");
        }
    }
    assert!(refused > rounds / 2 && refused < rounds * 19 / 20, "{refused}");
}
