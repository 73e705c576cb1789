//! Ruppert's Delaunay refinement: adding points until triangles are neither skinny nor large.

use std::f64::consts::FRAC_PI_6;

use super::forecast::{Channels, may_have_channels, points_for_area};
use super::mending::{Anchor, Mender};
use super::quality::{Quality, ROOM};
use super::queue::{BadTriangles, Waiting, is_alive};
use crate::base::{Error, ErrorKind, Grow, Progress, Settings, Stop};
use crate::engine::delaunay::{Cavity, Graph};
use crate::exact::Precision;
use crate::geometry::{Bounds, P64};

/// The angles past 30 degrees that are tried in turn: about 35, 33.5 and 32 degrees. Refinement may
/// go on for ever at any of them, and nearly always does at more.
const STEEP_ANGLES: [f64; 3] = [0.611, 0.585, 0.559];

/// Such a try is given up when the mesh has grown this many times.
const STEEP_GROWTH: usize = 6;

/// The most vertices for which room is made on a guess.
const MOST_RESERVED: usize = 1 << 20;

/// Reusable memory for refinement.
#[derive(Default)]
pub(super) struct Refiner {
    queue: BadTriangles,
    cavity: Cavity,
    /// For each point that was added.
    pub(super) anchors: Vec<Anchor>,
    saved: Graph,
    changed: Vec<u32>,
    /// The bad triangles for which nothing could be done. Some may be gone since, or listed twice.
    given_up: Vec<Waiting>,
    channels: Channels,
}

/// What one call refines to.
pub(super) struct Goal<'a> {
    pub(super) min_angle: f64,
    pub(super) max_area: f64,
    /// A further bound for each row, or none.
    pub(super) row_areas: &'a [f64],
    pub(super) precision: Precision,
    /// How many points the mesh has before refinement.
    pub(super) points: usize,
    /// How many vertices the graph has before refinement.
    pub(super) vertices: u32,
}

impl Refiner {
    /// Returns how many triangles still miss a bound.
    pub(super) fn refine(
        &mut self,
        graph: &mut Graph,
        goal: &Goal<'_>,
        settings: &Settings<'_>,
    ) -> Result<usize, Error> {
        let Goal { min_angle, max_area, row_areas, precision, .. } = *goal;
        let (limit, progress) = (settings.limits.most_points(), &settings.progress);
        self.anchors.clear();
        let quality = Quality::new(min_angle, max_area);
        let fewest = points_for_area(graph, (&quality, row_areas), precision, progress)?;
        if fewest > limit as f64 {
            let least = row_areas.iter().copied().fold(max_area, f64::min);
            return Err(past_limit(format_args!("max_area ({least:?})"), limit));
        }
        let spare = limit.saturating_sub(goal.points);
        // Growing step by step would copy the arrays, and touch several times the memory.
        let likely = (graph.points.len() as f64 * 2.5).max(fewest * 1.65);
        graph.reserve(spare.min(likely as usize).min(MOST_RESERVED))?;
        match self.run(graph, goal, min_angle.min(FRAC_PI_6), spare, progress)? {
            Ending::Done => {}
            Ending::Full => return Err(past_limit(format_args!("refinement"), limit)),
            Ending::Channel([x, y]) => {
                let cause =
                    format_args!("min_angle, between edges as close as near ({x:?}, {y:?}),");
                return Err(past_limit(cause, limit));
            }
        }
        if min_angle <= FRAC_PI_6 {
            self.given_up.retain(|&waiting| is_alive(graph, waiting));
            for (edge, _) in &mut self.given_up {
                *edge = graph.triangle(*edge).into_iter().fold(*edge, u32::min);
            }
            self.given_up.sort_unstable_by_key(|waiting| waiting.0);
            return Ok(self.given_up.chunk_by(|a, b| a.0 == b.0).count());
        }
        self.steepen(graph, goal, spare, progress)?;
        let mut missed = 0;
        graph.for_each_triangle(progress, |edge| {
            missed += usize::from(
                quality.in_row(graph, edge, row_areas).is_missed_by(graph.corners(edge)),
            );
            Ok(())
        })?;
        Ok(missed)
    }

    /// Goes on from 30 degrees to the first steep angle that takes few enough points, if any does.
    fn steepen(
        &mut self,
        graph: &mut Graph,
        goal: &Goal<'_>,
        spare: usize,
        progress: &Progress<'_>,
    ) -> Result<(), Stop> {
        let (added, mut tried) = (self.anchors.len(), f64::INFINITY);
        let growth = (graph.points.len() + 100).saturating_mul(STEEP_GROWTH);
        let most = spare.min(growth - goal.vertices as usize);
        self.saved.copy_from(graph)?;
        for angle in STEEP_ANGLES.map(|angle| angle.min(goal.min_angle)) {
            if std::mem::replace(&mut tried, angle) == angle {
                continue;
            }
            if let Ending::Done = self.run(graph, goal, angle, most, progress)? {
                break;
            }
            graph.copy_from(&self.saved)?;
            self.anchors.truncate(added);
        }
        Ok(())
    }

    /// Refines to one angle, unless the points that have been added in all would be more than `most`.
    fn run(
        &mut self,
        graph: &mut Graph,
        goal: &Goal<'_>,
        min_angle: f64,
        most: usize,
        progress: &Progress<'_>,
    ) -> Result<Ending, Stop> {
        let Self { queue, cavity, anchors, changed, given_up, channels, .. } = self;
        let quality = Quality::new(min_angle, goal.max_area);
        let Goal { row_areas, precision, vertices: first_added, .. } = *goal;
        queue.reset()?;
        given_up.clear();
        graph.for_each_triangle(progress, |edge| {
            queue.judge(graph, edge, &quality.in_row(graph, edge, row_areas))
        })?;
        // A channel shows in splits, of which an ordinary mesh takes fewer.
        let mut next_forecast = graph.points.len() + 1000;
        let room = ROOM * precision.ulp(Bounds::of(&graph.points).magnitude());
        let mut mender = Mender {
            graph,
            queue,
            cavity,
            anchors,
            changed,
            quality,
            row_areas,
            precision,
            room,
            first_added,
            splits: 0,
            progress,
        };
        while let Some(waiting @ (edge, _)) = mender.queue.pop() {
            if !is_alive(mender.graph, waiting) {
                continue;
            }
            if !mender.mend(edge)? {
                given_up.try_push(waiting)?;
            }
            if mender.anchors.len() > most {
                return Ok(Ending::Full);
            }
            if mender.splits >= next_forecast {
                next_forecast = mender.splits.saturating_mul(4);
                let (graph, spare) = (&*mender.graph, (most - mender.anchors.len()) as f64);
                if !may_have_channels(graph, spare, progress)? {
                    continue;
                }
                let (more, place) =
                    channels.forecast(graph, &quality, precision, first_added, progress)?;
                if more > spare {
                    return Ok(Ending::Channel(place));
                }
            }
        }
        Ok(Ending::Done)
    }
}

/// Why refinement to one angle has stopped.
enum Ending {
    Done,
    /// It has added more points than it may.
    Full,
    /// It would, and most of them near this point.
    Channel(P64),
}

#[cold]
fn past_limit(cause: std::fmt::Arguments<'_>, limit: usize) -> Error {
    let text = format_args!("{cause} needs more points than the limit max_points ({limit})");
    Error::new(ErrorKind::Limit, text)
}
