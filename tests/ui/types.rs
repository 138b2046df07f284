use automatch::strmatch;

fn main() {
    strmatch! { ten "a"(hello) digit.toUpperCase()  ten = 1..10  hello = "hello" };
    strmatch! { digit:n as u8; | letter:n as char; };
    strmatch! { digit(3..1) 'z'..'a' oneOf("") b"x" };
    strmatch! { digit:day "." digit:month as u8 };
}
