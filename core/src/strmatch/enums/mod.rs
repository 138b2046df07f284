//! The calls of an enum: many patterns at once.
//!
//! Each arm is a pattern of its own, with its own [`Engine`](crate::engine::Engine), unless it is just a literal.
//! What the arms share decides which of them are tried:
//!
//! | Call | Finds the candidates by | In |
//! |---|---|---|
//! | a whole match | the selector, and if that leaves many, the sieve | `whole` |
//! | a prefix, a token | a decision tree, or in a large enum the selector | `contest`, `tokens` |
//! | a search | the union of the arms as one pattern, which tells where a prefix matches | `search` |
//! | `find_each` | the sieve | `each` |

mod contest;
mod each;
mod found;
mod judge;
mod matcher;
mod occurring;
mod pattern;
mod search;
mod tokens;
mod whole;

pub use contest::Contest;
pub(crate) use contest::Referee;
pub use each::Each;
pub use found::Found;
pub use judge::{Contests, Judge};
pub use matcher::Matcher;
pub(crate) use occurring::{any_occurs, mark_occurring};
pub use pattern::{Arm, Arms, Pattern, Visitor};
pub use search::{Matches, Search, Split, Suspended};
pub use tokens::{Lexer, Tokens};

/// Says that an iterator's state is its own business.
macro_rules! opaque_iterator {
    ($name:ident) => {
        impl<E: Pattern> core::iter::FusedIterator for $name<'_, E> {}

        impl<E: Pattern> core::fmt::Debug for $name<'_, E> {
            fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
                f.debug_struct(stringify!($name)).finish_non_exhaustive()
            }
        }
    };
}

opaque_iterator!(Each);
opaque_iterator!(Matches);
opaque_iterator!(Split);
opaque_iterator!(Tokens);
