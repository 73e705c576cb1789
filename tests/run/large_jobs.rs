//! One job on several threads: the oracles accept it, and its bytes are those of one thread.

use std::f64::consts::TAU;
use std::sync::{Arc, Mutex};
use std::thread;

use rand::Rng;
use trisweep::*;
use trisweep_support::cases::{Random, for_all, random};
use trisweep_support::columns::{Column, check_rows, on_a_grid};
use trisweep_support::generate::{self, pick};
use trisweep_support::meshing::Task;
use trisweep_support::oracle::{Region, check_boolean, check_triangulation};
use trisweep_support::{Input, RULES, Real, bits, crowds, heap, paths, piles, workloads};

trisweep_support::for_both_scalars!(layers_keep_the_contract);

const BOOLEAN: &BooleanOptions = &BooleanOptions::DEFAULT;

/// Even a small layer is cut, and threads start for the least work.
fn eager(threads: usize) -> Context {
    let mut context = paths::context(Tuning {
        shared_border_points: 0,
        layer_points: 0,
        ..paths::eager_threads()
    });
    context.set_threads(threads);
    context
}

/// Hurtful shapes in clumps that are apart, touch or nearly do; or a coverage with a few faults.
fn layer<T: Real>(random: &mut Random) -> Input<T> {
    let mut layer = Input::<f64>::default();
    let (clumps, pitch) = match random.random_range(0..3) {
        0 => {
            let cells = random.random_range(5..10);
            layer = workloads::mosaic(random, cells, 3);
            (random.random_range(0..2), 7.)
        }
        _ => (random.random_range(4..16), pick(random, &[1., 1. + 1e-15, 1. + 1e-6, 1.3])),
    };
    for at in 0..clumps {
        let clump: Input<f64> = match random.random_range(0..8) {
            0 => crowds::knot(random),
            1 => Input::from_rings([workloads::blob(random, [0.; 2], 1., 600, 1.)]),
            2..5 => on_a_grid(random, 30, 3).0,
            _ => generate::any_hurtful(random, 2),
        };
        let range = |axis: usize| {
            let values = clump.points.iter().map(|point| point[axis] / 2.);
            (values.clone().fold(f64::MAX, f64::min), values.fold(f64::MIN, f64::max))
        };
        let (ranges, place) = ([range(0), range(1)], [at % 4, at / 4].map(f64::from));
        layer.append(&clump.map(|point| {
            [0, 1].map(|axis| {
                let (low, high) = ranges[axis];
                pitch * place[axis]
                    + if low < high { (point[axis] / 2. - low) / (high - low) } else { 0. }
            })
        }));
    }
    let (sin, cos) = pick(random, &[0., 0., 0.7f64]).sin_cos();
    layer.map(|[x, y]| [cos * x - sin * y, sin * x + cos * y])
}

fn layers_keep_the_contract<T: Real>() {
    let make = |random: &mut Random| {
        let options = BOOLEAN.with_fill_rule(pick(random, &RULES));
        (layer::<T>(random), options.with_keep_collinear(random.random_bool(0.2)))
    };
    let (mut one, mut many) = (eager(1), eager(3));
    let (mut alone, mut shared, mut rows) =
        (Polygons::new(), Polygons::new(), MultiPolygons::new());
    for_all(60, make, |(input, options)| {
        let (op, all) = (BooleanOp::Union, [0, input.shape_count() as u32]);
        one.repair(&input.shapes(), options, &mut alone).unwrap();
        many.repair(&input.shapes(), options, &mut shared).unwrap();
        assert!(alone == shared && bits(alone.points()) == bits(shared.points()));
        let region = Region::of_boolean(op, input, &all, options.fill_rule);
        check_boolean(&region, options.keep_collinear, &Input::from(&alone))?;

        let (column, keys) = (Column::of([input.clone()]), vec![0; input.shape_count()]);
        many.dissolve(&input.shapes().into(), &keys, options, &mut rows).unwrap();
        assert!(*rows.polygons() == alone);
        many.repair_each(&column.rows(), options, &mut rows).unwrap();
        assert!(*rows.polygons() == alone);
        let other = Column::of([input.shape(0)]);
        many.boolean_each(op, &column.rows(), &other.rows(), options, &mut rows).unwrap();
        check_rows(
            &mut one,
            (op, options),
            [vec![input.clone(), input.shape(0)]].into_iter(),
            &rows,
        )
    });
}

/// A xor of one operand is its union, and is never cut.
#[test]
fn real_layers_give_what_one_sweep_gives() {
    for name in ["mosaic", "quads", "cells"] {
        let input = workloads::generated::<f64>(name, 270_000);
        let (mut whole, mut cut, mut context) = (Polygons::new(), Polygons::new(), Context::new());
        let all = [0, input.shape_count() as u32];
        context.boolean(BooleanOp::Xor, &input.shapes(), &all, BOOLEAN, &mut whole).unwrap();
        context.set_threads(3);
        context.repair(&input.shapes(), BOOLEAN, &mut cut).unwrap();
        assert!(cut.shape_offsets() == whole.shape_offsets(), "{name}");
        assert!(name == "cells" || cut == whole, "{name}");
    }
}

fn crossed_pairs(count: u32) -> Input<f64> {
    let mut input = Input::default();
    for x in (0..count).map(|at| 10. * f64::from(at)) {
        input.push([piles::rectangle([x, 0.], [x + 2., 2.])]);
        input.push([piles::rectangle([x + 1., 1.], [x + 3., 3.])]);
    }
    input
}

#[test]
fn limits_count_for_the_whole_job() {
    let input = crossed_pairs(300);
    let (edges, joints) = (input.edges(), PairOptions::DEFAULT.with_skip_joints(true));
    for (threads, most) in [(1, 599), (1, 600), (3, 599), (3, 600)] {
        let (mut context, wanted) = (eager(threads), (most < 600).then_some(ErrorKind::Limit));
        context.set_limits(Limits::DEFAULT.with_max_intersections(most));
        let united = context.repair(&input.shapes(), BOOLEAN, &mut Polygons::new());
        let searched = context.find_intersections(&edges, &joints, &mut Pairs::new());
        assert_eq!([united, searched].map(|it| it.err().map(|error| error.kind())), [wanted; 2]);
    }
}

#[test]
fn meshes_of_several_parts_are_delaunay() {
    const COUNT: usize = 35_000;
    let (random, turn) = (&mut random(1), |at: usize| TAU * at as f64 / COUNT as f64);
    let scattered = Vec::from_iter((0..COUNT).map(|_| random.random::<[f64; 2]>()));
    let each = |point: &dyn Fn(usize) -> [f64; 2]| Task::of_points((0..COUNT).map(point).collect());
    let tasks = [
        Task { segments: vec![[0, 1], [2, 3], [4, 5]], ..Task::of_points(scattered.clone()) },
        each(&|at| if at == 0 { [1e9; 2] } else { scattered[at] }),
        each(&|at| [(at % 200) as f64, (at / 200) as f64]),
        each(&|at| [at as f64, f64::from(at == 7)]),
        each(&|at| turn(at).sin_cos().into()),
    ];
    for task in tasks {
        let (mut alone, mut shared) = (Mesh::new(), Mesh::new());
        task.run(&mut Context::new(), &mut alone).unwrap();
        task.run(&mut eager(3), &mut shared).unwrap();
        assert!(alone == shared);
        check_triangulation(&task, &alone).unwrap();
    }
}

#[test]
fn pairs_are_those_of_one_thread() {
    let make = |random: &mut Random| {
        let segments = match random.random_range(0..4) {
            0 => workloads::scattered_segments(random.random_range(0..5000), 30.),
            // Spokes, on which boxes give up.
            1 => (0..900)
                .map(|at| [1., 99.].map(|r| [r * f64::from(at).cos(), r * f64::from(at).sin()]))
                .collect(),
            _ => layer::<f64>(random).edges(),
        };
        (segments, PairOptions::DEFAULT.with_points(true).with_skip_joints(random.random()))
    };
    let (mut many, mut alone, mut shared) = (eager(3), Pairs::new(), Pairs::new());
    for_all(40, make, |(segments, options)| {
        Context::new().find_intersections(segments, options, &mut alone).unwrap();
        many.find_intersections(segments, options, &mut shared).unwrap();
        assert!(alone == shared);
        Ok(())
    });
}

type Results = (Polygons<f64>, Mesh<f64>, Pairs<f64>);
type Job = Box<dyn Fn(&mut Context, &mut Results) -> Result<(), Error>>;

/// Groups, tiles, a mesh and a search, of about so many points.
fn jobs(points: usize) -> [Job; 4] {
    let [groups, tiles] =
        [crossed_pairs(points as u32 / 8), workloads::generated("mosaic", points)];
    let (task, edges) = (Task::of_points(tiles.points.clone()), tiles.edges());
    let options = PairOptions::DEFAULT.with_points(true);
    [
        Box::new(move |context, it| context.repair(&groups.shapes(), BOOLEAN, &mut it.0)),
        Box::new(move |context, it| context.repair(&tiles.shapes(), BOOLEAN, &mut it.0)),
        Box::new(move |context, it| task.run(context, &mut it.1)),
        Box::new(move |context, it| context.find_intersections(&edges, &options, &mut it.2)),
    ]
}

#[test]
fn the_calling_thread_reports_and_can_cancel() {
    for (at, job) in jobs(300_000).into_iter().enumerate() {
        for last in [2, 4, usize::MAX] {
            let (heard, caller) = (Arc::new(Mutex::new(Vec::new())), thread::current().id());
            let (mut context, mut results, own) =
                (Context::new(), Results::default(), heard.clone());
            context.set_threads(3);
            context.set_progress(Some(Box::new(move |done, _| {
                assert_eq!(thread::current().id(), caller);
                own.lock().unwrap().push(done);
                own.lock().unwrap().len() < last
            })));
            let (outcome, heard) = (job(&mut context, &mut results), heard.lock().unwrap());
            assert!(heard.is_sorted() && heard.len() <= last, "job {at}: {heard:?}");
            let wanted = (heard.len() == last).then_some(ErrorKind::Cancelled);
            assert_eq!(outcome.err().map(|error| error.kind()), wanted, "job {at}");
            assert_eq!(results == Results::default(), wanted.is_some(), "job {at}");
        }
    }
}

#[test]
fn allocations_can_fail_and_a_warm_thread_needs_none() {
    for (at, job) in jobs(1200).into_iter().enumerate() {
        let (mut context, mut expected) = (eager(1), Results::default());
        let mut call = || heap::watch(|| job(&mut context, &mut expected).unwrap()).1.allocations;
        let count = call();
        assert_eq!(call(), 0, "job {at}");
        for (threads, first) in [1, 3].into_iter().flat_map(|n| (0..count).map(move |it| (n, it))) {
            let (mut context, mut results) = (eager(threads), Results::default());
            if let Err(error) = heap::starve(first..first + 1, || job(&mut context, &mut results)).0
            {
                assert!(error.kind() == ErrorKind::OutOfMemory && results == Results::default());
                job(&mut context, &mut results).unwrap();
            }
            assert!(results == expected, "job {at}, allocation {first}");
        }
    }
}
