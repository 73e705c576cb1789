//! Triangulations of points and segments, against the exact oracle.

mod limits;
mod regressions;
mod rounding;
mod rows;

use std::f64::consts::TAU;

use rand::Rng;
use serde_json::Value;
use trisweep::{Context, ErrorKind, Limits, Mesh, TriangulateOptions};
use trisweep_support::cases::{Random, for_all, random};
use trisweep_support::corpus::{self, list};
use trisweep_support::meshing::{self, Task};
use trisweep_support::oracle::{Clause, check_mesh, check_triangulation};
use trisweep_support::{Input, Real, count_reports, for_both_scalars, suites, workloads};

use crate::assert_refused;

const ANY_AREA: f64 = f64::INFINITY;
const SQUARE: [[f64; 2]; 4] = [[0., 0.], [4., 0.], [4., 4.], [0., 4.]];

#[track_caller]
fn checked<T: Real>(task: &Task<T>) -> Mesh<T> {
    let mut mesh = Mesh::new();
    task.run(&mut Context::new(), &mut mesh).unwrap();
    check_triangulation(task, &mesh).unwrap();
    mesh
}

for_both_scalars!(hurtful_input, hurtful_input_refined, crowded_segments, cdt_suite);

fn hurtful_input<T: Real>() {
    let (mut context, mut mesh) = (Context::new(), Mesh::new());
    for_all(1500, meshing::hurtful::<T>, |task| {
        task.run(&mut context, &mut mesh).unwrap();
        Ok(check_triangulation(task, &mesh)?)
    });
}

/// The tries at a steep angle add as many points each time, down towards the origin. There every edge
/// is within an ulp of the hull's far corners. Reports come at a fixed rate of work.
#[test]
fn a_split_of_the_hull_looks_at_near_edges_only() {
    let [small, large] = [120, 480].map(|octaves| {
        let [near, far] = [-octaves / 2, octaves / 2].map(|power| 2f64.powi(power));
        let points = vec![[6. * near, -8. * near], [6. * far, -8. * far], [0., far], [0., 0.]];
        let task = Task::of_points(points).refined(35., far * far / 200.);
        count_reports(|context| task.run(context, &mut Mesh::new()).unwrap())
    });
    assert!(large <= 2 * small, "{small} reports, then {large}");
}

fn hurtful_input_refined<T: Real>() {
    let (mut context, mut mesh, mut counts) = (Context::new(), Mesh::new(), [0; 2]);
    context.set_limits(Limits::DEFAULT.with_max_points(4000));
    for_all(150, meshing::hurtful_refined::<T>, |task| {
        let outcome = task.run(&mut context, &mut mesh);
        counts[usize::from(outcome.is_err())] += 1;
        match outcome {
            Ok(()) => Ok(check_triangulation(task, &mesh)?),
            Err(error) if error.kind() == ErrorKind::Limit => Ok(()),
            Err(error) => Err(error.to_string()),
        }
    });
    println!("{} were refined, and {} refused", counts[0], counts[1]);
    assert!(counts[1] <= 1 + counts[0] / 4, "too many were refused: {counts:?}");
}

fn scattered<T: Real>(random: &mut Random, count: usize) -> Vec<[T; 2]> {
    (0..count).map(|_| random.random::<[f64; 2]>().map(T::nearest)).collect()
}

fn in_pairs<T: Real>(ends: impl Iterator<Item = [[f64; 2]; 2]>) -> Task<T> {
    let points = Vec::from_iter(ends.flatten().map(|point| point.map(T::nearest)));
    let segments = (0..points.len() as u32 / 2).map(|at| [2 * at, 2 * at + 1]).collect();
    Task {
        segments,
        options: TriangulateOptions::DEFAULT.with_origins(true),
        ..Task::of_points(points)
    }
}

/// Segments that hug one line, pass nearly one point, or lie on each other.
fn crowded_segments<T: Real>() {
    let random = &mut random(0);
    let mut along =
        |x: f64, y: f64| [(); 2].map(|()| random.random::<f64>()).map(|at| [at * x, at * y]);
    let frame = [[[1., 0.], [0., 1.]]];
    let hugging = in_pairs::<T>((0..150).map(|_| along(0.8, 0.6)).chain(frame));
    assert!(checked(&hugging).points().len() < 2000);
    checked(&in_pairs::<T>((0..150).map(|_| along(1., 1.)).chain(frame)));
    for middle in [0., 0.3] {
        let spoke = |at: i32| {
            let angles = [0., 0.5].map(|half| TAU * (f64::from(at) / 120. + half));
            angles.map(|angle| [middle + angle.cos(), middle + angle.sin()])
        };
        checked(&in_pairs::<T>((0..60).map(spoke)));
    }
}

#[test]
fn segments_that_overlap_take_no_quadratic_time() {
    let count = 30_000;
    let mut task =
        in_pairs::<f64>((0..count).map(|at| [at, at + count].map(|x| [f64::from(x), 0.])));
    task.points.push([0., 1.]);
    let mut mesh = Mesh::new();
    task.run(&mut Context::new(), &mut mesh).unwrap();
    assert_eq!([mesh.triangles().len(), mesh.segment_edges().len()], [2 * count as usize - 1; 2]);
}

#[test]
fn large_sets_of_points() {
    let (count, random) = (3000, &mut random(1));
    let steps = || (0..count).map(|at| at as f64);
    let far = |mut points: Vec<[f64; 2]>| {
        points.push([1e30, -1e30]);
        points
    };
    for points in [
        scattered(random, count),
        far(scattered(random, count)),
        steps().map(|at| [(at % 55.) * 0.1, (at / 55.).floor() * 0.1]).collect(),
        steps().map(|at| TAU * at / count as f64).map(|angle| [angle.cos(), angle.sin()]).collect(),
        steps().map(|at| [at, at % 2.]).collect(),
        steps().take(600).map(|at| [(-at).exp2(), (-at).exp2() * (at % 3.)]).collect(),
        workloads::generated("borders", count).points,
    ] {
        checked(&Task::of_points(points));
    }
    let mut hatched =
        in_pairs::<f64>((0..40).map(|at| f64::from(at) / 40.).map(|y| [[0., y], [1., y + 0.1]]));
    hatched.points.extend(scattered::<f64>(random, count));
    assert_eq!(checked(&hatched).segment_edges().len(), 40);
}

#[test]
fn input_without_area_gives_no_triangles() {
    for points in [vec![], vec![[1., 2.]; 3], vec![[0., 0.], [2., 2.], [1., 1.]]] {
        let segments = if points.is_empty() { vec![] } else { vec![[0, 1]] };
        let task = Task::<f32> { segments, ..Task::of_points(points) }.refined(30., 1.);
        assert!(checked(&task).triangles().is_empty());
    }
    let nowhere = Task { region: Some(Input::default()), ..Task::of_points(SQUARE.to_vec()) };
    assert!(checked(&nowhere).triangles().is_empty());
}

#[test]
fn ordinary_shapes_meet_their_bounds() {
    let holed = Input::from_rings([SQUARE, SQUARE.map(|[x, y]| [1. + x / 100., 1. + y / 3.])]);
    for (degrees, area) in
        [(20., ANY_AREA), (30., ANY_AREA), (33., ANY_AREA), (30., 0.05), (0., 0.05)]
    {
        let mut task = Task::of_region(holed.clone()).refined(degrees, area);
        task.options.origins = true;
        assert_eq!(checked(&task).missed_count(), 0, "{degrees} degrees and an area of {area}");
    }
    let hopeless = checked(&Task::of_region(holed).refined(60., ANY_AREA));
    assert!(hopeless.missed_count() > 0 && hopeless.triangles().len() < 5000);
    for name in ["glyphs", "borders", "tiles"] {
        checked(&Task::of_region(workloads::generated::<f64>(name, 300)).refined(30., ANY_AREA));
    }
}

/// Rounding puts them a little inside, and no point fits between.
#[test]
fn points_along_a_tilted_boundary_leave_no_slivers() {
    let turned = |at: i32| {
        let [x, y] = [at % 9, at / 9].map(f64::from);
        [0.8 * x - 0.6 * y + 0.1, 0.6 * x + 0.8 * y]
    };
    let mesh = checked(&Task::of_points((0..81).map(turned).collect()).refined(30., ANY_AREA));
    assert_eq!((mesh.points().len(), mesh.triangles().len(), mesh.missed_count()), (81, 128, 0));
}

#[test]
fn tiny_input_angles_take_few_points() {
    for (slope, length) in [1e-2, 1e-6, 1e-12].into_iter().zip([1., 0.9, 0.37]) {
        let mut task = in_pairs::<f64>(
            [
                [[1., 1.], [2., 1.]],
                [[1., 1.], [1. + length, 1. + slope * length]],
                [[1.2, 0.5], [1.3, 2.]],
            ]
            .into_iter(),
        );
        task.region = Some(Input::from_rings([SQUARE]));
        let mesh = checked(&task.refined(30., ANY_AREA));
        assert!(mesh.missed_count() > 0 && mesh.points().len() < 3000, "{}", mesh.points().len());
    }
}

/// Inside a circle each new point may replace most triangles. Reports come at a fixed rate of work.
#[test]
fn round_outlines_take_little_work_for_each_point() {
    let oval = |count: u32, width: f64| {
        let angles = (0..count).map(|at| TAU * f64::from(at) / f64::from(count));
        Vec::from_iter(angles.map(|angle| [2. + width * angle.cos(), 2. + angle.sin()]))
    };
    // Every edge of this hole is split, for the points that lie close behind it.
    let hole = |count| {
        let behind = oval(2 * count, 1.).into_iter().skip(1).step_by(2);
        let away = 1. + 0.5 / f64::from(count);
        let points = behind.map(|point| point.map(|at| 2. + (at - 2.) * away)).collect();
        Task { points, ..Task::of_region(Input::from_rings([SQUARE.to_vec(), oval(count, 1.)])) }
    };
    let disc = |count, width| Task::of_region(Input::from_rings([oval(count, width)]));
    for task in [disc(100, 1.), disc(100, 1.5), hole(100)] {
        assert_eq!(checked(&task.refined(30., ANY_AREA)).missed_count(), 0);
    }
    for task in [disc(32_000, 1.), disc(32_000, 1.5), hole(8000)] {
        let (task, mut mesh) = (task.refined(30., ANY_AREA), Mesh::new());
        let reports = count_reports(|context| task.run(context, &mut mesh).unwrap());
        let points = mesh.points().len();
        assert!(reports <= points / 3000, "{reports} reports for {points} points");
    }
}

#[test]
fn bad_input_is_named() {
    let square = || Task::of_points(SQUARE.to_vec());
    let refused = |task: Task<f64>, kind, message| {
        assert_refused(task.run(&mut Context::new(), &mut Mesh::new()), kind, message);
    };
    let (invalid, not_finite) = (ErrorKind::InvalidArgument, ErrorKind::NotFinite);
    let segments = vec![[0, 1], [2, 4]];
    refused(
        Task { segments, ..square() },
        invalid,
        "segment 1 has the index 4, but there are 4 points",
    );
    let options = TriangulateOptions::DEFAULT.with_min_angle(30.);
    let message = "min_angle is 30.0, but must be from 0 to pi/3, in radians";
    refused(Task { options, ..square() }, invalid, message);
    refused(square().refined(0., 0.), invalid, "max_area is 0.0, but must be above zero");
    refused(square().refined(0., f64::NAN), invalid, "max_area is NaN, but must be above zero");
    let bad = vec![[0., 0.], [1., f64::NAN]];
    refused(Task::of_points(bad.clone()), not_finite, "points, point 1: y is NaN");
    let message = "region: shape 0, ring 0, point 1: y is NaN";
    refused(Task::of_region(Input::from_rings([bad])), not_finite, message);
}

#[test]
fn the_oracle_refuses_each_breach() {
    let points = vec![[-9., 0.], [0., -1.], [9., 0.], [0., 1.]];
    let (free, long, short) =
        (Task::<f64>::of_points(points.clone()), [[0, 1, 2], [0, 2, 3]], [[0, 1, 3], [1, 2, 3]]);
    let cut = Task { segments: vec![[0, 2]], ..free.clone() };
    let verdict = |task: &Task<f64>,
                   more: &[[f64; 2]],
                   triangles: &[[u32; 3]],
                   edges: &[[u32; 2]],
                   missed| {
        let points = [&task.points, more].concat();
        check_mesh(task, &points, triangles, edges, missed).err().map(|fault| fault.clause)
    };
    assert_eq!(verdict(&free, &[], &short, &[], 0), None);
    assert_eq!(verdict(&cut, &[], &long, &[[0, 2]], 0), None);
    assert_eq!(verdict(&free, &[], &long, &[], 0), Some(Clause::Delaunay));
    assert_eq!(verdict(&free, &[], &long, &[[0, 2]], 0), Some(Clause::Segments));
    assert_eq!(verdict(&cut, &[], &short, &[], 0), Some(Clause::Segments));
    assert_eq!(verdict(&free, &[], &short[..1], &[], 0), Some(Clause::Exact));
    let dotted = Task::of_points([&points[..], &[[1., 0.]]].concat());
    assert_eq!(verdict(&dotted, &[], &short, &[], 0), Some(Clause::AllUsed));
    let small = free.clone().refined(0., 8.);
    assert_eq!(verdict(&small, &[], &short, &[], 2), Some(Clause::Quality));
    let sharp = free.clone().refined(20., ANY_AREA);
    assert_eq!(verdict(&sharp, &[], &short, &[], 2), None);
    assert_eq!(verdict(&sharp, &[], &short, &[], 1), Some(Clause::Quality));
    let strip =
        Task::of_points(vec![[0., 0.], [9., 0.], [9., 1.], [0., 1.]]).refined(20., ANY_AREA);
    assert_eq!(verdict(&strip, &[], &long, &[], 2), Some(Clause::Quality));

    let (fan, spokes) =
        ([0, 1, 2, 3].map(|at| [at, (at + 1) % 4, 4]), [0, 1, 2, 3].map(|at| [at, 4]));
    let mut crossed = Task { segments: vec![[0, 2], [1, 3]], ..free };
    for region in [None, Some(Input::from_rings([&points]))] {
        let first = 4 + 4 * u32::from(region.is_some());
        let name = |at: u32| if at == 4 { first } else { at };
        let (fan, spokes) = (fan.map(|own| own.map(name)), spokes.map(|own| own.map(name)));
        let with = |made: [f64; 2]| [&points[..first as usize - 4], &[made]].concat();
        crossed.region = region;
        assert_eq!(verdict(&crossed, &with([0., 0.]), &fan, &spokes, 0), None);
        assert_eq!(
            verdict(&crossed, &with([0., 0.]), &fan, &spokes[1..], 0),
            Some(Clause::Segments)
        );
        assert_eq!(verdict(&crossed, &with([0., 1e-14]), &fan, &spokes, 0), Some(Clause::Segments));
    }
}

fn index_pairs(flat: impl Iterator<Item = u64>) -> Vec<[u32; 2]> {
    Vec::from_iter(flat.map(|index| index as u32)).as_chunks().0.to_vec()
}

fn numbers(value: &Value) -> impl Iterator<Item = u64> {
    list(value).iter().map(|number| number.as_u64().unwrap())
}

fn cdt_suite<T: Real>() {
    for case in suites::cases("cdt-constraints") {
        let segments = index_pairs(numbers(&case["edges"]));
        let task = Task { segments, ..Task::of_points(suites::points::<T>(&case["points"])) };
        println!("{}", case["name"]);
        let mesh = checked(&task);
        if let (Some(hull), "f64") = (case.get("hull"), T::NAME) {
            assert_eq!(mesh.triangles().len(), list(hull).len() / 3, "{}", case["name"]);
        }
        if task.points.len() < 200 {
            checked(&task.refined(25., ANY_AREA));
        }
    }
}

#[test]
fn the_interior_points_of_poly2tri() {
    for case in suites::cases("poly2tri").iter().filter(|case| case.get("steiner").is_some()) {
        let (points, region) =
            (suites::points::<f64>(&case["steiner"]), suites::shape(&case["rings"]));
        let mesh = checked(&Task { points: points.clone(), ..Task::of_region(region) });
        assert!((0..points.len() as u32).all(|at| mesh.triangles().as_flattened().contains(&at)));
    }
}

fn reported_case<T: Real>(case: &Value) -> Mesh<T> {
    let (options, mut task) = (&case["options"], Task::<T>::default());
    if let Some(rings) = case.get("rings") {
        let rings = corpus::rings::<T>(rings);
        task = task.with_edges(&Input::from_rings(&rings[1..]));
        task.region = Some(Input::from_rings(&rings[..1]));
    } else {
        task.points = corpus::points(&case["points"]);
        task.segments = index_pairs(list(&case["edges"]).iter().flat_map(numbers));
    }
    if options["domain"] == "enclosed" {
        let ring = task.segments.iter().map(|edge| task.points[edge[0] as usize]);
        task.region = Some(Input::from_rings([Vec::from_iter(ring)]));
    }
    if case["job"] == "refine" {
        let whole = |region: &Input<T>| {
            trisweep_support::oracle::Region::of_shape(region, 0, task.options.fill_rule).area()
        };
        let share = options["max_area_fraction"].as_f64().zip(task.region.as_ref());
        // The report's least bound takes 400,000 triangles; the others show the same fault.
        let area = options["other_max_areas"][0]
            .as_f64()
            .or(share.map(|(share, region)| share * whole(region)));
        task = task.refined(30., area.unwrap_or(ANY_AREA));
    }
    if let Some(region) = &task.region {
        // As materials: each inner ring is a row, and lies over the outer one.
        let mut rows = Input::default();
        let inner = case.get("rings").map(corpus::rings::<T>).unwrap_or_default();
        inner.iter().skip(1).for_each(|ring| rows.push([ring]));
        rows.append(region);
        let options = task.options.with_keep_borders(true);
        checked(&Task { region: Some(rows), options, ..task.clone() });
    }
    checked(&task)
}

#[test]
fn reported_cases() {
    for case in corpus::cases("mesh") {
        println!("{}", case["name"]);
        let count = if case["options"]["dtype"] == "float32" {
            reported_case::<f32>(&case).triangles().len()
        } else {
            reported_case::<f64>(&case).triangles().len()
        };
        // Where the report names a number of triangles, it is the word before that.
        let words = Vec::from_iter(case["must"].as_str().unwrap().split([' ', ',']));
        for at in (1..words.len()).filter(|&at| words[at] == "triangles") {
            if let Ok(wanted) = words[at - 1].parse::<usize>() {
                assert!(count == wanted || count > wanted && words[at - 2] == "least");
            }
        }
    }
}

#[test]
fn results_do_not_depend_on_history() {
    let (mut used, mut meshes) = (Context::new(), [Mesh::new(), Mesh::new()]);
    used.set_limits(Limits::DEFAULT.with_max_points(2000));
    let make = |random: &mut Random| {
        if random.random() {
            meshing::hurtful::<f32>(random)
        } else {
            meshing::hurtful_refined(random)
        }
    };
    for_all(100, make, |task| {
        let mut fresh = Context::new();
        fresh.set_limits(used.limits());
        meshes[1] = Mesh::new();
        assert_eq!(task.run(&mut used, &mut meshes[0]), task.run(&mut fresh, &mut meshes[1]));
        assert_eq!(meshes[0], meshes[1]);
        Ok(())
    });
}
