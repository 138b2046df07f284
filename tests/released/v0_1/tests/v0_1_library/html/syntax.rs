//! What each form of HML matches.

#[test]
fn children_match_one_for_one() {
    let page = "<ul><li>a</li> <!-- no child --> <li>b</ul><ul><li>c</ul>";
    assert_eq!(rows!(page, (ul (li x) (li y))), ["x=a y=b"]);
    assert_eq!(rows!(page, (UL (Li x))), ["x=c"]);
    assert_eq!(rows!(page, (ul _ second)), ["second=b"]);
    assert_eq!(rows!("<b><i>a</i></b><u><i>b</i></u>", (_ (i x))), ["x=a", "x=b"]);
    assert_eq!(rows!("<p>a <b>b</b></p><p></p>", (p all)), ["all=a b", "all="]);
    assert_eq!(rows!("<div>a<div>b</div></div>", (div x)), ["x=a b", "x=b"]);
}

#[test]
fn literal_text() {
    let page = "<p>  High\n &amp; l<!-- -->ow <b>1</b><p>42<b>2</b>";
    assert_eq!(rows!(page, (p " High  & low" (b x))), ["x=1"]);
    assert_eq!(rows!(page, (p 42 (b x))), ["x=2"]);
}

#[test]
fn runs_are_shortest_first() {
    let page = "<p><i>1</i><b>2</b><i>3</i><b>4</b></p>";
    assert_eq!(rows!(page, (p ... (b x) ...)), ["x=2"]);
    assert_eq!(rows!(page, (p ... (b x))), ["x=4"]);
    assert_eq!(rows!(page, (p before... (b x) after...)), ["before=1 x=2 after=34"]);
    assert_eq!(rows!(page, (p first ...)), ["first=1"]);
}

#[test]
fn options_and_repetitions_are_most_first() {
    let page = "<p><i>1</i><i>2</i></p><p><b>3</b></p>";
    assert_eq!(rows!(page, (p (i x)? rest...)), ["x=1 rest=2", "rest=3"]);
    assert_eq!(rows!(page, (p (i x)+)), ["x=1 2"]);
    assert_eq!(rows!(page, (p (i _)* last)), ["last=2", "last=3"]);
}

#[test]
fn alternatives() {
    assert_eq!(rows!("<p><i>1</i><p><b>2</b><p><u>3</u>", (p (or (b x) (i y)))), ["y=1", "x=2"]);
    assert_eq!(rows!("<h2>a</h2><h1>b</h1>", (or (h1 x) (h2 x) (h1 y))), ["x=a", "x=b", "y=b"]);
}

#[test]
fn descendants() {
    let page = "<nav><p><a>1</a></p><a>2</a></nav><nav>none</nav>";
    assert_eq!(rows!(page, (nav (has (a x)))), ["x=1"]);
    assert_eq!(rows!(page, (nav (has (a x))?)), ["x=1", ""]);
    assert_eq!(rows!(page, (nav (has "2") (all (a x)))), ["x=1 2"]);
    assert_eq!(rows!(page, (nav (all (a _)))).len(), 2);
    assert_eq!(rows!(page, (nav (p first) ... (all (a x)))), ["first=1 x=1 2"]);
}

#[test]
fn embedded_strmatch() {
    let page = "<b>$25</b><b>$25 off</b><b>free</b>";
    assert_eq!(rows!(page, (b (text "$" digit(1..):dollars;))), ["dollars=25"]);
    assert_eq!(
        rows!(page, (b (text use integer from std  "$" integer:n; " " any(..):rest;))),
        ["n=25 rest=off"]
    );
    assert_eq!(
        rows!("<b>-</b><b>b</b>", #[allow(regex_habits)] (b (text oneOf("a-z"):x;))),
        ["x=-"]
    );
}

#[test]
fn attributes() {
    let page = r#"<a HREF=" /a?b&amp;c " class="x y z" data-id=7 download>1</a><a href=b.pdf class=y>2</a><a>3</a>"#;
    assert_eq!(rows!(page, (a ((download)) x)), ["x=1"]);
    assert_eq!(rows!(page, (a ((href "b.pdf")) x)), ["x=2"]);
    assert_eq!(rows!(page, (a ((class "z x")) x)), ["x=1"]);
    assert_eq!(rows!(page, (a ((href url) (data-id id)) ...)), ["url= /a?b&c  id=7"]);
    assert_eq!(rows!(page, (a ((href (text letter:name; ".pdf"))) ...)), ["name=b"]);
    assert_eq!(rows!(page, (a ((class (or "q" "z"))) x)), ["x=1"]);
    assert_eq!(rows!(page, (a (("data-id" id)?) x)), ["id=7 x=1", "x=2", "x=3"]);
}

#[test]
fn names_of_tags() {
    let page = "<tide-chart>a</tide-chart><o:p>b</o:p><svg><text>c</text></svg><dvi>d</dvi>";
    assert_eq!(rows!(page, (or (tide-chart x) (o:p x) ("text" x))), ["x=a", "x=b", "x=c"]);
    assert_eq!(rows!(page, #[allow(unknown_tags)] (dvi x)), ["x=d"]);
}

#[test]
fn rows_look_through_the_sections_of_a_table_and_templates_have_children() {
    let page =
        "<table><thead><tr><td>h<tbody><tr><td>1<tr><td>2</table><template><b>t</b></template>";
    assert_eq!(rows!(page, (table (tr (td x))*)), ["x=h 1 2"]);
    assert_eq!(rows!(page, (table (thead ...) (tr (td x))*)), ["x=1 2"]);
    assert_eq!(rows!(page, (template (b x))), ["x=t"]);
}

#[test]
fn a_variable_that_is_used_twice_has_equal_text() {
    assert_eq!(rows!("<p><b>1</b><i>2</i><p><b>3</b><i>3</i>", (p (b x) (i x))), ["x=3"]);
}

#[test]
fn a_conversion_is_part_of_matching() {
    assert_eq!(rows!("<p><b>x</b><b>300</b><b>7</b>", (p ... (b n as u8) ...)), ["n=7"]);
}
