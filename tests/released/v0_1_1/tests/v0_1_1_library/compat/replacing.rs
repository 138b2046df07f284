// Replacements.

type Owned = <Haystack as ToOwned>::Owned;

implements!(&'static Haystack, Owned, &'static Owned, Cow<'static, Haystack>, &'static Cow<'static, Haystack> => Replacer);
implements!(NoExpand<'static> => Replacer + Clone + Debug);
implements!(ReplacerRef<'static, Owned> => Replacer + Debug);

#[test]
fn templates_and_closures() {
    let text = h("a=1 b=2");
    let first: Cow<Haystack> = PAIR.replace(text, h("$2${key}x$$$no"));
    assert_eq!(first, h("1ax$ b=2"));
    assert_eq!(PAIR.replace_all(text, NoExpand(h("$1"))), h("$1 $1"));
    assert_eq!(PAIR.replace_all(text, |found: &Captures| found[2].to_owned()), h("1 2"));
    assert_eq!([0, 1].map(|limit| PAIR.replacen(text, limit, h("$1"))), [h("a b"), h("a b=2")]);
    assert!(matches!(PAIR.replace_all(h("none"), h("")), Cow::Borrowed(_)));
}

#[test]
fn a_replacer_of_ones_own() {
    struct Counter(usize);
    impl Replacer for Counter {
        fn replace_append(&mut self, found: &Captures<'_>, out: &mut Owned) {
            self.0 += 1;
            found.expand(h("<$key>"), out);
        }
    }
    let mut counter = Counter(0);
    let borrowed: ReplacerRef<Counter> = counter.by_ref();
    assert_eq!(PAIR.replace_all(h("a=1 b=2"), borrowed), h("<a> <b>"));
    assert_eq!((counter.0, counter.no_expansion()), (2, None));
    assert_eq!(NoExpand(h("$1")).no_expansion(), Some(Cow::Borrowed(h("$1"))));
}
