use automatch::breccia::Index;

static UNQUOTED: Index = automatch::breccia!(guide.brec);
static TWO: Index = automatch::breccia!("guide.brec", "terms.brec");
static TEXT: Index = automatch::breccia!("Tools\n    - A saw.");
static YEAR: Index = automatch::breccia!("guide.brec", definition = 2024);
static SIGN: Index = automatch::breccia!("guide.brec", definition 2025);

fn main() {
    let nothing = automatch::breccia!();
    nothing.title();
}
