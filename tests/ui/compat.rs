use automatch::compat::{Regex, regex, regex_set};

static UNCLOSED: &Regex = regex!(r"(\d+)-(\d+");
const PART: &str = "a";

fn main() {
    regex!(concat!(r"\w+", "[z-a]"));
    regex!(r"(a)\1");
    regex!(r"(?-u)\xFF");
    regex!(r"(?<=a+)b");
    regex!(PART);
    regex!("a", "b");
    regex_set!("a", "b");
    regex_set!(["a(", "b", "c{2,1}"]);
    UNCLOSED.is_match("1-2");
}
