"""Writes what the package takes from include/trisweep/trisweep.h.

Without an argument, it rewrites the generated files that are committed, and needs pycparser. The
build gives it a folder, and gets there the files that only Cython reads.
"""

import sys
from pathlib import Path

from generate_bindings import bindings_pxi, library_pyi
from generate_by_scalar import by_scalar_pxd
from generate_options import options_pxi, words_py
from header import Header

ROOT = Path(__file__).resolve().parents[2]
HEADER = ROOT / "include/trisweep/trisweep.h"
PACKAGE = ROOT / "python/trisweep"


def committed(text: str) -> dict[Path, str]:
    """The files that users and type checkers read, for the text of a header."""
    # The build has no pycparser.
    from generate_pxd import capi_pxd

    header, stub = Header(text), PACKAGE / "_ffi/library.pyi"
    return {
        PACKAGE / "capi.pxd": capi_pxd(text),
        PACKAGE / "_base/words.py": words_py(header),
        stub: library_pyi(header, stub.read_text(encoding="utf-8")),
    }


def built(text: str, folder: Path) -> dict[Path, str]:
    """The files that only Cython reads, for the text of a header."""
    header = Header(text)
    return {
        folder / "by_scalar.pxd": by_scalar_pxd(header),
        folder / "options.pxi": options_pxi(header),
        folder / "bindings.pxi": bindings_pxi(header),
    }


if __name__ == "__main__":
    source = HEADER.read_text(encoding="utf-8")
    files = built(source, Path(sys.argv[1])) if sys.argv[1:] else committed(source)
    for path, content in files.items():
        path.write_text(content, encoding="utf-8")
