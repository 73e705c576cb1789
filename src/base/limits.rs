//! Bounds on the work of one call.

use super::{Error, ErrorKind, Stop};

/// Sizes past which a call is refused with [`ErrorKind::Limit`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Limits {
    /// Input points per call; a segment of a search counts as two, and the points that refinement adds
    /// count too. Values above the default act as the default.
    pub max_points: u32,
    /// Crossings in one shape or one Boolean, or pairs in one search.
    pub max_intersections: u32,
}

impl Limits {
    /// 2^29 points and 2^25 intersections.
    pub const DEFAULT: Self = Self { max_points: 1 << 29, max_intersections: 1 << 25 };

    /// Sets [`max_points`](Self::max_points).
    #[must_use]
    pub const fn with_max_points(self, max_points: u32) -> Self {
        Self { max_points, ..self }
    }

    /// Sets [`max_intersections`](Self::max_intersections).
    #[must_use]
    pub const fn with_max_intersections(self, max_intersections: u32) -> Self {
        Self { max_intersections, ..self }
    }

    #[inline]
    pub(crate) fn most_points(&self) -> usize {
        self.max_points.min(Self::DEFAULT.max_points) as usize
    }

    #[inline]
    pub(crate) fn check_points(&self, count: usize) -> Result<(), Error> {
        let limit = self.most_points();
        if count <= limit {
            return Ok(());
        }
        Err(Error::new(
            ErrorKind::Limit,
            format_args!("{count} points are more than the limit max_points ({limit})"),
        ))
    }

    #[inline]
    pub(crate) fn check_intersections(&self, count: usize) -> Result<(), Stop> {
        let limit = self.max_intersections;
        if count <= limit as usize { Ok(()) } else { Err(Stop::TooManyIntersections(limit)) }
    }
}

impl Default for Limits {
    fn default() -> Self {
        Self::DEFAULT
    }
}
