//! A mesh is constrained Delaunay if it keeps the fill contract and each inner edge is Delaunay.

use std::collections::HashMap;
use std::f64::consts::TAU;

use rand::Rng;
use trisweep::{BooleanOp, BooleanOptions, Context, FillOptions, FillRule, Mesh, Tuning};
use trisweep_support::cases::{Random, for_all};
use trisweep_support::oracle::{check_fill, is_in_circle};
use trisweep_support::{Input, RULES, Real, Ring, corpus, figures, generate, paths, workloads};

use crate::threaded;

const DELAUNAY: FillOptions = FillOptions::DEFAULT.with_delaunay(true);

/// The two ends of each inner edge, then the corners to its left and right.
pub(crate) fn inner_edges(triangles: &[[u32; 3]]) -> Vec<[usize; 4]> {
    let sides = || triangles.iter().flat_map(|&[a, b, c]| [((a, b), c), ((b, c), a), ((c, a), b)]);
    let apex: HashMap<_, _> = sides().collect();
    sides()
        .filter(|((a, b), _)| a < b)
        .filter_map(|((a, b), c)| Some([a, b, c, *apex.get(&(b, a))?].map(|at| at as usize)))
        .collect()
}

fn check_delaunay<T: Real>(mesh: &Mesh<T>) -> Result<(), String> {
    let is_bad = |quad: &[usize; 4]| is_in_circle(quad.map(|at| mesh.points()[at].map(T::into)));
    let bad = inner_edges(mesh.triangles()).into_iter().find(is_bad);
    bad.map_or(Ok(()), |[a, b, ..]| Err(format!("edge {a}-{b} is not Delaunay")))
}

fn check<T: Real>(context: &mut Context, input: &Input<T>, rule: FillRule) -> Result<(), String> {
    let mut mesh = Mesh::new();
    context.fill(&input.shapes(), &DELAUNAY.with_fill_rule(rule), &mut mesh).unwrap();
    check_fill(input, rule, &mesh).map_err(|fault| format!("{fault:?}"))?;
    check_delaunay(&mesh)
}

fn check_all<T: Real>(count: u64, make: impl Fn(&mut Random) -> Input<T>) {
    let mut context = Context::new();
    for_all(
        count,
        |random| (make(random), RULES[random.random_range(0..RULES.len())]),
        |(input, rule)| check(&mut context, input, *rule),
    );
}

#[test]
fn the_oracle_rejects_a_fan_over_an_ellipse() {
    assert!(check_delaunay(&trisweep::fill(&ellipse(12, 3.0)).unwrap()).is_err());
}

#[test]
fn hurtful_and_tame_shapes() {
    check_all(1500, generate::any::<f32>);
    check_all(1500, generate::any::<f64>);
}

#[test]
fn small_simple_rings() {
    fn make<T: Real>(random: &mut Random) -> Input<T> {
        match random.random_range(0..200) {
            size @ 3..140 => generate::simple(random, size),
            140..160 => generate::simple(random, 4),
            _ => figures::any(random),
        }
    }
    check_all(600, make::<f32>);
    check_all(600, make::<f64>);
}

/// Gift wrapping guesses in floats, and breaks ties between cocircular points.
#[test]
fn bytes_depend_on_neither_batch_nor_vector_width() {
    let mut scalar = paths::context(Tuning { vector: false, ..Tuning::default() });
    let make = |random: &mut Random| {
        let mut batch = Input::default();
        for _ in 0..random.random_range(2..20) {
            batch.append(&match random.random_range(0..4) {
                0 => dented_circle(random),
                1 => generate::convex(random, 4),
                2 => figures::any(random),
                _ => generate::any(random),
            });
        }
        batch
    };
    for_all(150, make, |batch| {
        let (mut whole, mut alone) = (Mesh::new(), Mesh::new());
        Context::new().fill(&batch.shapes(), &DELAUNAY, &mut whole).unwrap();
        for (shape, ends) in whole.triangle_offsets().windows(2).enumerate() {
            scalar.fill(&batch.shape(shape).shapes(), &DELAUNAY, &mut alone).unwrap();
            let own = whole.triangles()[ends[0] as usize..ends[1] as usize].iter();
            let first = whole.point_offsets()[shape];
            assert!(own.map(|it| it.map(|at| at - first)).eq(alone.triangles().iter().copied()));
        }
        check_delaunay(&whole)
    });
}

/// A square with small holes, all on one grid.
fn perforated_grid(random: &mut Random) -> Input<f32> {
    let size = random.random_range(2..12);
    let side = (0..size).map(|at| (at * 2) as f32);
    let far = (size * 2) as f32;
    let border = side.flat_map(|at| [[at, 0.0], [far, at], [far - at, far], [0.0, far - at]]);
    let mut border: Vec<_> =
        border.enumerate().filter(|(at, _)| *at < 4 || random.random_bool(0.7)).collect();
    border.sort_by_key(|(at, _)| at % 4);
    let mut rings = vec![border.into_iter().map(|(_, point)| point).collect::<Ring<f32>>()];
    let density = random.random();
    for (x, y) in (1..size).flat_map(|x| (1..size).map(move |y| ((x * 2) as f32, (y * 2) as f32))) {
        if random.random_bool(density) {
            let square = [[x, y], [x, y + 1.0], [x + 1.0, y + 1.0], [x + 1.0, y]];
            rings.push(square[..random.random_range(3..=4)].to_vec());
        }
    }
    Input::from_rings(rings)
}

/// Some of the 108 whole points of one circle, with a few pulled inwards.
fn dented_circle(random: &mut Random) -> Input<f32> {
    let radius = 1105i32;
    let upper = (1 - radius..=radius).rev().filter_map(|x| {
        let square = radius * radius - x * x;
        (square.isqrt().pow(2) == square).then(|| [x as f32, square.isqrt() as f32])
    });
    let (kept, dented) = (random.random(), random.random_range(0.0..0.5));
    let mut ring = Ring::new();
    for point in upper.clone().chain(upper.map(|[x, y]| [-x, -y])) {
        let scale = if random.random_bool(dented) { 0.5 } else { 1.0 };
        ring.extend(random.random_bool(kept).then(|| point.map(|part| part * scale)));
    }
    Input::from_rings([ring])
}

#[test]
fn cocircular_points() {
    check_all(300, perforated_grid);
    check_all(500, dented_circle);
}

#[test]
fn workloads_and_cases() {
    let mut context = Context::new();
    for name in workloads::SINGLE.into_iter().chain(workloads::DOUBLE) {
        check(&mut context, &workloads::generated::<f64>(name, 4000), FillRule::EvenOdd).unwrap();
    }
    for name in ["cells", "tiles", "contours"] {
        if let Some(input) = corpus::shapes::<f32>(name) {
            check(&mut context, &input, FillRule::EvenOdd).unwrap();
        }
    }
    for case in corpus::cases("fill") {
        let input = Input::<f64>::from_rings(corpus::rings(&case["rings"]));
        assert_eq!(check(&mut context, &input, FillRule::NonZero), Ok(()), "{}", case["name"]);
    }
}

fn ellipse(count: usize, width: f64) -> Ring<f64> {
    let angles = (0..count).map(|at| TAU * at as f64 / count as f64);
    angles.map(|angle| [width * angle.cos(), angle.sin()]).collect()
}

/// Flipping would take billions of steps on the first two.
#[test]
fn large_shapes() {
    let row = (0..50_000).map(f64::from);
    let strip = row.clone().map(|x| [x, 0.0]).chain(row.rev().map(|x| [x + 0.25, 1.0])).collect();
    let rings = [ellipse(100_000, 3.0), strip, workloads::comb(100_000)];
    let spiral = workloads::load("spiral");
    for input in rings.map(|ring| Input::from_rings([ring])).into_iter().chain([spiral]) {
        check(&mut Context::new(), &input, FillRule::EvenOdd).unwrap();
    }
}

#[test]
fn boolean_meshes() {
    let mut context = Context::new();
    for_all(
        500,
        |random| generate::any_hurtful::<f64>(random, 2),
        |input| {
            let [plain, refined] = [false, true].map(|delaunay| {
                let (options, mut mesh) =
                    (BooleanOptions::DEFAULT.with_delaunay(delaunay), Mesh::new());
                let shapes = input.shapes();
                context
                    .boolean_mesh(BooleanOp::Xor, &shapes, &[0, 1, 2], &options, &mut mesh)
                    .unwrap();
                mesh
            });
            assert_eq!(plain.points(), refined.points());
            assert_eq!(plain.triangles().len(), refined.triangles().len());
            check_delaunay(&refined)
        },
    );
}

#[test]
fn ties_break_the_same_way_on_threads() {
    let mut input = workloads::generated::<f32>("contours", 3000);
    input.append(&perforated_grid(&mut trisweep_support::cases::random(1)));
    let [alone, shared] = [Context::new(), threaded()].map(|mut context| {
        let mut mesh = Mesh::new();
        context.fill(&input.shapes(), &DELAUNAY, &mut mesh).unwrap();
        mesh
    });
    assert_eq!(alone, shared);
}
