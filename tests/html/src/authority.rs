//! html5ever from end to end, with its own tokenizer, tree and serialiser.

use automatch::html::Document;
use automatch_runtime::html::testing;
use html5ever::{
    ParseOpts,
    serialize::{SerializeOpts, serialize},
    tendril::TendrilSink,
};
use markup5ever_rcdom::{Handle, NodeData, RcDom, SerializableHandle};

/// The tree of `source` with scripting off, and with each template's content as its children.
pub fn tree(source: &str) -> RcDom {
    fn unfold(node: &Handle) {
        if let NodeData::Element { template_contents, .. } = &node.data
            && let Some(content) = template_contents.take()
        {
            node.children.replace(content.children.take());
        }
        node.children.borrow().iter().for_each(unfold);
    }
    let mut options = ParseOpts::default();
    options.tree_builder.scripting_enabled = false;
    let dom = html5ever::parse_document(RcDom::default(), options).one(source);
    unfold(&dom.document);
    dom
}

/// That tree, serialised.
pub fn html(source: &str) -> String {
    let (dom, mut html) = (tree(source), Vec::new());
    let options = SerializeOpts { scripting_enabled: false, ..SerializeOpts::default() };
    serialize(&mut html, &SerializableHandle::from(dom.document.clone()), options).unwrap();
    String::from_utf8(html).unwrap()
}

/// Asserts that both builders give html5ever's tree, and agree on whole paragraphs too. Tells whether
/// `source` stays on the fast path.
pub fn check(source: &str) -> bool {
    let expected = html(source);
    assert_eq!(testing::handed_over(source, true).html(), expected, "handed over: {source:?}");
    assert_eq!(Document::parse_as_browser(source).html(), expected, "{source:?}");
    let Some(fast) = testing::on_fast_path(source, false) else { return false };
    assert_eq!(fast.html(), testing::handed_over(source, false).html(), "paragraphs: {source:?}");
    true
}
