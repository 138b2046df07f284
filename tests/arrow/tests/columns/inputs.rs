//! Columns that are odd, or of the wrong type.

use crate::json::rows;
use arrow_array::{
    BinaryArray, DictionaryArray, Int8Array, NullArray, StringArray, new_null_array,
};
use arrow_schema::DataType;
use automatch::{arrow, strmatch};
use serde_json::json;
use std::sync::Arc;

strmatch! { struct Pair = !"="(1..):key; "=" digit:n as u8; }

#[test]
fn a_column_of_numbers_is_refused_with_its_type() {
    let numbers = Int8Array::from(vec![0]);
    let error = arrow::full_match(&Pair::MATCHER, &numbers).unwrap_err().to_string();
    assert!(error.ends_with("needs a column of strings or of bytes, not of Int8"), "{error}");
    let dictionary = DictionaryArray::new(numbers.clone(), Arc::new(numbers));
    let error = arrow::contains(&Pair::MATCHER, &dictionary).unwrap_err().to_string();
    assert!(error.ends_with("not of Dictionary(Int8, Int8)"), "{error}");
}

#[test]
fn columns_of_nothing_but_nulls_give_nulls() {
    let dictionary = DataType::Dictionary(DataType::Int8.into(), DataType::Utf8.into());
    for column in [Arc::new(NullArray::new(2)), new_null_array(&dictionary, 2)] {
        assert_eq!(rows(arrow::find(&Pair::MATCHER, &column).unwrap()), json!([null, null]));
        assert_eq!(
            Vec::from_iter(&arrow::is_match(&Pair::MATCHER, &column).unwrap()),
            [None, None]
        );
    }
}

#[test]
fn a_dictionary_may_have_nulls_among_its_keys_and_its_values() {
    let values = Arc::new(StringArray::from(vec![Some("a=1"), None]));
    let column =
        DictionaryArray::new(Int8Array::from(vec![Some(0), None, Some(1), Some(0)]), values);
    let pair = json!({ "key": "a", "n": 1 });
    assert_eq!(
        rows(arrow::full_match(&Pair::MATCHER, &column).unwrap()),
        json!([pair, null, null, pair])
    );
}

#[test]
fn bytes_that_are_not_utf8_match_only_a_pattern_for_bytes() {
    let column = BinaryArray::from_vec(vec![b"\xe9=1", b"e=2"]);
    assert_eq!(
        rows(arrow::full_match(&Pair::MATCHER, &column).unwrap()),
        json!([null, { "key": "e", "n": 2 }])
    );
    assert_eq!(
        Vec::from_iter(&arrow::contains(&Pair::MATCHER, &column).unwrap()),
        [Some(false), Some(true)]
    );

    let bytes = strmatch! { #[bytes] !"="(1..):key; "=" digit };
    assert_eq!(
        rows(arrow::full_match(&bytes, &column).unwrap()),
        json!([{ "key": [0xe9] }, { "key": [b'e'] }])
    );
}
