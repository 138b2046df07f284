use automatch::strmatch;

strmatch! { struct Date = digt(2):day; "." "x".toUppercase() uuid frobnicate frobnicate }

fn main() {
    // No error follows from those above.
    let date: Date<'_> = Date::parse("").unwrap();
    println!("{} {}", date.day, date.unknown);
    let found = strmatch! { oneof("ab"):letter; }.parse("a").unwrap();
    println!("{}", found.letter);
}
