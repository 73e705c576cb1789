//! The region of raw curves that another job draws.

use super::curve::{Compass, RawCurves};
use super::draft::Request;
use super::units::Scale;
use super::{OffsetOptions, Offsetter, Subject};
use crate::base::Stop;
use crate::geometry::Scalar;
use crate::jobs::boolean::Combiner;

impl Offsetter {
    /// No curves yet. They are to be drawn as those of paths are.
    pub(crate) fn blank(&mut self) -> &mut RawCurves {
        self.draft.clear();
        &mut self.draft.curves
    }

    /// Appends the region of what has been drawn since [`blank`](Self::blank).
    pub(crate) fn unite_drawn<T: Scalar>(
        &mut self,
        units: &Scale,
        combiner: &mut Combiner<'_, T>,
    ) -> Result<(), Stop> {
        let (options, settings) = (&OffsetOptions::DEFAULT, combiner.settings);
        self.draft.has_tiny_edges = units.radius <= units.grain;
        let units = if self.draft.has_tiny_edges { units.coarse::<T>() } else { *units };
        let compass = Compass::new(units, 1.0, options);
        let request =
            Request { compass, subject: Subject::Paths, shrinks: false, options, settings };
        self.resolve(&request, combiner)
    }
}
