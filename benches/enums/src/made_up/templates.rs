//! Log templates such as `Failed password for <*> from <*> port <*>`.

use super::pick;
use fastrand::Rng;

const OPENINGS: &str = "Failed Accepted Received Connection Invalid Starting Stopping Deleting Added Removed \
    Registered Unable Error Sending Closing Opening Verification Block Session Reading Writing Found Got Adding";
const WORDS: &str = "password publickey for from port user block size of to on by with session closed opened \
    disconnect request failure authentication service container task attempt memory file node host is not in \
    timeout exception while serving packet responder terminating bytes after ms state changed worker queue the";
/// What may come before each message.
const HEADER: &str = "<*> <*> <*> <*> sshd[<*>]: ";
const MOST: usize = 1000;

/// What a `<*>` matches.
#[derive(Clone, Copy, PartialEq)]
pub enum Wildcard {
    /// Anything but a space.
    Word,
    /// As little of anything as it can.
    Lazy,
}

/// The templates of one enum.
pub struct Set {
    /// The enum's name.
    pub name: &'static str,
    /// How many there are. Those of a smaller set are spread evenly among those of a larger one.
    pub count: usize,
    /// What their fields match.
    pub wildcard: Wildcard,
    /// Whether each begins with the fields of a syslog line.
    pub has_header: bool,
}

/// The enums that are compiled.
pub const SETS: [Set; 4] = [
    Set { name: "Words", count: 100, wildcard: Wildcard::Word, has_header: false },
    Set { name: "Lazy", count: 100, wildcard: Wildcard::Lazy, has_header: false },
    Set { name: "Headed", count: 100, wildcard: Wildcard::Word, has_header: true },
    Set { name: "Thousand", count: MOST, wildcard: Wildcard::Word, has_header: false },
];

impl Set {
    /// Its templates. One in eight begins with a field.
    pub fn templates(&self) -> Vec<String> {
        let (mut random, mut all) = (Rng::with_seed(1), Vec::new());
        while all.len() < MOST {
            let first = if random.u8(..8) == 0 { "<*>" } else { pick(&mut random, OPENINGS) };
            let mut words = vec![first, pick(&mut random, WORDS)];
            for _ in 0..random.u8(2..9) {
                let is_field = words.last() != Some(&"<*>") && random.u8(..5) < 2;
                words.push(if is_field { "<*>" } else { pick(&mut random, WORDS) });
            }
            let template = words.join(" ");
            all.extend((!all.contains(&template)).then_some(template));
        }
        let header = if self.has_header { HEADER } else { "" };
        (0..self.count).map(|index| format!("{header}{}", all[index * MOST / self.count])).collect()
    }

    /// The enum.
    pub fn source(&self) -> String {
        let field = if self.wildcard == Wildcard::Word {
            r#"!" "(1..)"#
        } else {
            "anyButNewline(.., ungreedy)"
        };
        let arm = |template: String| {
            let mut steps = Vec::new();
            for (index, literal) in template.split("<*>").enumerate() {
                steps.extend(index.checked_sub(1).map(|index| format!("{field}:f{index};")));
                steps.push(format!("{literal:?}"));
            }
            (steps.join(" "), template.matches("<*>").count())
        };
        super::enumeration(self.name, &Vec::from_iter(self.templates().into_iter().map(arm)), "")
    }

    /// The same as regexes.
    pub fn regexes(&self) -> Vec<String> {
        let field = if self.wildcard == Wildcard::Word { "([^ ]+)" } else { r"([^\r\n]*?)" };
        let regex = |template: String| {
            Vec::from_iter(template.split("<*>").map(regex_syntax::escape)).join(field)
        };
        self.templates().into_iter().map(|template| format!("(?-u)^{}$", regex(template))).collect()
    }
}

/// A line for `template`, with a number, an address or a name in each field.
pub fn line(template: &str, random: &mut Rng) -> String {
    let mut line = template.to_owned();
    while line.contains("<*>") {
        let value = match random.u8(..3) {
            0 => random.u32(..100_000).to_string(),
            1 => format!("10.{}.{}.{}", random.u8(..), random.u8(..), random.u8(..)),
            _ => (0..random.usize(3..12)).map(|_| random.lowercase()).collect(),
        };
        line = line.replacen("<*>", &value, 1);
    }
    line
}
