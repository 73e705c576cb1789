//! Searches among long thin things that are turned off the axes.

use std::f64::consts::FRAC_PI_2;

use rand::Rng;
use trisweep::*;
use trisweep_support::cases::{Random, for_all};
use trisweep_support::columns::{Column, check_rows};
use trisweep_support::generate::pick;
use trisweep_support::oracle::{Region, check_boolean};
use trisweep_support::strips::{self, Strips};
use trisweep_support::{Input, RULES, Real, count_reports, paths};

use crate::jobs::regions::{check_lines, points_near};

trisweep_support::for_both_scalars!(points_match, lines_match, masks_match, pairs_match);

/// Strips in one of their forms, and shapes that run along them, on them or within ulps of them.
fn strips_and_others<T: Real>(random: &mut Random, most: usize) -> ([Input<T>; 2], FillRule) {
    let any = random.random_range(0.0..7.0);
    let angle = pick(random, &[any, any, FRAC_PI_2, FRAC_PI_2 / 2., 0.02]);
    let strips = Strips { count: random.random_range(most / 3..most), angle };
    let (huge, tiny) = if size_of::<T>() == 4 { (1e35, 1e-42) } else { (6e305, 1e-315) };
    let (scale, shift) = pick(random, &[(1., 0.), (1., 0.), (0.1, 1e4), (huge, 0.), (tiny, 0.)]);
    let forms = [Strips::rows, Strips::holes, Strips::teeth, Strips::lanes];
    let region = pick(random, &forms)(strips);
    let mut others = Input::default();
    for form in [Strips::rows, Strips::lanes, Strips::squares] {
        let all =
            form(Strips { angle: angle + pick(random, &[0., 0., 1e-15, 1e-7, 0.03]), ..strips });
        others.append(&all.shape(random.random_range(0..strips.count)));
    }
    let placed =
        [region, others].map(|it| it.map(|point| point.map(|value| value * scale + shift)));
    (placed, pick(random, &RULES))
}

/// One point by itself is located without an index.
fn points_match<T: Real>() {
    let make = |random: &mut Random| {
        let ([mut input, others], rule) = strips_and_others::<T>(random, 100);
        input.append(&others);
        (points_near(random, &input, 100), input, rule)
    };
    let (mut context, mut found) = (Context::new(), Containment::new());
    for_all(100, make, |(points, input, rule)| {
        let mut locate =
            |input: &Input<T>, at| context.locate_point(&input.shapes(), *rule, at).unwrap();
        let places = Vec::from_iter(points.iter().map(|&point| locate(input, point)));
        let mut pairs = Vec::new();
        for (row, shape) in (0..input.shape_count()).map(|row| (row as u32, input.shape(row))) {
            let held = (0..).zip(points).filter(|it| locate(&shape, *it.1) != Location::Outside);
            pairs.extend(held.map(|(at, _)| [at, row]));
        }
        pairs.sort_unstable();
        context.find_containing(&input.shapes().into(), *rule, points, &mut found).unwrap();
        assert_eq!(found.pairs(), pairs);
        let mut answers = vec![Location::Outside; points.len()];
        context.locate_points(&input.shapes(), *rule, points, &mut answers).unwrap();
        assert_eq!(answers, places);
        Ok(())
    });
}

fn lines_match<T: Real>() {
    for_all(
        30,
        |random| strips_and_others::<T>(random, 30),
        |([region, paths], rule)| {
            check_lines(paths, region, *rule);
            Ok(())
        },
    );
}

fn masks_match<T: Real>() {
    let (mut context, mut result) = (Context::new(), MultiPolygons::new());
    for_all(
        100,
        |random| strips_and_others::<T>(random, 80),
        |([mask, rows], rule)| {
            let options = &BooleanOptions::DEFAULT.with_fill_rule(*rule);
            let operands = |row| vec![rows.shape(row), mask.clone()];
            for op in [BooleanOp::Intersection, BooleanOp::Difference] {
                let whole = Column::of([mask.clone()]);
                context
                    .boolean_each(op, &rows.shapes().into(), &whole.rows(), options, &mut result)
                    .unwrap();
                check_rows(
                    &mut context,
                    (op, options),
                    (0..rows.shape_count()).map(operands),
                    &result,
                )?;
                for row in 0..rows.shape_count() {
                    let both = Column::of(operands(row));
                    let region = Region::of_boolean(op, &both.input, &both.geometry_offsets, *rule);
                    check_boolean(&region, false, &Column::from(&result).row(row))?;
                }
            }
            Ok(())
        },
    );
}

/// The sweep has no boxes.
fn pairs_match<T: Real>() {
    let mut sweeping = paths::context(Tuning { box_tests: 0, ..Tuning::default() });
    let (mut found, mut wanted) = (Pairs::new(), Pairs::new());
    for_all(
        200,
        |random| strips_and_others::<T>(random, 100).0,
        |[region, others]| {
            let (edges, options) =
                ([region.edges(), others.edges()].concat(), &PairOptions::DEFAULT);
            Context::new().find_intersections(&edges, options, &mut found).unwrap();
            sweeping.find_intersections(&edges, options, &mut wanted).unwrap();
            assert!(found == wanted);
            Ok(())
        },
    );
}

/// Reports come at a fixed rate of work.
#[test]
fn turning_strips_adds_little_work() {
    for name in strips::JOBS {
        let [level, turned, upright] = [0., 0.7, FRAC_PI_2]
            .map(|angle| count_reports(strips::job(name, Strips { count: 3000, angle })));
        assert!(turned.max(upright) <= 4 * level + 8, "{name}: {level}, {turned}, {upright}");
    }
}
