use automatch::strmatch;

fn main() {
    strmatch! { sum  sum { sum "+" digit | digit } };
    strmatch! { "a" end "b" };
    strmatch! { date { digit(2) } date "." date };
    strmatch! { hello = "hello" hello };
    strmatch! { #[matches("12:3")] #[rejects("12:34")] digit(2) ":" digit(2):minute; };
    strmatch! { { { "ab" | "c" }(1000) }(1000) };
}
