//! Reading and writing the structs that start with their own size.

use std::{ptr, slice};

use super::pointer;
use crate::base::Error;

/// No struct will grow past this, so a larger size is a field that was never set.
const LARGEST_SIZE: usize = 256;

/// A C struct that may gain fields. Zero must be the default of each that it gains: that is how an
/// older library knows that it can ignore them.
///
/// # Safety
/// It is `repr(C)`, starts with its size as a `u32`, has no padding, and any bytes are a value.
pub(super) unsafe trait Extensible: Copy {
    /// The Rust API's form of it.
    type Checked: Default;
    /// The argument's name in messages.
    const NAME: &str;
    /// The offset at which the 4-byte fields give way to 8-byte ones.
    const WIDE_FROM: usize;

    fn from_checked(checked: Self::Checked) -> Self;
    fn check(self) -> Result<Self::Checked, Error>;
}

fn check_size<O: Extensible>(size: usize) -> Result<(), Error> {
    let wide = (O::WIDE_FROM..size_of::<O>()).contains(&size);
    if (4..=LARGEST_SIZE).contains(&size) && size.is_multiple_of(if wide { 8 } else { 4 }) {
        return Ok(());
    }
    let (name, full) = (O::NAME, size_of::<O>());
    Err(Error::invalid(format_args!("{name}.size is {size}; set it to the struct's size, {full}")))
}

/// The caller's options. NULL, and fields past their size, give the defaults.
///
/// # Safety
/// A usable `options` leads to as many bytes as its first field says.
#[inline(always)]
pub(super) unsafe fn read<O: Extensible>(options: *const O) -> Result<O::Checked, Error> {
    if options.is_null() {
        return Ok(O::Checked::default());
    }
    // SAFETY: each version starts with its size. A short one may be aligned for nothing wider.
    unsafe {
        let size = pointer::read(O::NAME, options.cast::<u32>())? as usize;
        if size == size_of::<O>() { options.read_unaligned() } else { read_other(options, size)? }
            .check()
    }
}

/// Reads the struct of an older or a newer header.
#[cold]
unsafe fn read_other<O: Extensible>(options: *const O, size: usize) -> Result<O, Error> {
    check_size::<O>(size)?;
    // SAFETY: promised by the caller of `read`.
    let bytes = unsafe { slice::from_raw_parts(options.cast::<u8>(), size) };
    let (known, unknown) = bytes.split_at(size.min(size_of::<O>()));
    if let Some(at) = unknown.iter().position(|&byte| byte != 0) {
        let (name, at) = (O::NAME, known.len() + at);
        return Err(Error::invalid(format_args!(
            "{name} sets a field at byte {at}, which this version of the library does not have"
        )));
    }
    let mut full = O::from_checked(O::Checked::default());
    // SAFETY: `known` is no longer than `full`, of which any bytes are a value.
    unsafe { ptr::copy_nonoverlapping(known.as_ptr(), (&raw mut full).cast(), known.len()) };
    Ok(full)
}

/// Writes `checked` into a struct of `size` bytes, and zero into fields of a newer header.
///
/// # Safety
/// A usable `options` leads to `size` writable bytes.
pub(super) unsafe fn write<O: Extensible>(
    options: *mut O,
    size: usize,
    checked: O::Checked,
) -> Result<(), Error> {
    pointer::check(O::NAME, options.cast::<u32>())?;
    check_size::<O>(size)?;
    let (full, bytes) = (O::from_checked(checked), options.cast::<u8>());
    // SAFETY: no write goes past `size` bytes, and `full` has no padding to read.
    unsafe {
        bytes.write_bytes(0, size);
        bytes.copy_from_nonoverlapping((&raw const full).cast(), size.min(size_of::<O>()));
        options.cast::<u32>().write(size as u32);
    }
    Ok(())
}
