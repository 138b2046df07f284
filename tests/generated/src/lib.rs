//! What the generated tests share: one shape for the answers of any matcher.

pub mod dynamic;
pub mod enum_patterns;
pub mod enums;
pub mod inputs;
pub mod patterns;
pub mod regexes;

use automatch::{Captures, Matcher, Pattern, Text};
use automatch_compiler::ir::{self, reference::Reference};
use std::ops::Range;

/// A match and its captures.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Found {
    /// Where the match lies.
    pub range: Range<usize>,
    /// The name and place of each capture.
    pub captures: Vec<(Option<String>, Range<usize>)>,
}

impl Found {
    /// Copies a generated match.
    pub fn new<T: ?Sized + Text>(range: Range<usize>, captures: Captures<'_, '_, T>) -> Self {
        Self {
            range,
            captures: captures
                .map(|capture| (capture.name.map(str::to_owned), capture.range))
                .collect(),
        }
    }
}

/// What each kind of call gives for one input.
#[derive(Debug, PartialEq, Eq)]
pub struct Answers {
    /// `parse`: the match, or the error's offset.
    pub whole: Result<Found, usize>,
    /// `prefix_match`.
    pub prefix: Option<Found>,
    /// `find_iter`.
    pub all: Vec<Found>,
}

impl Answers {
    /// Without what the language leaves open: over bytes, whether an error lies before or inside a
    /// character of which only the first bytes matched. And in a recursive block or an atomic group, which takes only the first
    /// word of a long list that matches, whether the later ones count toward how far it got.
    pub fn comparable(self, pattern: &ir::Pattern) -> Self {
        let is_exact = pattern.unit == ir::Unit::Char
            && !pattern.rules.iter().any(has_long_list)
            && !has_atomic_list(&pattern.root);
        Self { whole: self.whole.map_err(|offset| if is_exact { offset } else { 0 }), ..self }
    }
}

fn has_atomic_list(node: &ir::Node) -> bool {
    matches!(node, ir::Node::Atomic(body) if has_long_list(body))
        || node.children().iter().any(has_atomic_list)
}

fn has_long_list(node: &ir::Node) -> bool {
    matches!(node, ir::Node::Choice(arms) if arms.len() >= 256)
        || node.children().iter().any(has_long_list)
}

/// A pattern that went through the macro.
pub struct Native {
    /// Its text.
    pub pattern: &'static str,
    /// The attribute that forced a tier, if any did.
    pub tier: &'static str,
    /// Runs it. One function serves every request, since a pattern in expression form has no name.
    pub serve: fn(Request, &[u8]) -> Option<Answers>,
}

impl Native {
    /// The answers of all its calls.
    pub fn run(&self, input: &[u8]) -> Answers {
        (self.serve)(Request::Answers, input).unwrap()
    }

    /// Makes one call, for tests that count its work.
    pub fn call(&self, call: Call, input: &[u8]) {
        (self.serve)(Request::Only(call), input);
    }
}

/// What a test wants of a [`Native`].
#[derive(Clone, Copy)]
pub enum Request {
    /// The answers of all calls.
    Answers,
    /// One call, without its answer.
    Only(Call),
}

/// One of a matcher's calls. The others are built on these.
#[derive(Clone, Copy, Debug)]
#[expect(missing_docs, reason = "each is the call of the same name")]
pub enum Call {
    IsMatch,
    Parse,
    PrefixMatch,
    FindIter,
}

impl Call {
    /// Makes the call, and drops its answer.
    fn make<P: Pattern<Text: Input>>(self, matcher: Matcher<P>, input: &[u8]) {
        let input = Input::of(input);
        match self {
            Self::IsMatch => _ = matcher.is_match(input),
            Self::Parse => _ = matcher.parse(input).map_err(|error| error.offset()),
            Self::PrefixMatch => _ = matcher.prefix_match(input),
            Self::FindIter => _ = matcher.find_iter(input).count(),
        }
    }
}

/// Makes a [`Native`].
#[macro_export]
macro_rules! native {
    ($text:expr, $tier:literal, $($pattern:tt)*) => {
        $crate::Native {
            pattern: $text,
            tier: $tier,
            serve: |request, input| $crate::serve(automatch::strmatch!($($pattern)*), request, input, |m| $crate::Found::new(m.range(), m.captures())),
        }
    };
}

/// What a matcher takes.
pub trait Input: Text {
    /// `bytes`, which must be valid for the type.
    fn of(bytes: &[u8]) -> &Self;
}

impl Input for str {
    fn of(bytes: &[u8]) -> &str {
        str::from_utf8(bytes).unwrap()
    }
}

impl Input for [u8] {
    fn of(bytes: &[u8]) -> &[u8] {
        bytes
    }
}

/// Runs generated code.
pub fn serve<P: Pattern<Text: Input>>(
    matcher: Matcher<P>,
    request: Request,
    input: &[u8],
    view: fn(P::Match<'_>) -> Found,
) -> Option<Answers> {
    if let Request::Only(call) = request {
        call.make(matcher, input);
        return None;
    }
    let input = Input::of(input);
    let whole = matcher.parse(input).map(view).map_err(|error| error.offset());
    assert_eq!(matcher.is_match(input), whole.is_ok(), "is_match and parse differ on {input:?}");
    let all = Vec::from_iter(matcher.find_iter(input).map(view));
    assert_eq!(matcher.contains(input), !all.is_empty(), "contains and find differ on {input:?}");
    assert!(
        matcher.find_iter(input).ranges().eq(all.iter().map(|found| found.range.clone())),
        "the ranges are not those of the matches on {input:?}"
    );
    // A search from the end of one match finds the next, and sees what came before.
    for pair in all
        .windows(2)
        .take(2)
        .filter(|pair| !pair[0].range.is_empty() && pair[0].range.end < pair[1].range.end)
    {
        let found = matcher
            .find_at(input, pair[0].range.end)
            .map(view)
            .filter(|it| it.range.end > pair[0].range.end);
        assert!(found.is_none_or(|found| found == pair[1]), "find_at differs on {input:?}");
        let at_start = matcher.prefix_match_at(input, pair[1].range.start).map(view);
        assert_eq!(at_start.as_ref(), Some(&pair[1]), "prefix_match_at differs on {input:?}");
    }
    Some(Answers { whole, prefix: matcher.prefix_match(input).map(view), all })
}

/// The answers of the reference interpreter, unless they would take it too long.
pub fn reference(pattern: &ir::Pattern, input: &[u8]) -> Option<Answers> {
    let view = |found: ir::reference::Found| Found {
        range: found.range,
        captures: found
            .captures
            .into_iter()
            .map(|(site, range)| (pattern.names[site].clone(), range))
            .collect(),
    };
    let mut reference = Reference::new(pattern, input, 40_000);
    let (whole, prefix) = (reference.whole().map(view), reference.prefix().map(view));
    let all = reference.find_all().into_iter().map(view).collect();
    (!reference.is_exhausted()).then_some(Answers { whole, prefix, all })
}

/// Runs `test` with a stack that is deep enough for the reference interpreter.
pub fn with_deep_stack(test: impl FnOnce() + Send + 'static) {
    let thread = std::thread::Builder::new().stack_size(256 << 20).spawn(test).unwrap();
    thread.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic));
}

/// Each line, after its offset.
pub fn lines(bytes: &[u8]) -> Vec<(usize, &[u8])> {
    let (mut lines, mut at) = (Vec::new(), 0);
    while at < bytes.len() {
        let line = bytes[at..].split(|byte| b"\r\n".contains(byte)).next().unwrap();
        lines.push((at, line));
        at += line.len() + if bytes[at + line.len()..].starts_with(b"\r\n") { 2 } else { 1 };
    }
    lines
}
