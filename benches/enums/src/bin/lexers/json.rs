//! The tokens of JSON.

use fastrand::Rng;
use logos::Logos;

automatch::strmatch! {
    pub enum Token {
        #[skip] Space { oneOf(" \t\r\n")(1..) }
        OpenObject { "{" } CloseObject { "}" } OpenArray { "[" } CloseArray { "]" } Colon { ":" } Comma { "," }
        True { "true" } False { "false" } Null { "null" }
        Number { "-"(..1) { "0" | '1'..'9' digit(..) } { "." digit(1..) }(..1) { oneOf("eE") oneOf("+-")(..1) digit(1..) }(..1) }
        Text { "\"" { !{ oneOf("\"\\") | '\0'..'\x1F' } | "\\" { oneOf("\"\\/bfnrt") | "u" hexDigit(4) } }(..) "\"" }
    }
}

#[derive(Debug, Logos)]
#[logos(skip r"[ \t\r\n]+")]
#[rustfmt::skip]
pub enum TokenByLogos {
    #[token("{")] OpenObject, #[token("}")] CloseObject, #[token("[")] OpenArray, #[token("]")] CloseArray,
    #[token(":")] Colon, #[token(",")] Comma, #[token("true")] True, #[token("false")] False, #[token("null")] Null,
    #[regex(r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?")] Number,
    #[regex(r#""([^"\\\x00-\x1F]|\\(["\\/bfnrt]|u[0-9a-fA-F]{4}))*""#)] Text,
}

/// 2,000 records, as a web service might give them.
pub fn document(is_indented: bool) -> String {
    let mut random = Rng::with_seed(1);
    let (line, space) = if is_indented { ("\n    ", " ") } else { ("", "") };
    let record = |id: usize| {
        let tags = Vec::from_iter((0..random.u8(..4)).map(|_| words(&mut random, 1)));
        let fields = [
            ("id", id.to_string()),
            ("name", words(&mut random, 2)),
            ("active", random.bool().to_string()),
            ("price", format!("{:.2}", random.f64() * 1000.0)),
            ("parent", if random.bool() { "null".to_owned() } else { random.u16(..).to_string() }),
            ("tags", format!("[{}]", tags.join(&format!(",{space}")))),
            ("description", words(&mut random, 12)),
        ];
        format!(
            "{{{}}}",
            fields.map(|(key, value)| format!("{line}\"{key}\":{space}{value}")).join(",")
        )
    };
    format!("[{}]", Vec::from_iter((0..2000).map(record)).join(","))
}

/// A string of up to `most` words, with an escape or a letter beyond ASCII now and then.
fn words(random: &mut Rng, most: usize) -> String {
    let words = (0..random.usize(1..=most)).map(|_| match random.u8(..40) {
        0 => r#"\"so\""#.to_owned(),
        1 => "café".to_owned(),
        _ => (0..random.usize(2..10)).map(|_| random.lowercase()).collect(),
    });
    format!("\"{}\"", Vec::from_iter(words).join(" "))
}
