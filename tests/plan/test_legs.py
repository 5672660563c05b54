"""An outline in words, and the figures that count it."""

from dataclasses import replace

import numpy as np
import pytest

from tests.towns import Town, block_at, box, geojson, grid
from zonify import FleetSettings, Plan, score_zones, solve
from zonify.city.model import Along
from zonify.plan.problem import Problem
from zonify.text.messages import translate

SQUARE = [(x, y) for x in range(2, 6) for y in range(2, 6)]


def plan_with(city, cells):
    """Zone 1 has the blocks at these places, and zone 2 the rest."""
    labels = np.ones(city.blocks.count, np.int64)
    labels[[block_at(city, x + 0.5, y + 0.5) for x, y in cells]] = 0
    settings = FleetSettings(trucks=2)
    return Plan(Problem(city), settings, labels, city.blocks.sides(labels), labels, ("", ""))


def town_where(street, names):
    """A grid in which the west and the east half of one street have these names."""
    town = grid(8, 8, by_block=True)
    ways = [tags for _, tags in town.ways.values() if tags["name"] == street]
    for step, tags in enumerate(ways):
        tags["name"] = names[step >= 4]
    return town


def test_outlines_run_clockwise_from_the_north(four_zones):
    assert four_zones.outlines[3] == "Calle 4, the city's edge, Avenida 4"
    assert four_zones.zones[3].legs == 3


def test_the_citys_edge_is_one_leg_that_names_its_streets_if_they_are_few():
    city = grid(4, 4).city(boundary=box(0, 0, 4, 4))
    corner = solve(city, FleetSettings(trucks=4))
    assert corner.outlines[0] == "the city's edge along Avenida 0 and Calle 4, Avenida 2, Calle 2"
    side = plan_with(city, [(1, 0), (2, 0)])
    assert side.outlines[0] == "Calle 1, Avenida 3, Calle 0, Avenida 1"
    assert (corner.zones[0].legs, side.zones[0].legs) == (3, 4)


@pytest.mark.parametrize(
    ("names", "said"),
    [
        (("Avenida Perón (Oeste)", "Avenida Perón (Centro)"), "Avenida Perón"),
        (("West Oak Street", "East Oak Street"), "Oak Street"),
        (("San Martín", "San Martin"), "San Martin"),
        (("Calle Tavera", "Calle de Tavera"), "Calle de Tavera"),
        (("Oak Street", "Elm Street"), "Elm Street, Oak Street"),
        (("North Street", "North Road"), "North Road, North Street"),
    ],
)
def test_spellings_of_one_street_are_said_once(names, said):
    plan = plan_with(town_where("Calle 2", names).city(), SQUARE)
    assert plan.outlines[0] == f"Calle 6, Avenida 6, {said}, Avenida 2"
    assert plan.zones[0].legs == 4 + said.count(",")


def test_streets_of_one_number_that_cross_are_two_streets():
    assert plan_with(grid(8, 8).city(), SQUARE).outlines[0] == (
        "Calle 6, Avenida 6, Calle 2, Avenida 2"
    )


def test_an_unnamed_street_is_placed_by_the_named_one_beside_it():
    outline = plan_with(town_where("Calle 2", ("", "")).city(), SQUARE).outlines[0]
    assert outline == "Calle 6, Avenida 6, the lane behind Calle 3, Avenida 2"
    assert "la calle sin nombre detrás de Calle 3" in translate(outline, "es")


def test_with_no_name_anywhere_a_leg_is_placed_by_the_compass():
    plan = solve(grid(4, 4, named=False).city(), FleetSettings(trucks=2))
    sides = {outline.split("the lane to the ")[1].split(",")[0] for outline in plan.outlines}
    assert sides in ({"north", "south"}, {"east", "west"})


@pytest.mark.parametrize(
    ("court", "said"),
    [
        ([(3, 0), (3, 1.8)], "the end of Elm Court"),
        ([(0, 1), (4, 1), (5, 1.1)], "open land behind Elm Court"),
    ],
)
def test_open_land_is_placed_by_the_street_that_it_passes(court, said):
    town = Town()
    town.street([(0, 0), (3, 0), (6, 0), (6, 2), (6, 4), (0, 4), (0, 2), (0, 1), (0, 0)], "Ring")
    town.street(court, "Elm Court")
    town.street([(0, 2), (6, 2)], "Gone")
    city = town.city(boundary=box(0, 0, 6, 4))
    # The line across the middle is made open land, as a chord of a large block is.
    is_gone = city.blocks.name == city.names.index("Gone")
    blocks = replace(
        city.blocks,
        along=np.where(is_gone, Along.OPEN_LAND, city.blocks.along),
        street=np.where(is_gone, -1, city.blocks.street),
        name=city.blocks.name * ~is_gone,
    )
    city = replace(city, blocks=blocks)
    south = [(x - 0.4, y - 0.4) for x in np.arange(0, 6, 0.5) for y in np.arange(0, 2, 0.5)]
    assert plan_with(city, south).outlines[0] == f"{said}, Ring"


def test_a_tail_lowers_convexity_but_a_bay_in_the_citys_edge_does_not():
    city = grid(8, 8).city(boundary=box(0, 0, 8, 8))
    tailed = plan_with(city, [(0, y) for y in range(8)] + [(x, 0) for x in range(8)])
    assert tailed.zones[0].convexity == pytest.approx(15 / 39.5, abs=0.03)
    assert tailed.figures["convexity_min"] == round(tailed.zones[0].convexity, 2)
    bent = grid(8, 8).city(boundary=box(0, 0, 8, 1) | box(0, 0, 1, 8))
    assert solve(bent, FleetSettings(trucks=1)).figures["convexity_min"] == 1


def test_zones_drawn_elsewhere_have_the_legs_of_the_same_plan():
    plan = plan_with(town_where("Calle 2", ("Oak Street", "Elm Street")).city(), SQUARE)
    drawn = score_zones(plan.city, geojson([zone.geometry for zone in plan.zones]))
    assert [zone.legs for zone in drawn.zones] == [zone.legs for zone in plan.zones] == [5, 6]
    assert drawn.figures["convexity_min"] == plan.figures["convexity_min"]
