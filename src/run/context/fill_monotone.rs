//! Filling a polygon that is known to be monotone.

use super::Context;
use crate::base::Error;
use crate::engine::mesh::Mesh;
use crate::geometry::{Point, Scalar};

impl Context {
    /// Replaces `mesh` with the triangles of one y-monotone polygon, in linear time.
    ///
    /// `top` has the greatest y and `bottom` the least. `left` and `right` hold the points between
    /// them, each from the top down, and may be given the other way round. Level edges, collinear
    /// points and repeated points are fine. The mesh's points are `top`, `bottom`, `left` and
    /// `right`, in that order, and its triangles keep the contract of a fill.
    ///
    /// # Errors
    /// A chain that rises or turns back on a level, chains that touch or cross (unless all points
    /// are on one line), a coordinate that is not finite, a limit, or lack of memory. The mesh is
    /// then empty.
    pub fn fill_monotone<T: Scalar>(
        &mut self,
        top: Point<T>,
        bottom: Point<T>,
        left: &[Point<T>],
        right: &[Point<T>],
        mesh: &mut Mesh<T>,
    ) -> Result<(), Error> {
        mesh.clear();
        self.config.limits.check_points(2 + left.len() + right.len())?;
        let filler = self.batch.workspace.monotone_filler.get()?;
        filler.fill([top, bottom], [left, right], mesh).inspect_err(|_| mesh.clear())
    }
}
