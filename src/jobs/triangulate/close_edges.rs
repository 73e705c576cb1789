//! Where fixed edges run close together: wedges, in which no points can mend an angle; channels,
//! in which it takes very many; and notches in the hull.

use super::quality::{EdgeAxes, Quality, ROOM, length};

use crate::base::{Progress, Stop};
use crate::engine::delaunay::{Constraint, FaceKind, Graph};
use crate::exact::{
    Intersection, Precision, Relation, Tolerance, intersect_segments, orient, relate,
};
use crate::geometry::{Bounds, P64};

/// The tangent of 60 degrees. Splitting the sides of a wider corner always ends.
const SHARP: f64 = 1.732;
/// The tangent of one degree. A narrower wedge would take too many points all along its length.
const NEEDLE: f64 = 0.0175;

/// Whether the `shortest` edge of a skinny triangle spans a sharp corner, of which the `fixed` edge
/// in its way is one side. Splitting that would only make the same triangle again, nearer the tip.
pub(super) fn is_in_wedge(graph: &Graph, shortest: u32, fixed: u32, precision: Precision) -> bool {
    let [p, q] = graph.ends(shortest);
    let Some(side) = graph.constraint(fixed).map(|own| own.source) else { return false };
    let spans = |s: &Constraint, t: &Constraint| {
        let [first, second] = [s, t].map(|own| line_of(graph, own));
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

fn line_of(graph: &Graph, constraint: &Constraint) -> [P64; 2] {
    constraint.source.map(|end| graph.point(end))
}

/// The first fixed edge each way around the origin of `start`, from its triangle.
fn fixed_beside(graph: &Graph, start: u32) -> [Option<&Constraint>; 2] {
    let first_fixed = |start: u32, turn: &dyn Fn(u32) -> u32| {
        let mut edge = start;
        while !graph.is_fixed(edge) {
            edge = Some(turn(edge)).filter(|&next| next != start)?;
        }
        graph.constraint(edge)
    };
    [
        first_fixed(start, &|edge| graph.next(edge ^ 1)),
        first_fixed(graph.previous(start), &|edge| graph.previous(edge ^ 1)),
    ]
}

/// The fewest points that the least angle still needs on fixed edges that face each other, and a
/// place where it needs the most.
pub(super) fn forecast(
    graph: &Graph,
    quality: &Quality,
    precision: Precision,
    progress: &Progress<'_>,
) -> Result<(f64, P64), Stop> {
    let (mut total, mut worst) = (0.0, (0.0, [0.0; 2]));
    for edge in (0..graph.len()).filter(|&edge| graph.side(edge) == FaceKind::Inside) {
        progress.count(1)?;
        let Some(own) = graph.constraint(edge) else { continue };
        let [_, next, previous] = graph.triangle(edge);
        for (diagonal, facing) in
            [(next, graph.previous(next ^ 1)), (previous, graph.next(previous ^ 1))]
        {
            if !graph.is_fixed(diagonal)
                && let Some(other) = graph.constraint(facing)
                && relate(line_of(graph, own), line_of(graph, other)) == Relation::Disjoint
            {
                // A triangle on a piece of the edge is no higher than the channel is wide.
                let ends = [edge, facing].map(|half| graph.ends(half));
                let count = 0.5 * quality.sine * length_over_width(ends, precision) - 1.0;
                total += count.max(0.0);
                if count > worst.0 {
                    worst = (count, ends[0][0]);
                }
            }
        }
    }
    Ok((total, worst.1))
}

/// Of the channel between an edge and one on its left. Zero if there is no room in it.
fn length_over_width(edges: [[P64; 2]; 2], precision: Precision) -> f64 {
    let magnitude = Bounds::of(edges.as_flattened()).magnitude();
    let axes = EdgeAxes::new(edges[0], magnitude);
    let [a, b] = edges[1].map(|end| axes.local(end));
    let (length, width) =
        (a[0].max(b[0]).min(axes.length) - a[0].min(b[0]).max(0.0), a[1].max(b[1]));
    if width >= ROOM * precision.ulp(magnitude) * axes.zoom { length / width } else { 0.0 }
}
