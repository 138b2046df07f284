//! A web server's access log, as the example, its tests and the benchmark use it: its pattern, and made-up traffic.

pub mod traffic;

/// Declares a struct for a pattern, and a constant with the same pattern as text. It may use the blocks `token` and `text`.
#[macro_export]
macro_rules! both_ways {
    ($(#[$doc:meta])* $name:ident, $source:ident = $($pattern:tt)*) => {
        $crate::both_ways! {
            @whole $(#[$doc])* $name, $source = $($pattern)*
            token { !" "(1..) }
            text { !oneOf("\"\\")(..) { "\\" any !oneOf("\"\\")(..) }(..) }
        }
    };
    (@whole $(#[$doc:meta])* $name:ident, $source:ident = $($pattern:tt)*) => {
        automatch::strmatch! { $(#[$doc])* pub struct $name = $($pattern)* }

        /// That pattern as text, for `strmatch` in SQL. It has no `'`, which a literal would have to double.
        pub const $source: &str = stringify!($($pattern)*);
    };
}

both_ways! {
    /// One line in the Combined Log Format, or in the Common one, which ends after the size.
    Access, PATTERN =
        token:client; " " token " " token:user; " [" !"]"(1..):time; "] \""
        token:method; " " token:target; " " !"\""(1..):protocol; "\" "
        digit(3):status as u16; " " { digit(1..):size as u64; | "-" }
        { " \"" text:referrer; "\" \"" text:agent; "\"" }(..1) " "(..)
}
