// The calls in `calls.rs`, as a module for each crate and each kind of haystack. The fuzz target includes this too.

/// Defines a module that makes every call through `api`.
macro_rules! calls {
    ($name:ident: $($api:ident)::+, $haystack:ty, $text_of:ident) => {
        mod $name {
            use $($api)::+ as api;

            type Haystack = $haystack;

            fn text_of<'h>(found: &api::Match<'h>) -> &'h Haystack {
                found.$text_of()
            }

            fn from_str(text: &str) -> &Haystack {
                text.as_ref()
            }

            include!("calls.rs");
        }
    };
}

calls!(ours: automatch::compat, str, as_str);
calls!(theirs: regex, str, as_str);
calls!(our_bytes: automatch::compat::bytes, [u8], as_bytes);
calls!(their_bytes: regex::bytes, [u8], as_bytes);
