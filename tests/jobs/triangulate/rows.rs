//! Meshes for solvers: kept borders, rows, sources, lines and compacting.

use std::f64::consts::TAU;

use trisweep::{
    Context, ErrorKind, FillOptions, FillRule, Intersection, Limits, Mesh, MeshInput, Rows, Shapes,
    Tolerance, TriangulateOptions, intersect_segments,
};
use trisweep_support::cases::for_all;
use trisweep_support::meshing::{self, Task};
use trisweep_support::oracle::{Clause, Labels, check_labelled_mesh, check_triangulation};
use trisweep_support::{Input, Real, count_reports, for_both_scalars, workloads};

use super::{SQUARE, checked};
use crate::assert_refused;

const BORDERS: TriangulateOptions = TriangulateOptions::DEFAULT.with_keep_borders(true);

fn rectangle([x, y]: [f64; 2], [width, height]: [f64; 2]) -> [[f64; 2]; 4] {
    [[x, y], [x + width, y], [x + width, y + height], [x, y + height]]
}

fn of_rings<T: Real>(rings: impl IntoIterator<Item: AsRef<[[T; 2]]>>) -> Task<T> {
    let mut region = Input::default();
    rings.into_iter().for_each(|ring| region.push([ring]));
    Task { options: BORDERS, ..Task::of_region(region) }
}

for_both_scalars!(hurtful_rows, hurtful_rows_refined, real_rows, a_crossing_is_rounded_once);

fn hurtful_rows<T: Real>() {
    let (mut context, mut mesh) = (Context::new(), Mesh::new());
    let make = |random: &mut _| meshing::in_rows(meshing::hurtful::<T>(random), random);
    for_all(500, make, |task| {
        task.run(&mut context, &mut mesh).unwrap();
        Ok(check_triangulation(task, &mesh)?)
    });
}

fn hurtful_rows_refined<T: Real>() {
    let (mut context, mut mesh) = (Context::new(), Mesh::new());
    context.set_limits(Limits::DEFAULT.with_max_points(2000));
    let make = |random: &mut _| meshing::in_rows(meshing::hurtful_refined::<T>(random), random);
    for_all(30, make, |task| match task.run(&mut context, &mut mesh) {
        Ok(()) => Ok(check_triangulation(task, &mesh)?),
        Err(error) if error.kind() == ErrorKind::Limit => Ok(()),
        Err(error) => Err(error.to_string()),
    });
}

fn real_rows<T: Real>() {
    for name in ["mosaic", "cells"] {
        let region = workloads::generated::<f64>(name, 300);
        let turned = region.map::<T>(|[x, y]| [0.8 * x - 0.6 * y, 0.6 * x + 0.8 * y]);
        checked(&Task { options: BORDERS, ..Task::of_region(turned) });
    }
}

/// Each edge of the star is cut short by crossings that no scalar holds, and then crossed by segments.
fn a_crossing_is_rounded_once<T: Real>() {
    let polar = |turns: f64, radius: f64| {
        [radius * (TAU * turns).cos(), radius * (TAU * turns).sin()].map(T::nearest)
    };
    let star = Vec::from_iter((0..7).map(|at| polar(f64::from(at) * 3. / 7. + 0.01, 1000.)));
    let mut task = Task::of_region(Input::from_rings([&star]));
    task.points =
        (0..80).map(|at| polar(f64::from(at / 2) / 40., [1., 1100.][at as usize % 2])).collect();
    task.segments = (0..40).map(|at| [2 * at, 2 * at + 1]).collect();
    let edges = Input::from_rings([&star]).edges();
    let lines = task.points.as_chunks::<2>().0.iter().chain(&edges);
    let pairs = lines.flat_map(|&line| edges.iter().map(move |&edge| (line, edge)));
    let crossings = Vec::from_iter(pairs.filter_map(|(line, edge)| {
        match intersect_segments(line, edge, Tolerance::Exact) {
            Some(Intersection::Cross(point)) => Some(point),
            _ => None,
        }
    }));
    // Each segment leaves the star once, and crosses two buried edges, which only kept borders have.
    for (options, cuts) in [(TriangulateOptions::DEFAULT, 40), (BORDERS, 120)] {
        task.options = options.with_fill_rule(FillRule::NonZero);
        let mesh = checked(&task);
        assert_eq!(mesh.points().len(), 87 + 7 + cuts);
        assert!(mesh.points()[87..].iter().all(|point| crossings.contains(point)));
    }
}

/// Ring after ring runs there and back within an ulp of one line, so the sweep snaps vertices.
#[test]
fn a_region_whose_edges_nearly_coincide() {
    let along = |at: u32| [0.8, 0.6].map(|part| part * (f64::from(at) * 0.618).fract());
    let mut task = of_rings((0..150).map(|at| [along(2 * at), along(2 * at + 1), [0., 1.]]));
    (task.points, task.segments) = (vec![[0.1, 0.5], [0.7, 0.]], vec![[0, 1]]);
    task.row_offsets = Some(vec![0, 70, 150]);
    task.options = BORDERS.with_fill_rule(FillRule::NonZero);
    checked(&task);
    task.options.keep_borders = false;
    checked(&task);
    checked(&task.refined(0., 0.01));
}

#[test]
fn each_row_has_its_own_area_bound() {
    let mut task = of_rings([rectangle([1., 1.], [1., 1.]), SQUARE, rectangle([4., 0.], [4., 4.])]);
    task.max_areas = vec![0.01, 0.5, f64::INFINITY];
    let mesh = checked(&task.refined(25., 4.));
    let count = |row: u32| mesh.triangle_rows().iter().filter(|&&own| own == row).count();
    assert!(count(0) >= 100 && (30..300).contains(&count(1)) && (4..30).contains(&count(2)));
    assert_eq!(mesh.missed_count(), 0);
}

#[test]
fn rows_that_overlap_along_a_line_take_no_cubic_time() {
    let [small, large] = [500, 2000].map(|count: i32| {
        let nested = |at: i32| [[-at, 0], [at, 0], [0, at]].map(|point| point.map(f64::from));
        let task = of_rings((1..=count).map(nested));
        count_reports(|context| task.run(context, &mut Mesh::new()).unwrap())
    });
    assert!(large <= 20 * small, "{small} reports, then {large}");
}

#[test]
fn lines_are_segments_that_name_their_row() {
    let path = [[-1., 1.], [2., 1.5], [5., 1.], [1., 3.], [3., 3.], [1., -1.], [1., 2.], [2., 2.]];
    let paths = Shapes::new(&path).with_rings(&[0, 3, 5, 5, 7, 8]).with_shapes(&[0, 2, 2, 5]);
    let (points, mut mesh) = ([[1., 3.], [2., 3.]], Mesh::new());
    let input = MeshInput::new(&points).with_segments(&[[0, 1]]).with_lines(Rows::new(paths));
    let options = BORDERS.with_origins(true).with_max_area(1.);
    let input = input.with_region(Rows::new(Shapes::new(&SQUARE)));
    Context::new().triangulate_rows(&input, &options, &mut mesh).unwrap();
    let same = checked(&Task {
        points: [&points[..], &path].concat(),
        segments: vec![[0, 1], [2, 3], [3, 4], [5, 6], [7, 8]],
        options,
        ..of_rings([SQUARE])
    });
    assert_eq!((mesh.points(), mesh.triangles()), (same.points(), same.triangles()));
    assert_eq!((mesh.segment_edges(), mesh.origins()), (same.segment_edges(), same.origins()));
    let renamed = same.segment_sources().iter().map(|&at| [0, 1, 1, 1, 3, 4, 5, 6, 7][at as usize]);
    assert_eq!(mesh.segment_sources(), Vec::from_iter(renamed));
}

#[test]
fn compacting_keeps_what_each_index_means() {
    let corners = |mesh: &Mesh<f64>| {
        let indices =
            mesh.triangles().as_flattened().iter().chain(mesh.segment_edges().as_flattened());
        let values = (0..mesh.origins().unwrap().input_count()).map(|at| [at as f64]);
        let values = mesh.interpolate(&Vec::from_iter(values)).unwrap();
        Vec::from_iter(indices.map(|&at| (mesh.points()[at as usize], values[at as usize])))
    };
    let closed = [&SQUARE[..], &SQUARE[..1]].concat();
    let mut task = of_rings([&closed[..], &[[9., 9.]], &[[2., 2.], [6., 2.], [6., 2.], [6., 5.]]]);
    (task.points, task.options.origins) = (vec![[-1., 0.], [1., 1.]], true);
    let (mut filled, options) = (Mesh::new(), FillOptions::DEFAULT.with_origins(true));
    Context::new().fill(&task.region.as_ref().unwrap().shapes(), &options, &mut filled).unwrap();
    for (before, unused) in [(checked(&task.refined(20., 1.)), 4), (filled.clone(), 3)] {
        let mut after = before.clone();
        after.compact().unwrap();
        assert_eq!(after.points().len(), before.points().len() - unused);
        assert_eq!(after.point_offsets().last(), Some(&(after.points().len() as u32)));
        assert_eq!(corners(&after), corners(&before));
        assert_eq!(after.triangle_rows(), before.triangle_rows());
        assert_eq!(after.segment_sources(), before.segment_sources());
    }
    filled.compact().unwrap();
    assert_eq!(filled.point_offsets(), [0, 4, 4, 7]);
}

#[test]
fn bad_rows_and_bounds_are_named() {
    let two = || of_rings([SQUARE, rectangle([4., 0.], [4., 4.])]);
    let refused = |task: Task<f64>, max_areas: &[f64], kind, message| {
        let task = Task { max_areas: max_areas.to_vec(), ..task };
        assert_refused(task.run(&mut Context::new(), &mut Mesh::new()), kind, message);
    };
    let invalid = ErrorKind::InvalidArgument;
    let message =
        "max_area has 3 values, but the region has 2 rows; give one for all, or one for each";
    refused(two(), &[1.; 3], invalid, message);
    refused(two(), &[1., 0.], invalid, "max_area of row 1 is 0.0, but must be above zero");
    refused(two(), &[f64::NAN, 1.], invalid, "max_area of row 0 is NaN, but must be above zero");
    let plain = Task { options: TriangulateOptions::DEFAULT, ..two() };
    refused(plain, &[1., 2.], invalid, "a max_area for each row needs keep_borders");
    let message = "max_area (1e-9) needs more points than the limit max_points (536870912)";
    refused(two(), &[1., 1e-9], ErrorKind::Limit, message);
    let bad = of_rings([SQUARE, rectangle([4., 0.], [4., f64::NAN])]);
    let message = "region: row 1, shape 0, ring 0, point 2: y is NaN";
    refused(bad, &[1.], ErrorKind::NotFinite, message);
}

#[test]
fn the_oracle_refuses_wrong_labels() {
    // The last row is hidden, and the second one abuts the first or crosses it.
    for corner in [[4., 0.], [3., 1.]] {
        let rings = [SQUARE, rectangle(corner, [4., 4.]), rectangle([1., 1.], [1., 1.])];
        let (points, segments) = (vec![[0.5, 0.5], [0.5, 3.]], vec![[0, 1], [1, 0]]);
        let task = Task { points, segments, ..of_rings(rings) };
        let mesh = checked(&task);
        let verdict = |edges: &[[u32; 2]], sources: &[u32], rows: &[u32]| {
            let labels = Some(Labels { sources, rows });
            let checked =
                check_labelled_mesh(&task, mesh.points(), mesh.triangles(), edges, 0, labels);
            checked.err().map(|fault| fault.clause)
        };
        let (edges, sources, rows) =
            (mesh.segment_edges(), mesh.segment_sources(), mesh.triangle_rows());
        for at in 0..rows.len() {
            let mut wrong = rows.to_vec();
            wrong[at] += 1;
            assert_eq!(verdict(edges, sources, &wrong), Some(Clause::Labels));
        }
        for at in 0..edges.len() {
            let mut wrong = sources.to_vec();
            wrong[at] += 1;
            assert!(verdict(edges, &wrong, rows).is_some(), "the source of {:?}", edges[at]);
            let (mut edges, mut sources) = (edges.to_vec(), sources.to_vec());
            let lost = (edges.remove(at), sources.remove(at));
            assert!(verdict(&edges, &sources, rows).is_some(), "without {lost:?}");
        }
    }
}
