use automatch::hashdot_match;

fn main() {
    let url = "/";
    let _: u8 = hashdot_match!(url, {
        "/users/:id" => id.parse().unwrap(),
        "/users/{id}" => 1,
        "users" => 2,
        "/users:user-id" => 3,
        "/a:x" | "/b:y" => 4,
        "/files.a::rest" => 5,
        "GET /logs" => 6,
        "/logs:code as u16" => 7,
        "/logs?page" => 8,
        "/logs:day?" => 9,
        "/logs:day:u8" => 10,
        "/files/*rest" => 11,
        "/city.New%20York" => 12,
        _ => 0,
    });
    hashdot_match!(url, { "/a" => 1 });
    hashdot_match!(url, { "/a" => 1 "/b" => 2; other => 3, _ if true => 4, _ => });
    hashdot_match!(url { _ => 1 });
    hashdot_match!(url, { "/a" => 1, "/b", _ => 2 });
    hashdot_match!(url, { "/a:n" if let Ok(n) = n.parse::<u8>() => n.to_string(), _ => panic!() });
    hashdot_match!(url, { "/a:n" if n != "0" && let Ok(1) = n.parse() => 1, _ => 2 });
}
