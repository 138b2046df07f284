#![deny(deprecated)]

use automatch::strmatch;

strmatch! { struct Signed = "-"? { digit(1..) } }
strmatch! { #[allow(dead_code)] #[allow(regex_habits)] struct Escape = r"\w" }
strmatch! { #[cfg(any())] struct Absent = r"\w" }

fn main() {
    let _ = strmatch! { r"\d+" };
    let _ = strmatch! { #[allow(regex_habit)] "a" };
}
