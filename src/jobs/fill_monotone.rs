//! A y-monotone polygon, given as two chains, in linear time.
//!
//! The chains are merged from the top. A stack holds the reflex run that cannot be cut off yet.
//! Every triangle is checked to be strictly counter-clockwise, which proves that the chains are
//! apart: a disc of such triangles has no pinch and winds negatively around nothing.

use std::fmt;

use crate::base::{Error, Grow};
use crate::engine::mesh::Mesh;
use crate::exact::{is_straight, orient};
use crate::geometry::{P64, Point, Scalar, check_finite, widen};

const TOP: u32 = 0;
const BOTTOM: u32 = 1;

/// Scratch memory for monotone polygons.
#[derive(Default)]
pub(crate) struct MonotoneFiller {
    /// Each runs from `TOP` to `BOTTOM`, and repeats no point in a row.
    chains: [Vec<u32>; 2],
    stack: Vec<u32>,
}

/// A point's name in the caller's arguments.
struct ArgumentName {
    point: u32,
    left_count: usize,
}

impl fmt::Display for ArgumentName {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match (self.point as usize).checked_sub(2) {
            None => formatter.write_str(if self.point == TOP { "top" } else { "bottom" }),
            Some(at) if at < self.left_count => write!(formatter, "left[{at}]"),
            Some(at) => write!(formatter, "right[{}]", at - self.left_count),
        }
    }
}

impl MonotoneFiller {
    /// Makes the one shape of an empty mesh. The count of points must be within the limit.
    pub(crate) fn fill<T: Scalar>(
        &mut self,
        ends: [Point<T>; 2],
        [left, right]: [&[Point<T>]; 2],
        mesh: &mut Mesh<T>,
    ) -> Result<(), Error> {
        let place = |point| ArgumentName { point, left_count: left.len() };
        for part in [&ends[..], left, right] {
            mesh.points.try_extend_from_slice(part)?;
        }
        let points = &mesh.points[..];
        for (at, point) in (0..).zip(points) {
            check_finite(point).map_err(|error| error.prefixed(format_args!("{}: ", place(at))))?;
        }
        let (first_right, end) = (2 + left.len() as u32, points.len() as u32);
        for (chain, inner) in self.chains.iter_mut().zip([2..first_right, first_right..end]) {
            chain.clear();
            chain.room(inner.len() + 2)?;
            read_chain(points, inner, chain, place)?;
        }
        if !is_straight(points) {
            self.stack.clear();
            self.stack.room(points.len())?;
            mesh.triangles.room(points.len() - 2)?;
            let mut attempt = |left: usize| {
                mesh.triangles.clear();
                self.stack.clear();
                let (stack, triangles) = (&mut self.stack, &mut mesh.triangles);
                Funnel { points, stack, side: Side::Right, triangles }
                    .run(&self.chains[left], &self.chains[1 - left])
            };
            // Which chain is on the left depends on which way the caller's axes point.
            if let Err(first) = attempt(0)
                && let Err(second) = attempt(1)
            {
                let height = |point: u32| points[point as usize][1];
                let point = place(if height(second) < height(first) { second } else { first });
                return Err(Error::invalid(format_args!(
                    "the chains touch or cross, at or above {point}"
                )));
            }
        }
        Ok(mesh.end_shape()?)
    }
}

/// Lists the distinct points from top to bottom, and checks that they never turn back.
fn read_chain<T: Scalar>(
    points: &[Point<T>],
    inner: impl Iterator<Item = u32>,
    chain: &mut Vec<u32>,
    place: impl Fn(u32) -> ArgumentName,
) -> Result<(), Error> {
    chain.push(TOP);
    // Whether the last edge, if it was level, ran to the right.
    let mut rightwards = None;
    for point in inner.chain([BOTTOM]) {
        let last = chain.len() - 1;
        let (from, to) = (points[chain[last] as usize], points[point as usize]);
        if from == to {
            if point == BOTTOM {
                chain[last] = BOTTOM;
            }
            continue;
        }
        let level = (to[1] == from[1]).then_some(to[0] > from[0]);
        if to[1] > from[1] || level.zip(rightwards).is_some_and(|(now, before)| now != before) {
            let fault = if level.is_some() { "turns back level with" } else { "is above" };
            return Err(Error::invalid(format_args!(
                "{} {fault} {}, so the polygon is not monotone in y",
                place(point),
                place(chain[last])
            )));
        }
        rightwards = level;
        chain.push(point);
    }
    Ok(())
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Side {
    Left,
    Right,
}

/// The part above the sweep that has no triangles yet. A method fails with the point it was adding.
struct Funnel<'a, T> {
    points: &'a [Point<T>],
    /// Has room for all points, as `triangles` has for all triangles.
    stack: &'a mut Vec<u32>,
    /// The chain on which all of the stack but its first point lies.
    side: Side,
    triangles: &'a mut Vec<[u32; 3]>,
}

impl<T: Scalar> Funnel<'_, T> {
    fn run<'c>(&mut self, mut left: &'c [u32], mut right: &'c [u32]) -> Result<(), u32> {
        let (left_run, right_run) = (self.take_level(&mut left), self.take_level(&mut right));
        self.stack.extend(left_run.iter().rev().chain(&right_run[1..]));
        loop {
            let (left_y, right_y) = (self.point(left[0])[1], self.point(right[0])[1]);
            if left_y != right_y {
                let (chain, side) = if left_y > right_y {
                    (&mut left, Side::Left)
                } else {
                    (&mut right, Side::Right)
                };
                self.add(chain[0], side)?;
                *chain = &chain[1..];
                continue;
            }
            // Level points of both chains would make flat triangles, so cut the polygon here.
            let (left_run, right_run) = (self.take_level(&mut left), self.take_level(&mut right));
            if left.is_empty() {
                return self.close(left_run.iter().chain(right_run.iter().rev().skip(1)));
            }
            let (left_floor, left_ceiling) = self.part(left_run, Side::Left);
            let (right_floor, right_ceiling) = self.part(right_run, Side::Right);
            self.close(left_floor.iter().chain(right_floor.iter().rev()))?;
            self.stack.clear();
            self.stack.extend(left_ceiling.iter().rev().chain(right_ceiling));
            self.side = Side::Right;
        }
    }

    fn point(&self, point: u32) -> P64 {
        widen(self.points[point as usize])
    }

    /// Takes the points that are level with the chain's first.
    fn take_level<'c>(&self, chain: &mut &'c [u32]) -> &'c [u32] {
        let y = self.point(chain[0])[1];
        let count = chain.iter().take_while(|&&point| self.point(point)[1] == y).count();
        let run;
        (run, *chain) = chain.split_at(count);
        run
    }

    /// The points of a level run that bound the part above it, and those that bound the part below.
    fn part<'c>(&self, run: &'c [u32], side: Side) -> (&'c [u32], &'c [u32]) {
        let last = run.len() - 1;
        let inwards = (self.point(run[last])[0] > self.point(run[0])[0]) == (side == Side::Left);
        if inwards { (run, &run[last..]) } else { (&run[..1], run) }
    }

    /// Ends the funnel at a level row of points, given from left to right.
    fn close<'c>(&mut self, mut row: impl DoubleEndedIterator<Item = &'c u32>) -> Result<(), u32> {
        let last = row.next_back();
        row.try_for_each(|&point| self.add(point, Side::Left))?;
        last.map_or(Ok(()), |&point| self.fan(point))
    }

    fn add(&mut self, point: u32, side: Side) -> Result<(), u32> {
        if side == self.side {
            while let [.., upper, lower] = self.stack[..]
                && self.try_triangle(point, upper, lower)
            {
                self.stack.pop();
            }
        } else {
            self.fan(point)?;
            self.stack.drain(..self.stack.len() - 1);
            self.side = side;
        }
        self.stack.push(point);
        Ok(())
    }

    fn fan(&mut self, point: u32) -> Result<(), u32> {
        let all_fit = (1..self.stack.len())
            .all(|at| self.try_triangle(point, self.stack[at - 1], self.stack[at]));
        if all_fit { Ok(()) } else { Err(point) }
    }

    /// Adds the triangle between a point and an edge of the stack, if it has positive area.
    fn try_triangle(&mut self, point: u32, upper: u32, lower: u32) -> bool {
        let [a, b, c] =
            if self.side == Side::Left { [point, upper, lower] } else { [point, lower, upper] };
        let fits = orient(self.point(a), self.point(b), self.point(c)) > 0;
        if fits {
            self.triangles.push([a, b, c]);
        }
        fits
    }
}
