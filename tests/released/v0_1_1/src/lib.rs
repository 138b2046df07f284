//! What each Cargo feature must bring when it is the only one. `.ci/released` builds this once for each.
//!
//! It also exports a module of patterns, which the tests import from across crates.

#![no_std]
#![forbid(unsafe_code)]
// A later release may add warnings, and this file cannot be edited to answer them.
#![allow(warnings, clippy::all)]

#[cfg(feature = "std")]
extern crate std;

use automatch::{compat, stream};

/// The function that `money::price` converts with.
pub fn cents(text: &str) -> Option<u32> {
    text.replace('.', "").parse().ok()
}

automatch::strmatch_module! {
    /// Amounts of money.
    #[allow(lookahead_habits, taken_name, missing_space)]
    pub mod money {
        pub price { { digit(1..) "." digit(2) }:cents as u32 with crate::cents; }
    }
}

automatch::strmatch! {
    /// Enums and `convert` need no feature.
    pub enum Token { Byte { hexDigit(2):value as u8 with automatch::convert::hex; } Dash { "-" } }
}

pub static TEXT: (&compat::Regex, &compat::RegexSet) =
    (compat::regex!("a+"), compat::regex_set!(["a", "b"]));

pub static BYTES: (&compat::bytes::Regex, &compat::bytes::RegexSet) =
    (compat::bytes::regex!("a+"), compat::bytes::regex_set!(["a", "b"]));

pub fn feeds(chunk: &[u8]) -> (Option<Result<Token, stream::Error>>, bool) {
    let (mut lines, mut matches) = (Token::MATCHER.feed_lines(), Token::MATCHER.feed_matches());
    lines.push(chunk);
    matches.push(chunk);
    (lines.next(), matches.next().is_some())
}

#[cfg(feature = "std")]
pub fn reads(file: &std::fs::File) -> (Option<std::io::ErrorKind>, bool) {
    let error = Token::MATCHER.read_lines(file).next().and_then(Result::err);
    (
        error.and_then(|error| Some(error.io()?.kind())),
        Token::MATCHER.read_matches(file).next().is_some(),
    )
}

#[cfg(any(feature = "dynamic", feature = "full"))]
pub fn compiles(source: &str) -> Result<automatch::dynamic::Pattern, automatch::dynamic::Error> {
    automatch::dynamic::Pattern::new(source)
}

#[cfg(any(feature = "dynamic", feature = "full"))]
pub fn compiles_regexes(source: &str) -> Result<(compat::Regex, compat::bytes::Regex), compat::Error> {
    Ok((compat::Regex::new(&compat::escape(source))?, compat::bytes::RegexBuilder::new(source).build()?))
}

#[cfg(any(feature = "url", feature = "full"))]
pub fn resolves(
    page: &str,
    address: &automatch::html::Url,
) -> Result<automatch::html::Url, automatch::html::UrlError> {
    automatch::html::Document::parse(page).resolve("a", address)
}

/// The types are those of the url crate.
#[cfg(feature = "url")]
pub const RESOLVES: fn(&str, &url::Url) -> Result<url::Url, url::ParseError> = resolves;

#[cfg(feature = "arrow")]
pub mod columns {
    use arrow_array::{Array, BooleanArray, RecordBatch, StructArray};
    use arrow_schema::{ArrowError, Schema};
    use automatch::arrow::{self, Columns, Pattern};

    automatch::strmatch! {
        pub struct Row = letter:text; digit:number as u8; { "!":optional; }(..1) { digit:list; }(..) { "=" letter:inner; }:record;
    }
    automatch::strmatch! { #[bytes] pub struct Frame = any(2):id; }

    pub fn every_call<P: Pattern + ?Sized>(
        pattern: &P,
        column: &dyn Array,
    ) -> Result<(), ArrowError> {
        let _: Result<Schema, ArrowError> = arrow::schema(pattern);
        let _: [Result<BooleanArray, ArrowError>; 2] =
            [arrow::is_match(pattern, column), arrow::contains(pattern, column)];
        let _: RecordBatch = has_traits(arrow::full_match(pattern, column)?).into_batch();
        let found: Columns = arrow::find(pattern, column)?;
        let _: StructArray = found.into_struct();
        Ok(())
    }

    fn has_traits<T: Clone + core::fmt::Debug + PartialEq + Send + Sync + 'static>(value: T) -> T {
        value
    }

    pub fn compiled(column: &dyn Array) -> Result<(), ArrowError> {
        every_call(&Row::MATCHER, column)?;
        every_call(&Frame::MATCHER, column)?;
        every_call(&super::Token::MATCHER, column)?;
        every_call(&automatch::strmatch! { digit }, column)
    }

    #[cfg(feature = "dynamic")]
    pub fn at_run_time(
        text: &automatch::dynamic::Pattern,
        bytes: &automatch::dynamic::Pattern<[u8]>,
        column: &dyn Array,
    ) -> Result<(), ArrowError> {
        every_call(text, column)?;
        every_call(bytes, column)
    }
}
