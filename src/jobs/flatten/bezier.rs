//! The chords of one Bézier curve.
//!
//! kurbo differentiates and evaluates it. Its own `flatten` is not used: that only estimates the
//! error, calls the system's `pow`, and can be neither cancelled nor refused memory.

use kurbo::{CubicBez, ParamCurve, ParamCurveDeriv, PathSeg, Point, QuadBez};

use crate::geometry::{Bounds, P64, most, sweep_order};

pub(super) struct Bezier {
    /// Scaled, so that its derivatives cannot overflow.
    curve: PathSeg,
    scale: f64,
    /// Whether `curve` runs backwards. Two shapes that share a curve thus share its points.
    is_reversed: bool,
    bounds: Bounds,
    /// The second derivative at both ends. It is linear, so it is largest at one of them.
    bends: [Point; 2],
}

impl Bezier {
    /// Takes three or four finite points.
    pub(super) fn new(controls: &[P64]) -> Self {
        let (bounds, last) = (Bounds::of(controls), controls.len() - 1);
        let scale = if bounds.magnitude() > 1e300 { 1.0 / 64.0 } else { 1.0 };
        let order = |at: usize| sweep_order(controls[at], controls[last - at]);
        let is_reversed = order(0).then(order(1)).is_gt();
        let control = |at: usize| {
            let [x, y] = controls[if is_reversed { last - at } else { at }];
            Point::new(x * scale, y * scale)
        };
        let (curve, bends) = if last == 2 {
            let curve = QuadBez::new(control(0), control(1), control(2));
            (curve.into(), [curve.deriv().deriv().start(); 2])
        } else {
            let curve = CubicBez::new(control(0), control(1), control(2), control(3));
            let bend = curve.deriv().deriv();
            (curve.into(), [bend.p0, bend.p1])
        };
        Self { curve, scale, is_reversed, bounds, bends }
    }

    /// How many equal steps keep every chord within the tolerance. It may be infinite.
    ///
    /// Over a step `h`, a curve strays from its chord by at most `h² / 8` of its second derivative.
    pub(super) fn chords(&self, tolerance: f64) -> f64 {
        let [first, last] = self.bends.map(|bend| {
            let [x, y] = [bend.x / tolerance, bend.y / tolerance];
            x * x + y * y
        });
        most((most(first, last).sqrt() / (8.0 * self.scale)).sqrt().ceil(), 1.0)
    }

    /// The points between the curve's ends, if their number has been found to be within the limit.
    pub(super) fn points(self, tolerance: f64) -> impl Iterator<Item = P64> {
        let (count, Bounds { min, max }) = (self.chords(tolerance) as u32, self.bounds);
        (1..count).map(move |step| {
            let step = if self.is_reversed { count - step } else { step };
            let Point { x, y } = self.curve.eval(f64::from(step) / f64::from(count));
            [(x / self.scale).clamp(min[0], max[0]), (y / self.scale).clamp(min[1], max[1])]
        })
    }
}
