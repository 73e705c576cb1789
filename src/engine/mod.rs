//! The algorithms that jobs share. None has options of its own or knows which job it serves.
//!
//! - `ring`: fans and ear clipping for small shapes, and quick proofs that a ring is simple.
//! - `sweep`: plane sweeps over monotone chains, which give triangles or a boundary.
//! - `route`: the way that one edge takes once its ends are rounded.
//! - `region`: any rings to one region, found exactly and then rounded.
//! - `delaunay`: constrained Delaunay triangulations.
//! - `graph`: the planar graph of any edges, labelled with where they and its faces come from.
//! - `mesh`: the triangles of a result, with their neighbours and origins.
//!
//! It uses the layers up to `search`.

pub(crate) mod delaunay;
pub(crate) mod graph;
pub(crate) mod mesh;
pub(crate) mod region;
pub(crate) mod ring;
pub(crate) mod route;
pub(crate) mod sweep;
