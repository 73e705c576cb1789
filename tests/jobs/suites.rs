//! Other projects' test data, judged by our oracles and by the answers that come with it.

use std::f64::consts::TAU;

use num_rational::BigRational;
use num_traits::Signed;
use serde_json::Value;
use trisweep::{BooleanOp, Context, FillOptions, FillRule, Location, Mesh, Polygons};
use trisweep_support::corpus::list;
use trisweep_support::oracle::{self, Region};
use trisweep_support::{Input, OPS, RULES, Real, suites};

use crate::jobs::boolean::Case;

type Outcome = Result<(), String>;

fn ensure(holds: bool, fault: impl FnOnce() -> String) -> Outcome {
    if holds { Ok(()) } else { Err(fault()) }
}

/// The item that JSON names in snake case.
fn named<I: std::fmt::Debug>(items: impl IntoIterator<Item = I>, name: &Value) -> I {
    let name = name.as_str().expect("a name").replace('_', "");
    items.into_iter().find(|item| format!("{item:?}").to_lowercase() == name).expect("a known name")
}

/// An answer of the suite's, unless it lacks one or is known to be wrong.
fn answer<'a>(case: &Value, holder: &'a Value, field: &str) -> Option<&'a Value> {
    holder.get(field).filter(|_| case["known"].get(field).is_none())
}

/// The area within rings that have the inside on their left.
fn area(polygons: &Input<f64>) -> f64 {
    let floor = polygons.points.first().map_or(0., |point| point[1]);
    let strip = |[a, b]: &[[f64; 2]; 2]| (a[0] - b[0]) * ((a[1] - floor) + (b[1] - floor)) / 2.;
    polygons.edges().iter().map(strip).sum()
}

fn perimeter(polygons: &Input<f64>) -> f64 {
    polygons.edges().iter().map(|[a, b]| (a[0] - b[0]).hypot(a[1] - b[1])).sum()
}

fn has_area(found: f64, wanted: &Value, share: f64) -> Outcome {
    let wanted = wanted.as_f64().expect("an area");
    ensure((found - wanted).abs() <= share * wanted, || {
        format!("the area is {found}, not {wanted}")
    })
}

/// Compares regions, since each library rounds its crossings in its own way.
fn is_expected(result: &Input<f64>, case: &Value, holder: &Value) -> Outcome {
    let Some(expected) = answer(case, holder, "expected") else { return Ok(()) };
    let mut both = result.clone();
    both.append(&suites::polygons(expected));
    let operands = [0, result.shape_count() as u32, both.shape_count() as u32];
    let apart = Region::of_boolean(BooleanOp::Xor, &both, &operands, FillRule::OuterMinusHoles);
    let largest = both.points.as_flattened().iter().fold(0f64, |most, v| most.max(v.abs()));
    // This answer is printed to eight decimals, which the suite does not say.
    let cell =
        if case["name"] == "misc/TestOverlay/3" { Some(1e-8) } else { holder["grid"].as_f64() };
    // Rounding moves a boundary by up to half a cell's diagonal, and the perimeter has it twice.
    let shift = cell.map_or(4. * f64::EPSILON * largest, |cell| cell * 0.5f64.sqrt() / 2.);
    let (wrong, allowed) = (apart.area(), shift * perimeter(&both));
    ensure(wrong <= allowed, || format!("an area of {wrong} is not as expected; {allowed} may be"))
}

/// The rings of a Boolean of two operands, once they and its mesh have passed the oracles.
fn judged(op: BooleanOp, [a, b]: [&Input<f64>; 2], rule: FillRule) -> Result<Input<f64>, String> {
    let mut case = Case::new(op, a.clone());
    case.input.append(b);
    case.operand_offsets = vec![0, a.shape_count() as u32, case.input.shape_count() as u32];
    case.options = case.options.with_fill_rule(rule);
    let context = &mut Context::new();
    let result = case.run(context)?;
    oracle::check_boolean(&case.region(), false, &result)?;
    case.check_mesh(context)?;
    Ok(result)
}

/// The distinct answers for a flat list of points, in order.
fn locations(polygons: &Input<f64>, points: &Value) -> Result<Vec<i64>, String> {
    let points = suites::points(points);
    let mut answers = vec![Location::Outside; points.len()];
    Context::new()
        .locate_points(&polygons.shapes(), FillRule::OuterMinusHoles, &points, &mut answers)
        .map_err(|error| error.to_string())?;
    answers.sort();
    answers.dedup();
    Ok(answers.into_iter().map(|answer| answer as i64).collect())
}

fn clip(case: &Value) -> Outcome {
    let operands = ["subjects", "clips"].map(|field| suites::shape(&case[field]));
    let result = judged(named(OPS, &case["op"]), operands.each_ref(), named(RULES, &case["rule"]))?;
    if let Some(wanted) = answer(case, case, "area") {
        has_area(area(&result), wanted, case["area_tolerance"].as_f64().expect("a tolerance"))?;
    }
    for (field, wanted) in [("inside", 1), ("outside", -1)] {
        if let Some(points) = answer(case, case, field) {
            let found = locations(&result, points)?;
            ensure(found == [wanted], || format!("the points {field} are at {found:?}"))?;
        }
    }
    Ok(())
}

fn overlay(case: &Value) -> Outcome {
    let [a, b] = ["a", "b"].map(|field| suites::polygons(&case[field]));
    let run = |check: &Value| {
        let operands = if check["order"] == "ab" { [&a, &b] } else { [&b, &a] };
        let result = judged(named(OPS, &check["op"]), operands, FillRule::OuterMinusHoles)?;
        if let Some(empty) = answer(case, check, "empty") {
            ensure(*empty == result.points.is_empty(), || format!("empty is not {empty}"))?;
        }
        is_expected(&result, case, check)
    };
    list(&case["checks"]).iter().try_for_each(|check| {
        run(check).map_err(|fault| format!("{} of {}: {fault}", check["op"], check["order"]))
    })
}

fn repaired(input: &Input<f64>) -> Result<Input<f64>, String> {
    let (case, mut result) = (Case::new(BooleanOp::Union, input.clone()), Polygons::new());
    Context::new()
        .repair(&input.shapes(), &case.options, &mut result)
        .map_err(|error| error.to_string())?;
    let result = Input::from(&result);
    oracle::check_boolean(&case.region(), false, &result)?;
    Ok(result)
}

fn repair(case: &Value) -> Outcome {
    let result = repaired(&suites::polygons(&case["polygons"]))?;
    if let Some(wanted) = answer(case, case, "area") {
        has_area(area(&result), wanted, 1e-6)?;
    }
    is_expected(&result, case, case)
}

fn locate(case: &Value) -> Outcome {
    let mut polygons = suites::polygons(&case["polygons"]);
    // JTS locates against the union of polygons that adjoin.
    if case["known"].get("located").is_some() {
        polygons = repaired(&polygons)?;
    }
    let found = locations(&polygons, &case["points"])?;
    let mut wanted: Vec<_> = list(&case["locations"]).iter().filter_map(Value::as_i64).collect();
    wanted.sort();
    ensure(found == wanted, || format!("the points are at {found:?}, not {wanted:?}"))
}

/// The triangles of a fill that has passed the oracle, each a ring.
fn triangles<T: Real>(input: &Input<T>, delaunay: bool) -> Result<Input<f64>, String> {
    let options = FillOptions::DEFAULT.with_fill_rule(FillRule::EvenOdd).with_delaunay(delaunay);
    let mut mesh = Mesh::new();
    Context::new().fill(&input.shapes(), &options, &mut mesh).map_err(|error| error.to_string())?;
    oracle::check_fill(input, FillRule::EvenOdd, &mesh)?;
    let corners = |triangle: &[u32; 3]| triangle.map(|at| mesh.points()[at as usize]);
    Ok(Input::from_rings(mesh.triangles().iter().map(corners)).cast())
}

/// Six times the volume under triangles that are lifted onto a paraboloid. Of all triangulations
/// of one region's points the Delaunay ones have the least, however they break cocircular ties.
fn lifted_volume(triangles: &Input<f64>) -> BigRational {
    let volume = |triangle: &[[f64; 2]; 3]| {
        let [a, b, c] = triangle.map(|point| point.map(|v| BigRational::from_float(v).unwrap()));
        let base = (&b[0] - &a[0]) * (&c[1] - &a[1]) - (&b[1] - &a[1]) * (&c[0] - &a[0]);
        base.abs() * [a, b, c].as_flattened().iter().map(|v| v * v).sum::<BigRational>()
    };
    triangles.points.as_chunks().0.iter().map(volume).sum()
}

fn fill<T: Real>(case: &Value) -> Outcome {
    let given = suites::shape::<T>(&case["rings"]);
    let step = case["rotation_step"].as_f64().unwrap_or(TAU);
    for angle in (0..).map(|turns| step * f64::from(turns)).take_while(|&angle| angle < TAU) {
        let (sin, cos) = angle.sin_cos();
        let found =
            triangles::<T>(&given.map(|[x, y]| [x * cos - y * sin, x * sin + y * cos]), false)
                .map_err(|fault| format!("turned by {angle}: {fault}"))?;
        if let Some(wanted) = answer(case, case, "triangles") {
            let count = found.points.len() / 3;
            ensure(*wanted == count, || {
                format!("turned by {angle}: {count} triangles, not {wanted}")
            })?;
        }
        if let Some(wanted) = answer(case, case, "area") {
            has_area(area(&found), wanted, 1e-12)?;
        }
    }
    let found = triangles(&given, true)?;
    let wanted = answer(case, case, "delaunay").map(suites::shape);
    ensure(wanted.is_none_or(|wanted| lifted_volume(&wanted) == lifted_volume(&found)), || {
        format!("the Delaunay triangles are {found:?}")
    })
}

fn run(suite: &str) {
    let check = |case: &Value| match case["kind"].as_str() {
        Some("clip") => clip(case),
        Some("overlay") => overlay(case),
        Some("repair") => repair(case),
        Some("locate") => locate(case),
        Some("fill") if case["float32"] == true => fill::<f32>(case),
        Some("fill") => fill::<f64>(case),
        kind => Err(format!("unknown kind {kind:?}")),
    };
    let fault = |case: &Value| check(case).err().map(|fault| format!("{}: {fault}", case["name"]));
    let faults: Vec<String> = suites::cases(suite).iter().filter_map(fault).collect();
    assert!(faults.is_empty(), "{} cases fail:\n{}", faults.len(), faults.join("\n"));
}

#[test]
fn jts() {
    run("jts");
}

#[test]
fn clipper2() {
    run("clipper2");
}

#[test]
fn cdt() {
    run("cdt");
}

#[test]
fn lyon() {
    run("lyon");
}

#[test]
fn poly2tri() {
    run("poly2tri");
}
