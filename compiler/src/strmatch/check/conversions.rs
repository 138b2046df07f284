//! The warnings about conversions that compile, and do something else than was meant.

use crate::{
    diagnostic::Diagnostics,
    ir::{ByteSet, Facts, Node, Pattern},
    strmatch::{
        ast::Label,
        lints::{DECIMAL_CONVERSION, NESTED_CONVERSION},
    },
};
use std::collections::BTreeSet;

/// Checks the conversions at the `sites` of `pattern`.
pub(in crate::strmatch) fn check_conversions(
    pattern: &Pattern,
    sites: &[Label],
    warnings: &mut Diagnostics,
) {
    let facts = Facts::new(pattern);
    // A block that is used several times has several sites, and one place to be mended.
    let mut reported = BTreeSet::new();
    for (index, part) in [&pattern.root].into_iter().chain(&pattern.rules).enumerate() {
        part.walk(&mut |node| {
            let Node::Capture(site, body) = node else { return };
            let Label { name: Some(name), ty: Some(ty) } = &sites[*site] else { return };
            let mut is_new = || reported.insert(format!("{:?}", ty.place.span()) + &name.text);
            if ty.function.is_none() && ty.is_integer() && is_hexadecimal(&facts, body) && is_new() {
                let message = format!("`{}` has hexadecimal digits, but `as {}` reads decimal", name.text, ty.text);
                (warnings.warning(DECIMAL_CONVERSION, &ty.place, message))
                    .help(format_args!("write `as {} with convert::hex`, and `use automatch::convert;`", ty.text));
            } else if index > 0 && body.any(&|node| matches!(node, Node::Call(_))) && is_new() {
                let message = format!(
                    "`{}` is converted at each level of nesting, which takes quadratic time and memory on a deep input",
                    name.text
                );
                (warnings.warning(NESTED_CONVERSION, &ty.place, message))
                    .help("capture it as text, or convert only the parts that hold no recursive call");
            }
        });
    }
}

/// Whether `body` may hold the letters of hexadecimal, and nothing that such a number lacks.
fn is_hexadecimal(facts: &Facts<'_>, body: &Node) -> bool {
    let (alphabet, letters) = (facts.alphabet(body), ByteSet::from_iter(*b"abcdefABCDEF"));
    let allowed = letters | ByteSet::from_iter(*b"0123456789xX+-_");
    alphabet.wide.is_empty()
        && (alphabet.narrow & !allowed).is_empty()
        && (alphabet.narrow & letters).len() >= 6
}
