//! The chords of one Bézier curve.
//!
//! kurbo differentiates and evaluates it. Its own `flatten` is not used: that only estimates the
//! error, calls the system's `pow`, and can be neither cancelled nor refused memory.

use kurbo::common::solve_quadratic;
use kurbo::{CubicBez, ParamCurve, ParamCurveDeriv, PathSeg, Point, QuadBez, Vec2};

use crate::base::Stop;
use crate::geometry::{Bounds, P64, most, sweep_order};

pub(super) struct Bezier {
    /// Scaled, so that its derivatives cannot overflow.
    curve: PathSeg,
    /// The power of two that undoes that.
    unit: f64,
    /// Whether `curve` runs backwards. Two shapes that share a curve thus share its points.
    is_reversed: bool,
    bounds: Bounds,
    /// So many equal steps keep every chord within the tolerance. It may be infinite.
    steps: f64,
    /// The times at which a step must end too, in order. Those that are not needed are 1.
    turns: [f64; 2],
}

impl Bezier {
    /// Takes three or four finite points.
    #[inline(always)]
    pub(super) fn new(controls: &[P64], tolerance: f64) -> Self {
        let (bounds, last) = (Bounds::of(controls), controls.len() - 1);
        let [scale, unit] = if bounds.magnitude() > 1e300 { [1.0 / 64.0, 64.0] } else { [1.0; 2] };
        let order = |at: usize| sweep_order(controls[at], controls[last - at]);
        let is_reversed = order(0).then(order(1)).is_gt();
        let control = |at: usize| {
            let [x, y] = controls[if is_reversed { last - at } else { at }];
            Point::new(x * scale, y * scale)
        };
        let (curve, velocity, bends) = if last == 2 {
            let curve = QuadBez::new(control(0), control(1), control(2));
            let line = curve.deriv();
            (curve.into(), [line.p0, line.midpoint(), line.p1], [line.deriv().start(); 2])
        } else {
            let curve = CubicBez::new(control(0), control(1), control(2), control(3));
            let (velocity, bend) = (curve.deriv(), curve.deriv().deriv());
            (curve.into(), [velocity.p0, velocity.p1, velocity.p2], [bend.p0, bend.p1])
        };
        // Over a step `h`, a curve strays from its chord by at most `h² / 8` of its second
        // derivative. That is linear, so it is largest at an end.
        let [first, last] = bends.map(|bend| {
            let [x, y] = [bend.x / tolerance, bend.y / tolerance];
            x * x + y * y
        });
        let steps = most((most(first, last).sqrt() * (0.125 * unit)).sqrt().ceil(), 1.0);
        let thin = thin_steps(velocity.map(Point::to_vec2), tolerance * scale, steps);
        let (steps, turns) = thin.unwrap_or((steps, [1.0; 2]));
        Self { curve, unit, is_reversed, bounds, steps, turns }
    }

    /// The most chords that it gets.
    pub(super) fn chords(&self) -> f64 {
        self.steps + self.turns.iter().filter(|&&turn| turn < 1.0).count() as f64
    }

    /// Shows `visit` the points between the curve's ends, if their number has been found to be
    /// within the limit.
    #[inline(always)]
    pub(super) fn visit(&self, mut visit: impl FnMut(P64) -> Result<(), Stop>) -> Result<(), Stop> {
        let Bounds { min, max } = self.bounds;
        let mut visit_at = |time: f64| {
            let Point { x, y } = self.curve.eval(time);
            visit([(x * self.unit).clamp(min[0], max[0]), (y * self.unit).clamp(min[1], max[1])])
        };
        let in_order = |at: u32, last: u32| if self.is_reversed { last - at } else { at };
        let [first, second] = self.turns;
        if first == 1.0 {
            let count = self.steps as u32;
            return (1..count)
                .try_for_each(|step| visit_at(f64::from(in_order(step, count)) / self.steps));
        }
        let parts = [[0.0, first], [first, second], [second, 1.0]];
        for [start, end] in [0, 1, 2].map(|at| parts[in_order(at, 2) as usize]) {
            let count = (self.steps * (end - start)).ceil() as u32;
            for step in (1..=count).map(|step| in_order(step, count)) {
                let share = f64::from(step) / f64::from(count);
                let time = if step == count { end } else { start + (end - start) * share };
                if time > 0.0 && time < 1.0 {
                    visit_at(time)?;
                }
            }
        }
        Ok(())
    }
}

/// The steps and turns of a curve that lies nearly along a line, if they are fewer than `usual`.
///
/// Between the times at which it turns back along the line, it strays from a chord by no more than
/// it moves across the line. `velocity` has the control points of its derivative.
#[inline(always)]
fn thin_steps(velocity: [Vec2; 3], tolerance: f64, usual: f64) -> Option<(f64, [f64; 2])> {
    if usual <= 3.0 {
        return None;
    }
    let size = |way: Vec2| most(way.x.abs(), way.y.abs());
    let longer = |a: Vec2, b: Vec2| if size(b) > size(a) { b } else { a };
    let longest = longer(longer(velocity[0], velocity[1]), velocity[2]);
    let shrunk = |way: Vec2| Vec2::new(way.x / size(longest), way.y / size(longest));
    let line = shrunk(longest);
    let across = velocity.iter().fold(0.0, |all, way| most(all, way.cross(line).abs()));
    (across < (usual - 3.0) * tolerance).then(|| {
        let [a, b, c] = velocity.map(|way| shrunk(way).dot(line));
        let mut turns = [1.0; 2];
        let roots = solve_quadratic(a, 2.0 * (b - a), a - 2.0 * b + c);
        let inner = roots.into_iter().filter(|&time| time > 0.0 && time < 1.0);
        turns.iter_mut().zip(inner).for_each(|(turn, time)| *turn = time);
        (most((across / tolerance).ceil(), 1.0), turns)
    })
}
