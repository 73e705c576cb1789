//! Refinement far from the origin, where the input is only some thousand ulps across.

use rand::Rng;
use trisweep::TriangulateOptions;
use trisweep_support::cases::{Random, for_all};
use trisweep_support::generate::pick;
use trisweep_support::meshing::Task;
use trisweep_support::{Input, Real, for_both_scalars};

use super::{ANY_AREA, checked};

for_both_scalars!(close_segments_each_keep_their_band, points_beside_a_thin_hull_come_back);

/// Moves a point to where an ulp is 1.
fn far<T: Real>(point: [f64; 2]) -> [T; 2] {
    point.map(|at| T::nearest(at + 1. / T::EPSILON))
}

fn refined<T: Real>(random: &mut Random, ends: Vec<[f64; 2]>, area: f64) -> Task<T> {
    let segments = (0..ends.len() as u32 / 2).map(|at| [2 * at, 2 * at + 1]).collect();
    let options = TriangulateOptions::DEFAULT.with_origins(true);
    let task = Task { segments, options, ..Task::of_points(ends.into_iter().map(far).collect()) };
    task.refined(pick(random, &[20., 30., 30.]), pick(random, &[ANY_AREA, ANY_AREA, area]))
}

/// Each is near enough to be led onto the next, but not onto the one after.
fn close_segments_each_keep_their_band<T: Real>() {
    let make = |random: &mut Random| {
        let slope = pick(random, &[0., 0., 1.]) * random.random_range(0.0..0.9);
        let (step, tilt) = (pick(random, &[1., 1.5, 2., 2., 3.]), pick(random, &[0., 0., 0., 4.]));
        let mut ends = Vec::new();
        for line in 0..random.random_range(2..9) {
            for x in [300., 800.].map(|x| x + f64::from(random.random_range(0..200))) {
                let y = 300. + step * f64::from(line) + slope * x + tilt * random.random::<f64>();
                ends.push([x, y]);
            }
        }
        let mut task = refined::<T>(random, ends, 5000.);
        let frame = [[0., 0.], [1200., 0.], [1200., 1500.], [0., 1500.]].map(far);
        match random.random_range(0..3) {
            0 => task.points.extend(frame),
            1 => task.points.push(frame[1]),
            _ => task.region = Some(Input::from_rings([frame])),
        }
        task
    };
    for_all(60, make, |task| {
        checked(task);
        Ok(())
    });
}

/// Splits of the hull are rounded outward, so a later point may lie in no triangle of the input.
fn points_beside_a_thin_hull_come_back<T: Real>() {
    let make = |random: &mut Random| {
        let run = [random.random_range(1000..4000), random.random_range(0..2000)].map(f64::from);
        let step = [random.random_range(-3..2), random.random_range(8..14)].map(f64::from);
        let starts =
            (0..random.random_range(2..4)).map(|at| step.map(|by| 20. + by * f64::from(at)));
        let ends = Vec::from_iter(starts.flat_map(|[x, y]| [[x, y], [x + run[0], y + run[1]]]));
        refined::<T>(random, ends, 30.)
    };
    for_all(20, make, |task| {
        checked(task);
        Ok(())
    });
}
