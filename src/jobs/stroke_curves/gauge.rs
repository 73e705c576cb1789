//! The lengths and angles by which one stroke is drawn, and how its tolerance is shared out.

use std::f64::consts::FRAC_PI_2;

use crate::geometry::vector::{placed, square, times};
use crate::geometry::{P64, least, most};
use crate::jobs::offset::Scale;

/// All in the stroke's units.
#[derive(Clone, Copy)]
pub(super) struct Gauge {
    /// Half the width.
    pub(super) radius: f64,
    /// How far a chord may stray from the true boundary: seven eighths of the tolerance.
    pub(super) stray: f64,
    /// The rest. A piece of a curve that is no longer than this may be taken for its control polygon.
    pub(super) speck: f64,
    /// How far a point may move along the boundary, to spare a tiny edge.
    pub(super) slack: f64,
    /// Points that are worked out in two ways differ by no more than this.
    pub(super) noise: f64,
    /// The same, or what the scalar can tell apart if that is more.
    pub(super) grain: f64,
    /// The largest angle of one chord around a point.
    round_step: f64,
}

/// The largest angle of one chord, in an arc of this radius.
pub(super) fn chord_angle(radius: f64, stray: f64) -> f64 {
    least((8.0 * stray / radius).sqrt(), FRAC_PI_2)
}

impl Gauge {
    /// A tolerance that is finer than the scalar gains nothing.
    pub(super) fn new(units: &Scale, tolerance: f64) -> Self {
        let (radius, noise) = (units.radius, 16.0 * units.noise);
        let grain = most(units.grain, noise);
        let tolerance = most(least(units.enter([tolerance; 2])[0], 1.0), grain);
        let (stray, speck) = (0.875 * tolerance, 0.125 * tolerance);
        let (slack, round_step) = (least(tolerance, radius) / 16.0, chord_angle(radius, stray));
        Self { radius, stray, speck, slack, noise, grain, round_step }
    }

    /// The directions between `from` and that which is `angle` further counter-clockwise.
    #[inline]
    pub(super) fn directions(
        &self,
        mut from: P64,
        angle: f64,
    ) -> impl ExactSizeIterator<Item = P64> + use<> {
        let steps = (angle.abs() / self.round_step) as u32 + 1;
        let (sine, cosine) = libm::sincos(angle / f64::from(steps));
        (1..steps).map(move |step| {
            from = placed([0.0; 2], from, [cosine, -sine]);
            // Otherwise the errors of a long arc would add up in its radius.
            if step % 8 == 0 {
                from = times(from, 1.5 - 0.5 * square(from));
            }
            from
        })
    }
}
