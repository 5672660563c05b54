import numpy as np
import pytest

from tests.towns import Town, block_at, grid
from zonify import CoverSettings, InputError, solve
from zonify.cover.candidates import street_quadrilaterals
from zonify.numeric.arrays import Ragged
from zonify.support.progress import Monitor


def candidates(city, low, high):
    found = street_quadrilaterals(city, CoverSettings(min_km=low, max_km=high), Monitor())
    return [frozenset(found.row(index).tolist()) for index in range(len(found.sizes))]


# On 4 by 4 blocks, a rectangle of a by b blocks fits (5 - a) * (5 - b) times.
@pytest.mark.parametrize(
    ("low", "high", "sizes"),
    [
        (0.13, 0.15, [1] * 16),
        (0.2, 0.23, [2] * 24),
        (0.27, 0.29, [4] * 9),
        (0.27, 0.32, [3] * 16 + [4] * 9),
    ],
)
@pytest.mark.parametrize("named", [True, False])
def test_the_distance_range_picks_the_rectangles_with_such_diagonals(low, high, sizes, named):
    found = candidates(grid(4, 4, named=named).city(), low, high)
    assert sorted(map(len, set(found))) == sorted(map(len, found)) == sizes


def bent_town(name_after_bend):
    """A street that bends by 60 degrees at (2, 0), where a side street leaves."""
    town = Town()
    town.street([(0, 0), (2, 0)], "Sur")
    town.street([(2, 0), (2.6, 1)], name_after_bend)
    town.street([(2, 0), (2, -0.5)], "Pasaje")
    town.street([(2.6, 1), (2, 3)], name_after_bend)
    town.street([(2, 3), (0, 3)], "Norte")
    town.street([(0, 3), (0, 0)], "Oeste")
    return town.city()


def test_a_ray_follows_a_name_round_a_bend_that_is_too_sharp_by_angle():
    assert len(candidates(bent_town("Sur"), 0.355, 0.365)) == 1
    assert candidates(bent_town("Otra"), 0.295, 0.305) == []


def test_a_range_without_candidates_is_explained(town):
    with pytest.raises(InputError, match=r"No four streets.*5 to 6 km.*1\.1 km across"):
        solve(town, CoverSettings(min_km=5, max_km=6))


@pytest.mark.parametrize("limit", ["CANDIDATES", "CANDIDATE_BLOCKS"])
def test_too_many_candidates_are_refused(town, monkeypatch, limit):
    monkeypatch.setenv(f"ZONIFY_MAX_{limit}", "100")
    with pytest.raises(InputError, match="narrow the range"):
        solve(town, CoverSettings(min_km=0.1, max_km=5))


def test_the_generator_can_be_replaced(town):
    def halves(city, settings, monitor):
        return Ragged.of(
            [
                np.array([block_at(city, x + 0.5, y + 0.5) for x in xs for y in range(8)])
                for xs in (range(4), range(4, 8))
            ]
        )

    plan = solve(town, generator=halves)
    assert (plan.figures["candidates"], plan.loads.round().tolist()) == (2, [1800, 1800])
