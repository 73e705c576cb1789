//! A plane seen along a coordinate axis. Dropping a coordinate rounds nothing, so the fill is exact.

use super::fit::{Fit, Vector, add, cross, dot, unit};
use crate::engine::mesh::Mesh;
use crate::exact::orient;
use crate::geometry::{P64, Point, Scalar, Shape, sweep_order, widen};

/// A plane seen from its normal's side, along the axis nearest to the normal.
pub(super) struct Viewpoint {
    pub(super) fit: Fit,
    /// The axes that serve as x and y, then the dropped one.
    axes: [usize; 3],
}

impl Viewpoint {
    /// From the side on which the first ring that turns at all runs counter-clockwise.
    pub(super) fn of<T: Scalar>(shape: Shape<'_, T, 3>, fit: Fit) -> Self {
        let size = fit.normal.map(f64::abs);
        let w = (0..2).fold(2, |most, axis| if size[axis] > size[most] { axis } else { most });
        let (u, v) = ((w + 1) % 3, (w + 2) % 3);
        let fit = if fit.normal[w] < 0.0 { fit.reversed() } else { fit };
        let view = Self { fit, axes: [u, v, w] };
        match shape.rings().map(|ring| view.turn(ring)).find(|&turn| turn != 0) {
            Some(..0) => Self { fit: fit.reversed(), axes: [v, u, w] },
            _ => view,
        }
    }

    #[inline]
    pub(super) fn project<S: Copy>(&self, point: [S; 3]) -> Point<S> {
        [point[self.axes[0]], point[self.axes[1]]]
    }

    /// A point as seen along the normal itself, in the unit cube. This rounds.
    pub(super) fn project_along_normal<T: Scalar>(&self, point: [T; 3]) -> Point<T> {
        let (Fit { cube, normal, .. }, [u, v, w]) = (self.fit, self.axes);
        let local = cube.local(point);
        [u, v].map(|axis| T::narrow(local[axis] - local[w] * (normal[axis] / normal[w])))
    }

    /// Whether all triangles run counter-clockwise about the normal, and about an `other` one. Where
    /// points are off the plane, those that do so about the nearest axis need not.
    pub(super) fn sees_fronts<T: Scalar>(
        &self,
        other: Vector,
        points: &[[T; 3]],
        triangles: &[[u32; 3]],
    ) -> bool {
        triangles.iter().all(|corners| {
            let [a, b, c] = corners.map(|corner| self.fit.cube.local(points[corner as usize]));
            let area = cross(add(b, a, -1.0), add(c, a, -1.0));
            dot(area, self.fit.normal) > 0.0 && dot(area, other) > 0.0
        })
    }

    /// The area of a mesh of projected points, in the unit cube.
    pub(super) fn area_of<T: Scalar>(&self, flat: &Mesh<T>) -> f64 {
        let local = |corner: u32| {
            self.project(self.fit.cube.local(self.unproject(flat.points[corner as usize])))
        };
        let areas = flat.triangles.iter().map(|corners| {
            let [a, b, c] = corners.map(local);
            0.5 * ((b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0]))
        });
        areas.sum()
    }

    /// A point in space whose projection is the given one.
    fn unproject<T: Scalar>(&self, [x, y]: Point<T>) -> [T; 3] {
        let mut point = [x; 3];
        point[self.axes[1]] = y;
        point
    }

    /// Returns what takes a projected point within `shape` back to the plane.
    pub(super) fn lifter<T: Scalar>(&self, shape: &[[T; 3]]) -> impl Fn(Point<T>) -> [T; 3] {
        let (Fit { cube, normal, height, .. }, [u, v, w]) = (self.fit, self.axes);
        let depths = shape.iter().map(|point| point[w].widen());
        let (least, most) =
            depths.fold((f64::MAX, f64::MIN), |(least, most), at| (at.min(least), at.max(most)));
        move |flat| {
            let mut point = self.unproject(flat);
            let local = cube.local(point);
            let depth = (height - normal[u] * local[u] - normal[v] * local[v]) / normal[w];
            // A plane that fits loosely can leave the range of `T`, which the input cannot.
            point[w] = T::narrow(cube.global(w, depth).max(least).min(most));
            point
        }
    }

    /// Returns what gives a point's place in the plane, with angles true but for rounding. `None`
    /// if the projection keeps them already.
    pub(super) fn unskewer<T: Scalar>(&self) -> Option<impl Fn([T; 3]) -> P64> {
        let Fit { cube, normal, .. } = self.fit;
        let mut axis = [0.0; 3];
        axis[self.axes[1]] = 1.0;
        let across = unit(cross(axis, normal)).filter(|_| self.project(normal) != [0.0; 2])?;
        let up = cross(normal, across);
        Some(move |point| [across, up].map(|direction| dot(direction, cube.local(point))))
    }

    /// +1 if the ring runs counter-clockwise, -1 if clockwise, and 0 if neither can be told.
    fn turn<T: Scalar>(&self, ring: &[[T; 3]]) -> i32 {
        let local = |&point: &[T; 3]| self.project(self.fit.cube.local(point));
        let Some(mut from) = ring.last().map(local) else { return 0 };
        let (mut area, mut size) = (0.0, 0.0);
        for to in ring.iter().map(local) {
            let (left, right) = (from[0] * to[1], from[1] * to[0]);
            (area, size, from) = (area + (left - right), size + left.abs() + right.abs(), to);
        }
        if area.abs() > (ring.len() + 8) as f64 * f64::EPSILON * size + f64::MIN_POSITIVE {
            return if area > 0.0 { 1 } else { -1 };
        }
        // The area is lost in rounding. A simple ring turns the same way at its lowest point.
        let at = |index: usize| widen(self.project(ring[index % ring.len()]));
        let lowest = (0..ring.len()).min_by(|&a, &b| sweep_order(at(a), at(b))).unwrap_or(0);
        let corner = at(lowest);
        let mut others = (lowest..lowest + ring.len()).map(at).filter(|&point| point != corner);
        others
            .next()
            .zip(others.next_back())
            .map_or(0, |(after, before)| orient(before, corner, after))
    }
}
