//! One shape for the answers of any enum.

use crate::Input;
use automatch::enums::{Matcher, Pattern};
use automatch_compiler::{
    ir::{
        Unit,
        reference::Found,
        reference_arms::{Arms, Taken},
    },
    strmatch::{Arm, Enum},
};
use std::ops::Range;

/// A variant as `Debug` shows it, and where it matched.
pub type Variant = (String, Range<usize>);

/// What each kind of call gives for one input.
#[derive(Debug, PartialEq, Eq)]
pub struct Answers {
    /// `parse`: the variant, or the error's arm, with its offset unless a conversion is to blame.
    pub whole: Result<String, (String, Option<usize>)>,
    /// `prefix_match`.
    pub prefix: Option<Variant>,
    /// `find_iter`.
    pub all: Vec<Variant>,
    /// `find_each`.
    pub each: Vec<Variant>,
    /// `tokens`, with the range of each error.
    pub tokens: Vec<Result<Variant, Range<usize>>>,
}

impl Answers {
    /// Without what the language leaves open. Over bytes, an error may lie before or inside a character of which
    /// only the first bytes matched, and so it is open which arm came furthest.
    pub fn comparable(self, unit: Unit) -> Self {
        let is_open = |error: &(_, Option<_>)| unit == Unit::Byte && error.1.is_some();
        Self {
            whole: self.whole.map_err(|it| if is_open(&it) { Default::default() } else { it }),
            ..self
        }
    }
}

/// An enum that went through the macro.
pub struct Native {
    /// Its text.
    pub pattern: &'static str,
    /// The attribute that forced a tier, if any did.
    pub tier: &'static str,
    /// Makes all its calls.
    pub run: fn(&[u8]) -> Answers,
}

/// Makes a [`Native`] of an enum that is named `E`.
#[macro_export]
macro_rules! native_enum {
    ($text:expr, $tier:literal, $($pattern:tt)*) => {
        $crate::enums::Native {
            pattern: $text,
            tier: $tier,
            run: |input| {
                automatch::strmatch!(#[allow(unreachable_arm)] $($pattern)*);
                $crate::enums::run(E::MATCHER, input, |value| format!("{value:?}"))
            },
        }
    };
}

/// Runs generated code.
pub fn run<E: Pattern<Text: Input>>(
    matcher: Matcher<E>,
    input: &[u8],
    show: fn(&E::Value<'_>) -> String,
) -> Answers {
    let input = Input::of(input);
    let view = |found: automatch::Found<'_, _, _>| (show(&found.value), found.range());
    let whole = matcher.parse(input).map(|value| show(&value)).map_err(|error| {
        (error.arm().unwrap().to_owned(), error.field().is_none().then(|| error.offset()))
    });
    assert_eq!(matcher.is_match(input), whole.is_ok(), "is_match and parse differ on {input:?}");
    let all = Vec::from_iter(matcher.find_iter(input).map(view));
    assert_eq!(matcher.contains(input), !all.is_empty(), "contains and find differ on {input:?}");
    Answers {
        whole,
        prefix: matcher.prefix_match(input).map(view),
        all,
        each: matcher.find_each(input).map(view).collect(),
        tokens: matcher
            .tokens(input)
            .map(|it| it.map(view).map_err(|error| error.range()))
            .collect(),
    }
}

/// The variant of a random enum's `arm` as `Debug` shows it, unless one of its `captures` does not convert.
pub fn show(arm: &Arm, captures: &[(usize, Range<usize>)], input: &[u8]) -> Option<String> {
    let mut fields = Vec::new();
    for (site, name) in arm.ir.names.iter().flatten().enumerate() {
        let of_site = captures.iter().filter(|(other, _)| *other == site);
        let texts = Vec::from_iter(of_site.map(|(_, range)| &input[range.clone()]));
        let shown = |text: &[u8]| match arm.ir.unit {
            Unit::Char => format!("{:?}", str::from_utf8(text).unwrap()),
            Unit::Byte => format!("{text:?}"),
        };
        let value = match name.as_str() {
            "list" => format!("[{}]", Vec::from_iter(texts.into_iter().map(shown)).join(", ")),
            "one" => format!("{:?}", str::from_utf8(texts[0]).ok()?.parse::<char>().ok()?),
            "small" => str::from_utf8(texts[0]).ok()?.parse::<u8>().ok()?.to_string(),
            _ => shown(texts[0]),
        };
        fields.push(format!("{name}: {value}"));
    }
    let name = arm.name();
    Some(if fields.is_empty() {
        name.to_owned()
    } else {
        format!("{name} {{ {} }}", fields.join(", "))
    })
}

/// The answers of the reference interpreter, unless they would take it too long.
pub fn reference(enumeration: &Enum, input: &[u8]) -> Option<Answers> {
    reference_with(enumeration, input, |arm, found| {
        show(&enumeration.arms[arm], &found.captures, input)
    })
}

/// The same where `shown` says how the match of an arm is shown, or gives nothing if it does not convert.
pub fn reference_with(
    Enum { arms, plan }: &Enum,
    input: &[u8],
    shown: impl Fn(usize, &Found) -> Option<String>,
) -> Option<Answers> {
    let view = |(arm, found): Taken| (shown(arm, &found).unwrap(), found.range);
    let converts = |arm: usize, found: &Found| shown(arm, found).is_some();
    let mut reference =
        Arms::new(arms.iter().map(|arm| &arm.ir), plan.longest, &converts, input, 40_000);
    let is_kept =
        |token: &Result<Taken, _>| !token.as_ref().is_ok_and(|(arm, _)| arms[*arm].is_skipped());
    let answers = Answers {
        whole: (reference.whole().map(|taken| view(taken).0))
            .map_err(|(arm, offset)| (arms[arm].name().to_owned(), offset)),
        prefix: reference.prefix().map(view),
        all: reference.find_all().into_iter().map(view).collect(),
        each: reference.find_each().into_iter().map(view).collect(),
        tokens: reference.tokens().into_iter().filter(is_kept).map(|it| it.map(view)).collect(),
    };
    (!reference.is_exhausted()).then_some(answers)
}
