//! Any text as rules, as a link and as a URL. The router must agree with `Link::from_url`.

#![no_main]

use automatch::{hashdot::Link, hashdot_match};
use automatch_compiler::{
    diagnostic::{Diagnostics, Source},
    hashdot::RuleSet,
};
use automatch_fuzz::halves;
use automatch_runtime::hashdot::rules::Direction;
use std::rc::Rc;

/// The number of a route, and its values.
type Routed = Option<(u8, Vec<String>)>;

fn route(url: &str) -> Routed {
    hashdot_match!(url, {
        "/" => Some((0, Vec::new())),
        "/users.me" => Some((1, Vec::new())),
        "/users:id" => Some((2, vec![id.into()])),
        "/users:id/posts::rest" => Some((3, [id].into_iter().chain(rest.iter()).map(String::from).collect())),
        "/é:same:same" => Some((4, vec![same.into()])),
        _ => None,
    })
}

fn route_plainly(link: &Link<'_>) -> Routed {
    let values = |dot: usize| {
        Vec::from_iter(
            link.hashdots()[dot].arguments().iter().map(|it| it.value().unwrap().to_owned()),
        )
    };
    match Vec::from_iter(link.hashdots().iter().map(|dot| (dot.tag(), dot.arguments().len())))[..] {
        [] => Some((0, Vec::new())),
        [("users", 1)] if values(0) == ["me"] => Some((1, Vec::new())),
        [("users", 1)] => Some((2, values(0))),
        [("users", 1), ("posts", _)] => Some((3, [values(0), values(1)].concat())),
        [("é", 2)] if values(0)[0] == values(0)[1] => Some((4, values(0)[..1].to_vec())),
        _ => None,
    }
}

libfuzzer_sys::fuzz_target!(|text: &str| {
    let (written, rules) = halves(text);
    let from_url = Link::from_url(written).map_err(|error| error.to_string());
    assert_eq!(route(written), from_url.as_ref().ok().and_then(route_plainly));
    if let Ok(link) = &from_url {
        assert_eq!(Link::from_url(&link.to_url()).as_ref(), Ok(link));
    }
    let Ok(link) = Link::parse(written) else { return };
    assert_eq!(Link::parse(&link.to_string()).as_ref(), Ok(&link));
    let source = Rc::new(Source { name: None, text: rules.into(), origin: None });
    if let Some(set) = RuleSet::compile(&source, &mut Diagnostics::default()) {
        set.interpret(|program| {
            let _ = program.query(&link);
            for step in [Direction::Forward, Direction::Back]
                .into_iter()
                .flat_map(|way| program.steps(&link, way).take(8))
            {
                assert_eq!(Link::parse(&step.to_string()).as_ref(), Ok(&step));
            }
        });
    }
});
