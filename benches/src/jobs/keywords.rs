//! Makes up 500 keywords and the patterns that find them. It belongs to the build script, and the
//! snapshots of plans use it too.

use std::collections::BTreeSet;

/// Words that look a little like English, in no order.
pub fn keywords() -> Vec<String> {
    const ONSETS: [&str; 20] = [
        "b", "c", "d", "f", "g", "h", "l", "m", "n", "p", "r", "s", "t", "v", "w", "th", "st",
        "pr", "ch", "",
    ];
    const RHYMES: [&str; 12] = ["a", "e", "i", "o", "u", "an", "er", "in", "on", "ea", "ou", "es"];
    let mut random = fastrand::Rng::with_seed(500);
    let mut keywords = BTreeSet::new();
    while keywords.len() < 500 {
        let syllables = (0..random.usize(2..5))
            .map(|_| [ONSETS[random.usize(..20)], RHYMES[random.usize(..12)]].concat());
        keywords.extend(Some(String::from_iter(syllables)).filter(|word| word.len() >= 4));
    }
    let mut keywords = Vec::from_iter(keywords);
    random.shuffle(&mut keywords);
    keywords
}

/// The pattern that finds `keywords` as they are, and the one that finds them as whole words in any case.
pub fn patterns(keywords: &[String]) -> [String; 2] {
    let choice = Vec::from_iter(keywords.iter().map(|word| format!("{word:?}"))).join(" | ");
    let whole = format!("wordBoundary {{ {choice} }}.ignoreCase() wordBoundary");
    [choice, whole]
}
