//! The Boolean contract, on real, reported and generated operands, along every path.

use std::collections::BTreeSet;

use rand::Rng;
use rand::seq::IndexedRandom;
use serde_json::Value;
use trisweep::{BooleanOp, BooleanOptions, Context, FillRule, Limits, Mesh, Polygons, Tuning};
use trisweep_support::cases::{self, Random, for_all};
use trisweep_support::generate::{self, KINDS};
use trisweep_support::oracle::{self, Region};
use trisweep_support::{
    Input, OPS, RULES, Real, bits, corpus, crowds, for_both_scalars, paths, piles, workloads,
};

#[derive(Debug)]
pub(crate) struct Case<T: Real> {
    pub(crate) op: BooleanOp,
    pub(crate) options: BooleanOptions,
    pub(crate) operand_offsets: Vec<u32>,
    pub(crate) input: Input<T>,
}

impl<T: Real> Case<T> {
    /// Each shape is an operand.
    pub(crate) fn new(op: BooleanOp, input: Input<T>) -> Self {
        let operand_offsets = (0..=input.shape_count() as u32).collect();
        Self { op, options: BooleanOptions::DEFAULT, operand_offsets, input }
    }

    /// Any operation and options. Operands have any number of shapes, at times none.
    fn random(random: &mut Random, make: impl Fn(&mut Random, usize) -> Input<T>) -> Self {
        let count = *[1, 2, 2, 2, 2, 3, 3, 5].choose(random).unwrap();
        let mut case = Self::new(*OPS.choose(random).unwrap(), make(random, count));
        let at = random.random_range(0..=count);
        match random.random_range(0..12) {
            0 => case.operand_offsets.insert(at, at as u32),
            1..6 if 0 < at && at < count => drop(case.operand_offsets.remove(at)),
            _ => {}
        }
        case.options = case.options.with_keep_collinear(random.random_ratio(1, 4));
        if random.random_ratio(2, 3) {
            case.options = case.options.with_fill_rule(*RULES.choose(random).unwrap());
        }
        case
    }

    /// Any operation and options, with the shapes grouped into operands in any way.
    pub(crate) fn grouped(random: &mut Random, input: Input<T>) -> Self {
        let count = input.shape_count() as u32;
        let mut case = Self::new(*OPS.choose(random).unwrap(), input);
        match random.random_range(0..6) {
            0 => case.operand_offsets = vec![0, count],
            1 => case.operand_offsets = vec![0, 1, count],
            2 => case.operand_offsets = vec![0, random.random_range(0..=count), count],
            3 => case.operand_offsets.retain(|&at| at % count == 0 || random.random_ratio(1, 3)),
            _ => {}
        }
        case.options = case.options.with_keep_collinear(random.random_ratio(1, 3));
        if random.random() {
            case.options = case.options.with_fill_rule(*RULES.choose(random).unwrap());
        }
        case
    }

    pub(crate) fn region(&self) -> Region {
        Region::of_boolean(self.op, &self.input, &self.operand_offsets, self.options.fill_rule)
    }

    pub(crate) fn run(&self, context: &mut Context) -> Result<Input<T>, String> {
        let (shapes, mut result) = (self.input.shapes(), Polygons::new());
        let outcome =
            context.boolean(self.op, &shapes, &self.operand_offsets, &self.options, &mut result);
        outcome.map(|()| Input::from(&result)).map_err(|error| error.to_string())
    }

    fn check(&self, context: &mut Context) -> Result<(), String> {
        Ok(oracle::check_boolean(&self.region(), self.options.keep_collinear, &self.run(context)?)?)
    }

    pub(crate) fn check_mesh(&self, context: &mut Context) -> Result<(), String> {
        let (shapes, mut mesh) = (self.input.shapes(), Mesh::new());
        context
            .boolean_mesh(self.op, &shapes, &self.operand_offsets, &self.options, &mut mesh)
            .map_err(|error| error.to_string())?;
        Ok(oracle::check_boolean_mesh(
            &self.region(),
            &self.input,
            self.options.keep_collinear,
            &mesh,
        )?)
    }
}

fn touching<T: Real>(random: &mut Random, count: usize) -> Input<T> {
    let kind = *KINDS.choose(random).unwrap();
    let kind = if random.random_bool(0.5) { generate::Kind::Grid } else { kind };
    generate::touching(random, kind, count)
}

pub(crate) fn any_case<T: Real>(random: &mut Random) -> Case<T> {
    let make = if random.random_ratio(1, 4) { touching } else { generate::any_hurtful };
    Case::random(random, make)
}

fn hurtful_operands<T: Real>() {
    let mut context = Context::new();
    let make = |random: &mut Random| Case::<T>::random(random, generate::any_hurtful);
    for_all(600, make, |case| case.check(&mut context));
}

fn random_touching_operands<T: Real>() {
    let mut context = Context::new();
    for_all(800, |random| Case::<T>::random(random, touching), |case| case.check(&mut context));
}

/// Many holes, islands and touches in the result, which test the tracing and nesting of rings.
fn random_chequers<T: Real>() {
    let mut context = Context::new();
    let make = |random: &mut Random| {
        let mut input = Input::<f64>::default();
        for _ in 0..random.random_range(1..40) {
            let [x, y] = [0, 1].map(|_| f64::from(random.random_range(0..7)));
            let side = *[1., 1., 1., 2., 3., 5.].choose(random).unwrap();
            let square = [[x, y], [x + side, y], [x + side, y + side], [x, y + side]];
            input.push([&square[..random.random_range(3..=4)]]);
        }
        Case::<T>::new(*[OPS[0], OPS[2], OPS[3]].choose(random).unwrap(), input.cast())
    };
    for_all(500, make, |case| case.check(&mut context));
}

fn crowded<T: Real>(default_count: u64, make: fn(&mut Random) -> Input<T>) {
    let mut context = Context::new();
    let make = |random: &mut Random| {
        let input = make(random);
        Case::grouped(random, input)
    };
    for_all(default_count, make, |case| {
        case.check(&mut context).and(case.check_mesh(&mut context))
    });
}

fn crowded_knots<T: Real>() {
    crowded::<T>(400, crowds::knot);
}

fn crowded_piles<T: Real>() {
    crowded::<T>(400, crowds::pile);
}

/// Rounding affects few faces, and the others skip the second sweep.
fn crowded_islands_rounded_once<T: Real>() {
    let mut context = paths::context(paths::one_rounding_pass());
    let make = |random: &mut Random| {
        let input = crowds::islands::<T>(random);
        Case::grouped(random, input)
    };
    for_all(300, make, |case| case.check(&mut context));
}

/// One context lives through all cases, and must give the bytes that a new one gives.
fn crowded_along_any_path<T: Real>() {
    let mut veteran = Context::new();
    let make = |random: &mut Random| {
        let input = crowds::any::<T>(random);
        (paths::mixed(random), Case::grouped(random, input))
    };
    for_all(200, make, |(tuning, case)| {
        veteran.set_tuning(*tuning);
        let (fresh, used) = (case.run(&mut paths::context(*tuning))?, case.run(&mut veteran)?);
        assert!(bits(&fresh.points) == bits(&used.points) && fresh == used, "history matters");
        oracle::check_boolean(&case.region(), case.options.keep_collinear, &used)?;
        case.check_mesh(&mut veteran)
    });
}

fn crowded_at_the_limit<T: Real>() {
    let mut context = Context::new();
    let make = |random: &mut Random| {
        let input = crowds::any::<T>(random);
        Case::grouped(random, input)
    };
    for_all(100, make, |case| {
        let crossings = oracle::count_crossings(&case.input) as u32;
        context.set_limits(Limits::DEFAULT.with_max_intersections(crossings));
        case.run(&mut context).map(drop)
    });
}

/// The benchmarks' piles and knots, at sizes that the oracle can judge.
fn large_piles_under_each_operation<T: Real>() {
    let inputs = [
        ("stacked discs", piles::stacked_discs(60, 1)),
        ("discs along a path", piles::discs_along_path(60, 1)),
        ("discs and an outlier", piles::discs_and_outlier(150, 1)),
        ("a box and discs", piles::box_and_discs(150, 1)),
        ("boxes on a baseline", piles::boxes_on_baseline(300, 1)),
        ("nested squares", piles::with_far_knot(piles::nested_squares(200), 1)),
        ("nearly equal quads", piles::nearly_equal_quads(60, 1e-5, 1)),
        ("borders", piles::with_far_knot(workloads::generated("borders", 4000), 1)),
        ("a knot on a coast", piles::coast_with_knot(4000, 1)),
        ("a square on a coast", piles::square_on_coast(10_000, 1)),
    ];
    for (name, input) in inputs {
        for op in OPS {
            let outcome = Case::<T>::new(op, input.cast()).check(&mut Context::new());
            assert_eq!(outcome, Ok(()), "{name}, {op:?}");
        }
    }
}

fn random_meshes<T: Real>() {
    let mut context = Context::new();
    for_all(300, any_case::<T>, |case| case.check_mesh(&mut context));
}

fn forced<T: Real>(tuning: Tuning) {
    let mut context = paths::context(tuning);
    for_all(200, any_case::<T>, |case| case.check(&mut context).and(case.check_mesh(&mut context)));
}

/// Shapes of all sizes in a pile, so that some lie inside others, and many nearly do.
fn pile<T: Real>(random: &mut Random) -> Case<T> {
    let mut input = Input::<f64>::default();
    // Whole numbers up to 32 fall on the lines of the grid that finds hidden shapes.
    let step = *[1., 0.5, 0.1, 1e-4].choose(random).unwrap();
    for _ in 0..random.random_range(3..12) {
        let reach = *[1., 3., 8., 16.].choose(random).unwrap();
        let centre = [0, 1].map(|_| random.random_range(reach..=32. - reach));
        let rings = (0..*[0, 1, 1, 1, 1, 2, 3].choose(random).unwrap()).map(|ring| {
            let reach = reach / f64::from(1 + 2 * ring);
            let mut corners = vec![[-1., -1.], [1., -1.], [1., 1.], [-1., 1.]];
            for _ in 0..random.random_range(0..4) {
                let corner = [0, 1].map(|_| random.random_range(-1.0..1.0));
                corners.insert(random.random_range(0..corners.len()), corner);
                corners.truncate(random.random_range(3..12));
            }
            if random.random() {
                corners.reverse();
            }
            let place = |at: [f64; 2]| [0, 1].map(|axis| centre[axis] + reach * at[axis]);
            Vec::from_iter(
                corners.into_iter().map(|at| place(at).map(|v| (v / step).round() * step)),
            )
        });
        input.push(Vec::from_iter(rings));
    }
    let shift = *[0., 0., -16., 1e5].choose(random).unwrap();
    let mut case = Case::new(BooleanOp::Union, input.map(|point| point.map(|v| v + shift)));
    case.options = case.options.with_fill_rule(*RULES.choose(random).unwrap());
    case
}

fn forced_pruning<T: Real>() {
    let mut context = paths::context(paths::eager_pruning());
    for_all(400, pile::<T>, |case| case.check(&mut context).and(case.check_mesh(&mut context)));
    forced::<T>(paths::eager_pruning());
}

#[test]
fn a_union_spends_nothing_on_the_crossings_of_hidden_shapes() {
    let mut input = Input::<f64>::from_rings([[[0., 0.], [99., 0.], [99., 99.], [0., 99.]]]);
    let random = &mut cases::random(0);
    for _ in 0..300 {
        input.push([[(); 5].map(|()| [0, 1].map(|_| random.random_range(20.0..80.0)))]);
    }
    let mut context = Context::new();
    context.set_limits(Limits::DEFAULT.with_max_intersections(0));
    let united = Case::new(BooleanOp::Union, input).run(&mut context).unwrap();
    assert_eq!(united.points, [[0., 0.], [99., 0.], [99., 99.], [0., 99.], [0., 0.]]);
}

fn forced_one_rounding_pass<T: Real>() {
    forced::<T>(paths::one_rounding_pass());
}

fn forced_snap_rounding<T: Real>() {
    forced::<T>(paths::snap_rounding());
}

fn random_repairs<T: Real>() {
    let (mut context, mut repaired) = (Context::new(), Polygons::new());
    for_all(200, any_case::<T>, |Case { input, options, .. }| {
        context.repair(&input.shapes(), options, &mut repaired).unwrap();
        let all = [0, input.shape_count() as u32];
        let region = Region::of_boolean(BooleanOp::Union, input, &all, options.fill_rule);
        Ok(oracle::check_boolean(&region, options.keep_collinear, &Input::from(&repaired))?)
    });
}

fn bytes_depend_on_the_operands_alone<T: Real>() {
    let mut veteran = paths::context(Tuning { vector: false, ..paths::eager_threads() });
    veteran.set_threads(3);
    for_all(100, any_case::<T>, |case| {
        let (fresh, used) = (case.run(&mut Context::new())?, case.run(&mut veteran)?);
        assert_eq!((bits(&fresh.points), &fresh), (bits(&used.points), &used));
        Ok(())
    });
}

fn multipolygon<T: Real>(value: &Value) -> Input<T> {
    let mut input = Input::default();
    corpus::list(value).iter().for_each(|polygon| input.push(corpus::rings(polygon)));
    input
}

fn reported_cases<T: Real>() {
    for json in corpus::cases("boolean") {
        let name = &json["name"];
        let named = |op: &BooleanOp| json["op"] == format!("{op:?}").to_lowercase();
        let mut case = Case::<T>::new(OPS.into_iter().find(named).unwrap(), Input::default());
        for operand in corpus::list(&json["operands"]) {
            case.input.append(&multipolygon(operand));
            case.operand_offsets.push(case.input.shape_count() as u32);
        }
        // The expected rings were rounded from f64 input, and some are too fine for f32.
        if T::NAME == "f64" && json["expected"].is_array() {
            let expected = multipolygon::<T>(&json["expected"]);
            let all = [0, expected.shape_count() as u32];
            let region =
                Region::of_boolean(BooleanOp::Union, &expected, &all, FillRule::OuterMinusHoles);
            let result = case.run(&mut Context::new()).unwrap();
            assert!(region.is_close_to(&result, 1e-9), "{name}: {result:?} is not {expected:?}");
        }
        for op in OPS {
            case.op = op;
            for tuning in [Tuning::default(), paths::one_rounding_pass(), paths::snap_rounding()] {
                let context = &mut paths::context(tuning);
                let outcome = case.check(context).and(case.check_mesh(context));
                assert_eq!(outcome, Ok(()), "{name}, {op:?}, {tuning:?}");
            }
        }
    }
}

#[test]
#[cfg_attr(debug_assertions, ignore = "takes minutes unoptimised; the release run has it")]
fn unions_of_whole_workloads() {
    let context = &mut Context::new();
    for name in ["cells", "contours"] {
        let case = Case::<f32>::new(BooleanOp::Union, workloads::load(name));
        assert_eq!(case.check(context), Ok(()), "{name}");
    }
    let borders = workloads::load("borders");
    let knotted = piles::with_far_knot(borders.clone(), 1);
    for (name, input) in [
        ("mosaic", workloads::load("mosaic")),
        ("borders", borders),
        ("borders and a knot", knotted),
    ] {
        assert_eq!(Case::<f64>::new(BooleanOp::Union, input).check(context), Ok(()), "{name}");
    }
}

#[test]
fn generated_workloads_under_each_operation() {
    for name in ["cells", "contours", "tiles", "borders", "scribbles", "mosaic"] {
        for op in OPS {
            let case = Case::<f64>::new(op, workloads::generated(name, 4000));
            assert_eq!(case.check(&mut Context::new()), Ok(()), "{name}, {op:?}");
        }
    }
}

/// Rule 7, more strictly than the oracle has it: the crossings elsewhere round as they did before.
#[test]
fn nothing_far_from_a_knot_moves() {
    let inputs = [
        ("borders", workloads::generated("borders", 20_000)),
        ("scattered discs", piles::scattered_discs(400, 40., 1)),
        ("a few discs", piles::scattered_discs(10, 4., 1)),
        ("a square on a coast", piles::square_on_coast(10_000, 1)),
    ];
    for (name, input) in inputs {
        let right = input.points.iter().fold(0f64, |right, point| right.max(point[0]));
        let new_points = |input: Input<f64>| {
            let key = |point: &[f64; 2]| point.map(f64::to_bits);
            let old: BTreeSet<_> = input.points.iter().map(key).collect();
            let union = Case::new(BooleanOp::Union, input).run(&mut Context::new()).unwrap();
            let far = union.points.iter().filter(|point| point[0] <= right + 1.);
            far.map(key).filter(|point| !old.contains(point)).collect::<BTreeSet<_>>()
        };
        let alone = new_points(input.clone());
        for (count, seed) in [(20, 1), (20, 2), (20, 3), (300, 1)] {
            let mut knotted = input.clone();
            knotted.append(&piles::knot(count, 30., [right + 20., 0.], seed));
            let moved = new_points(knotted).symmetric_difference(&alone).count();
            assert_eq!(moved, 0, "{name}, of {}, a knot of {count}, seed {seed}", alone.len());
        }
    }
}

#[test]
fn no_operands_give_nothing() {
    for op in OPS {
        let result = Case::<f64>::new(op, Input::default()).run(&mut Context::new());
        assert_eq!(result, Ok(Input::default()));
    }
}

for_both_scalars!(
    hurtful_operands,
    random_touching_operands,
    random_chequers,
    crowded_knots,
    crowded_piles,
    crowded_at_the_limit,
    crowded_islands_rounded_once,
    crowded_along_any_path,
    large_piles_under_each_operation,
    random_meshes,
    random_repairs,
    forced_one_rounding_pass,
    forced_snap_rounding,
    forced_pruning,
    bytes_depend_on_the_operands_alone,
    reported_cases,
);
