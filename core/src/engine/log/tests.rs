//! A log against a plain list, with offsets that no test could have an input for.

use super::{Entries, Log, MOST_PLAIN, PACKED, Recorder};
use alloc::vec::Vec;
use fastrand::Rng;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
struct Capture {
    site: usize,
    start: usize,
    end: usize,
    /// How many captures lie inside it.
    inside: usize,
}

/// The plain list, and the position that the match has reached.
#[derive(Clone, Default)]
struct Model {
    captures: Vec<Capture>,
    open: Vec<usize>,
    at: usize,
}

impl Model {
    fn open(&mut self, site: usize) {
        self.open.push(self.captures.len());
        self.captures.push(Capture { site, start: self.at, end: 0, inside: 0 });
    }

    fn close(&mut self) {
        let index = self.open.pop().unwrap();
        let inside = self.captures.len() - index - 1;
        self.captures[index] = Capture { end: self.at, inside, ..self.captures[index] };
    }

    /// Moves on by a little, by about what a byte holds, or by far more than 4 GiB if a `usize` can.
    fn advance(&mut self, random: &mut Rng) {
        self.at += match random.u8(..40) {
            0 => random.usize(..1 << (usize::BITS.min(48) - 9)),
            1..5 => random.usize(253..258),
            _ => random.usize(..3),
        };
    }
}

fn site(random: &mut Rng) -> usize {
    match random.u8(..10) {
        0 => random.usize(..1 << Log::SITE_BITS),
        1 => random.usize(253..258),
        2 => 1 << random.u32(..Log::SITE_BITS),
        _ => random.usize(..3),
    }
}

fn check(entries: Entries<'_>, expected: &[Capture]) {
    assert_eq!(entries.count(), expected.len());
    for (index, (entry, capture)) in entries.zip(expected).enumerate() {
        assert_eq!((entry.site, entry.span.range()), (capture.site, capture.start..capture.end));
        let inside = &expected[index + 1..][..capture.inside];
        let starts = entry.inside.map(|entry| entry.span.start);
        assert!(starts.eq(inside.iter().map(|capture| capture.start)));
    }
}

#[test]
fn a_log_holds_what_a_list_does() {
    for seed in 0..160 {
        let mut random = Rng::with_seed(seed);
        let (mut log, mut model, mut checkpoints) = (Log::new(true), Model::default(), Vec::new());
        // Most logs begin near the end of the plain entries, which the captures and checkpoints then span.
        for _ in 0..if seed % 4 == 0 { 0 } else { MOST_PLAIN - random.usize(..40) } {
            model.open(0);
            model.close();
            log.set(0, 0, 0);
        }
        for _ in 0..random.usize(..250) {
            model.advance(&mut random);
            let (site, start) = (site(&mut random), model.at);
            match random.u8(..14) {
                0..3 => {
                    model.open(site);
                    model.advance(&mut random);
                    model.close();
                    log.set(site, start, model.at);
                }
                3..7 => {
                    model.open(site);
                    log.open(site, start);
                }
                7..10 if !model.open.is_empty() => {
                    model.close();
                    log.close(site, start);
                }
                10 | 11 if !model.open.is_empty() => {
                    model.close();
                    log.close_for_good(start);
                    checkpoints.clear();
                }
                12 => checkpoints.push((log.checkpoint(), model.clone())),
                _ => {
                    if let Some((checkpoint, earlier)) = checkpoints.pop() {
                        log.rewind(checkpoint);
                        model = earlier;
                    }
                }
            }
        }
        while !model.open.is_empty() {
            model.close();
            log.close(0, model.at);
        }
        assert_eq!(log.count(), model.captures.len());
        check(log.entries(), &model.captures);
    }
}

#[test]
fn a_short_capture_takes_three_bytes() {
    let mut log = Log::new(true);
    (0..MOST_PLAIN).for_each(|_| log.set(0, 0, 0));
    log.open_for_good(1, 254);
    log.close_for_good(300);
    log.set(0, 300, 555);
    assert_eq!(log.bytes.len(), PACKED + 6);
}
