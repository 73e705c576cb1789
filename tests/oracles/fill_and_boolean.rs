//! The oracles of fills and Booleans, and the generators that feed them.

use num_rational::BigRational;
use num_traits::Signed;
use rand::Rng;
use trisweep::{BooleanOp, FillRule};
use trisweep_support::cases::{Random, for_all, random};
use trisweep_support::generate::{self, KINDS, Kind};
use trisweep_support::oracle::{self, Clause, Region, Relation, Verdict};
use trisweep_support::{Input, RULES, Real, workloads};

type Point = [f64; 2];

const SQUARE: [Point; 4] = [[0., 0.], [4., 0.], [4., 4.], [0., 4.]];
const BOW_TIE: [Point; 4] = [[0., 0.], [1., 1.], [1., 0.], [0., 1.]];

/// The clause that a mesh breaks, whose points are the input's and then `new`.
fn broken<T: Real>(
    rings: &[&[Point]],
    rule: FillRule,
    new: &[Point],
    triangles: &[[u32; 3]],
) -> Option<Clause> {
    let input = Input::from_rings(rings).cast::<T>();
    let mut points = input.points.clone();
    points.extend(new.iter().map(|point| point.map(T::nearest)));
    oracle::check_triangles(&input, 0, rule, &points, triangles).err().map(|fault| fault.clause)
}

fn even_odd(rings: &[&[Point]], new: &[Point], triangles: &[[u32; 3]]) -> Option<Clause> {
    broken::<f64>(rings, FillRule::EvenOdd, new, triangles)
}

#[test]
fn orientation_agrees_with_rational_arithmetic() {
    let make = |random: &mut Random| {
        let input = generate::any_hurtful::<f64>(random, 1);
        input.points.into_iter().take(5).collect::<Vec<_>>()
    };
    for_all(1500, make, |points| {
        for three in points.windows(3) {
            let [a, b, c] =
                [0, 1, 2].map(|at| three[at].map(|v| BigRational::from_float(v).unwrap()));
            let area = (&b[0] - &a[0]) * (&c[1] - &a[1]) - (&b[1] - &a[1]) * (&c[0] - &a[0]);
            let sign = i32::from(area.is_positive()) - i32::from(area.is_negative());
            assert_eq!(oracle::orientation(three[0], three[1], three[2]), sign);
        }
        Ok(())
    });
}

#[test]
fn the_sweep_finds_a_crossing_when_testing_all_pairs_does() {
    for_all(5000, generate::any::<f64>, |input| {
        let edges = input.edges();
        let crosses =
            |&s: &[Point; 2]| edges.iter().any(|&t| oracle::relation(s, t) == Relation::Cross);
        let region = Region::of_shape(input, 0, FillRule::EvenOdd);
        assert_eq!(region.has_crossings(), edges.iter().any(crosses));
        Ok(())
    });
}

#[test]
fn the_generators_reach_both_rule_3_and_rule_4() {
    let random = &mut random(0);
    let mut crossed = |make: &dyn Fn(&mut Random) -> Input<f64>| {
        (0..200).filter(|_| Region::of_shape(&make(random), 0, RULES[0]).has_crossings()).count()
    };
    for kind in KINDS {
        assert!(crossed(&|random| generate::hurtful(random, kind, 1)) > 100, "{kind:?}");
        assert_eq!(crossed(&|random| generate::touching(random, kind, 1)), 0, "{kind:?}");
    }
    assert!(crossed(&generate::tame) < 60);
    assert!((0..9).any(|_| generate::simple::<f32>(random, 300).points.len() >= 300));
    assert!((0..9).any(|_| generate::touching::<f32>(random, Kind::Grid, 1).points.len() >= 12));
}

#[test]
fn a_mosaic_shares_its_inner_borders_and_has_no_crossing() {
    let mosaic = workloads::mosaic(&mut random(0), 5, 4);
    let edges = mosaic.edges();
    let unshared = edges.iter().filter(|&&[a, b]| !edges.contains(&[b, a])).count();
    assert_eq!((unshared, oracle::count_crossings(&mosaic)), (4 * 5 * 4, 0));
}

#[test]
fn damaged_meshes_are_refused() {
    let square = |triangles: &[[u32; 3]]| even_odd(&[&SQUARE], &[[2., 2.]], triangles);
    assert_eq!(square(&[[0, 1, 2], [0, 2, 3]]), None);
    assert_eq!(square(&[[0, 1, 2], [0, 3, 2]]), Some(Clause::Valid), "flipped");
    assert_eq!(square(&[[0, 1, 2]]), Some(Clause::Exact), "missing");
    assert_eq!(square(&[]), Some(Clause::Exact), "all missing");
    assert_eq!(square(&[[0, 1, 2], [0, 2, 3], [2, 3, 0]]), Some(Clause::Valid), "doubled");
    assert_eq!(square(&[[0, 1, 2], [0, 4, 3], [4, 2, 3]]), Some(Clause::Valid), "T-joined");
    assert_eq!(square(&[[0, 1, 2], [0, 1, 3]]), Some(Clause::Valid), "overlapping");
    assert_eq!(square(&[[0, 1, 2], [0, 2, 3], [0, 4, 2]]), Some(Clause::Valid), "flat");
    assert_eq!(
        square(&[[0, 1, 4], [1, 2, 4], [2, 3, 4], [3, 0, 4]]),
        Some(Clause::Exact),
        "new point"
    );
    assert_eq!(square(&[[0, 1, 2], [0, 2, 5]]), Some(Clause::Layout), "stray index");
}

#[test]
fn boundary_points_must_be_used_and_input_kept() {
    let rings: [&[Point]; 2] = [&SQUARE, &[[2., 0.]]];
    assert_eq!(even_odd(&rings, &[], &[[0, 4, 2], [4, 1, 2], [0, 2, 3]]), None);
    assert_eq!(even_odd(&rings, &[], &[[0, 1, 2], [0, 2, 3]]), Some(Clause::Exact));

    let mut points = SQUARE;
    points[0][0] = -0.;
    let input = Input::from_rings([SQUARE]);
    let outcome = oracle::check_triangles(&input, 0, RULES[0], &points, &[[0, 1, 2], [0, 2, 3]]);
    assert_eq!(outcome.unwrap_err().clause, Clause::InputFirst);
}

#[test]
fn each_rule_has_its_own_region() {
    // One triangle inside another that runs the same way, and a clockwise one apart.
    let rings: [&[Point]; 3] = [
        &[[0., 0.], [9., 0.], [0., 9.]],
        &[[1., 1.], [3., 1.], [1., 3.]],
        &[[9., 9.], [9., 8.], [8., 9.]],
    ];
    let frame = [[0, 1, 4], [0, 4, 3], [1, 2, 5], [1, 5, 4], [2, 0, 3], [2, 3, 5]];
    let (whole, apart) = ([[0, 1, 2]], [[6, 8, 7]]);
    let meshes =
        [&[&frame[..], &apart].concat(), &[whole, apart].concat(), &whole[..], &apart, &frame];
    for (right, rule) in RULES.into_iter().enumerate() {
        for (at, mesh) in meshes.iter().enumerate() {
            assert_eq!(
                broken::<f32>(&rings, rule, &[], mesh).is_none(),
                at == right,
                "{rule:?} {at}"
            );
        }
    }
}

fn holds_rule_4_to_its_bound<T: Real>() {
    for scale in [1., 3., 1e-30, T::GREATEST / 4., T::LEAST_NORMAL] {
        let ring = BOW_TIE.map(|point| point.map(|value| value * scale));
        let shifted = |epsilons: f64| {
            // This moves the crossing by `epsilons` from both edges, give or take a rounding.
            let crossing = [0.5 * scale, (0.5 - epsilons * 2f64.sqrt() * T::EPSILON) * scale];
            broken::<T>(&[&ring], RULES[0], &[crossing], &[[0, 4, 3], [2, 1, 4]])
        };
        assert_eq!(
            [0., 3.6, 4.2, 1e4].map(shifted),
            [None, None, Some(Clause::Near), Some(Clause::Near)]
        );
    }
}

#[test]
fn rule_4_is_held_to_its_bound() {
    holds_rule_4_to_its_bound::<f32>();
    holds_rule_4_to_its_bound::<f64>();
    assert_eq!(even_odd(&[&BOW_TIE], &[[0.5; 2]], &[[0, 4, 3]]), Some(Clause::Near), "missing");
    let too_much = [[0, 4, 3], [2, 1, 4], [4, 1, 3]];
    assert_eq!(even_odd(&[&BOW_TIE], &[[0.5; 2]], &too_much), Some(Clause::Near), "excess");
    let splinter = [[0.5; 2], [0.4, 0.1], [0.6, 0.1], [0.5, 0.1f64.next_up()]];
    let with_splinter = [[0, 4, 3], [2, 1, 4], [5, 6, 7]];
    assert_eq!(even_odd(&[&BOW_TIE], &splinter, &with_splinter), Some(Clause::Near), "splinter");
}

#[test]
fn a_strip_may_vanish_only_if_the_bands_of_its_two_sides_cover_it() {
    for (slope, transposed) in [(0., false), (0., true), (0.125, false), (0.125, true)] {
        let left_out = |epsilons: f64| {
            let (low, width) = (-0.5 + slope, epsilons * f64::EPSILON);
            let strip = [[0., -0.5], [1., low], [1., low + width], [0., -0.5 + width]];
            let strip = strip.map(|[x, y]| if transposed { [y, x] } else { [x, y] });
            even_odd(&[&BOW_TIE, &strip], &[[0.5; 2]], &[[0, 8, 3], [2, 1, 8]])
        };
        assert_eq!([1., 7.5, 8.25].map(left_out), [None, None, Some(Clause::Near)]);
    }
}

/// What a bow tie and some triangles break, as a mesh and as rings alike,
/// if the first triangle's first corner moves up by `ulps`. `others` have no area.
fn with_a_corner_moved<T: Real>(
    triangles: &[[Point; 3]],
    others: &[&[Point]],
    ulps: i32,
) -> Option<Clause> {
    let rings = [&BOW_TIE[..]].into_iter().chain(triangles.iter().map(|t| &t[..]));
    let input = Input::from_rings(rings.chain(others.iter().copied())).cast::<T>();
    let (crossing, [x, y]) = (input.points.len() as u32, input.points[4]);
    let points = [&input.points[..], &[[T::nearest(0.5); 2], [x, y.nudge(ulps)]]].concat();
    let mut mesh = vec![[0, crossing, 3], [2, 1, crossing], [crossing + 1, 5, 6]];
    mesh.extend((1..triangles.len() as u32).map(|at| [4, 5, 6].map(|corner| corner + 3 * at)));
    let as_fill = oracle::check_triangles(&input, 0, RULES[0], &points, &mesh);

    let mut polygons = Input::default();
    mesh.iter().for_each(|&[a, b, c]| polygons.push([[a, b, c, a].map(|i| points[i as usize])]));
    let as_rings = oracle::check_boolean(&Region::of_shape(&input, 0, RULES[0]), true, &polygons);
    let [as_fill, as_rings] = [as_fill, as_rings].map(|outcome| outcome.err().map(|f| f.clause));
    assert_eq!(as_fill, as_rings);
    as_fill
}

fn rule_7_lets_only_troubled_points_move<T: Real>() {
    let far = [[2., 0.25], [4., 1.], [2., 1.]];
    let moved = |others: &[&[Point]]| with_a_corner_moved::<T>(&[far], others, 1);
    assert_eq!(with_a_corner_moved::<T>(&[far], &[], 0), None, "nothing moves");
    assert_eq!(moved(&[]), Some(Clause::Local), "untroubled");
    assert_eq!(moved(&[&[[1.5, 0.75], [2.5, 0.75]]]), None, "its own edge is crossed");
    assert_eq!(moved(&[&[[3., 0.9], [3., 2.]]]), Some(Clause::Local), "another edge is crossed");
    assert_eq!(moved(&[&[[2., 0.25], [3., 0.]]]), Some(Clause::Local), "it touches exactly");

    // The corner lies on the lower triangle's top edge, which is crossed elsewhere.
    let below = [[1.5, 0.25], [3., -1.], [3.5, 0.25]];
    let joint = with_a_corner_moved::<T>(&[far, below], &[&[[3., 0.], [3., 0.3]]], 1);
    assert_eq!(joint, Some(Clause::Local), "a T-joint");

    // M is 4.
    let gap = |epsilons: f64| epsilons * 4. * T::EPSILON;
    let under = |gap: f64| moved(&[&[[1.5, 0.25 - gap], [3., 0.25 - gap]]]);
    let beside = |gap: f64| moved(&[&[[2. - gap, 0.75]]]);
    for (epsilons, clause) in [(1., None), (8., None), (8.25, Some(Clause::Local))] {
        assert_eq!([under(gap(epsilons)), beside(gap(epsilons))], [clause; 2], "{epsilons}");
    }
}

#[test]
fn rule_7_is_held_to_its_bound() {
    rule_7_lets_only_troubled_points_move::<f32>();
    rule_7_lets_only_troubled_points_move::<f64>();
}

#[test]
fn rule_7_allows_new_points_along_an_edge_only_where_another_runs_beside_it() {
    let far = [[2., 0.], [4., 0.], [2., 1.]];
    let split = |other: &[Point]| {
        let mesh = [[0, 9, 3], [2, 1, 9], [4, 10, 6], [10, 5, 6]];
        even_odd(&[&BOW_TIE, &far, other], &[[0.5; 2], [3., 1e-16]], &mesh)
    };
    assert_eq!(split(&[[2.5, -1e-15], [3.5, -1e-15]]), None);
    assert_eq!(split(&[[3.25, -1e-15], [3.5, -1e-15]]), Some(Clause::Local));
    assert_eq!(split(&[[2.5, 0.], [3.5, 0.]]), Some(Clause::Local), "exactly along it");
}

#[test]
fn an_empty_mesh_is_refused_wherever_a_sample_shows_area() {
    let make = |random: &mut Random| {
        let ring = generate::points::<f64>(random, Kind::Ulps, 6);
        (Input::from_rings([ring]), random.random::<u64>())
    };
    for_all(3000, make, |(input, seed)| {
        // Differences of points this close are exact, so plain arithmetic can measure from one.
        let (origin, random) = (input.points[0], &mut random(*seed));
        let largest =
            input.points.as_flattened().iter().fold(f64::MIN_POSITIVE, |m, v| m.max(v.abs()));
        let bound = 4. * f64::EPSILON * largest;
        let scaled = input.map::<f64>(|p| [0, 1].map(|axis| (p[axis] - origin[axis]) / bound));
        let edges = scaled.edges();
        let deep_inside = |p: Point| {
            let far = edges.iter().all(|&[a, b]| {
                let (run, to) = ([b[0] - a[0], b[1] - a[1]], [p[0] - a[0], p[1] - a[1]]);
                let along = (run[0] * to[0] + run[1] * to[1]) / (run[0] * run[0] + run[1] * run[1]);
                (to[0] - along.clamp(0., 1.) * run[0]).hypot(to[1] - along.clamp(0., 1.) * run[1])
                    > 1.0001
            });
            let ray = [p, [1e3, p[1]]];
            far && edges.iter().filter(|&&e| oracle::relation(e, ray) == Relation::Cross).count()
                % 2
                == 1
        };
        if (0..200).any(|_| deep_inside([0, 1].map(|_| random.random_range(-12.0..12.0)))) {
            assert!(oracle::check_triangles(input, 0, RULES[0], &input.points, &[]).is_err());
        }
        Ok(())
    });
}

#[test]
fn visible_faults_are_told_from_finer_ones() {
    let region = Region::of_shape(&Input::from_rings([SQUARE]), 0, RULES[0]);
    let points = [&SQUARE[..], &[[4., 4.0001]]].concat();
    let grade = |triangles: &[[u32; 3]]| oracle::grade_triangles(&region, &points, triangles);
    assert_eq!(grade(&[[2, 1, 0], [3, 2, 0]]), Verdict::Right);
    assert_eq!(grade(&[[0, 1, 4], [0, 4, 3]]), Verdict::FinerFault);
    assert_eq!(grade(&[[0, 1, 2], [0, 1, 3]]), Verdict::VisiblyWrong);
}

/// Polygons whose rings are given open, with each point as two digits.
fn polygons(shapes: &[&[&[u8]]]) -> Input<f64> {
    let point = |digits: &u8| [digits / 10, digits % 10].map(f64::from);
    let closed = |ring: &&[u8]| ring.iter().chain(&ring[..1]).map(point).collect::<Vec<_>>();
    let mut polygons = Input::default();
    shapes.iter().for_each(|rings| polygons.push(rings.iter().map(closed)));
    polygons
}

#[test]
fn invalid_polygons_are_refused() {
    let valid = |shapes: &[&[&[u8]]]| oracle::check_valid(&polygons(shapes)).is_ok();
    let (shell, hole): (&[u8], &[u8]) = (&[0, 60, 66, 6], &[11, 15, 55, 51]);
    assert!(valid(&[&[shell, hole], &[&[22, 42, 33]]]), "an island");
    assert!(valid(&[&[shell, &[30, 22, 42], &[30, 52, 51]]]), "holes touch the shell at one point");
    assert!(valid(&[&[shell], &[&[60, 90, 99, 66, 73]]]), "polygons touch twice");
    assert!(!valid(&[&[hole]]), "a clockwise shell");
    assert!(!valid(&[&[shell, &[22, 42, 33]]]), "a counter-clockwise hole");
    assert!(!valid(&[&[&[0, 60, 6, 66]]]), "a crossing");
    assert!(!valid(&[&[&[0, 30, 22, 42, 30, 60, 66, 6]]]), "a ring touches itself");
    assert!(!valid(&[&[&[0, 60, 66, 30, 6]]]), "a ring touches its own edge");
    assert!(!valid(&[&[&[0, 60, 90, 60, 66]]]), "a spike");
    assert!(!valid(&[&[shell, &[30, 36, 43]]]), "a hole cuts the interior");
    assert!(!valid(&[&[shell, &[30, 23, 33], &[33, 36, 44]]]), "two holes cut the interior");
    assert!(!valid(&[&[shell], &[&[60, 90, 66]]]), "a shared edge");
    assert!(!valid(&[&[shell], &[&[22, 42, 33]]]), "nested shells");
    assert!(!valid(&[&[shell], &[&[70, 90, 99], hole]]), "a hole with the wrong shell");
    assert!(oracle::check_valid(&Input::from_rings([SQUARE])).is_err(), "an open ring");
}

#[test]
fn wrong_boolean_results_are_refused() {
    let input = polygons(&[&[&[0, 20, 22, 2]], &[&[20, 40, 42, 22]]]);
    let broken = |op, keep_collinear, ring: &[u8]| {
        let region = Region::of_boolean(op, &input, &[0, 1, 2], FillRule::NonZero);
        oracle::check_boolean(&region, keep_collinear, &polygons(&[&[ring]]))
            .err()
            .map(|f| f.clause)
    };
    let (short, long): (&[u8], &[u8]) = (&[0, 40, 42, 2], &[0, 20, 40, 42, 22, 2]);
    assert_eq!(broken(BooleanOp::Union, false, short), None);
    assert_eq!(broken(BooleanOp::Xor, true, long), None);
    assert_eq!(broken(BooleanOp::Difference, false, &[0, 20, 22, 2]), None);
    assert_eq!(broken(BooleanOp::Union, false, long), Some(Clause::Collinear));
    assert_eq!(broken(BooleanOp::Union, true, short), Some(Clause::Exact));
    assert_eq!(broken(BooleanOp::Difference, false, short), Some(Clause::Exact));
    assert_eq!(broken(BooleanOp::Intersection, false, short), Some(Clause::Exact));
}
