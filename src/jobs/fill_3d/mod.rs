//! Shapes in space: find the plane, fill its projection, and lift the new points back.

mod fit;
mod options;
mod result;
mod view;

use self::fit::Fit;
pub use self::options::Fill3dOptions;
pub use self::result::{Faces, Plane};
use self::view::Viewpoint;
use super::fill::{FillOptions, Filler};
use crate::base::{Error, Grow, Progress, Settings, Stop, index};
use crate::engine::delaunay::Delaunay;
use crate::engine::mesh::Mesh;
use crate::exact::orient;
use crate::geometry::{P64, Point, Scalar, Shape, append_triangles, either, widen};

/// An area vector below this part of what the closest plane shows is that of lobes which cancel, as
/// in a bow-tie that is not quite flat. Its direction means nothing.
const CLEAR_AREA: f64 = 1.0 / 64.0;

/// Scratch memory for fills in space.
#[derive(Default)]
pub(crate) struct PlaneFiller {
    projections: (Projection<f32>, Projection<f64>),
    unskewed: Unskewed,
}

/// One shape in two dimensions. It keeps the caller's type, to which crossings must be rounded.
#[derive(Default)]
struct Projection<T> {
    points: Vec<Point<T>>,
    mesh: Mesh<T>,
    /// The mesh in another view.
    rival: Mesh<T>,
}

/// One shape's mesh with the angles that it has in its plane.
#[derive(Default)]
struct Unskewed {
    points: Vec<P64>,
    triangles: Vec<[u32; 3]>,
}

impl PlaneFiller {
    /// Appends one shape, whose coordinates are finite.
    pub(crate) fn fill<T: Scalar>(
        &mut self,
        filler: &mut Filler,
        shape: Shape<'_, T, 3>,
        options: &Fill3dOptions,
        settings: &Settings<'_>,
        faces: &mut Faces<T>,
    ) -> Result<(), Error> {
        let Fill3dOptions { fill_rule, delaunay, tolerance } = *options;
        let flat_options = FillOptions::DEFAULT.with_fill_rule(fill_rule).with_delaunay(delaunay);
        let Projection::<T> { points, mesh: flat, rival } = either(&mut self.projections);
        let mut fill = |view: &Viewpoint, is_along_axis: bool, flat: &mut Mesh<T>| {
            points.clear();
            if is_along_axis {
                points.try_extend(shape.points.iter().map(|&point| view.project(point)))?;
            } else {
                points.try_extend(shape.points.iter().map(|&at| view.project_along_normal(at)))?;
            }
            flat.clear();
            filler.fill(Shape { points, starts: shape.starts }, &flat_options, settings, flat)
        };

        let mut view = Viewpoint::of(shape, Fit::of(shape));
        fill(&view, true, flat)?;
        let shows_fault =
            |area| !is_whole(shape, flat) || !view.sees_fronts(area, shape.points, &flat.triangles);
        if let Some((fit, area, is_bent)) = view.fit.across_area(shape, shows_fault)
            && area >= CLEAR_AREA * view.area_of(flat)
        {
            view = Viewpoint::of(shape, fit);
            fill(&view, true, flat)?;
            if is_bent && view.project(fit.normal) != [0.0; 2] {
                // The nearest axis may show a fold that the normal does not.
                fill(&view, false, rival)?;
                let is_folded = flat.triangles.len() < rival.triangles.len()
                    || flat.points.len() > shape.points.len()
                    || !all_counter_clockwise(&rival.points, &flat.triangles);
                if is_folded && rival.points.len() == shape.points.len() {
                    std::mem::swap(flat, rival);
                }
            }
        }
        let plane = view.fit.plane();
        if plane.deviation > tolerance {
            return Err(Error::invalid(format_args!(
                "points lie up to {:?} from the plane, more than the tolerance ({tolerance:?})",
                plane.deviation
            )));
        }

        let mesh = &mut faces.mesh;
        let first_point = mesh.points.len();
        index(first_point + flat.points.len())?;
        mesh.points.try_extend_from_slice(shape.points)?;
        if let new_points @ [_, ..] = &flat.points[shape.points.len()..] {
            mesh.points.try_extend(new_points.iter().copied().map(view.lifter(shape.points)))?;
        }
        if delaunay && let Some(unskew) = view.unskewer() {
            let points = mesh.points[first_point..].iter().copied().map(unskew);
            self.unskewed.improve(points, filler.delaunay.get()?, &settings.progress, flat)?;
        }
        append_triangles(&mut mesh.triangles, &flat.triangles, first_point as u32)?;
        faces.planes.try_push(plane)?;
        Ok(mesh.end_shape()?)
    }
}

impl Unskewed {
    /// Makes `flat` Delaunay for `points`, which are its own in the plane. Those are rounded, so
    /// the mesh is left alone unless it is valid in both forms, before and after.
    fn improve<T: Scalar>(
        &mut self,
        points: impl ExactSizeIterator<Item = P64>,
        delaunay: &mut Delaunay,
        progress: &Progress<'_>,
        flat: &mut Mesh<T>,
    ) -> Result<(), Stop> {
        self.points.clear();
        self.points.try_extend(points)?;
        if all_counter_clockwise(&self.points, &flat.triangles) {
            self.triangles.clear();
            self.triangles.try_extend_from_slice(&flat.triangles)?;
            delaunay.improve(&self.points, &mut self.triangles, 0, progress)?;
            if all_counter_clockwise(&flat.points, &self.triangles) {
                flat.triangles.copy_from_slice(&self.triangles);
            }
        }
        Ok(())
    }
}

/// Whether a mesh has the points and triangles of a simple ring with holes, and so has lost no corner.
fn is_whole<T: Scalar>(shape: Shape<'_, T, 3>, flat: &Mesh<T>) -> bool {
    let corners = |ring: &[[T; 3]]| {
        ring.windows(2).filter(|ends| ends[0] != ends[1]).count()
            + usize::from(ring.first() != ring.last())
    };
    flat.points.len() == shape.points.len()
        && flat.triangles.len() + 4 >= shape.rings().map(|ring| corners(ring) + 2).sum()
}

fn all_counter_clockwise<T: Scalar>(points: &[Point<T>], triangles: &[[u32; 3]]) -> bool {
    triangles.iter().all(|corners| {
        let [a, b, c] = corners.map(|corner| widen(points[corner as usize]));
        orient(a, b, c) > 0
    })
}
