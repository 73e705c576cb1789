//! Results: C structs that point into a Rust value, which they own through `owner`.

use std::ffi::c_void;
use std::mem;
use std::ptr;

use super::pointer::{self, Span};
use crate::base::{Error, try_box_with};

/// A C struct that shows an [`Owned`](Self::Owned).
///
/// # Safety
/// All zero bytes are a value of it, and `owner` is the field that `show` sets.
pub(super) unsafe trait View: Sized {
    type Owned: Default;

    fn show(owned: &Self::Owned, owner: *mut c_void) -> Self;
    fn owner(&mut self) -> &mut *mut c_void;
    /// Whether `address` is in one of the arrays of `owned`.
    fn holds(owned: &Self::Owned, address: usize) -> bool;
    /// Empties `owned`, and keeps its memory.
    fn clear(owned: &mut Self::Owned);
}

/// A result for the length of one call. Dropping it hands the result back to C, empty unless
/// [`write`](Self::write) succeeded. That covers every early return, and a panic.
pub(super) struct ResultSlot<V: View> {
    name: &'static str,
    target: *mut V,
    owned: Option<Box<V::Owned>>,
    written: bool,
}

impl<V: View> ResultSlot<V> {
    /// Takes over the argument `name`. All but its `owner` stays readable, as it may be an input.
    ///
    /// # Safety
    /// A usable `target` leads to a `V` that is zeroed or was last written by this module, and
    /// that outlives the slot.
    #[inline(always)]
    pub(super) unsafe fn new(name: &'static str, target: *mut V) -> Self {
        // SAFETY: promised by the caller.
        Self { name, target, owned: unsafe { take_owner(target) }, written: false }
    }

    /// Lets `job` replace the result. `inputs` are the arrays that it reads.
    #[inline(always)]
    pub(super) fn write(
        &mut self,
        inputs: &[Span],
        job: impl FnOnce(&mut V::Owned) -> Result<(), Error>,
    ) -> Result<(), Error> {
        pointer::check(self.name, self.target)?;
        // A result that is also an input is kept as it is until the job has ended.
        let is_input =
            |owned: &V::Owned, input: &Span| !input.is_empty() && V::holds(owned, input.start);
        let _input = self.owned.take_if(|owned| inputs.iter().any(|input| is_input(owned, input)));
        let owned = match &mut self.owned {
            Some(owned) => owned,
            none => none.insert(try_box_with(V::Owned::default)?),
        };
        job(owned)?;
        self.written = true;
        Ok(())
    }
}

impl<V: View> Drop for ResultSlot<V> {
    #[inline(always)]
    fn drop(&mut self) {
        if !pointer::usable(self.target) {
            return;
        }
        let view = match self.owned.take() {
            Some(mut owned) => {
                if !self.written {
                    V::clear(&mut owned);
                }
                let owner = Box::into_raw(owned);
                // SAFETY: it has just left its box.
                V::show(unsafe { &*owner }, owner.cast())
            }
            None => V::show(&V::Owned::default(), ptr::null_mut()),
        };
        // SAFETY: promised to `new`.
        unsafe { self.target.write(view) };
    }
}

/// Offers a result to `job`, which returns whether it replaced it.
/// The job must not panic, nor read any array of the result.
///
/// # Safety
/// As [`ResultSlot::new`].
#[inline(always)]
pub(super) unsafe fn rewrite<V: View>(
    target: *mut V,
    job: impl FnOnce(&mut V::Owned) -> bool,
) -> bool {
    if !pointer::usable(target) {
        return false;
    }
    // SAFETY: `owner` is NULL, or a box that this module gave away.
    unsafe {
        let owner = (*target).owner();
        if owner.is_null() {
            let Ok(new) = try_box_with(V::Owned::default) else { return false };
            *owner = Box::into_raw(new).cast();
        }
        let (owned, owner) = (&mut *owner.cast::<V::Owned>(), *owner);
        let replaced = job(owned);
        if replaced {
            target.write(V::show(owned, owner));
        }
        replaced
    }
}

/// # Safety
/// As [`ResultSlot::new`].
#[inline(always)]
unsafe fn take_owner<V: View>(target: *mut V) -> Option<Box<V::Owned>> {
    if !pointer::usable(target) {
        return None;
    }
    // SAFETY: `owner` is NULL, or a box that `ResultSlot::drop` gave away and that is taken back once.
    unsafe {
        let owner = mem::take((*target).owner());
        (!owner.is_null()).then(|| Box::from_raw(owner.cast()))
    }
}

/// Frees a result and zeroes it.
///
/// # Safety
/// As [`ResultSlot::new`].
pub(super) unsafe fn free<V: View>(target: *mut V) {
    if pointer::usable(target) {
        // SAFETY: promised by the caller; zero bytes are a value of any view.
        unsafe {
            drop(take_owner(target));
            target.write_bytes(0, 1);
        }
    }
}
