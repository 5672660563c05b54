"""What the search sees in a zone's shape."""

import numpy as np
import pytest

from tests.towns import block_at, box, grid, with_points, zone_at
from zonify import FleetSettings, solve
from zonify.fleet.goal import Band, make_goal
from zonify.fleet.mesh import mesh_of, with_waste
from zonify.fleet.scratch import SHAPE_COST
from zonify.fleet.search import Search
from zonify.fleet.tuning import TUNING


def cost_of(city, cells):
    labels = np.ones(city.blocks.count, np.int64)
    labels[[block_at(city, x + 0.5, y + 0.5) for x, y in cells]] = 0
    amounts = np.zeros((city.blocks.count, 2))
    goal = make_goal(amounts, 2, (Band(), Band()), np.full(2, np.inf), 1e4, 1e6)
    return Search(mesh_of(city), goal, seed=0).score(labels).costs[0, SHAPE_COST]


def renamed(town, street, name_at):
    """Give each block of a street a name of its own choosing."""
    ways = [tags for _, tags in town.ways.values() if tags["name"] == street]
    for step, tags in enumerate(ways):
        tags["name"] = name_at(step)
    return town


@pytest.mark.parametrize(("name", "legs"), [("Other", 1), ("", TUNING.vague_leg)])
def test_a_straight_side_that_changes_its_name_has_another_leg(name, legs):
    square = [(x, y) for x in range(2, 6) for y in range(2, 6)]
    plain = grid(8, 8, by_block=True)
    changing = renamed(grid(8, 8, by_block=True), "Calle 2", lambda x: name if x > 3 else "Old")
    assert cost_of(changing.city(), square) - cost_of(plain.city(), square) == pytest.approx(
        legs * TUNING.leg_cost
    )


@pytest.mark.parametrize(("street", "across"), [("Calle 4", (0.5, 4.5)), ("Avenida 4", (4.5, 0.5))])
def test_a_border_avoids_a_street_of_many_names(street, across):
    town = renamed(grid(8, 8, by_block=True), street, lambda step: f"Name {step}")
    plan = solve(town.city(), FleetSettings(trucks=2))
    assert zone_at(plan, 0.5, 0.5) == zone_at(plan, *across)


def test_a_tail_along_the_citys_edge_costs_more_than_a_few_legs():
    city = grid(10, 10).city(boundary=box(0, 0, 10, 10))
    body = [(x, y) for x in range(4) for y in range(4)]
    stub, tail = ([(x, 0) for x in range(4, end)] for end in (5, 10))
    assert cost_of(city, body + tail) > cost_of(city, body + stub) + 3 * TUNING.leg_cost


def test_a_long_strip_costs_more_than_a_square_of_the_same_blocks():
    city = grid(20, 8).city()
    square = [(x, y) for x in range(2, 6) for y in range(2, 6)]
    assert cost_of(city, [(x, 2) for x in range(2, 18)]) > cost_of(city, square) + TUNING.strip_cost


def test_shapes_are_judged_by_uneven_waste_only_where_streets_have_no_names():
    town = grid(4, 4)
    points = [(0.5, 0.9, 100), (2.5, 2.1, 300)]
    named = with_points(town.city(), points)
    for _, tags in town.ways.values():
        tags["name"] = ""
    unnamed = with_points(town.city(), points)
    weights = [with_waste(mesh_of(each), each)[1] for each in (named, town.city(), unnamed)]
    assert weights[:2] == [0, 0] and 0.8 < weights[2] < 1
