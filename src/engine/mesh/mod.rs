//! Meshes, and what can be learnt from one.

mod adjacency;
mod compact;
mod origins;
mod tracer;

pub use adjacency::NO_NEIGHBOR;
pub(crate) use adjacency::{find_neighbors, visit_boundary};
pub(crate) use origins::Matrix;
pub use origins::Origins;
pub(crate) use tracer::{Tracer, share_along};

use crate::base::{Error, Grow, Progress, Stop, index};
use crate::engine::region::MeshEnd;
use crate::geometry::{OffsetList, Scalar, append_offsets, append_triangles, last_offset};

/// The triangles of any number of shapes. Passing it to another call reuses its memory.
#[derive(Clone, Debug, Default)]
pub struct Mesh<T, const D: usize = 2> {
    pub(crate) points: Vec<[T; D]>,
    pub(crate) triangles: Vec<[u32; 3]>,
    pub(crate) point_offsets: OffsetList,
    pub(crate) triangle_offsets: OffsetList,
    pub(crate) segment_edges: Vec<[u32; 2]>,
    pub(crate) segment_sources: Vec<u32>,
    pub(crate) triangle_rows: Vec<u32>,
    pub(crate) missed_count: usize,
    pub(crate) origins: Origins,
    /// While there is one, it stands for `points` and `triangles`.
    quad: Option<InlineQuad<T, D>>,
}

/// The commonest mesh, which takes less time to make than two arrays take to allocate.
#[derive(Clone, Debug)]
struct InlineQuad<T, const D: usize> {
    points: [[T; D]; 4],
    triangles: [[u32; 3]; 2],
}

impl<T, const D: usize> Mesh<T, D> {
    /// The points and the triangles, wherever they are held.
    #[inline(always)]
    pub(crate) fn arrays(&self) -> (&[[T; D]], &[[u32; 3]]) {
        match &self.quad {
            Some(quad) => (&quad.points, &quad.triangles),
            None => (&self.points, &self.triangles),
        }
    }
}

impl<T: PartialEq, const D: usize> PartialEq for Mesh<T, D> {
    fn eq(&self, other: &Self) -> bool {
        self.arrays() == other.arrays()
            && self.point_offsets == other.point_offsets
            && self.triangle_offsets == other.triangle_offsets
            && self.segment_edges == other.segment_edges
            && self.segment_sources == other.segment_sources
            && self.triangle_rows == other.triangle_rows
            && self.missed_count == other.missed_count
            && self.origins == other.origins
    }
}

impl<T: Scalar, const D: usize> Mesh<T, D> {
    /// An empty mesh. Allocates nothing.
    #[inline]
    pub fn new() -> Self {
        Self::default()
    }

    /// For each shape, its input points bit for bit, then any made at crossings or by refinement.
    pub fn points(&self) -> &[[T; D]] {
        self.arrays().0
    }

    /// Counter-clockwise triples of indices into the whole of [`points`](Self::points).
    pub fn triangles(&self) -> &[[u32; 3]] {
        self.arrays().1
    }

    /// Where each shape's points start, then their count.
    pub fn point_offsets(&self) -> &[u32] {
        &self.point_offsets
    }

    /// Where each shape's triangles start, then their count.
    pub fn triangle_offsets(&self) -> &[u32] {
        &self.triangle_offsets
    }

    /// The number of shapes.
    pub fn shape_count(&self) -> usize {
        self.point_offsets().len() - 1
    }

    /// The edges that lie on the segments of a [triangulation](crate::Context::triangulate), each
    /// once and with its lesser index first.
    pub fn segment_edges(&self) -> &[[u32; 2]] {
        &self.segment_edges
    }

    /// For each of [`segment_edges`](Self::segment_edges), the first input segment along it. After the
    /// segments come the rows of lines, and then the edge from each point of the region.
    pub fn segment_sources(&self) -> &[u32] {
        &self.segment_sources
    }

    /// For each triangle, the first row of the region that holds it. Empty without
    /// [`keep_borders`](crate::TriangulateOptions::keep_borders).
    pub fn triangle_rows(&self) -> &[u32] {
        &self.triangle_rows
    }

    /// How many triangles miss a bound of [refinement](crate::TriangulateOptions).
    pub fn missed_count(&self) -> usize {
        self.missed_count
    }

    /// Each point as weights of input points, if the options of the call asked for that.
    pub fn origins(&self) -> Option<&Origins> {
        (!self.origins.offsets.is_empty()).then_some(&self.origins)
    }

    /// A value for each point, such as a colour or a height, from one for each input point. Edges
    /// that cross have an equal say, and a linear function comes back but for rounding.
    ///
    /// ```
    /// use trisweep::{Context, FillOptions, Mesh, Shapes};
    ///
    /// let (bow_tie, mut mesh) = ([[0., 0.], [2., 2.], [2., 0.], [0., 2.]], Mesh::new());
    /// Context::new().fill(&Shapes::new(&bow_tie), &FillOptions::DEFAULT.with_origins(true), &mut mesh)?;
    /// assert_eq!(mesh.interpolate(&[[0.], [2.], [8.], [10.]])?[4], [5.]);
    /// # Ok::<(), trisweep::Error>(())
    /// ```
    ///
    /// # Errors
    /// A mesh without [`origins`](Self::origins), a wrong number of values, or lack of memory.
    pub fn interpolate<V: Scalar, const N: usize>(
        &self,
        values: &[[V; N]],
    ) -> Result<Vec<[V; N]>, Error> {
        let (matrix, mut result) = (self.origins.matrix(), Vec::new());
        matrix.check(values.len())?;
        result.refill(self.points().len(), [V::default(); N])?;
        matrix.apply(values.as_flattened(), N, result.as_flattened_mut());
        Ok(result)
    }

    /// For each triangle, the one opposite each of its corners, or [`NO_NEIGHBOR`]. It takes linear
    /// time.
    ///
    /// # Errors
    /// Lack of memory, or more edges than 32 bits can count.
    pub fn neighbors(&self) -> Result<Vec<[u32; 3]>, Error> {
        let (progress, mut neighbors) = (Progress::new(&|_| Ok(())), Vec::new());
        neighbors.refill(self.triangles().len(), [0; 3])?;
        find_neighbors(self.triangles(), self.points().len(), &progress, &mut neighbors)?;
        Ok(neighbors)
    }

    /// The edges that are in one triangle only, with the mesh on their left, in the order of their
    /// triangles. It takes linear time.
    ///
    /// # Errors
    /// As for [`neighbors`](Self::neighbors).
    pub fn boundary(&self) -> Result<Vec<[u32; 2]>, Error> {
        let (progress, mut edges) = (Progress::new(&|_| Ok(())), Vec::new());
        visit_boundary(self.triangles(), self.points().len(), &progress, |edge| {
            edges.try_push(edge)
        })?;
        Ok(edges)
    }

    /// Removes the points that no triangle uses, such as the closing point of a ring. The others keep
    /// their order, and all indices and [`origins`](Self::origins) follow.
    ///
    /// ```
    /// let mut mesh = trisweep::fill(&[[0., 0.], [1., 0.], [0., 1.], [0., 0.]])?;
    /// mesh.compact()?;
    /// assert_eq!(mesh.points().len(), 3);
    /// # Ok::<(), trisweep::Error>(())
    /// ```
    ///
    /// # Errors
    /// Lack of memory. The mesh is then unchanged.
    pub fn compact(&mut self) -> Result<(), Error> {
        Ok(self.drop_unused_points(&Progress::new(&|_| Ok(())))?)
    }

    /// Removes all shapes, and keeps the memory.
    #[inline]
    pub fn clear(&mut self) {
        self.quad = None;
        self.points.clear();
        self.triangles.clear();
        self.point_offsets.clear();
        self.triangle_offsets.clear();
        self.segment_edges.clear();
        self.segment_sources.clear();
        self.triangle_rows.clear();
        self.missed_count = 0;
        self.origins.clear();
    }

    /// Returns the index of the first.
    #[inline(always)]
    pub(crate) fn add_points(&mut self, points: &[[T; D]]) -> Result<u32, Stop> {
        let first = index(self.points.len() + points.len())? - points.len() as u32;
        self.points.try_extend_from_slice(points).map(|()| first)
    }

    /// Makes a shape of the points and triangles added since the last one.
    #[inline(always)]
    pub(crate) fn end_shape(&mut self) -> Result<(), Stop> {
        self.point_offsets.push(self.points.len())?;
        self.triangle_offsets.push(self.triangles.len())
    }

    /// Ends a shape without what was added for it.
    pub(crate) fn end_empty_shape(&mut self) -> Result<(), Stop> {
        self.points.truncate(last_offset(&self.point_offsets));
        self.triangles.truncate(last_offset(&self.triangle_offsets));
        self.end_shape()
    }

    /// Becomes one quad. Only [`clear`](Self::clear) may change it afterwards.
    #[inline(always)]
    pub(crate) fn set_quad(&mut self, points: [[T; D]; 4], triangles: [[u32; 3]; 2]) {
        self.clear();
        self.quad = Some(InlineQuad { points, triangles });
        self.point_offsets.replace(4);
        self.triangle_offsets.replace(2);
    }

    /// Adds the shapes of `part` after those here.
    pub(crate) fn append(&mut self, part: &Self) -> Result<(), Stop> {
        append_offsets(self.point_offsets.entries()?, &part.point_offsets)?;
        append_offsets(self.triangle_offsets.entries()?, &part.triangle_offsets)?;
        append_triangles(&mut self.triangles, &part.triangles, self.points.len() as u32)?;
        self.points.try_extend_from_slice(&part.points)
    }
}

impl<T> Mesh<T> {
    #[inline(always)]
    pub(crate) fn end(&mut self) -> MeshEnd<'_, T> {
        MeshEnd { points: &mut self.points, triangles: &mut self.triangles }
    }
}
