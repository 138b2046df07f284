//! Generated code must be clean under the strictest lints, whatever the standard names mean here.

#![no_std]
#![forbid(unsafe_code)]
#![deny(warnings, missing_docs, missing_debug_implementations, unused, rust_2018_idioms)]
#![deny(unreachable_pub, unused_qualifications, unused_results, trivial_casts)]
#![deny(clippy::pedantic, clippy::allow_attributes)]

use automatch as renamed;

macro_rules! shadow {
    ($($name:ident)*) => {$(
        #[doc = "Hides another of this name."]
        #[derive(Debug)]
        pub struct $name;
    )*};
}
shadow!(Result Option Some None Ok Err Vec String Cow Rules Program Router ROUTER PROGRAM EDGES);

/// Web frameworks make such items of their handlers.
#[expect(non_camel_case_types)]
#[derive(Debug)]
pub struct url;

/// Hides the standard crate.
pub mod core {}

/// Something that generated code must not hide.
pub mod rt {
    /// What a URL that matches nothing gives.
    pub const MISSING: usize = 404;
}

/// Rules of every kind that is generated.
pub const EVERY_RULE: renamed::hashdot::Rules = renamed::hashdot_rules!(
    "#a = #b.1; #c:X:X #d::G #e::G = #f::G #g.'x y':X; #h:X = #i:X:Y; #j:X:X = #k"
);

/// Rules from a file.
pub static SITE: renamed::hashdot::Rules = renamed::hashdot_rules!(include "site.hashdot");

/// No rules.
pub const EMPTY: renamed::hashdot::Rules = renamed::hashdot_rules!("");

/// Arms of every kind that is generated.
#[must_use]
pub fn every_arm(path: &str) -> usize {
    let (route, index) = (1, 2);
    renamed::hashdot_match!(path, {
        "/" => route + index,
        "/a:unused" => { 4 }
        "/same-shape:unused" => unused.len(),
        "/b:X:userId:type" => X.len() + userId.len() + r#type.len(),
        "/c:x:x" | "/d:_:x:_" if x.len() > 1 => x.len(),
        "/e::all/f:last" => all.len() + last.len(),
        "/g::all/h::all" => all.len(),
        _ => rt::MISSING,
    })
}

/// No arm but the last.
#[must_use]
pub fn no_arm(path: &str) -> bool {
    renamed::hashdot_match!(path, { _ => false })
}
