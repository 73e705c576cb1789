//! The raw curve of an offset.
//!
//! It runs along the far side of each edge's rectangle and around each outer corner's wedge. At an
//! inner corner it goes in to the vertex and out again. So it winds around a point once for the
//! track, and once more for each rectangle and wedge that holds the point.
//!
//! If all outer corners are round, the curve may be anywhere between the distance and the middle of
//! a chord. So a *slight* corner, which turns by no more than a step, gives one point at most, and
//! the offset of an arc has no more points than the arc.

use std::f64::consts::FRAC_PI_2;
use std::ops::Range;

use super::OffsetOptions;
use super::shortcuts::Shortcut;
use super::track::{Station, Turn, turn};
use super::units::Scale;
use crate::base::tuning::PIECE_EDGES;
use crate::base::{Grow, Limits, Progress, Stop};
use crate::geometry::vector::{cross, dot, minus, moved, placed, right_of, square, times};
use crate::geometry::{P64, Scalar, least, most};

/// The most that a slight corner turns, in radians. Whatever the step, a right angle is no such
/// corner, or a square would grow by only 0.7 of the distance.
const SLIGHT_TURN: f64 = 1.0;

/// The raw curves of some tracks.
#[derive(Default)]
pub(crate) struct RawCurves {
    points: Vec<P64>,
    /// For each point, a vertex of its track to which the way is covered. They never go back.
    feet: Vec<u32>,
    /// The vertices of all tracks.
    bases: Vec<P64>,
    /// Where each curve lies in `points`, and its track in `bases`.
    spans: Vec<[Range<usize>; 2]>,
}

/// How to draw.
#[derive(Clone, Copy)]
pub(super) struct Compass {
    pub(super) units: Scale,
    step: f64,
    step_cosine: f64,
    /// How near the sides of a slight corner may come to it, in radii. It allows for the rounding
    /// of an earlier offset's arcs, whose corners turn by a whole step.
    apothem: f64,
    /// Where miters are cut off, in radii.
    cut_distance: f64,
}

impl Compass {
    pub(super) fn new(units: Scale, distance: f64, options: &OffsetOptions) -> Self {
        // Chords that are within a quarter of an epsilon of their arc gain nothing by being shorter.
        let finest = least((0.5 * units.grain / units.radius).sqrt(), FRAC_PI_2);
        let step = most(options.step(distance), finest);
        let cut_distance = options.join.cut_distance(options.miter_limit).unwrap_or(1.0);
        let (sine, cosine) = libm::sincos(0.5 * least(step, SLIGHT_TURN));
        let apothem = cosine - least(0.25 * units.grain / units.radius, 0.25 * sine * sine);
        Self { units, step, step_cosine: libm::cos(step), apothem, cut_distance }
    }
}

impl RawCurves {
    pub(super) fn clear(&mut self) {
        self.points.clear();
        self.feet.clear();
        self.bases.clear();
        self.spans.clear();
    }

    pub(super) fn point_count(&self) -> usize {
        self.points.len() + self.bases.len()
    }

    /// Where the curve under way starts in `points`, and its track in `bases`.
    #[inline(always)]
    fn starts(&self) -> [usize; 2] {
        self.spans.last().map_or([0; 2], |[own, base]| [own.end, base.end])
    }

    /// The points of all curves, without their tracks.
    pub(crate) fn drawn(&self) -> usize {
        self.points.len()
    }

    /// Leads the track of the curve under way on to a vertex.
    #[inline(always)]
    pub(crate) fn go_to(&mut self, vertex: P64) -> Result<(), Stop> {
        let is_there = self.bases[self.starts()[1]..].last() == Some(&vertex);
        if is_there { Ok(()) } else { self.bases.try_push(vertex) }
    }

    /// Adds a point to the curve under way. The way from it to its track's last vertex is covered.
    #[inline(always)]
    pub(crate) fn add(&mut self, point: P64) -> Result<(), Stop> {
        self.feet.try_push(self.foot())?;
        self.points.try_push(point)
    }

    #[inline(always)]
    pub(crate) fn add_all(
        &mut self,
        points: impl ExactSizeIterator<Item = P64>,
    ) -> Result<(), Stop> {
        self.points.try_extend(points)?;
        self.feet.try_resize(self.points.len(), self.foot())
    }

    #[inline(always)]
    fn foot(&self) -> u32 {
        (self.bases.len() - self.starts()[1] - 1) as u32
    }

    pub(crate) fn end_curve(&mut self) -> Result<(), Stop> {
        let [own, base] = self.starts();
        self.spans.try_push([own..self.points.len(), base..self.bases.len()])
    }

    /// Each curve, and its track.
    pub(super) fn rings(&self) -> impl ExactSizeIterator<Item = [&[P64]; 2]> {
        self.spans.iter().map(|[own, base]| [&self.points[own.clone()], &self.bases[base.clone()]])
    }

    /// Shows `visit` short runs of each curve, closed along its track. With the tracks they add up
    /// to the curves. `piece` is scratch memory.
    ///
    /// An edge no longer than `grain` is a run by itself, since rounding may turn its rectangle
    /// inside out, which would cut a hairline through the rest of a run.
    pub(super) fn visit_pieces(
        &self,
        grain: f64,
        piece: &mut Vec<P64>,
        mut visit: impl FnMut(&[P64]) -> Result<(), Stop>,
    ) -> Result<(), Stop> {
        for ([points, base], [own, _]) in self.rings().zip(&self.spans) {
            let feet = &self.feet[own.clone()];
            let foot = |at| *feet.get(at).unwrap_or(&(feet[0] + base.len() as u32)) as usize;
            let is_tiny = |edge: usize| {
                square(minus(base[(edge + 1) % base.len()], base[edge % base.len()]))
                    <= grain * grain
            };
            let mut start = 0;
            while start < points.len() {
                let is_end = |&at: &usize| match foot(at) - foot(start) {
                    0 => false,
                    edges => edges >= PIECE_EDGES || is_tiny(foot(at) - 1) || is_tiny(foot(at)),
                };
                let end = (start + 1..points.len()).find(is_end).unwrap_or(points.len());
                piece.clear();
                piece.try_extend_from_slice(&points[start..end])?;
                piece.try_push(points[end % points.len()])?;
                piece.try_extend(
                    (foot(start)..foot(end) + 1).rev().map(|at| base[at % base.len()]),
                )?;
                visit(piece)?;
                start = end;
            }
        }
        Ok(())
    }

    /// Appends the curve of a track, from site `first` round to its repeat. `is_round`
    /// tells that all its outer corners are arcs.
    pub(super) fn draw<T: Scalar>(
        &mut self,
        (stations, first): (&[Station], usize),
        shortcuts: &[Shortcut],
        is_round: bool,
        compass: &Compass,
        progress: &Progress<'_>,
    ) -> Result<(), Stop> {
        let (count, starts) = (stations.len() - 2, [self.points.len(), self.bases.len()]);
        self.bases.try_extend(stations[..count].iter().map(|station| station.point))?;
        let (mut site, last) = (first, first + 2 * count);
        let mut start = shortcuts.last().filter(|late| late.to == last).map(|late| late.point);
        let mut shortcuts = shortcuts.iter().peekable();
        let slight_cosine =
            if is_round { 2.0 * compass.apothem * compass.apothem - 1.0 } else { f64::INFINITY };
        while site < last {
            let shortcut = shortcuts.next_if(|shortcut| shortcut.from == site);
            let (end, drawn) = (shortcut.map(|shortcut| shortcut.point), self.points.len());
            if site % 2 == 0 {
                let station = &stations[site / 2];
                if station.turn == Turn::Arc
                    && dot(station.before, station.leg.direction) >= slight_cosine
                {
                    let arriving = &stations[if site == 0 { count } else { site / 2 } - 1];
                    self.slight_corner(station, arriving.leg.length, [start, end], compass)?;
                } else {
                    self.corner::<T>(station, [start, end], compass)?;
                }
                progress.count(4 + self.points.len() - drawn)?;
            } else if let Some(point) = start {
                self.points.try_push(point)?;
            }
            self.feet.try_resize(self.points.len(), (site / 2) as u32)?;
            (site, start) = (shortcut.map_or(site + 1, |shortcut| shortcut.to), end);
            if self.point_count() > Limits::DEFAULT.max_points as usize / 2 {
                return Err(Stop::IndexOverflow);
            }
        }
        self.spans.try_push([starts[0]..self.points.len(), starts[1]..self.bases.len()])
    }

    /// Shortcuts may arrive at an arc and leave it. The point at which one leaves is not drawn.
    #[inline(always)]
    fn corner<T: Scalar>(
        &mut self,
        station: &Station,
        [arrival, departure]: [Option<P64>; 2],
        compass: &Compass,
    ) -> Result<(), Stop> {
        let (Station { point, before, leg, .. }, units) = (*station, &compass.units);
        let (radius, normals) = (units.radius, [before, leg.direction].map(right_of));
        let [start, end] = normals.map(|normal| moved(point, normal, radius));
        let tip = || moved(point, station.corner::<T>().miter(), 2.0 * radius);
        match station.turn {
            // Rounding may part two rectangles that barely overlap. The gap is closed as a bevel.
            Turn::Inner
                if dot(before, leg.direction) < 0.0
                    || turn(&[point, start, end].map(|at| units.rounded::<T>(at))) < 0 =>
            {
                self.points.try_push_all([start, point, end])
            }
            Turn::Inner | Turn::Flat => self.points.try_push_all([start, end]),
            Turn::Miter => self.points.try_push(tip()),
            Turn::Cut => match station.corner::<T>().run_to_cut(compass.cut_distance) {
                Some(run) => self.points.try_push_all([
                    placed(point, before, [run * radius, radius]),
                    placed(point, leg.direction, [-run * radius, radius]),
                ]),
                None => self.points.try_push(tip()),
            },
            Turn::Square => self
                .points
                .try_push_all([radius, -radius].map(|side| placed(point, before, [radius, side]))),
            Turn::Arc => {
                let toward = |at: P64| times(minus(at, point), radius.recip());
                self.points.try_push(arrival.unwrap_or(start))?;
                let ends =
                    [arrival.map_or(normals[0], toward), departure.map_or(normals[1], toward)];
                if dot(ends[0], ends[1]) < compass.step_cosine {
                    self.arc(point, ends, compass)?;
                }
                if departure.is_none() { self.points.try_push(end) } else { Ok(()) }
            }
        }
    }

    /// As [`corner`](Self::corner), after an edge of `length`. One point of the arc will do if it
    /// is within half a step of both ends, since both edges' sides then stay beyond the apothem.
    #[inline(always)]
    fn slight_corner(
        &mut self,
        &Station { point, before, leg, .. }: &Station,
        length: f64,
        shortcuts: [Option<P64>; 2],
        &Compass { units: Scale { radius, .. }, apothem, .. }: &Compass,
    ) -> Result<(), Stop> {
        let on_side = |way: P64| moved(point, right_of(way), radius);
        let is_beside = |at: P64, way: P64| cross(minus(at, point), way) >= apothem * radius;
        let is_half_step = dot(before, leg.direction) >= apothem;
        match shortcuts {
            // A wall that ends in an arc keeps its whole distance.
            [None, None] if is_half_step && length > 2.0 * leg.length => {
                self.points.try_push(on_side(before))
            }
            [None, None] if is_half_step && leg.length > 2.0 * length => {
                self.points.try_push(on_side(leg.direction))
            }
            [None, None] => {
                let sum = moved(before, leg.direction, 1.0);
                self.points.try_push(on_side(times(sum, square(sum).sqrt().recip())))
            }
            [Some(arrival), None] if !is_beside(arrival, leg.direction) => {
                self.points.try_push_all([arrival, on_side(leg.direction)])
            }
            [Some(arrival), _] => self.points.try_push(arrival),
            [None, Some(departure)] if is_beside(departure, before) => Ok(()),
            [None, Some(_)] => self.points.try_push(on_side(before)),
        }
    }

    /// Appends the points between two directions, in equal steps counter-clockwise.
    fn arc(&mut self, center: P64, [from, to]: [P64; 2], compass: &Compass) -> Result<(), Stop> {
        let angle = libm::atan2(most(cross(from, to), 0.0), dot(from, to));
        // A right angle takes eight steps of a sixteenth of pi, however it is rounded.
        let steps = ((angle - 4.0 * f64::EPSILON) / compass.step) as usize + 1;
        let (sine, cosine) = libm::sincos(angle / steps as f64);
        let mut normal = times(from, square(from).sqrt().recip());
        if !normal[0].is_finite() || !normal[1].is_finite() {
            return Ok(());
        }
        self.points.try_extend((1..steps).map(|_| {
            normal = placed([0.0; 2], normal, [cosine, -sine]);
            // Otherwise the errors of a long arc would add up in its radius.
            normal = times(normal, 1.5 - 0.5 * square(normal));
            moved(center, normal, compass.units.radius)
        }))
    }
}
