//! Where fixed edges run close together: wedges, in which no points can mend an angle, and notches in
//! the hull.

use super::quality::{EdgeAxes, ROOM, length};

use crate::base::{Progress, Stop};
use crate::engine::delaunay::{Constraint, FaceKind, Graph};
use crate::exact::{
    Intersection, Precision, Relation, Tolerance, intersect_segments, orient, relate,
};
use crate::geometry::vector::{cross, dot, minus};
use crate::geometry::{Bounds, P64};

/// The tangent of 60 degrees. Splitting the sides of a wider corner always ends.
const SHARP: f64 = 1.732;
/// The tangent of one degree. A narrower wedge would take too many points all along its length.
const NEEDLE: f64 = 0.0175;

/// The power of two at which an edge of this length is split, measured from a corner.
pub(super) fn shell_radius(length: f64) -> f64 {
    f64::from_bits((length * (2.0 / 3.0)).to_bits() & 0x7ff << 52)
}

/// Whether the `shortest` edge of a skinny triangle spans a sharp corner, of which the `fixed` edge
/// in its way is one side. Splitting that would only make the same triangle again, nearer the tip.
pub(super) fn is_in_wedge(graph: &Graph, shortest: u32, fixed: u32, precision: Precision) -> bool {
    let [p, q] = graph.ends(shortest);
    let Some(side) = graph.constraint(fixed).map(|own| own.source) else { return false };
    let spans = |s: &Constraint, t: &Constraint| {
        if s.source == t.source {
            return false;
        }
        let [first, second] = [s, t].map(|own| line_of(graph, own));
        // Most pairs are apart, or meet at a wide angle.
        let [u, v] = [minus(first[1], first[0]), minus(second[1], second[0])];
        if cross(u, v).abs() > 2.0 * dot(u, v).abs() + 1e-280
            || Bounds::of(&first).intersection(Bounds::of(&second)).is_empty()
        {
            return false;
        }
        let tip = match intersect_segments(first, second, Tolerance::Exact) {
            Some(Intersection::Touch(tip)) => tip,
            Some(Intersection::Cross(_)) => precision.crossing(first, second).0,
            _ => return false,
        };
        // Noding may leave the corner's own vertex a few ulps from the tip.
        let about_tip = Bounds::of(&[tip]);
        let about_tip = about_tip.widened(ROOM * precision.ulp(about_tip.magnitude()));
        [p, q].iter().all(|&end| !about_tip.holds(&Bounds::of(&[end]))) && {
            let axes = EdgeAxes::new([tip, p], Bounds::of(&[tip, p, q]).magnitude());
            let other @ [along, across] = axes.local(q);
            let is_level = (length(other) / axes.length - 1.0).abs() < 1e-3;
            across.abs() < along * if is_level { SHARP } else { NEEDLE }
        }
    };
    let others = fixed_beside(graph, graph.next(shortest));
    fixed_beside(graph, shortest).into_iter().flatten().any(|s| {
        others.iter().flatten().any(|t| (s.source == side || t.source == side) && spans(s, t))
    })
}

/// Whether an edge of the hull, led outward through `point`, would meet another. No triangles are
/// out there to stop it. The hull turns inward sharply only within a few of the ulps that it has there,
/// so once it has left, it stays away.
pub(super) fn bulges_into_hull(
    graph: &Graph,
    edge: u32,
    point: P64,
    precision: Precision,
    progress: &Progress<'_>,
) -> Result<bool, Stop> {
    let ends @ [from, to] = graph.ends(edge);
    if graph.side(edge ^ 1) != FaceKind::Beyond || orient(from, to, point) >= 0 {
        return Ok(false);
    }
    let bulge = Bounds::of(&ends).with(point);
    let near = bulge.widened(ROOM * precision.ulp(bulge.magnitude()));
    for step in [Graph::next, Graph::previous] {
        let mut other = step(graph, edge ^ 1);
        while other != edge ^ 1 && !near.intersection(Bounds::of(&graph.ends(other))).is_empty() {
            let wall = graph.ends(other);
            let meets = |end: P64| match relate([end, point], wall) {
                Relation::Touch => !wall.contains(&end),
                relation => relation != Relation::Disjoint,
            };
            if meets(from) || meets(to) {
                return Ok(true);
            }
            progress.count(4)?;
            other = step(graph, other);
        }
    }
    Ok(false)
}

pub(super) fn line_of(graph: &Graph, constraint: &Constraint) -> [P64; 2] {
    constraint.source.map(|end| graph.point(end))
}

/// The first fixed edge each way around the origin of `start`, from its triangle.
#[inline]
fn fixed_beside(graph: &Graph, start: u32) -> [Option<&Constraint>; 2] {
    let (mut leaving, mut arriving) = (start, graph.previous(start));
    while !graph.is_fixed(leaving) {
        leaving = graph.next(leaving ^ 1);
        if leaving == start {
            return [None; 2];
        }
    }
    while !graph.is_fixed(arriving) {
        arriving = graph.previous(arriving ^ 1);
    }
    [graph.constraint(leaving), graph.constraint(arriving)]
}
