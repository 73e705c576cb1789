//! The borrowed view of curved paths, and its validation.

use super::command::Visitor;
use super::notation::{Notation, RingVerbs};
use crate::base::{Error, Limits};
use crate::geometry::{Scalar, Shapes, check_offsets};

/// The bytes of path text that are about as much work as one point.
const BYTES_PER_POINT: usize = 4;

/// Shapes whose points are joined by lines and Bézier curves, as their verbs say; or SVG path data.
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

    /// One shape of SVG path data, such as `M0 0h4a2 2 0 01-4 0z`.
    ///
    /// For a batch, join the texts, and say where each starts by
    /// [`with_verb_offsets`](Self::with_verb_offsets).
    pub const fn from_text(text: &'a str) -> Self {
        Self::new(Notation::PathText, text.as_bytes(), Shapes::new(&[]))
    }

    /// Divides the verbs among the rings, or the bytes of path text among the shapes.
    #[must_use]
    pub const fn with_verb_offsets(self, verb_offsets: &'a [u32]) -> Self {
        Self { verb_offsets: Some(verb_offsets), ..self }
    }

    /// The points, control points included.
    pub const fn shapes(&self) -> Shapes<'a, T> {
        self.shapes
    }

    /// Checks sizes and offsets. The methods below rely on it.
    pub(crate) fn check_layout(&self, limits: &Limits) -> Result<(), Error> {
        self.shapes.check_layout(limits)?;
        let (verbs, points) = (self.verbs.len(), self.shapes.points().len());
        if self.notation == Notation::PathText {
            return match (points, self.verb_offsets) {
                (0, None) => Ok(()),
                (0, Some(offsets)) => check_offsets("verb_offsets", offsets, verbs, "byte"),
                _ => Err(Error::invalid(format_args!(
                    "path text holds its own numbers, but there are {points} points"
                ))),
            };
        }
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

    pub(crate) fn shape_count(&self) -> usize {
        match self.notation {
            Notation::PathText => self.verb_offsets.map_or(1, |offsets| offsets.len() - 1),
            _ => self.shapes.shape_count(),
        }
    }

    /// The work before a shape, in points. `shape` may be the count.
    pub(crate) fn points_before(&self, shape: usize) -> usize {
        match self.notation {
            Notation::PathText => self.text_start(shape) / BYTES_PER_POINT,
            _ => self.shapes.first_point(shape),
        }
    }

    fn text_start(&self, shape: usize) -> usize {
        self.verb_offsets.map_or(shape * self.verbs.len(), |offsets| offsets[shape] as usize)
    }

    /// Shows `visit` the commands of a shape, up to its first fault.
    pub(crate) fn visit(&self, shape: usize, visit: &mut Visitor<'_>) -> Result<(), Error> {
        if self.notation == Notation::PathText {
            let verbs = &self.verbs[self.text_start(shape)..self.text_start(shape + 1)];
            return RingVerbs::<T> { verbs, points: &[], place: [shape, 0] }
                .read(self.notation, visit);
        }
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
