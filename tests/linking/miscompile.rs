//! Safe code that `rustc -O` gets wrong: the control for `scripts/check-spills`.
#![forbid(unsafe_code)]

use std::hint::black_box;

#[inline(never)]
fn slow(ax: f64, ay: f64, bx: f64, by: f64, cx: f64, cy: f64) -> i32 {
    black_box((ax, ay, bx, by, cx, cy));
    black_box(1)
}

#[inline(always)]
fn orient(a: [f64; 2], b: [f64; 2], c: [f64; 2]) -> i32 {
    let (l, r) = ((b[0] - a[0]) * (c[1] - a[1]), (b[1] - a[1]) * (c[0] - a[0]));
    if (l - r).abs() > (l.abs() + r.abs()) * 1e-15 {
        return if l - r > 0.0 { 1 } else { -1 };
    }
    slow(a[0], a[1], b[0], b[1], c[0], c[1])
}

#[inline(never)]
fn convex(ring: &[[f64; 2]]) -> bool {
    let n = ring.len();
    let (mut a, mut b) = (ring[n - 1], ring[0]);
    let w = orient(ring[n - 2], a, b);
    if w == 0 {
        return false;
    }
    for &c in &ring[1..] {
        if orient(a, b, c) != w {
            return false;
        }
        (a, b) = (b, c);
    }
    true
}

fn main() {
    // Every corner turns left, or is straight, for which `slow` answers 1. Must print true.
    let ring = [[1., 100.], [2., 100.], [3., 102.], [0., 102.], [0., 100.]];
    println!("{}", convex(black_box(&ring)));
}
