//! What people write from the habits of other routers, each with the spelling that they need.

use automatch_runtime::hashdot::syntax::Syntax;

const METHODS: [&str; 7] = ["GET", "HEAD", "POST", "PUT", "PATCH", "DELETE", "OPTIONS"];

/// Better help than the parser's for a mistake at `offset` in a route or a rule, if it is a known habit.
pub(super) fn help(text: &str, offset: usize, syntax: Syntax) -> Option<&'static str> {
    let (before, rest) = text.split_at(offset);
    let (last, next) = (before.chars().next_back(), rest.chars().next());
    let word = rest.split_whitespace().next().unwrap_or_default();
    let is_route = syntax == Syntax::Route;
    let ends_in_variable =
        before.trim_end_matches(|c: char| c.is_alphanumeric() || c == '_').ends_with(':');
    Some(match (last, next) {
        (Some('/'), Some(':' | '{' | '<')) => {
            "a variable follows its tag: `/users:id` matches the URL `/users.7`. Between slashes there are only tags, so nothing binds the 7 of `/users/7`"
        }
        (_, Some('*')) => {
            "`/files::path` takes all the values of a tag, as in `/files.a.b`. Nothing binds several tags; the `_` arm can read them with `Link::from_url`"
        }
        (_, Some('%')) => "a value is written decoded, as in `.'New York'`",
        (_, Some('$')) => "a variable is written as on the other side, as in `/old:id = /new:id`",
        (_, Some('?')) if is_route && ends_in_variable && word == "?" => {
            "no variable is optional: give the route without it an arm of its own"
        }
        (_, Some('?')) => {
            "this is only a path; a URL's query string is dropped before it is matched"
        }
        _ if is_route && before.trim().is_empty() && METHODS.contains(&word) => {
            r#"a route is only a path; test the method in a guard, as in `"/logs" if method == "GET"`"#
        }
        _ if is_route && (word == "as" || word.starts_with('<')) => CONVERT,
        _ if is_route => return None,
        _ if rest.starts_with("->") || next == Some('>') => "the sign of a rule is `=`",
        (_, Some(',')) => "rules end with `;`",
        (Some('/'), None | Some(';' | ' ' | '\n')) => {
            "a side has one tag at least, so no rule leads to or from `/`; give that page a tag, as in `/home`"
        }
        _ => return None,
    })
}

/// The help for a type in a route.
pub(super) const CONVERT: &str =
    "a variable is text; convert it in the arm, as in `id.parse::<u32>()`";

/// Whether a variable's name was meant as the type of the one before it.
pub(super) fn is_type(name: &str) -> bool {
    "u8 u16 u32 u64 u128 usize i8 i16 i32 i64 i128 isize f32 f64".split(' ').any(|ty| ty == name)
}
