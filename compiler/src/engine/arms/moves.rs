//! A selector as a row of calls of the runtime's `Selection`.

use super::selector::{Selector, Spot, Table};
use crate::ir::ByteSet;

/// How many delimiters are taken from one window of 64 bytes. Fields of everyday lengths fit.
const DELIMITERS_PER_WINDOW: usize = 5;

/// One call. An `offset` counts from the position, which fields and delimiters move on.
#[derive(Clone, Copy)]
pub(in crate::engine) enum Move<Set, Probe> {
    ProbeEnd { back: usize, table: Probe },
    Field { offset: usize, held: Set },
    FindDelimiters { offset: usize, field: Set },
    Delimiter,
    Probe { offset: usize, table: Probe },
}

impl Selector {
    /// Its calls, in order. A step may end the selection, so the probes that need none come first.
    pub fn moves(&self) -> Vec<Move<ByteSet, &Table>> {
        let fields = self.head.iter().map(|&(offset, held)| Move::Field { offset, held });
        let (mut moves, mut later, mut passed) = (Vec::new(), Vec::from_iter(fields), 0);
        for (spot, table) in &self.probes {
            match *spot {
                Spot::BeforeEnd(back) => moves.push(Move::ProbeEnd { back, table }),
                Spot::After { number, offset } => {
                    while passed < number {
                        if passed % DELIMITERS_PER_WINDOW == 0 {
                            let field = !self.delimiters;
                            later.push(Move::FindDelimiters { offset: passed.min(1), field });
                        }
                        later.push(Move::Delimiter);
                        passed += 1;
                    }
                    later.push(Move::Probe { offset, table });
                }
            }
        }
        moves.append(&mut later);
        moves
    }
}

impl Table {
    /// Its rows, as the runtime's `Probe` holds them.
    pub fn encoded_rows(&self) -> Vec<u8> {
        self.rows.iter().flatten().flat_map(|word| word.to_le_bytes()).collect()
    }
}
