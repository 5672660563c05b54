import os
import subprocess
import sys

import numpy as np
import pytest

from zonify.city.best_chord import best_chord
from zonify.fleet.anneal import anneal
from zonify.fleet.cuts import split_region
from zonify.numeric.half_edges import backward, edge_of, forward, is_backward, twin
from zonify.solvers import warm_up

KERNELS = """
from zonify.numeric.compiled import inner_kernel, lean_kernel
from zonify.numeric.half_edges import twin
from toy.middle import STEP

@inner_kernel
def read(values, position):
    return values[twin(position)]

@lean_kernel
def stepped(values, position):
    return read(values, position) + STEP
"""


@pytest.fixture
def toy(tmp_path, monkeypatch):
    """A package whose kernel reads a constant that is defined two imports away."""
    # The process with a full disk would leave a broken file of coverage.
    monkeypatch.delenv("COVERAGE_PROCESS_CONFIG", raising=False)
    package = tmp_path / "toy"
    package.mkdir()
    for name, source in (
        ("__init__", ""),
        ("far", "FAR = 10"),
        ("middle", "from toy import far\nSTEP = far.FAR"),
        ("kernels", KERNELS),
    ):
        (package / f"{name}.py").write_text(source)
    return package


def call(toy, position, checked="0"):
    program = f"import numpy, toy.kernels as k; print(k.stepped(numpy.arange(4)[:2], {position}))"
    environment = {"ZONIFY_CACHE": str(toy.parent / "cache"), "NUMBA_BOUNDSCHECK": checked}
    done = subprocess.run(
        [sys.executable, "-B", "-c", program],
        cwd=toy.parent,
        env=os.environ | environment,
        capture_output=True,
        text=True,
    )
    return done.stdout.strip() or done.stderr


def test_a_cached_kernel_follows_a_constant_from_another_file(toy):
    assert call(toy, 0) == "11"
    assert list(toy.parent.glob("cache/kernels/**/*.nbc"))
    (toy / "far.py").write_text("FAR = 20")
    assert call(toy, 0) == "21"


def test_bounds_checks_are_not_skipped_by_a_kernel_cached_without_them(toy):
    assert call(toy, 2) == "13"
    assert "IndexError" in call(toy, 2, checked="1")


def test_an_edges_two_halves_are_each_others_twins():
    edges = np.arange(3)
    there, back = forward(edges), backward(edges)
    assert (there.tolist(), back.tolist()) == ([0, 2, 4], [1, 3, 5])
    assert (twin(there).tolist(), twin(back).tolist()) == ([1, 3, 5], [0, 2, 4])
    assert edge_of(there).tolist() == edge_of(back).tolist() == [0, 1, 2]
    assert (is_backward(there).any(), is_backward(back).all()) == (False, True)


SLOW_TO_COMPILE = """
import time, numpy, toy.kernels as k
from zonify.numeric.compiled import watching_compiler
with watching_compiler(lambda: time.sleep(2), lambda: None):
    print(k.stepped(numpy.arange(2), 0), k.stepped.stats.cache_misses.total())
"""


def test_processes_that_want_one_kernel_at_once_compile_it_once(toy):
    environment = os.environ | {"ZONIFY_CACHE": str(toy.parent / "cache")}
    command = [sys.executable, "-B", "-c", SLOW_TO_COMPILE]
    processes = [
        subprocess.Popen(command, cwd=toy.parent, env=environment, stdout=subprocess.PIPE)
        for _ in range(3)
    ]
    answers = sorted(process.communicate()[0].split() for process in processes)
    assert answers == [[b"11", b"0"], [b"11", b"0"], [b"11", b"1"]]


def test_the_helpers_compile_the_very_kernels_that_a_solve_calls(four_zones):
    warm_up.compile_cuts()
    warm_up.compile_annealing()
    warm_up.compile_everything()
    assert len(best_chord.signatures) == 1
    assert (len(split_region.signatures), len(anneal.signatures)) == (1, 1)


def test_a_kernel_runs_though_the_disk_has_no_room_for_its_code(toy):
    pytest.importorskip("resource")
    full = "import resource; resource.setrlimit(resource.RLIMIT_FSIZE, (10, 10))\n"
    (toy / "__init__.py").write_text(full)
    assert call(toy, 0) == "11"
    assert not list(toy.parent.glob("cache/kernels/**/*.nbc"))
