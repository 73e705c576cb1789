//! `tsw_fill` keeps the fill contract.
#![no_main]

use trisweep_fuzz::{Bytes, accepted, fuzz_both_scalars, insist};
use trisweep_support::c::{self, Abi};
use trisweep_support::{RULES, oracle};

const ORIGINS: u32 = 2;

fn check<T: Abi>(mut bytes: Bytes, mut context: c::Context) {
    let (rule, flags, input) = (bytes.constant(5), bytes.constant(4), bytes.shapes::<T>());
    let mut mesh = c::Mesh::default();
    // One shape at a time, so that the later ones meet a used context and mesh.
    for shape in (0..input.shape_count()).map(|shape| input.shape(shape)) {
        let status = context.fill(&c::Shapes::of(&shape), &c::Options::new(rule, flags), &mut mesh);
        if accepted(status, &context, rule < 5 && flags < 4, &shape) {
            let rule = RULES[rule as usize];
            let verdict = oracle::check_triangles(&shape, 0, rule, mesh.points(), mesh.triangles());
            insist(verdict, (rule, flags, &shape));
            assert_eq!(mesh.origins().is_some(), flags & ORIGINS != 0);
            if let Some(origins) = mesh.origins() {
                let whole = [0, mesh.points().len() as u32];
                let verdict = oracle::check_fill_origins(&shape, mesh.points(), &whole, origins);
                insist(verdict, (rule, flags, &shape));
            }
        } else {
            assert!(mesh.points().is_empty() && mesh.triangles().is_empty());
        }
    }
}

fuzz_both_scalars!(check);
