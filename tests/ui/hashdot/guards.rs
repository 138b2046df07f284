use automatch::hashdot_match;

fn main() {
    for url in ["/a.1"] {
        hashdot_match!(url, {
            "/a:n" if match n.parse() { Ok(is_on) => is_on, Err(_) => continue } => {}
            _ => {}
        });
    }
}
