//! Groups, bound elements, negation and conditions.

use automatch::html::Document;

#[test]
fn groups() {
    let page = Document::parse("<p><b>1</b><i>2</i><b>3</b><i>4</i><p><b>5</b>");
    assert_eq!(rows!(page, (p { (b x) (i y) }+)), ["x=1 3 y=2 4"]);
    assert_eq!(rows!(page, (p { (b x) (i _) }? (b y) ...)), ["x=1 y=3", "y=5"]);
    assert_eq!(rows!(page, (p (or { (b _) (i x) ... } (b x)))), ["x=2", "x=5"]);
    assert_eq!(rows!(page, (p { (has (b x)) (has (i y)) }?)), ["x=1 y=2", ""]);
}

#[test]
fn negated_children_and_descendants() {
    let page = Document::parse("<p>a<i>b</i><b>1</b><u>c</u><p><i><s>d</s></i>");
    assert_eq!(rows!(page, (p !(b ...)* (b x) ...)), ["x=1"]);
    assert_eq!(rows!(page, (p (or (i x) !(b ...))*)), ["x=d"]);
    assert_eq!(rows!(page, (i !(has (s ...)) x)), ["x=b"]);
}

#[test]
fn attributes() {
    let page = Document::parse("<a rel=Next>1</a><a rel=up>2</a><a>3</a>");
    assert_eq!(rows!(page, (a (!(rel)) x)), ["x=3"]);
    assert_eq!(rows!(page, (a (!(rel "up")) x)), ["x=1", "x=3"]);
    assert_eq!(rows!(page, (a ((or (rel "up") !(rel))) x)), ["x=2", "x=3"]);
    assert_eq!(rows!(page, (a ((rel "next")) x)), ["x=1"]);
}

#[test]
fn new_steps_of_strmatch() {
    let page = Document::parse("<b>#ff</b>");
    assert_eq!(rows!(page, (b (text any behind("#") atomic(hexDigit(1..)):x;))), ["x=ff"]);
}

#[test]
#[deny(unknown_lints)]
fn warnings_can_be_switched_off() {
    let page = Document::parse("<p><b>1</b><i>2</i><b>3</b></p><data>-1</data>");
    assert_eq!(rows!(page, #[allow(parallel_lists)] (p { (b x) (i y)? }*)), ["x=1 3 y=2"]);
    assert_eq!(
        rows!(
            page,
            #[allow(ambiguous_minus)]
            (data - 1)
        )
        .len(),
        1
    );
}
