//! Bounds on the work of one call.

use super::{Error, ErrorKind, Stop, options};

options! {
    /// Sizes past which a call is refused with [`ErrorKind::Limit`].
    #[derive(Eq)]
    pub struct Limits {
        /// Input points per call; a segment of a search counts as two, and the points that refinement adds
        /// count too. Values above the default act as the default.
        max_points, with_max_points: u32 = 1 << 29,
        /// Crossings in one shape or one Boolean, or pairs in one search.
        max_intersections, with_max_intersections: u32 = 1 << 25,
    }
}

impl Limits {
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
