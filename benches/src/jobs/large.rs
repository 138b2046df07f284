//! Makes up two regexes that are too large to write out. It belongs to the build script.

/// The source of a constant and a match type for each regex.
pub fn source(keywords: &[String]) -> String {
    let (secrets, links) = (secrets(keywords), links(keywords));
    // The peers turn Unicode off by an option, since PCRE2 has no flag for it.
    let (ascii_secrets, ascii_links) = (format!("(?-u){secrets}"), format!("(?-u){links}"));
    format!(
        "const SECRETS: Source = ascii!({secrets:?});\n\
         strmatch! {{ struct Secret = regex({ascii_secrets:?}) }}\n\
         const LINKS: Source = ascii!({links:?});\n\
         strmatch! {{ struct Link = regex({ascii_links:?}) }}\n"
    )
}

/// The rules of a scanner for leaked keys. Each has a literal, but not always at its start.
fn secrets(keywords: &[String]) -> String {
    let rules = keywords.iter().take(96).enumerate().map(|(index, word)| match index % 4 {
        0 => format!(r"\b{word}_[0-9A-Za-z]{{32}}\b"),
        1 => format!(r"(?i:{word})[ -~]{{0,20}}\b[0-9a-f]{{32}}\b"),
        2 => format!(r"[0-9]+-[0-9a-z_]{{32}}\.{word}\.com"),
        _ => format!(r#"{word}(?:key|token)[ ]*[:=][ ]*["']?[0-9A-Za-z/+]{{20,40}}"#),
    });
    Vec::from_iter(rules).join("|")
}

/// Links with or without a scheme, which only a long list of top-level domains tells from prose.
fn links(keywords: &[String]) -> String {
    let domains = keywords.join("|");
    format!(
        r"(?i)(?:[a-z]+://)?(?:[a-z0-9%.]+(?::[a-z0-9%]+)?@)?(?:(?:[a-z0-9_~]-?){{0,62}}[a-z0-9]\.)+(?:{domains}|com|org|net)(?::[0-9]{{2,5}})?(?:/[a-z0-9/_.%-]*)?"
    )
}
