use automatch::strmatch;

strmatch! { enum Empty {} }
strmatch! { enum Twice { A { "a" } B { "b" } A { "c" } } }
strmatch! { enum Shapes { Bare, Tuple(u32), Assigned = "x", Fine { "fine" } } }
strmatch! { enum Generic<'a> { A { letter:a; } } }
strmatch! { enum Unknown { A { "a" nmae } B { "b" end "b" } } name { letter } }
strmatch! { enum Never { A { "a" } B { "b" end "b" } } }
strmatch! { enum Trailing { A { "a" } } "b" }
strmatch! {
    #[skip]
    enum Attributes {
        #[longest] A { "a" }
        #[skp] B { "b" }
        #[token("c")] C { "c" }
        #[cfg(unix)] D { "d" }
    }
}
strmatch! { #[longest] struct Single = "a" | "ab" }
strmatch! {
    #[rejects("7")]
    enum Examples {
        #[matches("1x")] #[rejects("2")] Number { digit(1..) }
        #[matches("12", "ab")] Word { word(1..) }
    }
}

// An enum with a mistake brings no further errors where it is used.
fn used(twice: Twice, _: Generic<'_>) -> bool {
    Twice::is_match("a") && matches!(twice, Twice::A)
}

fn main() {}
