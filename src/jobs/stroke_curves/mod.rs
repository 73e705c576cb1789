//! The stroke of a curved path as SVG defines it, as a valid region.
//!
//! 1. The commands become subpaths of segments (`path`), which a pattern may cut into dashes.
//! 2. Each subpath or dash becomes a row of its own normals (`ribs`).
//! 3. Their ends give raw curves (`rim`), whose region is found as for an offset.

mod dashes;
mod gauge;
mod odometer;
mod options;
mod path;
mod ribs;
mod rim;
mod segment;

use std::f64::consts::PI;

pub(crate) use dashes::DashPattern;
use gauge::{Gauge, chord_angle};
use odometer::{Moment, Odometer};
pub use options::StrokeCurvesOptions;
use path::{CurvedShape, Subpath};
use ribs::{Rib, RibLayer};
use rim::{Ends, Fans, RimDrawer};
use segment::PathSegment;

use crate::base::{Error, ErrorKind, Stop};
use crate::geometry::vector::{minus, square};
use crate::geometry::{Scalar, most};
use crate::jobs::boolean::Combiner;
use crate::jobs::flatten::{Curves, too_fine};
use crate::jobs::offset::{Offsetter, Scale};
use crate::jobs::stroke::{Cap, Join, Leg};

/// The share of the tolerance by which the length of each stretch of a curve may be off.
const LENGTH_ACCURACY: f64 = 1e-5;

/// How to stroke one shape. All is checked.
pub(crate) struct StrokeStyle<'a> {
    pub(crate) width: f64,
    pub(crate) tolerance: f64,
    pub(crate) dashes: Option<DashPattern<'a>>,
    pub(crate) options: &'a StrokeCurvesOptions,
}

/// Reusable memory for strokes of curves.
#[derive(Default)]
pub(crate) struct CurveStroker {
    shape: CurvedShape,
    odometer: Odometer,
    ribs: Vec<Rib>,
    fans: Fans,
}

impl CurveStroker {
    /// Appends a shape's stroke to the combiner's result.
    pub(crate) fn stroke<T: Scalar>(
        &mut self,
        (curves, index): (&Curves<'_, T>, usize),
        style: &StrokeStyle<'_>,
        offsetter: &mut Offsetter,
        combiner: &mut Combiner<'_, T>,
    ) -> Result<(), Error> {
        let (Self { shape, odometer, ribs, fans }, settings) = (self, combiner.settings);
        let (progress, limit) = (&settings.progress, settings.limits.most_points());
        let magnitude = shape.read(curves, index, progress)?;
        if style.width == 0.0 {
            return Ok(());
        }
        let units = &Scale::new::<T>(magnitude, 0.5 * style.width);
        let gauge = &Gauge::new(units, style.tolerance);
        let noise = 16.0 * f64::EPSILON * units.enter([magnitude; 2])[0];
        let blame = |stop: Stop| Error::from(stop).in_shape(index);
        shape.divide(units, noise).map_err(blame)?;
        if estimate_points(shape, style, limit) > limit as f64 {
            return Err(too_fine(style.tolerance, limit).in_shape(index));
        }

        fans.clear();
        let mut pen = CurvePen {
            layer: RibLayer { ribs, gauge, progress },
            drawer: RimDrawer {
                curves: offsetter.blank(),
                fans,
                gauge,
                options: style.options,
                progress,
            },
            odometer,
            units,
            noise,
            limit,
        };
        match pen.draw_shape(shape, style) {
            Err(Stop::IndexOverflow) => Err(too_many_points(style, limit).in_shape(index)),
            drawn => drawn.and_then(|()| offsetter.unite_drawn(units, combiner)).map_err(blame),
        }
    }
}

#[cold]
fn too_many_points(style: &StrokeStyle<'_>, limit: usize) -> Error {
    if style.dashes.is_none() {
        return too_fine(style.tolerance, limit);
    }
    let text = format_args!("the dashes give more points than the limit max_points ({limit})");
    Error::new(ErrorKind::Limit, text)
}

/// About the fewest points of a solid stroke, unless they are plainly within the limit. It makes the
/// refusal of a tolerance that is far too small quick.
fn estimate_points(shape: &CurvedShape, style: &StrokeStyle<'_>, limit: usize) -> f64 {
    let CurvedShape { commands, segments, subpaths } = shape;
    let chords: f64 = commands.iter().map(|command| command.chords(style.tolerance)).sum();
    let angle = chord_angle(0.5 * style.width, style.tolerance);
    if chords + 4.0 * PI * commands.len() as f64 / angle <= limit as f64 {
        return chords;
    }
    let mut turning = 0.0;
    for subpath in subpaths {
        let has_caps = !subpath.is_closed || subpath.segments.is_empty();
        turning += if has_caps && style.options.cap == Cap::Round { 2.0 * PI } else { 0.0 };
        let mut last = None;
        for segment in &segments[subpath.segments.clone()] {
            let [start, late] = [0.0, 1.0 - 1e-6].map(|time| segment.departure(time)[1]);
            let corner = last.replace(late).filter(|_| style.options.join == Join::Round);
            let turns = [corner.unwrap_or(start), late].map(|way| square(minus(way, start)).sqrt());
            turning += turns[0] + turns[1];
        }
    }
    if turning > 0.0 { most(chords, turning / angle) } else { chords }
}

/// Draws the raw curves of one shape. Past its limit on points it stops with `IndexOverflow`.
struct CurvePen<'a> {
    layer: RibLayer<'a>,
    drawer: RimDrawer<'a>,
    odometer: &'a mut Odometer,
    units: &'a Scale,
    /// The rounding error of the path's points.
    noise: f64,
    limit: usize,
}

impl CurvePen<'_> {
    fn draw_shape(&mut self, shape: &CurvedShape, style: &StrokeStyle<'_>) -> Result<(), Stop> {
        let mut all = shape.subpaths.iter().map(|it| (it, &shape.segments[it.segments.clone()]));
        let Some(pattern) = &style.dashes else {
            return all.try_for_each(|(subpath, segments)| self.draw_solid(subpath, segments));
        };
        let Gauge { radius, stray, .. } = *self.layer.gauge;
        let round_points =
            (style.options.cap == Cap::Round).then(|| 2.0 * PI / chord_angle(radius, stray));
        let mut dashes = 0.0;
        for (_, segments) in all.clone() {
            dashes += pattern.least_dashes(self.measure(segments)?, self.units);
        }
        if dashes * round_points.unwrap_or(4.0) > self.limit as f64 {
            return Err(Stop::IndexOverflow);
        }
        all.try_for_each(|(subpath, segments)| self.draw_dashed(subpath, segments, pattern))
    }

    fn measure(&mut self, segments: &[PathSegment]) -> Result<f64, Stop> {
        let accuracy = most(LENGTH_ACCURACY * self.layer.gauge.stray, self.noise);
        self.odometer.measure(segments, accuracy, self.layer.progress)
    }

    fn draw_solid(&mut self, subpath: &Subpath, segments: &[PathSegment]) -> Result<(), Stop> {
        let Some(last) = segments.len().checked_sub(1) else {
            self.layer.start([subpath.start, Leg::ALONG_X.direction])?;
            return self.draw_open();
        };
        self.start(
            segments,
            [Moment { segment: 0, time: 0.0 }, Moment { segment: last, time: 1.0 }],
        )?;
        if subpath.is_closed { self.draw_closed() } else { self.draw_open() }
    }

    fn draw_dashed(
        &mut self,
        subpath: &Subpath,
        segments: &[PathSegment],
        pattern: &DashPattern<'_>,
    ) -> Result<(), Stop> {
        let length = self.measure(segments)?;
        let noise = 4.0 * most(self.noise, 16.0 * f64::EPSILON * length);
        let merges = self.drawer.options.cap == Cap::Butt;
        let mut dashes = pattern.dashes(length - noise, merges, self.units).peekable();
        let is_last = |[_, end]: [f64; 2]| end >= length - noise;
        if dashes.peek().is_some_and(|&dash| dash[0] <= noise && is_last(dash)) {
            return self.draw_solid(subpath, segments);
        }
        // A dash that comes to the end of a closed path goes on into the first, as in browsers.
        let mut first =
            dashes.next_if(|dash| subpath.is_closed && dash[0] <= noise && dash[1] > noise);
        for dash in dashes {
            self.start(segments, self.odometer.locate(segments, dash, noise))?;
            if let Some(first) = first.take_if(|_| is_last(dash)) {
                self.go_on(segments, 0, self.odometer.locate(segments, first, noise)[1])?;
            }
            self.draw_open()?;
        }
        first.map_or(Ok(()), |dash| {
            self.start(segments, self.odometer.locate(segments, dash, noise))?;
            self.draw_open()
        })
    }

    /// Makes new ribs between two moments.
    fn start(&mut self, segments: &[PathSegment], [start, end]: [Moment; 2]) -> Result<(), Stop> {
        let segment = &segments[start.segment];
        let until = if start.segment == end.segment { end.time } else { 1.0 };
        self.layer.start(segment.departure(start.time))?;
        self.layer.follow(segment, [start.time, until])?;
        self.go_on(segments, start.segment + 1, end)
    }

    /// Adds ribs from the start of segment `first` until a moment.
    fn go_on(&mut self, segments: &[PathSegment], first: usize, end: Moment) -> Result<(), Stop> {
        (first..end.segment + 1).try_for_each(|at| {
            self.layer.join(&segments[at], if at == end.segment { end.time } else { 1.0 })?;
            self.check_limit(self.layer.ribs.len())
        })
    }

    fn draw_closed(&mut self) -> Result<(), Stop> {
        self.layer.close()?;
        self.draw_side(Ends::Closed)?;
        self.drawer.end_curve()?;
        self.layer.reverse();
        self.draw_side(Ends::Closed)?;
        self.drawer.end_curve()
    }

    fn draw_open(&mut self) -> Result<(), Stop> {
        let cap = self.drawer.options.cap;
        if cap == Cap::Butt && self.layer.ribs.len() == 1 {
            return Ok(());
        } else if cap == Cap::Butt && self.layer.has_come_round() {
            // Rounding would leave a crack between the two ends.
            return self.draw_closed();
        } else if cap == Cap::Square {
            self.layer.extend()?;
            self.layer.reverse();
            self.layer.extend()?;
        }
        let ends = if cap == Cap::Round { Ends::Round } else { Ends::Flat };
        self.draw_side(ends)?;
        self.layer.reverse();
        self.draw_side(ends)?;
        self.drawer.end_curve()
    }

    fn draw_side(&mut self, ends: Ends) -> Result<(), Stop> {
        self.drawer.draw_side(self.layer.ribs, ends)?;
        self.check_limit(self.drawer.curves.drawn())
    }

    fn check_limit(&self, points: usize) -> Result<(), Stop> {
        if points > self.limit { Err(Stop::IndexOverflow) } else { Ok(()) }
    }
}
