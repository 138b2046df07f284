#![deny(deprecated)]

use automatch::strmatch;

strmatch! { struct Hexadecimal = "id=" hexDigit(1..):id as u32; }
strmatch! { struct Taken = word:a; " " word:b;  word { letter(1..) } }
strmatch! { struct TakenLater = pair  pair { word " " word }  word { letter(1..) } }
strmatch! { struct EmptyBranch = "a" { whitespace | end } ? { "" } }
strmatch! { struct Consumes = "a" !wordBoundary }
strmatch! { struct Nested = nest  nest { { "(" nest(..1) ")" }:x as String; } }

strmatch! { #[allow(decimal_conversion)] struct Allowed = hexDigit(1..):id as u32; }
strmatch! { #[allow(lookahead_habits, taken_name)] struct BothAllowed = !wordBoundary word { "a" } }

fn main() {}
