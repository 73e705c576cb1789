//! A region's edges, each with the input edges that it comes from.

use super::paths::Mark;
use super::{Arrangement, Engine, Region};
use crate::error::Stop;
use crate::geometry::P64;
use crate::settings::Settings;

impl Arrangement {
    /// Shows `visit` each edge of the outline, and its origins: input edges, each named by the point
    /// that it arrives at. Of edges that lie on each other, those that cancel may be missing.
    #[cfg_attr(not(test), expect(dead_code, reason = "no public job asks for origins yet"))]
    pub(crate) fn trace_origins(
        &mut self,
        region: &Region<'_>,
        settings: &Settings<'_>,
        mut visit: impl FnMut([P64; 2], &[u32]) -> Result<(), Stop>,
    ) -> Result<(), Stop> {
        let mut engine = Engine::new(&mut self.stages, &mut self.made, region, settings);
        engine.want_origins(true);
        let loaded = engine.compose()?;
        engine.settle(loaded, None)?;
        engine.write_boundary(Mark::BOTTOM)?;
        let (paths, mut stack, mut edges) = (&engine.stages.paths, Vec::new(), Vec::new());
        for end in paths.all().flat_map(|(run, _)| run.start + 1..run.end) {
            engine.table.sums().expand(paths.origins.list[end], &mut stack, &mut edges)?;
            visit([paths.points[end - 1], paths.points[end]], &edges)?;
        }
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use rand::prelude::*;

    use super::*;
    use crate::geometry::{BooleanOp, FillRule, Limits};
    use crate::memory::Grow;
    use crate::settings::Pulse;
    use crate::sweep::Input;
    use crate::tuning::Tuning;

    const OPS: [BooleanOp; 4] =
        [BooleanOp::Union, BooleanOp::Intersection, BooleanOp::Difference, BooleanOp::Xor];

    /// Each five points are a ring and an operand.
    fn trace(points: &[P64], op: BooleanOp, tuning: &Tuning) -> Vec<([P64; 2], Vec<u32>)> {
        let offsets = Vec::from_iter(0..=points.len() as u32 / 5);
        let starts = Vec::from_iter((0..points.len() as u32).step_by(5));
        let region = Region {
            input: Input::of(points),
            ring_starts: &starts,
            shape_offsets: &offsets,
            operand_offsets: &offsets,
            rule: FillRule::EvenOdd,
            op,
            keeps_all_points: false,
        };
        let settings =
            Settings { limits: &Limits::DEFAULT, tuning, pulse: Pulse::new(&|_| Ok(())) };
        let mut edges = Vec::new();
        let visit = |ends, origins: &[u32]| edges.try_push((ends, origins.to_vec()));
        Arrangement::default().trace_origins(&region, &settings, visit).unwrap();
        edges
    }

    /// The input edges that have length, and pass within `reach` of both ends.
    fn along(points: &[P64], ends: [P64; 2], reach: f64) -> Vec<u32> {
        let is_along = |&to: &usize| {
            let (a, b) = (points[to / 5 * 5 + (to + 4) % 5], points[to]);
            let (dx, dy) = (b[0] - a[0], b[1] - a[1]);
            let distance = |[x, y]: P64| {
                let share =
                    (((x - a[0]) * dx + (y - a[1]) * dy) / (dx * dx + dy * dy)).clamp(0.0, 1.0);
                (x - a[0] - share * dx).hypot(y - a[1] - share * dy)
            };
            a != b && ends.iter().all(|&end| distance(end) <= reach)
        };
        (0..points.len()).filter(is_along).map(|edge| edge as u32).collect()
    }

    fn grid_points(rng: &mut SmallRng, rings: usize) -> Vec<P64> {
        (0..5 * rings).map(|_| [0, 1].map(|_| f64::from(rng.random_range(0..5)))).collect()
    }

    #[test]
    fn edges_that_overlap_are_all_origins() {
        let (rng, mut shared) = (&mut SmallRng::seed_from_u64(1), 0);
        for op in OPS.into_iter().cycle().take(2000) {
            let points = grid_points(rng, 2);
            for (ends, origins) in trace(&points, op, &Tuning::default()) {
                assert_eq!(origins, along(&points, ends, 1e-9), "{op:?} of {points:?} at {ends:?}");
                shared += usize::from(origins.len() > 1);
            }
        }
        assert!(shared > 100);
    }

    #[test]
    fn origins_survive_piles_merging_and_snapping() {
        let pruning = Tuning {
            pile_depth_percent: 0,
            shared_border_points: 0,
            shortcut_points: 0,
            ..Tuning::default()
        };
        let tunings = [
            pruning,
            Tuning { rerounded_points: 0, ..pruning },
            Tuning { rounding_passes: 0, ..pruning },
        ];
        let rng = &mut SmallRng::seed_from_u64(2);
        for (op, tuning) in OPS.into_iter().cycle().zip(tunings.iter().cycle()).take(2000) {
            let rings = rng.random_range(1..8);
            // Turned, so that edges along one line only nearly are.
            let turn = |[x, y]: P64| [0.8 * x - 0.6 * y + 0.1, 0.6 * x + 0.8 * y];
            let points = Vec::from_iter(grid_points(rng, rings).into_iter().map(turn));
            for (ends, origins) in trace(&points, op, tuning) {
                let near = along(&points, ends, 1e-14);
                let are_near = origins.iter().all(|origin| near.contains(origin));
                assert!(
                    !origins.is_empty() && are_near,
                    "{op:?} of {points:?} at {ends:?}: {origins:?}"
                );
            }
        }
    }
}
