//! The column that each field of a run-time pattern becomes.

use crate::{
    dynamic::{Field, Shape},
    item::Converted,
};
use automatch_runtime::{
    arrow::{self, Column, Fault, Home, Kind, Scalar, Written},
    strmatch::Text,
};
use std::{
    fmt::Display,
    net::{IpAddr, Ipv6Addr, SocketAddr},
    str::FromStr,
};

/// Appends what a conversion gave for a capture, whose bytes it also gets.
pub(super) type Append = fn(&Converted<'_>, &[u8], &mut Column, Home<'_>) -> Written;

pub(super) fn text_kind<T: ?Sized + Text>() -> Kind<'static> {
    if T::IS_UTF8 { str::KIND } else { <[u8]>::KIND }
}

pub(super) fn describe<'p, T: ?Sized + Text>(fields: &[Field<'p>]) -> Vec<arrow::Field<'p>> {
    let one = |field: &Field<'p>| {
        let kind = match field.shape() {
            Shape::Text => text_kind::<T>(),
            Shape::Converted(ty) => column_for(ty).0,
            Shape::Record(inner) => Kind::Record(describe::<T>(inner)),
        };
        (field.name(), if field.is_list() { kind.list() } else { kind })
    };
    fields.iter().map(one).collect()
}

/// The column that generated code gives the type that is spelled `ty`, and how a value gets there.
pub(super) fn column_for(ty: &str) -> (Kind<'static>, Append) {
    macro_rules! by_name {
        ($($variant:ident: $($scalar:ident)*;)*) => {
            match ty.rsplit("::").next().unwrap_or(ty) {
                $($(stringify!($scalar) => (<$scalar>::KIND, |value, _, column, home| match value {
                    // The conversion was to this type, so the cast loses nothing.
                    Converted::$variant(value) => (*value as $scalar).write(column, home),
                    _ => Err(Fault::Misfit),
                }),)*)*
                // An IPv6 address has many spellings, and a column has the one that it displays as.
                "IpAddr" => (str::KIND, address::<IpAddr>),
                "Ipv6Addr" => (str::KIND, address::<Ipv6Addr>),
                "SocketAddr" => (str::KIND, address::<SocketAddr>),
                _ => (str::KIND, string),
            }
        };
    }
    by_name! {
        Bool: bool; F32: f32; F64: f64;
        Signed: i8 i16 i32 i64 i128 isize;
        Unsigned: u8 u16 u32 u64 u128 usize;
    }
}

fn string(value: &Converted<'_>, bytes: &[u8], column: &mut Column, home: Home<'_>) -> Written {
    match value {
        Converted::Text(decoded) => decoded.write(column, home),
        _ => str::from_utf8(bytes).map_err(|_| Fault::Misfit)?.write(column, home),
    }
}

/// The conversion has only checked the address, so it is parsed again here.
fn address<A: FromStr + Display>(
    _: &Converted<'_>,
    bytes: &[u8],
    column: &mut Column,
    _: Home<'_>,
) -> Written {
    let address = str::from_utf8(bytes).ok().and_then(|text| text.parse::<A>().ok());
    arrow::displayed(&address.ok_or(Fault::Misfit)?, column)
}
