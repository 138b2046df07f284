#![deny(warnings)]

use automatch::{hashdot_match, hashdot_rules};

fn main() {
    let _ = hashdot_rules!("#chp:N = #page:N; #chp.1 = #intro");
    let _ = hashdot_rules!("#a = #b; #b = #a; #c = #c #d");
    let _ = hashdot_rules!(#[allow(unreachable_rule, looping_rules)] "#a = #a; #a = #b");

    hashdot_match!("/", {
        "/users:id" if id == "root" => {}
        "/pair:x:x" => {}
        "/users:_:_" | "/pair:_:_" => {}
        "/users.me" => {}
        "/users.a.b" => {}
        _ => {}
        "/late" => {}
    });
    hashdot_match!(#[allow(unreachable_arm)] "/", { "/a" => {} "/a" => {} _ => {} _ => {} });
}
