//! Builds the trie of some patterns.

use automatch_runtime::hashdot::{
    Argument, HashDot,
    automaton::{Automaton, NONE, Node, hash, key},
};
use proc_macro2::{Literal, TokenStream};
use quote::quote;
use std::collections::HashMap;

/// The tables of an [`Automaton`].
#[derive(Debug)]
pub(super) struct Tables {
    nodes: Vec<u8>,
    slots: Vec<u8>,
    patterns: Vec<u8>,
    text: String,
}

#[derive(Default)]
struct Trie<'l> {
    nodes: Vec<Node>,
    /// For each node, the patterns that end there.
    ends: Vec<Vec<u32>>,
    children: HashMap<(u32, &'l str), u32>,
    texts: HashMap<&'l str, [u32; 2]>,
    text: String,
}

impl<'l> Trie<'l> {
    fn add_node(&mut self, least: u32) -> u32 {
        let (first_value, sibling, variable, group) = (NONE, NONE, NONE, NONE);
        let (key, text, patterns) = (NONE, [0; 2], [0; 2]);
        self.nodes.push(Node { key, text, first_value, sibling, variable, group, patterns, least });
        self.ends.push(Vec::new());
        self.nodes.len() as u32 - 1
    }

    fn add_pattern(&mut self, pattern: u32, dots: &'l [HashDot<'_>]) {
        let mut node = 0;
        for dot in dots {
            node = self.by_text(node, true, dot.tag(), pattern);
            for argument in dot.arguments() {
                node = match argument {
                    Argument::Value(value) => self.by_text(node, false, value, pattern),
                    Argument::Variable(_) => {
                        self.by_field(node, |node| &mut node.variable, pattern)
                    }
                    Argument::Group(_) => self.by_field(node, |node| &mut node.group, pattern),
                };
            }
        }
        self.ends[node as usize].push(pattern);
    }

    fn by_field(&mut self, parent: u32, field: fn(&mut Node) -> &mut u32, pattern: u32) -> u32 {
        if *field(&mut self.nodes[parent as usize]) == NONE {
            *field(&mut self.nodes[parent as usize]) = self.add_node(pattern);
        }
        *field(&mut self.nodes[parent as usize])
    }

    fn by_text(&mut self, parent: u32, is_tag: bool, text: &'l str, pattern: u32) -> u32 {
        let key = key(parent, is_tag);
        if let Some(&child) = self.children.get(&(key, text)) {
            return child;
        }
        let child = self.add_node(pattern);
        self.children.insert((key, text), child);
        let text = *self.texts.entry(text).or_insert_with(|| {
            self.text.push_str(text);
            [self.text.len() - text.len(), self.text.len()].map(|offset| offset as u32)
        });
        let first_value = &mut self.nodes[parent as usize].first_value;
        let sibling = if is_tag { NONE } else { std::mem::replace(first_value, child) };
        let node = &mut self.nodes[child as usize];
        *node = Node { key, text, sibling, ..*node };
        child
    }

    fn slots(&self) -> Vec<u32> {
        let mut slots = vec![NONE; (2 * self.children.len()).next_power_of_two()];
        let mask = slots.len() - 1;
        for (node, index) in self.nodes.iter().zip(0..).filter(|(node, _)| node.key != NONE) {
            let text = &self.text[node.text[0] as usize..node.text[1] as usize];
            let mut slot = hash(node.key, text) & mask;
            while slots[slot] != NONE {
                slot = (slot + 1) & mask;
            }
            slots[slot] = index;
        }
        slots
    }
}

impl Tables {
    /// The indices of `patterns` must not fall.
    pub fn new<'l, 't: 'l>(patterns: impl IntoIterator<Item = (usize, &'l [HashDot<'t>])>) -> Self {
        let mut trie = Trie::default();
        trie.add_node(0);
        patterns.into_iter().for_each(|(index, dots)| trie.add_pattern(index as u32, dots));
        let mut patterns = Vec::new();
        for (node, ends) in trie.nodes.iter_mut().zip(&trie.ends) {
            node.patterns = [patterns.len(), patterns.len() + ends.len()].map(|at| at as u32);
            patterns.extend(ends);
        }
        Self {
            nodes: bytes(trie.nodes.iter().flat_map(|node| node.to_words())),
            slots: bytes(trie.slots()),
            patterns: bytes(patterns),
            text: trie.text,
        }
    }

    pub fn automaton(&self) -> Automaton<'_> {
        Automaton::new(&self.nodes, &self.slots, &self.patterns, &self.text)
    }

    /// The same, as an expression.
    pub fn emit(&self) -> TokenStream {
        let tables = [&self.nodes, &self.slots, &self.patterns].map(|it| Literal::byte_string(it));
        let text = &self.text;
        quote!(rt::Automaton::new(#(#tables,)* #text))
    }
}

fn bytes(words: impl IntoIterator<Item = u32>) -> Vec<u8> {
    let mut bytes = Vec::new();
    words.into_iter().for_each(|word| bytes.extend_from_slice(&word.to_le_bytes()));
    bytes
}
