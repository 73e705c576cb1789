"""Threads, progress, signals, forks, limits and memory."""

import io
import sys
import threading
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest
from support import DART, PENTAGRAM, SQUARE, area, assert_same, blob, run_python
from tqdm import tqdm

import trisweep
from trisweep.compat import bermuda

RINGS = [blob(np.random.default_rng(seed), 40) for seed in range(3000)]
BATCH = trisweep.batch(RINGS)
on_linux = pytest.mark.skipif(sys.platform != "linux", reason="needs fork, signals and /proc")


def test_the_thread_count_changes_nothing():
    expected = trisweep.fill_and_stroke(BATCH, threads=1)
    for threads in (0, 2, 7):
        assert_same(trisweep.fill_and_stroke(BATCH, threads=threads), expected)


def test_calls_from_many_threads():
    def work(seed):
        ring = blob(np.random.default_rng(seed), 10 + 20 * seed)
        return trisweep.fill(ring), bermuda.triangulate_polygons_with_edge([ring])

    with ThreadPoolExecutor(8) as pool:
        assert_same(list(pool.map(work, [*range(50)] * 4)), list(map(work, range(50))) * 4)


@pytest.mark.parametrize(
    "job",
    [
        lambda: trisweep.fill(BATCH, threads=1),
        lambda: bermuda.triangulate_polygons_face(RINGS[:20]),
    ],
)
def test_the_gil_is_released(job):
    ran, go = [], threading.Event()
    other = threading.Thread(target=lambda: ran.append(go.wait()))
    interval = sys.getswitchinterval()
    # With no forced switches, the other thread runs only if this one lets go.
    sys.setswitchinterval(1000)
    try:
        other.start()
        go.set()
        assert any(job() and ran for _ in range(100))
    finally:
        sys.setswitchinterval(interval)
        other.join()


@pytest.mark.parametrize("threads", [1, 4])
def test_progress_rises_to_the_total_on_the_calling_thread(threads):
    heard = []

    def progress(done, total):
        # It may call back in.
        heard.append((done, total, threading.get_ident(), area(trisweep.fill(SQUARE))))

    trisweep.fill(BATCH, threads=threads, progress=progress)
    assert heard == sorted(heard)
    assert {entry[1:] for entry in heard} == {(3000, threading.get_ident(), 16)}
    assert heard[-1][0] == 3000
    assert threads > 1 or len(heard) > 10
    count = len(heard)
    trisweep.fill(BATCH)
    assert len(heard) == count


def test_a_tqdm_bar_is_a_progress():
    with tqdm(file=io.StringIO()) as bar:
        trisweep.fill(BATCH, progress=bar)
    assert (bar.n, bar.total) == (3000, 3000)
    with tqdm(file=io.StringIO(), total=3001) as bar:
        trisweep.stroke(BATCH, progress=bar)
        trisweep.stroke(SQUARE, progress=bar)
    assert (bar.n, bar.total) == (3001, 3001)


@pytest.mark.parametrize("job", [trisweep.fill, trisweep.repair, trisweep.insert_intersections])
def test_an_exception_in_the_callback_ends_the_call(job):
    heard = []

    def progress(done, total):
        heard.append(done)
        raise LookupError("enough")

    with pytest.raises(LookupError, match="enough"):
        job(BATCH, progress=progress)
    assert len(heard) == 1
    assert area(trisweep.fill(SQUARE)) == 16


@on_linux
@pytest.mark.parametrize("threads", [1, 0])
def test_ctrl_c_stops_a_batch(tmp_path, threads):
    code = f"""
        import os, re, signal, threading, numpy as np, trisweep

        signal.signal(signal.SIGINT, signal.default_int_handler)
        scribble = np.random.default_rng(0).random((100, 2), np.float32)
        shapes = trisweep.batch([scribble] * 20_000)
        threading.Timer(0.05, os.kill, [os.getpid(), signal.SIGINT]).start()
        try:
            trisweep.fill(shapes, threads={threads})
        except KeyboardInterrupt:
            whole = 20_000 * sum(array.nbytes for array in trisweep.fill(scribble))
            # Unlike getrusage's peak, this one is not inherited from the parent.
            peak = int(re.search(r"VmHWM:\\s*(\\d+)", open("/proc/self/status").read())[1]) * 1024
            print(peak < whole / 2)
    """
    # The peak of memory shows that most of the mesh was never made.
    assert run_python(code, tmp_path).split() == ["True"]


@on_linux
@pytest.mark.parametrize("job", ["fill", "repair"])
def test_ctrl_c_stops_one_long_shape(tmp_path, job):
    code = f"""
        import os, re, signal, threading, numpy as np, trisweep

        def peak():
            return int(re.search(r"VmHWM:\\s*(\\d+)", open("/proc/self/status").read())[1])

        signal.signal(signal.SIGINT, signal.default_int_handler)
        ring = np.random.default_rng(0).random((6000, 2))
        before = peak()
        threading.Timer(0.05, os.kill, [os.getpid(), signal.SIGINT]).start()
        try:
            trisweep.{job}(ring)
        except KeyboardInterrupt:
            stopped = peak()
            trisweep.{job}(ring)
            print(stopped - before < (peak() - before) / 2)
    """
    # The peak of memory shows that most of the crossings were never found.
    assert run_python(code, tmp_path).split() == ["True"]


@on_linux
def test_a_forked_worker_works_after_threads(tmp_path):
    code = f"""
        import multiprocessing, trisweep

        def count(_):
            return len(trisweep.fill(trisweep.batch([{DART}] * 20_000), threads=4).triangles)

        count(0)
        with multiprocessing.get_context("fork").Pool(2) as pool:
            print(*pool.map_async(count, range(2)).get(120))
    """
    assert run_python(code, tmp_path).split() == ["40000", "40000"]


@pytest.mark.parametrize("progress", ["None", "lambda done, total: None"])
def test_exit_while_a_daemon_thread_is_in_a_call(tmp_path, progress):
    code = f"""
        import threading, time, numpy as np, trisweep

        shapes = trisweep.batch([np.random.default_rng(0).random((100, 2))] * 5000)
        job = lambda: trisweep.fill(shapes, threads=1, progress={progress})
        threading.Thread(target=job, daemon=True).start()
        time.sleep(0.1)
        print("done")
    """
    assert run_python(code, tmp_path).split() == ["done"]


def test_limits_hold_for_one_call():
    with pytest.raises(ValueError, match="limit"):
        trisweep.fill(PENTAGRAM, limits=trisweep.Limits(max_intersections=4))
    with pytest.raises(ValueError, match="limit"):
        trisweep.repair(PENTAGRAM, limits=trisweep.Limits(max_points=4))
    tight = trisweep.Limits(max_points=4, max_intersections=0)
    assert len(trisweep.fill(SQUARE, limits=tight).triangles) == 2
    assert len(trisweep.fill(PENTAGRAM).triangles) == 5


def test_release_memory_covers_the_drop_ins(tmp_path):
    code = """
        import tracemalloc, numpy as np, trisweep
        from trisweep.compat import bermuda

        angles = np.linspace(0, 6, 10_000)
        ring = np.column_stack([np.cos(angles), np.sin(angles)]).astype(np.float32)
        tracemalloc.start()
        bermuda.triangulate_polygons_face([ring, ring + 3])
        kept, _ = tracemalloc.get_traced_memory()
        trisweep.release_memory()
        print(kept > 2 * ring.nbytes, tracemalloc.get_traced_memory()[0] < ring.nbytes)
    """
    assert run_python(code, tmp_path).split() == ["True", "True"]


@on_linux
def test_lack_of_memory_is_a_memory_error_and_nothing_leaks(tmp_path):
    code = """
        import resource, numpy as np, trisweep
        from trisweep.compat import bermuda

        ring = np.random.default_rng(0).random((100_000, 2), np.float32)
        line = np.arange(200_000, dtype=np.float32).reshape(-1, 2) ** 0.5
        segments = np.zeros((300, 4))
        used = int(open("/proc/self/statm").read().split()[0]) * resource.getpagesize()
        resource.setrlimit(resource.RLIMIT_AS, (used + 2**26, -1))
        try:
            trisweep.stroke(ring, join="round", round_step=0.001)
        except MemoryError as error:
            print(error)
        # Each of these makes many times the cap in all.
        for _ in range(150):
            trisweep.fill_and_stroke(np.zeros_like(ring))
            trisweep.fill_3d(np.zeros((50_000, 3)))
            trisweep.stroke(line)
            trisweep.split_outlines(line)
            trisweep.find_intersections(segments, points=True)
            bermuda.triangulate_path_edge(line)
    """
    assert "memory" in run_python(code, tmp_path)
