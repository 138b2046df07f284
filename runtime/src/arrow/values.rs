//! How a value of each Rust type gets into a column.

use super::{Column, Fault, Home, Kind, Written, column::Values};
use alloc::{borrow::Cow, borrow::ToOwned, string::String, vec::Vec};
use arrow_buffer::i256;
use arrow_schema::DataType;
use core::{
    fmt::{Display, Write},
    marker::PhantomData,
};

/// A type that has a column of its own.
pub trait Scalar {
    /// The kind of that column.
    const KIND: Kind<'static>;

    /// Appends it. A text that lies in `home` is not copied.
    ///
    /// # Errors
    ///
    /// If `column` is of another kind, or cannot hold so much.
    fn write(&self, column: &mut Column, home: Home<'_>) -> Written;
}

macro_rules! scalars {
    ($($ty:ty => $variant:ident $(as $native:ty)?,)*) => {$(
        impl Scalar for $ty {
            const KIND: Kind<'static> = Kind::Plain(DataType::$variant);

            #[inline]
            fn write(&self, column: &mut Column, _: Home<'_>) -> Written {
                let Values::$variant(builder) = &mut column.0 else { return Err(Fault::Misfit) };
                builder.append_value(*self $(as $native)?);
                Ok(())
            }
        }
    )*};
}

scalars! {
    bool => Boolean, f32 => Float32, f64 => Float64,
    i8 => Int8, i16 => Int16, i32 => Int32, i64 => Int64, isize => Int64 as i64,
    u8 => UInt8, u16 => UInt16, u32 => UInt32, u64 => UInt64, usize => UInt64 as u64,
}

fn wide(value: i256, column: &mut Column) -> Written {
    let Values::Wide(builder) = &mut column.0 else { return Err(Fault::Misfit) };
    builder.append_value(value);
    Ok(())
}

impl Scalar for i128 {
    const KIND: Kind<'static> = Kind::WIDE;

    fn write(&self, column: &mut Column, _: Home<'_>) -> Written {
        wide(i256::from_i128(*self), column)
    }
}

impl Scalar for u128 {
    const KIND: Kind<'static> = Kind::WIDE;

    fn write(&self, column: &mut Column, _: Home<'_>) -> Written {
        wide(i256::from_parts(*self, 0), column)
    }
}

impl Scalar for str {
    const KIND: Kind<'static> = Kind::Plain(DataType::Utf8View);

    // Not inlined, since a pattern may have dozens of texts.
    fn write(&self, column: &mut Column, home: Home<'_>) -> Written {
        let Values::Text(views) = &mut column.0 else { return Err(Fault::Misfit) };
        views.push(self, home)
    }
}

impl Scalar for [u8] {
    const KIND: Kind<'static> = Kind::Plain(DataType::BinaryView);

    fn write(&self, column: &mut Column, home: Home<'_>) -> Written {
        let Values::Bytes(views) = &mut column.0 else { return Err(Fault::Misfit) };
        views.push(self, home)
    }
}

/// Implements [`Scalar`] for types that stand for the one they dereference to.
macro_rules! pointers {
    ($([$($generics:tt)*] $ty:ty => $target:ty,)*) => {$(
        impl<$($generics)*> Scalar for $ty {
            const KIND: Kind<'static> = <$target>::KIND;

            #[inline]
            fn write(&self, column: &mut Column, home: Home<'_>) -> Written {
                <$target>::write(self, column, home)
            }
        }
    )*};
}

pointers! {
    [T: ?Sized + Scalar] &T => T,
    [T: ?Sized + Scalar + ToOwned] Cow<'_, T> => T,
    [] String => str,
    [] Vec<u8> => [u8],
}

/// Appends the text that `value` displays as.
///
/// # Errors
///
/// If its `Display` fails, or `column` is not one of texts.
pub fn displayed(value: &dyn Display, column: &mut Column) -> Written {
    let Values::Text(views) = &mut column.0 else { return Err(Fault::Misfit) };
    let mut text = core::mem::take(&mut views.scratch);
    text.clear();
    write!(text, "{value}").map_err(|_| Fault::Display)?;
    views.push(&text, Home(None))?;
    views.scratch = text;
    Ok(())
}

/// Stands for the type after an `as`, of which a macro knows only the spelling.
///
/// A method call on `&&&Probe<T>` goes to the first of the three traits below that `T` allows, since each takes one
/// more dereference. So an alias gets the column of its type, and a type that fits no column still compiles.
pub struct Probe<T>(PhantomData<T>);

/// The probe for `T`.
#[must_use]
pub const fn probe<T>() -> Probe<T> {
    Probe(PhantomData)
}

/// Declares one of the traits of [`Probe`].
macro_rules! way {
    ($(#[$doc:meta])* $name:ident for $probe:ty where T: $bound:path {
        kind($spelled:pat) $kind:block
        write($value:pat, $column:pat, $home:pat) $write:block
    }) => {
        $(#[$doc])*
        pub trait $name<T> {
            /// The kind of the column, given how `T` is spelled.
            fn __kind(&self, spelled: &'static str) -> Kind<'static>;
            /// Appends `value`.
            fn __write(&self, value: &T, column: &mut Column, home: Home<'_>) -> Written;
        }

        impl<T: $bound> $name<T> for $probe {
            #[inline]
            fn __kind(&self, $spelled: &'static str) -> Kind<'static> $kind
            #[inline]
            fn __write(&self, $value: &T, $column: &mut Column, $home: Home<'_>) -> Written $write
        }
    };
}

way! {
    /// For a type that has a column of its own.
    ByScalar for &&Probe<T> where T: Scalar {
        kind(_) { T::KIND }
        write(value, column, home) { value.write(column, home) }
    }
}

way! {
    /// For any other type that can be displayed.
    ByDisplay for &Probe<T> where T: Display {
        kind(_) { str::KIND }
        write(value, column, _) { displayed(value, column) }
    }
}

way! {
    /// For the rest, which are refused before any row is read.
    ByNothing for Probe<T> where T: Sized {
        kind(spelled) { Kind::Unfit(spelled) }
        write(_, _, _) { Err(Fault::Misfit) }
    }
}
