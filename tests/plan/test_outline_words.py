"""What an outline says of rivers, holes, spellings, and whose truck serves a border street."""

import re

import numpy as np
import pytest

import zonify
from tests.today.operations import today_plan
from tests.towns import block_at, box, geojson, grid
from zonify.outline.legs import rings_of
from zonify.outline.words import describe_outlines

MIDDLE = box(1, 1, 5, 3)


def outlines(town, inner=MIDDLE):
    """Of one zone inside the town, and of the rest."""
    city = town.city()
    zones = zonify.score_zones(city, geojson([inner, box(-1, -1, 9, 9) - inner]))
    return zonify.plan_from_zones(city, zones).outlines


def test_a_zone_with_a_hole_has_its_outer_edge_said_and_also_the_hole():
    inner, outer = outlines(grid(6, 4))
    assert inner == "Calle 3, Avenida 5, Calle 1, Avenida 1"
    edge, hole = outer.split("; and also ")
    assert (edge, set(hole.split(", "))) == ("the city's edge", set(inner.split(", ")))


def test_the_first_leg_is_the_northernmost_and_not_the_longest():
    l_shape = box(1, 1, 7, 7) - box(2, 6, 7, 7)
    assert outlines(grid(8, 8), l_shape)[0].startswith("Calle 7, Avenida 2, Calle 6, ")


@pytest.mark.parametrize(
    ("tags", "said"),
    [
        ({"waterway": "river"}, "the river"),
        ({"railway": "rail"}, "the railway"),
        ({"railway": "rail", "name": "Western Line", "ref": "2550"}, "the railway"),
    ],
)
def test_a_river_and_a_railway_are_told_apart(tags, said):
    town = grid(6, 4)
    town.way([(-1, 2.5), (7, 2.5)], **tags)
    assert outlines(town, box(1, 1, 5, 2.5))[0].startswith(f"{said}, Avenida 5")


def test_the_commonest_spelling_of_a_street_is_said():
    town = grid(6, 4, by_block=True)
    for x in range(6):
        town.renamed((x, 3), (x + 1, 3), "San Martin" if x == 2 else "San Martín")
    assert outlines(town)[0].startswith("San Martín, ")


def test_the_citys_edge_is_not_said_to_run_along_a_street_with_no_name():
    city = grid(4, 4).renamed((0, 0), (0, 4), "").city(boundary=box(0, 0, 4, 4))
    plan = today_plan(city, {"Corner": (0, 2, 2, 4), "East": (2, 0, 4, 4), "South": (0, 0, 2, 2)})
    assert "along" not in plan.outlines[0]


def test_a_border_street_says_which_truck_collects_both_its_sides(town):
    plan = zonify.solve(town, zonify.FleetSettings(trucks=2, border_streets="one-truck"))
    # The border is one street of 0.8 km, and the zone that has it has that much more.
    winner, loser = sorted(plan.zones, key=lambda zone: -zone.street_km)
    said = [re.findall(r"\((.*?)\)", plan.outlines[zone.number - 1]) for zone in (winner, loser)]
    assert winner.street_km - loser.street_km == pytest.approx(0.8, abs=0.01)
    assert said == [["both sides"], [f"left to zone {winner.number}"]]


def test_a_detached_piece_is_said_after_the_streets_of_the_rest():
    town = grid(4, 4)
    town.street([(-20, 0), (-14, 0), (-14, 6), (-20, 6), (-20, 0)], "Far Lane")
    city = town.city(boundary=box(-1, -1, 5, 5) | box(-21, -1, -13, 7))
    labels = np.where(
        city.blocks.places[:, 0] < city.blocks.places[block_at(city, 2.5, 2.5), 0] - 10, 0, 1
    )
    rings = rings_of(city, labels)
    for order in (rings, rings[::-1]):
        outline = describe_outlines(city, labels, order, None)[0]
        assert outline.endswith("; and also a separate area around Far Lane")


def test_a_detached_piece_is_said_by_a_street_in_it():
    town = grid(4, 4)
    town.street([(20, 0), (22, 0), (22, 1), (20, 1), (20, 0)], "Far Lane")
    city = town.city(boundary=box(-1, -1, 5, 5) | box(19, -1, 23, 2))
    (outline,) = zonify.solve(city, zonify.FleetSettings(trucks=1)).outlines
    assert outline == "the city's edge; and also a separate area around Far Lane"
