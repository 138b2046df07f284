#![deny(deprecated)]

use automatch::strmatch;

strmatch! {
    enum Shadowed {
        Name { letter(1..) }
        If { "if" }
        #[allow(unreachable_arm)] Else { "else" }
    }
}

fn main() {}
