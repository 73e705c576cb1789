//! The contracts of grids and of coverages.

use rand::Rng;
use trisweep::{
    BooleanOp, BooleanOptions, Context, ErrorKind, FillRule, Join, Mesh, MultiPolygons,
    OffsetOptions, OnError, Polygons, copy_as,
};
use trisweep_support::cases::{self, Random, for_all};
use trisweep_support::columns::{self, Column, check_rows};
use trisweep_support::generate::{self, pick};
use trisweep_support::oracle::{self, Region};
use trisweep_support::{Input, OPS, Real, crowds, for_both_scalars, grids, paths, workloads};

use super::boolean::{Case, any_case};
use crate::{assert_refused, threaded};

const RULE: FillRule = FillRule::EvenOdd;

pub(crate) fn on_grid<T: Real>(op: BooleanOp, input: Input<T>, grid: f64) -> Case<T> {
    let mut case = Case::new(op, input);
    case.options.grid = grid;
    case
}

pub(crate) fn snapped<T: Real>(context: &mut Context, rows: &Column<T>, grid: f64) -> Column<T> {
    let mut result = MultiPolygons::new();
    context.snap_to_grid(&rows.rows(), grid, RULE, &mut result).unwrap();
    Column::from(&result)
}

pub(crate) fn union_of<T: Real>(shapes: &Input<T>) -> Region {
    Region::of_boolean(BooleanOp::Union, shapes, &[0, shapes.shape_count() as u32], RULE)
}

fn with_any_grid<T: Real>(random: &mut Random, mut case: Case<T>) -> Case<T> {
    case.input = grids::with_room(case.input);
    case.options.grid = grids::for_input(random, &case.input);
    case
}

/// The result keeps the contract, and stays as it is when it is rounded again.
fn check<T: Real>(case: &Case<T>, context: &mut Context) -> Result<(), String> {
    let (result, BooleanOptions { grid, keep_collinear, .. }) = (case.run(context)?, case.options);
    oracle::check_grid(case.region(), grid, keep_collinear, &result)?;
    let mut again = on_grid(BooleanOp::Union, result, grid);
    again.options.keep_collinear = keep_collinear;
    match again.run(context) {
        Ok(same) if same == again.input => Ok(()),
        other => Err(format!("{:?} became {other:?}", again.input)),
    }
}

fn check_snapped<T: Real>(
    rows: &Column<T>,
    grid: f64,
    context: &mut Context,
) -> Result<(), String> {
    let result = snapped(context, rows, grid);
    for row in 0..rows.row_count() {
        oracle::check_grid(union_of(&rows.row(row)), grid, true, &result.row(row))?;
    }
    oracle::check_coverage(union_of(&rows.input), grid, &result)?;
    let again = snapped(context, &result, grid);
    if again.input == result.input { Ok(()) } else { Err(format!("{result:?} became {again:?}")) }
}

fn hurtful_operands<T: Real>() {
    let context = &mut Context::new();
    let make = |random: &mut Random| {
        let case = any_case::<T>(random);
        with_any_grid(random, case)
    };
    for_all(600, make, |case| check(case, context));
}

fn hurtful_coverages<T: Real>() {
    let context = &mut Context::new();
    let make = |random: &mut Random| {
        let rows = grids::rows_apart::<T>(random);
        (grids::for_input(random, &rows.input), rows)
    };
    for_all(400, make, |(grid, rows)| check_snapped(rows, *grid, context));
}

/// Large enough for the tree of nodes, and along every way in which a union is cut down.
fn random_crowds<T: Real>() {
    let make = |random: &mut Random| {
        let input = if random.random() { crowds::any::<T>(random) } else { generate::tame(random) };
        let case = Case::grouped(random, input);
        (paths::mixed(random), with_any_grid(random, case))
    };
    for_all(24, make, |(tuning, case)| check(case, &mut paths::context(*tuning)));
}

fn random_rows_have_the_bytes_of_single_calls<T: Real>() {
    let make = |random: &mut Random| {
        let [mask, others] = columns::region_and_others::<T>(random, 120).map(grids::with_room);
        let grid = grids::for_input(random, &Column::of([mask.clone(), others.clone()]).input);
        (pick(random, &OPS), grid, Column::random(random, others), Column::of([mask]))
    };
    let (context, result) = (&mut threaded(), &mut MultiPolygons::new());
    let general = &mut paths::context(paths::general());
    for_all(100, make, |(op, grid, rows, mask)| {
        let options = &BooleanOptions::DEFAULT.with_grid(*grid);
        let each = || (0..rows.row_count()).map(|row| rows.row(row));
        context.repair_each(&rows.rows(), options, result).unwrap();
        check_rows(general, (BooleanOp::Union, options), each().map(|row| vec![row]), result)?;
        context.boolean_each(*op, &rows.rows(), &mask.rows(), options, result).unwrap();
        check_rows(context, (*op, options), each().map(|row| vec![row, mask.row(0)]), result)
    });
}

fn random_valid_input_on_the_grid_stays<T: Real>() {
    let make = |random: &mut Random| {
        let (steps, far) = (pick(random, &[1., 10., 1000., 3.]), pick(random, &[0., 0., 12345.]));
        let ring =
            (0..12).map(|_| [0, 1].map(|_| (far + f64::from(random.random_range(0..9))) / steps));
        let mut mesh = Mesh::new();
        let points: Vec<_> = ring.map(|point| point.map(T::nearest)).collect();
        Context::new().triangulate(&points, &[], None, &Default::default(), &mut mesh).unwrap();
        let mut input = Input::default();
        for corners in mesh.triangles().iter().filter(|_| random.random()) {
            input.push([corners.map(|at| points[at as usize])]);
        }
        (1. / steps, Case::new(BooleanOp::Union, input).run(&mut Context::new()).unwrap())
    };
    let context = &mut Context::new();
    for_all(200, make, |(grid, valid)| {
        let both = Column::of([valid.clone(), valid.clone()]);
        let mut case = on_grid(BooleanOp::Intersection, both.input, *grid);
        case.operand_offsets = both.geometry_offsets;
        assert_eq!(&case.run(context)?, valid);
        assert_eq!(&snapped(context, &Column::of([valid.clone()]), *grid).input, valid);
        Ok(())
    });
}

fn random_offsets_are_rounded<T: Real>() {
    let make = |random: &mut Random| {
        let (input, _) = columns::on_a_grid::<T>(random, 10, 0);
        let join = pick(random, &[Join::Round, Join::Miter]);
        (input, pick(random, &[-0.3, 0., 0.25, 2.]), join, pick(random, &[1., 0.1, 0.25, 0.003]))
    };
    let (context, result) = (&mut Context::new(), &mut MultiPolygons::new());
    for_all(60, make, |(input, distance, join, grid)| {
        let (rows, options) = (&input.shapes().into(), OffsetOptions::DEFAULT.with_join(*join));
        context.offset(rows, &[*distance], &options, result).unwrap();
        let plain = Column::from(&*result);
        context.offset(rows, &[*distance], &options.with_grid(*grid), result).unwrap();
        let rounded = Column::from(&*result);
        (0..plain.row_count()).try_for_each(|row| {
            let region = match *distance == 0. {
                true => Region::of_shape(input, row, options.fill_rule),
                false => union_of(&plain.row(row)),
            };
            Ok(oracle::check_grid(region, *grid, false, &rounded.row(row))?)
        })
    });
}

/// Each integer is a value of the scalar up to there, so the grid has no ulp to spare.
fn random_integers_that_fill_the_scalar<T: Real>() {
    let make = |random: &mut Random| {
        let (far, mut input) =
            (pick(random, &[1., -1.]) * (2. / T::EPSILON - 40.), Input::default());
        for _ in 0..2 {
            let point =
                |_| [far, 0.].map(|at| T::nearest(at + f64::from(random.random_range(0..9))));
            input.push([(0..6).map(point).collect::<Vec<_>>()]);
        }
        on_grid(pick(random, &OPS), input, pick(random, &[1., 1., 2., 3.]))
    };
    let context = &mut Context::new();
    for_all(200, make, |case| check(case, context));
}

for_both_scalars!(
    hurtful_operands,
    hurtful_coverages,
    random_crowds,
    random_rows_have_the_bytes_of_single_calls,
    random_valid_input_on_the_grid_stays,
    random_offsets_are_rounded,
    random_integers_that_fill_the_scalar,
);

#[test]
fn a_mosaic_stays_a_coverage_on_any_grid_and_threads() {
    let input = workloads::mosaic(&mut cases::random(1), 6, 8);
    let rows = Column::of((0..input.shape_count()).map(|shape| input.shape(shape)));
    let size = input.points.as_flattened().iter().fold(0., |most, value| value.abs().max(most));
    for grid in [3., 30., 300., 1e6].map(|steps| size / steps) {
        check_snapped(&rows, grid, &mut threaded()).unwrap();
        assert_eq!(
            snapped(&mut threaded(), &rows, grid).input,
            snapped(&mut Context::new(), &rows, grid).input
        );
    }
}

pub(crate) fn two_triangles() -> Input<f64> {
    let mut input = Input::from_rings([[[0., 0.], [4., 7.], [6., 0.]]]);
    input.push([[[2., 3.], [4., 3.], [7., 1.]]]);
    input
}

#[test]
fn integers_come_back_as_integers() {
    let case = on_grid(BooleanOp::Difference, two_triangles(), 1.);
    check(&case, &mut Context::new()).unwrap();
    let points = case.run(&mut Context::new()).unwrap().points;
    let whole: Vec<_> = points.iter().map(|point| point.map(|value| value as u8)).collect();
    assert!(whole.len() > 4);
    assert_eq!(copy_as::<u8>(&points).unwrap(), whole);
    assert_eq!(copy_as::<u64>(&[[2f32.powi(63), -0.]]).unwrap(), [[1 << 63, 0]]);
    for value in [0.5, 2f64.powi(63), f64::NAN, f64::INFINITY] {
        let message = format!("point 1: i64 cannot hold (1.0, {value:?}) exactly");
        assert_refused(
            copy_as::<i64>(&[[0., 0.], [1., value]]),
            ErrorKind::InvalidArgument,
            &message,
        );
    }
    assert!(copy_as::<i128>(&[[0., 2f64.powi(127)]]).is_err());
    assert!(copy_as::<u8>(&[[0., -1.]]).is_err());
}

#[test]
fn a_mesh_has_the_rounded_region() {
    let case = on_grid(BooleanOp::Xor, two_triangles(), 0.1);
    let (context, mesh) = (&mut Context::new(), &mut Mesh::new());
    let rings = case.run(context).unwrap();
    let mut run =
        |options| context.boolean_mesh(case.op, &case.input.shapes(), &[0, 1, 2], &options, mesh);
    let message = "origins cannot follow points onto a grid";
    assert_refused(run(case.options.with_origins(true)), ErrorKind::InvalidArgument, message);
    run(case.options).unwrap();
    assert!(mesh.points().as_flattened().iter().all(|&value| oracle::is_on_grid(value, 0.1)));
    let mut triangles = Input::default();
    for corners in mesh.triangles() {
        triangles.push([corners.map(|at| mesh.points()[at as usize])]);
    }
    assert_eq!(Case::new(BooleanOp::Union, triangles).run(context).unwrap(), rings);
}

#[test]
fn a_multiple_is_rounded_once() {
    // Three steps are just past a tie between two `f32`, and an `f64` rounds them onto it.
    let tie = |odd: u32| 1. + f64::from(odd) * 0.5 * f64::from(f32::EPSILON);
    for grid in (1..40).step_by(2).map(|odd| tie(odd) / 3.) {
        let input = Input::<f32>::from_rings([[[0., 0.], [1., 0.], [0., 1.]]]);
        check(&on_grid(BooleanOp::Union, input, grid), &mut Context::new()).unwrap();
    }
}

#[test]
fn bad_grids_are_refused_by_their_cause() {
    let (input, context) = (two_triangles().cast::<f32>(), &mut Context::new());
    let (shapes, rows, result) =
        (&input.shapes(), &input.shapes().into(), &mut MultiPolygons::new());
    let fine =
        "grid is too fine for 32-bit floats, which are 2^-21 apart at the largest coordinate";
    let coarse = "grid is too coarse: two steps past the largest coordinate overflow the scalar";
    let bad = [-1., f64::NAN, f64::INFINITY, 0.]
        .map(|grid| (grid, format!("grid is {grid:?}, but must be positive and finite")));
    for (grid, reason) in bad.into_iter().chain([(1e-9, fine.into()), (1e39, coarse.into())]) {
        let (options, offset) =
            (&BooleanOptions::DEFAULT.with_grid(grid), OffsetOptions::DEFAULT.with_grid(grid));
        let outcomes = [
            context.snap_to_grid(rows, grid, RULE, result),
            context.repair(shapes, options, &mut Polygons::new()),
            context.boolean_mesh(BooleanOp::Xor, shapes, &[0, 1, 2], options, &mut Mesh::new()),
            context.repair_each(rows, options, result),
            context.boolean_each(BooleanOp::Xor, rows, rows, options, result),
            context.dissolve(rows, &[0, 0], options, result),
            context.offset(rows, &[0.5], &offset, result),
        ];
        // As an option, 0 means no grid.
        for outcome in outcomes.into_iter().take(if grid == 0. { 1 } else { usize::MAX }) {
            let error = outcome.unwrap_err();
            assert_eq!(error.kind(), ErrorKind::InvalidArgument);
            assert!(error.message().ends_with(&reason), "{error}");
        }
    }
}

#[test]
fn bad_rows_are_named_or_skipped() {
    let triangle = |far: f32| Input::from_rings([[[0., 0.], [far, 0.], [0., 1.26]]]);
    let rows = Column::of([1e9, 1., f32::NAN, -1.].map(triangle));
    let (context, result) = (&mut Context::new(), &mut MultiPolygons::new());
    assert_eq!(context.snap_to_grid(&rows.rows(), 0.5, RULE, result).unwrap_err().row(), Some(0));
    context.set_on_error(OnError::Skip);
    context.snap_to_grid(&rows.rows(), 0.5, RULE, result).unwrap();
    assert_eq!((context.skipped(), result.geometry_offsets()), (&[0, 2][..], &[0, 0, 1, 1, 2][..]));
    assert_eq!(result.polygons().points()[..4], [[0., 0.], [1., 0.], [0., 1.5], [0., 0.]]);
}
