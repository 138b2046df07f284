use crate::harness::{SHOP, Service};
use serde_json::json;

#[test]
fn links_have_their_address_and_text() {
    let service = Service::start();
    assert_eq!(
        service.post("/html/links", SHOP).ok(),
        json!([{ "url": "/", "text": "Home" }, { "url": "/sale?page=1&by=price", "text": "On sale" }]),
    );
    assert_eq!(
        service.post("/html/links", "<a name=top>no</a><A HREF=a><img src=b></A><a href=c>").ok(),
        json!([{ "url": "a", "text": "" }, { "url": "c", "text": "" }]),
    );
}

#[test]
fn products_have_typed_fields() {
    assert_eq!(
        Service::start().post("/html/products", SHOP).ok(),
        json!([
            { "name": "Kettle", "cents": 2550, "image": "kettle.png", "features": ["Steel", "1.5 l"] },
            { "name": "Café cup", "cents": 400, "image": null, "features": [] },
        ]),
    );
}

#[test]
fn a_card_without_a_price_is_no_product() {
    let page = "<div class=product><h2>Pan</h2><p class=price>sold out</div>";
    assert_eq!(Service::start().post("/html/products", page).ok(), json!([]));
}

#[test]
fn the_encoding_comes_from_the_header_or_the_page() {
    let service = Service::start();
    let expected = json!([{ "url": "/", "text": "да" }]);
    let link = b"<a href=/>\xE4\xE0</a>";
    let header = [("content-type", "text/html; charset=windows-1251")];
    assert_eq!(service.send("POST", "/html/links", &header, link).ok(), expected);
    let page = [&b"<meta charset=windows-1251>"[..], link].concat();
    assert_eq!(service.post("/html/links", page).ok(), expected);
}
