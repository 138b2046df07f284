//! `hashdot_match!`.

use automatch::hashdot_match;
use automatch_hashdot_tests::{every_arm, no_arm};
use std::{borrow::Cow, collections::BTreeMap};

fn page(url: &str) -> String {
    hashdot_match!(url, {
        "/" => "home".into(),
        "/shoes.sale" => "sale".into(),
        "/shoes:size" => format!("size {size}"),
        "/shoes:size/color:name/" => format!("{name} in {size}"),
        "#search::terms" => format!("{terms:?}"),
        "/city.'New York'" | "/by.tromsø" | "/city.'A&B'" => "city".into(),
        _ => "missing".into(),
    })
}

#[test]
fn the_first_arm_that_matches_all_of_the_url_is_taken() {
    for (url, expected) in [
        ("/", "home"),
        ("", "home"),
        ("/shoes.sale", "sale"),
        ("/shoes.%73ale", "sale"),
        ("/shoes.sales/?sale", "size sales"),
        ("#!/shoes.42#color.'dark red'", "dark red in 42"),
        ("/shoes.a%2Fb/color.%252F", "%2F in a/b"),
        ("/shoes.42,5/color.red+blue", "red+blue in 42,5"),
        ("/search.c++.@ann", r#"["c++", "@ann"]"#),
        ("/city.A&B", "city"),
        ("/search", "[]"),
        ("/search.a.b%20c", r#"["a", "b c"]"#),
        ("/city.New%20York", "city"),
        ("/by.troms%C3%B8", "city"),
        ("/shoes", "missing"),
        ("/shoes.42.43", "missing"),
        ("/shoes.42/color", "missing"),
        ("/x/shoes.42", "missing"),
        ("/shoes:X", "missing"),
        ("/shoes.%zz", "missing"),
        ("/search.a.%FF", "missing"),
    ] {
        assert_eq!(page(url), expected, "{url}");
    }
}

#[test]
fn every_kind_of_arm_works() {
    let urls =
        ["/", "/a.1", "/b.1.22.333", "/c.ab.ab", "/d.1.abc.2", "/e.1.2/f.abc", "/g.1.2/h.1.'2'"];
    assert_eq!(urls.map(every_arm), [3, 4, 6, 2, 3, 5, 2]);
    assert_eq!(["/c.ab.cd", "/c.a.a", "/g.1/h"].map(every_arm), [404; 3]);
    assert!(!no_arm("/"));
}

#[test]
fn nothing_is_allocated_but_to_decode() {
    let length = |url: &str| {
        hashdot_match!(url, {
            "/a:x:x" => x.len(),
            "/a:x:y" if x != "no" => x.len() + y.len(),
            "/ø::all/b:x" => all.iter().map(|it| it.len()).sum::<usize>() + x.len(),
            _ => 0,
        })
    };
    let long = format!("/a.{}.y?q=%20", "x".repeat(70_000));
    let urls = [
        "/a.1.1",
        "#!/a.1.22/",
        "/a.'x y'.é",
        "/a.c++.@",
        "/a.no.1",
        "/ø.1.22//b.3",
        "/b.%zz",
        &long,
    ];
    let measured = allocation_counter::measure(|| {
        assert_eq!(urls.map(length), [1, 3, 5, 4, 0, 4, 0, 70_001]);
    });
    assert_eq!(measured.count_total, 0);
}

#[test]
fn variables_borrow_from_the_url() {
    fn id(url: &str) -> Option<Cow<'_, str>> {
        hashdot_match!(url, { "/user:id" => Some(id), _ => None })
    }
    assert!(matches!(id("/user.ann"), Some(Cow::Borrowed("ann"))));
    assert!(matches!(id("/user.'a n'"), Some(Cow::Borrowed("a n"))));
    assert_eq!(id("/user.a%20n").unwrap(), "a n");

    let list = hashdot_match!("/l.a.%2F.c/m.d", { "/l::list/m:_" => list, _ => panic!() });
    assert_eq!(list, ["a", "/", "c"]);
    assert_eq!((list.len(), list.is_empty(), list.join("+")), (3, false, "a+/+c".into()));
    assert_eq!((list.get(1), list.get(3)), (Some("/".into()), None));
}

#[test]
fn arms_are_ordinary_expressions() {
    fn sum(urls: &[&str]) -> Result<u32, std::num::ParseIntError> {
        let (mut sum, mut asked) = (0, 0);
        for url in urls {
            sum += hashdot_match!({ asked += 1; url.to_lowercase() }, {
                "/skip" => continue,
                "/stop" => break,
                "/if:n" => if n == "0" { 1 } else { 2 }
                "/types" => BTreeMap::<u8, u32>::from([(0, 3)])[&0],
                | "/closure" => [4].into_iter().fold(0, |_, it| it),
                "/match:n" if [1, 2].contains(&n.len()) => match &*n { "1" => 5, _ => 6 }
                r"/n:n" => n.parse()?,
                _ => hashdot_match!(url, { "/Outer:n" => n.parse()?, _ => 0 })
            },);
        }
        Ok(sum * 100 + asked)
    }
    let urls = [
        "/skip",
        "/if.0",
        "/types",
        "/closure",
        "/match.22",
        "/N.10",
        "/Outer.20",
        "/stop",
        "/n.x",
    ];
    assert_eq!(sum(&urls), Ok(4408));
    assert!(sum(&["/n.x"]).is_err());
}

#[test]
fn arms_may_come_from_another_macro() {
    macro_rules! site {
        ($url:expr, $($route:literal $body:block)*) => {
            hashdot_match!($url, { "/own:id" => id.len(), $($route => $body)* _ => 0 })
        };
    }
    let length = |url: &str| site!(url, "/a:id" { id.len() * 10 } "/b" { 7 });
    assert_eq!(["/own.xy", "/a.xy", "/b", "/c"].map(length), [2, 20, 7, 0]);
}

#[test]
fn each_arm_sees_the_variables_of_its_own_route_and_no_others() {
    macro_rules! with_arms {
        ($url:expr, $($route:literal => $body:expr),*) => {{
            let id = "macro's local";
            hashdot_match!($url, {
                "/first:id" => id.to_string(),
                $($route => $body,)*
                "/last:id" => id.to_string(),
                "/hidden:other" => format!("{other} {id}"),
                _ => id.to_string(),
            })
        }};
    }
    let (id, other) = ("caller's id", "caller's other");
    let page = |url: &str| {
        with_arms!(url,
            "/a:id" => id.to_string(),
            "/b:id" => format!("{id} {other}"),
            "/c:other" => format!("{id} {other}")
        )
    };
    assert_eq!(
        ["/first.1", "/a.2", "/b.3", "/c.4", "/last.5", "/hidden.6", "/"].map(page),
        ["1", "2", "3 caller's other", "caller's id 4", "5", "6 macro's local", "macro's local"]
    );
}
