//! The places of captures whose number is known only at run time.

use super::Span;
use alloc::{boxed::Box, vec};
use core::ops::Range;

/// The span of each capture site, if it has one. A few within less than 4 GiB take no memory from the heap.
#[derive(Clone, Debug)]
pub struct Spans(Kept);

/// Each end is stored with one added, so that zeros stand for a site without a capture.
#[derive(Clone, Debug)]
enum Kept {
    /// Offsets from `base`. At 32 bits they are half as much to clear and to move, which a short match would notice.
    Few {
        base: usize,
        edges: [[u32; 2]; Spans::FEW],
    },
    Many(Box<[[usize; 2]]>),
}

impl Spans {
    /// So many sites need no heap.
    pub const FEW: usize = 16;

    /// No sites.
    pub const NONE: Self = Self(Kept::Few { base: 0, edges: [[0; 2]; Self::FEW] });

    /// `count` sites without captures. All that they get will lie `within` a span.
    #[inline(always)]
    pub fn new(count: usize, within: Span) -> Self {
        if Self::fits(count, within) {
            Self(Kept::Few { base: within.start, edges: [[0; 2]; Self::FEW] })
        } else {
            Self(Kept::Many(many(count)))
        }
    }

    /// Becomes what [`Self::new`] gives, in place. It must never have had more than `count` sites.
    #[inline(always)]
    pub fn reset(&mut self, count: usize, within: Span) {
        match &mut self.0 {
            Kept::Few { base, edges } if Self::fits(count, within) => {
                *base = within.start;
                edges[..count].fill([0; 2]);
            }
            Kept::Many(edges) if edges.len() == count => edges.fill([0; 2]),
            Kept::Few { .. } | Kept::Many(_) => self.0 = Kept::Many(many(count)),
        }
    }

    #[inline(always)]
    fn fits(count: usize, within: Span) -> bool {
        count <= Self::FEW && within.end - within.start < u32::MAX as usize
    }

    /// The capture at `site`, if that exists and has one.
    #[inline(always)]
    pub fn get(&self, site: usize) -> Option<Span> {
        let (base, [start, end]) = match &self.0 {
            Kept::Few { base, edges } => (*base, edges.get(site)?.map(|edge| edge as usize)),
            Kept::Many(edges) => (0, *edges.get(site)?),
        };
        Some(Span { start: base + start, end: base + end.checked_sub(1)? })
    }

    /// Sets where the capture at `site` begins.
    #[inline(always)]
    pub fn open(&mut self, site: usize, at: usize) {
        match &mut self.0 {
            Kept::Few { base, edges } => edges[site % Self::FEW][0] = (at - *base) as u32,
            Kept::Many(edges) => edges[site][0] = at,
        }
    }

    /// Sets where it ends.
    #[inline(always)]
    pub fn close(&mut self, site: usize, at: usize) {
        match &mut self.0 {
            Kept::Few { base, edges } => edges[site % Self::FEW][1] = (at - *base) as u32 + 1,
            Kept::Many(edges) => edges[site][1] = at + 1,
        }
    }

    /// Sets both.
    #[inline(always)]
    pub fn set(&mut self, site: usize, span: Span) {
        self.open(site, span.start);
        self.close(site, span.end);
    }

    /// Forgets the captures at `sites`.
    #[inline]
    pub fn clear(&mut self, sites: Range<usize>) {
        match &mut self.0 {
            Kept::Few { edges, .. } => edges[sites].fill([0; 2]),
            Kept::Many(edges) => edges[sites].fill([0; 2]),
        }
    }
}

#[inline(never)]
fn many(count: usize) -> Box<[[usize; 2]]> {
    vec![[0; 2]; count].into()
}
