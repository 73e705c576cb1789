//! Refinement that must pass the limit is refused at once, and none that would fit.

use rand::Rng;
use trisweep::{Context, Error, ErrorKind, Limits, Mesh};
use trisweep_support::cases::{Random, for_all};
use trisweep_support::generate::pick;
use trisweep_support::meshing::Task;
use trisweep_support::{Input, Real, for_both_scalars};

use super::{ANY_AREA, SQUARE, checked};
use crate::assert_refused;

const CHANNEL: &str = "min_angle, between edges as close as near (";

for_both_scalars!(a_channel_is_refused_only_if_it_does_not_fit);

fn within<T: Real>(limit: usize, task: &Task<T>) -> Result<Mesh<T>, Error> {
    let (mut context, mut mesh) = (Context::new(), Mesh::new());
    context.set_limits(Limits::DEFAULT.with_max_points(limit as u32));
    task.run(&mut context, &mut mesh).map(|()| mesh)
}

#[test]
fn bounds_past_the_point_limit_are_refused_at_once() {
    let (mut context, mut mesh) = (Context::new(), Mesh::new());
    let mut reports = 0;
    context.set_progress(Some(Box::new(move |_, _| {
        reports += 1;
        reports < 10
    })));
    let square = Task::of_points(SQUARE.to_vec());
    let message = "max_area (1e-9) needs more points than the limit max_points (536870912)";
    let result = square.clone().refined(0., 1e-9).run(&mut context, &mut mesh);
    assert_refused(result, ErrorKind::Limit, message);
    let strip =
        Task::of_points(SQUARE.map(|[x, y]| [x, y * 1e-12]).to_vec()).refined(30., ANY_AREA);
    let error = strip.run(&mut context, &mut mesh).unwrap_err();
    assert!(error.message().starts_with("min_angle, between edges as close as near ("), "{error}");
    context.set_limits(Limits::DEFAULT.with_max_points(100));
    let message = "refinement needs more points than the limit max_points (100)";
    assert_refused(square.refined(0., 0.1).run(&mut context, &mut mesh), ErrorKind::Limit, message);
    assert_eq!(mesh, Mesh::new());
}

#[test]
fn thin_rectangles_are_refused_at_once() {
    for (length, width, limit) in
        [(3., 1e-7, 20_000_000), (1., 1e-9, 1 << 29), (1., 1e-14, 1 << 29)]
    {
        for (turn, pieces) in [(0f64, 1), (0.7, 1), (0., 1000), (2., 1000)] {
            // One bank has many edges, and faces the only one of the other.
            let bank = (0..=pieces).map(|at| [length * f64::from(at) / f64::from(pieces), 0.]);
            let (sine, cosine) = turn.sin_cos();
            let ring = bank.chain([[length, width], [0., width]]);
            let ring = ring.map(|[x, y]| [cosine * x - sine * y, sine * x + cosine * y]);
            let task = Task::of_region(Input::from_rings([Vec::from_iter(ring)]));
            let (mut context, mut reports) = (Context::new(), 0);
            context.set_limits(Limits::DEFAULT.with_max_points(limit));
            context.set_progress(Some(Box::new(move |_, _| {
                reports += 1;
                reports < 20
            })));
            let error =
                task.refined(30., ANY_AREA).run(&mut context, &mut Mesh::new()).unwrap_err();
            assert!(error.message().starts_with(CHANNEL), "{width}, {turn}, {pieces}: {error}");
        }
    }
}

/// Two to four lines side by side, which may taper, be cut, or be shorter than the first.
fn channel<T: Real>(random: &mut Random) -> Task<T> {
    let (sine, cosine) = (pick(random, &[0., 1.]) * random.random_range(0.0..6.3f64)).sin_cos();
    let (length, width) = (random.random_range(1.0..2.0), random.random_range(1e-4..2e-4));
    let (mut task, mut heights) = (Task::default(), [0.; 2]);
    for line in 0..random.random_range(2..5) {
        let pieces = pick(random, &[1u32, 1, 2, 7]);
        let start = if line == 0 { 0. } else { pick(random, &[0., 0., 0.013, 0.3]) };
        let first = task.points.len() as u32;
        task.segments.extend((first..first + pieces).map(|at| [at, at + 1]));
        for at in 0..=pieces {
            let share = start + (1. - start) * f64::from(at) / f64::from(pieces);
            let (x, y) = (length * share, heights[0] + (heights[1] - heights[0]) * share);
            task.points.push([cosine * x - sine * y, sine * x + cosine * y].map(T::nearest));
        }
        heights = [heights[0] + width, heights[1] + width * pick(random, &[1., 1., 0.5, 3.])];
    }
    if random.random_bool(0.3) {
        let frame = SQUARE.map(|corner| corner.map(|at| T::nearest(1.5 * at - 3.)));
        task.region = Some(Input::from_rings([frame]));
    }
    task.refined(pick(random, &[20., 25., 30., 30.]), ANY_AREA)
}

fn a_channel_is_refused_only_if_it_does_not_fit<T: Real>() {
    for_all(8, channel::<T>, |task| {
        let mesh = within(1 << 29, task).unwrap();
        let count = mesh.points().len();
        assert!(within(count, task).unwrap() == mesh);
        assert_eq!(within(count - 1, task).unwrap_err().kind(), ErrorKind::Limit);
        Ok(())
    });
}

#[test]
fn a_steep_angle_gives_way_to_the_limit() {
    let holed = Input::from_rings([SQUARE, SQUARE.map(|[x, y]| [1. + x / 100., 1. + y / 3.])]);
    let count = checked(&Task::of_region(holed.clone()).refined(30., ANY_AREA)).points().len();
    let mesh = within(count, &Task::of_region(holed).refined(50., ANY_AREA)).unwrap();
    assert_eq!(mesh.points().len(), count);
}

#[test]
fn an_area_that_the_scalar_has_no_room_for_is_not_refused() {
    let corners = SQUARE.map(|corner| corner.map(|at| (4. * at) as f32 + 2f32.powi(23)));
    let mesh = within(17 * 17, &Task::of_points(corners.to_vec()).refined(0., 1e-9)).unwrap();
    assert_eq!(mesh.missed_count(), mesh.triangles().len());
}
