"""What errors and warnings have in common."""

import inspect
import warnings
from importlib import import_module
from typing import Any, TypeVar

Error = TypeVar("Error", bound=BaseException)


def in_row(error: Error, row: int | None) -> Error:
    """Gives `error` the caller's row that is at fault, as its attribute `row`."""
    error.row = row  # type: ignore[attr-defined]
    return error


def warn(message: str) -> None:
    """Warns at the line that called into the package."""
    frame, level = inspect.currentframe(), 1
    while frame and frame.f_globals.get("__name__", "").startswith("trisweep."):
        frame, level = frame.f_back, level + 1
    warnings.warn(message, stacklevel=level)


def need(module: str, purpose: str) -> Any:
    """An optional dependency."""
    try:
        return import_module(module)
    except ImportError as error:
        raise ImportError(f"{purpose} needs {module}: pip install {module}", name=module) from error
