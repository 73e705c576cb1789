//! Paths of lines, Bézier curves and elliptical arcs: reading them, and making polylines of them.

mod arc;
mod bezier;
mod command;
mod curves;
mod notation;
mod text;

pub(crate) use arc::EllipticalArc;
use bezier::Bezier;
pub(crate) use command::Command;
pub use curves::Curves;
pub use notation::Notation;

use crate::base::{Error, ErrorKind, Grow, Progress, Settings, Stop};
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
    curves.visit(shape, &mut |command| {
        count += command.chords(tolerance);
        progress.count(2)
    })?;
    if count > limits.most_points() as f64 {
        return Err(too_fine(tolerance, limits.most_points()).in_shape(shape));
    }
    result.points.room(count as usize)?;
    let mut plotter = Plotter { start: [0.0; 2], tolerance, progress, result };
    curves.visit(shape, &mut |command| plotter.take(command))?;
    plotter.lift()?;
    Ok(result.end_shape()?)
}

#[cold]
pub(crate) fn too_fine(tolerance: f64, limit: usize) -> Error {
    let text = format_args!(
        "a tolerance of {tolerance:?} gives more points than the limit max_points ({limit})"
    );
    Error::new(ErrorKind::Limit, text)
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
    fn take(&mut self, command: &Command) -> Result<(), Stop> {
        match *command {
            Command::Move(point) => {
                self.start = point;
                self.lift()
            }
            Command::Line(point) => self.draw_to(point),
            Command::Quadratic(controls) => self.draw_curve(controls),
            Command::Cubic(controls) => self.draw_curve(controls),
            Command::Arc(arc) => {
                let count = arc.chords(self.tolerance);
                (1..=count as u32).try_for_each(|at| self.draw_to(arc.at(f64::from(at) / count)[0]))
            }
            Command::Close => self.draw_to(self.start).and_then(|()| self.lift()),
        }
    }

    fn draw_curve<const N: usize>(&mut self, controls: [P64; N]) -> Result<(), Stop> {
        Bezier::new(&controls, self.tolerance).visit(|point| self.draw_to(point))?;
        self.draw_to(controls[N - 1])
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
