//! A path as *ribs*: its normals, each as long as the stroke is wide.
//!
//! The stroke is what a rib sweeps. Ribs stand so close that the straight way from the ends of one
//! to those of the next is within the tolerance of that.

use super::gauge::{Gauge, chord_angle};
use super::segment::{PathSegment, first_direction, unit};
use crate::base::{Grow, Progress, Stop};
use crate::geometry::vector::{cross, dot, minus, moved, square, times};
use crate::geometry::{P64, least, most};

/// The largest angle of one step on an ellipse, up to which the step is much like a cubic.
const ELLIPSE_STEP: f64 = 0.8;
/// Times are too coarse for a shorter step.
const SHORTEST_STEP: f64 = 1e-14;

/// What lies between a rib and the one before.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Passage {
    Straight,
    Bent,
    /// A join. Both ribs have one centre.
    Corner,
}

#[derive(Clone, Copy)]
pub(super) struct Rib {
    pub(super) center: P64,
    /// The path's unit tangent.
    pub(super) direction: P64,
    pub(super) passage: Passage,
}

/// Makes the ribs of one subpath or dash.
pub(super) struct RibLayer<'a> {
    pub(super) ribs: &'a mut Vec<Rib>,
    pub(super) gauge: &'a Gauge,
    pub(super) progress: &'a Progress<'a>,
}

impl RibLayer<'_> {
    /// Drops all ribs, and makes a first one.
    pub(super) fn start(&mut self, [center, direction]: [P64; 2]) -> Result<(), Stop> {
        self.ribs.clear();
        self.add(center, direction, Passage::Bent)
    }

    #[inline(always)]
    fn add(&mut self, center: P64, direction: P64, passage: Passage) -> Result<(), Stop> {
        self.ribs.try_push(Rib { center, direction, passage })?;
        self.progress.count(8)
    }

    #[inline(always)]
    fn last(&mut self) -> &mut Rib {
        self.ribs.last_mut().expect("it has started")
    }

    #[inline(always)]
    fn is_heading(&mut self, direction: P64) -> bool {
        let Gauge { radius, slack, .. } = *self.gauge;
        square(minus(direction, self.last().direction)) * radius * radius <= slack * slack
    }

    /// Goes on with another segment, from its start until a time.
    pub(super) fn join(&mut self, segment: &PathSegment, end: f64) -> Result<(), Stop> {
        let [_, direction] = segment.departure(0.0);
        self.corner(direction, matches!(segment, PathSegment::Line { .. }))?;
        self.follow(segment, [0.0, end])
    }

    /// Whether the last rib is where the first is.
    pub(super) fn has_come_round(&mut self) -> bool {
        let (Rib { center, direction, .. }, grain) = (self.ribs[0], self.gauge.grain);
        self.ribs.len() > 3
            && square(minus(self.last().center, center)) <= grain * grain
            && self.is_heading(direction)
    }

    /// Joins the last rib to the first.
    pub(super) fn close(&mut self) -> Result<(), Stop> {
        let Rib { center, direction, .. } = self.ribs[0];
        self.last().center = center;
        self.corner(direction, true)
    }

    /// A corner that is too slight to see gets no rib of its own. The rib that is there then takes
    /// the new direction if that `must_hold`, as a line's must for its sides to be exact.
    fn corner(&mut self, direction: P64, must_hold: bool) -> Result<(), Stop> {
        if !self.is_heading(direction) {
            let center = self.last().center;
            return self.add(center, direction, Passage::Corner);
        } else if must_hold {
            self.last().direction = direction;
        }
        Ok(())
    }

    /// Goes straight on for half a width.
    pub(super) fn extend(&mut self) -> Result<(), Stop> {
        let Rib { center, direction, .. } = *self.last();
        self.line_to(moved(center, direction, self.gauge.radius), direction)
    }

    /// Turns the ribs round, so that their left side is on the right.
    pub(super) fn reverse(&mut self) {
        self.ribs.reverse();
        let mut passage = Passage::Bent;
        for rib in self.ribs.iter_mut() {
            rib.direction = times(rib.direction, -1.0);
            std::mem::swap(&mut rib.passage, &mut passage);
        }
    }

    fn line_to(&mut self, center: P64, direction: P64) -> Result<(), Stop> {
        match &mut self.ribs[..] {
            [.., before, last @ Rib { passage: Passage::Straight, .. }]
                if before.direction == direction && last.direction == direction =>
            {
                last.center = center;
                Ok(())
            }
            _ => self.add(center, direction, Passage::Straight),
        }
    }

    /// Swings the rib about its centre, the short way.
    fn swing_to(&mut self, direction: P64) -> Result<(), Stop> {
        if self.is_heading(direction) {
            return Ok(());
        }
        let Rib { center, direction: from, .. } = *self.last();
        let angle = libm::atan2(cross(from, direction), dot(from, direction));
        let mut directions = self.gauge.directions(from, angle).chain([direction]);
        directions.try_for_each(|direction| self.add(center, direction, Passage::Bent))
    }

    /// Follows a segment between two times. The last rib stands at the first.
    pub(super) fn follow(&mut self, segment: &PathSegment, span: [f64; 2]) -> Result<(), Stop> {
        let [start, end] = span;
        match segment {
            _ if start >= end => Ok(()),
            PathSegment::Line { .. } => {
                let [center, velocity] = segment.at(end);
                self.line_to(center, unit(velocity))
            }
            PathSegment::Arc(arc) if arc.is_circular => {
                let angle = chord_angle(arc.radius + self.gauge.radius, self.gauge.stray);
                let steps = (arc.sweep * (end - start) / angle) as u32 + 1;
                let step = (end - start) / f64::from(steps);
                (0..steps).rev().try_for_each(|left| {
                    let [center, velocity] = segment.at(end - step * f64::from(left));
                    self.add(center, unit(velocity), Passage::Bent)
                })
            }
            PathSegment::Arc(arc) => self.march(segment, span, ELLIPSE_STEP / arc.sweep),
            PathSegment::Bezier { .. } => self.march(segment, span, 1.0),
        }
    }

    /// Tries each step, and learns from its error how long the next try may be.
    fn march(&mut self, segment: &PathSegment, span: [f64; 2], longest: f64) -> Result<(), Stop> {
        let ([mut time, end], mut wanted) = (span, f64::INFINITY);
        let mut velocity = segment.at(time)[1];
        while time < end {
            let steps = ((end - time) / least(wanted, longest) * (1.0 - f64::EPSILON)) as u64 + 1;
            let next = if steps == 1 { end } else { time + (end - time) / steps as f64 };
            let ([center, arrival], step) = (segment.at(next), next - time);
            let hodograph = segment.hodograph([time, next], [velocity, arrival]);
            let [a, b, c] = hodograph.map(|way| times(way, step));
            let error = step_error([a, b, c], self.gauge);
            // The error goes with the square of the step.
            let factor = 0.95 * (self.gauge.stray / error).sqrt();
            if error <= self.gauge.stray {
                // It may go on in any direction from a standstill.
                if a == [0.0; 2] {
                    self.swing_to(first_direction([a, b, c]))?;
                }
                self.add(center, first_direction([c, b, a]), Passage::Bent)?;
                wanted = step * least(factor, 4.0);
            } else if step <= SHORTEST_STEP || is_speck([a, b, c], self.gauge) {
                self.follow_controls([a, b, c])?;
                self.last().center = center;
                wanted = 2.0 * most(step, SHORTEST_STEP);
            } else {
                wanted = step * if error.is_finite() { most(factor, 0.125) } else { 0.5 };
                continue;
            }
            (time, velocity) = (next, arrival);
        }
        Ok(())
    }

    /// No step across a cusp is ever straight enough. Once it is tiny, the rib goes along its control
    /// polygon, and swings at each corner. It thus takes every direction that the curve does.
    #[cold]
    fn follow_controls(&mut self, hodograph: [P64; 3]) -> Result<(), Stop> {
        hodograph.into_iter().filter(|&way| way != [0.0; 2]).try_for_each(|way| {
            self.swing_to(unit(way))?;
            let center = moved(self.last().center, way, 1.0 / 3.0);
            self.add(center, unit(way), Passage::Bent)
        })
    }
}

fn is_speck(hodograph: [P64; 3], gauge: &Gauge) -> bool {
    hodograph.iter().map(|&way| square(way)).sum::<f64>() <= 3.0 * gauge.speck * gauge.speck
}

/// A bound on how far what the rib sweeps along a cubic is from what is drawn between its two ends.
/// It is infinite if the cubic may turn half a right angle from its chord.
#[inline(always)]
fn step_error(hodograph: [P64; 3], &Gauge { radius, stray, .. }: &Gauge) -> f64 {
    let [a, b, c] = hodograph;
    let chord = moved(moved(a, b, 1.0), c, 1.0);
    let chord = times(chord, square(chord).sqrt().recip());
    let along = hodograph.map(|way| dot(chord, way));
    let across = hodograph.map(|way| cross(chord, way).abs());
    if !(0..3).all(|at| across[at] <= along[at]) {
        return f64::INFINITY;
    }
    // The tangent of the widest angle from the chord. A standstill gives NaN, which `most` drops.
    let slope = (0..3).fold(0.0, |all, at| most(across[at] / along[at], all));
    // Each side, and its chord, lie in a strip of this width.
    let outward = 0.25 * most(across[0], across[2]) + 0.5 * radius * slope * slope;

    let turns = [2.0 * cross(a, b), cross(a, c), 2.0 * cross(b, c)];
    let [least_turn, most_turn] =
        [least, most].map(|pick| pick(pick(turns[0], turns[1]), turns[2]));
    let (sharpest, slowest) =
        (most(most_turn, -least_turn), least(least(along[0], along[1]), along[2]));
    if outward > stray || radius * sharpest <= slowest * slowest * slowest {
        return outward;
    }
    // The radius of curvature may be under half the width. Some points of the rib then go back and
    // forth, and so pass beyond both ends of the step: the further, the more that radius varies.
    let fastest = most(most(square(a), square(b)), square(c)).sqrt();
    let gentlest = most(most(least_turn, -most_turn), 0.0);
    let [tightest, widest] =
        [slowest * slowest * slowest / sharpest, fastest * fastest * fastest / gentlest];
    outward + 2.0 * slope * least(0.25 * (widest - tightest), radius - tightest)
}
