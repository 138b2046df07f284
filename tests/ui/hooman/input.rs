use automatch::{hooman, hooman::Document, hooman_schema};

static UNQUOTED: Document = hooman!(site.fud);
static TEXT: Document = hooman!("server\n    port 80");
static OPTION: Document = hooman!("site.fud", folder = "..");
static LINT: Document = hooman!(#[allow(unused_rules)] "site.fud");
static MISSING: Document = hooman!("missing.fud");

hooman_schema! { "site.fud" }
hooman_schema! { pub struct Site = "missing.fud" }

fn main() {
    println!("{}", Site::parse("").unwrap().server.port);
}
