//! Boxes that report failure, and scratch memory that is made at its first use.

use std::alloc::{self, Layout};
use std::mem::MaybeUninit;

use super::Stop;

/// Scratch memory that takes one word until it is used, so that a first call pays for its job only.
pub(crate) struct Lazy<T>(Option<Box<T>>);

impl<T> Default for Lazy<T> {
    fn default() -> Self {
        Self(None)
    }
}

impl<T: Default> Lazy<T> {
    #[inline(always)]
    pub(crate) fn get(&mut self) -> Result<&mut T, Stop> {
        match &mut self.0 {
            Some(made) => Ok(made),
            none => Ok(none.insert(boxed_default()?)),
        }
    }
}

#[inline(never)]
fn boxed_default<T: Default>() -> Result<Box<T>, Stop> {
    try_box_with(T::default)
}

/// `Box::new` that reports failure. The value is made afterwards, and so need not be copied there.
#[inline(always)]
#[expect(unsafe_code)]
pub(crate) fn try_box_with<T>(make: impl FnOnce() -> T) -> Result<Box<T>, Stop> {
    const { assert!(size_of::<T>() > 0) };
    // SAFETY: the size is not zero.
    let memory = unsafe { alloc::alloc(Layout::new::<T>()) }.cast::<MaybeUninit<T>>();
    if memory.is_null() {
        return Err(Stop::OutOfMemory);
    }
    // SAFETY: the memory is from the global allocator with the layout of `T`, as `Box` requires.
    Ok(Box::write(unsafe { Box::from_raw(memory) }, make()))
}
