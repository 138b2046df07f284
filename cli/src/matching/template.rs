//! The template of `--replace`.

use super::Hit;
use automatch_compiler::strmatch::Compiled;
use automatch_runtime::{
    spelling::{DidYouMean, nearest},
    strmatch::Text,
};

pub struct Template(Vec<Part>);

enum Part {
    Text(String),
    /// `$0`.
    Match,
    /// `$name` or `${name}`.
    Capture(String),
}

impl Template {
    /// Fails with a message if `template` names what the pattern does not capture.
    pub fn parse(template: &str, pattern: &Compiled) -> Result<Self, String> {
        let (mut parts, mut rest) = (Vec::new(), template);
        while let Some((before, after)) = rest.split_once('$') {
            parts.push(Part::Text(before.to_owned()));
            if let Some(after) = after.strip_prefix('$') {
                parts.push(Part::Text("$".to_owned()));
                rest = after;
                continue;
            }
            let name;
            (name, rest) = match after.strip_prefix('{') {
                Some(braced) => {
                    braced.split_once('}').ok_or("this template has a `${` without its `}`")?
                }
                None => after.split_at(
                    after.find(|c: char| !c.is_alphanumeric() && c != '_').unwrap_or(after.len()),
                ),
            };
            parts.push(Part::of(name, pattern)?);
        }
        parts.push(Part::Text(rest.to_owned()));
        Ok(Self(parts))
    }

    /// A name without a capture gives nothing, and one with several gives them with a space between.
    pub fn write<T: ?Sized + Text>(&self, out: &mut Vec<u8>, hit: &Hit<'_, T>) {
        for part in &self.0 {
            match part {
                Part::Text(text) => out.extend_from_slice(text.as_bytes()),
                Part::Match => out.extend_from_slice(hit.text().as_ref()),
                Part::Capture(name) => {
                    for (index, text) in hit.found.named(name).enumerate() {
                        out.extend((index > 0).then_some(b' '));
                        out.extend_from_slice(text.as_ref());
                    }
                }
            }
        }
    }
}

impl Part {
    fn of(name: &str, pattern: &Compiled) -> Result<Self, String> {
        if name == "0" {
            return Ok(Self::Match);
        }
        if pattern.capture_names().any(|known| known == name) {
            return Ok(Self::Capture(name.to_owned()));
        }
        if name.is_empty() {
            return Err("a `$` needs a name after it (write `$$` for a dollar sign)".to_owned());
        }
        let shorter = pattern.capture_names().find(|known| name.starts_with(known));
        let help = match (shorter, nearest(name, pattern.capture_names())) {
            (Some(known), _) => format!("write `${{{known}}}{}`", &name[known.len()..]),
            (None, Some(known)) => DidYouMean(known).to_string(),
            (None, None) => {
                "name a capture, as in `digit(1..):port;`, or write `$0` for the match".to_owned()
            }
        };
        Err(format!("the pattern captures no `{name}` ({help})"))
    }
}
