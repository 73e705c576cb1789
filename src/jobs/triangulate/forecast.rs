//! The fewest points that refinement can end with, so that what must pass the limit is refused at once.
//!
//! These are lower bounds, and no estimates: a mesh that would fit is never refused.

use super::close_edges::{line_of, shell_radius};
use super::quality::{EdgeAxes, Quality, ROOM, TriangleShape};
use crate::base::{Grow, Progress, Stop};
use crate::engine::delaunay::{FaceKind, Graph};
use crate::exact::{Precision, Relation, relate};
use crate::geometry::vector::{cross, minus, square};
use crate::geometry::{Bounds, P64};

/// A stretch that needs fewer pieces is counted by its length alone, and not split by split.
const FEW_PIECES: f64 = 16.0;

/// In a channel that has barely room, refinement may stop at pieces this many times too long.
const BARE_ROOM: f64 = 64.0;

/// Of a whole mesh without a triangle that is too large.
pub(super) fn points_for_area(
    graph: &Graph,
    (quality, row_areas): (&Quality, &[f64]),
    precision: Precision,
    progress: &Progress<'_>,
) -> Result<f64, Stop> {
    let mut triangles = 0.0;
    if quality.max_area < f64::INFINITY || !row_areas.is_empty() {
        graph.for_each_triangle(progress, |edge| {
            let (corners, max_area) =
                (graph.corners(edge), quality.in_row(graph, edge, row_areas).max_area);
            // The bound gives way where the scalar has no room.
            let room = ROOM * precision.ulp(Bounds::of(&corners).magnitude());
            triangles += TriangleShape::of(corners).least_area_in(max_area.sqrt().max(room));
            progress.count(8)
        })?;
    }
    // A mesh has more than half as many points as triangles.
    Ok(0.5 * triangles)
}

/// A quick test, which says no if the triangles on fixed edges are far too high for channels that need
/// so many `points`.
pub(super) fn may_have_channels(
    graph: &Graph,
    points: f64,
    progress: &Progress<'_>,
) -> Result<bool, Stop> {
    let mut length_over_height = 0.0;
    for edge in (0..graph.len()).filter(|&edge| graph.is_fixed(edge)) {
        if graph.side(edge) == FaceKind::Inside {
            let [a, b, c] = graph.corners(edge);
            length_over_height += square(minus(b, a)) / cross(minus(b, a), minus(c, a)).abs();
        }
        progress.count(8)?;
    }
    // A channel may taper from there, which costs up to a factor for each bit of the scalar.
    Ok(length_over_height.is_nan() || 64.0 * length_over_height > points)
}

/// Reusable memory for the places where fixed edges face each other closely.
#[derive(Default)]
pub(super) struct Channels {
    banks: Vec<Bank>,
}

impl Channels {
    /// The splits that the least angle still needs there, and a place where it needs the most.
    /// Vertices from `first_added` on are refinement's own.
    pub(super) fn forecast(
        &mut self,
        graph: &Graph,
        quality: &Quality,
        precision: Precision,
        first_added: u32,
        progress: &Progress<'_>,
    ) -> Result<(f64, P64), Stop> {
        self.find(graph, quality, precision, progress)?;
        self.banks.sort_unstable_by_key(|bank| (bank.edge, bank.span[0].to_bits(), bank.facing));
        let (mut total, mut worst) = (0.0, (0.0, [0.0; 2]));
        for banks in self.banks.chunk_by(|a, b| a.edge / 2 == b.edge / 2) {
            // One split serves both sides of an edge, and all that face it there.
            let (mut counts, mut reached) = ([0.0f64; 2], [0.0f64; 2]);
            for bank in banks {
                let (side, edge) = (bank.edge as usize % 2, bank.edge);
                let corners = [edge, edge ^ 1].map(|half| graph.origin(half) < first_added);
                let span = [bank.span[0].max(reached[side]), bank.span[1]];
                counts[side] += Bank { span, ..*bank }.splits([0.0, bank.length], corners);
                reached[side] = reached[side].max(span[1]);
                progress.count(64)?;
            }
            let count = counts[0].max(counts[1]);
            total += count;
            if count > worst.0 {
                worst = (count, graph.ends(banks[0].edge)[0]);
            }
        }
        Ok((total, worst.1))
    }

    /// Pairs each fixed edge with those whose triangles have one of its ends as their apex.
    fn find(
        &mut self,
        graph: &Graph,
        quality: &Quality,
        precision: Precision,
        progress: &Progress<'_>,
    ) -> Result<(), Stop> {
        self.banks.clear();
        for wall in 0..graph.len() {
            progress.count(1)?;
            let (Some(own), FaceKind::Inside) = (graph.constraint(wall), graph.side(wall)) else {
                continue;
            };
            for turn in [Graph::next, Graph::previous] {
                let mut spoke = turn(graph, wall);
                while !graph.is_fixed(spoke) {
                    spoke = turn(graph, spoke ^ 1);
                    let base = turn(graph, spoke);
                    progress.count(4)?;
                    let Some(other) = graph.constraint(base) else { continue };
                    // Edges that meet make a wedge, which is left as it is.
                    let is_apart = |_: &Bank| {
                        relate(line_of(graph, own), line_of(graph, other)) == Relation::Disjoint
                    };
                    for pair in [[wall, base], [base, wall]] {
                        if let Some(bank) =
                            Bank::of(graph, pair, quality, precision).filter(is_apart)
                        {
                            self.banks.try_push(bank)?;
                        }
                    }
                }
            }
        }
        Ok(())
    }
}

/// The part of a fixed half-edge that another faces. Places are distances from its origin.
#[derive(Clone, Copy)]
struct Bank {
    edge: u32,
    facing: u32,
    length: f64,
    span: [f64; 2],
    /// Two places, each with the channel's width there.
    widths: [P64; 2],
    room: f64,
    /// The base of a triangle over its height, if both its angles there are the least.
    flatness: f64,
}

impl Bank {
    /// `None` unless the channel is long and narrow.
    fn of(
        graph: &Graph,
        [edge, facing]: [u32; 2],
        quality: &Quality,
        precision: Precision,
    ) -> Option<Self> {
        let ends = [graph.ends(edge), graph.ends(facing ^ 1)];
        let magnitude = Bounds::of(ends.as_flattened()).magnitude();
        let axes = EdgeAxes::new(ends[0], magnitude);
        let widths @ [[from, _], [to, _]] = ends[1].map(|end| axes.local(end));
        let span = [from.max(0.0).abs(), to.min(axes.length)];
        let room = ROOM * precision.ulp(magnitude) * axes.zoom;
        let flatness = 2.0 * quality.cosine / quality.sine;
        let bank = Self { edge, facing, length: axes.length, span, widths, room, flatness };
        let places = [span[0], span[0].midpoint(span[1]), span[1]];
        places.iter().any(|&at| span[1] - span[0] > bank.longest_piece(at)).then_some(bank)
    }

    /// A longer piece with its middle here has no room for a good triangle, and so will be split.
    fn longest_piece(&self, at: f64) -> f64 {
        let [[from, first], [to, last]] = self.widths;
        let width = first + (last - first) * ((at - from) / (to - from));
        self.flatness
            * match width / self.room {
                2.0.. => width * (1.0 + 1e-6) + 0.5 * self.room,
                1.01.. => width * BARE_ROOM,
                _ => f64::INFINITY,
            }
    }

    /// The fewest splits of a piece that fall within the span. A piece is halved, unless an end of it
    /// is among the `corners` and the split goes to a power of two from there.
    fn splits(&self, [from, to]: [f64; 2], corners: [bool; 2]) -> f64 {
        let common @ [start, end] = [from.max(self.span[0]), to.min(self.span[1])];
        if start >= end {
            return 0.0;
        }
        let middle = from.midpoint(to);
        let nearest = middle.clamp(start, end);
        if 2.0 * (nearest - from).min(to - nearest) <= self.longest_piece(nearest) {
            return 0.0;
        }
        let [first, last] = common.map(|at| (end - start) / self.longest_piece(at));
        let (fewest, most) = (first.min(last), first.max(last));
        let halved = |pieces: f64| (pieces.ceil() as u64).next_power_of_two() as f64;
        let is_halved = common == [from, to] && corners == [false; 2];
        if is_halved && fewest > 0.0 && (halved(fewest) == halved(most) || most < FEW_PIECES) {
            return halved(fewest) - 1.0;
        }
        if most < FEW_PIECES && (end - start) / self.longest_piece(nearest) < FEW_PIECES {
            return (fewest.ceil() - 1.0).max(0.0);
        }
        let cut = |at: f64, [before, after]: [bool; 2]| {
            f64::from(start < at && at < end)
                + self.splits([from, at], [before, false])
                + self.splits([at, to], [false, after])
        };
        // From a corner, the piece up to the split is a power of two, which both rules halve.
        let (mut least, radius) = (cut(middle, corners), shell_radius(to - from));
        if corners[0] {
            least = least.min(cut(from + radius, [false, corners[1]]));
        }
        if corners[1] {
            least = least.min(cut(to - radius, [corners[0], false]));
        }
        least
    }
}
