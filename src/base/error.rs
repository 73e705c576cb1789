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

/// A failed call: its kind, and a message that names the place and then the reason.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Error {
    kind: ErrorKind,
    message: Cow<'static, str>,
    /// How many bytes at the end of the message are the reason.
    reason_len: usize,
    blame: Blame,
    shape: Option<u32>,
    ring: Option<u32>,
    point: Option<u32>,
}

/// What a number in a message counts.
#[derive(Clone, Copy)]
pub(crate) enum Noun {
    Row,
    Shape,
    Ring,
    /// A ring that is not closed.
    Path,
    Point,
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
            Ok(()) => {
                Self { reason_len: text.0.len(), message: Cow::Owned(text.0), ..Self::bare(kind) }
            }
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
        let (message, reason_len) = (Cow::Borrowed(kind.summary()), kind.summary().len());
        Self { kind, message, reason_len, blame, shape: None, ring: None, point: None }
    }

    /// Names the next wider part of the place.
    #[cold]
    pub(crate) fn at(mut self, noun: Noun, number: usize) -> Self {
        let (name, field) = match noun {
            Noun::Row => ("row", &mut None),
            Noun::Shape => ("shape", &mut self.shape),
            Noun::Ring => ("ring", &mut self.ring),
            Noun::Path => ("path", &mut self.ring),
            Noun::Point => ("point", &mut self.point),
        };
        *field = Some(number as u32);
        let mark = if self.reason_len == self.message.len() { ':' } else { ',' };
        self.prefixed(format_args!("{name} {number}{mark} "))
    }

    /// Names an item of a batch, and blames it.
    #[cold]
    pub(crate) fn in_item(self, noun: Noun, item: usize) -> Self {
        self.at(noun, item).blaming(item)
    }

    #[cold]
    pub(crate) fn in_shape(self, shape: usize) -> Self {
        self.in_item(Noun::Shape, shape)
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

    /// Adds words to the place. Without memory for them, the message stays as it is.
    #[cold]
    pub(crate) fn prefixed(self, prefix: fmt::Arguments<'_>) -> Self {
        let mut text = FallibleText(String::new());
        match write!(text, "{prefix}{}", self.message) {
            Ok(()) => Self { message: Cow::Owned(text.0), ..self },
            Err(fmt::Error) => self,
        }
    }

    /// The row or shape of the input that is at fault, if one is.
    pub fn row(&self) -> Option<usize> {
        match self.blame {
            Blame::Row(row) => Some(row as usize),
            Blame::Open | Blame::Call => None,
        }
    }

    /// The shape that the message names. After a row, it counts within that row.
    pub fn shape(&self) -> Option<usize> {
        self.shape.map(|shape| shape as usize)
    }

    /// The ring or path that the message names, counted within what it names before.
    pub fn ring(&self) -> Option<usize> {
        self.ring.map(|ring| ring as usize)
    }

    /// The point that the message names, counted within what it names before.
    pub fn point(&self) -> Option<usize> {
        self.point.map(|point| point as usize)
    }

    /// The message without its place, such as `y is NaN`.
    pub fn reason(&self) -> &str {
        &self.message[self.message.len() - self.reason_len..]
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
    /// At the largest coordinate, scalars of so many bits are two to this power apart.
    GridTooFine {
        bits: u8,
        exponent: i16,
    },
    /// A grid has values beside the largest coordinate that are past the scalar's range.
    GridOverflows,
    /// A sweep took its chains to be apart, and they meet. The exact sweep takes over.
    ChainsMeet,
    /// Crossings that were rounded at once may spoil the mesh. The boundary is rounded first.
    RoundingHarms,
    /// Many edges cross that nearly coincide. Vertex snapping takes over.
    EdgesNearlyCoincide,
    /// Constraints of a triangulation cross, or overlap often. They are noded, and inserted again.
    NeedsNoding,
    /// A search by boxes on threads has spent its budget. The sweep takes over.
    BoxesGaveUp,
    /// A fault in this library.
    BrokenInvariant,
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
            Stop::GridTooFine { bits, exponent } => Self::invalid(format_args!(
                "grid is too fine for {bits}-bit floats, which are 2^{exponent} apart at the largest coordinate"
            )),
            Stop::GridOverflows => Self::invalid(format_args!(
                "grid is too coarse: two steps past the largest coordinate overflow the scalar"
            )),
            Stop::ChainsMeet
            | Stop::RoundingHarms
            | Stop::EdgesNearlyCoincide
            | Stop::NeedsNoding
            | Stop::BoxesGaveUp
            | Stop::BrokenInvariant => Self::new(
                ErrorKind::Internal,
                format_args!("internal error: {stop:?} was not handled"),
            ),
        }
    }
}
