//! How a call ended.

use crate::base::{Error, ErrorKind};

/// TSW_OK, or one of TSW_ERROR_*, after which tsw_context_error() tells what and where.
pub type tsw_status = i32;

/// Success.
pub const TSW_OK: i32 = 0;
/// An argument is malformed: NULL, misaligned, an unknown constant or flag, or bad offsets.
pub const TSW_ERROR_INVALID_ARGUMENT: i32 = 1;
/// A coordinate is NaN or infinite.
pub const TSW_ERROR_NOT_FINITE: i32 = 2;
/// The input or the result is past a limit. See tsw_limits.
pub const TSW_ERROR_LIMIT: i32 = 3;
/// An allocation failed.
pub const TSW_ERROR_OUT_OF_MEMORY: i32 = 4;
/// The progress callback asked to stop.
pub const TSW_ERROR_CANCELLED: i32 = 5;
/// A fault in this library. Please report it, with the input.
pub const TSW_ERROR_INTERNAL: i32 = 6;

#[inline]
pub(super) fn status_of(outcome: &Result<(), Error>) -> tsw_status {
    match outcome.as_ref().map_err(Error::kind) {
        Ok(()) => TSW_OK,
        Err(ErrorKind::InvalidArgument) => TSW_ERROR_INVALID_ARGUMENT,
        Err(ErrorKind::NotFinite) => TSW_ERROR_NOT_FINITE,
        Err(ErrorKind::Limit) => TSW_ERROR_LIMIT,
        Err(ErrorKind::OutOfMemory) => TSW_ERROR_OUT_OF_MEMORY,
        Err(ErrorKind::Cancelled) => TSW_ERROR_CANCELLED,
        Err(ErrorKind::Internal) => TSW_ERROR_INTERNAL,
    }
}
