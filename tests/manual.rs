//! The links between the manual's pages lead somewhere, as Markdown and in rustdoc.

use automatch::strmatch;
use std::{fs, path::Path};

strmatch! { struct Definition = "[" !"]"(1..):label; "]: " !"#"(1..):file; { "#" any(1..):anchor; }(..1) }
strmatch! { struct Use = "][" !oneOf("] ")(1..):label; "]" }

fn anchor(heading: &str) -> String {
    let kept = heading.chars().filter(|&c| c.is_alphanumeric() || " -_".contains(c));
    String::from_iter(kept).trim().to_lowercase().replace(' ', "-")
}

#[test]
fn every_link_has_its_page_and_heading() {
    let read = |path: &Path| fs::read_to_string(path).unwrap_or_else(|_| panic!("{path:?}"));
    let in_rustdoc = read("src/manual/links.md".as_ref());
    let pages = fs::read_dir("docs").unwrap().map(|entry| entry.unwrap().path());
    let mut links = 0;
    for page in pages.filter(|page| page.extension().unwrap() == "md").chain(["README.md".into()]) {
        let text = read(&page);
        assert!(!text.contains(".md)"), "{page:?} has an inline link, which rustdoc cannot follow");
        let prose = text.split("```").step_by(2);
        for Use { label, .. } in prose.flat_map(Use::find_iter) {
            let mut definitions = text.lines().filter_map(Definition::full_match);
            let link = definitions.find(|it| it.label == label).expect(label);
            let target = read(&page.with_file_name(link.file));
            let mut headings = target.lines().filter(|line| line.starts_with("##")).map(anchor);
            assert!(link.anchor.is_none_or(|wanted| headings.any(|it| it == wanted)), "{label}");
            assert!(in_rustdoc.contains(&format!("[{label}]: crate::manual::")), "{label}");
            links += 1;
        }
    }
    assert!(links > 30, "{links}");
}
