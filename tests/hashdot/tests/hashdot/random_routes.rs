//! Routers against the reference, on URLs that are spelled in every way and sometimes damaged.

use crate::{
    link,
    patterns::{self, pick, seeded},
    reference,
};
use automatch::{
    __private::hashdot::{Route, Router},
    hashdot::{Argument, Link},
    hashdot_match,
};
use automatch_compiler::hashdot::RouteTables;
use fastrand::Rng;

type Dispatcher = fn(&str) -> Option<(usize, Vec<String>)>;
static COMPILED: &[(&[&str], Dispatcher)] = include!(concat!(env!("OUT_DIR"), "/routes.rs"));

const USUAL: [&str; 7] =
    ["1", "2", "12", "x", "fifteen-1515151", "fifteen-15151516", "fifteen-151515167"];
const UNUSUAL: [&str; 12] = [
    "1+2",
    "~",
    "%31",
    "'1'",
    "%272%22%27",
    "a%20b",
    "'a b'",
    "''",
    "é",
    "%C3%A9",
    "'./#'",
    r"'\''",
];
const DAMAGE: [&str; 19] = [
    "", "/", "/", ".", "#", "!", "?", "%", "%61", "%FF", "'", " ", "\0", ":", "a", "é", "-", "@",
    "`",
];

/// A URL that is likely to match `route`, or nearly to.
fn url(random: &mut Rng, route: &Link<'_>) -> String {
    let (mut url, oddness) = (String::new(), pick(random, &[0, 0, 0, 1, 4]));
    let value = |random: &mut Rng| match random.u8(..60) {
        0 => "x".repeat(random.usize(20..140)),
        roll if roll % 8 < oddness => pick(random, &UNUSUAL).into(),
        _ => pick(random, &USUAL).into(),
    };
    for dot in route.hashdots() {
        url.extend([if random.u8(..8) < oddness { dot.prefix() } else { "/" }, dot.tag()]);
        for argument in dot.arguments() {
            let count =
                if let Argument::Group(_) = argument { pick(random, &[0, 1, 2, 9]) } else { 1 };
            for _ in 0..count {
                url += &match argument {
                    Argument::Value(_) if random.u8(..8) > 0 => argument.to_string(),
                    _ => format!(".{}", value(random)),
                };
            }
        }
    }
    url += pick(random, &["", "", "", "", "", "/", "?", "/?a=/b//.c", "?q='"]);
    for _ in 0..pick(random, &[0, 0, 0, 1, 1, 2]) {
        let starts = Vec::from_iter(url.char_indices().map(|(at, _)| at).chain([url.len()]));
        let first = random.usize(..starts.len());
        let last = (first + random.usize(..2)).min(starts.len() - 1);
        url.replace_range(starts[first]..starts[last], pick(random, &DAMAGE));
    }
    url
}

fn urls(random: &mut Rng, routes: &[Link<'_>], count: usize) -> Vec<String> {
    let mut one = |_| {
        let route = &routes[random.usize(..routes.len())];
        url(random, route)
    };
    (0..count).map(&mut one).collect()
}

#[test]
fn compiled_routes_match_and_bind_as_the_reference_does() {
    let (random, mut matches) = (&mut seeded(), 0);
    for (texts, dispatch) in COMPILED {
        let routes = Vec::from_iter(texts.iter().map(|text| link(text)));
        for url in urls(random, &routes, 500) {
            let expected = reference::route(&routes, &url, 0);
            assert_eq!(dispatch(&url), expected, "{url:?} among {texts:?}");
            matches += usize::from(expected.is_some());
        }
    }
    assert!((5_000..14_000).contains(&matches), "{matches} URLs matched");
}

/// The DFA is cut short at different sizes, down to nothing.
#[test]
fn any_tables_give_each_matching_route_in_turn() {
    let random = &mut seeded();
    for _ in 0..200 {
        let mut uses = 0;
        // The tables do not compare repeated variables, so each use gets a name of its own.
        let mut distinct = |c: char| {
            uses += 1;
            if c.is_ascii_uppercase() {
                format!("{c}{uses}")
            } else {
                c.into()
            }
        };
        let texts = patterns::routes(random);
        let texts: Vec<String> =
            texts.iter().map(|it| it.chars().map(&mut distinct).collect()).collect();
        let routes = Vec::from_iter(texts.iter().map(|text| link(text)));
        let most_edges = pick(random, &[None, None, Some(0), Some(12), Some(30)]);
        let tables = RouteTables::new(&Vec::from_iter(&routes), most_edges);
        let (table, automaton) = tables.parts();
        let router = Router { table, automaton };
        for url in urls(random, &routes, 50) {
            let (mut route, mut first) = (Route::new(&url), 0);
            let mut index = router.find(&mut route);
            while let Some((expected, _)) = reference::route(&routes, &url, first) {
                assert_eq!(usize::from(index), expected, "{url:?} among {texts:?}");
                (index, first) = (router.next(&route, index), expected + 1);
            }
            assert_eq!(index, u16::MAX, "{url:?} among {texts:?}");
        }
    }
}

/// A full DFA for these would have a state for each of the 3^12 ways to fill the places.
#[test]
fn routes_that_need_too_many_states_still_match() {
    let text = |(place, value)| {
        let argument = |at| if at == place { format!(".{value}") } else { format!(":X{at}") };
        format!("/f{}", String::from_iter((0..12).map(argument)))
    };
    let texts = Vec::from_iter((0..24).map(|index| text((index / 2, index % 2))));
    let routes = Vec::from_iter(texts.iter().map(|text| link(text)));
    let tables = RouteTables::new(&Vec::from_iter(&routes), None);
    let (table, automaton) = tables.parts();
    let find = |url| Router { table, automaton }.find(&mut Route::new(url));
    assert_eq!(find("/f.x.x.x.x.x.x.x.x.x.x.1.0"), 21);
    assert_eq!(find("/f.0.1.0.1.0.1.0.1.0.1.0.1"), 0);
    assert_eq!(find("/f.x.x.x.x.x.x.x.x.x.x.x.x"), u16::MAX);
}

/// Each vector test meets every ASCII byte, in each place of URLs of each length.
#[test]
fn every_byte_is_read_as_the_lexer_reads_it() {
    const FIXED: &str = "/abcdefghijklmnopqrstuvwxyz";
    let routes = [link("/v:x"), link(FIXED)];
    let with_values = |url: &str| hashdot_match!(url, { "/v:_" => 0, "/abcdefghijklmnopqrstuvwxyz" => 1, _ => 2 });
    let without =
        |url: &str| hashdot_match!(url, { "/abcdefghijklmnopqrstuvwxyz" => true, _ => false });
    let bases =
        [0, 3, 4, 11, 12, 13, 29, 45, 59, 60, 61].map(|len| format!("/v.{}", "x".repeat(len)));
    for base in bases.iter().map(String::as_str).chain([FIXED]) {
        for (at, c) in (0..=base.len()).flat_map(|at| ('\0'..='\u{80}').map(move |c| (at, c))) {
            let url = format!("{}{c}{}", &base[..at], &base[at..]);
            let found = Link::from_url(&url).ok().filter(|it| it.hashdots().len() == 1);
            let expected =
                found.and_then(|url| routes.iter().position(|it| url.find(it).is_some()));
            assert_eq!(with_values(&url), expected.unwrap_or(2), "{url:?}");
            assert_eq!(without(&url), expected == Some(1), "{url:?}");
        }
    }
}
