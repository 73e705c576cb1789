//! Results on ordinary-range input do not change when the host flushes subnormals to zero.
#![cfg(any(target_arch = "x86_64", target_arch = "aarch64"))]

use std::arch::asm;
use std::hint::black_box;

use rand::seq::IndexedRandom;
use trisweep_support::cases::{Random, for_all};
use trisweep_support::{Real, generate, paths};

use super::jobs::{self, Arguments};

/// Turns flushing of subnormal operands and results on or off, as a fast-math library does.
fn toggle_flushing() {
    #[cfg(target_arch = "x86_64")]
    // SAFETY: it changes only this thread's FTZ and DAZ bits, through a local.
    unsafe {
        asm!("stmxcsr [{0}]", "xor dword ptr [{0}], 0x8040", "ldmxcsr [{0}]", in(reg) &mut 0u32);
    }
    #[cfg(target_arch = "aarch64")]
    // SAFETY: it changes only this thread's FZ bit.
    unsafe {
        asm!("mrs {0}, fpcr", "eor {0}, {0}, #0x1000000", "msr fpcr, {0}", out(reg) _);
    }
}

fn flushed<R>(work: impl FnOnce() -> R) -> R {
    toggle_flushing();
    let least = black_box(black_box(f64::MIN_POSITIVE) / 2.).to_bits();
    let result = black_box(work)();
    toggle_flushing();
    assert_eq!(least, 0, "flushing is not on");
    result
}

/// `least` is the smallest coordinate that the manual calls safe.
fn results_do_not_change<T: Real>(least: f64) {
    let make = |random: &mut Random| {
        let mut input = generate::any::<T>(random);
        input.append(&generate::any_hurtful(random, 1));
        let scale = *[1., (16. * least).log2().round().exp2()].choose(random).unwrap();
        let ordinary = |value: f64| match value * scale {
            scaled if (least..1e15).contains(&scaled.abs()) => scaled,
            _ => 0.,
        };
        (*paths::all().choose(random).unwrap(), input.map::<T>(|point| point.map(ordinary)))
    };
    for_all(400, make, |(tuning, input)| {
        let arguments = Arguments::new(input.clone());
        for (name, job) in jobs::all() {
            let run = || jobs::run(job, paths::context(*tuning), &arguments);
            assert_eq!(flushed(run), run(), "{name}");
        }
        Ok(())
    });
}

#[test]
fn flush_to_zero_changes_no_result() {
    results_do_not_change::<f32>(1e-9);
    results_do_not_change::<f64>(1e-100);
}
