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

#[test]
#[cfg(feature = "std")]
fn an_unread_error_is_only_a_box_and_a_copy_of_the_input() {
    let list = strmatch! { { digit(1..) "," }(1..) "." };
    let long = "1,".repeat(100_000);
    assert_eq!(allocations(|| assert!(list.parse("1,2,x").is_err())), 2);
    assert_eq!(allocations(|| assert!(list.parse(&long[..16_000]).is_err())), 2);
    // In a longer one, the machine first looks whether the miss lies near the start.
    let heap = allocation_counter::measure(|| assert!(list.parse(&long).is_err()));
    assert!(heap.bytes_total < long.len() as u64 * 11 / 10, "{heap:?}");
}

#[test]
fn a_long_input_that_fails_early_is_not_copied() {
    let (list, long) = (strmatch! { { digit(1..) "," }(1..) "." }, "1,x".repeat(100_000));
    let heap = allocation_counter::measure(|| assert!(list.parse(&long).is_err()));
    assert!(heap.bytes_total < 5000, "{heap:?}");
}

#[test]
fn an_enum_allocates_only_for_the_repeated_captures_of_the_arm_that_is_taken() {
    strmatch! {
        #[longest]
        enum Token {
            #[skip] Space { " "(1..) }
            Small { digit(1..):n as u8; }
            Large { digit(1..):n as u32; }
            List { "[" { digit:items; }(..) "]" }
            Name { letter(1..):name; }
        }
    }
    let count = allocations(|| {
        assert_eq!(Token::parse("300").unwrap().name(), "Large");
        assert_eq!(Token::tokens("1 300 ab").count(), 3);
        assert_eq!((Token::find_iter("?1 ab").count(), Token::find_each("300 ab").count()), (3, 3));
    });
    assert_eq!(count, 0);
    assert!(allocations(|| assert!(Token::full_match("[12]").is_some())) > 0);
}
