//! The public macros. Each hands `$crate` to the procedural one, so that generated code finds this
//! crate under any name.

/// Compiles a pattern into a matcher.
///
/// The expression form is a [`Matcher`](crate::Matcher):
///
/// ```
/// use automatch::strmatch;
///
/// let found = strmatch! { "hel" "lo"; }.parse("hello")?;
/// assert_eq!(found.captures().map(|capture| capture.text).collect::<Vec<_>>(), ["lo"]);
/// # Ok::<(), automatch::Error>(())
/// ```
///
/// The item form defines the match type, and has the matcher's methods as associated functions:
///
/// ```
/// automatch::strmatch! {
///     /// A day, written as 24.12.2026.
///     pub struct Date = digit(2):day as u8; "." digit(2):month as u8; "." digit(4):year as u16;
/// }
///
/// assert_eq!(Date::parse("24.12.2026")?.year, 2026);
/// assert_eq!(Date::find("due 01.02.2027!").map(|date| date.range()), Some(4..14));
/// # Ok::<(), automatch::Error>(())
/// ```
///
/// The enum form matches [many patterns at once](crate::manual::many):
///
/// ```
/// automatch::strmatch! {
///     #[derive(PartialEq)]
///     enum Command { Get { "get " word(1..):key; } Quit { "quit" } }
/// }
///
/// assert_eq!(Command::parse("get name")?, Command::Get { key: "name" });
/// # Ok::<(), automatch::Error>(())
/// ```
///
/// The [reference](crate::manual::reference) has the whole language.
#[macro_export]
macro_rules! strmatch {
    ($($pattern:tt)*) => {
        $crate::__private::strmatch! { [$crate] ($($pattern)*) }
    };
}

/// Declares a module of patterns, which `strmatch!` can import from in this crate or any other.
///
/// ```
/// automatch::strmatch_module! {
///     pub mod colours {
///         pub colour { "#" channel(3) }
///         channel { hexDigit(2) }
///     }
/// }
///
/// automatch::strmatch! {
///     struct Gradient = use colour from colours
///         colour:first; " to " colour:last;
/// }
///
/// fn main() {
///     assert_eq!(Gradient::parse("#ff0000 to #0000ff").unwrap().last, "#0000ff");
/// }
/// ```
#[macro_export]
macro_rules! strmatch_module {
    ($($modules:tt)*) => {
        $crate::__private::strmatch_module! { [$crate] ($($modules)*) }
    };
}
