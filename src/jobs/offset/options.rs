//! Settings of an offset.

use std::f64::consts::FRAC_PI_2;

use crate::base::Error;
use crate::geometry::FillRule;
use crate::jobs::stroke::{Cap, Closure, Join, StrokeOptions};

/// How to read the input of an offset, and shape its corners and ends.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct OffsetOptions {
    /// Which points are inside each shape of a region.
    pub fill_rule: FillRule,
    /// Which paths are closed.
    pub closure: Closure,
    /// The shape of corners.
    pub join: Join,
    /// The shape of a path's ends.
    pub cap: Cap,
    /// The farthest that a miter reaches from its corner, in distances; a longer one becomes a
    /// bevel. That is the ratio of [`StrokeOptions::miter_limit`]. Positive; may be infinite.
    pub miter_limit: f64,
    /// As [`StrokeOptions::round_step`].
    pub round_step: f64,
    /// Unless it is 0, the greatest distance between an arc and its chords. It then takes the place
    /// of `round_step`, within the same bounds.
    pub arc_tolerance: f64,
    /// Whether a result that is a mesh is the constrained Delaunay one.
    pub delaunay: bool,
}

impl OffsetOptions {
    /// Outer ring minus holes, open paths, and round joins and caps of 32 steps to a circle.
    pub const DEFAULT: Self = Self {
        fill_rule: FillRule::OuterMinusHoles,
        closure: Closure::Open,
        join: Join::Round,
        cap: Cap::Round,
        miter_limit: StrokeOptions::DEFAULT.miter_limit,
        round_step: StrokeOptions::DEFAULT.round_step,
        arc_tolerance: 0.0,
        delaunay: false,
    };

    /// Sets [`fill_rule`](Self::fill_rule).
    #[must_use]
    pub const fn with_fill_rule(self, fill_rule: FillRule) -> Self {
        Self { fill_rule, ..self }
    }

    /// Sets [`closure`](Self::closure).
    #[must_use]
    pub const fn with_closure(self, closure: Closure) -> Self {
        Self { closure, ..self }
    }

    /// Sets [`join`](Self::join).
    #[must_use]
    pub const fn with_join(self, join: Join) -> Self {
        Self { join, ..self }
    }

    /// Sets [`cap`](Self::cap).
    #[must_use]
    pub const fn with_cap(self, cap: Cap) -> Self {
        Self { cap, ..self }
    }

    /// Sets [`miter_limit`](Self::miter_limit).
    #[must_use]
    pub const fn with_miter_limit(self, miter_limit: f64) -> Self {
        Self { miter_limit, ..self }
    }

    /// Sets [`round_step`](Self::round_step).
    #[must_use]
    pub const fn with_round_step(self, round_step: f64) -> Self {
        Self { round_step, ..self }
    }

    /// Sets [`arc_tolerance`](Self::arc_tolerance).
    #[must_use]
    pub const fn with_arc_tolerance(self, arc_tolerance: f64) -> Self {
        Self { arc_tolerance, ..self }
    }

    /// Sets [`delaunay`](Self::delaunay).
    #[must_use]
    pub const fn with_delaunay(self, delaunay: bool) -> Self {
        Self { delaunay, ..self }
    }

    pub(crate) fn check(&self) -> Result<(), Error> {
        let Self { miter_limit, round_step, arc_tolerance, .. } = *self;
        StrokeOptions { miter_limit, round_step, ..StrokeOptions::DEFAULT }.check()?;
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

impl Default for OffsetOptions {
    fn default() -> Self {
        Self::DEFAULT
    }
}
