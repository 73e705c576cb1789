//! Lines and points against a region.

use num_bigint::BigInt;
use rand::Rng;
use rand::seq::IndexedRandom;
use trisweep::*;
use trisweep_support::cases::{Random, for_all};
use trisweep_support::columns::{Column, region_and_others};
use trisweep_support::{Input, RULES, Real, Ring, corpus, paths, piles, suites, workloads};

use crate::exact::rational::{self, Exact, Fraction, cross, dot, exact, minus};
use crate::search::rings::{location, winding_of};

trisweep_support::for_both_scalars!(clipped_lines_match, containing_rows_match);

/// Each shape's rings.
struct ExactRegion(Vec<Vec<Vec<Exact>>>, FillRule);

impl ExactRegion {
    fn new<T: Real>(input: &Input<T>, rule: FillRule) -> Self {
        let ring = |ring: &[Point<T>]| ring.iter().copied().map(exact).collect();
        Self((0..input.shape_count()).map(|at| input.rings(at).map(ring).collect()).collect(), rule)
    }

    /// Whether it holds the point `above / below`, or has it on a ring.
    fn holds(&self, above: &Exact, below: &BigInt) -> bool {
        let scaled = |point: &Exact| [&point[0] * below, &point[1] * below];
        let winding =
            |ring: &Vec<Exact>| winding_of(&Vec::from_iter(ring.iter().map(scaled)), above);
        self.0.iter().any(|shape| {
            let windings: Option<Vec<_>> = shape.iter().map(winding).collect();
            location(windings.as_deref(), self.1) != Location::Outside
        })
    }
}

/// The parts of a segment between its contacts: each rounded end, and whether its middle is held.
fn stretches<T: Real>(
    segment: Segment<T>,
    edges: &[Segment<T>],
    region: &ExactRegion,
) -> Vec<(Point<T>, bool)> {
    let [from, to] = &segment.map(exact);
    let along = &minus(to, from);
    let share_at = |point| Fraction(dot(&minus(&exact(point), from), along), dot(along, along));
    let mut shares = segment.map(share_at).to_vec();
    for &edge in edges {
        match (rational::meeting(segment, edge), edge.map(exact)) {
            (Some((Relation::Cross, _)), [a, b]) => {
                let way = &minus(&b, &a);
                shares.push(Fraction::new(cross(&minus(&a, from), way), cross(along, way)));
            }
            (shared, _) => {
                shares.extend(shared.into_iter().flat_map(|(_, ends)| ends).map(share_at))
            }
        }
    }
    shares.sort_by(Fraction::compare);
    shares.dedup_by(|a, b| a.compare(b).is_eq());
    let place = |Fraction(above, below): &Fraction| {
        [0, 1].map(|axis| &from[axis] * below + &along[axis] * above)
    };
    let stretch = |pair: &[Fraction]| {
        let [start, end] = pair else { unreachable!() };
        let middle = Fraction(&start.0 * &end.1 + &end.0 * &start.1, &start.1 * &end.1 * 2);
        let rounded = place(end).map(|above| Fraction(above, end.1.clone()).nearest());
        (rounded, region.holds(&place(&middle), &middle.1))
    };
    shares.windows(2).map(stretch).collect()
}

/// A path as its longest runs on one side, each with whether that is the inside.
fn runs<T: Real>(path: &[Point<T>], input: &Input<T>, rule: FillRule) -> Vec<(Ring<T>, bool)> {
    let (edges, region, mut runs) = (input.edges(), ExactRegion::new(input, rule), Vec::new());
    let Some(&first) = path.first() else { return runs };
    let (mut run, mut side) = (vec![first], None);
    for (&from, &to) in path.iter().zip(&path[1..]) {
        let mut pen = from;
        for (end, is_inside) in
            if from == to { vec![] } else { stretches([from, to], &edges, &region) }
        {
            // What rounding leaves no length is on neither side.
            if end != pen && side.replace(is_inside) == Some(!is_inside) {
                run.extend((pen != from).then_some(pen));
                runs.push((std::mem::replace(&mut run, vec![pen]), !is_inside));
            }
            pen = end;
        }
        run.push(to);
    }
    runs.push((run, side.unwrap_or_else(|| region.holds(&exact(first), &1.into()))));
    runs
}

fn pieces<T: Real>(lines: &Lines<T>) -> Vec<(u32, Ring<T>)> {
    let points = |at: &[u32]| lines.points()[at[0] as usize..at[1] as usize].to_vec();
    lines.sources().iter().copied().zip(lines.path_offsets().windows(2).map(points)).collect()
}

/// Judges both sides, and gives the inside.
pub(crate) fn check_lines<T: Real>(
    paths: &Input<T>,
    region: &Input<T>,
    rule: FillRule,
) -> Lines<T> {
    let (mut context, mut lines) = (paths::context(paths::eager_threads()), Lines::new());
    context.set_threads(2);
    let all = (0..paths.shape_count()).flat_map(|shape| paths.rings(shape));
    let runs = Vec::from_iter(all.map(|path| runs(path, region, rule)));
    for keep in [Keep::Outside, Keep::Inside] {
        let options = ClipLinesOptions::DEFAULT.with_fill_rule(rule).with_keep(keep);
        context.clip_lines(&paths.shapes(), &region.shapes(), &options, &mut lines).unwrap();
        let kept = (0..).zip(&runs).flat_map(|(source, runs)| {
            let kept = runs.iter().filter(|(_, is_inside)| *is_inside == (keep == Keep::Inside));
            kept.map(move |(run, _)| (source, run.clone()))
        });
        assert_eq!(pieces(&lines), Vec::from_iter(kept), "{keep:?}");
    }
    lines
}

fn clipped_lines_match<T: Real>() {
    let make =
        |random: &mut Random| (region_and_others::<T>(random, 120), *RULES.choose(random).unwrap());
    for_all(60, make, |([region, paths], rule)| {
        check_lines(paths, region, *rule);
        Ok(())
    });
}

#[test]
fn reported_lines_are_clipped_as_expected() {
    for case in corpus::cases("lines") {
        let [paths, region] =
            ["paths", "rings"].map(|it| Input::from_rings(corpus::rings(&case[it])));
        let found = pieces(&check_lines::<f64>(&paths, &region, FillRule::OuterMinusHoles));
        let found = Vec::from_iter(found.into_iter().map(|(_, piece)| piece));
        assert_eq!(found, corpus::rings::<f64>(&case["expected"]), "{}", case["name"]);
    }
    for case in suites::cases("clipper2-lines") {
        let rule = if case["rule"] == "even_odd" { RULES[0] } else { RULES[1] };
        check_lines::<f64>(
            &suites::shape(&case["subjects_open"]),
            &suites::shape(&case["clips"]),
            rule,
        );
    }
}

#[test]
fn an_edge_is_inside_and_a_touch_cuts_nothing() {
    let square = Input::from_rings([piles::rectangle([0., 0.], [2., 2.])]);
    let along = vec![[-1., 0.], [1., 0.], [1., 0.], [3., 0.]];
    let (touching, dot) = (vec![[-1., 1.], [1., 3.]], vec![[2., 2.]; 2]);
    let paths = Input::from_rings([along, vec![], touching, dot.clone()]);
    let wanted = [(0, vec![[0., 0.], [1., 0.], [1., 0.], [2., 0.]]), (3, dot)];
    assert_eq!(pieces(&check_lines(&paths, &square, FillRule::EvenOdd)), wanted);
}

/// Corners, points between them, and their neighbours.
pub(crate) fn points_near<T: Real>(
    random: &mut Random,
    input: &Input<T>,
    count: usize,
) -> Vec<Point<T>> {
    let edges = input.edges();
    let point = |_| {
        let ([a, b], way) = (*edges.choose(random).unwrap(), random.random_range(0..4));
        let middle = [0, 1].map(|axis| T::nearest(a[axis].into() / 2. + b[axis].into() / 2.));
        [a, [a[0], b[1]], middle, middle.map(|it| it.nudge(random.random_range(-1..2)))][way]
    };
    (0..count * usize::from(!edges.is_empty())).map(point).collect()
}

fn containing_rows_match<T: Real>() {
    let make = |random: &mut Random| {
        let [mut input, others] = region_and_others::<T>(random, 700);
        input.append(&others);
        let points = points_near(random, &input, 16);
        (Column::random(random, input), points, *RULES.choose(random).unwrap())
    };
    let (mut context, mut found) = (paths::context(paths::eager_threads()), Containment::new());
    context.set_threads(2);
    for_all(150, make, |(column, points, rule)| {
        context.find_containing(&column.rows(), *rule, points, &mut found).unwrap();
        let rows = Vec::from_iter(
            (0..column.row_count()).map(|at| ExactRegion::new(&column.row(at), *rule)),
        );
        let pairs = (0..points.len()).flat_map(|at| (0..rows.len()).map(move |row| [at, row]));
        let wanted = pairs.filter(|&[at, row]| rows[row].holds(&exact(points[at]), &1.into()));
        assert_eq!(found.pairs(), Vec::from_iter(wanted.map(|pair| pair.map(|it| it as u32))));
        Ok(())
    });
}

/// These have the deep trees that the exact oracle is too slow for.
#[test]
fn real_rows_hold_what_a_search_without_an_index_finds() {
    let (mut context, mut found) = (Context::new(), Containment::new());
    for name in ["borders", "sieve", "spiral", "tiles"] {
        let (input, rule) = (workloads::load::<f64>(name), FillRule::OuterMinusHoles);
        let points = points_near(&mut trisweep_support::cases::random(1), &input, 400);
        let all = [0, input.shape_count() as u32];
        let rows = Rows::new(input.shapes()).with_geometries(&all);
        context.find_containing(&rows, rule, &points, &mut found).unwrap();
        let mut places = vec![Location::Outside; points.len()];
        context.locate_points(&input.shapes(), rule, &points, &mut places).unwrap();
        let held = (0..).zip(places).filter(|(_, place)| *place != Location::Outside);
        assert_eq!(found.pairs(), Vec::from_iter(held.map(|(at, _)| [at, 0])), "{name}");
    }
}
