//! The judge of strokes of curves.

use trisweep::{Cap, Join};
use trisweep_support::curves::{Curve, Path, text};
use trisweep_support::oracle::{Style, TrueStroke};

use crate::jobs::stroke_curves::{SVG, solid, stroke};

#[test]
fn each_kind_of_wrong_stroke_is_refused() {
    let curves = vec![
        Curve::Bezier(vec![[0., 0.], [9., 0.]]),
        Curve::Bezier(vec![[9., 0.], [9., 9.], [0., 9.], [0., 5.]]),
    ];
    let (paths, right) = ([Path { curves, is_closed: false }], solid(2., 0.01, SVG));
    let (oracle, text) = (TrueStroke::new(&paths, &right), text(&paths, 1.));
    let good = stroke::<f64>(&text, &right).unwrap();
    oracle.check(&good).unwrap();

    let wrong = [
        Style { width: 2.03, ..right.clone() },
        Style { width: 1.97, ..right.clone() },
        Style { tolerance: 0.02, ..right.clone() },
        Style { dashes: vec![5., 1e-6], ..right.clone() },
        solid(2., 0.01, SVG.with_join(Join::Round)),
        solid(2., 0.01, SVG.with_cap(Cap::Round)),
    ];
    for style in wrong {
        assert!(oracle.check(&stroke::<f64>(&text, &style).unwrap()).is_err(), "{style:?}");
    }
    let pinhole = [[4., 0.], [4., 1e-9], [4. + 1e-9, 0.], [4., 0.]];
    let holed = trisweep_support::Input::from_rings([&good.points[..], &pinhole]);
    assert!(oracle.check(&holed).unwrap_err().detail.contains("deep"));
}
