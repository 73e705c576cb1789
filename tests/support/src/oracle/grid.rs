//! The contracts of grids and of coverages.
//!
//! The band here is about the true region's boundary, which is found in big integers. An input edge
//! that is buried excuses nothing.

use std::cmp::Ordering;

use num_bigint::BigInt;

use super::band::{Band, Grid, MARGIN, Spot, cut};
use super::exact::{split, turn};
use super::overlay::Trapezoid;
use super::polygons::boundary_of;
use super::sweep::{Edge, Vertices, pieces};
use super::{Clause, Fault, Point, Region, plain, require};
use crate::columns::Column;
use crate::{Input, Real};

/// Some numbers, all times one power of two that makes them whole.
fn wholes(values: &[f64]) -> Vec<BigInt> {
    let parts = values.iter().map(|&value| split(value));
    let least = parts.clone().filter(|part| part.0 != 0).map(|part| part.1).min().unwrap_or(0);
    parts.map(|(digits, exponent)| BigInt::from(digits) << (exponent - least).max(0)).collect()
}

/// Whether a value is the scalar nearest to a whole multiple of `grid`.
pub fn is_on_grid<T: Real>(value: T, grid: f64) -> bool {
    let divisor = (1. / grid).round();
    let [above, below] = if 1. / divisor == grid { [1., divisor] } else { [grid, 1.] };
    let [before, own, after] = [-1, 0, 1].map(|ulps| value.nudge(ulps).into());
    let is_nearest = |steps: f64| {
        let all = wholes(&[before, own, after, steps, above, below]);
        let twice = &all[3] * &all[4] * 2;
        (&all[0] + &all[1]) * &all[5] <= twice && twice <= (&all[1] + &all[2]) * &all[5]
    };
    own == 0. || [0., -1., 1.].iter().any(|more| is_nearest((own / grid).round() + more))
}

/// A place on an edge's line, as a share of the edge. Its denominator is positive.
struct Share(BigInt, BigInt);

impl Share {
    fn order(&self, other: &Self) -> Ordering {
        (&self.0 * &other.1).cmp(&(&other.0 * &self.1))
    }

    fn of(&self, [from, to]: [Spot; 2]) -> Spot {
        let step = |axis: usize| i64::try_from(&self.0 * (to[axis] - from[axis]) / &self.1);
        [0, 1].map(|axis| from[axis] + step(axis).expect("it is on the edge"))
    }
}

impl Region {
    /// The stretches of edges that have the region on one side only. Two probes run along each edge's
    /// line, one just left of it and one just right, and cross the other edges in their exact order.
    fn true_boundary(&self) -> Vec<[Spot; 2]> {
        if let Some(boundary) = &self.boundary {
            return boundary.iter().map(|edge| self.spots(self.vertices.ends(edge))).collect();
        }
        let (whole, mut found) = (wholes(self.vertices.0.as_flattened()), Vec::new());
        let area = |edge: &Edge, vertex: usize| {
            let reach =
                |to: usize, axis: usize| &whole[2 * to + axis] - &whole[2 * edge.low + axis];
            reach(edge.high, 0) * reach(vertex, 1) - reach(edge.high, 1) * reach(vertex, 0)
        };
        for edge in &self.edges {
            let ends @ [from, to] = self.vertices.ends(edge);
            let sides: Vec<i32> = self.vertices.0.iter().map(|&at| turn(from, to, at)).collect();
            let mut events = Vec::from([0, 1].map(|end| (Share(end.into(), 1.into()), None)));
            for other in self.edges.iter().filter(|other| sides[other.low] != sides[other.high]) {
                let start = area(other, edge.low);
                let all = &start - area(other, edge.high);
                let share =
                    if all < BigInt::ZERO { Share(-start, -all) } else { Share(start, all) };
                events.push((share, Some(other)));
            }
            events.sort_by(|a, b| a.0.order(&b.0));
            let (mut probes, mut is_on_edge) =
                ([1, -1].map(|at| (at, self.winding.clone())), false);
            for pair in events.windows(2) {
                is_on_edge ^= pair[0].1.is_none();
                for (side, probe) in &mut probes {
                    let Some(other) = pair[0].1 else { break };
                    let [low, high] =
                        [other.low, other.high].map(|end| i32::from(sides[end] == *side));
                    probe.cross(other.ring, (low - high) * *side * other.step);
                }
                let is_boundary = is_on_edge && probes[0].1.inside() != probes[1].1.inside();
                if is_boundary && pair[0].0.order(&pair[1].0).is_lt() {
                    found.push([0, 1].map(|at| pair[at].0.of(self.spots(ends))));
                }
            }
        }
        found
    }

    /// Checks that a valid boundary differs from the true one only within `grid` of that.
    fn check_within_grid(mut self, result: &[[Point; 2]], grid: f64) -> Result<(), Fault> {
        self.largest += grid;
        let boundary = self.true_boundary();
        if boundary.is_empty() {
            require!(result.is_empty(), Near, "the region is empty, but has {:?}", result[0]);
            return Ok(());
        }
        let radius = Grid::new(self.largest).spot([grid; 2])[0] as f64;
        self.check_within(Band::new(boundary, radius), result, sure_part)
    }
}

/// The part of a piece that is too thick to come from the overlay's own rounding, which makes slivers
/// along buried edges. What is left out is a small share of an ulp across. A sliver that the result
/// really has is still found, by its edges.
fn sure_part(piece: &Trapezoid) -> Vec<Spot> {
    let ([left, right], margin) = (piece.xs, MARGIN as i64);
    if right - left <= 2 * margin {
        return Vec::new();
    }
    let rise = |[from, to]: [i64; 2]| (to - from).abs();
    let slope = rise(piece.floor).max(rise(piece.roof)) / (right - left);
    let excess = piece.heights().map(|height| i128::from(height - margin * (1 + slope)));
    let height =
        |[x, _]: Spot| excess[0] * i128::from(right - x) + excess[1] * i128::from(x - left);
    let [_, part] = cut(&piece.corners(), height);
    // A nearly upright edge may stand just beyond either side.
    let [_, part] = cut(&part, |[x, _]| i128::from(x - left - margin));
    let [_, part] = cut(&part, |[x, _]| i128::from(right - margin - x));
    part
}

/// Checks a result that was rounded to a grid.
pub fn check_grid<T: Real>(
    region: Region,
    grid: f64,
    keep_collinear: bool,
    polygons: &Input<T>,
) -> Result<(), Fault> {
    let edges = boundary_of(polygons, keep_collinear)?;
    let stray = polygons.points.as_flattened().iter().find(|&&value| !is_on_grid(value, grid));
    require!(stray.is_none(), OnGrid, "{stray:?} is not on the grid {grid:?}");
    region.check_within_grid(&edges, grid)
}

/// Checks that valid rows are a coverage, and that their union is within `grid` of `whole`.
pub fn check_coverage<T: Real>(whole: Region, grid: f64, rows: &Column<T>) -> Result<(), Fault> {
    let ends: Vec<Point> = rows.input.edges().concat().into_iter().map(plain).collect();
    let (vertices, vertex_of) = Vertices::of(&ends);
    let edges = vertex_of.chunks(2).filter(|ends| ends[0] != ends[1]);
    let edges: Vec<Edge> = edges.map(|ends| Edge::new(ends[0], ends[1], 0)).collect();
    let stretches = pieces(&vertices, &edges, &mut 0).map_err(|pair| Fault {
        clause: Clause::Coverage,
        detail: format!("the edges {pair:?} cross"),
    })?;
    let mut outline = Vec::new();
    for piece in &stretches {
        let ends @ [low, high] = vertices.ends(&piece.edge);
        require!(piece.below.max(piece.above) <= 1, Coverage, "rows overlap beside {ends:?}");
        if piece.below != piece.above {
            outline.push(if piece.above == 1 { ends } else { [high, low] });
        }
    }
    let count: usize = stretches.iter().map(|piece| piece.edge_count).sum();
    require!(count == edges.len(), Coverage, "a corner lies inside an edge");
    whole.check_within_grid(&outline, grid)
}
