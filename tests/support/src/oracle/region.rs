//! The true region of a fill or a Boolean, and how a result's boundary compares with it.

use std::cell::LazyCell;
use std::convert::Infallible;

use trisweep::{BooleanOp, FillRule};

use super::band::{Band, Grid, Spot, length, minus};
use super::overlay::{Trapezoid, overlay};
use super::sweep::{Edge, Probe, Vertices, pieces};
use super::trouble::{self, Trouble};
use super::winding::Winding;
use super::{Clause, Fault, Point, plain, require};
use crate::{Input, Real};

/// What a fill or a Boolean should cover.
pub struct Region {
    pub(super) vertices: Vertices,
    pub(super) edges: Vec<Edge>,
    pub(super) winding: Winding,
    /// The contract's `M`.
    pub(super) largest: f64,
    epsilon: f64,
    /// The true boundary, cut at every input point and sorted. `None` if edges cross.
    pub(super) boundary: Option<Vec<Edge>>,
}

impl Probe for Winding {
    type Side = bool;

    fn cross(&mut self, ring: usize, step: i32) {
        Winding::cross(self, ring, step);
    }

    fn side(&self, _: usize) -> bool {
        self.inside()
    }
}

/// A bare winding number.
impl Probe for i32 {
    type Side = i32;

    fn cross(&mut self, _: usize, step: i32) {
        *self += step;
    }

    fn side(&self, _: usize) -> i32 {
        *self
    }
}

impl Region {
    /// The region of one shape.
    pub fn of_shape<T: Real>(input: &Input<T>, shape: usize, rule: FillRule) -> Self {
        Self::of_boolean(BooleanOp::Union, &input.shape(shape), &[0, 1], rule)
    }

    /// The region of a Boolean operation.
    pub fn of_boolean<T: Real>(
        op: BooleanOp,
        input: &Input<T>,
        operand_offsets: &[u32],
        rule: FillRule,
    ) -> Self {
        let points: Vec<Point> = input.points.iter().map(|&point| plain(point)).collect();
        let (vertices, vertex_of) = Vertices::of(&points);
        let mut winding = Winding::new(rule, op);
        let mut edges = Vec::with_capacity(points.len());
        let mut unread = &vertex_of[..];
        for operand in operand_offsets.windows(2) {
            winding.add_operand();
            for shape in operand[0]..operand[1] {
                winding.add_shape();
                for (index, ring) in input.rings(shape as usize).enumerate() {
                    let number = winding.add_ring(index == 0);
                    let ring = unread.split_off(..ring.len()).expect("offsets are in range");
                    let steps =
                        ring.iter().zip(ring.iter().cycle().skip(1)).filter(|(a, b)| a != b);
                    edges.extend(steps.map(|(&from, &to)| Edge::new(from, to, number)));
                }
            }
        }
        let boundary = pieces(&vertices, &edges, &mut winding.clone()).ok().map(|pieces| {
            let borders = pieces.iter().filter(|piece| piece.below != piece.above);
            let mut boundary: Vec<Edge> = borders
                .map(|piece| Edge { step: if piece.above { 1 } else { -1 }, ring: 0, ..piece.edge })
                .collect();
            boundary.sort_unstable();
            boundary
        });
        let largest = points.as_flattened().iter().fold(T::LEAST_NORMAL, |m, v| m.max(v.abs()));
        Self { vertices, edges, winding, largest, epsilon: T::EPSILON, boundary }
    }

    /// Whether two edges properly cross, so that rule 4 applies instead of rule 3.
    pub fn has_crossings(&self) -> bool {
        self.boundary.is_none()
    }

    /// The true boundary, where no edges cross.
    pub(super) fn boundary_pieces(&self) -> Vec<[Point; 2]> {
        self.boundary.iter().flatten().map(|edge| self.vertices.ends(edge)).collect()
    }

    pub(super) fn input_vertex(&self, point: Point) -> Result<usize, Fault> {
        let detail = || format!("no edges cross, but {point:?} is not an input point");
        self.vertices.find(point).ok_or_else(|| Fault { clause: Clause::Exact, detail: detail() })
    }

    /// Checks rule 3 or rule 4 for a valid result, whose edges have the inside on their left.
    /// With `all_points`, none may run past an input point where rule 3 applies.
    pub(super) fn check(&self, result: &[[Point; 2]], all_points: bool) -> Result<(), Fault> {
        let Some(boundary) = &self.boundary else { return self.check_near(result) };
        let edge = |&[from, to]: &[Point; 2]| {
            Ok(Edge::new(self.input_vertex(from)?, self.input_vertex(to)?, 0))
        };
        let mut edges = result.iter().map(edge).collect::<Result<Vec<_>, Fault>>()?;
        if !all_points {
            let cut = pieces(&self.vertices, &edges, &mut 0).expect("a valid result");
            edges = cut.iter().map(|piece| piece.edge).collect();
        }
        edges.sort_unstable();
        for (some, others, fault) in
            [(boundary, &edges, "lacks"), (&edges, boundary, "has the false")]
        {
            let odd = some.iter().find(|edge| others.binary_search(edge).is_err());
            let odd = odd.map(|edge| self.vertices.ends(edge));
            require!(odd.is_none(), Exact, "the result {fault} boundary edge {odd:?}");
        }
        Ok(())
    }

    fn overlay<E>(
        &self,
        result: &[[Spot; 2]],
        visit: impl FnMut(&Trapezoid) -> Result<(), E>,
    ) -> Result<(), E> {
        let input = self.edges.iter().map(|edge| {
            let [low, high] = self.spots(self.vertices.ends(edge));
            (if edge.step > 0 { [low, high] } else { [high, low] }, edge.ring)
        });
        overlay(input, result, self.winding.clone(), visit)
    }

    pub(super) fn spots(&self, ends: [Point; 2]) -> [Spot; 2] {
        ends.map(|end| Grid::new(self.largest).spot(end))
    }

    /// `epsilon * M`, on the grid.
    fn unit(&self) -> f64 {
        self.epsilon * Grid::new(self.largest).spot([self.largest; 2])[0] as f64
    }

    /// Rule 4's distance, on the grid.
    pub(super) fn bound(&self) -> f64 {
        4. * self.unit()
    }

    fn trouble(&self) -> Trouble {
        let mut lone = vec![true; self.vertices.0.len()];
        self.edges.iter().for_each(|edge| (lone[edge.low], lone[edge.high]) = (false, false));
        let points = self.vertices.0.iter().zip(lone).filter(|(_, lone)| *lone);
        let edges = self.edges.iter().map(|edge| self.vertices.ends(edge));
        let edges = edges.chain(points.map(|(&point, _)| [point; 2])).collect();
        Trouble::new(edges, Grid::new(self.largest), trouble::MULTIPLE * self.unit())
    }

    /// Checks rule 7 for the points that a result uses. Without crossings, rule 3 says more.
    pub(super) fn check_local(&self, used: impl Iterator<Item = Point>) -> Result<(), Fault> {
        if !self.has_crossings() {
            return Ok(());
        }
        let trouble = LazyCell::new(|| self.trouble());
        for point in used.filter(|&point| self.vertices.find(point).is_none()) {
            require!(
                trouble.allows(point),
                Local,
                "the new point {point:?} is far from any trouble"
            );
        }
        Ok(())
    }

    pub(super) fn check_near(&self, result: &[[Point; 2]]) -> Result<(), Fault> {
        let edges = self.edges.iter().map(|edge| self.spots(self.vertices.ends(edge)));
        let band = Band::new(edges.collect(), self.bound());
        let radius = band.radius as i64;
        self.check_within(band, result, |piece| {
            let is_thin = piece.on_input && piece.heights().iter().all(|&height| height <= radius);
            if is_thin { Vec::new() } else { piece.corners().to_vec() }
        })
    }

    /// Checks that a result is wrong only in a band. Of each wrong piece, the band must hold the `part`.
    pub(super) fn check_within(
        &self,
        mut band: Band,
        result: &[[Point; 2]],
        part: impl Fn(&Trapezoid) -> Vec<Spot>,
    ) -> Result<(), Fault> {
        let grid = Grid::new(self.largest);
        let fault = |what: &str, spot: Spot| Fault {
            clause: Clause::Near,
            detail: format!("{what} at {:?}, beyond the bound from every edge", grid.point(spot)),
        };
        // The overlay misses what is next to the result's edges, so those must be in the band too.
        let result: Vec<[Spot; 2]> = result.iter().map(|&ends| self.spots(ends)).collect();
        for edge in &result {
            band.cover(edge).map_err(|spot| fault("the result has a boundary", spot))?;
        }
        self.overlay(&result, |piece| {
            let part =
                if piece.covered == i32::from(piece.wanted) { Vec::new() } else { part(piece) };
            if part.is_empty() {
                return Ok(());
            }
            let what =
                if piece.wanted { "the result has a gap" } else { "the result has an excess" };
            band.cover(&part).map_err(|spot| fault(what, spot))
        })
    }

    /// The area that a boundary covers too often or too seldom, and the true area, on the grid.
    fn wrong_and_true_area(&self, result: &[[Point; 2]]) -> (f64, f64) {
        let result: Vec<[Spot; 2]> = result.iter().map(|&ends| self.spots(ends)).collect();
        let (mut wrong, mut whole) = (0., 0.);
        let Ok(()) = self.overlay::<Infallible>(&result, |piece| {
            let heights = piece.heights().map(|height| height.max(0) as f64);
            let area = (piece.xs[1] - piece.xs[0]) as f64 * (heights[0] + heights[1]) / 2.;
            wrong += area * f64::from(piece.covered.abs_diff(piece.wanted.into()));
            whole += area * f64::from(piece.wanted);
            Ok(())
        });
        (wrong, whole)
    }

    /// The region's area, to about 1e-15 of `M` squared.
    pub fn area(&self) -> f64 {
        let step = Grid::new(self.largest).point([1; 2])[0];
        self.wrong_and_true_area(&[]).1 * step * step
    }

    /// Whether the area that a boundary gets wrong is at most `share` of the true area, plus that
    /// of the band along it in which rounding is allowed.
    pub(super) fn nearly_is(&self, result: &[[Point; 2]], share: f64) -> bool {
        let (wrong, whole) = self.wrong_and_true_area(result);
        let lengths = result.iter().map(|&ends| self.spots(ends)).map(|[a, b]| length(minus(b, a)));
        wrong <= share * whole + 2. * self.bound() * lengths.sum::<f64>()
    }

    /// Whether rings, which may be invalid, enclose this region but for rounding and a share of it.
    pub fn is_close_to<T: Real>(&self, polygons: &Input<T>, share: f64) -> bool {
        let edges: Vec<_> = polygons.edges().iter().map(|edge| edge.map(plain)).collect();
        self.nearly_is(&edges, share)
    }
}
