//! Real pages, and html5lib's cases. `AUTOMATCH_CORPUS` names a folder with `html/` and `html5lib/`.

use automatch::{hml_pattern, html::Document};
use automatch_html_tests::authority;

fn files(folder: &str, extension: &str) -> Vec<String> {
    let corpus =
        std::env::var("AUTOMATCH_CORPUS").expect("AUTOMATCH_CORPUS names the corpus folder");
    let paths =
        std::fs::read_dir(format!("{corpus}/{folder}")).unwrap().map(|entry| entry.unwrap().path());
    paths
        .filter(|path| path.extension().is_some_and(|own| own == extension))
        .map(|path| std::fs::read_to_string(path).unwrap())
        .collect()
}

#[test]
#[ignore = "needs AUTOMATCH_CORPUS"]
fn html5lib_cases() {
    let files = Vec::from_iter(files("html5lib", "dat").iter().map(|file| format!("\n{file}")));
    let cases = files
        .iter()
        .flat_map(|file| file.split("\n#data").skip(1))
        .filter(|case| !case.contains("\n#document-fragment\n"));
    let sources = Vec::from_iter(
        cases.map(|case| case.split_once("\n#errors").unwrap().0.get(1..).unwrap_or_default()),
    );
    let fast = sources.iter().filter(|source| authority::check(source)).count();
    println!("{fast} of {} html5lib cases stayed on the fast path", sources.len());
    assert!(sources.len() > 500);
}

#[test]
#[ignore = "needs AUTOMATCH_CORPUS"]
fn real_pages_stay_on_the_fast_path_however_they_are_saved() {
    let pattern = hml_pattern! { (or (a ((href url) (title title)?) label) (p text)) };
    let matches = |bytes: &[u8]| {
        Vec::from_iter(pattern.matches(&Document::from_bytes(bytes)).map(|mm| format!("{mm:?}")))
    };
    let pages = files("html", "html");
    for page in &pages {
        assert!(authority::check(page));
        let (expected, marked) = (matches(page.as_bytes()), format!("\u{FEFF}{page}"));
        assert!(expected.len() > 100);
        // What windows-1252 lacks becomes a reference.
        let legacy = encoding_rs::WINDOWS_1252.encode(page).0;
        let wide = Vec::from_iter(marked.encode_utf16().flat_map(u16::to_le_bytes));
        for saved in [marked.as_bytes(), &wide, &legacy, page.replace('\n', "\r\n").as_bytes()] {
            assert!(matches(saved) == expected);
        }
    }
    assert_eq!(pages.len(), 5);
}
