automatch::strmatch! { digit(1..):n; }

fn main() {
    let _ = automatch::strmatch! { struct Number = digit(1..):n; };
}
