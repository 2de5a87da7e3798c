//! The two integer widths that the vector kernel works in.

use fearless_simd::prelude::*;
use fearless_simd::{i16x32, i32x16, i64x8};

/// An integer whose arithmetic wraps. Only finished changes of cost must fit; the steps on the
/// way to them may overflow freely.
pub(crate) trait Lane: SimdIntElement + Send + Sync + 'static {
    /// One cache line, which is one, two or four of the machine's own vectors.
    type Vector<S: Simd>: SimdInt<S, Element = Self>;

    const WIDTH: usize = 64 / size_of::<Self>();
    const HALF_BITS: usize = 4 * size_of::<Self>();
    /// Every change is smaller than this in size, which leaves a bit to mark barred swaps.
    const CHANGE_LIMIT: i64 = 1 << (2 * Self::HALF_BITS - 3);

    fn wrap(value: i64) -> Self;

    fn wide(self) -> i64;

    /// In each lane, the product of the low halves plus the product of the high halves.
    fn multiply_halves<S: Simd>(one: Self::Vector<S>, other: Self::Vector<S>) -> Self::Vector<S>;

    #[inline(always)]
    fn plus(self, other: Self) -> Self {
        Self::wrap(self.wide().wrapping_add(other.wide()))
    }

    #[inline(always)]
    fn minus(self, other: Self) -> Self {
        Self::wrap(self.wide().wrapping_sub(other.wide()))
    }

    #[inline(always)]
    fn times(self, other: Self) -> Self {
        Self::wrap(self.wide().wrapping_mul(other.wide()))
    }

    #[inline(always)]
    fn from_halves(low: Self, high: Self) -> Self {
        (low & Self::wrap((1 << Self::HALF_BITS) - 1)) | (high << Self::HALF_BITS)
    }

    #[inline(always)]
    fn splat<S: Simd>(self, simd: S) -> Self::Vector<S> {
        SimdBase::splat(simd, self)
    }

    /// The vector that begins at `values[at]`.
    #[inline(always)]
    fn load<S: Simd>(simd: S, values: &[Self], at: usize) -> Self::Vector<S> {
        SimdBase::from_slice(simd, &values[at..at + Self::WIDTH])
    }

    #[inline(always)]
    fn store<S: Simd>(vector: Self::Vector<S>, values: &mut [Self], at: usize) {
        vector.store_slice(&mut values[at..at + Self::WIDTH]);
    }
}

impl Lane for i32 {
    type Vector<S: Simd> = i32x16<S>;

    #[inline(always)]
    fn wrap(value: i64) -> Self {
        value as i32
    }

    #[inline(always)]
    fn wide(self) -> i64 {
        self.into()
    }

    #[inline(always)]
    fn multiply_halves<S: Simd>(one: i32x16<S>, other: i32x16<S>) -> i32x16<S> {
        one.bitcast::<i16x32<S>>().pairwise_dot_product(other.bitcast::<i16x32<S>>())
    }
}

impl Lane for i64 {
    type Vector<S: Simd> = i64x8<S>;

    #[inline(always)]
    fn wrap(value: i64) -> Self {
        value
    }

    #[inline(always)]
    fn wide(self) -> i64 {
        self
    }

    #[inline(always)]
    fn multiply_halves<S: Simd>(one: i64x8<S>, other: i64x8<S>) -> i64x8<S> {
        one.bitcast::<i32x16<S>>().pairwise_dot_product(other.bitcast::<i32x16<S>>())
    }
}
