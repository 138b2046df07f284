//! Conversions outside the user's program, where only the standard library's types are known.

use super::ast::Label;
use automatch_runtime::engine::Entries;

/// Why a capture among `entries` does not convert. They may be those of an `arm`. If all do, a type that could not be tried.
pub(super) fn check_all<'s>(
    sites: &'s [Label],
    arm: Option<&str>,
    input: &[u8],
    entries: Entries<'_>,
) -> Result<Option<&'s str>, String> {
    let mut untried = None;
    for entry in entries {
        if let Label { name: Some(name), ty: Some(ty) } = &sites[entry.site] {
            let text = &input[entry.span.range()];
            match ty.convert(text) {
                Some(Err(why)) => {
                    let text = String::from_utf8_lossy(text);
                    let arm = arm.map(|arm| format!(" of `{arm}`")).unwrap_or_default();
                    return Err(format!(
                        "`{}`{arm} is {text:?}, which is not a valid {}: {why}",
                        name.text, ty.text
                    ));
                }
                Some(Ok(_)) => {}
                None => untried = Some(ty.text.as_str()),
            }
        }
    }
    Ok(untried)
}
