//! Which triangles share an edge, and which edges are in one triangle only.

use crate::base::{Error, ErrorKind, Grow, NONE, Progress, Stop, index};
use crate::engine::delaunay::TwinFinder;

/// Stands for the missing triangle beyond a boundary edge.
pub const NO_NEIGHBOR: u32 = NONE;

/// Writes the triangle opposite each corner. `triangles` may be a caller's.
pub(crate) fn find_neighbors(
    triangles: &[[u32; 3]],
    point_count: usize,
    progress: &Progress<'_>,
    neighbors: &mut [[u32; 3]],
) -> Result<(), Error> {
    index(triangles.len().saturating_mul(3)).and(index(point_count))?;
    let corners = triangles.as_flattened();
    if let Some(at) = corners.iter().position(|&corner| corner as usize >= point_count) {
        let (triangle, corner) = (at / 3, corners[at]);
        let text = format_args!(
            "triangle {triangle} has the index {corner}, but there are {point_count} points"
        );
        return Err(Error::new(ErrorKind::InvalidArgument, text));
    }
    neighbors.fill([NO_NEIGHBOR; 3]);
    let ends = |edge: u32| side(&triangles[edge as usize / 3], edge as usize % 3);
    let neighbors = neighbors.as_flattened_mut();
    Ok(TwinFinder::default().pair(corners.len(), point_count, ends, progress, |[a, b]| {
        (neighbors[a as usize], neighbors[b as usize]) = (b / 3, a / 3);
    })?)
}

/// Shows `visit` each edge without a neighbour, with its triangle on the left.
pub(crate) fn visit_boundary(
    triangles: &[[u32; 3]],
    point_count: usize,
    progress: &Progress<'_>,
    mut visit: impl FnMut([u32; 2]) -> Result<(), Stop>,
) -> Result<(), Error> {
    let mut neighbors = Vec::new();
    neighbors.refill(triangles.len(), [0; 3])?;
    find_neighbors(triangles, point_count, progress, &mut neighbors)?;
    for (triangle, own) in triangles.iter().zip(neighbors) {
        for corner in [2, 0, 1].into_iter().filter(|&corner| own[corner] == NO_NEIGHBOR) {
            visit(side(triangle, corner))?;
        }
        progress.count(1)?;
    }
    Ok(())
}

/// The edge opposite a corner.
#[inline(always)]
fn side(triangle: &[u32; 3], corner: usize) -> [u32; 2] {
    [triangle[(corner + 1) % 3], triangle[(corner + 2) % 3]]
}
