//! Writes an index as a constant expression.

use crate::files::rebuild_on;
use automatch_runtime::breccia::{Definition, Index, Link, Node, Target};
use proc_macro2::TokenStream;
use quote::quote;
use std::{collections::BTreeSet, ops::Range, path::PathBuf};

pub fn emit(
    index: &Index<'_>,
    definition: Option<Definition>,
    read: &[PathBuf],
    root: &TokenStream,
) -> TokenStream {
    let (nodes, lines, links) = index.__tables();
    let rt = quote!(#root::__private);
    let rebuild = rebuild_on(&Vec::from_iter(BTreeSet::from_iter(read.iter().cloned())), &rt);
    let (file, text) = (index.file().map(|file| file.to_string_lossy()), index.text());
    // rustc reads a long table as text much faster than an unoptimised macro can hand it tokens.
    let table = |rows: String| rows.parse::<TokenStream>().expect("the rows are Rust");
    let (nodes, links) = (table(list(nodes, node)), table(list(links, link)));
    let definition = table(match definition {
        Some(definition) => format!("rt::Some(rt::Definition::{definition:?})"),
        None => "rt::None".into(),
    });
    quote!({
        use #rt::breccia as rt;
        #rebuild
        const NODES: &[rt::Node] = #nodes;
        const LINKS: &[rt::Link] = #links;
        rt::Index::__built(#file, #text, (NODES, #lines, LINKS), #definition)
    })
}

fn list<T>(items: &[T], write: impl Fn(&T) -> String) -> String {
    format!("&[{}]", Vec::from_iter(items.iter().map(write)).join(", "))
}

fn node(node: &Node) -> String {
    let Node { kind, private, disputed, line, start, indent, descriptor, parent, previous, end } =
        node;
    format!(
        "rt::Node {{ kind: rt::Kind::{kind:?}, private: {private}, disputed: {disputed}, \
         line: {line}, start: {start}, indent: {indent}, descriptor: {descriptor}, \
         parent: {parent}, previous: {previous}, end: {end} }}"
    )
}

fn link(Link { point, referrers, target }: &Link) -> String {
    let referrers = list(referrers, |referrer| ranges(referrer));
    let target = match target {
        Target::Broken => "Broken".into(),
        Target::Unchecked => "Unchecked".into(),
        Target::Resource { file } => format!("Resource {{ file: rt::Borrowed({file:?}) }}"),
        Target::Local { number, ranges: text } => {
            format!("Local {{ number: {number}, ranges: {} }}", ranges(text))
        }
        Target::Foreign { file, number, line, ranges: text } => format!(
            "Foreign {{ file: rt::Borrowed({file:?}), number: {number}, line: {line}, ranges: {} }}",
            ranges(text)
        ),
    };
    format!(
        "rt::Link {{ point: {point}, referrers: rt::Borrowed({referrers}), target: rt::Target::{target} }}"
    )
}

fn ranges(ranges: &[Range<usize>]) -> String {
    format!("rt::Borrowed({})", list(ranges, |range| format!("{range:?}")))
}
