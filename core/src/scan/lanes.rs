//! Sixteen bytes in a vector that needs no check of the CPU.

use fearless_simd::{i8x16, mask8x16, prelude::*, u8x16, u64x2};

macro_rules! baseline {
    ($($target:meta => $level:ty = $token:expr;)*) => {
        $(
            #[cfg($target)]
            type Baseline = $level;
            #[cfg($target)]
            #[inline(always)]
            fn baseline() -> Baseline {
                $token.expect("the target's own features are present")
            }
        )*
        #[cfg(not(any($($target),*)))]
        type Baseline = fearless_simd::Fallback;
        #[cfg(not(any($($target),*)))]
        #[inline(always)]
        fn baseline() -> Baseline {
            Baseline::new()
        }
    };
}

baseline! {
    all(any(target_arch = "x86", target_arch = "x86_64"), target_feature = "sse2", target_feature = "fxsr")
        => fearless_simd::Sse2 = fearless_simd::Level::baseline().as_sse2();
    all(target_arch = "aarch64", target_feature = "neon")
        => fearless_simd::Neon = fearless_simd::Level::baseline().as_neon();
    all(target_arch = "wasm32", target_feature = "simd128")
        => fearless_simd::WasmSimd128 = fearless_simd::Level::baseline().as_wasm_simd128();
}

/// Sixteen bytes.
#[derive(Clone, Copy)]
pub struct Lanes(i8x16<Baseline>);

/// A yes or no for each of sixteen bytes.
#[derive(Clone, Copy)]
pub struct Flags(mask8x16<Baseline>);

impl Lanes {
    /// The lanes of `bytes`.
    #[inline]
    pub fn load(bytes: &[u8; 16]) -> Self {
        Self(u8x16::load_array_ref(baseline(), bytes).bitcast())
    }

    /// The bytes of two words, least significant first.
    #[inline]
    pub fn from_words(low: u64, high: u64) -> Self {
        Self(u64x2::load_array(baseline(), [low.to_le(), high.to_le()]).bitcast())
    }

    /// `byte` in each lane.
    #[inline]
    pub fn splat(byte: u8) -> Self {
        Self(i8x16::splat(baseline(), byte.cast_signed()))
    }

    /// The bits of either, lane by lane.
    #[inline]
    pub fn or(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }

    /// Whether every lane is ASCII.
    #[inline]
    pub fn is_ascii(self) -> bool {
        Flags(self.0.simd_lt(0)).bits() == 0
    }

    /// Which lanes are equal.
    #[inline]
    pub fn equal(self, other: Self) -> Flags {
        Flags(self.0.simd_eq(other.0))
    }

    /// Tests each lane against a range, given in the form of [`super::template::range_test`].
    #[inline]
    pub fn within(self, shift: Self, bound: Self) -> Flags {
        Flags((self.0 + shift.0).simd_gt(bound.0))
    }
}

impl Flags {
    /// No for each lane.
    #[inline]
    pub fn none() -> Self {
        Self(mask8x16::splat(baseline(), false))
    }

    /// Yes where either has it.
    #[inline]
    pub fn or(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }

    /// Yes where both have it.
    #[inline]
    pub fn and(self, other: Self) -> Self {
        Self(self.0 & other.0)
    }

    /// One bit for each lane, the first lane lowest.
    #[inline]
    pub fn bits(self) -> u32 {
        self.0.to_bitmask() as u32
    }
}
