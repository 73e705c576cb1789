"""Data of any library that has the Arrow PyCapsule interface, as pyarrow's."""

import ctypes
from collections.abc import Callable
from types import SimpleNamespace
from typing import Any

from trisweep._base.errors import need

EXTENSION_NAME = b"ARROW:extension:name"

# ArrowSchema is nine fields of at most 64 bits, and get_schema is the first of ArrowArrayStream.
_Schema = ctypes.c_int64 * 9
_GetSchema = ctypes.CFUNCTYPE(ctypes.c_int, ctypes.c_void_p, ctypes.c_void_p)
_pointer_in = ctypes.PYFUNCTYPE(ctypes.c_void_p, ctypes.py_object, ctypes.c_char_p)(
    ("PyCapsule_GetPointer", ctypes.pythonapi)
)


class _Stream(ctypes.Structure):
    get_schema: Callable[[int, int], int]
    get_next: int | None
    get_last_error: int | None
    release: int | None

    _fields_ = (
        ("get_schema", _GetSchema),
        ("get_next", ctypes.c_void_p),
        ("get_last_error", ctypes.c_void_p),
        ("release", ctypes.c_void_p),
    )


def pyarrow() -> Any:
    return need("pyarrow", "reading Arrow data")


def has_capsules(value: object) -> bool:
    return hasattr(value, "__arrow_c_stream__") or hasattr(value, "__arrow_c_array__")


def _field_of(capsule: object) -> Any:
    """The schema of a stream, which pyarrow reads without its name and metadata."""
    address = _pointer_in(capsule, b"arrow_array_stream")
    stream, schema = _Stream.from_address(address), _Schema()
    # pyarrow reports what is wrong with such a stream.
    if not stream.release or stream.get_schema(address, ctypes.addressof(schema)):
        return None
    return pyarrow().Field._import_from_c(ctypes.addressof(schema))


def load(value: Any) -> tuple[Any, Any]:
    """The data and its field. A table is a struct. Some streams can be loaded only once."""
    pa = pyarrow()
    if hasattr(value, "iloc"):
        data = value.array.__arrow_array__()
        return data, pa.field(str(value.name), data.type)
    if isinstance(value, (pa.Array, pa.ChunkedArray)):
        return value, pa.field("", value.type)
    if hasattr(value, "__arrow_c_stream__"):
        capsule = value.__arrow_c_stream__()
        field = _field_of(capsule)
        stream = SimpleNamespace(__arrow_c_stream__=lambda requested_schema=None: capsule)
        return pa.chunked_array(stream), field
    schema, _ = value.__arrow_c_array__()
    return pa.array(value), pa.field(SimpleNamespace(__arrow_c_schema__=lambda: schema))


def is_table(field: Any) -> bool:
    """Whether `field` is a struct of columns, and not one column of some extension."""
    return pyarrow().types.is_struct(field.type) and EXTENSION_NAME not in (field.metadata or {})


def to_table(data: Any, field: Any) -> Any:
    """What load() gave, as a Table. A lone column is called "geometry"."""
    pa = pyarrow()
    if not is_table(field):
        return pa.table([data], schema=pa.schema([field.with_name("geometry")]))
    return pa.table(data.flatten(), schema=pa.schema(list(field.type), field.metadata))


def as_table(value: Any) -> Any:
    """`value`, in a form whose columns can be read by name, and more than once."""
    return to_table(*load(value)) if is_stream(value) else value


def is_stream(value: object) -> bool:
    """Whether Arrow is the only way to read `value`, as it is for a DuckDB relation."""
    return not hasattr(value, "__array__") and has_capsules(value)
