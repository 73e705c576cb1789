//! Settings of an offset.

use std::f64::consts::FRAC_PI_2;

use crate::base::{Error, options};
use crate::geometry::FillRule;
use crate::jobs::boolean::BooleanOptions;
use crate::jobs::stroke::{Cap, Closure, Join, StrokeOptions};

options! {
    /// How to read the input of an offset, and shape its corners and ends.
    pub struct OffsetOptions {
        /// Which points are inside each shape of a region.
        fill_rule, with_fill_rule: FillRule = FillRule::OuterMinusHoles,
        /// Which paths are closed.
        closure, with_closure: Closure = Closure::Open,
        /// The shape of corners.
        join, with_join: Join = Join::Round,
        /// The shape of a path's ends.
        cap, with_cap: Cap = Cap::Round,
        /// The farthest that a miter reaches from its corner, in distances. A longer one becomes a
        /// bevel, or with [`Join::MiterClip`] is cut off there. That is the ratio of
        /// [`StrokeOptions::miter_limit`]. Positive; may be infinite.
        miter_limit, with_miter_limit: f64 = StrokeOptions::DEFAULT.miter_limit,
        /// As [`StrokeOptions::round_step`].
        round_step, with_round_step: f64 = StrokeOptions::DEFAULT.round_step,
        /// Unless it is 0, the greatest distance between an arc and its chords. It then takes the place
        /// of `round_step`, within the same bounds.
        arc_tolerance, with_arc_tolerance: f64 = 0.0,
        /// Whether a result that is a mesh is the constrained Delaunay one.
        delaunay, with_delaunay: bool = false,
        /// Unless it is 0, the result is rounded as by [`BooleanOptions::grid`].
        grid, with_grid: f64 = 0.0,
    }
}

impl OffsetOptions {
    pub(crate) fn check(&self) -> Result<(), Error> {
        let Self { miter_limit, round_step, arc_tolerance, .. } = *self;
        StrokeOptions { miter_limit, round_step, ..StrokeOptions::DEFAULT }.check()?;
        BooleanOptions::DEFAULT.with_grid(self.grid).check()?;
        if arc_tolerance.is_nan() || arc_tolerance < 0.0 {
            return Err(Error::invalid(format_args!(
                "arc_tolerance is {arc_tolerance:?}, but must be positive, or 0 to use round_step"
            )));
        }
        Ok(())
    }

    /// The largest angle of one chord, in an arc of this radius.
    pub(super) fn step(&self, radius: f64) -> f64 {
        let step = if self.arc_tolerance > 0.0 {
            4.0 * libm::asin((0.5 * (self.arc_tolerance / radius)).min(1.0).sqrt())
        } else {
            self.round_step
        };
        step.clamp(StrokeOptions::MIN_ROUND_STEP, FRAC_PI_2)
    }
}
