//! Pages that come close to matching a pattern.

use crate::patterns::{Part, Presence, TAGS, TEXTS, Test, pick};
use fastrand::Rng;
use std::fmt::Write;

impl Part {
    /// A page with some pieces that were written to match, but not with care.
    pub fn page(&self, random: &mut Rng) -> String {
        let mut page = String::new();
        (0..3).for_each(|_| self.write(random, &mut page));
        page
    }

    fn write(&self, random: &mut Rng, page: &mut String) {
        page.push_str(match random.u8(..40) {
            0 => return,
            1..5 => " ",
            5 => "<!--c-->",
            6 => "<span>1</span>",
            7 => "&#32;<script>2</script>",
            _ => "",
        });
        let any = |random: &mut Rng| {
            pick(
                random,
                &["1", "2", "<span>1</span>", "<div>2</div>", "<div> 1<br>a</div>", "<x-y></x-y>"],
            )
        };
        let mut times = |part: &Self, most: u8, random: &mut Rng| {
            (0..random.u8(..=most)).for_each(|_| part.write(random, page))
        };
        match self {
            Self::Marked(part, '?') => times(part, 1, random),
            Self::Marked(part, _) | Self::All(part) => times(part, 3, random),
            Self::Skip(_) => times(&Self::Child(Test::Any), 2, random),
            Self::Child(Test::Literal(text)) => page.push_str(text),
            Self::Child(_) => page.push_str(any(random)),
            Self::Or(arms) => arms[random.usize(..arms.len())].write(random, page),
            Self::Group(_, parts) => parts.iter().for_each(|part| part.write(random, page)),
            Self::Bound(_, part) => part.write(random, page),
            Self::Not(part) if random.u8(..4) == 0 => part.write(random, page),
            Self::Not(part) if part.is_condition() => {}
            Self::Not(_) => page.push_str(any(random)),
            Self::Has(part) => {
                Self::Element("div", Vec::new(), vec![(**part).clone(), (**part).clone()])
                    .write(random, page)
            }
            Self::Element(tag, attributes, children) => {
                let tag = if *tag == "_" { pick(random, &TAGS) } else { tag };
                page.push_str(if tag == "tr" {
                    pick(random, &["", "", "", "<tbody>", "<tfoot>", "<thead>"])
                } else {
                    ""
                });
                write!(page, "<{tag}").unwrap();
                for (name, test, presence) in attributes {
                    let value = if let (Test::Literal(text), 1..) = (test, random.u8(..4)) {
                        text
                    } else {
                        pick(random, &TEXTS)
                    };
                    page.push_str(&if random.u8(..8)
                        > if *presence == Presence::Required { 0 } else { 3 }
                    {
                        format!(" {name}='{value}'")
                    } else {
                        String::new()
                    });
                }
                page.push('>');
                children.iter().for_each(|child| child.write(random, page));
                write!(page, "</{tag}>").unwrap();
            }
        }
    }
}
