//! The Boolean contract.

use super::exact::{order, turn};
use super::sweep::{Edge, Probe, Vertices, pieces};
use super::{Clause, Fault, Point, Region, plain, require};
use crate::{Input, Real};

/// The winding number of all polygons together, and of each by itself.
struct Depths<'a> {
    polygon_of: &'a [usize],
    total: i32,
    each: Vec<i32>,
}

impl Probe for Depths<'_> {
    type Side = [i32; 2];

    fn cross(&mut self, ring: usize, step: i32) {
        self.total += step;
        self.each[self.polygon_of[ring]] += step;
    }

    fn side(&self, ring: usize) -> [i32; 2] {
        [self.total, self.each[self.polygon_of[ring]]]
    }
}

/// Rings without their closing points, and the polygon of each.
fn open_rings<T: Real>(polygons: &Input<T>) -> Result<(Vec<Vec<Point>>, Vec<usize>), Fault> {
    let (mut rings, mut polygon_of) = (Vec::new(), Vec::new());
    for polygon in 0..polygons.shape_count() {
        require!(polygons.rings(polygon).len() > 0, Valid, "polygon {polygon} has no ring");
        for (index, ring) in polygons.rings(polygon).enumerate() {
            let mut ring: Vec<Point> = ring.iter().map(|&point| plain(point)).collect();
            let place = format_args!("polygon {polygon}, ring {index}");
            require!(
                ring.as_flattened().iter().all(|v| v.is_finite()),
                Layout,
                "{place} is not finite"
            );
            require!(
                ring.len() > 3 && ring.first() == ring.last(),
                Valid,
                "{place} is open or short"
            );
            require!(
                ring.windows(2).all(|pair| pair[0] != pair[1]),
                Valid,
                "{place} repeats a point"
            );
            ring.pop();
            // A simple ring turns its own way at its least point.
            let least = (0..ring.len()).min_by(|&a, &b| order(&ring[a], &ring[b])).unwrap_or(0);
            let wanted = if index == 0 { 1 } else { -1 };
            require!(turn_at(&ring, least) == wanted, Valid, "{place} runs the wrong way");
            rings.push(ring);
            polygon_of.push(polygon);
        }
    }
    Ok((rings, polygon_of))
}

fn turn_at(ring: &[Point], at: usize) -> i32 {
    turn(ring[(at + ring.len() - 1) % ring.len()], ring[at], ring[(at + 1) % ring.len()])
}

fn root(parents: &mut [usize], mut ring: usize) -> usize {
    while parents[ring] != ring {
        parents[ring] = parents[parents[ring]];
        ring = parents[ring];
    }
    ring
}

/// Checks validity. Returns the rings, and in order the points where two of them touch.
fn inspect<T: Real>(polygons: &Input<T>) -> Result<(Vec<Vec<Point>>, Vec<Point>), Fault> {
    let (rings, polygon_of) = open_rings(polygons)?;
    let (vertices, vertex_of) = Vertices::of(&rings.concat());
    let mut edges: Vec<Edge> = Vec::new();
    for (number, ring) in rings.iter().enumerate() {
        let ring = &vertex_of[edges.len()..][..ring.len()];
        edges.extend(
            (0..ring.len()).map(|at| Edge::new(ring[at], ring[(at + 1) % ring.len()], number)),
        );
    }
    let mut depths =
        Depths { polygon_of: &polygon_of, total: 0, each: vec![0; polygons.shape_count()] };
    let cut = pieces(&vertices, &edges, &mut depths).map_err(|pair| Fault {
        clause: Clause::Valid,
        detail: format!("the edges {pair:?} cross"),
    })?;
    let mut visits = Vec::with_capacity(cut.len());
    for piece in &cut {
        let (edge, ends) = (piece.edge, vertices.ends(&piece.edge));
        require!(piece.edge_count == 1, Valid, "edges overlap along {ends:?}");
        let sides =
            if edge.step > 0 { [piece.below, piece.above] } else { [piece.above, piece.below] };
        require!(sides == [[0, 0], [1, 1]], Valid, "rings are wrongly nested at {ends:?}");
        visits.push((if edge.step > 0 { edge.high } else { edge.low }, edge.ring));
    }
    // Sorting puts the rings of one polygon side by side. Its interior is connected unless their
    // touches close a loop.
    visits.sort_unstable();
    let mut parents: Vec<usize> = (0..rings.len()).collect();
    let mut touches = Vec::new();
    for pair in visits.windows(2).filter(|pair| pair[0].0 == pair[1].0) {
        let (point, a, b) = (vertices.0[pair[0].0], pair[0].1, pair[1].1);
        require!(a != b, Valid, "a ring touches itself at {point:?}");
        if polygon_of[a] == polygon_of[b] {
            let (a, b) = (root(&mut parents, a), root(&mut parents, b));
            require!(a != b, Valid, "the touch at {point:?} cuts a polygon's interior in two");
            parents[a] = b;
        }
        touches.push(point);
    }
    Ok((rings, touches))
}

/// Checks that polygons are a valid OGC multipolygon, with shells counter-clockwise and holes not.
pub fn check_valid<T: Real>(polygons: &Input<T>) -> Result<(), Fault> {
    inspect(polygons).map(drop)
}

/// Checks validity, and returns the edges. A collinear point is needless unless another ring touches there.
pub(super) fn boundary_of<T: Real>(
    polygons: &Input<T>,
    keep_collinear: bool,
) -> Result<Vec<[Point; 2]>, Fault> {
    let (rings, touches) = inspect(polygons)?;
    let mut edges = Vec::with_capacity(polygons.points.len());
    for ring in &rings {
        for (at, point) in ring.iter().enumerate() {
            let touched = || touches.binary_search_by(|touch| order(touch, point)).is_ok();
            let needed = keep_collinear || turn_at(ring, at) != 0 || touched();
            require!(needed, Collinear, "a ring runs straight through {point:?}");
            edges.push([*point, ring[(at + 1) % ring.len()]]);
        }
    }
    Ok(edges)
}

/// Checks a Boolean's result.
pub fn check_boolean<T: Real>(
    region: &Region,
    keep_collinear: bool,
    polygons: &Input<T>,
) -> Result<(), Fault> {
    let edges = boundary_of(polygons, keep_collinear)?;
    region.check(&edges, keep_collinear)?;
    region.check_local(edges.iter().map(|edge| edge[0]))
}
