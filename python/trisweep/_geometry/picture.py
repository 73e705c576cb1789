"""A mesh as a picture, for notebooks."""

import numpy as np

from trisweep._base.types import Floats, Indices

_SIZE = 400
_MARGIN = 4
_CAPTION_HEIGHT = 20
# More would make the notebook's file huge.
_MOST_TRIANGLES = 20_000


def _to_pixels(corners: Floats) -> Floats:
    """Fits (M, 3, D) corners into the picture, with y up."""
    corners = corners.astype(np.float64)
    # Scaled first, so that no difference overflows.
    corners /= np.abs(corners).max() or 1.0
    if corners.shape[2] == 3:
        normals = np.cross(corners[:, 1] - corners[:, 0], corners[:, 2] - corners[:, 0])
        corners = np.delete(corners, np.abs(normals).sum(axis=0).argmax(), axis=2)
    corners[..., 1] *= -1
    corners -= corners.min(axis=(0, 1))
    return corners / (corners.max() or 1.0) * _SIZE + _MARGIN


def svg(points: Floats, triangles: Indices) -> str:
    """The triangles as SVG. A mesh in space is seen along the axis that shows the most of it."""
    shown = triangles[:_MOST_TRIANGLES]
    caption = f"{len(triangles):,} triangle{'' if len(triangles) == 1 else 's'}"
    if len(shown) < len(triangles):
        caption = f"the first {len(shown):,} of {caption}"
    path, height = "", _CAPTION_HEIGHT
    if len(shown):
        pixels = _to_pixels(points[shown])
        rows = pixels.reshape(-1, 6).tolist()
        path = "".join("M{:.1f} {:.1f} {:.1f} {:.1f} {:.1f} {:.1f}z".format(*row) for row in rows)
        height += int(pixels[..., 1].max()) + _MARGIN
    width = _SIZE + 2 * _MARGIN
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" '
        f'viewBox="0 0 {width} {height}">'
        f'<path d="{path}" fill="#9ecae1" stroke="#08519c" stroke-width="0.5" '
        'stroke-linejoin="round"/>'
        f'<text x="{_MARGIN}" y="{height - _MARGIN}" font-family="sans-serif" font-size="12" '
        f'fill="#777">{caption}</text></svg>'
    )
