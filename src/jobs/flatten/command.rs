//! The moves of a pen, which every notation comes down to.

use super::arc::EllipticalArc;
use super::bezier::Bezier;
use crate::base::Stop;
use crate::geometry::P64;

/// One move of the pen. Its points are finite.
#[derive(Clone, Copy)]
pub(crate) enum Command {
    Move(P64),
    Line(P64),
    /// The first point of a curve is where the pen is.
    Quadratic([P64; 3]),
    Cubic([P64; 4]),
    Arc(EllipticalArc),
    /// Returns to the last move's point, from which another path may go on.
    Close,
}

impl Command {
    /// The most points that it is flattened to. That may be infinite.
    pub(crate) fn chords(&self, tolerance: f64) -> f64 {
        match self {
            Self::Quadratic(controls) => Bezier::new(controls, tolerance).chords(),
            Self::Cubic(controls) => Bezier::new(controls, tolerance).chords(),
            Self::Arc(arc) => arc.chords(tolerance),
            Self::Move(_) | Self::Line(_) | Self::Close => 1.0,
        }
    }
}

pub(crate) type Visitor<'a> = dyn FnMut(&Command) -> Result<(), Stop> + 'a;

/// Knows where each command starts.
pub(super) struct Cursor<'a, 'b> {
    start: P64,
    pub(super) at: P64,
    visit: &'a mut Visitor<'b>,
}

impl<'a, 'b> Cursor<'a, 'b> {
    pub(super) fn new(visit: &'a mut Visitor<'b>) -> Self {
        Self { start: [0.0; 2], at: [0.0; 2], visit }
    }

    pub(super) fn move_to(&mut self, point: P64) -> Result<(), Stop> {
        (self.start, self.at) = (point, point);
        (self.visit)(&Command::Move(point))
    }

    /// Takes one point for a line, two for a quadratic, or three for a cubic.
    pub(super) fn draw(&mut self, points: &[P64]) -> Result<(), Stop> {
        let from = std::mem::replace(&mut self.at, points[points.len() - 1]);
        (self.visit)(&match *points {
            [first, second, to] => Command::Cubic([from, first, second, to]),
            [control, to] => Command::Quadratic([from, control, to]),
            _ => Command::Line(self.at),
        })
    }

    pub(super) fn draw_arc(&mut self, arc: EllipticalArc) -> Result<(), Stop> {
        self.at = arc.to;
        (self.visit)(&Command::Arc(arc))
    }

    pub(super) fn close(&mut self) -> Result<(), Stop> {
        self.at = self.start;
        (self.visit)(&Command::Close)
    }
}
