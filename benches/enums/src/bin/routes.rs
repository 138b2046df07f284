//! 100 REST routes, beside matchit. The time is for one request.

use anyhow::Result;
use automatch_enum_bench::{Fields, compare, made_up::routes, race};
use std::hint::black_box;

include!(concat!(env!("OUT_DIR"), "/routes.rs"));

fn main() -> Result<()> {
    let (table, mut router) = (routes::table(100), matchit::Router::new());
    for (index, route) in table.iter().enumerate() {
        let pieces = route.split("{}").enumerate();
        let named =
            pieces.map(
                |(field, text)| {
                    if field == 0 { text.to_owned() } else { format!("{{f{field}}}{text}") }
                },
            );
        router.insert(String::from_iter(named), index)?;
    }
    let mut random = fastrand::Rng::with_seed(2);
    let mut request = |index: Option<usize>| {
        let index = index.unwrap_or_else(|| random.usize(..table.len()));
        routes::request(&table[index], &mut random)
    };
    let shuffled = Vec::from_iter((0..20_000).map(|_| request(None)));
    let each_once = Vec::from_iter((0..table.len()).map(|index| request(Some(index))));
    let unknown = Vec::from_iter(shuffled.iter().map(|path| format!("{path}/x/y")));

    for (job, paths) in [
        ("shuffled requests", shuffled),
        ("each route once", each_once),
        ("unknown paths", unknown),
    ] {
        let theirs = paths.iter().map(|path| {
            let found = router.at(path).ok()?;
            Some((*found.value, found.params.iter().map(|(_, value)| Some(value)).collect()))
        });
        compare(
            "matchit",
            paths.iter().map(|path| Some(Route::full_match(path)?.outcome())),
            theirs,
        )?;
        race(
            job,
            paths.len(),
            &mut || paths.iter().for_each(|path| _ = black_box(&Route::full_match(path))),
            &mut [("matchit", &mut || {
                paths.iter().for_each(|path| _ = black_box(&router.at(path)))
            })],
        );
    }
    Ok(())
}
