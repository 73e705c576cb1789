//! Each job beside its peers.

pub(crate) mod boolean;
pub(crate) mod figures;
pub(crate) mod fill;
pub(crate) mod grid;
pub(crate) mod offset;
#[cfg(has_earcut_hpp)]
pub(crate) mod one_off;
pub(crate) mod stroke;
pub(crate) mod stroke_curves;
pub(crate) mod triangulate;
