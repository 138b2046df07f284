use automatch::strmatch;

fn main() {
    strmatch! { "http" "s"? digit+ letter*? digit{1,3} };
    strmatch! { ^ [a-z] ("a" | "b") . };
    strmatch! { regex(r"(?<year>\d{4}-(?=\d)") };
}
