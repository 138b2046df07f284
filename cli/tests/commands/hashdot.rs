//! `automatch hashdot`.

const SITE: &str =
    "#book =\n  #chp.1\n  #chp.2;\n\n#chp.1 = #chp.1.1 #chp.1.2;\n/old:X = /new:X;\n";

/// The exit code, the output and the errors, with `rules` in the file `site`.
fn run(rules: impl AsRef<[u8]>, arguments: &[&str], input: &[u8]) -> (i32, String, String) {
    super::run(&[&["hashdot", "site"], arguments].concat(), input, &[("site", rules.as_ref())])
}

fn printed(arguments: &[&str]) -> String {
    let (code, printed, errors) = run(SITE, arguments, b"");
    assert_eq!((code, errors.as_str()), (0, ""));
    printed
}

#[test]
fn each_step_is_shown_with_its_rule() {
    let first = "#book\n  rule 1, line 1: #chp.1#chp.2\n";
    assert_eq!(printed(&["#book"]), format!("{first}  rule 2, line 5: #chp.1.1#chp.1.2#chp.2\n"));
    assert_eq!(printed(&["--once", "#book", "#other"]), format!("{first}#other\n"));
    assert_eq!(printed(&["--back", "--result", "#chp.1.1 #chp.1.2 #chp.2"]), "#book\n");
    assert_eq!(printed(&["--once", "--result", "#book"]), "#chp.1#chp.2\n");
    assert_eq!(printed(&["--url", "--result", "/old.a%2Fb/?x=1"]), "/new.a%2Fb\n");
    assert_eq!(run(SITE, &["#other"], b""), (1, "#other\n".into(), String::new()));
}

#[test]
fn a_query_lists_rules_with_bindings() {
    assert_eq!(
        printed(&["--query", "#chp:N", "/x/old.7"]),
        "#chp:N\n  rule 2, line 5, equals it: #chp.1 = #chp.1.1#chp.1.2  link {N => 1}\n\
         /x/old.7\n  rule 3, line 6, is in it: /old:X = /new:X  rule {X => 7}\n"
    );
}

#[test]
fn a_query_back_looks_at_the_right_sides() {
    assert_eq!(
        printed(&["--query", "--back", "#chp:N", "/x/new.7", "/new:Y", "#book"]),
        "#chp:N\n  rule 1, line 1, contains it: #book = #chp.1#chp.2  link {N => 1}\n\
         /x/new.7\n  rule 3, line 6, is in it: /old:X = /new:X  rule {X => 7}\n\
         /new:Y\n  rule 3, line 6, equals it: /old:X = /new:X  rule {X => :Y}\n\
         #book\n"
    );
    assert_eq!(run(SITE, &["--query", "--back", "#book"], b"").0, 1);
}

#[test]
fn rules_and_links_may_be_saved_in_any_form() {
    let utf16 = |text: &str| -> Vec<u8> {
        let text = format!("\u{FEFF}{}", text.replace('\n', "\r\n"));
        text.encode_utf16().flat_map(u16::to_le_bytes).collect()
    };
    let links = "#book\n\n/old.é";
    let plain = run(SITE, &[], links.as_bytes());
    assert!(plain.1.ends_with("/old.é\n  rule 3, line 6: /new.é\n"), "{plain:?}");
    assert_eq!(run(utf16(SITE), &[], &utf16(links)), plain);
    assert_eq!(run(SITE.replace('\n', "\r"), &[], links.replace('\n', "\r").as_bytes()), plain);

    let (code, _, errors) = run(b"#a = #b;\n#caf\xE9 = #c", &["#a"], b"");
    assert_eq!(code, 2);
    assert!(errors.starts_with("site: error: line 2 is not valid UTF-8"), "{errors}");
}

#[test]
fn a_bad_link_is_reported_and_the_rest_go_on() {
    let (code, printed, errors) = run(SITE, &["--url", "--result"], b"/old.%zz\n\xFF\n/old.1\n");
    assert_eq!((code, printed.as_str()), (2, "/new.1\n"));
    assert_eq!(
        errors,
        "<stdin>:1:6: error: `%` is not followed by two hexadecimal digits (a percent sign itself \
         is `%25`)\n<stdin>:2: error: this is not valid UTF-8; convert the input to UTF-8\n"
    );
    let (_, _, errors) = run(SITE, &["#a.b c"], b"");
    assert!(
        errors.contains("<link 1>:1:6") && errors.contains("1 | #a.b c\n  |      ^"),
        "{errors}"
    );
}

#[test]
fn rules_are_checked() {
    assert_eq!(printed(&["--check"]), "");
    assert_eq!(run("\n", &["#a"], b"").2, "site: this file has no rules\n");
    let (code, _, errors) = run("#a = #b\n#c = #d;\n#e;", &["--check", "--format", "short"], b"");
    let places: Vec<_> = errors.lines().filter_map(|line| line.split(" (").next()).collect();
    assert_eq!((code, run("#e;", &["#a"], b"").0), (1, 2));
    assert_eq!(
        places,
        ["site:2:4: error: this rule has a second `=`", "site:3:1: error: this rule has no `=`"]
    );
}

#[test]
fn endless_rules_show_a_few_steps_and_an_error() {
    let (code, printed, errors) = run("#a = #a #a", &["--format", "short", "#a"], b"");
    assert_eq!((code, printed.lines().count()), (2, 6));
    assert!(errors.starts_with("site:1:1: warning: this rule loops"), "{errors}");
    assert!(errors.ends_with("by rule 1 (`#a = #a#a`)\n"), "{errors}");
    let (_, _, errors) = run("#a = #b; #b = #a", &["--allow", "looping_rules", "#a"], b"");
    assert!(errors.starts_with("<link 1>: error: the rules loop"), "{errors}");
}
