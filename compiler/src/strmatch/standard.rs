//! The text of `std`.

/// Each declaration begins a line with its name or with `pub`, and its further lines are indented or begin with `}`.
pub(super) const STD: &str = include_str!("std.strmatch");

/// Whether `std` exports `name`.
pub(super) fn is_in_std(name: &str) -> bool {
    STD.lines()
        .filter_map(|line| line.strip_prefix("pub ")?.split(' ').next())
        .any(|exported| exported == name)
}

/// Just the declarations that `names` need, or all if one of those is unknown. Parsing the others would take longer than
/// all else that an everyday run-time pattern needs.
#[cfg(feature = "dynamic")]
pub(super) fn excerpt<'n>(names: impl Iterator<Item = &'n str>) -> String {
    use std::{collections::BTreeMap, sync::LazyLock};

    static DECLARATIONS: LazyLock<BTreeMap<&str, String>> = LazyLock::new(|| {
        let (mut declarations, mut name) = (BTreeMap::<_, String>::new(), "");
        for line in STD.split_inclusive('\n').filter(|line| !line.starts_with("//")) {
            if line.starts_with(char::is_alphabetic) {
                name = line.trim_start_matches("pub ").split(' ').next().unwrap_or_default();
            }
            declarations.entry(name).or_default().push_str(line);
        }
        declarations
    });

    let (mut needed, mut text, mut done) = (Vec::new(), String::new(), 0);
    for name in names {
        let Some((&name, _)) = DECLARATIONS.get_key_value(name) else { return STD.to_owned() };
        needed.extend((!needed.contains(&name)).then_some(name));
    }
    while let Some(declaration) = needed.get(done).map(|name| &DECLARATIONS[name]) {
        // A word within a string may bring in one too many, which does no harm.
        for word in
            declaration.split(|c: char| !c.is_ascii_alphanumeric()).filter(|it| !it.is_empty())
        {
            needed.extend(
                (DECLARATIONS.contains_key(word) && !needed.contains(&word)).then_some(word),
            );
        }
        text.push_str(declaration);
        done += 1;
    }
    text
}

#[cfg(all(test, feature = "dynamic"))]
mod tests {
    use super::*;
    use crate::{ir::Unit, limits, strmatch};

    #[test]
    fn each_block_means_the_same_in_its_excerpt() {
        for name in STD.lines().filter_map(|line| line.strip_prefix("pub ")?.split(' ').next()) {
            let source = format!("#[__tier(machine)] use {name} from std  {name}");
            let whole = strmatch::compile_text(&source, "", None).unwrap();
            let part =
                strmatch::compile_untrusted(&source, Unit::Char, limits::RUN_TIME_SOURCE, None);
            assert!(part.unwrap().ir.root == whole.ir.root, "{name}");
            assert!(excerpt([name].into_iter()).len() < STD.len() / 2, "{name}");
        }
    }
}
