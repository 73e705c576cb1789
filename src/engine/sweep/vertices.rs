//! The points that paths run through: the input's, new ones, and crossings that no scalar holds.
//!
//! Such an *inexact* crossing is kept as the two lines that make it. Its rounded point only serves
//! filters, so any number of sweeps can follow each other without an error.

use std::any::Any;
use std::cmp::Ordering;

use crate::base::{Grow, Stop, TypedIndex, typed_index};
use crate::exact::{
    Precision, compare_crossings, compare_with_crossing, cross_sign, orient, side_of_crossing,
};
use crate::geometry::{P64, Point, Scalar, precedes, widen};

typed_index! {
    /// An input point by its index; after those a new point; and from `INEXACT` on a [`InexactVertex`].
    pub(crate) struct Vertex;
}

const INEXACT: u32 = 1 << 31;

impl Vertex {
    #[inline(always)]
    pub(crate) fn is_exact(self) -> bool {
        self.raw() < INEXACT
    }
}

/// The line through two exact vertices.
pub(crate) type Line = [Vertex; 2];

/// A place in the plane, held exactly.
#[derive(Clone, Copy)]
pub(crate) struct Site {
    /// Rounded to nearest, which never reverses an order along an axis.
    pub(crate) point: P64,
    /// The lines that cross there, unless `point` is the very place.
    lines: [Line; 2],
}

impl Site {
    #[inline(always)]
    pub(crate) fn exact(point: P64) -> Self {
        Self { point, lines: [[Vertex::NONE; 2]; 2] }
    }

    /// Takes the rounded point of the crossing of two lines, and whether that is the very place.
    #[inline(always)]
    pub(super) fn of_crossing((point, is_exact): (P64, bool), lines: [Line; 2]) -> Self {
        if is_exact { Self::exact(point) } else { Self { point, lines } }
    }

    #[inline(always)]
    pub(crate) fn is_exact(&self) -> bool {
        self.lines[0][0] == Vertex::NONE
    }
}

/// One passage of a path through an inexact crossing.
#[derive(Clone, Copy)]
pub(crate) struct InexactVertex {
    /// The new point that stands for it once it is rounded.
    pub(crate) rounded: Vertex,
    /// The lines along which the path arrives and leaves.
    pub(crate) path: [Line; 2],
    crossing: [Line; 2],
}

/// The caller's points, of either scalar.
#[derive(Clone, Copy)]
pub(crate) enum Input<'a> {
    Single(&'a [Point<f32>]),
    Double(&'a [Point<f64>]),
}

impl<'a> Input<'a> {
    #[inline]
    #[expect(unsafe_code)]
    pub(crate) fn of<T: Scalar>(points: &'a [Point<T>]) -> Self {
        let (first, count) = (points.as_ptr(), points.len());
        // SAFETY: `Scalar` is sealed, so `T` is `f32` if the test says so, and `f64` otherwise.
        unsafe {
            if (&T::default() as &dyn Any).is::<f32>() {
                Self::Single(std::slice::from_raw_parts(first.cast(), count))
            } else {
                Self::Double(std::slice::from_raw_parts(first.cast(), count))
            }
        }
    }

    #[inline]
    pub(crate) fn len(&self) -> usize {
        match self {
            Self::Single(points) => points.len(),
            Self::Double(points) => points.len(),
        }
    }
}

/// Reusable memory for the vertices that are not the input's.
#[derive(Default)]
pub(crate) struct NewVertices {
    points: Vec<P64>,
    corners: Vec<InexactVertex>,
}

impl NewVertices {
    pub(crate) fn points(&self) -> &[P64] {
        &self.points
    }
}

/// All vertices of one job.
pub(crate) struct Vertices<'a> {
    input: Input<'a>,
    pub(crate) input_count: usize,
    pub(crate) precision: Precision,
    made: &'a mut NewVertices,
}

impl<'a> Vertices<'a> {
    pub(crate) fn new(input: Input<'a>, made: &'a mut NewVertices) -> Self {
        made.points.clear();
        made.corners.clear();
        let (input_count, precision) = match input {
            Input::Single(points) => (points.len(), Precision::Single),
            Input::Double(points) => (points.len(), Precision::Double),
        };
        Self { input, input_count, precision, made }
    }

    pub(crate) fn new_points(&self) -> &[P64] {
        &self.made.points
    }

    /// Forgets those after the first `count`.
    pub(crate) fn keep_new_points(&mut self, count: usize) {
        self.made.points.truncate(count);
    }

    pub(crate) fn add_point(&mut self, point: P64) -> Result<Vertex, Stop> {
        let vertex = numbered(self.input_count + self.made.points.len())?;
        self.made.points.try_push(point).map(|()| vertex)
    }

    /// The vertex of a path that runs through an inexact site.
    pub(crate) fn add_corner(
        &mut self,
        site: &Site,
        rounded: Vertex,
        path: [Line; 2],
    ) -> Result<Vertex, Stop> {
        let place = numbered(self.made.corners.len() + 1)?.offset(-1);
        self.made.corners.try_push(InexactVertex { rounded, path, crossing: site.lines })?;
        Ok(Vertex::from_raw(INEXACT + place.raw()))
    }

    #[inline(always)]
    pub(crate) fn corner(&self, inexact: Vertex) -> &InexactVertex {
        &self.made.corners[(inexact.raw() - INEXACT) as usize]
    }

    /// The exact vertex at the rounded point of any.
    #[inline(always)]
    pub(crate) fn rounded(&self, vertex: Vertex) -> Vertex {
        if vertex.is_exact() { vertex } else { self.corner(vertex).rounded }
    }

    /// The point of an exact vertex.
    #[inline(always)]
    pub(crate) fn point(&self, vertex: Vertex) -> P64 {
        match (vertex.at().checked_sub(self.input_count), self.input) {
            (Some(new), _) => self.made.points[new],
            (None, Input::Single(points)) => widen(points[vertex]),
            (None, Input::Double(points)) => points[vertex],
        }
    }

    #[inline(always)]
    pub(crate) fn site(&self, vertex: Vertex, point: P64) -> Site {
        if vertex.is_exact() {
            Site::exact(point)
        } else {
            Site { point, lines: self.corner(vertex).crossing }
        }
    }

    /// The line of the edge between two vertices that follow each other in a path.
    #[inline(always)]
    pub(crate) fn line(&self, [from, to]: [Vertex; 2]) -> Line {
        match (from.is_exact(), to.is_exact()) {
            (true, true) => [from, to],
            (false, _) => self.corner(from).path[1],
            (true, false) => self.corner(to).path[0],
        }
    }

    /// The two points of a line, the lower first.
    #[inline(always)]
    pub(crate) fn rising(&self, [from, to]: Line) -> [P64; 2] {
        let (a, b) = (self.point(from), self.point(to));
        std::hint::select_unpredictable(precedes(a, b), [a, b], [b, a])
    }

    /// The segments that cross at an inexact site.
    #[inline]
    pub(crate) fn crossing(&self, site: &Site) -> [[P64; 2]; 2] {
        let [[a, b], [c, d]] = site.lines;
        [[self.point(a), self.point(b)], [self.point(c), self.point(d)]]
    }

    /// Where two edges along these lines properly cross.
    #[inline(never)]
    pub(super) fn cross(&self, lines: [Line; 2]) -> Site {
        let [s, t] = self.crossing(&Site { point: [0.0; 2], lines });
        Site::of_crossing(self.precision.crossing(s, t), lines)
    }

    /// The order in which a sweep meets two sites.
    #[inline(always)]
    pub(crate) fn compare(&self, a: &Site, b: &Site) -> Ordering {
        if a.point[1] != b.point[1] {
            return if a.point[1] < b.point[1] { Ordering::Less } else { Ordering::Greater };
        }
        if a.is_exact() & b.is_exact() {
            return a.point[0].partial_cmp(&b.point[0]).unwrap_or(Ordering::Equal);
        }
        self.compare_level(a, b)
    }

    #[inline(never)]
    fn compare_level(&self, a: &Site, b: &Site) -> Ordering {
        if a.lines == b.lines || a.lines == [b.lines[1], b.lines[0]] {
            return Ordering::Equal;
        }
        let along = |axis: usize| match (a.is_exact(), b.is_exact()) {
            _ if a.point[axis] != b.point[axis] => {
                (a.point[axis] + 0.0).total_cmp(&(b.point[axis] + 0.0))
            }
            (false, true) => compare_with_crossing(self.crossing(a), b.point, axis),
            (true, _) => compare_with_crossing(self.crossing(b), a.point, axis).reverse(),
            (false, false) => compare_crossings(self.crossing(a), self.crossing(b), axis),
        };
        along(1).then_with(|| along(0))
    }

    /// +1 if `site` is left of the rising `line`, 0 if it is on it, and -1 otherwise.
    #[inline]
    pub(crate) fn side(&self, line: Line, site: &Site) -> i32 {
        let [low, high] = self.rising(line);
        if site.is_exact() {
            orient(low, high, site.point)
        } else if site.lines.contains(&line) {
            0
        } else {
            side_of_crossing([low, high], self.crossing(site))
        }
    }
}

/// The order from left to right of two rising lines that leave one point.
#[inline(always)]
pub(super) fn order_of_rays(a: [P64; 2], b: [P64; 2]) -> Ordering {
    cross_sign(a[0], a[1], b[0], b[1]).cmp(&0)
}

fn numbered(place: usize) -> Result<Vertex, Stop> {
    if place < INEXACT as usize { Ok(Vertex::new(place)) } else { Err(Stop::IndexOverflow) }
}
