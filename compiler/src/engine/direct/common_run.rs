//! Refuses a choice in one scan, where several arms would each scan the same run and then fail.
//!
//! The usual regex for an IPv6 address has seven arms that begin with hexadecimal digits. In all of them, the first
//! character that is no such digit is a colon. One test for that spares an IPv4 address or a host name all seven.

use crate::ir::{ByteSet, Node};

/// With fewer arms, the test would cost a match more than it saves a miss.
const LEAST_ARMS: usize = 3;
/// If more bytes can end the run, too little is refused.
const MOST_STOPS: usize = 8;

/// Whatever matches a choice is a run of `members`, perhaps empty, and then one of `stops`.
pub(super) struct CommonRun {
    pub members: ByteSet,
    pub stops: ByteSet,
}

impl CommonRun {
    pub fn of(choice: &Node) -> Option<Self> {
        let mut runs = choice.children().iter().filter_map(leading_run);
        let members = runs.next()?;
        if 1 + runs.filter(|&other| other == members).count() < LEAST_ARMS {
            return None;
        }
        let Exits { stops, passes } = exits(choice, members);
        (!passes && stops.len() <= MOST_STOPS).then_some(Self { members, stops })
    }
}

/// The members of the run of ASCII that `node` begins with.
fn leading_run(node: &Node) -> Option<ByteSet> {
    match node {
        Node::Seq(nodes) => leading_run(nodes.first()?),
        Node::Capture(_, body) => leading_run(body),
        Node::Repeat { body, .. } => match body.as_class() {
            Some(class) => {
                Some(class.first_bytes()).filter(|&set| (set & !ByteSet::ASCII).is_empty())
            }
            None => leading_run(body),
        },
        Node::Literal(_)
        | Node::Class(_)
        | Node::Look(_)
        | Node::Choice(_)
        | Node::NonEmpty(_)
        | Node::Ahead { .. }
        | Node::Behind { .. }
        | Node::Atomic(_)
        | Node::Call(_) => None,
    }
}

/// How the ways through a node leave a run. It errs toward more ways.
struct Exits {
    /// What may be the first byte consumed that is no member.
    stops: ByteSet,
    /// Whether a way may consume nothing but members.
    passes: bool,
}

fn exits(node: &Node, members: ByteSet) -> Exits {
    let passing = Exits { stops: ByteSet::EMPTY, passes: true };
    match node {
        Node::Literal(bytes) => match bytes.iter().find(|&&byte| !members.contains(byte)) {
            Some(&stop) => Exits { stops: ByteSet::of(stop), passes: false },
            None => passing,
        },
        Node::Class(class) => {
            let first = class.first_bytes();
            Exits { stops: first & !members, passes: !(first & members).is_empty() }
        }
        Node::Look(_) | Node::Ahead { .. } | Node::Behind { .. } => passing,
        Node::Seq(nodes) => nodes.iter().fold(passing, |before, node| {
            if !before.passes {
                return before;
            }
            let own = exits(node, members);
            Exits { stops: before.stops | own.stops, ..own }
        }),
        Node::Choice(arms) => arms.iter().map(|arm| exits(arm, members)).fold(
            Exits { passes: false, ..passing },
            |all, arm| Exits { stops: all.stops | arm.stops, passes: all.passes || arm.passes },
        ),
        Node::Repeat { body, counts, .. } => {
            let once = exits(body, members);
            Exits { passes: once.passes || counts.min == 0, ..once }
        }
        Node::NonEmpty(body) | Node::Atomic(body) | Node::Capture(_, body) => exits(body, members),
        Node::Call(_) => Exits { stops: !members, passes: true },
    }
}
