"""The Lucide icons (ISC licence) of the `lucide` package. Run it to print each as path text."""

import zipfile
from importlib.resources import files
from xml.etree import ElementTree


def _ellipse(x, y, rx, ry):
    return f"M{x + rx} {y}a{rx} {ry} 0 0 1 {-2 * rx} 0a{rx} {ry} 0 0 1 {2 * rx} 0z"


def _rectangle(x, y, width, height, rx, ry):
    rx, ry = min(rx, width / 2), min(ry, height / 2)
    across, down, arc = width - 2 * rx, height - 2 * ry, f"a{rx} {ry} 0 0 1"
    return (
        f"M{x + rx} {y}h{across}{arc} {rx} {ry}v{down}{arc} {-rx} {ry}"
        f"h{-across}{arc} {-rx} {-ry}v{-down}{arc} {rx} {-ry}z"
    )


def _path_text(element):
    kind, given = element.tag.partition("}")[2], element.attrib

    def numbers(*names):
        return [float(given.get(name, 0)) for name in names]

    if kind == "path":
        # A first `m` counts from the origin.
        return ("M0 0" if given["d"].startswith("m") else "") + " ".join(given["d"].split())
    if kind == "rect":
        rx, ry = numbers("rx", "ry")
        return _rectangle(*numbers("x", "y", "width", "height"), rx or ry, ry or rx)
    if kind == "line":
        return "M{} {} {} {}".format(*numbers("x1", "y1", "x2", "y2"))
    if kind in ("polyline", "polygon"):
        return f"M{given['points']}{'z' * (kind == 'polygon')}"
    return _ellipse(*numbers("cx", "cy", *(("r", "r") if kind == "circle" else ("rx", "ry"))))


def icons():
    """The name, the SVG document and the path text of each. They are 24 wide."""
    with zipfile.ZipFile(files("lucide") / "lucide.zip") as archive:
        for name in sorted(archive.namelist()):
            document = archive.read(name).decode()
            yield name, document, "".join(map(_path_text, ElementTree.fromstring(document)))


if __name__ == "__main__":
    for _, _, text in icons():
        print(text)
