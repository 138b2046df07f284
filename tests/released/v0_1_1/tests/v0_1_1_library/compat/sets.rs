// Sets of regexes.

static KINDS: &RegexSet = regex_set!(["^a", "b", concat!("c", "$"),]);

implements!(RegexSet => Clone + Default + Shared + 'static);
implements!(SetMatches, SetMatchesIter<'static> => Clone + Shared);
implements!(SetMatchesIter<'static>, SetMatchesIntoIter => DoubleEndedIterator);
implements!(SetMatches => IntoIterator<IntoIter = SetMatchesIntoIter>);
implements!(&'static SetMatches => IntoIterator<IntoIter = SetMatchesIter<'static>>);
iterates!(SetMatchesIter<'static> => usize, SetMatchesIntoIter => usize);

#[test]
fn which_regexes_match() {
    assert!(
        KINDS.is_match(h("a")) && KINDS.is_match_at(h("ab"), 1) && !KINDS.is_match_at(h("aa"), 1)
    );
    let some: SetMatches = KINDS.matches(h("ac"));
    assert_eq!(
        (some.matched_any(), some.matched_all(), some.matched(0), some.matched(1), some.len()),
        (true, false, true, false, 3)
    );
    assert_eq!((all(&some), all(some.iter().rev())), (vec![0, 2], vec![2, 0]));
    assert!(KINDS.matches(h("abc")).matched_all());
    assert_eq!(all(KINDS.matches_at(h("abc"), 1)), [1, 2]);
}

#[test]
fn a_set_describes_itself() {
    static EMPTY: RegexSet = RegexSet::empty();
    let patterns: &[&'static str] = KINDS.patterns();
    assert_eq!((patterns, KINDS.len(), KINDS.is_empty()), (&["^a", "b", "c$"][..], 3, false));
    for empty in [&EMPTY, &RegexSet::default(), regex_set!([])] {
        assert!(empty.is_empty() && !empty.is_match(h("")));
    }
}
