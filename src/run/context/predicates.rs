//! Predicates over arrays, and the location of points.

use super::Context;
use super::pairs::check_points;
use crate::base::{Error, simd};
use crate::exact::bulk::{Bulk, Test};
use crate::exact::{Location, Orientation, Relation, Sign};
use crate::geometry::{Bounds, FillRule, Point, Scalar, Segment, Shapes, check_finite, widen};

impl Context {
    /// Sets each `answers[i]` to the [`orientation`](crate::orientation) of `a[i]`, `b[i]`, `c[i]`.
    ///
    /// # Errors
    /// If the lengths differ, or a coordinate is not finite. `answers` then means nothing.
    pub fn orientations<T: Scalar>(
        &mut self,
        a: &[Point<T>],
        b: &[Point<T>],
        c: &[Point<T>],
        answers: &mut [Orientation],
    ) -> Result<(), Error> {
        self.test_all(["a", "b", "c"], [a, b, c], answers)
    }

    /// Sets each `answers[i]` to [`in_circle`](crate::in_circle) of `a[i]`, `b[i]`, `c[i]`, `d[i]`.
    ///
    /// # Errors
    /// As for [`orientations`](Self::orientations).
    pub fn in_circles<T: Scalar>(
        &mut self,
        a: &[Point<T>],
        b: &[Point<T>],
        c: &[Point<T>],
        d: &[Point<T>],
        answers: &mut [Sign],
    ) -> Result<(), Error> {
        self.test_all(["a", "b", "c", "d"], [a, b, c, d], answers)
    }

    /// Sets each `answers[i]` to the [`segment_relation`](crate::segment_relation) of `s[i]` and
    /// `t[i]`.
    ///
    /// # Errors
    /// As for [`orientations`](Self::orientations).
    pub fn segment_relations<T: Scalar>(
        &mut self,
        s: &[Segment<T>],
        t: &[Segment<T>],
        answers: &mut [Relation],
    ) -> Result<(), Error> {
        self.test_all(["s", "t"], [s.as_flattened(), t.as_flattened()], answers)
    }

    /// Where `point` lies against a shape under a fill rule, exactly. A point on any ring is on the
    /// boundary. Against several shapes it is inside if it is inside any, or else on the boundary
    /// if it is on that of any.
    ///
    /// # Errors
    /// If the offsets are malformed, a coordinate is not finite, there are too many points, memory
    /// runs out, or the call is cancelled.
    pub fn locate_point<T: Scalar>(
        &mut self,
        shapes: &Shapes<'_, T>,
        fill_rule: FillRule,
        point: Point<T>,
    ) -> Result<Location, Error> {
        check_finite(&point).map_err(|error| error.prefixed(format_args!("point: ")))?;
        let mut answer = [Location::Outside];
        self.locate_points(shapes, fill_rule, &[point], &mut answer)?;
        Ok(answer[0])
    }

    /// [`locate_point`](Self::locate_point) for each of `points`. A point is tested only against
    /// the edges that are level with it, or if those are many, against the rings near it.
    ///
    /// # Errors
    /// If the lengths differ, and as for `locate_point`. `answers` then means nothing.
    pub fn locate_points<T: Scalar>(
        &mut self,
        shapes: &Shapes<'_, T>,
        fill_rule: FillRule,
        points: &[Point<T>],
        answers: &mut [Location],
    ) -> Result<(), Error> {
        let (limits, locator) = (&self.config.limits, self.batch.workspace.locator.get()?);
        check_length("points", points.len(), answers.len())?;
        limits.check_points(points.len())?;
        shapes.check_layout(limits)?;
        shapes.check_coordinates(0..shapes.shape_count())?;
        check_points("points", points)?;
        Ok(self.config.stage([0, 1], |settings| {
            let queries = (points.len(), |at: u32| widen(points[at as usize]));
            let (region, answer) = ((shapes, fill_rule), |at: usize, place| answers[at] = place);
            locator.locate(queries, &Bounds::of(points), region, &settings.progress, answer)
        })?)
    }

    fn test_all<T: Scalar, A: Test<COUNT>, const ARRAYS: usize, const COUNT: usize>(
        &self,
        names: [&str; ARRAYS],
        arrays: [&[Point<T>]; ARRAYS],
        answers: &mut [A],
    ) -> Result<(), Error> {
        let stride = COUNT / ARRAYS;
        let mut named = names.into_iter().zip(arrays);
        for (name, array) in named.clone() {
            check_length(name, array.len() / stride, answers.len())?;
        }
        simd::run(self.config.tuning.vector, Bulk { arrays, answers }).or_else(|item| {
            named.try_for_each(|(name, array)| {
                let mut points = array[item * stride..][..stride].iter();
                (points.try_for_each(|point| check_finite(point)))
                    .map_err(|error| error.prefixed(format_args!("{name}[{item}]: ")))
            })
        })
    }
}

fn check_length(name: &str, len: usize, answers: usize) -> Result<(), Error> {
    if len == answers {
        return Ok(());
    }
    Err(Error::invalid(format_args!("{name} has {len} items, but answers has {answers}")))
}
