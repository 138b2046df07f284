//! A web server's access log, as the example, its tests and the benchmark use it: its pattern, and made-up traffic.

pub mod traffic;

/// Declares the pattern and its source from the same tokens.
macro_rules! both_ways {
    ($($pattern:tt)*) => {
        automatch::strmatch! {
            /// One line in the Combined Log Format, or in the Common one, which ends after the size.
            pub struct Access = $($pattern)*
        }

        /// The pattern of [`Access`] as text, for `strmatch` in SQL. It has no `'`, which a literal would have to double.
        pub const PATTERN: &str = stringify!($($pattern)*);
    };
}

both_ways! {
    token:client; " " token " " token:user; " [" !"]"(1..):time; "] \""
    token:method; " " token:target; " " !"\""(1..):protocol; "\" "
    digit(3):status as u16; " " { digit(1..):size as u64; | "-" }
    { " \"" text:referrer; "\" \"" text:agent; "\"" }(..1)

    token { !" "(1..) }
    text { !oneOf("\"\\")(..) { "\\" any !oneOf("\"\\")(..) }(..) }
}
