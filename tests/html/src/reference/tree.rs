//! The tree that the reference matches on, and the text of its nodes.

use markup5ever_rcdom::{Handle, NodeData};
use std::collections::BTreeMap;

#[derive(Clone)]
pub(super) enum Node {
    Text(String),
    Element { tag: String, attributes: BTreeMap<String, String>, nodes: Vec<Node> },
}

/// The children of `parent` without comments, and with neighbouring texts joined.
pub(super) fn convert(parent: &Handle) -> Vec<Node> {
    let mut nodes = Vec::new();
    for child in parent.children.borrow().iter() {
        match (&child.data, nodes.last_mut()) {
            (NodeData::Text { contents }, Some(Node::Text(text))) => {
                text.push_str(&contents.borrow())
            }
            (NodeData::Text { contents }, _) => {
                nodes.push(Node::Text(contents.borrow().to_string()))
            }
            (NodeData::Element { name, attrs, .. }, _) => {
                let attributes = attrs
                    .borrow()
                    .iter()
                    .map(|one| (one.name.local.to_string(), one.value.to_string()))
                    .collect();
                nodes.push(Node::Element {
                    tag: name.local.to_string(),
                    attributes,
                    nodes: convert(child),
                });
            }
            _ => {}
        }
    }
    nodes
}

pub(super) fn is_child(node: &&Node) -> bool {
    !matches!(node, Node::Text(text) if text.trim_ascii().is_empty())
}

pub(super) fn descendants(nodes: &[Node]) -> Vec<&Node> {
    let mut all = Vec::new();
    for node in nodes.iter().filter(is_child) {
        all.push(node);
        if let Node::Element { nodes, .. } = node {
            all.extend(descendants(nodes));
        }
    }
    all
}

pub(super) fn text<'n>(nodes: impl IntoIterator<Item = &'n Node>) -> String {
    fn raw(node: &Node) -> String {
        match node {
            Node::Text(text) => text.clone(),
            Node::Element { tag, .. } if tag == "script" => String::new(),
            Node::Element { tag, nodes, .. } => {
                let edge = if matches!(tag.as_str(), "span" | "x-y") { "" } else { " " };
                format!("{edge}{}{edge}", String::from_iter(nodes.iter().map(raw)))
            }
        }
    }
    Vec::from_iter(String::from_iter(nodes.into_iter().map(raw)).split_ascii_whitespace()).join(" ")
}
