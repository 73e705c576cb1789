//! Points and segments to triangles.

use std::mem::offset_of;

use super::context::{call, tsw_context};
use super::export::per_scalar;
use super::fill::tsw_mesh;
use super::options::{self, Extensible, flag_if, flags};
use super::pointer::{self, span};
use super::result::ResultSlot;
use super::shapes::{FILL_RULES, read_shapes, spans, tsw_shapes};
use super::status::{status_of, tsw_status};
use crate::base::Error;
use crate::jobs::triangulate::TriangulateOptions;

/// Triangulation flag: the mesh gets its origins.
pub const TSW_TRIANGULATE_ORIGINS: u32 = 1;

/// How to read the region, and how far to refine the mesh.
#[repr(C)]
#[derive(Clone, Copy)]
pub struct tsw_triangulate_options {
    /// sizeof(tsw_triangulate_options).
    pub size: u32,
    /// Which points are inside each shape of the region. The default is TSW_FILL_EVEN_ODD.
    pub fill_rule: u32,
    /// TSW_TRIANGULATE_ORIGINS, or by default 0.
    pub flags: u32,
    /// 0.
    pub reserved: u32,
    /// The angle below which a triangle is refined, in radians, from 0 to pi/3. The default is 0.
    pub min_angle: f64,
    /// The area above which a triangle is refined. Above zero; the default is infinity.
    pub max_area: f64,
}

// SAFETY: it is four `u32`, of which the size is the first, and then two `f64`.
unsafe impl Extensible for tsw_triangulate_options {
    type Checked = TriangulateOptions;
    const WIDE_FROM: usize = offset_of!(Self, min_angle);

    fn from_checked(checked: TriangulateOptions) -> Self {
        let TriangulateOptions { fill_rule, min_angle, max_area, origins } = checked;
        let (fill_rule, flags) =
            (FILL_RULES.constant(fill_rule), flag_if(origins, TSW_TRIANGULATE_ORIGINS));
        Self { size: size_of::<Self>() as u32, fill_rule, flags, reserved: 0, min_angle, max_area }
    }

    fn check(self) -> Result<TriangulateOptions, Error> {
        flags("options.reserved", self.reserved, [])?;
        let fill_rule = FILL_RULES.variant("options.fill_rule", self.fill_rule)?;
        let [origins] = flags("options.flags", self.flags, [TSW_TRIANGULATE_ORIGINS])?;
        Ok(TriangulateOptions {
            fill_rule,
            min_angle: self.min_angle,
            max_area: self.max_area,
            origins,
        })
    }
}

/// Writes the defaults to `options`, whose sizeof is `size`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn tsw_triangulate_options_init(
    options: *mut tsw_triangulate_options,
    size: usize,
) -> tsw_status {
    // SAFETY: the C contract.
    status_of(&unsafe { options::write(options, size, TriangulateOptions::DEFAULT) })
}

per_scalar!(
    /// Makes the constrained Delaunay mesh of points and of `segments`, each two indices into them.
    /// It covers `region`, the union of any shapes, or if that is NULL the convex hull.
    ///
    /// Points may repeat, and segments may cross, overlap or end anywhere. The mesh is one shape. Its
    /// points are those of `xy`, then the region's, then those made at crossings and by refinement,
    /// which count towards max_points. tsw_mesh_get_details_f32() tells which edges lie on segments,
    /// and how many triangles miss a bound. `options` may be NULL.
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
);
