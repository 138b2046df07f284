//! Choices that are long enough to become a trie, whose keywords begin with one another, against regex.

use automatch::strmatch;
use automatch_compiler::strmatch::compile_text;
use automatch_runtime::engine::Machine;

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

/// Every word of up to `longest` letters of `a` to `d`, in an order that is neither by length nor by letter.
fn words(longest: u32) -> Vec<String> {
    let spell = |length, number: usize| {
        String::from_iter((0..length).map(|at| ['a', 'b', 'c', 'd'][number >> (2 * at) & 3]))
    };
    let mut words = Vec::from_iter(
        (1..=longest)
            .flat_map(|length| (0..4_usize.pow(length)).map(move |number| spell(length, number))),
    );
    fastrand::Rng::with_seed(1).shuffle(&mut words);
    words
}

/// Holds the machine's searches for `regex` against the regex crate's, and gives its number of instructions.
fn check_machine(regex: &str) -> usize {
    let machine = compile_text(&format!("regex({regex:?})"), "", None).unwrap().plan.machine;
    let mut random = fastrand::Rng::with_seed(1);
    let text = String::from_iter(
        (0..3000)
            .map(|_| random.choice("aabbccddAB1".as_bytes()).map(|&it| char::from(it)).unwrap()),
    );
    let peer = regex::RegexBuilder::new(regex).size_limit(1 << 28).build().unwrap();
    machine.with_program(|program| {
        let (mut machine, mut from) = (Machine::new(program, text.as_bytes(), 0), 0);
        for expected in peer.find_iter(&text) {
            assert_eq!(machine.find(from).unwrap().0.range(), expected.range());
            from = expected.end();
        }
        assert!(from > 2000 && machine.find(from).is_none());
    });
    machine.size()
}

#[test]
fn a_long_list_is_one_instruction_of_the_machine() {
    let list = words(4).join("|");
    assert!(check_machine(&format!("(?:{list})[a1]")) < 20);
    assert!(check_machine(&format!("(?i:{list})+1")) < 20);
    // Some of its letters then overlap without being equal.
    assert!(check_machine(&format!("(?:(?i:dab)|[ab]c|{list}|(?i:bb)a)[b1]")) < 20);
}

#[test]
fn a_list_may_have_more_words_than_a_pattern_may_have_steps() {
    let words = Vec::from_iter((0..110_000).map(|number| format!("\"{}\"", number * 7)));
    let plan = compile_text(&words.join(" | "), "", None).unwrap().plan;
    plan.machine.with_program(|program| {
        assert!(Machine::whole(program, b"769993").is_some());
        let miss = Machine::miss(program, b"769994").unwrap();
        assert_eq!(miss.offset, 5);
    });
}
