//! `tsw_triangulate` keeps the contract of triangulated points and segments.
#![no_main]

use trisweep_fuzz::{Bytes, accepted, fuzz_both_scalars, insist};
use trisweep_support::c::{self, Abi};
use trisweep_support::meshing::Task;
use trisweep_support::{RULES, oracle};

const ORIGINS: u32 = 1;
const KEEP_BORDERS: u32 = 2;
/// Few enough for the oracle to be quick.
const MAX_POINTS: u32 = 1500;

fn check<T: Abi>(mut bytes: Bytes, mut context: c::Context) {
    let [rule, flags, angle, area] = [5, 4, 6, 6].map(|count| bytes.constant(count));
    let min_angle = [0., 0., 0., 0.3, 0.52, 0.6, 30.][angle as usize];
    let max_area = match area {
        0..4 => f64::INFINITY,
        4 => 2.,
        5 => bytes.float::<T>(),
        _ => 0.,
    };
    let (roles, links) = (bytes.byte(), bytes.byte() % 8);
    let links = Vec::from_iter((0..links).map(|_| [bytes.byte(), bytes.byte()].map(u32::from)));
    let (input, mut task) = (bytes.shapes::<T>(), Task::default());
    // Each shape gives segments or loose points, or is part of the region.
    for (at, shape) in (0..input.shape_count()).map(|at| (at, input.shape(at))) {
        match roles >> (at % 4 * 2) & 3 {
            0 => task.points.extend(&shape.points),
            1 => task.region.get_or_insert_default().append(&shape),
            _ => task = task.with_edges(&shape),
        }
    }
    let count = task.points.len() as u32;
    task.segments.extend(links.iter().map(|ends| ends.map(|end| end % (count + 1))));

    let (region, mut mesh) = (task.region.as_ref().map(c::Shapes::of), c::Mesh::default());
    let options = c::TriangulateOptions::new(rule, flags, min_angle, max_area);
    assert_eq!(context.set_limits(MAX_POINTS, u32::MAX), c::OK);
    let status =
        context.triangulate(&task.points, &task.segments, region.as_ref(), &options, &mut mesh);
    let has_indices = task.segments.as_flattened().iter().all(|&end| end < count);
    let is_valid = rule < 5 && flags < 4 && angle < 6 && max_area > 0. && has_indices;
    let is_refused = status == c::LIMIT && (min_angle > 0. || max_area < f64::INFINITY);
    if !is_refused && accepted(status, &context, is_valid, &input) {
        let options = task.options.with_fill_rule(RULES[rule as usize]);
        task.options = options.with_min_angle(min_angle).with_max_area(max_area);
        task.options.keep_borders = flags & KEEP_BORDERS != 0;
        let (edges, missed) = mesh.details();
        let (points, labels) = (mesh.points(), Some(mesh.labels()));
        insist(
            oracle::check_labelled_mesh(&task, points, mesh.triangles(), edges, missed, labels),
            &task,
        );
        assert_eq!(mesh.origins().is_some(), flags & ORIGINS != 0);
        if let Some(origins) = mesh.origins() {
            insist(oracle::check_triangulation_origins(&task, mesh.points(), origins), &task);
        }
    } else {
        assert!(mesh.points().is_empty());
    }
}

fuzz_both_scalars!(check);
