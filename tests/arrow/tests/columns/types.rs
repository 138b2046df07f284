//! The column that each type of field becomes.

use crate::json::rows;
use arrow_array::StringArray;
use arrow_schema::DataType::{self, *};
use automatch::{arrow, convert, dynamic::Pattern, strmatch};
use serde_json::json;
use std::{
    fmt,
    net::{IpAddr, Ipv4Addr, Ipv6Addr, SocketAddr},
};

fn types(pattern: &dyn arrow::Pattern) -> Vec<DataType> {
    arrow::schema(pattern).unwrap().fields().iter().map(|it| it.data_type().clone()).collect()
}

/// Asserts that each type gives its column, and that a text gives a value there, in both kinds of pattern.
macro_rules! columns {
    ($([$($ty:tt)*] $column:expr, $text:expr => $value:expr;)*) => {$({
        let compiled = strmatch! { any(1..):x as $($ty)*; };
        let loaded = Pattern::new(stringify!(any(1..):x as $($ty)*;)).unwrap();
        for pattern in [&compiled as &dyn arrow::Pattern, &loaded] {
            assert_eq!(types(pattern), [$column]);
            let columns = arrow::full_match(pattern, &StringArray::from(vec![$text.to_string(), String::new()]));
            assert_eq!(rows(columns.unwrap()), json!([{ "x": $value }, null]), stringify!($($ty)*));
        }
    })*};
}

#[test]
fn every_type_of_the_standard_library_keeps_its_extreme() {
    columns! {
        [bool] Boolean, true => true;
        [i8] Int8, i8::MIN => i8::MIN;
        [i16] Int16, i16::MIN => i16::MIN;
        [i32] Int32, i32::MIN => i32::MIN;
        [i64] Int64, i64::MIN => i64::MIN;
        [isize] Int64, isize::MIN => isize::MIN;
        [i128] Decimal256(39, 0), i128::MIN => i128::MIN.to_string();
        [u8] UInt8, u8::MAX => u8::MAX;
        [u16] UInt16, u16::MAX => u16::MAX;
        [u32 with convert::hex] UInt32, "ffffffff" => u32::MAX;
        [u64] UInt64, u64::MAX => u64::MAX;
        [usize] UInt64, usize::MAX => usize::MAX;
        [u128] Decimal256(39, 0), u128::MAX => u128::MAX.to_string();
        [f32] Float32, f32::MAX => f32::MAX;
        [f64] Float64, "-1e308" => -1e308;
        [char] Utf8View, 'é' => "é";
        [String] Utf8View, "more than twelve bytes" => "more than twelve bytes";
        [Ipv4Addr] Utf8View, "192.168.100.200" => "192.168.100.200";
        [Ipv6Addr] Utf8View, "2001:DB8:0:0::01" => "2001:db8::1";
        [IpAddr] Utf8View, "0::1" => "::1";
        [std::net::IpAddr] Utf8View, "0::1" => "::1";
        [SocketAddr] Utf8View, "[0::1]:080" => "[::1]:80";
        [std::borrow::Cow<'a, str> with convert::unquoted] Utf8View, r#""a\tb""# => "a\tb";
    }
}

struct Level(usize);

impl fmt::Display for Level {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(["low", "high"].get(self.0).ok_or(fmt::Error)?)
    }
}

fn level(text: &str) -> Option<Level> {
    text.parse().ok().map(Level)
}

#[test]
fn a_users_type_goes_by_what_it_is_and_not_by_its_spelling() {
    type Port = u16;
    strmatch! {
        struct Own =
            digit(1..):port as Port; " " digit:level as Level with level; " "
            letter(1..):length as usize with (|text| Some(text.len())); " "
            letter(1..):raw as Vec<u8> with (|text| Some(text.as_bytes().to_vec())); " "
            any(1..):r#type as &'a str with (|text| text.strip_prefix('+'));
    }
    assert_eq!(types(&Own::MATCHER), [UInt16, Utf8View, UInt64, BinaryView, Utf8View]);
    let columns = arrow::full_match(&Own::MATCHER, &StringArray::from(vec!["80 1 abc AB +x"]));
    assert_eq!(
        rows(columns.unwrap()),
        json!([{ "port": 80, "level": "high", "length": 3, "raw": [65, 66], "type": "x" }])
    );
}

#[test]
fn a_display_that_fails_is_an_error_with_its_row() {
    let pattern = strmatch! { digit:level as Level with level; };
    let error = arrow::find(&pattern, &StringArray::from(vec!["0", "2"])).unwrap_err().to_string();
    assert!(error.contains("at index 1 of the column, the `Display`"), "{error}");
}

#[test]
fn a_type_that_fits_no_column_is_refused_by_name() {
    let pattern = strmatch! { any(1..):pair as (u8, u8) with (|_| Some((1, 2))); };
    let column = StringArray::from(vec!["x"]);
    let error = arrow::full_match(&pattern, &column).unwrap_err().to_string();
    assert!(error.contains("the field `pair` cannot be a column: `(u8,u8)`"), "{error}");
    assert!(arrow::is_match(&pattern, &column).unwrap().value(0));
}

#[test]
fn an_enum_has_its_arm_and_a_struct_for_each_arm_with_fields() {
    strmatch! { enum Event { Ping { "ping" } Login { "hi " word(1..):user; } Exit { "exit " digit:code as u8; } } }
    let column = StringArray::from(vec!["exit 3", "ping", "?", "hi ann"]);
    assert_eq!(
        rows(arrow::full_match(&Event::MATCHER, &column).unwrap()),
        json!([
            { "arm": "Exit", "Login": null, "Exit": { "code": 3 } },
            { "arm": "Ping", "Login": null, "Exit": null },
            null,
            { "arm": "Login", "Login": { "user": "ann" }, "Exit": null },
        ])
    );
}

#[test]
fn an_arm_cannot_take_the_name_of_the_first_column() {
    let pattern = Pattern::new("enum Limb { arm { digit:n; } }").unwrap();
    let error = arrow::schema(&pattern).unwrap_err().to_string();
    assert!(error.contains("cannot be called `arm`"), "{error}");
}
