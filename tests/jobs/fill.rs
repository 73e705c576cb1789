//! The fill contract, on real, reported and generated shapes, along every path.

use rand::Rng;
use rand::seq::IndexedRandom;
use trisweep::{Context, FillOptions, FillRule, Mesh, Shapes, Tuning};
use trisweep_support::cases::{Random, for_all, random};
use trisweep_support::generate::{self, Kind};
use trisweep_support::{
    Input, RULES, Real, bits, corpus, crowds, figures, for_both_scalars, heap, oracle, paths,
    piles, workloads,
};

fn fill<T: Real>(
    context: &mut Context,
    input: &Input<T>,
    rule: FillRule,
) -> Result<Mesh<T>, String> {
    let mut mesh = Mesh::new();
    let options = FillOptions::DEFAULT.with_fill_rule(rule);
    context.fill(&input.shapes(), &options, &mut mesh).map_err(|error| error.to_string())?;
    Ok(mesh)
}

fn check<T: Real>(context: &mut Context, input: &Input<T>, rule: FillRule) -> Result<(), String> {
    Ok(oracle::check_fill(input, rule, &fill(context, input, rule)?)?)
}

fn same_bytes<T: Real>(a: &Mesh<T>, b: &Mesh<T>) -> bool {
    a == b && bits(a.points()) == bits(b.points())
}

fn with_any_rule<T>(input: Input<T>, random: &mut Random) -> (FillRule, Input<T>) {
    (*RULES.choose(random).unwrap(), input)
}

fn keeps_contract<T: Real>(tuning: Tuning, make: impl Fn(&mut Random) -> Input<T>) {
    let mut context = paths::context(tuning);
    let make = |random: &mut Random| with_any_rule(make(random), random);
    for_all(1000, make, |(rule, input)| check(&mut context, input, *rule));
}

fn hurtful<T: Real>(kind: Kind) {
    keeps_contract::<T>(Tuning::default(), |random| generate::hurtful(random, kind, 1));
}

fn hurtful_grid<T: Real>() {
    hurtful::<T>(Kind::Grid);
}

fn hurtful_tenths<T: Real>() {
    hurtful::<T>(Kind::Tenths);
}

fn hurtful_ulps<T: Real>() {
    hurtful::<T>(Kind::Ulps);
}

fn hurtful_line<T: Real>() {
    hurtful::<T>(Kind::Line);
}

fn hurtful_magnitudes<T: Real>() {
    hurtful::<T>(Kind::Magnitudes);
}

fn hurtful_pencil<T: Real>() {
    hurtful::<T>(Kind::Pencil);
}

fn random_tame_shapes<T: Real>() {
    keeps_contract::<T>(Tuning::default(), generate::tame);
}

/// Hundreds of crossings in a few ulps, where rounding takes many passes.
fn random_dense_tangles<T: Real>() {
    let mut context = Context::new();
    let make = |random: &mut Random| {
        let (kind, size) = (*generate::KINDS.choose(random).unwrap(), random.random_range(20..60));
        with_any_rule(Input::from_rings([generate::points::<T>(random, kind, size)]), random)
    };
    for_all(15, make, |(rule, input)| check(&mut context, input, *rule));
}

fn crowded_knots<T: Real>() {
    keeps_contract::<T>(Tuning::default(), |random| crowds::as_one_shape(&crowds::knot(random)));
}

fn crowded_piles<T: Real>() {
    keeps_contract::<T>(Tuning::default(), |random| crowds::as_one_shape(&crowds::pile(random)));
}

/// One context lives through all cases, and must give the bytes that a new one gives.
fn crowded_along_any_path<T: Real>() {
    let mut veteran = Context::new();
    let make = |random: &mut Random| {
        let input = crowds::as_one_shape(&crowds::any::<T>(random));
        (paths::mixed(random), with_any_rule(input, random))
    };
    for_all(300, make, |&(tuning, (rule, ref input))| {
        veteran.set_tuning(tuning);
        let (fresh, used) =
            (fill(&mut paths::context(tuning), input, rule)?, fill(&mut veteran, input, rule)?);
        assert!(same_bytes(&fresh, &used), "history matters");
        Ok(oracle::check_fill(input, rule, &used)?)
    });
}

/// The crossing is the last thing that an upward sweep meets.
fn large_rings_with_one_crossing<T: Real>() {
    for ring in [workloads::generated("star", 2000), piles::coast(2000, 1)] {
        let input = piles::crossed_at_top(&ring.points).cast::<T>();
        assert_eq!(oracle::count_crossings(&input), 1);
        for rule in RULES {
            assert_eq!(check(&mut Context::new(), &input, rule), Ok(()), "{rule:?}");
        }
    }
}

fn forced_convex<T: Real>() {
    keeps_contract::<T>(paths::convex(), |random| match random.random_range(0..40) {
        size @ 3..30 => generate::convex(random, size),
        _ => generate::any(random),
    });
}

/// The test of convexity takes several corners at once, so each corner in turn is the doubtful one.
fn one_nearly_flat_corner<T: Real>() {
    let mut context = paths::context(paths::convex());
    for (flat, ulps) in (1..26).flat_map(|flat| [-1, 0, 1].map(|ulps| (flat, ulps))) {
        let mut ring = Vec::from_iter((0..27).map(|x| [x, x * x].map(|it| T::nearest(it.into()))));
        ring[flat][1] = T::nearest((flat * flat + 1) as f64).nudge(ulps);
        for _ in 0..2 {
            let outcome = check(&mut context, &Input::from_rings([&ring]), FillRule::EvenOdd);
            assert_eq!(outcome, Ok(()), "corner {flat}, {ulps} ulps");
            ring.reverse();
        }
    }
}

fn forced_small_ring<T: Real>() {
    let (mut vector, mut scalar) =
        (paths::context(paths::small_ring(true)), paths::context(paths::small_ring(false)));
    let make = |random: &mut Random| {
        let input = match random.random_range(0..130) {
            size @ 3..68 => generate::simple::<T>(random, size),
            size @ 68..100 => generate::perforated(random, size - 64),
            100 => {
                let size = random.random_range(64..700);
                generate::perforated(random, size)
            }
            _ => generate::any(random),
        };
        with_any_rule(input, random)
    };
    for_all(1500, make, |(rule, input)| {
        let mesh = fill(&mut vector, input, *rule)?;
        assert!(same_bytes(&mesh, &fill(&mut scalar, input, *rule)?), "the scalar twin differs");
        Ok(oracle::check_fill(input, *rule, &mesh)?)
    });
}

/// Square spirals, and the thin ring that a star with a hole leaves, are cut as strips.
fn narrow_bands<T: Real>() {
    keeps_contract::<T>(Tuning::default(), figures::any);
}

fn forced_optimistic_sweep<T: Real>() {
    keeps_contract::<T>(paths::optimistic_sweep(), generate::any);
}

fn forced_general_case<T: Real>() {
    keeps_contract::<T>(paths::general(), generate::any);
}

fn forced_one_rounding_pass<T: Real>() {
    keeps_contract::<T>(paths::one_rounding_pass(), generate::any);
}

fn forced_snap_rounding<T: Real>() {
    keeps_contract::<T>(paths::snap_rounding(), generate::any);
}

fn reported_cases<T: Real>() {
    for case in corpus::cases("fill") {
        let input = Input::<T>::from_rings(corpus::rings(&case["rings"]));
        let forced = paths::all().map(|tuning| (tuning, FillRule::EvenOdd));
        for (tuning, rule) in RULES.map(|rule| (Tuning::default(), rule)).into_iter().chain(forced)
        {
            let outcome = check(&mut paths::context(tuning), &input, rule);
            assert_eq!(outcome, Ok(()), "{}, {rule:?}, {tuning:?}", case["name"]);
        }
    }
}

fn generated_workloads<T: Real>() {
    for name in workloads::SINGLE.iter().chain(&workloads::DOUBLE) {
        let input = workloads::generated::<T>(name, 2000);
        for (tuning, rule) in paths::all().into_iter().zip(RULES.into_iter().cycle()) {
            assert_eq!(
                check(&mut paths::context(tuning), &input, rule),
                Ok(()),
                "{name}, {rule:?}, {tuning:?}"
            );
        }
    }
}

fn check_workload<T: Real>(name: &str) {
    let input = workloads::load::<T>(name);
    for rule in [FillRule::EvenOdd, FillRule::OuterMinusHoles] {
        assert_eq!(check(&mut Context::new(), &input, rule), Ok(()), "{name}, {rule:?}");
    }
}

#[test]
fn whole_workloads() {
    workloads::SINGLE.into_iter().for_each(check_workload::<f32>);
    workloads::DOUBLE.into_iter().for_each(check_workload::<f64>);
}

/// Rule 6. One context lives through all cases, with any number of threads and either vector width.
fn bytes_depend_on_the_shape_alone<T: Real>() {
    let (mut veteran, mut mesh) = (Context::new(), Mesh::new());
    let make = |random: &mut Random| {
        let mut batch = Input::<T>::default();
        (0..random.random_range(0..16)).for_each(|_| batch.append(&generate::any(random)));
        (random.random_range(0..5), random.random_bool(0.5), with_any_rule(batch, random))
    };
    for_all(150, make, |&(threads, vector, (rule, ref batch))| {
        veteran.set_threads(threads);
        veteran.set_tuning(Tuning { vector, ..paths::eager_threads() });
        veteran
            .fill(&batch.shapes(), &FillOptions::DEFAULT.with_fill_rule(rule), &mut mesh)
            .unwrap();
        let (mut points, mut triangles) = (Vec::new(), Vec::new());
        for shape in 0..batch.shape_count() {
            let alone = fill(&mut Context::new(), &batch.shape(shape), rule)?;
            triangles
                .extend(alone.triangles().iter().map(|t| t.map(|at| at + points.len() as u32)));
            points.extend_from_slice(alone.points());
            assert_eq!(mesh.point_offsets()[shape + 1] as usize, points.len());
            assert_eq!(mesh.triangle_offsets()[shape + 1] as usize, triangles.len());
        }
        assert_eq!((bits(mesh.points()), mesh.triangles()), (bits(&points), &triangles[..]));
        Ok(())
    });
}

#[test]
fn threads_give_the_same_bytes_on_a_large_batch() {
    let mut batch = workloads::generated::<f32>("tiles", 40_000);
    batch.append(&workloads::generated("spiral", 30_000));
    batch.append(&workloads::generated("cells", 40_000));
    let mut context = Context::new();
    let alone = fill(&mut context, &batch, RULES[0]).unwrap();
    for threads in [2, 3, 64, 0] {
        context.set_threads(threads);
        assert!(same_bytes(&alone, &fill(&mut context, &batch, RULES[0]).unwrap()), "{threads}");
    }
}

/// The oracle refuses a real mesh once any one triangle is flipped, dropped or doubled.
#[test]
fn damage_to_a_real_mesh_is_seen() {
    let mut context = Context::new();
    let random = &mut random(0);
    for _ in 0..300 {
        let size = random.random_range(3..12);
        let input = Input::from_rings([generate::points::<f64>(random, Kind::Grid, size)]);
        let mesh = fill(&mut context, &input, RULES[0]).unwrap();
        for (at, &triangle) in mesh.triangles().iter().enumerate() {
            let refused = |with: &[[u32; 3]]| {
                let triangles =
                    [&mesh.triangles()[..at], with, &mesh.triangles()[at + 1..]].concat();
                oracle::check_triangles(&input, 0, RULES[0], mesh.points(), &triangles).is_err()
            };
            let [a, b, c] = triangle.map(|index| mesh.points()[index as usize]);
            // Rule 4 lets a sliver between rounded crossings go missing.
            let sliver = (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0]) < 1e-12;
            assert!(!refused(&[triangle]) && (sliver || refused(&[])), "{input:?}");
            assert!(
                refused(&[triangle; 2]) && refused(&[[2, 1, 0].map(|i| triangle[i])]),
                "{input:?}"
            );
        }
    }
}

#[test]
fn a_lone_quad_is_a_mesh_like_any_other() {
    let (quad, mut other) = ([[0., 0.], [2., 0.], [2., 1.], [0., 1.]], Mesh::new());
    let (mut mesh, mut context) = (trisweep::fill(&quad).unwrap(), Context::new());
    // A callback rules out the short way.
    context.set_progress(Some(Box::new(|_, _| true)));
    context.fill(&Shapes::new(&quad), &FillOptions::DEFAULT, &mut other).unwrap();
    assert!(mesh.clone() == other && mesh.neighbors() == other.neighbors());
    assert_eq!(mesh.boundary().unwrap().len(), 4);
    context.fill(&Shapes::new(&quad[..3]), &FillOptions::DEFAULT, &mut mesh).unwrap();
    assert_eq!((mesh.points(), mesh.triangle_offsets()), (&quad[..3], &[0, 1][..]));
}

/// Only a sweep needs more than a few arrays.
#[test]
fn a_first_call_allocates_only_what_its_shape_needs() {
    let quad = vec![[0., 0.], [1., 0.], [1., 1.], [0., 1.]];
    for (ring, most) in [(quad, 0), (figures::star(20), 3), (figures::square_spiral(80), 4)] {
        let (mesh, usage) = heap::watch(|| trisweep::fill(&ring).unwrap());
        assert_eq!(mesh.triangles().len(), ring.len() - 2);
        assert!(usage.allocations <= most, "{} points: {usage:?}", ring.len());
    }
}

for_both_scalars!(
    hurtful_grid,
    hurtful_tenths,
    hurtful_ulps,
    hurtful_line,
    hurtful_magnitudes,
    hurtful_pencil,
    random_tame_shapes,
    random_dense_tangles,
    crowded_knots,
    crowded_piles,
    crowded_along_any_path,
    large_rings_with_one_crossing,
    forced_convex,
    one_nearly_flat_corner,
    forced_small_ring,
    narrow_bands,
    forced_optimistic_sweep,
    forced_general_case,
    forced_one_rounding_pass,
    forced_snap_rounding,
    reported_cases,
    generated_workloads,
    bytes_depend_on_the_shape_alone,
);
