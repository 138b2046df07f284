//! Choices that are long enough to become a trie, whose keywords begin with one another, against regex.

use automatch::strmatch;
use automatch_compiler::strmatch::compile_text;

/// Holds each regex's searches against the regex crate's, and makes sure that it has a trie.
macro_rules! check {
    ($($regex:literal)*) => {$(
        let plan = compile_text(&format!("regex({:?})", $regex), "", None).unwrap().plan;
        assert!(plan.dump().to_string().contains("keyword trie"), "{}", plan.dump());
        let (mut random, peer) = (fastrand::Rng::with_seed(1), regex::Regex::new($regex).unwrap());
        let text = String::from_iter((0..20_000).map(|_| ['a', 'b', 'c', '1'][random.usize(..4)]));
        let expected = Vec::from_iter(peer.find_iter(&text).map(|found| found.range()));
        let found = strmatch!(regex($regex)).find_iter(&text).map(|found| found.range());
        assert_eq!(Vec::from_iter(found), expected, "{}", $regex);
        assert!(expected.len() > 500);
    )*};
}

#[test]
fn keywords_are_tried_in_the_order_of_the_pattern() {
    check! {
        // The first keyword that matches is neither the shortest nor the longest.
        "ab|abc|a|abca|bca|b|bc|bcab|cabc|ca|cab|c|aa|aab|bb|bba|cc|cca|acb|ac|bac|ba|cba|cb|aaa"
        // What follows fails after some keywords, and succeeds after several.
        "(?:ab|abc|a|abca|bca|b|bc|bcab|cabc|ca|cab|c|aa|aab|bb|bba|cc|cca|acb|ac|bac|ba|cba|cb|aaa)[a1]"
        // Other arms come before and after the keywords.
        "a+1|ab|abc|a|abca|bca|b|bc|bcab|cabc|ca|cab|c|aa|aab|bb|bba|cc|cca|acb|ac|bac|ba|cba|cb|aaa|1+c"
    }
}
