//! Points and segments to triangles.

use super::context::{call, tsw_context};
use super::export::per_scalar;
use super::fill::tsw_mesh;
use super::options;
use super::pointer::{self, span};
use super::result::ResultSlot;
use super::rows::{self, read_rows, tsw_rows};
use super::shapes::{read_shapes, spans, tsw_shapes};
use super::status::tsw_status;
use super::tables::c_options;
use crate::geometry::FillRule;
use crate::jobs::triangulate::{MeshInput, TriangulateOptions};

c_options! {
    /// How to read the region, and how far to refine the mesh.
    tsw_triangulate_options for TriangulateOptions, "options", tsw_triangulate_options_init {
        /// Which points are inside each shape of the region.
        fill_rule: FillRule,
        flags: [
            /// Triangulation flag: the mesh gets its origins.
            origins: TSW_TRIANGULATE_ORIGINS = 1,
            /// Triangulation flag: each row's boundary is a segment too, and triangles name their rows.
            keep_borders: TSW_TRIANGULATE_KEEP_BORDERS = 2,
        ],
        reserved: [],
        /// The angle below which a triangle is refined, in radians, from 0 to pi/3.
        min_angle: f64,
        /// The area above which a triangle is refined. Above zero.
        max_area: f64,
    }
}

per_scalar!(
    /// Makes the constrained Delaunay mesh of points and of `segments`, each two indices into them.
    /// It covers `region`, the union of any shapes, or if that is NULL the convex hull.
    ///
    /// Points may repeat, and segments may cross, overlap or end anywhere. The mesh is one shape. Its
    /// points are those of `xy`, then the region's, then those made at crossings and by refinement,
    /// which count towards max_points. tsw_mesh_get_details_f32() tells which edges lie on segments,
    /// and how many triangles miss a bound. For TSW_TRIANGULATE_KEEP_BORDERS, each shape is a row.
    /// `options` may be NULL.
    #[expect(clippy::too_many_arguments, reason = "C passes an array as two")]
    pub unsafe fn tsw_triangulate<T>(
        context: *mut tsw_context,
        xy: *const T,
        point_count: usize,
        segments: *const u32,
        segment_count: usize,
        region: *const tsw_shapes<T>,
        options: *const tsw_triangulate_options,
        mesh: *mut tsw_mesh<T>,
    ) -> tsw_status {
        // SAFETY: the C contract.
        unsafe {
            let mut mesh = ResultSlot::new("mesh", mesh);
            call(context, |context| {
                context.limits().check_points(point_count)?;
                let points = pointer::array("xy", xy.cast(), point_count)?;
                let segments = pointer::array("segments", segments.cast(), segment_count)?;
                let region = (!region.is_null()).then(|| read_shapes(region, context)).transpose();
                let region = region.map_err(|error| error.prefixed(format_args!("region: ")))?;
                let options = options::read(options)?;
                let [corners, rings, shapes] = region.as_ref().map(spans).unwrap_or_default();
                mesh.write(&[span(points), span(segments), corners, rings, shapes], |mesh| {
                    context.triangulate(points, segments, region.as_ref(), &options, mesh)
                })
            })
        }
    }

    /// As tsw_triangulate_f32(), with more ways to give the input. Each ring of `lines`, which may be
    /// NULL, is an open path, and all paths of a row count as one more segment. Their points come before
    /// the region's. `max_areas` has no bound, one for all, or with TSW_TRIANGULATE_KEEP_BORDERS one for
    /// each row of the region. The bound of `options` holds too.
    #[expect(clippy::too_many_arguments, reason = "C passes an array as two")]
    pub unsafe fn tsw_triangulate_rows<T>(
        context: *mut tsw_context,
        xy: *const T,
        point_count: usize,
        segments: *const u32,
        segment_count: usize,
        lines: *const tsw_rows<T>,
        region: *const tsw_rows<T>,
        max_areas: *const f64,
        max_area_count: usize,
        options: *const tsw_triangulate_options,
        mesh: *mut tsw_mesh<T>,
    ) -> tsw_status {
        // SAFETY: the C contract.
        unsafe {
            let mut mesh = ResultSlot::new("mesh", mesh);
            call(context, |context| {
                context.limits().check_points(point_count)?;
                let input = MeshInput {
                    points: pointer::array("xy", xy.cast(), point_count)?,
                    segments: pointer::array("segments", segments.cast(), segment_count)?,
                    lines: (!lines.is_null()).then(|| read_rows("lines", lines)).transpose()?,
                    region: (!region.is_null()).then(|| read_rows("region", region)).transpose()?,
                    max_areas: pointer::array("max_areas", max_areas, max_area_count)?,
                };
                let options = options::read(options)?;
                let of = |own: Option<_>| own.map(|it| rows::spans(&it, 0..0)).unwrap_or_default();
                let rest =
                    [span(input.points), span(input.segments), span(input.max_areas), 0..0, 0..0];
                let inputs = [of(input.lines), of(input.region), rest];
                mesh.write(inputs.as_flattened(), |mesh| {
                    context.triangulate_rows(&input, &options, mesh)
                })
            })
        }
    }
);
