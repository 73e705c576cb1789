//! The context, its settings, and what surrounds every call that takes one.

use std::cell::{Cell, RefCell};
use std::ffi::{c_char, c_void};
use std::mem::MaybeUninit;
use std::ptr;

use super::guard::guard;
use super::options;
use super::pointer;
use super::status::{TSW_ERROR_INVALID_ARGUMENT, TSW_OK, status_of, tsw_status};
use super::tables::{CValue, c_enum, c_options};
use crate::base::{Error, Limits, OnError, try_box_with};
use crate::run::context::Context;

/// Room for the longest message, so that reporting an error needs no allocation.
const MESSAGE_BYTES: usize = 384;

/// Scratch memory, settings and the last error. One thread at a time may use a context; there may
/// be any number of them.
pub struct tsw_context {
    /// Borrowed during a call, which catches a progress callback that calls back in.
    inner: RefCell<Context>,
    message: [Cell<u8>; MESSAGE_BYTES],
    /// It is stale while the message is empty.
    place: Cell<ErrorPlace>,
}

#[derive(Clone, Copy, Default)]
struct ErrorPlace {
    row: Option<u32>,
    shape: Option<u32>,
    ring: Option<u32>,
    point: Option<u32>,
    /// Where the reason starts in the message.
    reason: usize,
}

impl tsw_context {
    #[cold]
    fn fail(&self, error: Error) -> tsw_status {
        let text = error.message().bytes().take(MESSAGE_BYTES - 1).chain([0]);
        self.message.iter().zip(text).for_each(|(cell, byte)| cell.set(byte));
        let numbers = [error.row(), error.shape(), error.ring(), error.point()];
        let [row, shape, ring, point] = numbers.map(|number| number.map(|it| it as u32));
        let reason = (error.message().len() - error.reason().len()).min(MESSAGE_BYTES - 1);
        self.place.set(ErrorPlace { row, shape, ring, point, reason });
        status_of(&Err(error))
    }
}

/// # Safety
/// As [`borrow`].
unsafe fn error_place(context: *const tsw_context) -> ErrorPlace {
    // SAFETY: promised by the caller.
    let failed = unsafe { borrow(context) }.filter(|context| context.message[0].get() != 0);
    failed.map(|context| context.place.get()).unwrap_or_default()
}

/// # Safety
/// A usable `context` is from [`tsw_context_new`], and no other thread uses it during `'a`.
#[inline(always)]
unsafe fn borrow<'a>(context: *const tsw_context) -> Option<&'a tsw_context> {
    // SAFETY: checked here, and promised by the caller.
    pointer::usable(context).then(|| unsafe { &*context })
}

/// Runs `job` under the panic guard, and records how it ended.
///
/// # Safety
/// As [`borrow`].
#[inline(always)]
pub(super) unsafe fn call(
    context: *const tsw_context,
    job: impl FnOnce(&mut Context) -> Result<(), Error>,
) -> tsw_status {
    // SAFETY: promised by the caller.
    let Some(context) = (unsafe { borrow(context) }) else { return TSW_ERROR_INVALID_ARGUMENT };
    let Ok(mut inner) = context.inner.try_borrow_mut() else {
        return context.fail(Error::invalid(format_args!("context is in use by another call")));
    };
    match guard(|| job(&mut inner)) {
        Ok(Ok(())) => {
            context.message[0].set(0);
            TSW_OK
        }
        Ok(Err(error)) => context.fail(error),
        Err(panic) => {
            inner.release_memory();
            context.fail(panic)
        }
    }
}

/// Runs a `job` that cannot panic, if the context is free. It returns whether it did the whole call.
///
/// # Safety
/// As [`borrow`].
#[inline(always)]
pub(super) unsafe fn try_call(
    context: *const tsw_context,
    job: impl FnOnce(&Context) -> bool,
) -> bool {
    // SAFETY: promised by the caller.
    let Some(context) = (unsafe { borrow(context) }) else { return false };
    let done = context.inner.try_borrow().is_ok_and(|inner| job(&inner));
    if done {
        context.message[0].set(0);
    }
    done
}

/// A context with one thread and the default limits, or NULL if memory has run out.
#[unsafe(no_mangle)]
pub extern "C" fn tsw_context_new() -> *mut tsw_context {
    let Ok(memory) = try_box_with(MaybeUninit::<tsw_context>::uninit) else {
        return ptr::null_mut();
    };
    let context = Box::into_raw(memory).cast::<tsw_context>();
    // SAFETY: it is room for a context, and each field is written. As a whole it would be built on
    // the stack and copied, which takes as long as filling a quad.
    unsafe {
        (&raw mut (*context).inner).write(RefCell::new(Context::new()));
        (&raw mut (*context).message).write_bytes(0, 1);
        (&raw mut (*context).place).write(Cell::default());
    }
    context
}

/// Frees a context, which may be NULL. Its results stay valid.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn tsw_context_free(context: *mut tsw_context) {
    if pointer::usable(context) {
        // SAFETY: by the C contract it is a box from `tsw_context_new`, and is not used again.
        drop(unsafe { Box::from_raw(context) });
    }
}

/// Why the last call on the context failed, such as "shape 12, ring 0, point 3: y is NaN"; empty if
/// it did not. Never NULL. The next call that returns a status replaces the text.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn tsw_context_error(context: *const tsw_context) -> *const c_char {
    // SAFETY: the C contract.
    unsafe { borrow(context) }
        .map_or(c"context is NULL".as_ptr(), |context| context.message.as_ptr().cast())
}

/// The row or shape of the input that tsw_context_error() blames, or -1 if it blames none.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn tsw_context_error_row(context: *const tsw_context) -> i64 {
    // SAFETY: the C contract.
    unsafe { error_place(context) }.row.map_or(-1, i64::from)
}

/// The shape that tsw_context_error() names, or -1. After a row, it counts within that row.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn tsw_context_error_shape(context: *const tsw_context) -> i64 {
    // SAFETY: the C contract.
    unsafe { error_place(context) }.shape.map_or(-1, i64::from)
}

/// The ring or path that tsw_context_error() names, within what it names before; or -1.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn tsw_context_error_ring(context: *const tsw_context) -> i64 {
    // SAFETY: the C contract.
    unsafe { error_place(context) }.ring.map_or(-1, i64::from)
}

/// The point that tsw_context_error() names, within what it names before; or -1.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn tsw_context_error_point(context: *const tsw_context) -> i64 {
    // SAFETY: the C contract.
    unsafe { error_place(context) }.point.map_or(-1, i64::from)
}

/// The end of tsw_context_error() that follows the place, such as "y is NaN". Never NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn tsw_context_error_reason(context: *const tsw_context) -> *const c_char {
    // SAFETY: the C contract. The reason starts within the message.
    unsafe { tsw_context_error(context).add(error_place(context).reason) }
}

c_enum!(OnError, "TSW_ON_ERROR_FAIL and TSW_ON_ERROR_SKIP" {
    /// A bad row fails its batch. This is the default.
    Fail: TSW_ON_ERROR_FAIL = 0,
    /// A bad row comes back empty, and tsw_context_skipped() lists it.
    Skip: TSW_ON_ERROR_SKIP = 1,
});

/// Sets what a batch does with a bad row or shape: one with a coordinate that is not finite, past a
/// limit, or refused by its job. A job with one result for all its input skips nothing.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn tsw_context_set_on_error(
    context: *mut tsw_context,
    on_error: u32,
) -> tsw_status {
    let on_error = OnError::from_c("on_error", on_error);
    // SAFETY: the C contract.
    unsafe { call(context, |context| on_error.map(|new| context.set_on_error(new))) }
}

/// Writes the value of tsw_context_set_on_error() to `on_error`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn tsw_context_on_error(
    context: *const tsw_context,
    on_error: *mut u32,
) -> tsw_status {
    // SAFETY: the C contract.
    unsafe {
        call(context, |context| pointer::write("on_error", on_error, context.on_error().to_c()))
    }
}

/// Points `rows` at the `count` rows or shapes that the last batch skipped, in order. The array is
/// the context's, and lasts until its next batch or until its memory is released.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn tsw_context_skipped(
    context: *const tsw_context,
    rows: *mut *const u32,
    count: *mut usize,
) -> tsw_status {
    // SAFETY: the C contract.
    unsafe {
        call(context, |context| {
            pointer::write("rows", rows, pointer::start(context.skipped()))?;
            pointer::write("count", count, context.skipped().len())
        })
    }
}

/// Sets the most threads that a call may use: 1 by default, 0 for all cores. They start only where
/// a batch or one large job repays them, and end before the call returns.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn tsw_context_set_threads(
    context: *mut tsw_context,
    threads: u32,
) -> tsw_status {
    // SAFETY: the C contract.
    unsafe {
        call(context, |context| {
            context.set_threads(threads as usize);
            Ok(())
        })
    }
}

/// Writes the value of tsw_context_set_threads() to `threads`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn tsw_context_threads(
    context: *const tsw_context,
    threads: *mut u32,
) -> tsw_status {
    // SAFETY: the C contract.
    unsafe { call(context, |context| pointer::write("threads", threads, context.threads() as u32)) }
}

c_options! {
    /// Sizes past which a call is refused with TSW_ERROR_LIMIT.
    tsw_limits for Limits, "limits" {
        /// Input points per call; a segment counts as two. It cannot be raised past its default.
        max_points: u32,
        /// Crossings in one shape or one Boolean, or pairs in one search.
        max_intersections: u32,
    }
}

/// Sets the limits. NULL restores the defaults.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn tsw_context_set_limits(
    context: *mut tsw_context,
    limits: *const tsw_limits,
) -> tsw_status {
    // SAFETY: the C contract.
    unsafe { call(context, |context| options::read(limits).map(|new| context.set_limits(new))) }
}

/// Writes the limits in force to `limits`, whose sizeof is `size`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn tsw_context_limits(
    context: *const tsw_context,
    limits: *mut tsw_limits,
    size: usize,
) -> tsw_status {
    // SAFETY: the C contract.
    unsafe { call(context, |context| options::write(limits, size, context.limits())) }
}

/// Hears on the calling thread that `done` of `total` units of work are finished. Batches count
/// shapes, Booleans thousandths, and searches their stages. Returns non-zero to go on, or 0 for
/// TSW_ERROR_CANCELLED. It must not throw, longjmp, or free the call's context or arguments.
pub type tsw_progress_fn =
    Option<unsafe extern "C" fn(user_data: *mut c_void, done: usize, total: usize) -> i32>;

/// Sets the progress callback, and the `user_data` that it is given. NULL removes it.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn tsw_context_set_progress(
    context: *mut tsw_context,
    progress: tsw_progress_fn,
    user_data: *mut c_void,
) -> tsw_status {
    // As an integer it may move between threads with its context, which C allows.
    let user_data = user_data.expose_provenance();
    let callback = progress.map(|progress| {
        // SAFETY: by the C contract, the callback accepts its own user data.
        move |done, total| unsafe {
            progress(ptr::with_exposed_provenance_mut(user_data), done, total) != 0
        }
    });
    // SAFETY: the C contract.
    unsafe {
        call(context, |context| {
            context.set_progress(callback.map(pointer::try_box).transpose()?.map(|it| it as _));
            Ok(())
        })
    }
}

/// Gives the scratch memory back. Settings and results stay.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn tsw_context_release_memory(context: *mut tsw_context) -> tsw_status {
    // SAFETY: the C contract.
    unsafe {
        call(context, |context| {
            context.release_memory();
            Ok(())
        })
    }
}

#[cfg(test)]
mod tests {
    use std::ffi::CStr;

    use super::super::status::TSW_ERROR_INTERNAL;
    use super::*;

    /// Each free function of C++ makes and frees one.
    #[test]
    fn a_context_fits_the_quickest_cache_of_glibc() {
        assert!(size_of::<tsw_context>() <= 1032);
    }

    #[test]
    fn a_panic_becomes_a_status_and_the_context_lives_on() {
        let context = tsw_context_new();
        // SAFETY: the context is live until the last line.
        unsafe {
            let message = || CStr::from_ptr(tsw_context_error(context)).to_str().unwrap();
            assert_eq!(call(context, |_| panic!("on purpose")), TSW_ERROR_INTERNAL);
            assert_eq!(message(), "internal error: on purpose");
            assert_eq!(call(context, |_| panic!("{}", "x".repeat(999))), TSW_ERROR_INTERNAL);
            assert_eq!(message().len(), MESSAGE_BYTES - 1);
            assert_eq!((tsw_context_set_threads(context, 2), message()), (TSW_OK, ""));
            tsw_context_free(context);
        }
    }
}
