//! Each job beside its peers.

pub(crate) mod boolean;
pub(crate) mod fill;
pub(crate) mod offset;
pub(crate) mod stroke;
pub(crate) mod triangulate;
