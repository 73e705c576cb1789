//! Raw pointers to references and back. Whatever can be checked about a pointer is checked here.

use std::ops::Range;
use std::ptr;
use std::slice;

use crate::base::{Error, ErrorKind, try_box_with};

/// Whether `pointer` is neither NULL nor misaligned.
#[inline(always)]
pub(super) fn usable<V>(pointer: *const V) -> bool {
    !pointer.is_null() && pointer.is_aligned()
}

/// Refuses the argument `name` unless it is [`usable`].
#[inline(always)]
pub(super) fn check<V>(name: &str, pointer: *const V) -> Result<(), Error> {
    if usable(pointer) { Ok(()) } else { Err(unusable(name, pointer.is_null(), align_of::<V>())) }
}

#[cold]
fn unusable(name: &str, null: bool, alignment: usize) -> Error {
    if null {
        Error::invalid(format_args!("{name} is NULL"))
    } else {
        Error::invalid(format_args!("{name} is not aligned to {alignment} bytes"))
    }
}

/// A copy of the argument `name`.
///
/// # Safety
/// A usable `pointer` leads to a `V`.
#[inline(always)]
pub(super) unsafe fn read<V>(name: &str, pointer: *const V) -> Result<V, Error> {
    check(name, pointer)?;
    // SAFETY: checked above, and promised by the caller.
    Ok(unsafe { pointer.read() })
}

/// [`read`] for a function that has no way to say what was wrong.
///
/// # Safety
/// As [`read`].
#[inline(always)]
pub(super) unsafe fn optional<V>(pointer: *const V) -> Option<V> {
    // SAFETY: checked here, and promised by the caller.
    usable(pointer).then(|| unsafe { pointer.read() })
}

/// Stores `value` in the argument `name`.
///
/// # Safety
/// A usable `pointer` leads to room for a `V`.
pub(super) unsafe fn write<V>(name: &str, pointer: *mut V, value: V) -> Result<(), Error> {
    check(name, pointer)?;
    // SAFETY: checked above, and promised by the caller.
    unsafe { pointer.write(value) };
    Ok(())
}

#[inline(always)]
fn check_array<V>(name: &str, pointer: *const V, count: usize) -> Result<(), Error> {
    check(name, pointer)?;
    let addressable = (isize::MAX as usize / size_of::<V>()).min(u32::MAX as usize);
    if count <= addressable {
        return Ok(());
    }
    let text = format_args!("{name} has more items than the limit of 32-bit indices");
    Err(Error::new(ErrorKind::Limit, text))
}

/// The array `name`. It may be NULL when it is empty.
///
/// # Safety
/// A usable `pointer` leads to `count` values, which stay unchanged for `'a`.
#[inline(always)]
pub(super) unsafe fn array<'a, V>(
    name: &str,
    pointer: *const V,
    count: usize,
) -> Result<&'a [V], Error> {
    if count == 0 {
        return Ok(&[]);
    }
    check_array(name, pointer, count)?;
    // SAFETY: checked above, and promised by the caller.
    Ok(unsafe { slice::from_raw_parts(pointer, count) })
}

/// The caller's array `name`, to be written as `count` values of the same size. It is refused if it
/// overlaps any of `inputs`.
///
/// # Safety
/// A usable `pointer` leads to `count` writable values, which nothing else uses for `'a`.
pub(super) unsafe fn output<'a, V: Copy + Default, Raw>(
    name: &str,
    pointer: *mut Raw,
    count: usize,
    inputs: &[Span],
) -> Result<&'a mut [V], Error> {
    const { assert!(size_of::<V>() == size_of::<Raw>()) };
    if count == 0 {
        return Ok(&mut []);
    }
    let values = pointer.cast::<V>();
    check(name, values)?;
    let start = values.addr();
    let end = start.saturating_add(count.saturating_mul(size_of::<V>()));
    if inputs.iter().any(|input| input.start.max(start) < input.end.min(end)) {
        return Err(Error::invalid(format_args!("{name} overlaps an input array")));
    }
    // SAFETY: promised by the caller. Each value is made a valid one before the slice is.
    unsafe {
        (0..count).for_each(|at| values.add(at).write(V::default()));
        Ok(slice::from_raw_parts_mut(values, count))
    }
}

/// The offsets of `count` items, or `None` for NULL, which stands for at most `implied` items.
///
/// # Safety
/// As [`array`], with `count + 1` values.
#[inline(always)]
pub(super) unsafe fn offsets<'a>(
    name: &str,
    pointer: *const u32,
    count: usize,
    implied: usize,
) -> Result<Option<&'a [u32]>, Error> {
    if pointer.is_null() && count <= implied {
        return Ok(None);
    }
    // SAFETY: promised by the caller. A count that saturates is refused.
    unsafe { array(name, pointer, count.saturating_add(1)) }.map(Some)
}

/// How C sees an array of `V`, each made of `Item`s: NULL when empty, never dangling.
#[inline(always)]
pub(super) fn start<V, Item>(values: &[V]) -> *const Item {
    if values.is_empty() { ptr::null() } else { values.as_ptr().cast() }
}

/// The addresses that an array takes up.
pub(super) type Span = Range<usize>;

#[inline(always)]
pub(super) fn span<V>(values: &[V]) -> Span {
    let Range { start, end } = values.as_ptr_range();
    start.addr()..end.addr()
}

/// Whether `address` is inside `values`.
#[inline(always)]
pub(super) fn within<V>(values: &[V], address: usize) -> bool {
    address.wrapping_sub(values.as_ptr().addr()) < size_of_val(values)
}

/// `Box::new` that reports failure.
#[inline(always)]
pub(super) fn try_box<V>(value: V) -> Result<Box<V>, Error> {
    Ok(try_box_with(|| value)?)
}
