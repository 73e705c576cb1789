"""Puts the drop-ins in the places where napari keeps its compiled backends."""

import sys


def use_in_napari() -> None:
    """Makes napari triangulate its Shapes with trisweep, for the rest of this process.

    Call it before or after importing napari, with or without bermuda installed. Shapes that are
    already made keep their meshes. No setting is loaded or changed, and napari's preference for
    a backend has no further effect.

    Raises:
        ImportError: if napari is missing, or too old to use bermuda.
    """
    from napari.layers.shapes._shapes_models import shape
    from napari.settings import _experimental
    from napari.utils.triangulation_backend import TriangulationBackend, set_backend

    from trisweep.compat import bermuda, partseg

    if not hasattr(shape, "bermuda"):
        raise ImportError("this version of napari has no bermuda backend for trisweep to replace")
    shape.bermuda = bermuda
    shape.partsegcore_triangulate = partseg
    # Without this entry, napari spends seconds compiling a fallback that it never uses.
    if sys.modules.get("bermuda") is None:
        sys.modules["bermuda"] = bermuda
    # The settings apply their backend through this name when they load, and when it is changed.
    _experimental.set_triangulation_backend = lambda _: set_backend(TriangulationBackend.bermuda)
    set_backend(TriangulationBackend.bermuda)
