//! Sums up a log on all the threads of a rayon pool.

use automatch_service::logs::{self, Summary};
use rayon::prelude::*;
use std::{
    collections::BTreeMap,
    io::{self, BufRead, Read},
    iter,
};

const LINE_BYTES: u64 = 1 << 20;

/// The part of a summary that does not depend on the order of the lines.
#[derive(Debug, Default, PartialEq)]
pub struct Totals {
    pub statuses: BTreeMap<u16, u64>,
    pub bytes: u128,
    pub rejected: u64,
}

impl Totals {
    fn merge(mut self, other: Self) -> Self {
        for (status, count) in other.statuses {
            *self.statuses.entry(status).or_default() += count;
        }
        Self { bytes: self.bytes + other.bytes, rejected: self.rejected + other.rejected, ..self }
    }
}

impl From<Summary> for Totals {
    fn from(Summary { statuses, bytes, rejected, .. }: Summary) -> Self {
        Self { statuses, bytes, rejected }
    }
}

/// Threads take turns to read a block, and match it with the service's own matcher. That has no
/// state, so there is nothing to clone or lock.
pub fn totals(mut log: impl BufRead + Send, block_bytes: u64) -> io::Result<Totals> {
    logs::check_encoding(log.fill_buf()?).map_err(io::Error::other)?;
    iter::from_fn(|| block(&mut log, block_bytes).transpose())
        .par_bridge()
        .map(|block| Ok(Summary::of(&logs::decode(&block?), &[]).into()))
        .try_reduce(Totals::default, |a, b| Ok(a.merge(b)))
}

/// The next `bytes` bytes, and the rest of the line in which they end.
fn block(log: &mut impl BufRead, bytes: u64) -> io::Result<Option<Vec<u8>>> {
    let mut block = Vec::with_capacity(bytes as usize + 1024);
    log.take(bytes).read_to_end(&mut block)?;
    if log.take(LINE_BYTES).read_until(b'\n', &mut block)? as u64 == LINE_BYTES {
        return Err(io::Error::other(format!("a line is over {LINE_BYTES} bytes long")));
    }
    Ok((!block.is_empty()).then_some(block))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn any_blocks_and_threads_give_the_totals_of_one_pass() {
        let log = crate::generate::log(&mut fastrand::Rng::with_seed(1), 300);
        let log = format!("{log}café\r\n\n{}", log.trim_end());
        let expected = Totals::from(Summary::of(&log, &[]));
        assert_eq!((expected.statuses.values().sum::<u64>(), expected.rejected), (600, 1));

        for threads in [1, 2, 5] {
            let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
            for bytes in [1, 100, 4096, 1 << 20] {
                assert_eq!(pool.install(|| totals(log.as_bytes(), bytes)).unwrap(), expected);
            }
        }
    }

    #[test]
    fn what_is_no_log_is_refused() {
        let endless = totals(io::BufReader::new(io::repeat(b'a')), 100).unwrap_err();
        assert_eq!(endless.to_string(), "a line is over 1048576 bytes long");
        let packed = totals(&b"\x1F\x8B\x08"[..], 100).unwrap_err();
        assert_eq!(packed.to_string(), "the log is compressed with gzip; unpack it first");
    }
}
