//! Makes fewer instructions of the same operations, since choosing the next costs as much as a short one does.

use super::ops::{Instruction, Op};

/// The instructions for one function.
pub(super) fn fuse<'p>(all: impl Iterator<Item = Op<'p>>) -> Vec<Instruction<'p>> {
    let mut ops = Vec::new();
    for op in all {
        match (ops.last_mut(), op) {
            (Some(Op::End), Op::EndIfWhole) => {}
            (Some(Op::Field { passes: passes @ false, .. }), Op::Delimiter { found: true }) => {
                *passes = true
            }
            _ => {
                ops.push(op);
                fuse_capture(&mut ops);
            }
        }
    }
    let mut rest = &ops[..];
    std::iter::from_fn(|| {
        let closes = take(&mut rest, |op| {
            if let Op::Close { site, back: 0 } = op { site.try_into().ok() } else { None }
        });
        let byte = take(&mut rest, |op| if let Op::Byte(byte) = op { Some(byte) } else { None });
        let opens = take(&mut rest, |op| {
            if let Op::Open { site, back: 0 } = op { site.try_into().ok() } else { None }
        });
        Some(Instruction { closes, byte, opens, op: *rest.split_off_first()? })
    })
    .collect()
}

/// Takes the first of `ops` if `read` makes something of it. The last is left, since an instruction needs one.
fn take<'p, T>(ops: &mut &[Op<'p>], read: impl FnOnce(Op<'p>) -> Option<T>) -> Option<T> {
    let [first, _, ..] = **ops else { return None };
    read(first).inspect(|_| *ops = &ops[1..])
}

/// If `ops` end in a capture that holds one run or nothing, makes that one operation.
fn fuse_capture(ops: &mut Vec<Op<'_>>) {
    let Some((&mut Op::Close { site: closed, back: end_back }, before)) = ops.split_last_mut()
    else {
        return;
    };
    match before {
        [.., open @ Op::Open { .. }] => {
            if let Op::Open { site, back } = *open
                && site == closed
            {
                *open = Op::Capture { site, start_back: back, end_back };
                ops.pop();
            }
        }
        [
            ..,
            Op::Open { site: opened, back: 0 },
            Op::RunOfBytes { site: site @ None, .. }
            | Op::Run { site: site @ None, .. }
            | Op::LeadingRun { site: site @ None, .. }
            | Op::Field { site: site @ None, passes: false, .. },
        ] if *opened == closed && end_back == 0 => {
            if let Ok(short) = u16::try_from(closed) {
                *site = Some(short);
                ops.pop();
                ops.remove(ops.len() - 2);
            }
        }
        _ => {}
    }
}
