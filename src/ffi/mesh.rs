//! What can be learnt from a mesh: its segment edges, labels, origins, neighbours and boundary.

use super::context::{call, tsw_context};
use super::export::per_scalar;
use super::fill::tsw_mesh;
use super::pointer::{self, span, start};
use super::result::ResultSlot;
use super::status::{status_of, tsw_status};
use crate::base::Error;
use crate::engine::mesh::{self, Matrix, Mesh};
use crate::geometry::Scalar;

/// Stands for the missing triangle beyond a boundary edge.
pub const TSW_NO_NEIGHBOR: u32 = 0xffff_ffff;
const _: () = assert!(TSW_NO_NEIGHBOR == mesh::NO_NEIGHBOR);

/// Where the points of a mesh come from: a sparse matrix with a row for each, and a column for each
/// input point. An input point is itself. The weights of a row are positive and sum to 1.
#[repr(C)]
#[derive(Clone, Copy)]
pub struct tsw_origins {
    /// point_count + 1 offsets into the terms, or NULL if the mesh was made without origins.
    pub offsets: *const u32,
    pub point_count: usize,
    /// The input point of each term, counted through the whole input.
    pub indices: *const u32,
    /// The weight of each term.
    pub weights: *const f64,
    pub term_count: usize,
    /// The number of input points.
    pub input_count: usize,
}

/// What a mesh has beside its triangles. The arrays are the mesh's, and last until it changes.
#[repr(C)]
pub struct tsw_mesh_details {
    /// Two indices for each edge that lies on a segment of tsw_triangulate_f32(), the lesser first.
    pub segment_edges: *const u32,
    pub segment_edge_count: usize,
    /// How many triangles miss a bound of refinement.
    pub missed_count: usize,
    pub origins: tsw_origins,
}

/// Which input each part of a triangulation comes from. The arrays last as those of tsw_mesh_details.
#[repr(C)]
pub struct tsw_mesh_labels {
    /// For each of the segment edges, the first input segment along it. After the segments come the
    /// rows of lines, and then the edge from each point of the region.
    pub segment_sources: *const u32,
    pub segment_source_count: usize,
    /// With TSW_TRIANGULATE_KEEP_BORDERS, for each triangle the first row of the region that holds it.
    pub triangle_rows: *const u32,
    pub triangle_row_count: usize,
}

impl tsw_mesh_labels {
    fn of<T>(mesh: &Mesh<T>) -> Self {
        Self {
            segment_sources: start(&mesh.segment_sources),
            segment_source_count: mesh.segment_sources.len(),
            triangle_rows: start(&mesh.triangle_rows),
            triangle_row_count: mesh.triangle_rows.len(),
        }
    }
}

/// Writes to the argument `name` what `show` makes of a mesh.
///
/// # Safety
/// The C contract, by which `owner` is NULL or the mesh that a call has written.
unsafe fn write_part<T: Scalar, Part>(
    mesh: *const tsw_mesh<T>,
    (name, part): (&str, *mut Part),
    show: fn(&Mesh<T>) -> Part,
) -> tsw_status {
    // SAFETY: promised by the caller.
    status_of(&unsafe {
        pointer::read("mesh", mesh).and_then(|mesh| {
            let owned = mesh.owner.cast::<Mesh<T>>().as_ref();
            pointer::write(name, part, show(owned.unwrap_or(&Mesh::new())))
        })
    })
}

impl tsw_mesh_details {
    fn of<T>(mesh: &Mesh<T>) -> Self {
        let Matrix { offsets, indices, weights, input_count } = mesh.origins.matrix();
        Self {
            segment_edges: start(&mesh.segment_edges),
            segment_edge_count: mesh.segment_edges.len(),
            missed_count: mesh.missed_count,
            origins: tsw_origins {
                offsets: start(offsets),
                point_count: offsets.len().saturating_sub(1),
                indices: start(indices),
                weights: start(weights),
                term_count: indices.len(),
                input_count,
            },
        }
    }
}

impl tsw_origins {
    /// # Safety
    /// Its arrays keep the C contract for `'a`.
    unsafe fn view<'a>(&self) -> Result<Matrix<'a>, Error> {
        // SAFETY: promised by the caller.
        unsafe {
            let offsets = pointer::offsets("origins.offsets", self.offsets, self.point_count, 0)?;
            Ok(Matrix {
                offsets: offsets.unwrap_or_default(),
                indices: pointer::array("origins.indices", self.indices, self.term_count)?,
                weights: pointer::array("origins.weights", self.weights, self.term_count)?,
                input_count: self.input_count,
            })
        }
    }
}

per_scalar!(
    /// Writes the `details` of a mesh, which are all empty unless the call that made it gives them.
    pub unsafe fn tsw_mesh_get_details<T>(
        mesh: *const tsw_mesh<T>,
        details: *mut tsw_mesh_details,
    ) -> tsw_status {
        // SAFETY: the C contract.
        unsafe { write_part(mesh, ("details", details), tsw_mesh_details::of) }
    }

    /// Writes the `labels` of a mesh, which are empty unless it is a triangulation.
    pub unsafe fn tsw_mesh_get_labels<T>(
        mesh: *const tsw_mesh<T>,
        labels: *mut tsw_mesh_labels,
    ) -> tsw_status {
        // SAFETY: the C contract.
        unsafe { write_part(mesh, ("labels", labels), tsw_mesh_labels::of) }
    }

    /// Removes from `mesh` the points that no triangle uses, such as the closing point of a ring. The
    /// others keep their order, and all indices and origins follow. Get its details again afterwards.
    pub unsafe fn tsw_compact<T>(context: *mut tsw_context, mesh: *mut tsw_mesh<T>) -> tsw_status {
        // SAFETY: the C contract.
        unsafe {
            let mut mesh = ResultSlot::new("mesh", mesh);
            call(context, |context| {
                mesh.write(&[], |mesh: &mut Mesh<T>| {
                    context.watched(|progress| Ok(mesh.drop_unused_points(progress)?))
                })
            })
        }
    }

    /// Carries values, such as colours or heights, from the input points to those of a mesh.
    /// `values` has `width` numbers for each of `value_count` input points, and `result` gets as many
    /// for each of origins->point_count. Their type need not be that of the mesh.
    pub unsafe fn tsw_interpolate<T>(
        context: *mut tsw_context,
        origins: *const tsw_origins,
        values: *const T,
        value_count: usize,
        width: usize,
        result: *mut T,
    ) -> tsw_status {
        // SAFETY: the C contract.
        unsafe {
            call(context, |_| {
                let matrix = pointer::read("origins", origins)?.view()?;
                matrix.check(value_count)?;
                let values = pointer::array("values", values, value_count.saturating_mul(width))?;
                let Matrix { offsets, indices, weights, .. } = matrix;
                let inputs = [span(values), span(offsets), span(indices), span(weights)];
                let count = (offsets.len() - 1).saturating_mul(width);
                matrix.apply(values, width, pointer::output("result", result, count, &inputs)?);
                Ok(())
            })
        }
    }
);

/// Writes three numbers for each triangle: the triangle opposite each of its corners, or
/// TSW_NO_NEIGHBOR. `triangles` are those of any mesh of `point_count` points. It takes linear time.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn tsw_neighbors(
    context: *mut tsw_context,
    triangles: *const u32,
    triangle_count: usize,
    point_count: usize,
    neighbors: *mut u32,
) -> tsw_status {
    // SAFETY: the C contract.
    unsafe {
        call(context, |context| {
            let triangles = pointer::array("triangles", triangles.cast(), triangle_count)?;
            let neighbors = neighbors.cast::<[u32; 3]>();
            let neighbors =
                pointer::output("neighbors", neighbors, triangle_count, &[span(triangles)])?;
            context.watched(|progress| {
                mesh::find_neighbors(triangles, point_count, progress, neighbors)
            })
        })
    }
}

/// Finds the edges that are in one triangle only, each as two indices with the mesh on their left.
/// It writes the first `capacity` of them to `edges`, and how many there are to `edge_count`. There
/// are at most three for each triangle. It takes linear time.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn tsw_boundary(
    context: *mut tsw_context,
    triangles: *const u32,
    triangle_count: usize,
    point_count: usize,
    edges: *mut u32,
    capacity: usize,
    edge_count: *mut usize,
) -> tsw_status {
    // SAFETY: the C contract.
    unsafe {
        call(context, |context| {
            pointer::write("edge_count", edge_count, 0)?;
            let triangles = pointer::array("triangles", triangles.cast(), triangle_count)?;
            let edges = edges.cast::<[u32; 2]>();
            let edges = pointer::output("edges", edges, capacity, &[span(triangles)])?;
            let mut count = 0;
            context.watched(|progress| {
                mesh::visit_boundary(triangles, point_count, progress, |edge| {
                    edges.get_mut(count).into_iter().for_each(|place| *place = edge);
                    count += 1;
                    Ok(())
                })
            })?;
            pointer::write("edge_count", edge_count, count)
        })
    }
}
