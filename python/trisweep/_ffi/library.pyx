"""The library's functions on checked arrays, with results as arrays over its own memory.

Each takes a Request and then its inputs. A C struct is held as its f64 form whatever it points to.
The build generates by_scalar.pxd, options.pxi and bindings.pxi: see tools/generate.py.
"""

cimport by_scalar as lib
cimport numpy as cnp

from trisweep cimport capi
from trisweep._ffi.call cimport Call, begin

cnp.import_array()

include "keywords.pxi"
include "options.pxi"
include "request.pxi"
include "inputs.pxi"
include "owners.pxi"
include "bindings.pxi"
include "irregular.pxi"
