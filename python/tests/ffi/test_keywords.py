"""A public function hands on its keywords by name, so a name that nothing reads must fail here."""

import inspect

import pytest
import released
from support import SQUARE

import trisweep
from trisweep._ffi import library

FUNCTIONS = {name: getattr(trisweep, name) for name in trisweep.__all__ if name.islower()}
PARAMETERS = {name: inspect.signature(each).parameters for name, each in FUNCTIONS.items()}
# A good value for each argument that has no default.
INPUTS = {
    **dict.fromkeys(["shapes", "rows", "paths", "region", "points", "a", "b"], SQUARE),
    "op": "union",
    "operands": [SQUARE],
    "by": [0],
    "distance": 1,
    "grid": 1,
    "point": (0, 0),
    "segments": [(0, 0, 1, 1)],
    "curves": ("ML", SQUARE[:2]),
    "tolerance": 1,
    "width": 1,
    "ring": SQUARE,
    "top": (0, 1),
    "bottom": (0, 0),
    "left": [(-1, 0.5)],
    "right": [],
}


class Unusable:
    def __bool__(self):
        raise TypeError("this is no flag")


@pytest.mark.parametrize("name", [name for name in FUNCTIONS if "limits" in PARAMETERS[name]])
def test_every_keyword_is_read(name):
    parameters = PARAMETERS[name].values()
    inputs = {each.name: INPUTS[each.name] for each in parameters if each.default is each.empty}
    if name == "fill_3d":
        inputs["shapes"] = [(*point, 0) for point in SQUARE]
    FUNCTIONS[name](**inputs)
    for keyword in [each.name for each in parameters if each.name not in inputs]:
        with pytest.raises((TypeError, ValueError)):
            FUNCTIONS[name](**inputs, **{keyword: Unusable()})


def test_every_job_accepts_threads():
    jobs = [name for name in FUNCTIONS if "limits" in PARAMETERS[name]]
    assert [name for name in jobs if "threads" not in PARAMETERS[name]] == []


@pytest.mark.parametrize("struct", library.DEFAULTS)
def test_every_option_of_the_library_is_offered(struct):
    names = [name for name in FUNCTIONS if name.startswith(struct)] or ["find_intersections"]
    assert {*library.DEFAULTS[struct]} <= {
        keyword for name in names for keyword in PARAMETERS[name]
    }


@pytest.mark.parametrize(
    "name", [name for name, each in vars(released).items() if inspect.isfunction(each)]
)
def test_released_signatures_only_gain_keywords(name):
    old = inspect.signature(getattr(released, name)).parameters
    new = {key: each.replace(annotation=each.empty) for key, each in PARAMETERS[name].items()}
    assert {key: new.get(key) for key in old} == old
    before, after = (
        [each.name for each in own.values() if each.kind != each.KEYWORD_ONLY] for own in (old, new)
    )
    assert after[: len(before)] == before
    assert all(each.default is not each.empty for key, each in new.items() if key not in old)
