"""Inputs and oracles. The oracles use rational arithmetic, and nothing of trisweep."""

import json
import os
import subprocess
import sys
import textwrap
from fractions import Fraction
from itertools import pairwise
from pathlib import Path

import numpy as np
import pytest

ROOT = Path(__file__).resolve().parents[2]

SQUARE = [(0, 0), (4, 0), (4, 4), (0, 4)]
HOLE = [(1, 1), (1, 3), (3, 3), (3, 1)]
DART = [(0, 0), (2, 1), (4, 0), (2, 3)]
BOW_TIE = [(0, 0), (2, 2), (2, 0), (0, 2)]
PENTAGRAM = [(0, 10), (6, -8), (-10, 3), (10, 3), (-6, -8)]
BRIDGED = [
    *[(0, 0), (0, 5), (1, 5), (1, 1), (9, 1), (9, 9)],
    *[(1, 9), (1, 5), (0, 5), (0, 10), (10, 10), (10, 0)],
]


def f32(points, width=2):
    return np.array(points, np.float32).reshape(-1, width)


def cases(default):
    """Seeded generators: TRISWEEP_CASES of them, from TRISWEEP_SEED."""
    first = int(os.environ.get("TRISWEEP_SEED", "0"))
    for seed in range(first, first + int(os.environ.get("TRISWEEP_CASES", default))):
        print("seed", seed)
        yield np.random.default_rng(seed)


def blob(rng, count=None):
    """A simple ring in general position."""
    count = count or rng.integers(5, 30)
    angles = (np.arange(count) + rng.uniform(0, 0.8, count)) * 2 * np.pi / count
    radii = rng.uniform(3, 10, count)
    ring = np.column_stack([np.cos(angles), np.sin(angles)]) * radii[:, None]
    return (ring + rng.uniform(-5, 5, 2))[:: rng.choice([1, -1])].astype(np.float32)


def hurtful(rng):
    """A ring that repeats points, and touches and crosses itself, exactly or by a few ulps."""
    ring = rng.integers(0, rng.integers(2, 9), (rng.integers(0, 14), 2)) * rng.choice([1, 0.1])
    return ring * (1 + rng.choice([0, 2.0**-52, 2.0**-23]) * rng.integers(-2, 3, ring.shape))


def corpus_file(name):
    folder = os.environ.get("TRISWEEP_CORPUS")
    if not folder:
        pytest.skip(f"TRISWEEP_CORPUS is not set, so {name} is left out")
    return Path(folder, name)


def corpus_cases(name):
    return json.loads(corpus_file(f"{name}-cases.json").read_text(encoding="utf-8"))


def corpus_shapes(name):
    """Each shape as a list of rings."""
    data = corpus_file(f"{name}.shapes").read_bytes()
    size, points, rings, _ = np.frombuffer(data, "<u4", 4).tolist()
    xy = np.frombuffer(data, f"<f{size}", 2 * points, 16).reshape(-1, 2)
    offsets = np.frombuffer(data, "<u4", offset=16 + xy.nbytes)
    every = np.split(xy, offsets[1:rings])
    ends = offsets[rings + 1 :]
    return [every[start:end] for start, end in pairwise(ends)]


def exact(point):
    return [Fraction(float(value)) for value in point]


def cross(a, b, c):
    (ax, ay), (bx, by), (cx, cy) = exact(a), exact(b), exact(c)
    return (bx - ax) * (cy - ay) - (by - ay) * (cx - ax)


def sign(value):
    return (value > 0) - (value < 0)


def signed_areas(points, triangles):
    a, b, c = np.asarray(points, np.float64)[np.reshape(triangles, (-1, 3)).astype(int)].swapaxes(
        0, 1
    )
    return ((b - a)[:, 0] * (c - a)[:, 1] - (b - a)[:, 1] * (c - a)[:, 0]) / 2


def area(mesh):
    return signed_areas(*mesh).sum()


def row_areas(mesh):
    return [area(mesh.select(at)) for at in range(mesh.shape_count)]


def assert_same(ours, theirs, tolerance=0.0):
    """The same nesting, types, shapes and values."""
    assert type(ours) is type(theirs)
    if hasattr(ours, "__dataclass_fields__"):
        for name in ours.__dataclass_fields__:
            assert_same(getattr(ours, name), getattr(theirs, name), tolerance)
    elif isinstance(ours, (tuple, list)):
        for mine, other in zip(ours, theirs, strict=True):
            assert_same(mine, other, tolerance)
    elif isinstance(ours, np.ndarray):
        assert (ours.dtype, ours.shape) == (theirs.dtype, theirs.shape)
        np.testing.assert_allclose(ours, theirs, rtol=0, atol=tolerance)
    else:
        assert ours == theirs


def run(*command, cwd, env=None, timeout=900):
    """The output of a command that must succeed."""
    done = subprocess.run(
        command,
        cwd=cwd,
        env=os.environ | (env or {}),
        timeout=timeout,
        capture_output=True,
        text=True,
        check=False,
    )
    assert done.returncode == 0, done.stdout[-6000:] + done.stderr[-6000:]
    return done.stdout


def run_node(code, given, folder):
    """What a function in JavaScript returns for some JSON. It may require the pinned peers."""
    peers = os.environ.get("TRISWEEP_NODE_PEERS")
    if not peers:
        pytest.skip("TRISWEEP_NODE_PEERS is not set, so the peers in JavaScript are left out")
    script = folder / "script.js"
    script.write_text(f"console.log(JSON.stringify(({code})({json.dumps(given)})))", "utf-8")
    return json.loads(run("node", script, cwd=folder, env={"NODE_PATH": f"{peers}/node_modules"}))


def run_python(code, folder):
    """Runs a script in a new interpreter, with its settings and caches kept in `folder`."""
    script = folder / "script.py"
    script.write_text(textwrap.dedent(code), encoding="utf-8")
    homes = {"XDG_CONFIG_HOME": str(folder / "config"), "XDG_CACHE_HOME": str(folder / "cache")}
    return run(sys.executable, script, cwd=folder, env=homes)
