//! Columns and single matches as JSON, so that the two can be compared and expectations are easy to read.

use arrow_array::{Array, cast::AsArray, types::*};
use arrow_schema::DataType;
use automatch::{
    Text,
    arrow::Columns,
    dynamic::{Found, Value},
};
use serde_json::{Value as Json, json};

/// Each row of `columns`, after Arrow has checked all of their invariants.
pub fn rows(columns: Columns) -> Json {
    let array = columns.into_struct();
    array.to_data().validate_full().unwrap();
    (0..array.len()).map(|row| cell(&array, row)).collect()
}

fn cell(array: &dyn Array, row: usize) -> Json {
    if array.is_null(row) {
        let fields = array.as_struct_opt().map_or(&[][..], |record| record.columns());
        assert!(fields.iter().all(|field| cell(field, row).is_null()), "a null has a field");
        return Json::Null;
    }
    match array.data_type() {
        DataType::Boolean => json!(array.as_boolean().value(row)),
        DataType::Int8 => json!(array.as_primitive::<Int8Type>().value(row)),
        DataType::Int16 => json!(array.as_primitive::<Int16Type>().value(row)),
        DataType::Int32 => json!(array.as_primitive::<Int32Type>().value(row)),
        DataType::Int64 => json!(array.as_primitive::<Int64Type>().value(row)),
        DataType::UInt8 => json!(array.as_primitive::<UInt8Type>().value(row)),
        DataType::UInt16 => json!(array.as_primitive::<UInt16Type>().value(row)),
        DataType::UInt32 => json!(array.as_primitive::<UInt32Type>().value(row)),
        DataType::UInt64 => json!(array.as_primitive::<UInt64Type>().value(row)),
        DataType::Float32 => json!(array.as_primitive::<Float32Type>().value(row)),
        DataType::Float64 => json!(array.as_primitive::<Float64Type>().value(row)),
        DataType::Decimal256(..) => {
            json!(array.as_primitive::<Decimal256Type>().value_as_string(row))
        }
        DataType::Utf8View => json!(array.as_string_view().value(row)),
        DataType::BinaryView => json!(array.as_binary_view().value(row)),
        DataType::List(_) => {
            let items = array.as_list::<i32>().value(row);
            (0..items.len()).map(|item| cell(&items, item)).collect()
        }
        DataType::Struct(fields) => (fields.iter().zip(array.as_struct().columns()))
            .map(|(field, column)| (field.name().clone(), cell(column, row)))
            .collect(),
        other => panic!("no field becomes {other}"),
    }
}

/// The row that `found` should become. `arms` are those of its enum that have fields.
pub fn expected<T: ?Sized + Text>(found: &Found<'_, '_, T>, input: &T, arms: &[&str]) -> Json {
    let fields = || found.fields().map(|(name, it)| (name, value(it))).collect::<Json>();
    match found.arm() {
        Some(taken) => (arms.iter())
            .map(|&arm| (arm, if arm == taken { fields() } else { Json::Null }))
            .chain([("arm", json!(taken))])
            .collect(),
        None if found.fields().len() == 0 => json!({ "text": text(input.piece(found.range())) }),
        None => fields(),
    }
}

fn text<T: ?Sized + Text>(text: &T) -> Json {
    if T::IS_UTF8 { json!(text.to_str()) } else { json!(text.as_ref()) }
}

fn value<T: ?Sized + Text>(of_field: Value<'_, '_, T>) -> Json {
    match of_field {
        Value::Absent => Json::Null,
        Value::Text(captured) => text(captured),
        Value::Decoded(decoded) => json!(decoded),
        Value::Bool(truth) => json!(truth),
        Value::Signed(number) => json!(number),
        Value::Unsigned(number) => json!(number),
        Value::F32(number) => json!(number),
        Value::F64(number) => json!(number),
        Value::List(items) => items.into_iter().map(value).collect(),
        Value::Record(fields) => fields.into_iter().map(|(name, it)| (name, value(it))).collect(),
        other => panic!("{other:?} is new"),
    }
}
