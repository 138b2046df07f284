//! Builds the DFA of some routes by the subset construction. The runtime's `Table` describes it.

use automatch_runtime::hashdot::{
    Argument, HashDot, Link,
    router::{Edge, Key, PIECE, State, ValueUse, key},
    rules::size,
    syntax::is_word_byte,
};
use std::collections::{BTreeMap, HashMap, VecDeque};

/// A state's number must fit 16 bits, and each needs an edge.
const MOST_EDGES: usize = 60_000;
/// How many places in routes may be handled for each edge that is allowed.
const WORK_PER_EDGE: usize = 16;

pub(super) struct Dfa {
    pub start: State,
    pub edges: Vec<Edge>,
    pub values: ValueUse,
}

/// How far a route has matched: so many tags, and so many arguments of the last. A group counts none.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
struct Item {
    route: u16,
    tags: usize,
    arguments: usize,
}

/// What may follow a run of tags.
#[derive(Default)]
struct Run<'l> {
    /// The first route that ends with it.
    route: Option<u16>,
    /// The routes after any value.
    any: Vec<Item>,
    /// The routes after a value that they spell out.
    spelled: BTreeMap<&'l str, Vec<Item>>,
}

/// A state before it has a number.
#[derive(Clone, Copy, Default)]
struct Node {
    route: Option<u16>,
    /// Whether its edges have yet to be made.
    is_open: bool,
}

/// An edge between nodes.
struct Arc {
    key: Key,
    len: u8,
    from: usize,
    to: usize,
    after_value: usize,
    has_values: bool,
}

struct Builder<'l> {
    routes: &'l [&'l Link<'l>],
    nodes: Vec<Node>,
    arcs: Vec<Arc>,
    arc_of: HashMap<(usize, Key), usize>,
    node_of: HashMap<Vec<Item>, usize>,
    open: VecDeque<(usize, Vec<Item>)>,
    /// How much more work may be done.
    budget: usize,
}

const DEAD: usize = 0;

/// Routes that spell out values in many different places need exponentially many states. Those beyond
/// `most_edges` are left unsure.
pub(super) fn build(routes: &[&Link<'_>], most_edges: Option<usize>) -> Dfa {
    let size: usize = routes.iter().map(|route| size(route.hashdots())).sum();
    let most_edges = most_edges.unwrap_or(2_000 + 4 * size).min(MOST_EDGES);
    let mut builder = Builder {
        routes,
        nodes: vec![Node::default()],
        arcs: Vec::new(),
        arc_of: HashMap::new(),
        node_of: HashMap::from([(Vec::new(), DEAD)]),
        open: VecDeque::new(),
        budget: WORK_PER_EDGE * most_edges,
    };
    let items = (0..routes.len() as u16).map(|route| Item { route, tags: 0, arguments: 0 });
    let start = builder.node(items.collect());
    while let Some((node, items)) = builder.open.pop_front() {
        let known = builder.arcs.len();
        if builder.close(node, &items).is_none() || builder.arcs.len() > most_edges {
            builder.arcs.truncate(known);
            break;
        }
        builder.nodes[node].is_open = false;
    }
    builder.finish(start)
}

impl<'l> Builder<'l> {
    fn arguments(&self, item: Item) -> &'l [Argument<'l>] {
        let dots = self.routes[usize::from(item.route)].hashdots();
        item.tags.checked_sub(1).map_or(&[], |last| &dots[last].arguments()[item.arguments..])
    }

    fn node(&mut self, mut items: Vec<Item>) -> usize {
        items.sort_unstable();
        items.dedup();
        if let Some(&known) = self.node_of.get(&items) {
            return known;
        }
        let ends = |item: &&Item| {
            item.tags == self.routes[usize::from(item.route)].hashdots().len()
                && matches!(self.arguments(**item), [] | [Argument::Group(_)])
        };
        let (node, route) = (self.nodes.len(), items.iter().find(ends).map(|item| item.route));
        self.nodes.push(Node { route, is_open: true });
        self.node_of.insert(items.clone(), node);
        self.open.push_back((node, items));
        node
    }

    fn spend(&mut self, work: usize) -> Option<()> {
        self.budget.checked_sub(work).map(|left| self.budget = left)
    }

    /// The runs of tags that may follow `items`, up to a value or the end.
    fn runs(&mut self, items: &[Item]) -> Option<BTreeMap<String, Run<'l>>> {
        let mut runs = BTreeMap::<_, Run<'_>>::new();
        for mut item in items.iter().copied() {
            let mut text = String::new();
            loop {
                self.spend(1 + text.len() / 64)?;
                if let Some(argument) = self.arguments(item).first() {
                    let run = runs.entry(text.clone()).or_default();
                    let next = Item { arguments: item.arguments + 1, ..item };
                    match argument {
                        Argument::Value(value) => run.spelled.entry(value).or_default().push(next),
                        Argument::Variable(_) => run.any.push(next),
                        Argument::Group(_) => run.any.push(item),
                    }
                    if !matches!(argument, Argument::Group(_)) {
                        break;
                    }
                }
                let Some(dot) = self.routes[usize::from(item.route)].hashdots().get(item.tags)
                else {
                    if !text.is_empty() {
                        runs.entry(text).or_default().route.get_or_insert(item.route);
                    }
                    break;
                };
                // The DFA gives up at the first byte of such a tag, raw or encoded.
                if !dot.tag().is_ascii() {
                    break;
                }
                text.extend(["/", dot.tag()]);
                item = Item { tags: item.tags + 1, arguments: 0, ..item };
            }
        }
        Some(runs)
    }

    /// Makes the edges of `node`. Fails if the budget runs out.
    fn close(&mut self, node: usize, items: &[Item]) -> Option<()> {
        for (text, Run { route, any, spelled }) in self.runs(items)? {
            let (run, otherwise) = (self.path(node, &text, DEAD), self.node(any.clone()));
            let end = self.arcs[run].to;
            self.nodes[end].route = route;
            (self.arcs[run].after_value, self.arcs[run].has_values) =
                (otherwise, !spelled.is_empty());
            // The DFA gives up at any other value.
            let is_plain = |value: &str| !value.is_empty() && value.bytes().all(is_word_byte);
            for (value, mut items) in spelled.into_iter().filter(|(value, _)| is_plain(value)) {
                self.spend(any.len())?;
                items.extend(&any);
                let arc = self.path(end, &format!(".{value}"), otherwise);
                self.arcs[arc].after_value = self.node(items);
            }
        }
        Some(())
    }

    /// The last of the arcs that spell `text`. Those that are new get `after_value`.
    fn path(&mut self, mut from: usize, text: &str, after_value: usize) -> usize {
        let (mut arc, padded) = (0, [text.as_bytes(), &[0; 8]].concat());
        for start in (0..text.len().max(1)).step_by(PIECE) {
            let len = PIECE.min(text.len() - start);
            let (key, len) = (key(&padded, start, start + len), len as u8);
            arc = *self.arc_of.entry((from, key)).or_insert_with(|| {
                let to = self.nodes.len();
                self.nodes.push(Node::default());
                self.arcs.push(Arc { key, len, from, to, after_value, has_values: false });
                self.arcs.len() - 1
            });
            from = self.arcs[arc].to;
        }
        arc
    }

    /// Numbers the nodes. Those without edges share the number of the dead state.
    fn finish(self, start: usize) -> Dfa {
        let (mut numbers, mut unused) = (vec![0; self.nodes.len()], State::FIRST..);
        for arc in &self.arcs {
            if numbers[arc.from] == 0 {
                numbers[arc.from] = unused.next().expect("there are more numbers than edges");
            }
        }
        let state = |node: usize| match self.nodes[node] {
            Node { is_open: true, .. } => State::UNSURE,
            Node { route, .. } => State::new(numbers[node], route.unwrap_or(State::NO_ROUTE)),
        };
        let edges =
            self.arcs.iter().map(|&Arc { key, len, from, to, after_value, has_values }| Edge {
                key,
                len,
                from: state(from),
                to: state(to),
                after_value: state(after_value),
                has_values,
            });
        let dots = self.routes.iter().flat_map(|route| route.hashdots());
        let uses = dots.flat_map(HashDot::arguments).map(|argument| match argument {
            Argument::Value(_) => ValueUse::Spelled,
            _ => ValueUse::Any,
        });
        let values = uses.max().unwrap_or(ValueUse::None);
        Dfa { start: state(start), edges: edges.collect(), values }
    }
}
