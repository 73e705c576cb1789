//! One shape's commands, as subpaths of segments.

use std::ops::Range;

use super::segment::PathSegment;
use crate::base::{Error, Grow, Progress, Stop};
use crate::geometry::{Bounds, P64, Scalar, most};
use crate::jobs::flatten::{Command, Curves};
use crate::jobs::offset::Scale;

/// What is drawn from one move on. Without segments it is a dot.
pub(super) struct Subpath {
    pub(super) start: P64,
    pub(super) segments: Range<usize>,
    pub(super) is_closed: bool,
}

/// Reusable memory for one shape.
#[derive(Default)]
pub(super) struct CurvedShape {
    /// In the caller's units.
    pub(super) commands: Vec<Command>,
    /// In the stroke's units.
    pub(super) segments: Vec<PathSegment>,
    pub(super) subpaths: Vec<Subpath>,
}

impl CurvedShape {
    /// Reads the commands of a shape, and returns its largest absolute coordinate, or a little more.
    pub(super) fn read<T: Scalar>(
        &mut self,
        curves: &Curves<'_, T>,
        shape: usize,
        progress: &Progress<'_>,
    ) -> Result<f64, Error> {
        let mut magnitude = 0.0;
        self.commands.clear();
        curves.visit(shape, &mut |command| {
            let own = match command {
                Command::Move([x, y]) | Command::Line([x, y]) => most(x.abs(), y.abs()),
                Command::Quadratic(points) => Bounds::of(&points[1..]).magnitude(),
                Command::Cubic(points) => Bounds::of(&points[1..]).magnitude(),
                Command::Arc(arc) => arc.magnitude(),
                Command::Close => 0.0,
            };
            magnitude = most(magnitude, own);
            self.commands.try_push(*command)?;
            progress.count(4)
        })?;
        Ok(magnitude)
    }

    /// Makes the subpaths. Points that differ only by `noise` count as one.
    pub(super) fn divide(&mut self, units: &Scale, noise: f64) -> Result<(), Stop> {
        let Self { commands, segments, subpaths } = self;
        let enter = |point: P64| units.enter(point);
        let (mut start, mut at) = ([0.0; 2], [0.0; 2]);
        segments.clear();
        segments.room(commands.len())?;
        subpaths.clear();
        let mut last = &Command::Close;
        for command in commands.iter() {
            let (segment, end) = match *command {
                Command::Move(point) => {
                    start = enter(point);
                    (at, last) = (start, command);
                    continue;
                }
                Command::Close if matches!(last, Command::Close) => continue,
                Command::Close => (PathSegment::line(at, start, noise), start),
                Command::Line(to) => (PathSegment::line(at, enter(to), noise), enter(to)),
                Command::Quadratic(points) => {
                    (PathSegment::quadratic(points.map(enter), noise), enter(points[2]))
                }
                Command::Cubic(points) => {
                    (PathSegment::cubic(points.map(enter), noise), enter(points[3]))
                }
                Command::Arc(arc) => (PathSegment::arc(arc.scaled(enter), noise), enter(arc.to)),
            };
            if matches!(last, Command::Move(_) | Command::Close) {
                let segments = segments.len()..segments.len();
                subpaths.try_push(Subpath { start, segments, is_closed: false })?;
            }
            segments.extend(segment);
            if let Some(subpath) = subpaths.last_mut() {
                subpath.segments.end = segments.len();
                subpath.is_closed = matches!(command, Command::Close);
            }
            (at, last) = (end, command);
        }
        Ok(())
    }
}
