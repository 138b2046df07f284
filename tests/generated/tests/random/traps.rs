//! Patterns that are known to make other engines slow, in each tier.

use automatch_generated_tests::Native;

/// A pattern, and an input of any length that would make a plain backtracker quadratic or worse.
pub struct Trap {
    pub tiers: [Native; 5],
    pub before: &'static str,
    pub repeated: &'static str,
    pub after: &'static str,
}

macro_rules! traps {
    ($(($before:literal, $repeated:literal, $after:literal) => { $($pattern:tt)* })*) => {[$(
        Trap {
            tiers: [
                traps!(@ "", $($pattern)*),
                traps!(@ "direct", #[__tier(direct)] $($pattern)*),
                traps!(@ "dfa", #[__tier(dfa)] $($pattern)*),
                traps!(@ "lazy", #[__tier(lazy)] $($pattern)*),
                traps!(@ "machine", #[__tier(machine)] $($pattern)*),
            ],
            before: $before,
            repeated: $repeated,
            after: $after,
        },
    )*]};
    (@ $tier:literal, $($pattern:tt)*) => {
        automatch_generated_tests::native!(stringify!($($pattern)*), $tier, $($pattern)*)
    };
}

/// None ends in a literal, or the test of the suffix would spare the tiers their work.
pub static TRAPS: &[Trap] = &traps! {
    // Runs and loops that backtrack.
    ("", "a", "") => { { "a"(1..); }(1..) digit }
    ("", "a", "") => { any(..); "a" any(..); "a" any(..); "a" digit }
    ("", "ab", "") => { any(,) "a" any(,) "b" any(,) digit }
    ("", "ab", "") => { { "ab" }(..); { "ab" }(1..) digit }
    ("", "ab", "") => { { "ab" }(, ungreedy); { "ab" }(1..) digit }
    ("", "a", "") => { { "a" | "aa" } { "a" | "aa" } { "a" | "aa" } "a"(..) digit }
    ("", "abx", "") => { { any(,) "x"; any(,) }(,) digit }
    ("\"", "\\\"", "") => { "\"" { "\\" any | !"\"" }(,); "\"" digit }
    // Attempts of a search that each scan to the end.
    ("", "ab", "") => { "a" letter(..) digit }
    ("", "éа", "") => { "é" letter(..) digit }
    ("", "QZ1 ", "") => { "QZ" digit(1..) ";" !";"(,); ";" !";"(,); ";" !";"(,); }
    ("", "QZ;", "") => { "QZ" ";" !"\n"(,); "\n" !"\n"(,); "\n" !"\n"(,); "\n" digit }
    ("", "a@", "") => { !" "(1..); "@" !" "(1..) " " digit }
    ("", "a", "@") => { "a"(1..2) "a"(..) "a@" digit }
    // Matches that are each found only after looking to the end.
    ("", "A", "") => { any(..) !uppercase | uppercase }
    ("", "A", "") => { { "A"(1..) "B"(..1) }(1..) digit | "A"; }
    ("", "a", "1") => { { { any(,) digit } ? { letter } }(,) digit }
    ("", "a", "") => { { any(,) digit } ? { any } | "b" }
    // Recursion.
    ("", "(", "") => { nest  nest { "(" nest(..1) ")" "a" | "(" nest(..1) ")" "b"; } }
    ("", "a", "") => { { endless | "a" }  endless { "a" endless } }
};
