//! Settings that force each of the engine's paths by itself.

use trisweep::{Context, Tuning};

use crate::cases::Random;
use crate::generate::pick;

/// A new context with these settings.
pub fn context(tuning: Tuning) -> Context {
    let mut context = Context::new();
    context.set_tuning(tuning);
    context
}

/// No shortcut: every shape is split, rounded and wound.
pub fn general() -> Tuning {
    Tuning { convex: false, small_ring_points: 0, optimistic_sweep: false, ..Tuning::default() }
}

pub fn convex() -> Tuning {
    Tuning { convex: true, ..general() }
}

pub fn small_ring(vector: bool) -> Tuning {
    Tuning { small_ring_points: Tuning::default().small_ring_points, vector, ..general() }
}

pub fn optimistic_sweep() -> Tuning {
    Tuning { optimistic_sweep: true, ..general() }
}

/// The general case, rounded once and snapped where that fails, as a large boundary is.
pub fn one_rounding_pass() -> Tuning {
    Tuning { rerounded_points: 0, points_per_sparse_crossing: 0, ..general() }
}

/// The general case, with the rounding of last resort.
pub fn snap_rounding() -> Tuning {
    Tuning { rounding_passes: 0, ..general() }
}

/// Even the smallest Boolean is cut down: near parts first, shared borders merged, shortcuts taken.
pub fn eager_pruning() -> Tuning {
    Tuning {
        pile_depth_percent: 0,
        cover_cost_percent: 0,
        shared_border_points: 0,
        layer_points: 0,
        shortcut_points: 0,
        ..general()
    }
}

/// Threads start for even the smallest batch, and take a few shapes at a time.
pub fn eager_threads() -> Tuning {
    Tuning { chunk_points: 24, points_per_thread: 1, ..Tuning::default() }
}

/// Any mix of the settings that steer the general case.
pub fn mixed(random: &mut Random) -> Tuning {
    let pruning = pick(random, &[general(), eager_pruning(), Tuning::default()]);
    Tuning {
        rounding_passes: pick(random, &[0, 1, 3, 3]),
        rerounded_points: pick(random, &[0, 0, pruning.rerounded_points]),
        points_per_sparse_crossing: 0,
        ..pruning
    }
}

/// The default and every forced path.
pub fn all() -> [Tuning; 11] {
    [
        Tuning::default(),
        convex(),
        small_ring(true),
        small_ring(false),
        optimistic_sweep(),
        general(),
        one_rounding_pass(),
        snap_rounding(),
        eager_pruning(),
        Tuning { rounding_passes: 0, ..eager_pruning() },
        Tuning { rounding_passes: 1, ..eager_pruning() },
    ]
}
