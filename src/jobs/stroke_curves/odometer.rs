//! Distances along a subpath, and the times at which they are reached.

use super::segment::PathSegment;
use crate::base::{Grow, Progress, Stop};

/// How often a stretch may be halved. Only one at a cusp comes near that.
const MOST_HALVINGS: u32 = 30;
const NEWTON_STEPS: usize = 50;

/// A time on a segment.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
pub(super) struct Moment {
    pub(super) segment: usize,
    pub(super) time: f64,
}

/// The end of a stretch that is so even that one sum measures any part of it.
#[derive(Clone, Copy)]
struct Notch {
    moment: Moment,
    distance: f64,
}

/// Reusable memory for one subpath.
#[derive(Default)]
pub(super) struct Odometer {
    notches: Vec<Notch>,
    /// The error allowed in each stretch.
    accuracy: f64,
}

/// The length between two times, by Lobatto's rule of five points. Those include the ends, so no
/// cusp can hide beside one.
fn length(segment: &PathSegment, [start, end]: [f64; 2]) -> f64 {
    const INNER_NODE: f64 = 0.654_653_670_707_977_1;
    let (middle, half) = (0.5 * (start + end), 0.5 * (end - start));
    let both =
        |node: f64| segment.speed(middle - half * node) + segment.speed(middle + half * node);
    half * (9.0 * both(1.0) + 49.0 * both(INNER_NODE) + 64.0 * segment.speed(middle)) / 90.0
}

impl Odometer {
    /// Measures the segments of a subpath, and returns their length.
    pub(super) fn measure(
        &mut self,
        segments: &[PathSegment],
        accuracy: f64,
        progress: &Progress<'_>,
    ) -> Result<f64, Stop> {
        self.notches.clear();
        self.accuracy = accuracy;
        for (at, segment) in segments.iter().enumerate() {
            let before = self.notches.len();
            if segment.is_steady() {
                self.add(Moment { segment: at, time: 1.0 }, segment.speed(0.0))?;
            } else {
                self.halve((at, segment), [0.0, 1.0], f64::INFINITY, MOST_HALVINGS)?;
            }
            progress.count(16 * (self.notches.len() - before))?;
        }
        Ok(self.length())
    }

    fn length(&self) -> f64 {
        self.notches.last().map_or(0.0, |notch| notch.distance)
    }

    fn add(&mut self, moment: Moment, length: f64) -> Result<(), Stop> {
        self.notches.try_push(Notch { moment, distance: self.length() + length })
    }

    /// Adds the halves of a stretch, or smaller parts if they do not add up to its `whole` length.
    fn halve(
        &mut self,
        (at, segment): (usize, &PathSegment),
        [start, end]: [f64; 2],
        whole: f64,
        halvings: u32,
    ) -> Result<(), Stop> {
        let middle = 0.5 * (start + end);
        let halves = [[start, middle], [middle, end]].map(|half| (half, length(segment, half)));
        let is_even = halvings == 0 || (halves[0].1 + halves[1].1 - whole).abs() <= self.accuracy;
        halves.into_iter().try_for_each(|(half, length)| match is_even {
            true => self.add(Moment { segment: at, time: half[1] }, length),
            false => self.halve((at, segment), half, length, halvings - 1),
        })
    }

    /// When a dash starts and ends. A distance within `noise` of a corner is at it, and the dash does
    /// not go round it. There is at least one segment.
    pub(super) fn locate(
        &self,
        segments: &[PathSegment],
        [start, end]: [f64; 2],
        noise: f64,
    ) -> [Moment; 2] {
        let first = self.notches.partition_point(|notch| notch.distance <= start + noise);
        let last = self.notches.partition_point(|notch| notch.distance < end - noise);
        let [start, end] = [(first, start), (last, end)].map(|(notch, distance)| {
            self.moment(segments, notch.min(self.notches.len() - 1), distance, noise)
        });
        [start, if end < start { start } else { end }]
    }

    /// When a distance is reached, in the stretch that ends at a notch.
    fn moment(&self, segments: &[PathSegment], notch: usize, distance: f64, noise: f64) -> Moment {
        let (Notch { moment, distance: far }, before) =
            (self.notches[notch], self.notches[..notch].last());
        let own = before.filter(|before| before.moment.segment == moment.segment);
        let (start, near) =
            (own.map_or(0.0, |own| own.moment.time), before.map_or(0.0, |it| it.distance));
        if distance >= far - noise {
            return moment;
        } else if distance <= near + noise {
            return Moment { time: start, ..moment };
        }
        let (segment, [mut early, mut late]) = (&segments[moment.segment], [start, moment.time]);
        let mut time = start + (late - start) * (distance - near) / (far - near);
        for _ in 0..if segment.is_steady() { 0 } else { NEWTON_STEPS } {
            let excess = length(segment, [start, time]) - (distance - near);
            if excess.abs() <= self.accuracy {
                break;
            }
            *(if excess > 0.0 { &mut late } else { &mut early }) = time;
            let guess = time - excess / segment.speed(time);
            time = if guess > early && guess < late { guess } else { 0.5 * (early + late) };
        }
        Moment { time, ..moment }
    }
}
