//! Conversions outside the user's program, where only the standard library's types and `convert` are known.

use super::Type;
use automatch_runtime::convert;
use std::{borrow::Cow, fmt::Display, net, str::FromStr};

/// What a conversion gave.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Converted<'t> {
    Bool(bool),
    Signed(i128),
    Unsigned(u128),
    F32(f32),
    F64(f64),
    /// A text that may differ from the capture.
    Text(Cow<'t, str>),
    /// A value for which the capture's text stands well enough.
    Other,
}

/// Converts a capture, or says why it cannot.
pub(crate) type Conversion = for<'t> fn(&'t [u8]) -> Result<Converted<'t>, String>;

impl Converted<'_> {
    /// A number or a truth value, as Rust displays it.
    #[cfg(feature = "html-interpreter")]
    pub fn scalar(&self) -> Option<String> {
        match self {
            Self::Bool(value) => Some(value.to_string()),
            Self::Signed(value) => Some(value.to_string()),
            Self::Unsigned(value) => Some(value.to_string()),
            Self::F32(value) => Some(value.to_string()),
            Self::F64(value) => Some(value.to_string()),
            Self::Text(_) | Self::Other => None,
        }
    }
}

#[inline]
fn parse<T: FromStr<Err: Display>>(text: &[u8]) -> Result<T, String> {
    let text = str::from_utf8(text).map_err(|_| "it is not UTF-8")?;
    text.parse::<T>().map_err(|error| error.to_string())
}

fn worded<T>(result: Result<T, impl Display>) -> Result<T, String> {
    result.map_err(|error| error.to_string())
}

impl Type {
    /// What converts to it, unless the type or the function is the user's own.
    pub fn conversion(&self) -> Option<Conversion> {
        let ty = ["::", "std::", "core::", "net::"]
            .iter()
            .fold(&*self.text, |text, path| text.trim_start_matches(path));
        let function = match &self.function {
            Some(function) => {
                let path = function.text.trim_start_matches("::").trim_start_matches("automatch::");
                Some(path.strip_prefix("convert::")?)
            }
            None => None,
        };
        let is_text = ty == "String" || ty.trim_start_matches("borrow::").starts_with("Cow");
        macro_rules! known {
            ($($integer:ident => $kind:ident,)* ; $($plain:ty => $value:expr,)*) => {
                match (ty, function) {
                    $(
                        (stringify!($integer), None) => |text| Ok(Converted::$kind(parse::<$integer>(text)? as _)),
                        (stringify!($integer), Some("hex")) => |text| Ok(Converted::$kind(worded(convert::hex::<$integer>(text))? as _)),
                        (stringify!($integer), Some("octal")) => |text| Ok(Converted::$kind(worded(convert::octal::<$integer>(text))? as _)),
                        (stringify!($integer), Some("binary")) => |text| Ok(Converted::$kind(worded(convert::binary::<$integer>(text))? as _)),
                    )*
                    $((stringify!($plain), None) => |text| parse::<$plain>(text).map($value),)*
                    (_, Some("unquoted")) if is_text => |text| worded(convert::unquoted(text)).map(Converted::Text),
                    (_, Some("percent_decoded")) if is_text => |text| worded(convert::percent_decoded(text)).map(Converted::Text),
                    _ => return None,
                }
            };
        }
        use net::{IpAddr, Ipv4Addr, Ipv6Addr, SocketAddr};
        Some(known! {
            u8 => Unsigned, u16 => Unsigned, u32 => Unsigned, u64 => Unsigned, u128 => Unsigned, usize => Unsigned,
            i8 => Signed, i16 => Signed, i32 => Signed, i64 => Signed, i128 => Signed, isize => Signed,
            ;
            f32 => Converted::F32, f64 => Converted::F64, bool => Converted::Bool,
            char => |_| Converted::Other, String => |_| Converted::Other,
            IpAddr => |_| Converted::Other, Ipv4Addr => |_| Converted::Other, Ipv6Addr => |_| Converted::Other,
            SocketAddr => |_| Converted::Other,
        })
    }

    /// Tries that conversion on `text`.
    pub fn convert<'t>(&self, text: &'t [u8]) -> Option<Result<Converted<'t>, String>> {
        self.conversion().map(|convert| convert(text))
    }
}
