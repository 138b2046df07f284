//! The direct path takes nothing from the heap unless a capture repeats.

use automatch::strmatch;

fn allocations(run: impl FnOnce()) -> u64 {
    allocation_counter::measure(run).count_total
}

#[test]
fn matching_and_missing_allocate_nothing() {
    let line = strmatch! {
        !" "(1..):time; " " { { "[" !"]"(,) "]" | "(" !")"(,) ")" } ": " }(,):tags;
        any(,):message; " {" !"}"(,):place; ":" digit(1..):line as u32; "}"
    };
    let count = allocations(|| {
        assert_eq!(line.parse("06:25 [1]: (a): it {x} failed {main.rs:7}").unwrap().line, 7);
        assert!(line.full_match("06:25 [1]: (a): it {x} failed").is_none());
        assert_eq!(line.find_iter("1 a {b:1} 2 c {d:2}").count(), 2);
    });
    assert_eq!(count, 0);
}

#[test]
fn repeated_captures_allocate_only_when_they_are_wanted() {
    let list = strmatch! { { digit(1..):items; ","(..1) }(1..) };
    assert_eq!(allocations(|| assert!(list.is_match("1,2,3"))), 0);
    assert_eq!(allocations(|| assert_eq!(list.parse("1,2,3").unwrap().items.len(), 3)), 2);
}
