//! Which namespace a prefix stands for at each element.

use super::{
    Id, Kind, Tree,
    attributes::{Attributes, split_name},
    references::{self, Context},
};
use alloc::{collections::BTreeMap, string::String, sync::Arc, vec::Vec};

const XML: &str = "http://www.w3.org/XML/1998/namespace";
const XHTML: &str = "http://www.w3.org/1999/xhtml";
const SVG: &str = "http://www.w3.org/2000/svg";
const MATHML: &str = "http://www.w3.org/1998/Math/MathML";
const XLINK: &str = "http://www.w3.org/1999/xlink";

/// For each prefix, and for `""`, the nodes at which its meaning changes, in order. To climb from an element to
/// the declaration would read the attributes of the root once for every element.
#[derive(Clone, Default)]
pub(super) struct Namespaces(BTreeMap<String, Vec<Change>>);

#[derive(Clone)]
struct Change {
    from: Id,
    namespace: Option<Arc<str>>,
}

impl Namespaces {
    fn of(tree: &Tree<'_>) -> Self {
        let mut all = Self::default();
        // The declarations in force: the prefix, and the change that ends each.
        let mut open = Vec::<(&str, Change)>::new();
        for (node, id) in tree.nodes.iter().zip(0..).filter(|(node, _)| node.is_element()) {
            while let Some((prefix, change)) = open.pop_if(|(_, change)| change.from <= id) {
                all.changes(prefix).push(change);
            }
            for (name, value) in Attributes::of(tree.written(node)) {
                let default = (name == "xmlns").then_some("");
                let Some(prefix) = default.or_else(|| name.strip_prefix("xmlns:")) else {
                    continue;
                };
                let changes = all.changes(prefix);
                let outer = changes.last().and_then(|change| change.namespace.clone());
                open.push((prefix, Change { from: node.end, namespace: outer }));
                let namespace = Some(references::decode(value, Context::Attribute).into());
                changes.push(Change { from: id, namespace });
            }
        }
        all
    }

    fn changes(&mut self, prefix: &str) -> &mut Vec<Change> {
        self.0.entry(prefix.into()).or_default()
    }
}

impl Tree<'_> {
    /// Whether the element `id` is called `local` in `namespace`, under any prefix or none.
    pub fn is_named_in(&self, id: Id, namespace: &str, local: &str) -> bool {
        let element = self.node(id);
        if !self.is_xml {
            // HTML ignores declarations, and gives each element one of three namespaces.
            let own = match element.kind() {
                Kind::Svg => SVG,
                Kind::MathMl => MATHML,
                _ => XHTML,
            };
            return own == namespace && self.name(element).eq_ignore_ascii_case(local);
        }
        let (name, _) = split_name(self.written(element));
        let (prefix, own) = name.split_once(':').unwrap_or(("", name));
        own == local && self.namespace(id, prefix) == Some(namespace)
    }

    /// The attribute `local` in `namespace` of the element `id`, as written. One without a prefix is in none.
    pub fn attribute_in(&self, id: Id, namespace: &str, local: &str) -> Option<&str> {
        let is_wanted = |name: &str| {
            name.split_once(':').is_some_and(|(prefix, own)| {
                self.is_same_name(own, local) && self.namespace(id, prefix) == Some(namespace)
            })
        };
        let mut all = Attributes::of(self.written(self.node(id)));
        all.find(|(name, _)| is_wanted(name)).map(|(_, value)| value)
    }

    fn namespace(&self, element: Id, prefix: &str) -> Option<&str> {
        match prefix {
            "xml" => Some(XML),
            _ if !self.is_xml => (prefix == "xlink").then_some(XLINK),
            _ => {
                let changes =
                    self.indexes.namespaces.get_or_init(|| Namespaces::of(self)).0.get(prefix)?;
                let after = changes.partition_point(|change| change.from <= element);
                changes[..after].last()?.namespace.as_deref()
            }
        }
    }
}
