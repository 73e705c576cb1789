//! The borrowed, flat view of input shapes, and its validation.

use std::ops::Range;

use super::{Scalar, all_finite, check_all_finite};
use crate::base::{Error, Limits, Noun};

/// Shapes made of rings made of points, in GeoArrow's layout. `D` is 2, or 3 for planes in space.
///
/// An offset array has one more entry than it has items. It starts at 0, never decreases, and ends
/// at the count of what it indexes. The call that takes the view checks this.
///
/// ```
/// # use trisweep::Shapes;
/// let points = [[0., 0.], [9., 0.], [0., 9.], [1., 1.], [2., 1.], [1., 2.]];
/// let with_a_hole = Shapes::new(&points).with_rings(&[0, 3, 6]);
/// let two_triangles = with_a_hole.with_shapes(&[0, 1, 2]);
/// assert_eq!((with_a_hole.shape_count(), two_triangles.shape_count()), (1, 2));
/// ```
#[derive(Clone, Copy, Debug)]
pub struct Shapes<'a, T, const D: usize = 2> {
    points: &'a [[T; D]],
    ring_offsets: Option<&'a [u32]>,
    shape_offsets: Option<&'a [u32]>,
}

impl<'a, T: Scalar, const D: usize> Shapes<'a, T, D> {
    /// One shape of one ring.
    pub const fn new(points: &'a [[T; D]]) -> Self {
        Self { points, ring_offsets: None, shape_offsets: None }
    }

    /// Divides the points into rings.
    #[must_use]
    pub const fn with_rings(self, ring_offsets: &'a [u32]) -> Self {
        Self { ring_offsets: Some(ring_offsets), ..self }
    }

    /// Divides the rings into shapes.
    #[must_use]
    pub const fn with_shapes(self, shape_offsets: &'a [u32]) -> Self {
        Self { shape_offsets: Some(shape_offsets), ..self }
    }

    /// The points of all rings.
    pub const fn points(&self) -> &'a [[T; D]] {
        self.points
    }

    /// Where each ring starts in the points; `None` for one ring.
    pub const fn ring_offsets(&self) -> Option<&'a [u32]> {
        self.ring_offsets
    }

    /// Where each shape starts in the rings; `None` for one shape.
    pub const fn shape_offsets(&self) -> Option<&'a [u32]> {
        self.shape_offsets
    }

    /// The number of rings in all shapes.
    pub fn ring_count(&self) -> usize {
        self.ring_offsets.map_or(1, |offsets| offsets.len().saturating_sub(1))
    }

    /// The number of shapes.
    pub fn shape_count(&self) -> usize {
        self.shape_offsets.map_or(1, |offsets| offsets.len().saturating_sub(1))
    }

    /// The points, if this is a valid layout of one shape with one ring of four.
    #[inline(always)]
    pub(crate) fn lone_quad(&self) -> Option<[[T; D]; 4]> {
        let quad = self.points.try_into().ok()?;
        let is_lone = matches!(self.ring_offsets, None | Some([0, 4]))
            && matches!(self.shape_offsets, None | Some([0, 1]));
        is_lone.then_some(quad)
    }

    /// Checks sizes and offsets. The methods below rely on it.
    #[inline(always)]
    pub(crate) fn check_layout(&self, limits: &Limits) -> Result<(), Error> {
        limits.check_points(self.points.len())?;
        if let Some(offsets) = self.ring_offsets {
            check_offsets("ring_offsets", offsets, self.points.len(), "point")?;
        }
        if let Some(offsets) = self.shape_offsets {
            check_offsets("shape_offsets", offsets, self.ring_count(), "ring")?;
        }
        Ok(())
    }

    /// Checks that the coordinates of some shapes are finite.
    #[inline(always)]
    pub(crate) fn check_coordinates(&self, shapes: Range<usize>) -> Result<(), Error> {
        let points = match self.shape_offsets {
            None => self.points,
            Some(_) => &self.points[self.first_point(shapes.start)..self.first_point(shapes.end)],
        };
        if all_finite(points.as_flattened()) { Ok(()) } else { self.name_bad_coordinate(shapes) }
    }

    #[cold]
    fn name_bad_coordinate(&self, shapes: Range<usize>) -> Result<(), Error> {
        shapes.into_iter().try_for_each(|shape| {
            self.shape(shape).check_coordinates().map_err(|error| error.in_shape(shape))
        })
    }

    /// Where a shape's rings start. `shape` may be the count.
    #[inline(always)]
    pub(crate) fn first_ring(&self, shape: usize) -> usize {
        self.shape_offsets.map_or_else(|| shape * self.ring_count(), |at| at[shape] as usize)
    }

    /// Where a shape's points start. `shape` may be the count.
    #[inline(always)]
    pub(crate) fn first_point(&self, shape: usize) -> usize {
        self.ring_start(self.first_ring(shape))
    }

    /// Where a ring's points start. `ring` may be the count.
    #[inline(always)]
    pub(crate) fn ring_start(&self, ring: usize) -> usize {
        self.ring_offsets.map_or(ring * self.points.len(), |at| at[ring] as usize)
    }

    #[inline(always)]
    pub(crate) fn shape(&self, shape: usize) -> Shape<'a, T, D> {
        let (first, end) = (self.first_ring(shape), self.first_ring(shape + 1));
        match self.ring_offsets {
            Some(offsets) => {
                let starts = &offsets[first..end];
                let points = &self.points[offsets[first] as usize..offsets[end] as usize];
                Shape { points, starts }
            }
            None if first == end => Shape { points: &[], starts: &[] },
            None => Shape::ring(self.points),
        }
    }

    /// All rings as if they were one shape.
    pub(crate) fn as_one_shape(&self) -> Shape<'a, T, D> {
        Self { shape_offsets: None, ..*self }.shape(0)
    }
}

/// The rings of one shape.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Shape<'a, T, const D: usize = 2> {
    pub(crate) points: &'a [[T; D]],
    /// Where each ring starts. The first entry stands for `points[0]`.
    pub(crate) starts: &'a [u32],
}

impl<'a, T: Scalar, const D: usize> Shape<'a, T, D> {
    pub(crate) fn ring(points: &'a [[T; D]]) -> Self {
        Self { points, starts: &[0] }
    }

    /// Names the first coordinate that is not finite.
    #[cold]
    pub(crate) fn check_coordinates(self) -> Result<(), Error> {
        let mut rings = self.rings().enumerate();
        rings.try_for_each(|(at, ring)| {
            check_all_finite(ring).map_err(|error| error.at(Noun::Ring, at))
        })
    }

    /// A ring's place in `points`.
    #[inline]
    pub(crate) fn ring_range(self, ring: usize) -> Range<usize> {
        let local = |start: &u32| (start - self.starts[0]) as usize;
        local(&self.starts[ring])..self.starts.get(ring + 1).map_or(self.points.len(), local)
    }

    #[inline]
    pub(crate) fn ring_ranges(self) -> impl ExactSizeIterator<Item = Range<usize>> + 'a {
        (0..self.starts.len()).map(move |ring| self.ring_range(ring))
    }

    /// The ends of each ring's edges, as places in `points`.
    pub(crate) fn edges(self) -> impl Iterator<Item = [u32; 2]> + Clone + 'a {
        let local = move |start: &u32| start - self.starts[0];
        (0..self.starts.len()).flat_map(move |ring| {
            let first = local(&self.starts[ring]);
            let end = self.starts.get(ring + 1).map_or(self.points.len() as u32, local);
            (first..end).map(move |at| [at, if at + 1 == end { first } else { at + 1 }])
        })
    }

    #[inline]
    pub(crate) fn rings(self) -> impl ExactSizeIterator<Item = &'a [[T; D]]> {
        self.ring_ranges().map(move |range| &self.points[range])
    }
}

/// Checks that the array `name` divides exactly `count` of `item`, so that none is left out.
#[inline(always)]
pub(crate) fn check_offsets(
    name: &str,
    offsets: &[u32],
    count: usize,
    item: &str,
) -> Result<(), Error> {
    match offsets {
        [0, end] if *end as usize == count => Ok(()),
        _ => check_many_offsets(name, offsets, count, item),
    }
}

fn check_many_offsets(name: &str, offsets: &[u32], count: usize, item: &str) -> Result<(), Error> {
    let (Some(&first), Some(&last)) = (offsets.first(), offsets.last()) else {
        return Err(Error::invalid(format_args!("{name} is empty; it needs count + 1 entries")));
    };
    if first != 0 {
        return Err(Error::invalid(format_args!("{name}[0] is {first}, but must be 0")));
    }
    let steps = || offsets.iter().zip(&offsets[1..]);
    // The first pass has no early exit, so that it vectorises.
    if steps().fold(false, |falls, (before, after)| falls | (after < before))
        && let Some((at, (before, after))) = (1..).zip(steps()).find(|(_, (a, b))| b < a)
    {
        let at: usize = at;
        return Err(Error::invalid(format_args!(
            "{name}[{at}] is {after}, less than the {before} before it"
        )));
    }
    if last as usize != count {
        let at = offsets.len() - 1;
        return Err(Error::invalid(format_args!(
            "{name}[{at}] is {last}, but the last offset must be the {item} count, {count}"
        )));
    }
    Ok(())
}
