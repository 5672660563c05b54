"""Count the legs of a zone's outline. A new spelling is a new leg here, as the signs change."""

from zonify.city.words import OPEN_LAND, UNNAMED_STREET
from zonify.fleet.mesh import Mesh
from zonify.fleet.scratch import Outline
from zonify.fleet.tuning import TUNING
from zonify.numeric.compiled import inner_kernel
from zonify.numeric.half_edges import edge_of, is_backward


@inner_kernel
def add_runs(mesh: Mesh, ring: Outline, half: int, runs: int) -> int:
    """Write a half-edge's words after the ring's first `runs`, and return how many it now has."""
    first, last = mesh.run_starts[edge_of(half)], mesh.run_starts[edge_of(half) + 1] - 1
    for step in range(last - first + 1):
        run = last - step if is_backward(half) else first + step
        runs = _add_run(ring, runs, mesh.run_word[run], mesh.run_m[run])
    return runs


@inner_kernel
def count_legs(ring: Outline, runs: int) -> float:
    """Overwrites the ring's runs. A leg with no name counts for more than one."""
    for shortest_m in (0.0, TUNING.crossing_m, TUNING.said_m):
        count, runs = runs, 0
        open_land_m = TUNING.said_open_land_m if shortest_m == TUNING.said_m else shortest_m
        for run in range(count):
            word, metres = ring.run_word[run], ring.run_m[run]
            if metres >= (open_land_m if word == OPEN_LAND else shortest_m):
                runs = _add_run(ring, runs, word, metres)
        if runs > 1 and ring.run_word[0] == ring.run_word[runs - 1]:
            runs -= 1
            ring.run_m[0] += ring.run_m[runs]
    legs = 0.0
    for run in range(runs):
        is_vague = ring.run_word[run] == UNNAMED_STREET or ring.run_word[run] == OPEN_LAND
        legs += TUNING.vague_leg if is_vague else 1.0
    return legs


@inner_kernel
def _add_run(ring: Outline, runs: int, word: int, metres: float) -> int:
    """Write a run, or lengthen the last if it has the same word. Returns how many there are."""
    if runs and ring.run_word[runs - 1] == word:
        ring.run_m[runs - 1] += metres
        return runs
    ring.run_word[runs], ring.run_m[runs] = word, metres
    return runs + 1
