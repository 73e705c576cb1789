//! The borrowed view of curved paths, and its validation.

use super::notation::{Notation, RingVerbs, Visitor};
use crate::base::{Error, Limits};
use crate::geometry::{Scalar, Shapes, check_offsets};

/// Shapes whose points are joined by lines and Bézier curves, as their verbs say.
///
/// Each ring of the shapes is read with verbs of its own. It may hold any number of paths, except
/// that in [`Notation::FreeType`] it is one contour.
#[derive(Clone, Copy, Debug)]
pub struct Curves<'a, T> {
    notation: Notation,
    verbs: &'a [u8],
    shapes: Shapes<'a, T>,
    verb_offsets: Option<&'a [u32]>,
}

impl<'a, T: Scalar> Curves<'a, T> {
    /// Either there is one ring, or there is a verb for each point.
    pub const fn new(notation: Notation, verbs: &'a [u8], shapes: Shapes<'a, T>) -> Self {
        Self { notation, verbs, shapes, verb_offsets: None }
    }

    /// Divides the verbs among the rings.
    #[must_use]
    pub const fn with_verb_offsets(self, verb_offsets: &'a [u32]) -> Self {
        Self { verb_offsets: Some(verb_offsets), ..self }
    }

    /// The points, control points included.
    pub const fn shapes(&self) -> Shapes<'a, T> {
        self.shapes
    }

    /// Checks sizes and offsets. The method below relies on it.
    pub(crate) fn check_layout(&self, limits: &Limits) -> Result<(), Error> {
        self.shapes.check_layout(limits)?;
        let (verbs, points) = (self.verbs.len(), self.shapes.points().len());
        match (self.verb_offsets, self.shapes.ring_count()) {
            (Some(offsets), rings) if offsets.len() != rings + 1 => Err(Error::invalid(
                format_args!("there are {rings} rings, but {} verb_offsets", offsets.len()),
            )),
            (Some(offsets), _) => check_offsets("verb_offsets", offsets, verbs, "verb"),
            (None, rings) if rings == 1 || verbs == points => Ok(()),
            (None, rings) => Err(Error::invalid(format_args!(
                "there are {verbs} verbs for {points} points, so the {rings} rings need verb_offsets"
            ))),
        }
    }

    /// Shows `visit` the steps of a shape, up to its first fault.
    pub(super) fn visit(&self, shape: usize, visit: &mut Visitor<'_>) -> Result<(), Error> {
        let first = self.shapes.first_ring(shape);
        let start = |ring: usize| match self.verb_offsets {
            Some(offsets) => offsets[ring] as usize,
            None if ring == self.shapes.ring_count() => self.verbs.len(),
            None => self.shapes.ring_start(ring),
        };
        self.shapes.shape(shape).rings().enumerate().try_for_each(|(ring, points)| {
            let verbs = &self.verbs[start(first + ring)..start(first + ring + 1)];
            RingVerbs { verbs, points, place: [shape, ring] }.read(self.notation, visit)
        })
    }
}
