//! `automatch::hashdot`.

use automatch::hashdot::Link;

#[test]
fn a_url_has_only_one_number_sign() {
    assert_eq!(Link::parse("#shoes.42#color.red").unwrap().to_url(), "#shoes.42/color.red");
}
