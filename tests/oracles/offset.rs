//! The oracle rejects damaged results.

use trisweep::{Cap, Context, Join, OffsetOptions};
use trisweep_support::Input;
use trisweep_support::oracle::{Clause, Subject};

use crate::jobs::offset::Case;
use crate::jobs::offset::known::square;

#[test]
fn damage_is_found() {
    let mut input = Input::from_rings([square(0., 20.), square(6., 14.)]);
    input.push([[[30., 5.], [50., 8.], [33., 24.]]]);
    let context = &mut Context::new();
    let tasks = [(Subject::Region, 1.), (Subject::Region, -1.), (Subject::Paths, 1.)];
    for (subject, distance) in tasks {
        for join in [Join::Round, Join::Miter, Join::Bevel, Join::Square, Join::MiterClip] {
            let options = OffsetOptions::DEFAULT.with_join(join);
            let options =
                if join == Join::MiterClip { options.with_miter_limit(1.2) } else { options };
            let case = Case::new(subject, input.clone(), distance, options);
            let (good, oracle) = (case.judged(), case.oracle(context).unwrap());
            let mut changed = |change: &dyn Fn(&mut Case<f64>)| {
                let mut other = case.clone();
                change(&mut other);
                other.outline(context)
            };
            let other_join = if join == Join::Bevel { Join::Round } else { Join::Bevel };
            let mut with_island = good.clone();
            with_island.push([[[90., 0.], [91., 0.], [91., 1.], [90., 0.]]]);
            let mut damaged = vec![
                ("too far", changed(&|case| case.distance *= 1. + 1e-12)),
                ("too near", changed(&|case| case.distance *= 0.99)),
                ("another join", changed(&|case| case.options.join = other_join)),
                ("a part is lost", good.shape(0)),
                ("all is lost", Input::default()),
                ("an island", with_island),
            ];
            if join == Join::Round {
                damaged.push(("long chords", changed(&|case| case.options.round_step *= 1.2)));
            }
            if let Join::Square | Join::MiterClip = join {
                let cut = if join == Join::Square { 1. } else { options.miter_limit };
                let clip = options.with_join(Join::MiterClip);
                damaged.push((
                    "a far cut",
                    changed(&|case| case.options = clip.with_miter_limit(cut + 1e-11)),
                ));
                damaged.push(("an arc", changed(&|case| case.options.join = Join::Round)));
            }
            if join == Join::MiterClip {
                damaged.push(("a near cut", changed(&|case| case.options.miter_limit -= 1e-11)));
            }
            if subject == Subject::Paths {
                damaged.push(("another cap", changed(&|case| case.options.cap = Cap::Butt)));
            } else {
                let mut filled = Input::from_rings(good.rings(0).take(1));
                filled.append(&good.shape(1));
                damaged.push(("a hole is lost", filled));
            }
            for (name, result) in damaged {
                let clause = oracle.check(&result).map_err(|fault| fault.clause);
                assert_eq!(clause, Err(Clause::Near), "{name}: {case:?}");
            }
            let mirrored = good.map::<f64>(|[x, y]| [y, x]);
            assert_eq!(oracle.check(&mirrored).unwrap_err().clause, Clause::Valid);
        }
    }
}

#[test]
fn a_crack_at_a_slight_corner_is_found() {
    let input = Input::from_rings([[[0., 0.], [10., 0.], [20., 1e-15]]]);
    let options = OffsetOptions::DEFAULT.with_join(Join::Bevel).with_cap(Cap::Butt);
    let oracle = Case::new(Subject::Paths, input, 1., options).oracle(&mut Context::new()).unwrap();
    let whole = [[0., -1.], [20., -1.], [20., 1.], [0., 1.], [0., -1.]];
    let crack = [[10., -1.], [10., -0.01], [10f64.next_up(), -1.]];
    assert!(oracle.check(&Input::from_rings([whole])).is_ok());
    let cracked = Input::from_rings([[&whole[..1], &crack, &whole[1..]].concat()]);
    assert_eq!(oracle.check(&cracked).unwrap_err().clause, Clause::Near);
}
