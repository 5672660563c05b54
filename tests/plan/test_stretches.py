import numpy as np
import shapely

from tests.towns import Town, grid, latlon
from zonify.outline.stretches import stretches_of


def said(town, name, zone_of):
    """`zone_of` takes a block's middle in the town's own units."""
    city = town.city()
    middles = shapely.get_coordinates(
        shapely.point_on_surface(city.blocks.shapes[~city.blocks.void])
    )
    labels = np.zeros(city.blocks.count, np.int64)
    labels[~city.blocks.void] = [
        zone_of(*xy) for xy in (middles - city.projection.point(latlon(0, 0))) / 100
    ]
    stretches = stretches_of(city, city.blocks.sides(labels))[city.names.index(name)]
    return sorted((stretch.where, stretch.owner) for stretch in stretches)


def test_a_street_in_one_zone_needs_no_words():
    assert said(grid(4, 4), "Calle 1", lambda x, y: y > 2) == [("", 0)]


def test_a_street_that_crosses_a_border_is_told_by_its_cross_streets():
    assert said(grid(4, 4), "Calle 1", lambda x, y: x > 3) == [
        ("Between Avenida 0 and Avenida 3, both sides", 0),
        ("Between Avenida 3 and Avenida 4, both sides", 1),
    ]


def test_a_border_street_is_told_by_its_sides():
    assert said(grid(4, 4), "Calle 2", lambda x, y: y > 2 and x > 1) == [
        ("Between Avenida 0 and Avenida 1, both sides", 0),
        ("Between Avenida 1 and Avenida 4, north side", 1),
        ("Between Avenida 1 and Avenida 4, south side", 0),
    ]


def test_a_diagonal_has_diagonal_sides():
    town = grid(4, 4)
    town.street([(1, 1), (2, 2), (3, 3)], "Diagonal")
    sides = [(where.split(", ")[1], n) for where, n in said(town, "Diagonal", lambda x, y: y > x)]
    assert sides == [("north-west side", 1), ("south-east side", 0)]


def test_a_border_street_that_turns_a_corner_has_its_sides_named_anew():
    town = Town()
    town.street([(0, 0), (3, 0), (3, 2), (3, 4), (0, 4), (0, 2), (0, 0)][::-1], "Ring")
    town.street([(0, 2), (1, 2)], "West Lane")
    town.street([(2, 2), (3, 2)], "East Lane")
    town.street([(1, 2), (1, 1), (1.5, 1)], "Loop")
    town.street([(1.5, 1), (2, 1), (2, 2)], "Loop")
    found = said(town, "Loop", lambda x, y: shapely.contains_xy(shapely.box(0, 2, 3, 4), x, y))
    sides = {where.split(", ")[1] for where, owner in found if owner == 1}
    assert sides == {"east side", "north side", "west side"}


def divided(gap):
    """Two rows of blocks on each side of an avenue of two roadways."""
    town = grid(4, 2, named=False).renamed((0, 2), (4, 2), "Broadway")
    for x in range(5):
        town.street([(x, 2), (x, 2 + gap), (x, 3)], f"Cross {x}")
    town.street([(x, 3) for x in range(5)])
    town.street([(x, 2 + gap) for x in range(5)], "Broadway")
    return town


def test_the_two_roadways_of_an_avenue_are_one_street():
    assert said(divided(0.25), "Broadway", lambda x, y: x > 2) == [
        ("Between Cross 0 and Cross 2, both sides", 0),
        ("Between Cross 2 and Cross 4, both sides", 1),
    ]
    assert said(divided(0.25), "Broadway", lambda x, y: y > 2) == [
        ("Between Cross 0 and Cross 4, north side", 1),
        ("Between Cross 0 and Cross 4, south side", 0),
    ]


def test_with_no_named_cross_street_a_place_is_measured_from_the_end():
    town = grid(4, 2, named=False).renamed((0, 1), (4, 1), "Calle 1")
    assert said(town, "Calle 1", lambda x, y: x > 1) == [
        ("Between a point 100 m from its west end and its east end, both sides", 1),
        ("Between its west end and a point 100 m from its west end, both sides", 0),
    ]
