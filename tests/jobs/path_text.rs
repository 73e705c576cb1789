//! SVG path data, through `flatten`.

use std::f64::consts::PI;

use rand::Rng;
use trisweep::{Context, Curves, Notation, OnError, Polygons, Shapes};
use trisweep_support::cases::{Random, for_all};
use trisweep_support::{Input, Real, curves};

use super::flatten::stray;
use super::offset::area;

pub(crate) fn flatten<T: Real>(text: &str, tolerance: f64) -> Result<Input<T>, String> {
    let (curves, mut result) = (Curves::from_text(text), Polygons::new());
    Context::new().flatten(&curves, tolerance, &mut result).map_err(|error| error.to_string())?;
    Ok((&result).into())
}

#[test]
fn short_forms_mean_their_long_forms() {
    let pairs = [
        ("m1 2 3 4-1-1", "M1 2L4 6L3 5"),
        ("M1 2h3v4H0V1z", "M1 2L4 2L4 6L0 6L0 1Z"),
        ("M.5.25-1e1+2E-1", "M0.5 0.25L-10 0.2"),
        ("M1 1h2zl0 3zm1 1h1", "M1 1L3 1ZM1 1L1 4ZM2 2L3 2"),
        ("M1 1c1 2 3 2 4 0s3-2 4 0 1 1 2 0", "M1 1C2 3 4 3 5 1C6-1 8-1 9 1C10 3 10 2 11 1"),
        ("M1 1q1 2 2 0t2 0T7 1", "M1 1Q2 3 3 1Q4-1 5 1Q6 3 7 1"),
        ("M0 0Q1 2 2 0S5 5 6 0T9 9", "M0 0Q1 2 2 0C2 0 5 5 6 0Q6 0 9 9"),
        ("M0 0C0 1 1 1 1 0zS5 5 6 0", "M0 0C0 1 1 1 1 0ZM0 0C0 0 5 5 6 0"),
        ("M1 1a5 5 0 116-.5", "M1 1A5 5 0 1 1 7 0.5"),
        ("\x0c M1,1\r\n\ta5 5 0 1 , 1\x0c, 6 , 0 ", "M1 1A5 5 0 1 1 7 1"),
        ("M0 0A-5-3 0 0 1 4 0", "M0 0A5 3 0 0 1 4 0"),
        ("M0 0A5 3 450 0 1 4 0", "M0 0A5 3 90 0 1 4 0"),
        ("M0 0A1 1 0 0 1 8 0", "M0 0A4 4 0 0 1 8 0"),
        ("M0 0A0 9 0 0 0 4 4A9 9 0 1 1 4 4A1e300 1e300 0 0 0 8 0", "M0 0L4 4L8 0"),
        (" \n", ""),
    ];
    for (short, long) in pairs {
        assert_eq!(flatten::<f64>(short, 0.01).unwrap(), flatten(long, 0.01).unwrap(), "{short}");
    }
}

#[test]
fn the_flags_choose_among_four_arcs() {
    let (small, large) = (25. * PI / 4. - 12.5, 75. * PI / 4. + 12.5);
    for (flags, wanted) in [("01", small), ("00", -small), ("11", large), ("10", -large)] {
        let found = area(&flatten::<f64>(&format!("M5 0A5 5 0 {flags} 0 5Z"), 1e-5).unwrap());
        assert!((found - wanted).abs() < 1e-3, "{flags}: {found}");
    }
    // It rises by 10² / (8 * 1e12), far less than an ulp of its centre.
    let slight = flatten::<f64>("M0 0A1e12 1e12 0 0 0 10 0", 4e-12).unwrap().points;
    assert!(slight.len() == 3 && (slight[1][1] / 1.25e-11 - 1.).abs() < 1e-9, "{slight:?}");
}

#[test]
fn chords_stay_within_the_tolerance() {
    let make = |random: &mut Random| (curves::any(random), random.random_range(-7.0..0f64).exp2());
    for_all(60, make, |(paths, tolerance)| {
        let chords = flatten::<f64>(&curves::text(paths, 1.), *tolerance)?;
        assert_eq!(chords.rings(0).len(), paths.len());
        for (path, chords) in paths.iter().zip(chords.rings(0)) {
            let times = (0..=300).map(|at| f64::from(at) / 300.);
            let each = path.curves.iter().flat_map(|it| times.clone().map(|time| it.point(time)));
            let samples: Vec<_> = each.collect();
            assert!(stray(&samples, chords).max(stray(chords, &samples)) <= tolerance + 3e-4);
        }
        Ok(())
    });
}

#[test]
fn errors_name_their_position() {
    let refusals = [
        ("L1 2", r#"position 1: expected M or m, but found "L1 2""#),
        ("M1 2 X3", r#"position 6: expected a command or an arc's flag, but found "X3""#),
        ("M1 2z 3", r#"position 7: expected a command or an arc's flag, but found "3""#),
        (
            "M0 0A1 1 0 2 0 1 1",
            r#"position 12: expected a command or an arc's flag, but found "2 0 1 1""#,
        ),
        ("M1 2L3 −4", r#"position 8: expected a finite number, but found "−4""#),
        ("M1 NaN", r#"position 4: expected a finite number, but found "NaN""#),
        ("M1 1e999", r#"position 4: expected a finite number, but found "1e999""#),
        ("M1 2L3", "position 7: the text ends where a number must follow"),
        ("M1 2L3, ", "position 9: the text ends where a number must follow"),
        ("M0 0h3e38h3e38", "command 2: 'h' leads past the largest finite coordinate"),
        ("M0 0A1e39 1e39 0 1 0 1 0", "command 1: 'A' leads past the largest finite coordinate"),
    ];
    for (text, message) in refusals {
        assert_eq!(flatten::<f32>(text, 1.), Err(format!("shape 0, {message}")));
    }
    let markup = flatten::<f64>(r#"<path d="M0 0"/>"#, 1.).unwrap_err();
    assert!(markup.ends_with("give only the value of a path's d attribute"), "{markup}");

    let refusal = |verbs, points: &[[f64; 2]]| {
        let curves = Curves::new(Notation::PathText, verbs, Shapes::new(points));
        Context::new().flatten(&curves, 1., &mut Polygons::new()).unwrap_err().to_string()
    };
    assert_eq!(refusal(b"M0 \xff", &[]), "shape 0, position 4: the byte 0xff is not UTF-8");
    assert_eq!(
        refusal(b"M", &[[0.; 2]]),
        "path text holds its own numbers, but there are 1 points"
    );
}

#[test]
fn each_text_of_a_batch_is_a_shape() {
    let curves = Curves::<f64>::from_text("m1 1h1M0m2 2v1").with_verb_offsets(&[0, 6, 8, 8, 14]);
    let (mut context, mut result) = (Context::new(), Polygons::new());
    assert_eq!(context.flatten(&curves, 1., &mut result).unwrap_err().row(), Some(1));
    context.set_on_error(OnError::Skip);
    context.flatten(&curves, 1., &mut result).unwrap();
    assert_eq!((context.skipped(), result.shape_offsets()), (&[1][..], &[0, 1, 1, 1, 2][..]));
    assert_eq!(result.points(), [[1., 1.], [2., 1.], [2., 2.], [2., 3.]]);
}
