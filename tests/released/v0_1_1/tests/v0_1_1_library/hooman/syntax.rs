//! `syntax !`, letter case, and switching formulas off.

use super::stored;
use automatch::hooman::{Document, FaultKind, Loader};

#[test]
fn a_schema_without_data() {
    automatch::hooman_schema! { struct Boat = "files/hooman/sealed.fud" }
    assert_eq!(Document::load(stored("sealed.fud")).unwrap().to_json(), "{}");
    assert_eq!(Boat::parse("name Tern\nkind KETCH").unwrap().kind.as_deref(), Some("KETCH"));
    assert_eq!(Boat::parse("kind ketch").unwrap_err().kind(), FaultKind::Structure);
}

#[test]
fn a_post_condition_ignores_case() {
    let check = |regex| {
        Document::parse(&format!(
            "hooman\n syntax\n  rules\n   +\n    ==>\n    unit {regex}\nunit eur"
        ))
    };
    assert_eq!(check("[A-Z]{3}").unwrap().get("unit").unwrap(), "eur");
    assert_eq!(check("(?-i)[A-Z]{3}").unwrap_err().kind(), FaultKind::Rule);
}

#[test]
fn the_names_of_a_formula_in_capitals() {
    let document = Loader::new().formulas(true).load(stored("capitals.fud")).unwrap();
    assert_eq!(document.get("boat/label").unwrap(), "Ebb Tern of boat");
}

#[test]
fn formulas_can_be_switched_off() {
    let loader = Loader::new().formulas(false);
    assert_eq!(loader.load(stored("capitals.fud")).unwrap_err().kind(), FaultKind::Formula);
    assert_eq!(loader.parse("port 80").unwrap().get("port").unwrap(), "80");
}
