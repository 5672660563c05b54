"""The figures and the words of zones whose shapes are simple enough to measure by hand."""

import math

import numpy as np
import pytest
import shapely

import zonify
from tests.towns import box, geojson, shape, with_points
from zonify.outline.compass import compass_word


def scored(city, *shapes):
    return zonify.score_zones(city, geojson(shapes))


def with_the_rest(*shapes):
    """The outline of all the zones together is the city's edge, whose corners are not counted."""
    return *shapes, box(-1, -1, 9, 9) - shapely.union_all(shapes)


def test_the_figures_of_a_rectangle_an_l_and_a_zone_in_two_pieces(town):
    city = with_points(
        town, [(1.5, 1.1, 100.123), (4.5, 1.1, 200), (1.5, 6.1, 600), (3.5, 7.5, 300)]
    )
    shapes = box(1, 1, 3, 2), box(4, 1, 7, 2) | box(4, 1, 5, 4), box(1, 6, 2, 7) | box(6, 6, 7, 7)
    found = scored(city, *with_the_rest(*shapes))
    # A street on the border counts half.
    assert [
        (z.number, z.area_km2, z.street_km, z.load, z.corners, z.legs) for z in found.zones[:3]
    ] == [
        pytest.approx((1, 0.02, 0.4, 100.123, 4, 4), rel=1e-3),
        pytest.approx((2, 0.05, 1.0, 200, 6, 6), rel=1e-3),
        pytest.approx((3, 0.02, 0.4, 600, 8, 8), rel=1e-3),
    ]
    compactness = 4 * math.pi * (2 / 6**2 + 5 / 12**2 + 2 / 8**2 + 91 / 66**2) / 4
    expected = {
        "zones": 4,
        "legs_mean": 9.25,
        "legs_max": 19,  # The rest has those of the other three, and the city's edge.
        "corners_mean": 9,
        "corners_max": 18,
        "convexity_min": 0.71,  # The L has five blocks, and its hull seven.
        "load_max": 600,
        "load_dev_max_pct": 99.98,  # The mean is 300.031.
        "compactness": round(compactness, 2),
        "split": 1,
        "covered_pct": 100,
        "overlap_pct": 0,
    }
    assert {name: found.figures[name] for name in expected} == expected


def test_the_lightest_zone_can_be_the_one_furthest_from_the_mean(town):
    city = with_points(town, [(1.5, 1.1, 10), (3.5, 1.1, 145), (5.5, 1.1, 145)])
    found = scored(city, box(1, 1, 2, 2), box(3, 1, 4, 2), box(5, 1, 6, 2))
    assert found.figures["load_dev_max_pct"] == 90


def test_kerb_in_two_zones_is_the_overlap(town):
    figures = scored(town, box(1, 1, 3, 2), box(2, 1, 4, 2)).figures
    # A block has 0.2 km of the town's 14.4.
    assert (figures["covered_pct"], figures["overlap_pct"]) == (4.17, 1.39)


@pytest.mark.parametrize(("degrees", "corners"), [(25, 4), (35, 5)])
def test_a_corner_is_a_turn_of_over_30_degrees(town, degrees, corners):
    ridge = (4, 4 + 3 * math.tan(math.radians(degrees / 2)))
    house = shape(shapely.Polygon([(1, 1), (7, 1), (7, 4), ridge, (1, 4)]))
    assert scored(town, *with_the_rest(house)).zones[0].corners == corners


def test_corners_of_the_citys_edge_alone_are_not_counted(four_zones):
    assert [zone.corners for zone in four_zones.zones] == [3] * 4


def test_a_zones_title_has_its_name_if_it_has_one(town, four_zones):
    named = zonify.score_zones(town, geojson([box(1, 1, 2, 2)], [{"name": "Port"}]))
    assert (named.zones[0].title, four_zones.zones[1].title) == ("Zone 1: Port", "Zone 2")


def test_each_point_of_the_compass_takes_what_is_nearest_to_it():
    directions = {
        "east": (5, -2), "north-east": (2, 1), "north": (-2, 5), "north-west": (-1, 1),
        "west": (-5, -2), "south-west": (-1, -2), "south": (0, -1), "south-east": (2, -1),
    }  # fmt: skip
    assert [compass_word(np.array(xy, float)) for xy in directions.values()] == list(directions)


def test_means_have_two_decimals_and_a_zone_with_no_waste_is_100_percent_light(town):
    city = with_points(town, [(1.5, 1.1, 100.126), (7.5, 7.5, 100)])
    shapes = box(1, 1, 2, 2), shape(shapely.Polygon([(3, 3), (6, 3), (3, 6)]))
    figures = scored(city, *with_the_rest(*shapes)).figures
    assert (figures["load_dev_max_pct"], figures["load_max"]) == (100, 100.13)
    assert figures["corners_mean"] == 4.67  # 4, 3 and 7.
