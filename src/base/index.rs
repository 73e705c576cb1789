//! Indices of 32 bits, and types that say what they name.

use super::Stop;

/// Marks a missing index. [`index()`] never returns it.
pub(crate) const NONE: u32 = u32::MAX;

/// A length as an index, refused where it would wrap or be taken for [`NONE`].
#[inline(always)]
pub(crate) fn index(len: usize) -> Result<u32, Stop> {
    if len < NONE as usize { Ok(len as u32) } else { Err(Stop::IndexOverflow) }
}

/// An index of 32 bits, with one value for "none".
pub(crate) trait TypedIndex: Copy + Eq {
    const NONE: Self;
    fn from_raw(raw: u32) -> Self;
    fn raw(self) -> u32;

    #[inline(always)]
    fn at(self) -> usize {
        self.raw() as usize
    }

    /// The index that many places on.
    #[inline(always)]
    fn offset(self, places: i32) -> Self {
        Self::from_raw(self.raw().wrapping_add_signed(places))
    }

    /// The caller has bounded the array's length, as [`index()`] does.
    #[inline(always)]
    fn new(at: usize) -> Self {
        Self::from_raw(at as u32)
    }
}

impl TypedIndex for u32 {
    const NONE: Self = Self::MAX;

    #[inline(always)]
    fn from_raw(raw: u32) -> Self {
        raw
    }

    #[inline(always)]
    fn raw(self) -> u32 {
        self
    }
}

/// Declares a [`TypedIndex`] that indexes slices and vectors.
macro_rules! typed_index {
    ($(#[$doc:meta])* $visibility:vis struct $name:ident;) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
        #[repr(transparent)]
        $visibility struct $name(u32);

        impl $crate::base::TypedIndex for $name {
            const NONE: Self = Self(u32::MAX);

            #[inline(always)]
            fn from_raw(raw: u32) -> Self {
                Self(raw)
            }

            #[inline(always)]
            fn raw(self) -> u32 {
                self.0
            }
        }

        $crate::base::typed_index!(@index $name, [T]);
        $crate::base::typed_index!(@index $name, Vec<T>);
    };
    (@index $name:ident, $items:ty) => {
        impl<T> std::ops::Index<$name> for $items {
            type Output = T;

            #[inline(always)]
            fn index(&self, at: $name) -> &T {
                &self[at.0 as usize]
            }
        }

        impl<T> std::ops::IndexMut<$name> for $items {
            #[inline(always)]
            fn index_mut(&mut self, at: $name) -> &mut T {
                &mut self[at.0 as usize]
            }
        }
    };
}
pub(crate) use typed_index;
