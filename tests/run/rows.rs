//! Jobs on rows: each row has the bytes of the single call, which the Boolean oracle judges.

use rand::Rng;
use rand::seq::IndexedRandom;
use trisweep::{
    BooleanOp, BooleanOptions, ClipLinesOptions, Context, ErrorKind, Limits, Lines, MultiPolygons,
    OnError, Rows, Shapes, Tuning,
};
use trisweep_support::cases::{Random, for_all};
use trisweep_support::columns::{Column, check_rows, region_and_others};
use trisweep_support::{
    Input, OPS, RULES, Real, bits, for_both_scalars, generate, oracle, paths, piles, workloads,
};

const USUAL: &BooleanOptions = &BooleanOptions::DEFAULT;

fn any_options(random: &mut Random) -> BooleanOptions {
    let options = USUAL.with_keep_collinear(random.random_ratio(1, 4));
    if random.random() { options.with_fill_rule(*RULES.choose(random).unwrap()) } else { options }
}

fn any_tuning(random: &mut Random) -> Tuning {
    let tuning = if random.random_ratio(1, 4) { paths::mixed(random) } else { Tuning::default() };
    Tuning { chunk_points: 24, points_per_thread: 1, ..tuning }
}

fn threaded(tuning: Tuning) -> Context {
    let mut context = paths::context(tuning);
    context.set_threads(2);
    context
}

fn check_repair<T: Real>(
    context: &mut Context,
    column: &Column<T>,
    options: &BooleanOptions,
) -> Result<(), String> {
    let mut result = MultiPolygons::new();
    context.repair_each(&column.rows(), options, &mut result).unwrap();
    let operands = (0..column.row_count()).map(|row| vec![column.row(row)]);
    check_rows(context, (BooleanOp::Union, options), operands, &result)
}

fn check_boolean<T: Real>(
    context: &mut Context,
    op: BooleanOp,
    [a, b]: [&Column<T>; 2],
    options: &BooleanOptions,
) -> Result<(), String> {
    let mut result = MultiPolygons::new();
    context.boolean_each(op, &a.rows(), &b.rows(), options, &mut result).unwrap();
    let operands = (0..a.row_count()).map(|row| vec![a.row(row), b.row(row % b.row_count())]);
    check_rows(context, (op, options), operands, &result)
}

fn random_rows_are_repaired_as_alone<T: Real>() {
    let make = |random: &mut Random| {
        let input = Column::of((0..6).map(|_| generate::any::<T>(random))).input;
        (Column::random(random, input), any_options(random), any_tuning(random))
    };
    for_all(300, make, |(column, options, tuning)| {
        check_repair(&mut threaded(*tuning), column, options)
    });
}

fn random_rows_meet_a_mask_as_alone<T: Real>() {
    let make = |random: &mut Random| {
        let [mask, others] = region_and_others::<T>(random, 700);
        let clips = [BooleanOp::Intersection, BooleanOp::Difference];
        let op = *[&clips[..], &clips, &OPS].concat().choose(random).unwrap();
        let (rows, mask) = (Column::random(random, others), Column::of([mask]));
        (op, rows, mask, any_options(random), any_tuning(random))
    };
    for_all(400, make, |(op, rows, mask, options, tuning)| {
        check_boolean(&mut threaded(*tuning), *op, [rows, mask], options)
    });
}

fn random_rows_meet_rows_as_alone<T: Real>() {
    let make = |random: &mut Random| {
        let input = generate::any_hurtful::<T>(random, 8);
        let column = Column::random(random, input);
        let half = column.row_count() / 2;
        let [a, b] =
            [0, half].map(|start| Column::of((start..start + half).map(|at| column.row(at))));
        (*OPS.choose(random).unwrap(), a, b, any_options(random), any_tuning(random))
    };
    for_all(200, make, |(op, a, b, options, tuning)| {
        check_boolean(&mut threaded(*tuning), *op, [a, b], options)
    });
}

fn random_rows_dissolve_as_their_groups_alone<T: Real>() {
    let make = |random: &mut Random| {
        let input = generate::any_hurtful::<T>(random, 8);
        let column = Column::random(random, input);
        let key = |_| *[i64::MIN, -1, 0, 1 << 32, i64::MAX].choose(random).unwrap();
        let keys: Vec<_> = (0..column.row_count()).map(key).collect();
        (column, keys, any_options(random), any_tuning(random))
    };
    for_all(200, make, |(column, keys, options, tuning)| {
        let (context, mut result) = (&mut threaded(*tuning), MultiPolygons::new());
        context.dissolve(&column.rows(), keys, options, &mut result).unwrap();
        let distinct = Vec::from_iter(std::collections::BTreeSet::from_iter(keys.clone()));
        assert_eq!(result.keys(), distinct);
        let group = |key: &i64| {
            let members = (0..keys.len()).filter(|&row| keys[row] == *key);
            vec![Column::of(members.map(|row| column.row(row))).input]
        };
        check_rows(context, (BooleanOp::Union, options), distinct.iter().map(group), &result)
    });
}

fn random_rows_of_paths_are_clipped_as_their_paths<T: Real>() {
    let make = |random: &mut Random| {
        let [region, paths] = region_and_others::<T>(random, 12);
        (Column::random(random, paths), region, any_tuning(random))
    };
    for_all(200, make, |(column, region, tuning)| {
        let (options, [mut found, mut alone]) =
            (&ClipLinesOptions::DEFAULT, [(); 2].map(|()| Lines::new()));
        threaded(*tuning)
            .clip_lines_each(&column.rows(), &region.shapes(), options, &mut found)
            .unwrap();
        let (mut points, mut sources) = (Vec::new(), Vec::new());
        for row in 0..column.row_count() {
            Context::new()
                .clip_lines(&column.row(row).shapes(), &region.shapes(), options, &mut alone)
                .unwrap();
            points.extend_from_slice(alone.points());
            sources.extend(alone.sources().iter().map(|_| row as u32));
        }
        if found.points() == points && found.sources() == sources {
            Ok(())
        } else {
            Err(format!("{found:?}"))
        }
    });
}

#[test]
fn a_bad_path_spoils_its_whole_row() {
    let (square, zigzag) =
        (piles::rectangle([0., 0.], [9., 9.]), [[-1., 1.], [10., 2.], [-1., 3.]]);
    let mut input = Input::from_rings([&zigzag[..2], &zigzag]);
    input.push([&zigzag[..2]]);
    let (mut context, mut lines) = (Context::new(), Lines::new());
    context.set_limits(Limits::DEFAULT.with_max_intersections(3));
    let mut clip = |context: &mut Context| {
        context.clip_lines_each(
            &input.shapes().into(),
            &Shapes::new(&square),
            &ClipLinesOptions::DEFAULT,
            &mut lines,
        )
    };
    let error = clip(&mut context).unwrap_err();
    assert_eq!((error.row(), error.ring()), (Some(0), Some(1)));
    assert_eq!(error.message(), format!("row 0, path 1: {}", error.reason()));
    context.set_on_error(OnError::Skip);
    clip(&mut context).unwrap();
    assert_eq!((lines.sources(), context.skipped()), (&[1][..], &[0][..]));
}

for_both_scalars!(
    random_rows_of_paths_are_clipped_as_their_paths,
    random_rows_are_repaired_as_alone,
    random_rows_meet_a_mask_as_alone,
    random_rows_meet_rows_as_alone,
    random_rows_dissolve_as_their_groups_alone,
);

#[test]
fn a_row_that_misses_the_mask_has_the_zeros_of_the_single_call() {
    let mut row = Input::<f64>::default();
    row.push([[[-4., -0.], [-8., 8.], [8., -8.], [-8., -0.], [-0., 0.], [-4., 0.]]]);
    row.push([piles::rectangle([20., 20.], [21., 21.])]);
    let far = Input::from_rings([piles::rectangle([90., 90.], [91., 91.])]);
    let (rows, options) = (Column::of([row.clone(), row]), &USUAL.with_keep_collinear(true));
    for mask in [Input::default(), far].map(|mask| Column::of([mask])) {
        let op = BooleanOp::Difference;
        assert_eq!(check_boolean(&mut Context::new(), op, [&rows, &mask], options), Ok(()));
    }
}

/// Some of a workload's shapes, each a row.
fn sample<T: Real>(name: &str, count: usize) -> Column<T> {
    let input = workloads::load::<T>(name);
    let step = input.shape_count().div_ceil(count);
    Column::of((0..input.shape_count()).step_by(step).map(|shape| input.shape(shape)))
}

/// A coast through the middle of a column.
fn coast_across<T: Real>(column: &Column<T>) -> Column<T> {
    let [x, y] = [0, 1].map(|axis| {
        let values = || column.input.points.iter().map(|point| point[axis].into());
        let [least, most]: [f64; 2] = [f64::min, f64::max].map(|by| values().reduce(by).unwrap());
        move |value: f64| (least + most) / 2. + value * (most - least) / 250.
    });
    Column::of([piles::coast(1500, 1).map(|point| [x(point[0]), y(point[1])])])
}

fn real_rows<T: Real>(name: &str) {
    let (column, context) = (&sample::<T>(name, 300), &mut threaded(Tuning::default()));
    check_repair(context, column, USUAL).unwrap();
    for op in [BooleanOp::Intersection, BooleanOp::Difference] {
        check_boolean(context, op, [column, &coast_across(column)], USUAL).unwrap();
    }
}

#[test]
fn real_rows_are_repaired_and_clipped_as_alone() {
    ["cells", "contours", "tiles", "glyphs"].into_iter().for_each(real_rows::<f32>);
    ["mosaic", "borders"].into_iter().for_each(real_rows::<f64>);
}

#[test]
fn a_result_is_valid_and_has_its_areas() {
    let (mut context, mut result) = (Context::new(), MultiPolygons::new());
    let frame = [piles::rectangle([0., 0.], [4., 3.]), piles::rectangle([1., 1.], [2., 2.])];
    let far = 2f64.powi(40);
    let bow_tie = [[0., 0.], [2., 2.], [2., 0.], [0., 2.]].map(|point| point.map(|v| v + far));
    let rows = [Input::from_rings(frame), Input::default(), Input::from_rings([bow_tie])];
    context.repair_each(&Column::of(rows).rows(), USUAL, &mut result).unwrap();
    (0..3).for_each(|row| oracle::check_valid(&Column::from(&result).row(row)).unwrap());
    let mut areas = [f64::NAN; 3];
    context.areas(&result.rows(), &mut areas).unwrap();
    assert_eq!((bits(&[areas]), result.shape_range(2)), (bits(&[[11., 0., 2.]]), 1..3));
}

#[test]
fn an_area_is_infinite_only_if_it_is_past_the_range() {
    let (side, mut areas) = (2f64.powi(512), [0.; 2]);
    let frame = |side| [side, side / 2.].map(|side| piles::rectangle([0., 0.], [side, side]));
    let rows = Column::of([side, 4. * side].map(|side| Input::from_rings(frame(side))));
    Context::new().areas(&rows.rows(), &mut areas).unwrap();
    assert_eq!(areas, [0.75 * side * side, f64::INFINITY]);
}

#[test]
fn lengths_and_offsets_that_do_not_fit_are_named() {
    let (mut context, result) = (Context::new(), &mut MultiPolygons::new());
    let shapes = Shapes::new(&[[0., 0.], [1., 0.], [0., 1.]]);
    let rows = |offsets| Rows::new(shapes).with_geometries(offsets);
    let (one, two, three) = (rows(&[0, 1]), rows(&[0, 0, 1]), rows(&[0, 0, 1, 1]));
    let op = BooleanOp::Intersection;
    for (outcome, text) in [
        (context.repair_each(&rows(&[0, 2]), USUAL, result), "geometry_offsets[1] is 2"),
        (context.repair_each(&rows(&[]), USUAL, result), "geometry_offsets is empty"),
        (context.boolean_each(op, &two, &rows(&[1, 1]), USUAL, result), "b: geometry_offsets[0]"),
        (context.boolean_each(op, &three, &two, USUAL, result), "b has 2 rows"),
        (context.boolean_each(op, &one, &two, USUAL, result), "b has 2 rows"),
        (context.dissolve(&two, &[1], USUAL, result), "2 rows, but 1 keys"),
        (context.areas(&two, &mut [0.]), "2 rows, but 1 areas"),
    ] {
        let error = outcome.unwrap_err();
        assert_eq!((error.kind(), error.row()), (ErrorKind::InvalidArgument, None));
        assert!(error.message().contains(text), "{error} lacks {text:?}");
    }
}
