//! Judges of the fill and Boolean contracts.
//!
//! A mesh or a set of rings is reduced to its directed boundary, which an exact sweep checks to
//! wind once or not at all around every point. Where no input edges cross, the same sweep gives
//! the true boundary, and the two must be equal. Elsewhere the result is laid over the input, and
//! each piece where they disagree must be covered by the band that rule 4 allows. Each
//! point that is not an input point must then be at a place that rule 7 allows.

mod band;
mod boxes;
mod exact;
mod grid;
mod labels;
mod mesh;
mod offset;
mod origins;
mod overlay;
mod polygons;
mod quality;
mod region;
mod stroke;
mod sweep;
mod triangulation;
mod trouble;
mod winding;

use std::fmt;

pub use exact::{Relation, count_crossings, is_in_circle, orientation, relation};
pub use grid::{check_coverage, check_grid, is_on_grid};
pub use labels::Labels;
pub use mesh::{Verdict, check_boolean_mesh, check_fill, check_triangles, grade_triangles};
pub use offset::{Offset, Subject};
pub use origins::{Origins, check_fill_origins, check_triangulation_origins};
pub use polygons::{check_boolean, check_valid};
pub use region::Region;
pub use stroke::{Style, TrueStroke};
pub use triangulation::{check_labelled_mesh, check_mesh, check_triangulation};

type Point = [f64; 2];

/// The part of a contract that a result breaks.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Clause {
    /// Offsets and indices are in range, and coordinates finite.
    Layout,
    /// Rule 2: counter-clockwise, no overlap, no vertex inside an edge. For rings: OGC validity.
    Valid,
    /// Rule 3: exact where no edges cross.
    Exact,
    /// Rule 4: wrong only next to an input edge.
    Near,
    /// Rule 5: the input points come first, bit for bit.
    InputFirst,
    /// Rule 7: new points only where edges cross or nearly touch.
    Local,
    /// Rings have no needless point.
    Collinear,
    /// Every coordinate is the scalar nearest to a multiple of the grid.
    OnGrid,
    /// No rows overlap, and a border that two share has the same points in both.
    Coverage,
    /// Every distinct point in the domain is a vertex.
    AllUsed,
    /// Segments are chains of mesh edges, and those are the edges listed.
    Segments,
    /// Every other inner edge is locally Delaunay.
    Delaunay,
    /// Triangles meet the bounds of refinement, and those that need not are counted.
    Quality,
    /// An input point is itself, and a new one is a mean of the input points that made it.
    Origins,
    /// Triangles name their first row, and listed edges their first segment.
    Labels,
}

/// How a result breaks its contract.
#[derive(Clone, Debug)]
pub struct Fault {
    pub clause: Clause,
    pub detail: String,
}

impl fmt::Display for Fault {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "{:?}: {}", self.clause, self.detail)
    }
}

impl From<Fault> for String {
    fn from(fault: Fault) -> Self {
        fault.to_string()
    }
}

/// Returns a [`Fault`] unless the condition holds.
macro_rules! require {
    ($condition:expr, $clause:ident, $($detail:tt)+) => {
        let holds: bool = $condition;
        if !holds {
            let (clause, detail) = ($crate::oracle::Clause::$clause, format!($($detail)+));
            return Err($crate::oracle::Fault { clause, detail });
        }
    };
}
use require;

/// Widens a point, and makes -0 into 0 so that equal points have equal bits.
fn plain<T: crate::Real>(point: [T; 2]) -> Point {
    point.map(|value| value.into() + 0.)
}
