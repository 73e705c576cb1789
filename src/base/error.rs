//! Why a call failed.

use std::borrow::Cow;
use std::collections::TryReserveError;
use std::fmt::{self, Write};

/// The class of an [`Error`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ErrorKind {
    /// An argument is malformed, such as offsets that decrease.
    InvalidArgument,
    /// A coordinate is NaN or infinite.
    NotFinite,
    /// The input or the result is past one of the [`Limits`](crate::Limits).
    Limit,
    /// An allocation failed.
    OutOfMemory,
    /// The progress callback asked to stop.
    Cancelled,
    /// A fault in this library. Please report it, with the input.
    Internal,
}

impl ErrorKind {
    fn summary(self) -> &'static str {
        match self {
            Self::InvalidArgument => "invalid argument",
            Self::NotFinite => "a coordinate is not finite",
            Self::Limit => "a limit was exceeded",
            Self::OutOfMemory => "out of memory",
            Self::Cancelled => "cancelled by the progress callback",
            Self::Internal => "internal error",
        }
    }
}

/// A failed call: its kind, and a message that names the place.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Error {
    kind: ErrorKind,
    message: Cow<'static, str>,
    blame: Blame,
}

/// Whose fault an error is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Blame {
    /// That of the row under way, if there is one.
    Open,
    Row(u32),
    /// It would have met any row in that place.
    Call,
}

/// What a batch does with a row that is at fault.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum OnError {
    /// The call fails, and its error names the row.
    #[default]
    Fail,
    /// The row comes back empty, and [`Context::skipped`](crate::Context::skipped) lists it.
    Skip,
}

impl Error {
    /// Never aborts: without memory for the text, the kind's summary stands in.
    #[cold]
    pub(crate) fn new(kind: ErrorKind, message: fmt::Arguments<'_>) -> Self {
        let mut text = FallibleText(String::new());
        match text.write_fmt(message) {
            Ok(()) => Self { message: Cow::Owned(text.0), ..Self::bare(kind) },
            Err(fmt::Error) => Self::bare(kind),
        }
    }

    #[cold]
    pub(crate) fn invalid(message: fmt::Arguments<'_>) -> Self {
        Self::new(ErrorKind::InvalidArgument, message)
    }

    pub(crate) fn bare(kind: ErrorKind) -> Self {
        let blame = match kind {
            ErrorKind::InvalidArgument | ErrorKind::NotFinite | ErrorKind::Limit => Blame::Open,
            ErrorKind::OutOfMemory | ErrorKind::Cancelled | ErrorKind::Internal => Blame::Call,
        };
        Self { kind, message: Cow::Borrowed(kind.summary()), blame }
    }

    #[cold]
    pub(crate) fn in_shape(self, shape: usize) -> Self {
        self.in_item("shape", shape)
    }

    /// Puts an item of a batch before the message, and blames it.
    #[cold]
    pub(crate) fn in_item(self, noun: &str, item: usize) -> Self {
        self.prefixed(format_args!("{noun} {item}: ")).blaming(item)
    }

    /// Makes this the fault of a row, unless it is the call's.
    #[cold]
    pub(crate) fn blaming(self, row: usize) -> Self {
        if self.blame == Blame::Call {
            self
        } else {
            Self { blame: Blame::Row(row as u32), ..self }
        }
    }

    /// Makes this the fault of no row.
    #[cold]
    pub(crate) fn of_the_call(self) -> Self {
        Self { blame: Blame::Call, ..self }
    }

    #[cold]
    pub(crate) fn prefixed(self, prefix: fmt::Arguments<'_>) -> Self {
        Self { blame: self.blame, ..Self::new(self.kind, format_args!("{prefix}{}", self.message)) }
    }

    /// The row or shape of the input that is at fault, if one is.
    pub fn row(&self) -> Option<usize> {
        match self.blame {
            Blame::Row(row) => Some(row as usize),
            Blame::Open | Blame::Call => None,
        }
    }

    /// The class of this error.
    pub fn kind(&self) -> ErrorKind {
        self.kind
    }

    /// What went wrong and where, such as `shape 12, ring 0, point 3: y is NaN`.
    pub fn message(&self) -> &str {
        &self.message
    }
}

impl fmt::Display for Error {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(&self.message)
    }
}

impl std::error::Error for Error {}

struct FallibleText(String);

impl Write for FallibleText {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        self.0.try_reserve(text.len()).map_err(|_| fmt::Error)?;
        self.0.push_str(text);
        Ok(())
    }
}

/// Why the engine gave up. Small, so that hot loops return it in registers.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Stop {
    OutOfMemory,
    /// Holds the limit that was passed.
    TooManyIntersections(u32),
    /// The result, or a stage of it, cannot be addressed by `u32`.
    IndexOverflow,
    Cancelled,
    /// Edges that were taken to be apart meet. The caller is to node them and start again.
    Tangled,
}

impl From<TryReserveError> for Stop {
    fn from(_: TryReserveError) -> Self {
        Self::OutOfMemory
    }
}

impl From<Stop> for Error {
    #[cold]
    fn from(stop: Stop) -> Self {
        match stop {
            Stop::OutOfMemory => Self::bare(ErrorKind::OutOfMemory),
            Stop::Cancelled => Self::bare(ErrorKind::Cancelled),
            Stop::TooManyIntersections(limit) => Self::new(
                ErrorKind::Limit,
                format_args!("more crossings or pairs than the limit max_intersections ({limit})"),
            ),
            Stop::IndexOverflow => Self::new(
                ErrorKind::Limit,
                format_args!("the result is past the limit of 32-bit indices; split the input"),
            )
            .of_the_call(),
            Stop::Tangled => Self::new(
                ErrorKind::Internal,
                format_args!("internal error: edges still meet after noding"),
            ),
        }
    }
}
