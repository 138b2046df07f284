use automatch::breccia::Index;

static UNQUOTED: Index = automatch::breccia!(guide.brec);
static TWO: Index = automatch::breccia!("guide.brec", "terms.brec");
static TEXT: Index = automatch::breccia!("Tools\n    - A saw.");

fn main() {
    let nothing = automatch::breccia!();
    nothing.title();
}
