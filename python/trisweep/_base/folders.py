"""Where the package keeps the C library, for those who build against it."""

import os
import sys
from importlib.util import find_spec
from pathlib import Path

# What was built lies with the extension modules. In an editable install, this file does not.
_BUILT = find_spec("trisweep._ffi.call")
_PACKAGE = Path(_BUILT.origin if _BUILT and _BUILT.origin else __file__).resolve().parents[1]


def get_include() -> str:
    """The folder that holds `trisweep/trisweep.h` and `trisweep/trisweep.hpp`."""
    return str(_PACKAGE / "include")


def get_library_dir() -> str:
    """The folder that holds the shared library."""
    return str(_PACKAGE / "lib")


def get_cmake_dir() -> str:
    """The value of `trisweep_DIR` with which `find_package(trisweep CONFIG)` finds this copy."""
    return str(_PACKAGE / "lib" / "cmake" / "trisweep")


if sys.platform == "win32":
    # Windows has no run path, so this must happen before any extension module loads.
    os.add_dll_directory(get_library_dir())
