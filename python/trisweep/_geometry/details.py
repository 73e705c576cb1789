"""What a mesh has beside its triangles: edges on segments, missed bounds, origins and labels."""

from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray

from trisweep._base.arrays import is_masked
from trisweep._base.offsets import UINT32_MAX, join_indices, join_offsets, no_rows, take
from trisweep._base.types import Details, Floats, Indices, Mask, MeshLabels
from trisweep._ffi import library
from trisweep._ffi.library import PLAIN


class Origins(NamedTuple):
    """Each point of a mesh as weights of input points. The weights of a point sum to 1.

    `scipy.sparse.csr_array((weights, indices, offsets))` is the same matrix.

    Attributes:
        offsets: where each mesh point's terms start, then their count.
        indices: the input point of each term, counted through the whole input.
        weights: the weight of each term.
        input_count: the number of input points.
    """

    offsets: Indices
    indices: Indices
    weights: NDArray[np.float64]
    input_count: int


def no_details() -> Details:
    """What None stands for."""
    return np.empty((0, 2), np.uint32), 0, None


def _edges_among(edges: Indices, points: slice) -> Mask:
    return np.asarray((points.start <= edges[:, 0]) & (edges[:, 0] < points.stop))


def input_spans(origins: Origins, point_offsets: Indices) -> Indices:
    """(S, 2). Where each shape's input points start and end, in a mesh that still has them all."""
    terms = origins.offsets[point_offsets]
    spans, has_terms = np.zeros((len(terms) - 1, 2), np.uint32), terms[:-1] < terms[1:]
    spans[has_terms, 0] = np.minimum.reduceat(origins.indices, terms[:-1][has_terms])
    spans[has_terms, 1] = np.maximum.reduceat(origins.indices, terms[:-1][has_terms]) + 1
    return spans


def select_details(
    details: Details | None, points: slice, inputs: Indices | None
) -> Details | None:
    """Those of one shape of a batch, as a call on it alone would give them.

    `inputs` is where its input points start and end, if it may have lost some of them.
    """
    if details is None:
        return None
    edges, missed, origins = details
    own = edges[_edges_among(edges, points)]
    if origins is not None:
        offsets = origins[0][points.start : points.stop + 1]
        terms = slice(offsets[0], offsets[-1])
        indices, weights = origins[1][terms], origins[2][terms]
        first, end = (int(indices.min()), int(indices.max()) + 1) if len(indices) else (0, 0)
        if inputs is not None:
            first, end = inputs.tolist()
        origins = offsets - offsets[0], indices - np.uint32(first), weights, end - first
    return own - np.uint32(points.start), missed, origins


def join_details(parts: Sequence[Details | None], counts: Sequence[int]) -> Details | None:
    """Those of meshes with these counts of points. There are origins only if all have them."""
    if all(part is None for part in parts):
        return None
    edges, missed, each = zip(*(part or no_details() for part in parts), strict=True)
    origins = None
    if all(own is not None for own in each):
        offsets, indices, weights, inputs = zip(*each, strict=True)
        shifted = join_indices(indices, inputs, np.empty(0, np.uint32))
        origins = join_offsets(offsets), shifted, np.concatenate(weights), sum(inputs)
    return join_indices(edges, counts, no_details()[0]), sum(missed), origins


def compact_details(details: Details | None, is_used: Mask, places: Indices) -> Details | None:
    """Those of a mesh that keeps only some points, and gives them new places."""
    if details is None:
        return None
    edges, missed, origins = details
    if origins is not None:
        terms, offsets = take(origins[0], np.flatnonzero(is_used))
        origins = offsets, origins[1][terms], origins[2][terms], origins[3]
    return places[edges], missed, origins


def select_labels(
    labels: MeshLabels | None, edges: Indices, points: slice, triangles: slice
) -> MeshLabels | None:
    """Those of one shape of a batch that has these segment `edges`."""
    if labels is None:
        return None
    sources, rows = labels
    return sources[_edges_among(edges, points)] if len(sources) else sources, rows[triangles]


def join_labels(parts: Sequence[Indices], counts: Sequence[int]) -> Indices:
    """One kind of label, of meshes with so many items to name. None stay unless all have theirs."""
    return np.concatenate([no_rows(), *parts]) if [*map(len, parts)] == [*counts] else no_rows()


def as_indices(values: ArrayLike, item: str, width: int) -> Indices:
    """An (N, width) array that C can read. The library checks the indices against its points."""
    if is_masked(values):
        raise ValueError(f"{item}s has masked values")
    array = np.asarray(values)
    if array.size == 0:
        return np.empty((0, width), np.uint32)
    if array.dtype.kind not in "iu":
        raise TypeError(f"{item}s must be indices of points, which are integers, not {array.dtype}")
    if array.shape[1:] != (width,):
        raise ValueError(f"{item}s must have shape (M, {width}), not {array.shape}")
    if array.dtype != np.uint32 and (array.min() < 0 or array.max() > UINT32_MAX):
        row, column = np.argwhere((array < 0) | (array > UINT32_MAX))[0]
        raise ValueError(f"{item} {row} has the index {array[row, column]}, which is out of range")
    return np.require(array, np.uint32, ["C", "A"])


def interpolate(origins: Origins | None, values: ArrayLike) -> Floats:
    """See Mesh.interpolate()."""
    if origins is None:
        raise ValueError("the mesh has no origins; pass origins=True to the call that makes it")
    if is_masked(values):
        raise ValueError("values has masked values; NaN can stand for them")
    array: NDArray[Any] = np.asarray(values)
    if array.dtype.kind not in "biuf":
        raise TypeError(f"values must be real numbers, not {array.dtype}")
    if array.ndim == 0:
        raise ValueError(f"values must have a row for each of {origins.input_count} input points")
    array = np.require(array, np.float32 if array.dtype == np.float32 else np.float64, ["C", "A"])
    offsets, indices = (np.require(each, np.uint32, ["C", "A"]) for each in origins[:2])
    weights = np.require(origins.weights, np.float64, ["C", "A"])
    if offsets.size == 0 or indices.size != weights.size:
        raise ValueError("the arrays of the origins do not fit each other")
    return library.interpolate(PLAIN, offsets, indices, weights, origins.input_count, array)
