//! Texts are shared with the input and not copied, and rows do not allocate.

use arrow_array::{
    Array, ArrayRef, LargeBinaryArray, LargeStringArray, StringArray, StringViewArray,
    builder::StringViewBuilder, cast::AsArray,
};
use arrow_buffer::{Buffer, NullBuffer, OffsetBuffer};
use automatch::{arrow, dynamic::Pattern, strmatch};
use std::sync::Arc;

strmatch! { struct Request = letter(1..):method; " " !" "(1..):path; " " digit(3):status as u16; }
const REQUEST: &str = r#"letter(1..):method; " " !" "(1..):path; " " digit(3):status as u16;"#;

fn lines(count: usize) -> impl Iterator<Item = String> {
    (0..count).map(|row| format!("GET /a/rather/long/path/{row} 200"))
}

#[test]
fn long_texts_lie_in_the_input_and_short_ones_do_not_hold_it() {
    let loaded = Pattern::new(REQUEST).unwrap();
    let columns: [ArrayRef; 3] = [
        Arc::new(StringArray::from_iter_values(lines(2000))),
        Arc::new(LargeStringArray::from_iter_values(lines(2000))),
        Arc::new(StringViewArray::from_iter_values(lines(2000))),
    ];
    for column in columns {
        let input = column.to_data();
        for pattern in [&Request::MATCHER as &dyn arrow::Pattern, &loaded] {
            let batch = arrow::full_match(pattern, &column).unwrap().into_batch();
            for path in batch["path"].as_string_view().iter().map(Option::unwrap) {
                assert!(
                    input.buffers().iter().any(|it| it.as_ptr_range().contains(&path.as_ptr()))
                );
            }
            assert!(batch["method"].as_string_view().data_buffers().is_empty());
        }
    }
}

#[test]
fn rows_that_go_to_and_fro_between_buffers_share_each_once() {
    let mut builder = StringViewBuilder::new();
    let texts = Vec::from_iter(lines(2));
    let blocks =
        Vec::from_iter(texts.iter().map(|text| builder.append_block(text.as_bytes().into())));
    for row in 0..100 {
        builder.try_append_view(blocks[row % 2], 0, texts[row % 2].len() as u32).unwrap();
    }
    let batch = arrow::full_match(&Request::MATCHER, &builder.finish()).unwrap().into_batch();
    let paths = batch["path"].as_string_view();
    assert_eq!((paths.data_buffers().len(), paths.value(99)), (2, "/a/rather/long/path/1"));
}

#[test]
fn a_hundred_times_the_rows_allocate_no_more_often() {
    let loaded = Pattern::new(REQUEST).unwrap();
    for pattern in [&Request::MATCHER as &dyn arrow::Pattern, &loaded] {
        let [few, many] = [100, 10_000].map(|count| {
            let column = StringArray::from_iter_values(lines(count));
            allocation_counter::measure(|| drop(arrow::full_match(pattern, &column))).count_total
        });
        assert!(many <= few, "{few} allocations became {many}");
    }
}

/// The pages of this much memory are never written, so they take up none.
#[cfg(target_pointer_width = "64")]
#[test]
fn a_column_beyond_the_reach_of_one_view_is_shared_in_stretches() {
    const GAP: usize = 2 << 30;
    let (first, last) = (b"the first long text", b"the last long text");
    let mut bytes = vec![0_u8; first.len() + GAP + last.len()];
    bytes[..first.len()].copy_from_slice(first);
    bytes[first.len() + GAP..].copy_from_slice(last);
    let offsets = OffsetBuffer::from_lengths([first.len(), GAP, last.len()]);
    let bytes = Buffer::from_vec(bytes);
    let all = strmatch! { #[bytes] any(1..):all; };

    let nulls = NullBuffer::from(vec![true, false, true]);
    let column = LargeBinaryArray::new(offsets.clone(), bytes.clone(), Some(nulls));
    let batch = arrow::full_match(&all, &column).unwrap().into_batch();
    let texts = batch["all"].as_binary_view();
    assert_eq!(Vec::from_iter(texts), [Some(&first[..]), None, Some(last)]);
    assert_eq!(texts.value(2).as_ptr(), column.value(2).as_ptr());
    assert!(texts.data_buffers().iter().all(|buffer| i32::try_from(buffer.len()).is_ok()));

    let error = arrow::full_match(&all, &LargeBinaryArray::new(offsets, bytes, None)).unwrap_err();
    assert!(
        error.to_string().contains("at index 1 of the column, a field has 2 GiB or more"),
        "{error}"
    );
}
