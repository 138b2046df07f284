//! `hashdot_match!`.

use crate::{Shared, all};
use automatch::{
    hashdot::{Values, ValuesIter},
    hashdot_match,
};
use std::{borrow::Cow, iter::FusedIterator};

implements!(Values => Shared + Copy + Eq);
implements!(ValuesIter => Shared + Clone + FusedIterator);

fn page(url: &str) -> String {
    hashdot_match!(url, {
        "/" => "home".to_owned(),
        "/users.me" => { "me".to_owned() }
        "/users:id" | "/members:id:_" if id.len() < 9 => format!("user {id}"),
        "/users:_" => "too long".to_owned(),
        "/users:id/posts:post" => format!("post {post} of {id}"),
        "/compare:same:same" => format!("{same} twice"),
        "/city.'New York'" => "nyc".to_owned(),
        "#search::terms" => terms.join("+"),
        "/files::_ /end" => "files".to_owned(),
        _ => "none".to_owned(),
    })
}

#[test]
fn the_first_arm_that_matches_all_of_the_url_runs() {
    let pages = [
        ("", "home"),
        ("/?a=1", "home"),
        ("/users.me/", "me"),
        ("#users.7", "user 7"),
        ("/members.ann%20lee.2024", "user ann lee"),
        ("/users.123456789", "too long"),
        ("/users.7/posts.%C3%A9?full", "post é of 7"),
        ("/compare.a.%27a%27", "a twice"),
        ("/compare.a.b", "none"),
        ("/city.New%20York", "nyc"),
        ("/search.red.shoes", "red+shoes"),
        ("/search", ""),
        ("/files.a.b/end", "files"),
        ("/users.7/extra", "none"),
        ("/users:id", "none"),
        ("/users.%zz", "none"),
    ];
    for (url, expected) in pages {
        assert_eq!(page(url), expected, "{url}");
    }
}

#[test]
fn a_value_is_borrowed_unless_it_is_decoded() {
    fn value(url: &str) -> Option<Cow<'_, str>> {
        hashdot_match!(url, { "/v:value" => Some(value), _ => None })
    }
    assert!(matches!(value("/v.plain"), Some(Cow::Borrowed("plain"))));
    assert_eq!(value("/v.a%2Fb").unwrap(), "a/b");
}

#[test]
fn groups() {
    let url = String::from("/v.a.b%20c");
    let values: Values = hashdot_match!(url, { "/v::values" => values, _ => panic!("no route") });
    assert_eq!((values.len(), values.is_empty()), (2, false));
    assert_eq!((values.get(1), values.get(2)), (Some("b c".into()), None));
    let iterator: ValuesIter = values.iter();
    assert!(values == ["a", "b c"] && values != ["a"]);
    assert_eq!([all(iterator), all(&values), all(values)], [["a", "b c"]; 3]);
}

#[test]
fn the_warning_can_be_switched_off() {
    let arm =
        hashdot_match!(#[allow(unreachable_arm)] "/a.1", { "/a:_" => 1, "/a.1" => 2, _ => 3 });
    assert_eq!(arm, 1);
}
