use automatch::strmatch;

strmatch! { struct Endless = behind(digit(1..)) "px" }
strmatch! { struct TooLong = behind(any(256)) "px" }
strmatch! { struct EndlessRegex = regex("a(?<!b+)") }
strmatch! { struct Recursive = behind(nest) "x"  nest { "(" nest(..1) ")" } }
strmatch! { struct Unclosed = regex("(?=a") }
strmatch! { struct BackReference = any:c; c }
strmatch! { struct NoFunction = digit:n as u8 with; }
strmatch! { struct BareClosure = digit:n as u8 with |text| text.parse(); }
strmatch! { struct WrongType = digit:n as String with automatch::convert::unquoted; }

fn main() {}
