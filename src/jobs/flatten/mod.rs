//! Paths of lines and Bézier curves, to polylines.

mod bezier;
mod curves;
mod notation;

use bezier::Bezier;
pub use curves::Curves;
use notation::Command;
pub use notation::Notation;

use crate::base::{Error, ErrorKind, Grow, Limits, Progress, Settings, Stop};
use crate::geometry::{P64, Polygons, Scalar, last_offset, narrow};

/// Appends one shape of `curves`. The tolerance is positive.
pub(crate) fn flatten<T: Scalar>(
    curves: &Curves<'_, T>,
    shape: usize,
    tolerance: f64,
    Settings { limits, progress, .. }: &Settings<'_>,
    result: &mut Polygons<T>,
) -> Result<(), Error> {
    // Counting first makes the refusal of a tolerance that is far too small quick.
    let mut count = 0.0;
    curves.visit(shape, &mut |step| {
        count += match step {
            Command::Curve(controls) => Bezier::new(controls).chords(tolerance),
            _ => 1.0,
        };
        progress.count(2)
    })?;
    let limit = limits.max_points.min(Limits::DEFAULT.max_points);
    if count > f64::from(limit) {
        let text = format_args!(
            "a tolerance of {tolerance:?} gives more points than the limit max_points ({limit})"
        );
        return Err(Error::new(ErrorKind::Limit, text).in_shape(shape));
    }
    result.points.room(count as usize)?;
    let mut plotter = Plotter { start: [0.0; 2], tolerance, progress, result };
    curves.visit(shape, &mut |step| plotter.take(step))?;
    plotter.lift()?;
    Ok(result.end_shape()?)
}

/// Makes a ring of each path that draws something.
struct Plotter<'a, T> {
    /// Of the path under way.
    start: P64,
    tolerance: f64,
    progress: &'a Progress<'a>,
    result: &'a mut Polygons<T>,
}

impl<T: Scalar> Plotter<'_, T> {
    fn take(&mut self, step: Command<'_>) -> Result<(), Stop> {
        match step {
            Command::Move(point) => {
                self.start = point;
                self.lift()
            }
            Command::Line(point) => self.draw_to(point),
            Command::Curve(controls) => {
                Bezier::new(controls).points(self.tolerance).try_for_each(|at| self.draw_to(at))?;
                self.draw_to(controls[controls.len() - 1])
            }
            Command::Close => self.draw_to(self.start).and_then(|()| self.lift()),
        }
    }

    fn is_down(&self) -> bool {
        self.result.points.len() > last_offset(&self.result.ring_offsets)
    }

    fn draw_to(&mut self, point: P64) -> Result<(), Stop> {
        if !self.is_down() {
            self.result.points.try_push(narrow(self.start))?;
        }
        if self.result.points.last() != Some(&narrow(point)) {
            self.result.points.try_push(narrow(point))?;
        }
        self.progress.count(1)
    }

    fn lift(&mut self) -> Result<(), Stop> {
        if self.is_down() { self.result.end_ring() } else { Ok(()) }
    }
}
