use automatch::{hml_pattern, html::Document, match_html};

hml_pattern! { struct Image = (p (img (src url)) (a ((href to) (href again)) ...)) }
hml_pattern! { struct Row = (tr (td year as u16) (td year as u32)) }

macro_rules! list {
    ($name:ident) => {
        hml_pattern!((ul $name...))
    };
}

fn rows(doc: &Document) -> Vec<Row> {
    let _ = Image::matches(doc).map(|image| image.url);
    Row::matches(doc).collect()
}

fn main() {
    let _ = automatch::match_html!(doc, (tr (td cell) ...), cell.text());
    let doc = Document::parse("");
    let _ = (rows(&doc), list!(items));
    let _ = hml_pattern!(div.price > span).matches(&doc).count();
    let _ = hml_pattern!((ul (li item)*? (text digits)));
    let _ = match_html!((h1 mm), &doc, 1);
    let _ = match_html!((h1 title), &doc);
    let _ = match_html!((li !(has (s old))), &doc, 1);
}
